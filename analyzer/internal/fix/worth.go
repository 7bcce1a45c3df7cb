package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
)

// A repair can be right and still be an edit that nobody would merge.
// This file weighs what a repair costs the reader against what it mends.

const notWorthIt = "a safe rewrite exists, but without a sign of real risk it would only obscure the code"

// isWorthIt reports whether r is an improvement on e, a node of the tree.
func (t *tree) isWorthIt(e *repair.Expr, r repair.Repair) bool {
	before, after := len(leavesOf(e)), len(leavesOf(r.Expr))
	switch {
	case r.Transient && isComparison(e.Op) && contains(r.Expr, isNegation):
		return false
	case r.Transient && after < before:
		return true
	case r.Transient && isComparison(e.Op):
		// Nobody prefers id-1 != prev to id-prev != 1.
		return contains(e, t.isReportedByDefault) && !isConstant(e.X) && !isConstant(e.Y)
	case r.Transient:
		return e.Type.Signed && e.Type.Bits >= 32
	case isTwoTests(r.Expr):
		return t.isRisky(e)
	case t.isUnsightly(e, r.Expr) && !t.isRisky(e):
		return false
	case after > before+1 || after > before && (e.Op == repair.Min || e.Op == repair.Max) || t.takesDetour(e, r.Expr):
		return t.deservesEffort(e)
	}
	return true
}

func isNegation(e *repair.Expr) bool { return e.Op == repair.Neg }

// isUnsightly reports whether repaired stacks conversions or repeats its variables.
func (t *tree) isUnsightly(original, repaired *repair.Expr) bool {
	return contains(repaired, t.widensNarrowed) && !contains(original, t.widensNarrowed) ||
		t.mentionsOfVariables(repaired) > t.mentionsOfVariables(original)+1
}

// mentionsOfVariables counts the variables of e. One that is itself arithmetic counts as two.
func (t *tree) mentionsOfVariables(e *repair.Expr) (n int) {
	for _, leaf := range slices.DeleteFunc(leavesOf(e), isConstant) {
		if n++; is[*ast.BinaryExpr](t.parts[leaf].node()) {
			n++
		}
	}
	return n
}

// widensNarrowed matches int64(int32(n)).
func (t *tree) widensNarrowed(e *repair.Expr) bool {
	if e.Op != repair.Conv || e.Type.Bits <= e.X.Type.Bits || t.parts[e.X] == nil {
		return false
	}
	op := t.ops.At(t.parts[e.X].node())
	return op != nil && op.Op == operation.Conv && op.Verdict == operation.Unproven
}

// isTwoTests reports whether e needs one ordering to make another safe.
func isTwoTests(e *repair.Expr) bool {
	return (e.Op == repair.And || e.Op == repair.Or) && isOrdering(e.X.Op)
}

// takesDetour reports whether repaired computes in a type that the original does not ask for.
func (t *tree) takesDetour(original, repaired *repair.Expr) bool {
	return contains(repaired, func(e *repair.Expr) bool {
		return e.Op == repair.Conv && !contains(original, func(o *repair.Expr) bool { return o.Type == e.Type })
	})
}

// deservesEffort reports whether e justifies a repair that is longer or slower:
// it is risky, or else the repair ends a finding of the default level outside tests and loops.
// In a loop, not even risk justifies mending only a part of an expression.
func (t *tree) deservesEffort(e *repair.Expr) bool {
	outer, _ := enclosing(t.root, (*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil), (*ast.File)(nil))
	inLoop := is[*ast.ForStmt](outer.Node()) || is[*ast.RangeStmt](outer.Node())
	if t.isRisky(e) {
		return !inLoop || e == t.expr || t.inlined != nil || is[*ast.AssignStmt](t.root.Node()) && e == t.expr.Y
	}
	inTest := strings.HasSuffix(t.source.lines.Name(), "_test.go")
	return e == t.expr && !inLoop && !inTest && contains(e, t.isReportedByDefault)
}

func (t *tree) isRisky(e *repair.Expr) bool {
	return contains(e, func(n *repair.Expr) bool { op := t.operationOf(n); return op != nil && op.Risky })
}

func (t *tree) isReportedByDefault(e *repair.Expr) bool {
	return t.isUnproven(e) && mayBe(t.parts[e].typ, func(b *types.Basic) bool { return b.Kind() == types.Int32 || b.Kind() == types.Int64 })
}
