package fix

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// In a binary search, mid = (lo+hi)/2 may wrap, and lo = mid+1 is then negative.
// So the invariants lack the lo >= 0 that the repair needs. It holds in the
// repaired loop, by induction, and in the original until its first wrap.

// noteBisection sets t.floor if the tree is the midpoint of such a search.
func (t *tree) noteBisection() {
	if t.expr.Op != repair.Quo && t.expr.Op != repair.Shr || t.inlined != nil || t.rangeOf(t.expr).Lo.Sign() >= 0 {
		return
	}
	for _, leaf := range t.leaves {
		if phi, ok := leaf.value.(*ssa.Phi); ok {
			if t.floor = phi; t.rangeOf(t.expr).Lo.Sign() >= 0 && t.staysNatural(phi) {
				return
			}
		}
	}
	t.floor = nil
}

// staysNatural reports whether each value that reaches phi is not negative, given that the tree's is not.
func (t *tree) staysNatural(phi *ssa.Phi) bool {
	mid := t.ops.ValueOf(t.root)
	doubtful := func(v ssa.Value) (edges []ssa.Value) {
		merge, ok := v.(*ssa.Phi)
		for i := 0; ok && i < len(merge.Edges); i++ {
			if e, to := merge.Edges[i], merge.Block(); e != mid && !t.isStepFrom(mid, e) && !t.isNaturalOnEdge(e, to.Preds[i], to) {
				edges = append(edges, e)
			}
		}
		return edges
	}
	reached := slices.Collect(flow.Search(phi, doubtful))
	return len(reached) < flow.Reach && !slices.ContainsFunc(reached, func(v ssa.Value) bool { return !flow.IsPhi(v) })
}

// isNaturalOnEdge reports whether v >= 0 when control passes between two blocks.
// The invariants at the end of a block do not yet have the outcome of its test.
func (t *tree) isNaturalOnEdge(v ssa.Value, from, to *ssa.BasicBlock) bool {
	last := from.Instrs[len(from.Instrs)-1]
	point := t.invariants.Before(last)
	if branch, ok := last.(*ssa.If); ok {
		test, ok := branch.Cond.(*ssa.BinOp)
		if ok && isOrdering(operators[test.Op]) && (test.X == v || test.Y == v) {
			holds, holdsIfGreater := to == from.Succs[0], isLess(operators[test.Op]) == (test.Y == v)
			if holds == holdsIfGreater && point.Range(flow.Other(test, v)).Lo.Sign() >= 0 {
				return true
			}
		}
	}
	return point.Range(v).Lo.Sign() >= 0
}

// isStepFrom reports whether v is mid+1, and cannot wrap once mid is right.
func (t *tree) isStepFrom(mid, v ssa.Value) bool {
	step, ok := v.(*ssa.BinOp)
	if !ok || step.Op != token.ADD || step.X != mid && step.Y != mid {
		return false
	}
	return flow.IsConst(flow.Other(step, mid), 1) && t.rangeOf(t.expr).Hi.Less(t.expr.Type.Range().Hi)
}

// aboveFloor bounds a sum from below, by how far each of its variables exceeds t.floor.
func (t *tree) aboveFloor(terms []absint.Term) interval.Interval {
	var sum interval.Interval
	for _, term := range terms {
		if term.Coefficient.Sign() < 0 {
			return interval.All()
		}
		if term.Value != t.floor {
			sum = sum.Add(t.point.Bound(term, absint.Term{Coefficient: term.Coefficient.Neg(), Value: t.floor}))
		}
	}
	return sum
}
