package interp

import (
	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

func (r *Run) behavior(site *numeric.CallSite) *summary.Behavior {
	if site.Callee == order.None {
		return nil
	}
	return r.inputs.Behaviors[site.Callee]
}

// call narrows s by what holds once the callee has returned.
func (r *Run) call(s *domain.State, site *numeric.CallSite) {
	if m := site.Model; m != nil {
		if m.Given != nil {
			r.apply(s, site, m.Given(r.argumentRanges(s, site)[:]))
		}
		r.apply(s, site, m.Always)
		if m.Promised != nil && r.inputs.Mode == summary.Assuming {
			r.Assumptions |= m.Assumption()
			r.apply(s, site, m.Promised)
		}
	}
	if b := r.behavior(site); b != nil {
		r.applyOutcome(s, site, b.Always)
	}
	if b := r.specialise(s, site); b != nil {
		r.applyOutcome(s, site, b.Always)
	}
}

// specialise returns what holds of a call for the arguments that it has in s,
// if it has an integer result that is used and may be large.
func (r *Run) specialise(s *domain.State, site *numeric.CallSite) *summary.Behavior {
	delete(r.special, site)
	result := site.Slots[summary.Result(0)]
	if r.inputs.Specialise == nil || site.Callee == order.None || !s.Reachable() || r.Precision != Relational ||
		r.Vars[result].Sort != numeric.Integer || !r.Vars[result].Used || s.Range(result).Within(interval.New(0, 1)) {
		return nil
	}
	args, narrowed := r.argumentRanges(s, site), false
	for i := range args {
		v := site.Slots[summary.Param(i)]
		narrowed = narrowed || v != 0 && (args[i] != r.Vars[v].Limits || args[i].IsPoint())
	}
	if !narrowed {
		return nil
	}
	if r.special == nil {
		r.special = map[*numeric.CallSite]*summary.Behavior{}
	}
	r.special[site] = r.inputs.Specialise(r.Callees[site.Callee], site.Instance, args)
	return r.special[site]
}

func (r *Run) argumentRanges(s *domain.State, site *numeric.CallSite) *Arguments {
	var ranges Arguments
	for i := range ranges {
		if ranges[i] = interval.All(); site.Slots[summary.Param(i)] != 0 {
			ranges[i] = s.Range(site.Slots[summary.Param(i)])
		}
	}
	return &ranges
}

// callOutcome narrows s by what holds when the call's result v has a truth.
func (r *Run) callOutcome(s *domain.State, site *numeric.CallSite, v numeric.Var, truth bool) {
	for _, b := range [...]*summary.Behavior{r.behavior(site), r.special[site]} {
		switch {
		case b == nil || b.Flag == 0 || site.Slots[b.Flag] != v:
		case truth:
			r.applyOutcome(s, site, b.When[1])
		default:
			r.applyOutcome(s, site, b.When[0])
		}
	}
}

func (r *Run) applyOutcome(s *domain.State, site *numeric.CallSite, outcome summary.Outcome) {
	if outcome.Never {
		*s = domain.State{}
	}
	r.apply(s, site, outcome.Constraints)
}

func (r *Run) apply(s *domain.State, site *numeric.CallSite, constraints []summary.Constraint) {
	for _, c := range constraints {
		if r.isWanted(site, c.A) && r.isWanted(site, c.B) {
			s.Assume(r.slotForm(site, c.A).Plus(r.slotForm(site, c.B)).Shift(c.C.Neg()))
		}
	}
}

// isWanted reports whether a slot is followed and, if a result, ever used.
func (r *Run) isWanted(site *numeric.CallSite, slot summary.Slot) bool {
	v := site.Slots[slot.Abs()]
	return slot == 0 || v != 0 && (!slot.IsResult() || r.Vars[v].Used)
}

func (r *Run) slotForm(site *numeric.CallSite, slot summary.Slot) linear.Form {
	switch {
	case slot == 0:
		return linear.Form{}
	case slot < 0:
		return r.universe.Form(site.Slots[slot.Abs()]).Neg()
	}
	return r.universe.Form(site.Slots[slot])
}
