package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// No interval or octagon is inductive for the sums in
//
//	for _, b := range data { total += int(b) }
//	for ; x != 0; x >>= 7 { size++ }
//
// but each is its start plus the number of trips times what one trip adds.

// boundSums narrows inv, an invariant of the loop at b that has just been run,
// by the number of its trips. It reports whether it ran the loop on a guess.
func (r *Run) boundSums(b int, outside domain.State, inv *invariant) (ran bool) {
	sums := r.unboundedSums(b, inv)
	if len(sums) == 0 {
		return false
	}
	starts := r.phiRanges(b, func(e numeric.Edge) bool { return e.From < b })
	trips := interval.Interval{Hi: r.maxTrips(b, starts)}
	sums = slices.DeleteFunc(sums, func(i int) bool {
		room := r.headroom(b, i, starts[i])
		return starts[i].IsEmpty() || room.Hi.Sub(starts[i].Hi).Max(starts[i].Lo.Sub(room.Lo)).Less(trips.Hi.Max(one))
	})
	// Suppose that each sum stays well short of wrapping. If the steps that it
	// then takes cannot get it further than that, it does, by induction.
	for ; len(sums) > 0; ran = true {
		guess := &invariant{slices.Clone(inv.ranges), inv.relations}
		for _, i := range sums {
			guess.ranges[i] = r.headroom(b, i, starts[i])
		}
		r.trip(b, outside, guess)
		supposed, moved := len(sums), make([]interval.Interval, len(starts))
		sums = slices.DeleteFunc(sums, func(i int) bool {
			moved[i] = trips.Mul(r.stepOf(b, i)).Join(interval.Point(zero))
			return !starts[i].Add(moved[i]).Within(guess.ranges[i])
		})
		if len(sums) == supposed && !r.exhausted() {
			for _, i := range sums {
				inv.ranges[i] = inv.ranges[i].Meet(starts[i].Add(moved[i]))
				inv.relations = append(inv.relations, r.relateToStart(b, i, moved[i])...)
			}
			return true
		}
	}
	return ran
}

// relateToStart says how far the i'th phi of b has moved from its first value.
// That is the step of an outer loop's sum.
func (r *Run) relateToStart(b, i int, moved interval.Interval) []octagon.Relation {
	phi, edges := &r.phis(b)[i], r.Blocks[b].Edges
	isForward := func(e numeric.Edge) bool { return e.From < b }
	entry := slices.IndexFunc(edges, isForward)
	start := r.universe.Form(phi.Args[entry])
	if start.Len() != 1 || slices.ContainsFunc(edges[entry+1:], isForward) {
		return nil
	}
	v, k := start.Term(0)
	if k != 1 {
		return nil
	}
	sum, base, distance := octagon.Signed(phi.Result, 1), octagon.Signed(v, 1), moved.Add(interval.Point(start.Const))
	return []octagon.Relation{{A: sum, B: base.Neg(), C: distance.Hi}, {A: sum.Neg(), B: base, C: distance.Lo.Neg()}}
}

// unboundedSums returns the indexes of the phis of b that are stepped,
// and that may get more than half of the way to a limit.
func (r *Run) unboundedSums(b int, inv *invariant) (sums []int) {
	if r.Blocks[b].Irreducible || r.Precision != Relational {
		return nil
	}
	for i, phi := range r.phis(b) {
		induction, limits := r.Inductions[phi.Result], r.Vars[phi.Result].Limits
		if phi.Kind == numeric.Phi && (induction.Up || induction.Down) && !induction.Guarded && !inv.ranges[i].Within(limits.Rsh(interval.Point(one))) {
			sums = append(sums, i)
		}
	}
	return sums
}

// headroom extends the starting range of the i'th phi of b seven eighths of the
// way to each limit. What is added to a signed sum may be negative.
func (r *Run) headroom(b, i int, start interval.Interval) interval.Interval {
	phi := r.phis(b)[i].Result
	induction, limits, signed := r.Inductions[phi], r.Vars[phi].Limits, r.Vars[phi].Type.Signed
	if induction.Up || signed {
		start.Hi = limits.Hi.Sub(limits.Hi.Sub(start.Hi).Rsh(3))
	}
	if induction.Down || signed {
		start.Lo = limits.Lo.Add(start.Lo.Sub(limits.Lo).Rsh(3))
	}
	return start
}

// backEdges calls f with the state on each edge that can go round the loop at
// b, and with what the i'th phi is before and after it.
func (r *Run) backEdges(b, i int, f func(s *domain.State, old, next numeric.Var)) {
	phi := &r.phis(b)[i]
	for j, e := range r.Blocks[b].Edges {
		if s := r.edge(e); e.From >= b && s.Reachable() {
			f(&s, phi.Result, phi.Args[j])
		}
	}
}

