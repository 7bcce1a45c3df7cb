package fix

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// withParens returns the outermost parentheses around c, or c.
func withParens(c inspector.Cursor) inspector.Cursor {
	for edgeOf(c) == edge.ParenExpr_X {
		c = c.Parent()
	}
	return c
}

func withoutParens(c inspector.Cursor) inspector.Cursor {
	for is[*ast.ParenExpr](c.Node()) {
		c = c.ChildAt(edge.ParenExpr_X, -1)
	}
	return c
}

func edgeOf(c inspector.Cursor) edge.Kind {
	kind, _ := c.ParentEdge()
	return kind
}

func is[T ast.Node](n ast.Node) bool {
	_, ok := n.(T)
	return ok
}

func encloses(outer, inner ast.Node) bool {
	return outer.Pos() <= inner.Pos() && inner.End() <= outer.End()
}

// enclosing returns the nearest node around c that is of one of the kinds.
func enclosing(c inspector.Cursor, kinds ...ast.Node) (inspector.Cursor, bool) {
	for outer := range c.Enclosing(kinds...) {
		return outer, true
	}
	return inspector.Cursor{}, false
}

func enclosingFunction(c inspector.Cursor) (inspector.Cursor, bool) {
	return enclosing(c, (*ast.FuncDecl)(nil), (*ast.FuncLit)(nil))
}

// chain returns the whole of the && or || chain, as op says, that c is a link of.
func chain(c inspector.Cursor, op token.Token) inspector.Cursor {
	for {
		c = withParens(c)
		if b, ok := c.Parent().Node().(*ast.BinaryExpr); !ok || b.Op != op {
			return c
		}
		c = c.Parent()
	}
}

// isRead reports whether the use of a variable at c is more than an assignment to it.
func isRead(c inspector.Cursor) bool {
	switch edgeOf(withParens(c)) {
	case edge.AssignStmt_Lhs, edge.RangeStmt_Key, edge.RangeStmt_Value, edge.IncDecStmt_X:
		return false
	}
	return true
}

func builtinName(info *types.Info, call *ast.CallExpr) string {
	if id, ok := ast.Unparen(call.Fun).(*ast.Ident); ok {
		if b, ok := info.Uses[id].(*types.Builtin); ok {
			return b.Name()
		}
	}
	return ""
}

func isConversion(info *types.Info, call *ast.CallExpr) bool {
	return len(call.Args) == 1 && info.Types[call.Fun].IsType()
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

// hasEffect reports whether n calls a function or receives from a channel.
func (t *tree) hasEffect(n ast.Node) bool {
	for n := range ast.Preorder(n) {
		switch n := n.(type) {
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return true
			}
		case *ast.CallExpr:
			switch builtinName(t.info, n) {
			case "len":
				// Two looks at a channel may differ.
				if _, ok := t.info.TypeOf(n.Args[0]).Underlying().(*types.Chan); ok {
					return true
				}
			case "cap", "min", "max":
			default:
				if !isConversion(t.info, n) && t.info.Types[n].Value == nil {
					return true
				}
			}
		}
	}
	return false
}

// mayPanic reports whether n indexes, slices, divides or asserts a type.
func mayPanic(n ast.Node) bool {
	for n := range ast.Preorder(n) {
		switch n := n.(type) {
		case *ast.IndexExpr, *ast.SliceExpr, *ast.TypeAssertExpr:
			return true
		case *ast.BinaryExpr:
			if n.Op == token.QUO || n.Op == token.REM {
				return true
			}
		}
	}
	return false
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
		if name := builtinName(info, n); name == "min" || name == "max" {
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
