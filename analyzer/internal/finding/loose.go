package finding

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// isLooselyBounded reports whether the author has held op's operands to
// constants, and they still let it overflow, as n <= 1<<16 does for uint16(n).
func (j *Judged) isLooselyBounded(op *operation.Operation) bool {
	limits, at := j.Ops.Limits(op.Type), op.Instruction()
	up := limits.Hi.Less(op.Range.Hi)
	if op.Op == operation.Shl && !flow.IsConst(flow.Operands(op.Value)[1]) {
		return false // a limit on the count is meant for the shift, not for what is shifted
	}
	// A conversion that drops a byte or more takes a part of the value.
	if op.Op == operation.Conv && !op.Range.Within(interval.Interval{Lo: limits.Lo.Lsh(7), Hi: limits.Hi.Lsh(7)}) {
		return false
	}
	checked := false
	for v := range flow.Search(op.Value, j.boundedParts) {
		if len(j.boundedParts(v)) > 0 || flow.IsConst(v) {
			continue
		}
		if !j.isHeldToConstant(v, at, up) {
			return false
		}
		checked = true
	}
	return checked
}

// boundedParts returns the operands of v, if their bounds are what bounds it.
func (j *Judged) boundedParts(v ssa.Value) []ssa.Value {
	if flow.IsPhi(v) || len(j.Checks(v)) > 0 && j.Ops.Of(v) == nil && flow.Converted(v) == nil {
		return nil
	}
	return flow.Operands(v)
}

// isHeldToConstant reports whether v's upper bound at the instruction, or else
// its lower one, is the constant of a check that is no mere test of its sign.
func (j *Judged) isHeldToConstant(v ssa.Value, at ssa.Instruction, upper bool) bool {
	return j.Bits(v) > 0 && slices.ContainsFunc(j.Checks(v), func(c flow.Comparison) bool {
		limit, constant := flow.Const(c.Other)
		low, high := j.Holds(c, at, nil)
		bound := j.Range(v, at).Lo
		if upper {
			bound = j.Range(v, at).Hi
		}
		return constant && !flow.IsConst(c.Other, -1, 0, 1) && low == upper && high != upper && !flow.EndsLoop(c.Instr) && !interval.Of(1).Less(bound.Sub(limit).Abs())
	})
}
