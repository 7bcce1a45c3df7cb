package safety

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// hasQuantities reports whether the code treats each operand as a quantity,
// and not as a pattern of bits or a point on a circle.
func (e evidence) hasQuantities() bool {
	return e.endsSlice() || !slices.ContainsFunc(flow.Operands(e.Value), func(v ssa.Value) bool {
		return !e.holdsStep(v) && !(e.isBounded(v) && e.isVetted(v)) && !e.sizesLater(v)
	})
}

// holdsStep reports whether v is another step, perhaps converted, which answers for its own operands.
func (e evidence) holdsStep(v ssa.Value) bool { return e.isStep(v) || e.isStep(flow.Unconverted(v)) }

// isBounded reports whether v cannot stand for a negative number, or is bounded on both sides.
func (e evidence) isBounded(v ssa.Value) bool {
	r, limits := e.Graph.Range(v, e.At), e.Limits(v)
	if e.Unsigned(v) {
		return r.Hi.BitLen() < e.Bits(v) || flow.IsLength(v)
	}
	return r.Lo.Sign() >= 0 || limits.Lo.Less(r.Lo) && r.Hi.Less(limits.Hi)
}

// isVetted reports whether v's bounds are the author's: it is worked out from
// constants, lengths and values that have been checked. A mask or a type bounds
// a value too, but says nothing of what it is.
func (e evidence) isVetted(v ssa.Value) bool {
	unvetted := func(v ssa.Value) []ssa.Value {
		if e.isChecked(v) || flow.Binary(v, token.AND, token.OR, token.XOR, token.AND_NOT, token.SHL, token.SHR, token.REM) != nil {
			return nil
		}
		return e.Inputs(v)
	}
	reached := slices.Collect(flow.Search(v, unvetted))
	return len(reached) < flow.Reach && !slices.ContainsFunc(reached, func(v ssa.Value) bool { return !e.isChecked(v) && unvetted(v) == nil })
}

func (e evidence) isChecked(v ssa.Value) bool {
	isConst := func(v ssa.Value) bool { return flow.IsConst(v) }
	return isConst(v) || flow.IsLength(v) || e.IsChecked(v, e.At) ||
		flow.IsBuiltin(v, "min", "max") && slices.ContainsFunc(flow.Operands(v), isConst) ||
		len(e.Comparisons(v)) > 0 && e.Graph.Range(v, e.At).IsPoint()
}

// isCapped reports whether each operand of the fix lies well inside its type.
func (e evidence) isCapped() bool {
	half := e.Limits(e.Value).Hi.Rsh(1).Add(interval.Of(1))
	return !slices.ContainsFunc(flow.Operands(e.Value), func(v ssa.Value) bool {
		return !e.holdsStep(v) && e.isOpenEnded(v, half)
	})
}

// isOpenEnded reports whether v is a variable beyond ±limit, or a multiple of one.
func (e evidence) isOpenEnded(v ssa.Value, limit interval.Int) bool {
	if op := e.Ops.Of(v); op != nil && flow.Converted(v) == nil {
		return slices.ContainsFunc(flow.Operands(v), func(x ssa.Value) bool { return e.isOpenEnded(x, limit) })
	}
	return !e.Graph.Range(v, e.At).Within(interval.Interval{Lo: limit.Neg(), Hi: limit})
}

// sizesLater reports whether v goes on to index or size something. A value
// that is negative, or stands for a negative one, would panic there.
func (e evidence) sizesLater(v ssa.Value) bool {
	return e.Bits(flow.Unconverted(v)) >= 32 && slices.ContainsFunc(e.Twins(flow.Unconverted(v)), func(twin ssa.Value) bool {
		uses, _ := flow.Uses(twin, e.widens)
		return slices.ContainsFunc(uses, func(u flow.Use) bool { return flow.IsSizing(u.By) && flow.Precedes(e.At, u.By) })
	})
}

// endsSlice matches the sum of s[off : off+n], which panics if it has wrapped.
func (e evidence) endsSlice() bool {
	return flow.Binary(e.Value, token.ADD) != nil && slices.ContainsFunc(e.Twins(e.Value), func(twin ssa.Value) bool {
		return flow.UsedBy(twin, func(user ssa.Instruction) bool {
			slice, ok := user.(*ssa.Slice)
			return ok && slice.High == twin && slice.Low != nil && flow.Precedes(e.At, slice) &&
				slices.ContainsFunc(flow.Operands(e.Value), func(v ssa.Value) bool { return e.Alike(v, slice.Low) })
		})
	})
}

// widens reports whether u converts to an integer type that is at least as wide.
func (e evidence) widens(u flow.Use) bool {
	v := u.By.(ssa.Value)
	return flow.Converted(v) != nil && e.Bits(v) >= e.Bits(u.Value)
}
