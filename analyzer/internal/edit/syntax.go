package edit

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// WithParens returns the outermost parentheses around c, or c.
func WithParens(c inspector.Cursor) inspector.Cursor {
	for EdgeOf(c) == edge.ParenExpr_X {
		c = c.Parent()
	}
	return c
}

// WithoutParens returns what the parentheses at c hold, or c.
func WithoutParens(c inspector.Cursor) inspector.Cursor {
	for Is[*ast.ParenExpr](c.Node()) {
		c = c.ChildAt(edge.ParenExpr_X, -1)
	}
	return c
}

// EdgeOf returns the field of its parent that c is in.
func EdgeOf(c inspector.Cursor) edge.Kind {
	kind, _ := c.ParentEdge()
	return kind
}

// Is reports whether n has the type T.
func Is[T ast.Node](n ast.Node) bool {
	_, ok := n.(T)
	return ok
}

// Encloses reports whether inner lies within outer.
func Encloses(outer, inner ast.Node) bool {
	return outer.Pos() <= inner.Pos() && inner.End() <= outer.End()
}

// Enclosing returns the nearest node around c that is of one of the kinds.
func Enclosing(c inspector.Cursor, kinds ...ast.Node) (inspector.Cursor, bool) {
	for outer := range c.Enclosing(kinds...) {
		return outer, true
	}
	return inspector.Cursor{}, false
}

// Chain returns the whole of the && or || chain, as op says, that c is a link of.
func Chain(c inspector.Cursor, op token.Token) inspector.Cursor {
	for {
		c = WithParens(c)
		if b, ok := c.Parent().Node().(*ast.BinaryExpr); !ok || b.Op != op {
			return c
		}
		c = c.Parent()
	}
}

// PrecedenceOf returns how tightly the outermost operator of n binds.
func PrecedenceOf(n ast.Node) int {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		return n.Op.Precedence()
	case *ast.UnaryExpr, *ast.StarExpr:
		return token.UnaryPrec
	}
	return token.HighestPrec
}

// UsesName reports whether n holds an identifier of this name.
func UsesName(n ast.Node, name string) bool {
	for n := range ast.Preorder(n) {
		if id, ok := n.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}

// BuiltinName returns the name of the builtin that call calls, or "".
func BuiltinName(info *types.Info, call *ast.CallExpr) string {
	if id, ok := ast.Unparen(call.Fun).(*ast.Ident); ok {
		if b, ok := info.Uses[id].(*types.Builtin); ok {
			return b.Name()
		}
	}
	return ""
}

// IsConversion reports whether call converts its argument.
func IsConversion(info *types.Info, call *ast.CallExpr) bool {
	return len(call.Args) == 1 && info.Types[call.Fun].IsType()
}

// HasEffect reports whether n holds an effect.
func HasEffect(info *types.Info, n ast.Node) bool {
	for n := range ast.Preorder(n) {
		if IsEffect(info, n) {
			return true
		}
	}
	return false
}

// IsEffect reports whether n itself calls a function or receives from a channel.
func IsEffect(info *types.Info, n ast.Node) bool {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		return n.Op == token.ARROW
	case *ast.CallExpr:
		switch BuiltinName(info, n) {
		case "len":
			_, isChannel := info.TypeOf(n.Args[0]).Underlying().(*types.Chan)
			return isChannel // two looks at it may differ
		case "cap", "min", "max":
			return false
		}
		return !IsConversion(info, n) && info.Types[n].Value == nil
	}
	return false
}

// MayPanic reports whether n indexes, slices, divides or asserts a type.
func MayPanic(n ast.Node) bool {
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

// LeavesBlock reports whether body never runs on to the next statement.
// A goto does not count: it may not jump over a declaration.
func LeavesBlock(info *types.Info, body *ast.BlockStmt) bool {
	for n := range ast.Preorder(body) {
		if branch, ok := n.(*ast.BranchStmt); ok && branch.Tok == token.GOTO {
			return false
		}
	}
	if len(body.List) == 0 {
		return false
	}
	switch last := body.List[len(body.List)-1].(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		return true
	case *ast.ExprStmt:
		call, ok := last.X.(*ast.CallExpr)
		return ok && BuiltinName(info, call) == "panic"
	}
	return false
}

// IsRead reports whether the use of a variable at c is more than an assignment to it.
func IsRead(c inspector.Cursor) bool {
	switch EdgeOf(WithParens(c)) {
	case edge.AssignStmt_Lhs, edge.RangeStmt_Key, edge.RangeStmt_Value, edge.IncDecStmt_X:
		return false
	}
	return true
}

// ObjectOf returns what a name or a selector refers to, or nil.
func ObjectOf(info *types.Info, n ast.Node) types.Object {
	switch n := n.(type) {
	case *ast.Ident:
		return info.Uses[n]
	case *ast.SelectorExpr:
		return info.Uses[n.Sel]
	case *ast.ParenExpr:
		return ObjectOf(info, n.X)
	}
	return nil
}
