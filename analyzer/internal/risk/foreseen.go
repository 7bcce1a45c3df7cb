package risk

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// isForeseen reports whether the code around op deals with its overflow, in a
// way that neither the invariants nor an idiom capture.
func (a *assessor) isForeseen(op *operation.Operation, result estimate) bool {
	switch {
	case a.isCharacter(op), op.Op == operation.Add && a.isCappedAlongside(op):
		return true
	case op.Op == operation.Sub && a.Unsigned(op.Value):
		return a.isOrdered(op) || a.isWindow(op)
	case op.Op == operation.Add && !a.Unsigned(op.Value):
		return a.isCheckedBothWays(op) || a.isRejectedIfNegative(op, result)
	case op.Op == operation.Conv && result.origin.Source == Length:
		return a.isLimitedElsewhere(op)
	}
	return false
}

// isCappedAlongside matches the sum in: off+n > size || n > limit. An operand
// that makes it wrap takes the same branch a moment later.
func (a *assessor) isCappedAlongside(op *operation.Operation) bool {
	return slices.ContainsFunc(a.Comparisons(op.Value), func(test flow.Comparison) bool {
		_, refusal := test.Branches()
		operands := flow.Operands(op.Value)
		sum := a.passing(operands[0], op, refusal).Add(a.passing(operands[1], op, refusal).Interval)
		return refusal != nil && sum.Within(a.Limits(op.Value))
	})
}

// passing estimates the operand v of op where its comparisons do not lead to the block refusal.
func (a *assessor) passing(v ssa.Value, op *operation.Operation, refusal *ssa.BasicBlock) estimate {
	e := a.at(v, op.Instruction())
	for _, c := range a.guards(v) {
		if _, high := c.Branches(); high == refusal {
			e = a.below(e, c)
		}
	}
	return e
}

// keepsBits matches uint8(i) for an i in [-128, -1]: an encoder writes its two's complement.
func (a *assessor) keepsBits(op *operation.Operation) bool {
	return op.Op == operation.Conv && a.Unsigned(op.Value) && op.Range.Hi.Sign() < 0 &&
		!op.Range.Lo.Less(interval.Pow2(uint(a.Bits(op.Value)-1)).Neg())
}

// isOrdered reports whether an operand of the unsigned difference op has been
// compared with a variable, or is compared with the other operand later. The
// author has thought of the order, in a way that the invariants do not capture.
func (a *assessor) isOrdered(op *operation.Operation) bool {
	for _, operand := range flow.Operands(op.Value) {
		for _, c := range a.guards(operand) {
			if isConstOrLength(c.Other) {
				continue
			}
			if flow.Precedes(c.Instr, op.Instruction()) || a.Alike(c.Other, flow.Other(op.Value.(*ssa.BinOp), operand)) {
				return true
			}
		}
	}
	return false
}

// isCharacter matches c - '0' and c + 'a': text is checked by tables and
// predicates, and a wrong character is no overflow.
func (a *assessor) isCharacter(op *operation.Operation) bool {
	if flow.Summands(op.Value) == nil || a.Bits(op.Value) > 32 {
		return false
	}
	for v := range flow.Search(op.Value, flow.Summands) {
		if inner := a.Ops.Of(v); inner != nil && (v == op.Value || a.Bits(v) == 8) && flow.HasCharacter(inner) {
			return true
		}
	}
	return false
}

// isWindow matches a-b <= 16 in 8 or 16 bits, where the wrap puts an a below b
// outside the window. If a small difference is a failure, the wrap slips past a check instead.
func (a *assessor) isWindow(op *operation.Operation) bool {
	tests := a.Comparisons(op.Value)
	if a.Bits(op.Value) > 16 || len(tests) == 0 || slices.ContainsFunc(flow.Operands(op.Value), isConstOrLength) {
		return false
	}
	return len(flow.Results(op.Value)) == 0 && !slices.ContainsFunc(tests, func(c flow.Comparison) bool {
		low, _ := a.Rejects(c)
		return low || !flow.IsConst(c.Other) || flow.IsConst(c.Other, 0)
	})
}

// isCheckedBothWays matches the signed sum in: end < 0 || end > limit.
func (a *assessor) isCheckedBothWays(op *operation.Operation) bool {
	var negative, large bool
	for _, v := range a.Copies(op.Value) {
		for _, c := range a.guards(v) {
			negative = negative || isNegativeTest(c)
			large = large || (c.Op == token.GTR || c.Op == token.GEQ) && !flow.IsConst(c.Other, 0)
		}
	}
	// A wrap in an earlier step may go all the way round.
	return negative && large && !slices.ContainsFunc(flow.Operands(op.Value), a.mayWrap)
}

// isRejectedIfNegative matches the sum in a Seek method: it can only wrap to a
// negative number, and that is an error.
func (a *assessor) isRejectedIfNegative(op *operation.Operation, result estimate) bool {
	if result.Lo.Less(a.Limits(op.Value).Lo) || a.extremeTerms(op) > 2 {
		return false
	}
	merged := func(v ssa.Value) []ssa.Value {
		return slices.DeleteFunc(flow.Results(v), func(next ssa.Value) bool { _, phi := next.(*ssa.Phi); return !phi })
	}
	for v := range flow.Search(op.Value, merged) {
		for _, c := range a.Comparisons(v) {
			if low, _ := a.Rejects(c); low && isNegativeTest(c) {
				return true
			}
		}
	}
	return false
}

// extremeTerms counts the terms of the sum op that can be extreme. Three can wrap all the way round.
func (a *assessor) extremeTerms(op *operation.Operation) (n int) {
	for v := range flow.Search(op.Value, flow.Summands) {
		if flow.Summands(v) == nil && a.estimate(v).origin.Source != NoSource {
			n++
		}
	}
	return n
}

func isNegativeTest(c flow.Comparison) bool { return c.Op == token.LSS && flow.IsConst(c.Other, 0) }

// isLimitedElsewhere reports whether op converts the length of a field whose
// length some function of the package refuses when it is too great.
func (a *assessor) isLimitedElsewhere(op *operation.Operation) bool {
	for v := range flow.Search(op.Value, flow.Operands) {
		if f := flow.Measured(v); f != nil && slices.ContainsFunc(a.Lengths(f), a.isLimited) {
			return true
		}
	}
	return false
}

// isLimited reports whether a high v is a failure.
func (a *assessor) isLimited(v ssa.Value) bool {
	return slices.ContainsFunc(a.guards(v), func(c flow.Comparison) bool { _, high := a.Rejects(c); return high })
}
