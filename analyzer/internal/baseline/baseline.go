// Package baseline records the findings that a project has accepted,
// so that only new ones are reported.
package baseline

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/printer"
	"go/token"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// A Key identifies a finding by what survives edits around it: no line, no
// file name and none of the ranges in its message. Findings may share a key.
type Key struct {
	Package    string `json:"package"`
	Function   string `json:"function"`
	Expression string `json:"expression"`
}

// A Baseline holds how many findings are accepted for each key.
type Baseline map[Key]int

// KeyOf returns the key of a finding about the expression or statement at c.
func KeyOf(pkgPath string, c inspector.Cursor) Key {
	// Without positions the printer ignores how the source was laid out.
	var text strings.Builder
	printer.Fprint(&text, token.NewFileSet(), c.Node())
	return Key{pkgPath, declaration(c), strings.Join(strings.Fields(text.String()), " ")}
}

// Fingerprint returns an opaque name for the nth finding with this key.
func (k Key) Fingerprint(n int) string {
	sum := sha256.Sum256([]byte(k.Package + "\x00" + k.Function + "\x00" + k.Expression))
	return fmt.Sprintf("%x:%d", sum[:8], n)
}

// declaration names the function, method or package-level variable around c.
func declaration(c inspector.Cursor) (name string) {
	for outer := range c.Enclosing((*ast.FuncDecl)(nil), (*ast.ValueSpec)(nil)) {
		switch n := outer.Node().(type) {
		case *ast.ValueSpec:
			name = n.Names[0].Name
		case *ast.FuncDecl:
			name = receiverPrefix(n) + n.Name.Name
		}
	}
	return name
}

// receiverPrefix returns "T." for a method of T, *T or T[P], and "" for a function.
func receiverPrefix(fn *ast.FuncDecl) string {
	if fn.Recv.NumFields() > 0 {
		for n := range ast.Preorder(fn.Recv.List[0].Type) {
			if id, ok := n.(*ast.Ident); ok {
				return id.Name + "."
			}
		}
	}
	return ""
}
