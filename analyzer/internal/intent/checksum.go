package intent

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// isChecksum matches an unsigned running sum that is complemented or folded at
// the end, or kept in a byte, and that is never treated as a quantity.
func (r *recognizer) isChecksum(op *operation.Operation) bool {
	v := op.Value
	if op.Op != operation.Add || !r.Unsigned(v) || r.isReducedByPrime(v) || flow.Reaches(v, r.unreduced, r.isUsedAsQuantity) {
		return false
	}
	return flow.Reaches(v, r.unreduced, r.folds) && r.accumulates(v) || r.sumsBytes(v)
}

// isUsedAsQuantity reports whether v sizes something, or is compared otherwise than to end a fold, as in sum > 0xffff.
func (r *recognizer) isUsedAsQuantity(v ssa.Value) bool {
	return flow.UsedBy(v, flow.IsSizing) || slices.ContainsFunc(r.Comparisons(v), func(c flow.Comparison) bool {
		return c.Ordered() && !flow.IsConst(c.Other, 0xff, 0xffff, 0x10000)
	})
}

// unreduced returns what is computed from v and still carries its high bits.
func (r *recognizer) unreduced(v ssa.Value) []ssa.Value {
	return slices.DeleteFunc(append(flow.Results(v), r.Copies(v)[1:]...), func(next ssa.Value) bool {
		return flow.Binary(next, token.AND, token.REM, token.SHR) != nil
	})
}

// folds reports whether v is complemented, or has its high half added to its low half.
func (r *recognizer) folds(v ssa.Value) bool {
	return slices.ContainsFunc(flow.Results(v), func(next ssa.Value) bool {
		if high := flow.Binary(next, token.SHR); high != nil && flow.IsConst(high.Y, int64(r.Bits(v)/2)) {
			return slices.ContainsFunc(flow.Results(high), func(sum ssa.Value) bool { return flow.Binary(sum, token.ADD) != nil })
		}
		return flow.Unary(next, token.XOR) != nil || flow.Unary(next, token.SUB) != nil
	})
}

// sumsBytes matches a loop that adds the bytes of a buffer in a byte.
func (r *recognizer) sumsBytes(v ssa.Value) bool {
	return r.Bits(v) == 8 && flow.Cycles(v) && flow.Reaches(v, flow.Summands, flow.IsElement)
}

func (r *recognizer) accumulates(v ssa.Value) bool {
	return flow.Reaches(v, flow.Operands, flow.IsElement) || r.Recurs(v)
}
