package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

const (
	// wideningDelay is the number of rounds that only join.
	wideningDelay = 1

	// Past this many rounds no new relation is taken up.
	lastSeekingRound = 2

	// Past this many rounds a phi that still grows gets its type's range.
	lastThresholdRound = 10

	// An inner loop starts afresh each time, which is precise, but exponential
	// in the depth of the nest. So after this much work it resumes from its last
	// invariant instead, and its body is not narrowed.
	freshSteps               = 2000
	freshStepsPerInstruction = 12
)

// loop runs the loop headed by b to a fixpoint, then narrows it once.
//
// In SSA only the phis change from one trip to the next. Everything else that
// held on entry still holds, so it is neither joined nor widened. The invariant
// of the phis is kept apart from the state, and so is never closed or reduced.
func (r *Run) loop(b int) {
	for _, e := range r.Blocks[b].Edges {
		if e.From >= b {
			r.exits[e.From][e.Exit] = domain.State{}
		}
	}
	outside := r.outside(b)
	resumes := r.resumes(b)
	inv := r.firstInvariant(b, resumes)
	for round := 0; !r.exhausted(); round++ {
		r.trip(b, outside, inv)
		if r.Precision == SinglePass || !outside.Reachable() {
			return
		}
		next := invariant{ranges: r.phiRanges(b, anyEdge), relations: slices.Clone(inv.relations)}
		if round < lastSeekingRound {
			next.relations = r.templates(b, next.relations)
		}
		r.measure(b, next.relations, len(inv.relations))
		if r.widen(b, inv, &next, round) {
			continue
		}
		if !resumes && (r.boundSums(b, outside, &next) || r.narrowsBody(b, inv, &next)) {
			r.trip(b, outside, &next)
		}
		if resumes || !r.unroll(b, outside, &next) {
			r.narrowExits(b, &next)
		}
		return
	}
}

// outside returns what holds at b of the variables that the loop cannot change.
func (r *Run) outside(b int) domain.State {
	if block := &r.Blocks[b]; block.Irreducible {
		return r.before[r.Blocks[block.Dominator].End-1]
	}
	return r.joinForward(b)
}

func (r *Run) resumes(b int) bool {
	return r.Blocks[b].Loop != order.None && r.universe.Steps > freshSteps+freshStepsPerInstruction*len(r.Instrs)
}

// firstInvariant returns the guess that the first trip starts from.
func (r *Run) firstInvariant(b int, resumes bool) *invariant {
	if r.Precision == SinglePass {
		inv := &invariant{}
		for _, phi := range r.phis(b) {
			inv.ranges = append(inv.ranges, r.Vars[phi.Result].Limits)
		}
		return inv
	}
	if inv := r.loops[b]; inv != nil && resumes {
		return inv
	}
	inv := &invariant{ranges: r.phiRanges(b, anyEdge), relations: r.measure(b, r.templates(b, nil), 0)}
	for i, phi := range r.phis(b) {
		if induction, start := r.Inductions[phi.Result], inv.ranges[i]; !start.IsEmpty() {
			inv.ranges[i] = guess(start, r.limits(phi.Result).Join(start), induction)
		}
	}
	if r.Blocks[b].Loop != order.None {
		if r.loops == nil {
			r.loops = map[int]*invariant{}
		}
		r.loops[b] = inv
	}
	return inv
}

// guess widens the starting range of a phi in the direction that it is stepped.
// Most loops are then stable after one trip.
func guess(start, limits interval.Interval, induction *numeric.Induction) interval.Interval {
	// A bound that is tested in the body, or that is near, is best crept up on.
	if !induction.Guarded && (len(induction.Thresholds) > 0 || limits.Hi.Less(interval.Of(Count))) {
		return start
	}
	grown := start
	if induction.Up {
		grown.Hi = start.Hi.Add(one)
	}
	if induction.Down {
		grown.Lo = start.Lo.Sub(one)
	}
	for _, t := range induction.Thresholds {
		if induction.Guarded && induction.Up {
			grown.Hi = grown.Hi.Max(t)
		}
		if induction.Guarded && induction.Down {
			grown.Lo = grown.Lo.Min(t)
		}
	}
	return toThresholds(start, grown.Meet(limits), limits, induction)
}

// trip runs the loop's body once, supposing inv.
func (r *Run) trip(b int, s domain.State, inv *invariant) {
	for i, phi := range r.phis(b) {
		if phi.Kind == numeric.Phi && inv.ranges[i].IsEmpty() { // no edge has come here yet
			s = domain.State{}
		}
	}
	if s.Reachable() {
		r.impose(&s, b, inv)
	}
	r.execute(b, s)
	r.sequence(b+1, r.Blocks[b].LoopEnd)
}