// stepOf bounds what one trip adds to the i'th phi of b.
func (r *Run) stepOf(b, i int) interval.Interval {
	step := interval.Empty()
	r.backEdges(b, i, func(s *domain.State, old, next numeric.Var) {
		step = step.Join(s.Bound(r.universe.Form(next).Minus(r.universe.Form(old))))
	})
	return step
}

// maxTrips bounds how often the loop at b goes round, by a phi that always
// rises, always falls, or always gains or loses bits.
func (r *Run) maxTrips(b int, starts []interval.Interval) interval.Int {
	least := interval.Inf(1)
	if text := r.Blocks[b].RangesOver; text != 0 {
		least = r.before[r.Blocks[b].Body].Range(text).Hi.Max(zero)
	}
	for i, phi := range r.phis(b) {
		if phi.Kind != numeric.Phi || !r.isRelatable(phi.Result) || starts[i].IsEmpty() {
			continue
		}
		reached, lost, gained, clears := starts[i], maxBits, maxBits, true
		r.backEdges(b, i, func(s *domain.State, old, next numeric.Var) {
			reached, clears = reached.Join(s.Range(next)), clears && r.clearsBit(s, old, next)
			lost, gained = min(lost, r.bitsLost(s, old, next)), min(gained, r.bitsGained(s, old, next))
		})
		switch step := r.stepOf(b, i); {
		case clears:
			least = least.Min(groupsOfBits(starts[i], 1))
		case lost > 0:
			least = least.Min(groupsOfBits(starts[i], lost))
		case gained > 0:
			least = least.Min(groupsOfBits(reached, gained))
		case step.Lo.Sign() > 0:
			least = least.Min(reached.Hi.Sub(starts[i].Lo).Quo(step.Lo))
		case step.Hi.Sign() < 0:
			least = least.Min(reached.Lo.Sub(starts[i].Hi).Quo(step.Hi))
		}
	}
	return least
}

const maxBits = 64

// groupsOfBits returns how many groups of some size the bits of a value can fall into.
func groupsOfBits(values interval.Interval, size int) interval.Int {
	bits, group := interval.Of(int64(values.Magnitude().BitLen())), interval.Of(int64(size))
	return bits.Add(group).Sub(one).Quo(group)
}

// derivation returns the instruction that computes next from old, which is not
// zero, or nil.
func (r *Run) derivation(s *domain.State, old, next numeric.Var) *numeric.Instr {
	if def := r.Vars[next].Def; def != order.None && r.Instrs[def].X == old && (s.Excludes(old, zero) || s.Excludes(next, zero)) {
		return &r.Instrs[def]
	}
	return nil
}

// clearsBit reports whether next is old & (old-1), which has one set bit fewer.
func (r *Run) clearsBit(s *domain.State, old, next numeric.Var) bool {
	instr := r.derivation(s, old, next)
	return instr != nil && instr.Kind == numeric.And && s.Range(old).Lo.Sign() >= 0 && r.universe.Form(instr.Y) == r.universe.Form(old).Shift(minusOne)
}

// bitsLost returns by how many bits next is sure to be shorter than old, unless it is zero.
func (r *Run) bitsLost(s *domain.State, old, next numeric.Var) int {
	switch instr := r.derivation(s, old, next); {
	case instr == nil:
	case instr.Kind == numeric.Quo:
		return log2(s.Range(instr.Y).Lo)
	case instr.Kind == numeric.Shr && s.Range(old).Lo.Sign() >= 0: // it leaves -1 as it is
		return shiftedBits(s.Range(instr.Y))
	}
	return 0
}

// bitsGained returns by how many bits next is sure to be longer than old.
func (r *Run) bitsGained(s *domain.State, old, next numeric.Var) int {
	switch instr := r.derivation(s, old, next); {
	case instr == nil || !r.results[r.Vars[next].Def].Fits:
	case instr.Kind == numeric.Mul:
		return log2(s.Range(instr.Y).Lo)
	case instr.Kind == numeric.Shl:
		return shiftedBits(s.Range(instr.Y))
	}
	return 0
}

// log2 rounds down, and stays within [0, maxBits].
func log2(x interval.Int) int { return min(max(x.Max(one).BitLen(), 1)-1, maxBits) }

// shiftedBits returns the least of some counts, within [0, maxBits].
func shiftedBits(counts interval.Interval) int {
	return log2(powers(interval.Point(counts.Lo.Max(zero))).Lo)
}
