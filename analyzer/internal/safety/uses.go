package safety

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

const (
	escapes   = "the wrapped value goes where its use is not in sight"
	selfTest  = "it is compared with something that depends on its operands, as in a test for overflow"
	notALimit = "nothing shows that it is compared with a limit, and not to catch the wrap"
)

// doubtOfUses says which use of the wrapped value may rely on the wrap, or returns "".
func (e evidence) doubtOfUses() string {
	uses, complete := flow.Uses(e.Value, e.carries)
	if !complete || len(uses) == 0 {
		return escapes
	}
	for _, u := range uses {
		// What follows the check sees the true value, or does not run.
		if slices.ContainsFunc(uses, func(check flow.Use) bool { return e.shields(check, u) }) {
			continue
		}
		if doubt := e.doubtOfUse(u); doubt != "" {
			return doubt
		}
	}
	// The same arithmetic may be tested again, in a way that needs this test to let the wrap through.
	for _, c := range e.Checks(e.Value) {
		if doubt := e.doubtOfComparison(c.Instr, flow.Other(c.Instr, c.Other)); doubt != "" {
			return doubt
		}
	}
	if slices.ContainsFunc(flow.Operands(e.Value), e.isTestedLater) {
		return "a later test of its operands catches the overflow, and would no longer be reached"
	}
	return ""
}

// isTestedLater matches the second test of
//
//	if off+n > len(b) { return errShort }
//	if n > math.MaxInt-off { return errOverflow }
//
// in any form that has an operand and the type's maximum.
func (e evidence) isTestedLater(operand ssa.Value) bool {
	isMaximum := func(v ssa.Value) bool {
		c, constant := flow.Const(v)
		return constant && c == e.Limits(e.Value).Hi
	}
	operands := func(v ssa.Value) []ssa.Value { return slices.DeleteFunc(slices.Clone(flow.Operands(v)), flow.IsPhi) }
	results := func(v ssa.Value) []ssa.Value { return slices.DeleteFunc(flow.Results(v), flow.IsPhi) }
	isTested := func(v ssa.Value) bool {
		return slices.ContainsFunc(e.Comparisons(v), func(c flow.Comparison) bool {
			return c.Instr != e.At && flow.Precedes(e.At, c.Instr) && flow.Reaches(c.Instr, operands, isMaximum)
		})
	}
	return !flow.IsConst(operand) && slices.ContainsFunc(e.Twins(operand), func(twin ssa.Value) bool { return flow.Reaches(twin, results, isTested) })
}

// carries accepts the rest of the same arithmetic, and then what still shows
// the wrap: conversions that keep the value, quotients and caps.
func (e evidence) carries(u flow.Use) bool {
	v := u.By.(ssa.Value)
	switch {
	case flow.Converted(v) != nil:
		return e.widens(u) && (e.Bits(v) > e.Bits(u.Value) || e.Unsigned(v) == e.Unsigned(u.Value))
	case flow.Binary(v, token.QUO, token.SHR) != nil:
		// The quotient of a product may be the high bits of a hash or a phase.
		return !e.isProduct() && e.isDivision(v.(*ssa.BinOp), u.Value) && !e.isMidpoint(v)
	case flow.IsBuiltin(v, "min") || flow.IsPhi(v):
		return e.isCap(v, u.Value)
	}
	inner, outer := e.Ops.Of(u.Value), e.Ops.Of(v)
	return inner != nil && outer != nil && isRingOperation(inner) && flow.Outer(inner.Cursor) == outer.Cursor && isRingOperation(outer)
}

// isCap reports whether merge, a minimum or a phi, is v held under limits of their own.
func (e evidence) isCap(merge, v ssa.Value) bool {
	return !slices.ContainsFunc(flow.Operands(merge), func(limit ssa.Value) bool {
		compared := slices.ContainsFunc(e.Checks(v), func(c flow.Comparison) bool { return e.Alike(c.Other, limit) })
		return limit != v && (flow.IsPhi(merge) && !compared || e.MayShareInput(e.Value, limit))
	})
}

// isMidpoint matches (lo+hi)/2 on signed values, where nothing in the function looks at the result but as a position.
func (e evidence) isMidpoint(v ssa.Value) bool {
	half := flow.Binary(v, token.QUO, token.SHR)
	if half == nil || half.X != e.Value || e.Op != operation.Add || e.Unsigned(v) || slices.ContainsFunc(flow.Operands(e.Value), isConst) {
		return false
	}
	moves := func(u flow.Use) bool { return flow.Summands(u.By.(ssa.Value)) != nil }
	return (half.Op == token.QUO && flow.IsConst(half.Y, 2) || half.Op == token.SHR && flow.IsConst(half.Y, 1)) &&
		flow.OnlyReaches(v, moves, func(u flow.Use) bool {
			next, _ := u.By.(ssa.Value)
			_, passed := u.By.(*ssa.Call)
			return u.Returns() || flow.IsSizing(u.By) || passed && !flow.IsBuiltin(next, "min", "max") || flow.IsPhi(next) && flow.Cycles(v)
		})
}

// shields reports whether u comes after a check that the fix moves the arithmetic
// behind, or that refuses what is too large, or after an index that no negative value passes.
func (e evidence) shields(check, u flow.Use) bool {
	switch {
	case check.By == u.By || !flow.Precedes(check.By, u.By):
		return false
	case flow.IsSizing(check.By):
		return !e.Unsigned(e.Value)
	case !flow.IsComparison(check.By) || flow.IsComparison(u.By) || flow.Unconverted(check.Value) != flow.Unconverted(u.Value):
		return false
	}
	_, high := flow.ComparisonOf(check.By.(*ssa.BinOp), check.Value).Branches()
	return check.By == e.At || high != nil && e.Refuses(high)
}

