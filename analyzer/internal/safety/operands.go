package safety

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// hasQuantities reports whether the code treats each operand as a quantity,
// and not as a pattern of bits or a point on a circle.
func (e evidence) hasQuantities() bool {
	return e.endsSlice() || !slices.ContainsFunc(e.variables(e.Operation), func(v ssa.Value) bool {
		return !e.isQuantity(v) && !e.isRunningTotal(v)
	})
}

func (e evidence) isQuantity(v ssa.Value) bool {
	return e.isBounded(v) && e.isVetted(v) || e.sizesLater(v)
}

// isRunningTotal matches used, where more is a quantity that is not negative, in
//
//	if used+more > room { return err }
//	used += more
func (e evidence) isRunningTotal(v ssa.Value) bool {
	sum := flow.Binary(e.Value, token.ADD)
	if sum == nil || sum.X != v && sum.Y != v || e.Unsigned(v) && !e.startsSmall(v) {
		return false
	}
	more := flow.Other(sum, v)
	return e.isQuantity(more) && e.Graph.Range(more, e.At).Lo.Sign() >= 0 && slices.ContainsFunc(e.Comparisons(sum), func(c flow.Comparison) bool {
		_, high := c.Branches()
		return high != nil && e.Refuses(high) && e.Replaces(sum, v, c.Instr)
	})
}

// startsSmall reports whether v is only ever set to a small constant, or stepped
// from its last value without passing zero. An unsigned cursor may start below zero instead.
func (e evidence) startsSmall(v ssa.Value) bool {
	values := flow.Operands(v)
	for _, u := range e.Suppliers(v) {
		values = append(values, u.Value)
	}
	return len(values) > 0 && !slices.ContainsFunc(values, func(x ssa.Value) bool {
		if c, constant := flow.Const(x); constant {
			return c.BitLen() == e.Bits(v)
		}
		last, op := flow.Summands(x), e.Ops.Of(x)
		return last == nil || flow.Binary(x, token.SUB) != nil && (op == nil || op.Verdict != operation.Proved) ||
			last[0] != v && (flow.Field(v) == nil || flow.Field(last[0]) != flow.Field(v))
	})
}

// variables returns what op is computed from, seeing through the proved signed sums and
// products of its expression. Other steps of the fix answer for their own operands.
func (e evidence) variables(op *operation.Operation) (found []ssa.Value) {
	for _, v := range flow.Operands(op.Value) {
		inner := e.Ops.Of(v)
		switch {
		case e.isStep(v) || e.isStep(flow.Unconverted(v)):
		case inner != nil && inner.Verdict == operation.Proved && isRingOperation(inner) && !e.Unsigned(v) && flow.Outer(inner.Cursor) == op.Cursor:
			found = append(found, e.variables(inner)...)
		default:
			found = append(found, v)
		}
	}
	return found
}

func isRingOperation(op *operation.Operation) bool {
	return op.Op == operation.Add || op.Op == operation.Sub || op.Op == operation.Mul || op.Op == operation.Neg
}

// isBounded reports whether v cannot stand for a negative number, or is capped on both sides.
func (e evidence) isBounded(v ssa.Value) bool {
	r := e.Graph.Range(v, e.At)
	if e.Unsigned(v) {
		return r.Hi.BitLen() < e.Bits(v) || flow.IsLength(v) || e.isHeldUnderLimit(v)
	}
	return r.Lo.Sign() >= 0 || r.Within(e.middleHalf())
}

// isHeldUnderLimit reports whether a check has refused v if it exceeds the variable that the result is held against.
func (e evidence) isHeldUnderLimit(v ssa.Value) bool {
	return slices.ContainsFunc(e.Checks(v), func(c flow.Comparison) bool {
		_, high := c.Branches()
		same := slices.ContainsFunc(e.Checks(e.Value), func(later flow.Comparison) bool { return e.Alike(later.Other, c.Other) })
		return same && !flow.IsConst(c.Other) && e.Limits(v).Within(e.Limits(c.Other)) &&
			high != nil && e.Refuses(high) && c.Instr != e.At && flow.Precedes(c.Instr, e.At)
	})
}

// isVetted reports whether v's bounds are the author's: it is worked out from
// constants, lengths and values that have been checked, here or by all who supply
// them. A mask or a type bounds a value too, but says nothing of what it is.
func (e evidence) isVetted(v ssa.Value) bool {
	isChecked := func(v ssa.Value) bool {
		supplied := e.Suppliers(v)
		return e.isChecked(v, e.At) || supplied != nil && !slices.ContainsFunc(supplied, func(u flow.Use) bool { return !e.isChecked(u.Value, u.By) })
	}
	unvetted := func(v ssa.Value) []ssa.Value {
		if isChecked(v) || flow.Binary(v, token.AND, token.OR, token.XOR, token.AND_NOT, token.SHL, token.SHR, token.REM) != nil {
			return nil
		}
		return e.Inputs(v)
	}
	reached := slices.Collect(flow.Search(v, unvetted))
	return len(reached) < flow.Reach && !slices.ContainsFunc(reached, func(v ssa.Value) bool { return !isChecked(v) && unvetted(v) == nil })
}

func (e evidence) isChecked(v ssa.Value, at ssa.Instruction) bool {
	return isConst(v) || flow.IsLength(v) || e.IsChecked(v, at) ||
		flow.IsBuiltin(v, "min", "max") && slices.ContainsFunc(flow.Operands(v), isConst) ||
		len(e.Comparisons(v)) > 0 && e.Graph.Range(v, at).IsPoint()
}

func isConst(v ssa.Value) bool { return flow.IsConst(v) }

// isCapped reports whether each operand lies in the middle half of its type.
func (e evidence) isCapped() bool {
	return !slices.ContainsFunc(e.variables(e.Operation), func(v ssa.Value) bool { return !e.Graph.Range(v, e.At).Within(e.middleHalf()) })
}

func (e evidence) middleHalf() interval.Interval {
	half := e.Limits(e.Value).Hi.Rsh(1).Add(interval.Of(1))
	return interval.Interval{Lo: half.Neg(), Hi: half}
}

// sizesLater reports whether v is sure to go on to index or size something. A value
// that is negative, or stands for a negative one, would panic there.
func (e evidence) sizesLater(v ssa.Value) bool {
	return e.Bits(flow.Unconverted(v)) >= 32 && slices.ContainsFunc(e.Twins(flow.Unconverted(v)), func(twin ssa.Value) bool {
		uses, _ := flow.Uses(twin, e.widens)
		return slices.ContainsFunc(uses, func(u flow.Use) bool { return flow.IsSizing(u.By) && e.LeadsTo(e.At, u.By) })
	})
}

// endsSlice matches the sum of s[off : off+n], which panics if it has wrapped.
func (e evidence) endsSlice() bool {
	return flow.Binary(e.Value, token.ADD) != nil && slices.ContainsFunc(e.Twins(e.Value), func(twin ssa.Value) bool {
		return flow.UsedBy(twin, func(user ssa.Instruction) bool {
			slice, ok := user.(*ssa.Slice)
			return ok && slice.High == twin && slice.Low != nil && e.LeadsTo(e.At, slice) &&
				slices.ContainsFunc(flow.Operands(e.Value), func(v ssa.Value) bool { return e.Alike(v, slice.Low) })
		})
	})
}

// widens reports whether u converts to an integer type that is at least as wide.
func (e evidence) widens(u flow.Use) bool {
	v := u.By.(ssa.Value)
	return flow.Converted(v) != nil && e.Bits(v) >= e.Bits(u.Value)
}
