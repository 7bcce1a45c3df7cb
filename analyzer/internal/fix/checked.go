package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/repair"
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
