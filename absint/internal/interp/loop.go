package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/flow"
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

	// A loop inside more than this many resumes from its last invariant, and is
	// not narrowed. Starting afresh each time would cost exponential time.
	maxFreshDepth = 2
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
		next := invariant{ranges: r.phiRanges(b), relations: slices.Clone(inv.relations)}
		if round < lastSeekingRound {
			next.relations = r.templates(b, next.relations)
		}
		r.measure(b, next.relations)
		if r.widen(b, inv, &next, round) {
			continue
		}
		if !resumes && r.narrows(b, &next) {
			r.trip(b, outside, &next)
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
	for range maxFreshDepth + 1 {
		if b = r.Blocks[b].Loop; b == order.None {
			return r.Precision != Relational
		}
	}
	return true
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
	if inv := r.loops[b]; inv != nil {
		return inv
	}
	inv := &invariant{ranges: r.phiRanges(b), relations: r.measure(b, r.templates(b, nil))}
	if resumes {
		if r.loops == nil {
			r.loops = map[int]*invariant{}
		}
		r.loops[b] = inv
	}
	return inv
}

// trip runs the loop's body once, supposing inv.
func (r *Run) trip(b int, s domain.State, inv *invariant) {
	for i, phi := range r.phis(b) {
		if phi.Kind == flow.Phi && inv.ranges[i].IsEmpty() { // no edge has come here yet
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

func (r *Run) widenRange(phi flow.Var, old, grown interval.Interval, round int) interval.Interval {
	limits := r.Vars[phi].Limits
	switch joined := old.Join(grown); {
	case round < wideningDelay || old.IsEmpty():
		return joined
	case round >= lastThresholdRound:
		return limits
	}
	widened := old
	if old.Hi.Less(grown.Hi) {
		widened.Hi = limits.Hi
	}
	if grown.Lo.Less(old.Lo) {
		widened.Lo = limits.Lo
	}
	// One short of the limit is where a test after the step leaves a counter.
	general := [...]interval.Int{minusOne, zero, interval.Of(Count), interval.Of(-Count), limits.Hi.Sub(one), limits.Lo.Add(one)}
	needed := old.Join(grown)
	for _, thresholds := range [...][]interval.Int{r.Thresholds[phi], general[:]} {
		for _, t := range thresholds {
			if !t.Less(needed.Hi) {
				widened.Hi = widened.Hi.Min(t)
			}
			if !needed.Lo.Less(t) {
				widened.Lo = widened.Lo.Max(t)
			}
		}
	}
	return widened
}

// narrows reports whether next, which is an invariant too, bounds some phi
// more tightly than the last trip did.
func (r *Run) narrows(b int, next *invariant) bool {
	head := &r.before[r.Blocks[b].Body]
	for i, phi := range r.phis(b) {
		if phi.Kind == flow.Phi && !head.Range(phi.Result).Within(next.ranges[i]) {
			return true
		}
	}
	return false
}