func (e evidence) doubtOfUse(u flow.Use) string {
	v, _ := u.By.(ssa.Value)
	switch {
	case flow.IsComparison(u.By):
		return e.doubtOfComparison(u.By.(*ssa.BinOp), u.Value)
	case e.isMidpoint(v):
		return ""
	case flow.IsSizing(u.By):
		// An unsigned index that goes round still picks an element.
		if _, allocates := u.By.(*ssa.MakeSlice); allocates || !e.Unsigned(e.Value) {
			return ""
		}
	}
	return escapes
}

// isDivision reports whether b divides dividend, and does not merely take off
// what a product has put on, as x*256/256 does to extend a sign.
func (e evidence) isDivision(b *ssa.BinOp, dividend ssa.Value) bool {
	divisor, constant := flow.Const(b.Y)
	switch {
	case b.X != dividend:
		return false
	case b.Op == token.SHR:
		return flow.IsConst(b.Y, 1) && flow.Binary(dividend, token.ADD) != nil
	case !constant:
		return !e.MayShareInput(e.Value, b.Y)
	}
	return divisor.Sign() != 0 && slices.ContainsFunc(e.SumOf(flow.Unconverted(dividend)).Terms, func(t absint.Term) bool {
		return t.Coefficient.Quo(divisor).Mul(divisor) != t.Coefficient
	})
}

// doubtOfComparison judges a test of v, which holds the wrapped value.
func (e evidence) doubtOfComparison(test *ssa.BinOp, v ssa.Value) string {
	c := flow.ComparisonOf(test, v)
	other := e.Ops.Of(flow.Unconverted(c.Other))
	switch {
	case !c.Ordered():
		return "an equality holds modulo the size of its type, and may be meant to"
	case !flow.OnlyReaches(test, isLogical, decides):
		return escapes
	case e.MayShareInput(v, c.Other), e.onlyWrapChanges(c, v):
		return selfTest
	case other != nil && other.Op != operation.Conv && other.Verdict == operation.Unproven && !e.isStep(other.Value):
		return "the other side may wrap too"
	case !e.isLimit(c, v):
		return notALimit
	}
	return ""
}

func isLogical(u flow.Use) bool {
	v := u.By.(ssa.Value)
	return flow.IsPhi(v) || flow.Unary(v, token.NOT) != nil
}

func decides(u flow.Use) bool {
	_, branches := u.By.(*ssa.If)
	return branches || u.Returns()
}

// isLimit reports whether c holds v against an upper limit. A test for
// a wrap holds it against a floor instead, and is written sum < floor.
func (e evidence) isLimit(c flow.Comparison, v ssa.Value) bool {
	low, high := c.Branches()
	limit, constant := flow.Const(c.Other)
	switch {
	case e.isProduct() && (high == nil || !e.Fails(high) && !(flow.IsLength(c.Other) && e.Refuses(high))):
		// A phase or a hash is held against a threshold too, but passing it is no error.
		return false
	case low != nil && !e.Refuses(low) && e.Refuses(high):
		return true
	case low != nil && e.Fails(low) && !e.Fails(high), constant && limit.Less(interval.Of(2)), !e.isPlain(c.Other):
		return false
	case flow.IsLength(c.Other) && (low == nil || slices.ContainsFunc(e.Twins(flow.Unconverted(v)), flow.Sizes)):
		return true
	}
	above, below := e.Overshoots(e.Value)
	return above && !below && (c.Op == token.LEQ || c.Op == token.GTR) || low == nil && e.isCapped()
}

// isPlain reports whether v is worked out from constants, lengths, variables and checked values.
// What a call returns or an element holds may be a copy of an operand.
func (e evidence) isPlain(v ssa.Value) bool {
	return !flow.Reaches(v, flow.Operands, func(v ssa.Value) bool {
		_, parameter := v.(*ssa.Parameter)
		_, global := flow.Unary(v, token.MUL).(*ssa.Global)
		return flow.Operands(v) == nil && !parameter && !global && flow.Field(v) == nil && !e.isChecked(v, e.At)
	})
}

// onlyWrapChanges reports whether c has one outcome over the integers, as off+n < 0 has.
// Between variables it takes a relation to show that: ranges that merely lie apart do not.
func (e evidence) onlyWrapChanges(c flow.Comparison, v ssa.Value) bool {
	sum, limit := e.SumOf(flow.Unconverted(v)), flow.Sum{Terms: []absint.Term{{Coefficient: interval.Of(-1), Value: c.Other}}}
	apart := e.Bound(sum, c.Instr).Add(e.Bound(limit, c.Instr))
	sum.Terms = append(sum.Terms, limit.Terms...)
	return isDecided(c.Op, e.Bound(sum, c.Instr)) && (flow.IsConst(c.Other) || !isDecided(c.Op, apart))
}

// isDecided reports whether "difference op 0" has one outcome.
func isDecided(op token.Token, difference interval.Interval) bool {
	if op == token.LSS || op == token.GEQ {
		return difference.Lo.Sign() >= 0 || difference.Hi.Sign() < 0
	}
	return difference.Lo.Sign() > 0 || difference.Hi.Sign() <= 0
}
