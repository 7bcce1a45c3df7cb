package intent

import (
	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// isDiscarded matches a result that is computed ahead of the check of its
// operands, and is used only where that check has shown it to fit:
//
//	d := a - b
//	if a < b { d = b - a }
func (r *recognizer) isDiscarded(op *operation.Operation) bool {
	v := op.Value
	meant := r.SumOf(v)
	if x := flow.Converted(v); x != nil {
		meant = flow.Sum{Terms: []absint.Term{{Coefficient: interval.Of(1), Value: x}}}
	}
	fits := func(bound interval.Interval) bool { return !bound.IsEmpty() && bound.Within(r.Limits(v)) }
	isBeside := func(user ssa.Instruction) bool {
		return user.Block() == op.Instruction().Block() && !flow.IsPhi(asValue(user))
	}
	if flow.UsedBy(v, isBeside) || fits(r.Bound(meant, op.Instruction())) {
		return false
	}
	return flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		phi, merges := user.(*ssa.Phi)
		if !merges {
			return fits(r.Bound(meant, user))
		}
		for i, edge := range phi.Edges {
			if edge == v && !fits(r.BoundOnEdge(meant, phi.Block().Preds[i], phi.Block())) {
				return false
			}
		}
		return true
	})
}
