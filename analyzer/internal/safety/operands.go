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
		return !(e.isBounded(v) && e.isVetted(v)) && !e.sizesLater(v)
	})
}

// variables returns what op is computed from, seeing through the proved sums and
// products of its expression. Other steps of the fix answer for their own operands.
func (e evidence) variables(op *operation.Operation) (found []ssa.Value) {
	for _, v := range flow.Operands(op.Value) {
		inner := e.Ops.Of(v)
		switch {
		case e.isStep(v) || e.isStep(flow.Unconverted(v)):
		case inner != nil && inner.Verdict == operation.Proved && isRingOperation(inner) && flow.Outer(inner.Cursor) == op.Cursor:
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

// isCapped reports whether each operand lies in the middle half of its type.
func (e evidence) isCapped() bool {
	half := e.Limits(e.Value).Hi.Rsh(1).Add(interval.Of(1))
	return !slices.ContainsFunc(e.variables(e.Operation), func(v ssa.Value) bool {
		return !e.Graph.Range(v, e.At).Within(interval.Interval{Lo: half.Neg(), Hi: half})
	})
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
