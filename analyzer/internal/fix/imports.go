package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// keepsImports reports whether text names every package that n does,
// so that no import is left unused.
func (t *tree) keepsImports(n ast.Node, text string) bool {
	for n := range ast.Preorder(n) {
		if id, ok := n.(*ast.Ident); ok {
			if _, ok := t.info.Uses[id].(*types.PkgName); ok && !strings.Contains(text, id.Name+".") {
				return false
			}
		}
	}
	return true
}

// importCmp returns the prefix for package cmp, and imports it if need be.
func (p *printer) importCmp() string {
	p.failed = p.failed || !p.hasGo("go1.21")
	if qualifier, ok := p.qualifier("cmp"); ok {
		return qualifier
	}
	// Every fix in a file must choose the same name, whatever its own scope hides.
	name, spec := "cmp", `"cmp"`
	if p.source.declares(p.info, name) || p.ops.Pass.Pkg.Scope().Lookup(name) != nil || p.otherBuilds().declared[name] {
		name, spec = "stdcmp", `stdcmp "cmp"`
	}
	p.failed = p.failed || p.lookup(name) != nil
	p.imports = append(p.imports, p.source.importing(spec, "cmp")...)
	return name + "."
}

// declares reports whether the file imports a package under name,
// or hides that name from any code.
func (s *source) declares(info *types.Info, name string) bool {
	var hides func(*types.Scope) bool
	hides = func(scope *types.Scope) bool {
		for child := range scope.Children() {
			if hides(child) {
				return true
			}
		}
		return scope.Lookup(name) != nil
	}
	return hides(info.Scopes[s.file])
}

// importing returns the edits that add a standard package where goimports would.
func (s *source) importing(spec, path string) []analysis.TextEdit {
	insert := func(pos token.Pos, text string) analysis.TextEdit {
		return edit(pos, pos, strings.ReplaceAll(text, "\n", s.newline()))
	}
	for _, d := range s.file.Decls {
		decl, ok := d.(*ast.GenDecl)
		if !ok || decl.Tok != token.IMPORT || len(decl.Specs) == 0 || isCgoImport(decl) || s.isOneLine(decl) && decl.Lparen.IsValid() {
			continue
		}
		var edits []analysis.TextEdit
		first := decl.Specs[0].(*ast.ImportSpec)
		if !decl.Lparen.IsValid() {
			edits = append(edits, insert(first.Pos(), "(\n\t"), insert(s.endOfLine(decl.End()), "\n)"))
		}
		var added analysis.TextEdit
		switch previous := importBefore(decl, path); {
		case previous != nil:
			added = insert(s.endOfLine(previous.End()), "\n\t"+spec)
		case first.Doc != nil:
			added = insert(first.Doc.Pos(), spec+"\n\n\t")
		case isStandard(first):
			added = insert(first.Pos(), spec+"\n\t")
		default:
			added = insert(first.Pos(), spec+"\n\n\t")
		}
		// Two insertions at one place have no certain order, so they are joined.
		switch {
		case len(edits) == 0:
			return []analysis.TextEdit{added}
		case added.Pos == edits[0].Pos:
			edits[0].NewText = append(edits[0].NewText, added.NewText...)
		default:
			edits[1].NewText = append(added.NewText, edits[1].NewText...)
		}
		return edits
	}
	return []analysis.TextEdit{insert(s.endOfLine(s.file.Name.End()), "\n\nimport "+spec)}
}

// isCgoImport recognises import "C", and what cgo makes of it.
func isCgoImport(decl *ast.GenDecl) bool {
	spec := decl.Specs[0].(*ast.ImportSpec)
	return spec.Path.Value == `"C"` || spec.Path.Value == `"unsafe"` && spec.Name != nil && spec.Name.Name == "_"
}

// importBefore returns the last of the leading standard imports that sort before path, or nil.
func importBefore(decl *ast.GenDecl, path string) (previous *ast.ImportSpec) {
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ImportSpec)
		if !isStandard(spec) || spec.Path.Value > strconv.Quote(path) {
			break
		}
		previous = spec
	}
	return previous
}

func isStandard(spec *ast.ImportSpec) bool {
	first, _, _ := strings.Cut(spec.Path.Value, "/")
	return !strings.Contains(first, ".")
}
