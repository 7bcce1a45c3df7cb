package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

const (
	// Count bounds every physical count, and leaves room for sums of lengths.
	Count = 1 << model.CountBits

	// Moderate bounds a sum of a few counts.
	Moderate = 16 * Count

	// SmallStep bounds what counts as a small constant.
	SmallStep = 1 << 16
)

// assumeCounter takes on trust, if the mode allows, that the result f of a
// counter's step does not wrap. A counter that starts from a moderate value is
// taken to stay a physical count.
func (r *Run) assumeCounter(s *domain.State, instr *numeric.Instr, f *linear.Form) {
	if r.inputs.Mode != summary.Assuming {
		return
	}
	if allowed, ok := r.counterLimits(s, instr); ok {
		if value := s.Bound(*f); !value.Within(allowed) && !value.Meet(allowed).IsEmpty() {
			r.Assumptions |= summary.SmallCounters
			s.AssumeWithin(*f, allowed)
		}
	}
}

// counterLimits returns the range that may be assumed of the result of instr.
func (r *Run) counterLimits(s *domain.State, instr *numeric.Instr) (interval.Interval, bool) {
	limits := r.Vars[instr.Result].Limits
	switch {
	case instr.Counter == numeric.NoCounter || !r.isSmallStep(s, instr):
		return limits, false
	case s.Range(instr.X).Within(interval.New(-Moderate, Moderate)):
		return limits.Meet(interval.New(-Count, Count)), true
	}
	// In a loop such as i <= n that may start anywhere, the end is one step away.
	induction := r.Inductions[instr.X]
	return limits, instr.Counter == numeric.StoredCounter || r.Vars[instr.Y].Measure || induction == nil || !induction.Compared
}

// NeedsNoTrust reports whether the run, though it assumed nothing, is as good
// as one in the mode that does.
func (r *Run) NeedsNoTrust() bool {
	for i := range r.Instrs {
		instr := &r.Instrs[i]
		if instr.Call != nil && instr.Call.Model != nil && instr.Call.Model.Promised != nil {
			return false
		}
		if instr.Counter != numeric.NoCounter && !r.Result(i).Range.Within(interval.New(-Count, Count)) && r.isSmallStep(&r.before[i], instr) {
			return false
		}
	}
	return !slices.ContainsFunc(r.Vars, func(v numeric.Variable) bool { return v.Sentinel && v.Used && v.Cell == 0 })
}

// isSmallStep reports whether the step is a small number, a length or an I/O
// count. An unsigned counter must go up: nothing physical keeps it above zero.
func (r *Run) isSmallStep(s *domain.State, instr *numeric.Instr) bool {
	step := s.Range(instr.Y)
	if !r.Vars[instr.Result].Type.Signed && instr.Kind == numeric.Sub {
		return false
	}
	return step.Within(interval.New(-SmallStep, SmallStep)) || r.Vars[instr.Y].Measure && step.Within(interval.New(-Moderate, Moderate))
}

// maxBehind bounds the search for what one result rests on.
const maxBehind = 64

// AssumptionsBehind returns the assumptions that were made on the way to the
// operands of the i'th instruction, or by that instruction.
func (r *Run) AssumptionsBehind(i int) summary.Assumptions {
	var behind summary.Assumptions
	if r.inputs.Mode != summary.Assuming {
		return behind
	}
	for queue, next := []int{i}, 0; next < len(queue); next++ {
		instr := &r.Instrs[queue[next]]
		if instr.Counter != numeric.NoCounter {
			behind |= summary.SmallCounters
		}
		if site := instr.Call; site != nil {
			if site.Model != nil && site.Model.Promised != nil {
				behind |= site.Model.Assumption()
			} else if b := r.behavior(site); b != nil {
				behind |= b.Assumptions
			}
		}
		for _, v := range append([]numeric.Var{instr.X, instr.Y}, instr.Args...) {
			if def := r.Vars[v].Def; def != order.None && len(queue) < maxBehind && !slices.Contains(queue, def) {
				queue = append(queue, def)
			}
		}
	}
	return behind
}
