package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

// These limits keep summaries small and quick to find.
const (
	maxConstraints    = 24
	maxRelatedReturns = 48
)

// An exit is one return of one instance.
type exit struct {
	run   *Run
	block int
	state domain.State
	slots [summary.Slots]numeric.Var
}

// Behavior returns what holds when a function returns, given the runs of all
// its instances. It returns nil if that is nothing.
//
// flag is the result that callers will test, or 0. limits are those of each
// slot's type; a slot with empty limits is left out.
func Behavior(runs []*Run, flag summary.Slot, limits *[summary.Slots]interval.Interval) *summary.Behavior {
	var exits []exit
	for _, r := range runs {
		exits = r.appendExits(exits)
	}
	given := *limits
	for slot := range given {
		// That an argument lies in its cell is news to no caller.
		if v := runs[0].Inputs[slot]; v != 0 && len(runs) == 1 && !given[slot].IsEmpty() {
			given[slot] = runs[0].limits(v)
		}
	}
	b := &summary.Behavior{}
	var always [summary.Slots]interval.Interval
	b.Always, always = outcome(exits, &given, nil)
	if flag != 0 && !b.Always.Never && !always[flag].IsPoint() && hasOtherSlot(limits, flag) {
		always[flag] = interval.Empty()
		for truth := range b.When {
			b.When[truth], _ = outcome(where(exits, flag, truth == 1), &always, b.Always.Constraints)
			if b.When[truth].Never || b.When[truth].Constraints != nil {
				b.Flag = flag
			}
		}
	}
	if b.Equal(&summary.Behavior{}) {
		return nil
	}
	return b
}

func hasOtherSlot(limits *[summary.Slots]interval.Interval, flag summary.Slot) bool {
	for slot, r := range limits {
		if slot != int(flag) && !r.IsEmpty() {
			return true
		}
	}
	return false
}

func (r *Run) appendExits(exits []exit) []exit {
	for b := range r.Blocks {
		block := &r.Blocks[b]
		if !block.Returns {
			continue
		}
		e := exit{run: r, block: b, state: r.At(block.End-1, block.Results...), slots: r.Inputs}
		for i, v := range block.Results[:min(len(block.Results), summary.MaxResults)] {
			e.slots[summary.Result(i)] = v
		}
		for i, v := range block.Outputs {
			e.slots[summary.Output(i)] = v
		}
		if e.state.Reachable() {
			exits = append(exits, e)
		}
	}
	return exits
}

// where returns the exits narrowed to where a flag has the given truth.
func where(exits []exit, flag summary.Slot, truth bool) []exit {
	narrowed := make([]exit, 0, len(exits))
	for _, e := range exits {
		if v := e.slots[flag]; v != 0 {
			e.run.block = e.block
			e.run.assumeFlag(&e.state, v, truth, 1)
		}
		if e.state.Reachable() {
			narrowed = append(narrowed, e)
		}
	}
	return narrowed
}

// outcome returns what holds at all the exits beyond the given ranges and the
// known constraints, and the range of each slot.
func outcome(exits []exit, given *[summary.Slots]interval.Interval, known []summary.Constraint) (summary.Outcome, [summary.Slots]interval.Interval) {
	ranges := *given
	if len(exits) == 0 {
		return summary.Outcome{Never: true}, ranges
	}
	var (
		constraints []summary.Constraint
		varying     []summary.Slot
	)
	for slot := range summary.Slot(summary.Slots) {
		if given[slot].IsEmpty() {
			continue
		}
		r := slotRange(exits, slot).Meet(given[slot])
		if r.IsEmpty() {
			continue
		}
		if ranges[slot] = r; r.Hi.Less(given[slot].Hi) {
			constraints = append(constraints, summary.Constraint{A: slot, C: r.Hi})
		}
		if given[slot].Lo.Less(r.Lo) {
			constraints = append(constraints, summary.Constraint{A: -slot, C: r.Lo.Neg()})
		}
		if !r.IsPoint() && r != interval.New(0, 1) {
			varying = append(varying, slot)
		}
	}
	if len(exits) <= maxRelatedReturns {
		for i, a := range varying {
			for _, b := range varying[:i] {
				for _, c := range [...]summary.Constraint{{A: a, B: b}, {A: a, B: -b}, {A: -a, B: b}, {A: -a, B: -b}} {
					if c.C = pairBound(exits, c, &ranges); !c.C.IsInf() && !slices.Contains(known, c) {
						constraints = append(constraints, c)
					}
				}
			}
		}
	}
	return summary.Outcome{Constraints: constraints[:min(len(constraints), maxConstraints)]}, ranges
}

func slotRange(exits []exit, slot summary.Slot) interval.Interval {
	joined := interval.Empty()
	for i := range exits {
		e := &exits[i]
		if e.slots[slot] == 0 {
			return interval.All()
		}
		joined = joined.Join(e.state.Range(e.slots[slot]))
	}
	return joined
}

// pairBound returns the bound of c.A + c.B at all the exits, or +inf if the
// ranges of the two say as much.
func pairBound(exits []exit, c summary.Constraint, ranges *[summary.Slots]interval.Interval) interval.Int {
	if !slices.ContainsFunc(exits, func(e exit) bool { return e.relates(c.A, c.B) }) {
		return interval.Inf(1)
	}
	greatest := func(slot summary.Slot) interval.Int {
		if slot < 0 {
			return ranges[slot.Abs()].Lo.Neg()
		}
		return ranges[slot].Hi
	}
	bound, implied := interval.Inf(-1), greatest(c.A).Add(greatest(c.B))
	for i := range exits {
		e := &exits[i]
		if bound = bound.Max(e.state.Max(e.form(c.A).Plus(e.form(c.B)), bound)); !bound.Less(implied) {
			return interval.Inf(1)
		}
	}
	return bound
}

func (e *exit) relates(a, b summary.Slot) bool {
	v, w := e.run.universe.Base(e.slots[a.Abs()]), e.run.universe.Base(e.slots[b.Abs()])
	return v != 0 && w != 0 && e.state.Related(octagon.Signed(v, int64(a)), octagon.Signed(w, int64(b)))
}

func (e *exit) form(slot summary.Slot) linear.Form {
	switch v := e.slots[slot.Abs()]; {
	case v == 0:
		return linear.Invalid()
	case slot < 0:
		return e.run.universe.Form(v).Neg()
	default:
		return e.run.universe.Form(v)
	}
}
