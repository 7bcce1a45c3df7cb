package domain

import (
	"go/token"
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/interval"
)

// A State over-approximates the values of the variables at one point.
// Copies are independent and cheap. The zero State is unreachable.
type State struct {
	universe  *Universe // nil if unreachable
	refined   *trie
	relations octagon.Octagon
	facts     []*linear.Form // each at most zero; not octagonal; oldest first
}

// A refinement is what a path has taught about one variable.
type refinement struct {
	bounds interval.Interval
	holes  holes
	causes [2]token.Pos // of the lower and upper bound
}

// holes records that a variable is not 0 or not -1, the two values inside a
// range that guards exclude for arithmetic's sake.
type holes uint8

func holeAt(x interval.Int) holes {
	switch x {
	case interval.Of(0):
		return 1
	case interval.Of(-1):
		return 2
	}
	return 0
}

// missing returns the holes that r has, marked or outside its bounds.
func (r *refinement) missing() holes {
	missing := r.holes
	for _, x := range [...]interval.Int{interval.Of(0), interval.Of(-1)} {
		if !r.bounds.Contains(x) {
			missing |= holeAt(x)
		}
	}
	return missing
}

// Entry returns the state that knows only the definitions.
func (u *Universe) Entry() State { return State{universe: u} }

// Reachable reports whether s may describe a run.
func (s *State) Reachable() bool { return s.universe != nil }

// Same reports whether s is a copy of t, with nothing learnt since.
func (s *State) Same(t *State) bool {
	return s.universe == t.universe && s.refined == t.refined && s.relations.Same(t.relations) && slices.Equal(s.facts, t.facts)
}

// Range bounds v.
func (s *State) Range(v linear.Var) interval.Interval {
	if !s.Reachable() {
		return interval.Empty()
	}
	d := &s.universe.definitions[v]
	if !d.isAlias {
		return *s.bounds(v)
	}
	if d.base == 0 {
		return d.Range
	}
	return s.bounds(d.base).Add(interval.Point(d.offset)).Meet(d.Range)
}

func (s *State) bounds(v linear.Var) *interval.Interval {
	if r := s.refined.get(v); r != nil {
		return &r.bounds
	}
	return &s.universe.definitions[v].Range
}

func (s *State) refinement(v linear.Var) refinement {
	if r := s.refined.get(v); r != nil {
		return *r
	}
	return refinement{bounds: s.universe.definitions[v].Range}
}

// Excludes reports whether v cannot be x.
func (s *State) Excludes(v linear.Var, x interval.Int) bool {
	if !s.Range(v).Contains(x) {
		return true
	}
	r := s.refined.get(s.universe.Base(v))
	return r != nil && r.holes&holeAt(x.Sub(s.universe.definitions[v].offset)) != 0
}

// Causes returns where the bounds of v were last narrowed, if they were.
func (s *State) Causes(v linear.Var) [2]token.Pos {
	if s.Reachable() && s.universe.Base(v) != 0 {
		return s.refinement(s.universe.Base(v)).causes
	}
	return [2]token.Pos{}
}

// Neighbours yields each b for which a bound of a + b is stored, and the bound.
func (s *State) Neighbours(a octagon.Literal) iter.Seq2[octagon.Literal, interval.Int] {
	return s.relations.Neighbours(a)
}

// Related reports whether a bound of a + b is stored or trivial.
func (s *State) Related(a, b octagon.Literal) bool {
	return a == b.Neg() || !s.relations.Stored(a, b).IsInf()
}

// client is a State as its octagon sees it.
type client State

func (c *client) Greatest(a octagon.Literal) interval.Int {
	bounds := (*State)(c).bounds(a.Var())
	if a < 0 {
		return bounds.Lo.Neg()
	}
	return bounds.Hi
}

func (c *client) Lower(a octagon.Literal, limit interval.Int) {
	v := a.Var()
	r := (*State)(c).refinement(v)
	if a < 0 {
		r.bounds.Lo, r.causes[0] = limit.Neg(), c.universe.Cause
	} else {
		r.bounds.Hi, r.causes[1] = limit, c.universe.Cause
	}
	for one := interval.Of(1); !r.bounds.IsPoint(); {
		if r.holes&holeAt(r.bounds.Lo) != 0 {
			r.bounds.Lo = r.bounds.Lo.Add(one)
		} else if r.holes&holeAt(r.bounds.Hi) != 0 {
			r.bounds.Hi = r.bounds.Hi.Sub(one)
		} else {
			break
		}
	}
	c.refined = c.refined.with(v, v, &r)
}

func (c *client) Live() *octagon.Liveness { return &c.universe.Liveness }

func (c *client) Forgot() { c.universe.Crowded = true }
