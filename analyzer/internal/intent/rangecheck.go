package intent

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

func (r *recognizer) isRangeCheck(op *operation.Operation) bool {
	return r.rangeCheckOf(op) == valid
}

// rangeCheckOf recognises one comparison doing the work of two, because what
// lies below the range wraps to far above it: c-'0' < 10, uint(i) < uint(n).
func (r *recognizer) rangeCheckOf(op *operation.Operation) testKind {
	v := op.Value
	switch {
	case op.Op == operation.Conv:
		if r.checksAsUnsigned(v) || flow.OnlyUsed(v, func(user ssa.Instruction) bool {
			sum := flow.Binary(user, token.ADD)
			return sum != nil && r.isBiased(sum)
		}) {
			return valid
		}
	case op.Op != operation.Sub && !(op.Op == operation.Add && flow.IsConst(v.(*ssa.BinOp).Y)):
	case !r.Unsigned(v):
		if flow.OnlyUsed(v, func(user ssa.Instruction) bool {
			return r.isReinterpreting(user) && r.checksAsUnsigned(user.(ssa.Value))
		}) &&
			(op.Op == operation.Sub || r.comparedWithConstant(v)) {
			return valid
		}
	case op.Op == operation.Sub:
		return r.unsignedRangeCheck(op)
	case r.isBiased(v.(*ssa.BinOp)):
		return valid
	}
	return untested
}

// checksAsUnsigned reports whether v makes a signed value unsigned to compare it with a bound.
func (r *recognizer) checksAsUnsigned(v ssa.Value) bool {
	x := flow.Converted(v)
	if !r.Unsigned(v) || r.Unsigned(x) || r.Bits(v) < r.Bits(x) {
		return false
	}
	return slices.ContainsFunc(r.Comparisons(v), func(c flow.Comparison) bool {
		lowFails, _ := r.Rejects(c) // then a negative value, seeming large, would get through
		return c.Ordered() && !lowFails && (flow.Converted(c.Other) != nil || r.Range(c.Other, c.Instr).Within(r.Limits(x)))
	})
}

// comparedWithConstant reports whether a conversion of v is compared with a constant.
func (r *recognizer) comparedWithConstant(v ssa.Value) bool {
	return slices.ContainsFunc(flow.Results(v), func(converted ssa.Value) bool {
		return slices.ContainsFunc(r.Comparisons(converted), isConstantBound)
	})
}

func isConstantBound(c flow.Comparison) bool { return c.Ordered() && flow.IsConst(c.Other) }

// isBiased matches uint32(x)+128 < 256, the check of a range around zero.
func (r *recognizer) isBiased(sum *ssa.BinOp) bool {
	return r.reinterprets(sum.X) && r.Unsigned(sum) && flow.IsConst(sum.Y) && slices.ContainsFunc(r.Comparisons(sum), isConstantBound)
}

// unsignedRangeCheck tells x-lo < n, which relies on the wrap,
// from size-used < n, which the wrap defeats.
func (r *recognizer) unsignedRangeCheck(op *operation.Operation) testKind {
	diff := op.Value.(*ssa.BinOp)
	capacity := flow.IsLength(diff.X) || flow.IsConst(diff.X) || flow.Binary(diff.X, token.ADD) != nil
	best := untested
	for _, c := range r.comparisonsOfDifference(diff) {
		lowFails, highFails := r.Rejects(c)
		width := flow.Binary(c.Other, token.SUB)
		switch {
		case !c.Ordered() || usedBefore(diff, c.Instr) || flow.IsConst(c.Other, 0):
		case width != nil && r.Alike(width.Y, diff.Y),
			highFails,
			flow.IsConst(diff.Y) && flow.IsConst(c.Other) && (!lowFails || flow.HasCharacter(op)):
			return valid
		case lowFails || capacity:
		case (c.Op == token.LSS || c.Op == token.GEQ) && (flow.IsConst(diff.Y, 1) || slices.ContainsFunc(r.Twins(diff), flow.Sizes)):
			return valid
		default:
			best = possible
		}
	}
	if r.countsDown(diff) {
		return valid
	}
	return best
}

// comparisonsOfDifference includes those made after widening a difference from a constant.
func (r *recognizer) comparisonsOfDifference(diff *ssa.BinOp) []flow.Comparison {
	all := r.Comparisons(diff)
	if !flow.IsConst(diff.Y) {
		return all
	}
	for _, wider := range flow.Results(diff) {
		if flow.Converted(wider) != nil && r.Bits(wider) >= r.Bits(diff) {
			all = append(all, slices.DeleteFunc(r.Comparisons(wider), func(c flow.Comparison) bool {
				_, high := r.Rejects(c)
				return !high && !(isConstantBound(c) && r.Bits(diff) == 8)
			})...)
		}
	}
	return all
}

// countsDown matches both subtractions of: for i := n-1; i < n; i--.
func (r *recognizer) countsDown(diff *ssa.BinOp) bool {
	if !flow.IsConst(diff.Y, 1) {
		return false
	}
	for user := range flow.Users(diff) {
		phi, ok := user.(*ssa.Phi)
		if !ok || !slices.ContainsFunc(flow.Operands(phi), func(e ssa.Value) bool {
			step := flow.Binary(e, token.SUB)
			return step != nil && step.X == phi
		}) {
			continue
		}
		for _, c := range r.Comparisons(phi) {
			limit, constant := flow.Const(c.Other)
			endsAtMax := constant && limit == r.Limits(phi).Hi
			if c.Instr.Block() == phi.Block() && (c.Op == token.LSS || c.Op == token.LEQ || endsAtMax) {
				return true
			}
		}
	}
	return false
}

// isCheckedIndex matches both differences of: if int(u-lo) < len(table) { use(table[u-lo]) }.
// What wraps is too large for the check.
func (r *recognizer) isCheckedIndex(op *operation.Operation) bool {
	if op.Op != operation.Sub || !r.Unsigned(op.Value) {
		return false
	}
	return slices.ContainsFunc(r.Checks(op.Value), func(c flow.Comparison) bool {
		if !flow.IsLength(c.Other) || !r.Sees(c, op.Value) {
			return false
		}
		protects := func(v ssa.Value) bool {
			low, _ := r.Holds(c, v.(ssa.Instruction), nil)
			return low && flow.Precedes(c.Instr, v.(ssa.Instruction))
		}
		return protects(op.Value) || flow.OnlyReaches(op.Value, flow.Use.Copies, func(u flow.Use) bool { return u.By == ssa.Instruction(c.Instr) }) &&
			slices.ContainsFunc(r.Twins(op.Value), protects)
	})
}
