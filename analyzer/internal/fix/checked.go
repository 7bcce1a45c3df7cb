package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"
)

// checksSubtraction reports whether the sign of the difference e is held
// against what the operands say it should be, as in (a-b < 0) != (a < b).
func (t *tree) checksSubtraction(e *repair.Expr) bool {
	if e.Op != repair.Sub || e.X.Op != repair.Var || e.Y.Op != repair.Var {
		return false
	}
	if outer, ok := withParens(t.root).Parent().Node().(*ast.BinaryExpr); ok && (outer.Op == token.EQL || outer.Op == token.NEQ) {
		return true
	}
	a, b := t.parts[e.X].value, t.parts[e.Y].value
	isB := func(_ *ssa.BinOp, other ssa.Value) bool { return b != nil && t.invariants.Same(other, b) }
	isLaterSignTest := func(test *ssa.BinOp, other ssa.Value) bool { return isZero(other) && test.Pos() > t.root.Node().End() }
	return t.isOrdered(a, isB) || t.isOrdered(a, isLaterSignTest) && t.isOrdered(b, isLaterSignTest)
}

// isOrdered reports whether the function has an ordering of v and another value that satisfies match.
func (t *tree) isOrdered(v ssa.Value, match func(test *ssa.BinOp, other ssa.Value) bool) bool {
	if v == nil || v.Parent() == nil {
		return false
	}
	// A field read twice is two values, so the referrers of v would not do.
	return slices.ContainsFunc(t.index.orderingsNear(v.Parent(), t.root.Node().Pos()), func(test *ssa.BinOp) bool {
		return t.invariants.Same(test.X, v) && match(test, test.Y) || t.invariants.Same(test.Y, v) && match(test, test.X)
	})
}

// guardsFailure reports whether the tree, when true, leads straight to a panic,
// or to returning an error or a false "ok". Against a constant, as in
// a+b < minSize, any return counts.
func (t *tree) guardsFailure() bool {
	condition := chain(chain(t.root, token.LAND), token.LOR)
	if edgeOf(condition) != edge.IfStmt_Cond {
		return false
	}
	body := condition.Parent().Node().(*ast.IfStmt).Body.List
	if len(body) == 0 {
		return false
	}
	ret, ok := body[len(body)-1].(*ast.ReturnStmt)
	switch {
	case !ok:
		return t.isPanic(body[len(body)-1])
	case isConstant(t.expr.X) || isConstant(t.expr.Y):
		return true
	case len(ret.Results) == 0:
		return false
	}
	failure := types.Universe.Lookup("error").Type().Underlying().(*types.Interface)
	last := t.info.Types[ret.Results[len(ret.Results)-1]]
	if last.Value != nil && len(ret.Results) > 1 && last.Value.String() == "false" {
		return true
	}
	return !last.IsNil() && last.Type != nil && types.Implements(last.Type, failure)
}

func (t *tree) isPanic(stmt ast.Stmt) bool {
	if s, ok := stmt.(*ast.ExprStmt); ok {
		call, ok := s.X.(*ast.CallExpr)
		return ok && builtinName(t.info, call) == "panic"
	}
	return false
}
