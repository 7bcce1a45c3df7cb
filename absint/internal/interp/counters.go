package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/flow"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

const (
	// Count bounds every physical count, and leaves room for sums of lengths.
	Count = 1 << model.CountBits

	// Moderate bounds a sum of a few counts.
	Moderate = 16 * Count

	smallStep = 1 << 16
)

// assumeCounter takes on trust, if the mode allows and instr steps a counter by
// little enough, that its result f does not wrap. If the counter starts from a
// moderate value it is taken to stay a physical count.
func (r *Run) assumeCounter(s *domain.State, instr *flow.Instr, f *linear.Form) {
	if instr.Counter == flow.NoCounter || r.inputs.Mode != summary.Assuming || !r.isSmallStep(s, instr) {
		return
	}
	allowed, start := r.Vars[instr.Result].Limits, s.Range(instr.X)
	switch {
	case start.Within(interval.New(-Moderate, Moderate)):
		allowed = allowed.Meet(interval.New(-Count, Count))
	case instr.Counter == flow.LoopCounter && !instr.Measures && r.isCompared(instr.X):
		return // as in i <= n from any start, the end is one step away
	}
	value := s.Bound(*f)
	if !value.Within(allowed) && !value.Meet(allowed).IsEmpty() {
		r.Assumptions |= summary.SmallCounters
		s.AssumeWithin(*f, allowed)
	}
}

// isSmallStep reports whether the step is a small number, a length or an I/O
// count. An unsigned counter must go up: nothing physical keeps it above zero.
func (r *Run) isSmallStep(s *domain.State, instr *flow.Instr) bool {
	step := s.Range(instr.Y)
	if !r.Vars[instr.Result].Type.Signed && instr.Kind == flow.Sub {
		return false
	}
	return step.Within(interval.New(-smallStep, smallStep)) || instr.Measures && step.Within(interval.New(-Moderate, Moderate))
}

func (r *Run) isCompared(v flow.Var) bool {
	_, compared := r.Thresholds[v]
	return compared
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
		if instr.Counter != flow.NoCounter {
			behind |= summary.SmallCounters
		}
		if site := instr.Call; site != nil {
			if site.Model != nil && site.Model.Promised != nil {
				behind |= summary.KeptPromises
			} else if b := r.behavior(site); b != nil {
				behind |= b.Assumptions
			}
		}
		for _, v := range append([]flow.Var{instr.X, instr.Y}, instr.Args...) {
			if def := r.Vars[v].Def; def != order.None && len(queue) < maxBehind && !slices.Contains(queue, def) {
				queue = append(queue, def)
			}
		}
	}
	return behind
}
