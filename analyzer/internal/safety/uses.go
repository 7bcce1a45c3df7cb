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
		if !flow.IsComparison(u.By) && slices.ContainsFunc(uses, func(check flow.Use) bool { return e.shields(check, u) }) {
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
	return ""
}

// carries accepts the rest of the same arithmetic, and then conversions that keep its value.
func (e evidence) carries(u flow.Use) bool {
	v := u.By.(ssa.Value)
	if flow.Converted(v) != nil {
		return e.widens(u) && (e.Bits(v) > e.Bits(u.Value) || e.Unsigned(v) == e.Unsigned(u.Value))
	}
	inner, outer := e.Ops.Of(u.Value), e.Ops.Of(v)
	return inner != nil && outer != nil && inner.Op != operation.Conv && flow.Outer(inner.Cursor) == outer.Cursor && isRingOperation(outer)
}

// shields reports whether check is a comparison that u comes after, and that the fix either moves
// the arithmetic behind, or that refuses what is too large.
func (e evidence) shields(check, u flow.Use) bool {
	if !flow.IsComparison(check.By) || !flow.Precedes(check.By, u.By) {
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
	case flow.IsBuiltin(v, "min"):
		if slices.ContainsFunc(flow.Operands(v), func(limit ssa.Value) bool { return limit != u.Value && e.MayShareInput(e.Value, limit) }) {
			return selfTest
		}
		return ""
	case flow.Binary(u.By, token.QUO, token.SHR) != nil && e.isDivision(u.By.(*ssa.BinOp), u.Value):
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
	case !e.isLimit(c):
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
	return branches || flow.IsReturn(u.By)
}

// isLimit reports whether c holds the value against an upper limit. A test for
// a wrap holds it against a floor instead, and is written sum < floor.
func (e evidence) isLimit(c flow.Comparison) bool {
	low, high := c.Branches()
	if low != nil && !e.Refuses(low) && e.Refuses(high) {
		return true
	}
	above, below := e.Overshoots(e.Value)
	return flow.IsLength(c.Other) || above && !below && (c.Op == token.LEQ || c.Op == token.GTR) || low == nil && e.isCapped()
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
