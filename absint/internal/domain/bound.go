package domain

import (
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/interval"
)

// Bound bounds f using all that s knows.
func (s *State) Bound(f linear.Form) interval.Interval { return s.bound(f, maxCandidates) }

// QuickBound is Bound with a shorter search, for a fact that may never be needed.
func (s *State) QuickBound(f linear.Form) interval.Interval { return s.bound(f, fewCandidates) }

func (s *State) bound(f linear.Form, candidates int) interval.Interval {
	if f.Len() < 2 || !s.Reachable() {
		return s.Box(&f)
	}
	return interval.Interval{Lo: s.search(f.Neg(), interval.Inf(-1), candidates).Neg(), Hi: s.search(f, interval.Inf(-1), candidates)}
}

// Box bounds f using only the range of each variable.
func (s *State) Box(f *linear.Form) interval.Interval {
	if !s.Reachable() {
		return interval.Empty()
	}
	if !f.Valid() {
		return interval.All()
	}
	lo, hi := f.Const, f.Const
	for i := range f.Len() {
		v, k := f.Term(i)
		r := *s.bounds(v)
		if k < 0 {
			r = r.Neg()
		}
		if k != 1 && k != -1 {
			r.Lo, r.Hi = r.Lo.Mul(weight(f, i)), r.Hi.Mul(weight(f, i))
		}
		lo, hi = lo.Add(r.Lo), hi.Add(r.Hi)
	}
	return interval.Interval{Lo: lo, Hi: hi}
}

// A pairing is a relation between two terms of a form, and how much lower
// than their separate bounds it bounds each unit of them.
type pairing struct {
	i, j int
	gain interval.Int
}

// pairedMax bounds f from above by covering its terms with relations:
// x + y + z through x + y or through y + z, whichever gains more.
func (s *State) pairedMax(f *linear.Form) interval.Int {
	var (
		space    [linear.MaxTerms * (linear.MaxTerms - 1) / 2]pairing
		pairings = space[:0]
		weights  [linear.MaxTerms]interval.Int
	)
	for i := range f.Len() {
		weights[i] = weight(f, i)
		for j := range i {
			a, b := literal(f, i), literal(f, j)
			if c := s.relations.Stored(a, b); !c.IsInf() {
				if gain := (*client)(s).Greatest(a).Add((*client)(s).Greatest(b)).Sub(c); gain.Sign() > 0 {
					pairings = append(pairings, pairing{i, j, gain})
				}
			}
		}
	}
	tries := maxPairingTries
	return s.Box(f).Hi.Sub(bestGain(pairings, weights, &tries))
}

const maxPairingTries = 128

// bestGain tries the orders in which pairings can use up the weights.
func bestGain(pairings []pairing, weights [linear.MaxTerms]interval.Int, tries *int) interval.Int {
	var best interval.Int
	for _, p := range pairings {
		used := weights[p.i].Min(weights[p.j])
		if used.Sign() == 0 || *tries <= 0 {
			continue
		}
		*tries--
		left := weights
		left[p.i], left[p.j] = left[p.i].Sub(used), left[p.j].Sub(used)
		best = best.Max(used.Mul(p.gain).Add(bestGain(pairings, left, tries)))
	}
	return best
}
