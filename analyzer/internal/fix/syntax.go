package fix

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// isRead reports whether the use of a variable at c is more than an assignment to it.
func isRead(c inspector.Cursor) bool {
	switch edit.EdgeOf(edit.WithParens(c)) {
	case edge.AssignStmt_Lhs, edge.RangeStmt_Key, edge.RangeStmt_Value, edge.IncDecStmt_X:
		return false
	}
	return true
}

// objectOf returns what a name or a selector refers to, or nil.
func objectOf(info *types.Info, n ast.Node) types.Object {
	switch n := n.(type) {
	case *ast.Ident:
		return info.Uses[n]
	case *ast.SelectorExpr:
		return info.Uses[n.Sel]
	case *ast.ParenExpr:
		return objectOf(info, n.X)
	}
	return nil
}

func (t *tree) hasEffect(n ast.Node) bool { return edit.HasEffect(t.info, n) }

// conditionOf climbs from c through ! && and ||. It reports whether the whole negates c.
func conditionOf(c inspector.Cursor) (_ inspector.Cursor, negated bool) {
	for {
		c = edit.WithParens(c)
		switch n := c.Parent().Node().(type) {
		case *ast.UnaryExpr:
			negated = !negated
		case *ast.BinaryExpr:
			if n.Op != token.LAND && n.Op != token.LOR {
				return c, negated
			}
		default:
			return c, negated
		}
		c = c.Parent()
	}
}

// untypedKind returns the kind of n if it takes its type from its context,
// or else types.Invalid. The type checker records only the type that it took.
func untypedKind(info *types.Info, n ast.Expr) types.BasicKind {
	var operands []ast.Expr
	switch n := ast.Unparen(n).(type) {
	case *ast.BasicLit:
		if n.Kind == token.INT || n.Kind == token.CHAR {
			return types.UntypedInt
		}
		return types.UntypedFloat
	case *ast.Ident, *ast.SelectorExpr:
		if c, ok := objectOf(info, n).(*types.Const); ok {
			if b, ok := c.Type().(*types.Basic); ok && b.Info()&types.IsUntyped != 0 {
				return b.Kind()
			}
		}
	case *ast.UnaryExpr:
		operands = []ast.Expr{n.X}
	case *ast.BinaryExpr:
		if operands = []ast.Expr{n.X, n.Y}; isShift(operators[n.Op]) {
			operands = operands[:1]
		}
	case *ast.CallExpr:
		if name := edit.BuiltinName(info, n); name == "min" || name == "max" {
			operands = n.Args
		}
	}
	kind := types.Invalid
	for _, operand := range operands {
		k := untypedKind(info, operand)
		if k == types.Invalid {
			return k
		}
		kind = max(kind, k)
	}
	return kind
}