// widen makes inv hold next too, and reports whether that changed it.
// next has the relations of inv first, in order.
func (r *Run) widen(b int, inv, next *invariant, round int) bool {
	changed := false
	for i, grown := range next.ranges {
		if old := inv.ranges[i]; !grown.Within(old) {
			inv.ranges[i], changed = r.widenRange(r.phis(b)[i].Result, old, grown, round), true
		}
	}
	for i := range inv.relations {
		if relation, grown := &inv.relations[i], next.relations[i].C; relation.C.Less(grown) {
			relation.C, changed = widenRelation(grown, round), true
		}
	}
	if changed {
		inv.relations = append(inv.relations, next.relations[len(inv.relations):]...)
		inv.relations = slices.DeleteFunc(inv.relations, func(r octagon.Relation) bool { return r.C == interval.Inf(1) })
	}
	return changed
}

func widenRelation(grown interval.Int, round int) interval.Int {
	switch {
	case round < wideningDelay:
		return grown
	case round < lastThresholdRound && !one.Less(grown):
		return grown.Max(minusOne)
	}
	return interval.Inf(1)
}

func (r *Run) widenRange(phi numeric.Var, old, grown interval.Interval, round int) interval.Interval {
	limits, induction := r.limits(phi).Join(old).Join(grown), r.Inductions[phi]
	switch joined := old.Join(grown); {
	case round < wideningDelay && !induction.Guarded && !old.Contains(interval.Of(Count)) || old.IsEmpty():
		return joined
	case round >= lastThresholdRound:
		return r.Vars[phi].Limits
	default:
		return toThresholds(old, joined, limits, induction)
	}
}

// toThresholds moves each bound in which grown exceeds old on to a threshold.
func toThresholds(old, grown, limits interval.Interval, induction *numeric.Induction) interval.Interval {
	widened := old
	if old.Hi.Less(grown.Hi) {
		widened.Hi = limits.Hi
	}
	if grown.Lo.Less(old.Lo) {
		widened.Lo = limits.Lo
	}
	general := []interval.Int{minusOne, zero, interval.Of(Count), interval.Of(-Count)}
	if induction.Compared && !induction.Guarded { // a test after the step stops one short
		general = append(general, limits.Hi.Sub(one), limits.Lo.Add(one))
	}
	for _, thresholds := range [...][]interval.Int{induction.Thresholds, general} {
		for _, t := range thresholds {
			if !t.Less(grown.Hi) {
				widened.Hi = widened.Hi.Min(t)
			}
			if !grown.Lo.Less(t) {
				widened.Lo = widened.Lo.Max(t)
			}
		}
	}
	return widened
}

// narrowsBody reports whether next, which is an invariant too, says more than
// inv of a phi that the loop's own condition does not bound anyway.
func (r *Run) narrowsBody(b int, inv, next *invariant) bool {
	head := &r.before[r.Blocks[b].Body]
	isGuarded := func(v numeric.Var) bool { return r.Inductions[v].Guarded }
	for i, phi := range r.phis(b) {
		if phi.Kind != numeric.Phi {
			continue
		}
		known, induction := head.Range(phi.Result), r.Inductions[phi.Result]
		if known.Lo.Less(next.ranges[i].Lo) && !(induction.Guarded && induction.Down && !induction.Up) ||
			next.ranges[i].Hi.Less(known.Hi) && !(induction.Guarded && induction.Up && !induction.Down) {
			return true
		}
	}
	return slices.ContainsFunc(next.relations[len(inv.relations):], func(found octagon.Relation) bool {
		return !isGuarded(found.A.Var()) && r.universe.Base(found.B.Var()) == found.B.Var() && head.IsNews(found.A, found.B, found.C)
	})
}

// narrowExits tells the code after a loop what another trip would have.
func (r *Run) narrowExits(b int, inv *invariant) {
	for _, e := range r.Blocks[b].Exits {
		if r.Blocks[b].Irreducible && !r.Dominates(b, e.From) {
			continue
		}
		s := &r.exits[e.From][e.Exit]
		r.universe.Now = r.Blocks[r.Blocks[b].LoopEnd].End
		for i, phi := range r.phis(b) {
			if phi.Kind == numeric.Phi {
				s.AssumeWithin(r.universe.Form(phi.Result), inv.ranges[i])
			}
		}
		r.relateAll(s, inv.relations)
	}
}
