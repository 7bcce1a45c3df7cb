package intent

import (
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
)

// A Hint says why a wrap is possibly meant. The operation stays unproven.
type Hint string

const (
	WeakTest      Hint = "the test that follows misses some wraps"
	PossibleTest  Hint = "the comparison may be meant to catch the wrap"
	PossibleRange Hint = "the comparison may be meant as an unsigned range check"
	Refused       Hint = "a check turns the wrapped value away"
	RoundTrip     Hint = "the integer is converted back and compared with the float"
	Resigned      Hint = "the bits may be meant to take another sign"
	Guarded       Hint = "a comparison there is written to rule the wrap out"
	Commented     Hint = "a comment there speaks of wrapping"
	Named         Hint = "a name there suggests modular arithmetic"
)

// IsStrong reports whether h shows that the author had this very wrap in mind, whatever harm it might do.
func (h Hint) IsStrong() bool { return h == RoundTrip || h == Resigned || h == Guarded }

// Hints finds the hints of a package's operations on demand.
type Hints struct {
	r     *recognizer
	known map[*operation.Operation]Hint
}

// Of returns why op's wrap is possibly meant, or "" if nothing says so.
func (h *Hints) Of(op *operation.Operation) Hint {
	hint, known := h.known[op]
	if !known && op.Verdict == operation.Unproven && op.Value != nil {
		h.r.Ops.Contain(op, func() { hint = h.r.hint(op) })
		h.known[op] = hint
	}
	return hint
}

func (r *recognizer) hint(op *operation.Operation) Hint {
	switch {
	case r.convertsFloat(op):
		if r.isInverted(op.Value) {
			return RoundTrip
		}
		return ""
	case r.testOf(op.Value) == weak:
		return WeakTest
	case r.mayChangeSign(op.Value):
		return Resigned
	case r.hasExactLimit(op.Value), r.isCheckedIndex(op):
		return Guarded
	case r.testOf(op.Value) == possible:
		return PossibleTest
	case r.rangeCheckOf(op) == possible:
		return PossibleRange
	case r.isRefusedWhenWrapped(op):
		return Refused
	case r.isCommented(op):
		return Commented
	case r.isNamedModular(op) && !r.isHarmful(op):
		return Named
	}
	return ""
}

// isRefusedWhenWrapped matches the sum in: if pos+offset < base { return err }.
// The check may be all that keeps a sum that is too large from the code beyond.
func (r *recognizer) isRefusedWhenWrapped(op *operation.Operation) bool {
	above, below := r.Overshoots(op.Value)
	return above != below && slices.ContainsFunc(r.Checks(op.Value), func(c flow.Comparison) bool {
		wrapped, exact := c.Branches()
		if below {
			wrapped, exact = exact, wrapped
		}
		return op.Op != operation.Conv && wrapped != nil && r.Refuses(wrapped) && (r.Fails(wrapped) || !r.Refuses(exact))
	})
}
