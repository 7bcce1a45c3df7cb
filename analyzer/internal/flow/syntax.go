package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ast/inspector"
)

// Words splits a name into lower-case words: "nextTCPSeq32" gives next, tcp, seq.
func Words(name string) []string {
	var words []string
	for _, run := range strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		letters, start := []rune(run), 0
		for i := 1; i < len(letters); i++ {
			lowerNext := i+1 < len(letters) && unicode.IsLower(letters[i+1])
			if unicode.IsUpper(letters[i]) && (unicode.IsLower(letters[i-1]) || lowerNext) {
				words = append(words, strings.ToLower(string(letters[start:i])))
				start = i
			}
		}
		words = append(words, strings.ToLower(string(letters[start:])))
	}
	return words
}

// Mentions reports whether name holds one of the words.
func Mentions(name string, words ...string) bool {
	return slices.ContainsFunc(Words(name), func(w string) bool { return slices.Contains(words, w) })
}

// Name returns the name that says most about e: that of the variable, field or
// function that it ends in, conversions aside. It is empty if there is none.
func Name(info *types.Info, e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	case *ast.StarExpr:
		return Name(info, e.X)
	case *ast.IndexExpr:
		return Name(info, e.X)
	case *ast.CallExpr:
		if info.Types[e.Fun].IsType() && len(e.Args) == 1 {
			return Name(info, e.Args[0])
		}
		return Name(info, e.Fun)
	}
	return ""
}

// TypeName returns the name of a named type or of the one that t points to, and otherwise "".
func TypeName(t types.Type) string {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := types.Unalias(t).(*types.Named); ok {
		return named.Obj().Name()
	}
	return ""
}

// Syntax returns op's operands as they are written.
// The second is nil for a negation, a conversion, ++ and --.
func Syntax(op *operation.Operation) (x, y ast.Expr) {
	switch n := op.Cursor.Node().(type) {
	case *ast.BinaryExpr:
		return n.X, n.Y
	case *ast.AssignStmt:
		return n.Lhs[0], n.Rhs[0]
	case *ast.IncDecStmt:
		return n.X, nil
	case *ast.UnaryExpr:
		return n.X, nil
	case *ast.CallExpr:
		return n.Args[0], nil
	}
	return nil, nil
}

// HasCharacter reports whether an operand of op is a character literal.
func HasCharacter(op *operation.Operation) bool {
	x, y := Syntax(op)
	return slices.ContainsFunc([]ast.Expr{x, y}, func(e ast.Expr) bool {
		literal, ok := ast.Unparen(e).(*ast.BasicLit)
		return ok && literal.Kind == token.CHAR
	})
}

// Outer returns the syntax around c, parentheses aside.
func Outer(c inspector.Cursor) inspector.Cursor {
	for c = c.Parent(); ; c = c.Parent() {
		if _, ok := c.Node().(*ast.ParenExpr); !ok {
			return c
		}
	}
}
