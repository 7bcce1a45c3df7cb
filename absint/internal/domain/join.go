package domain

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/octagon"
)

// Join widens s to describe the runs of t too.
// Variables that are not in scope on both paths must fail inScope.
func (s *State) Join(t *State, inScope func(linear.Var) bool) {
	if !t.Reachable() {
		return
	}
	if !s.Reachable() {
		*s = *t
		return
	}
	s.universe.Steps += 4
	keep := func(v linear.Var) bool { return s.universe.IsLive(v) && inScope(v) }
	*s = State{
		universe:  s.universe,
		refined:   joinRefinements(s, t),
		relations: octagon.Join(s.relations, t.relations, (*client)(s), (*client)(t), keep),
		facts:     joinFacts(s, t, inScope),
	}
}

func joinRefinements(s, t *State) *trie {
	var joined refinement
	return s.refined.merged(t.refined, func(v linear.Var, r *refinement) *refinement {
		other := t.refined.get(v)
		if other == nil {
			return nil
		}
		joined = refinement{bounds: r.bounds.Join(other.bounds), causes: r.causes}
		if joined.bounds.Lo != r.bounds.Lo {
			joined.causes[0] = other.causes[0]
		}
		if joined.bounds.Hi != r.bounds.Hi {
			joined.causes[1] = other.causes[1]
		}
		if *r != *other {
			joined.holes = r.missing() & other.missing() &^ joined.missing()
		} else {
			joined.holes = r.holes
		}
		if joined.holes == 0 && joined.bounds == s.universe.definitions[v].Range {
			return nil
		}
		return &joined
	})
}

func joinFacts(s, t *State, inScope func(linear.Var) bool) []*linear.Form {
	if slices.Equal(s.facts, t.facts) {
		return s.facts
	}
	var joined []*linear.Form
	for _, pair := range [...][2]*State{{s, t}, {t, s}} {
		for _, f := range pair[0].facts {
			isImplied := func(g *linear.Form) bool { return implies(g, f) }
			if len(joined) == MaxFacts || slices.ContainsFunc(joined, isImplied) {
				continue
			}
			if other := pair[1]; slices.ContainsFunc(other.facts, isImplied) ||
				all(f.Vars(), inScope) && other.pairedMax(f).Sign() <= 0 {
				joined = append(joined, f)
			}
		}
	}
	return joined
}

func all(vars []linear.Var, f func(linear.Var) bool) bool {
	return !slices.ContainsFunc(vars, func(v linear.Var) bool { return !f(v) })
}

// KnowsMoreOf reports whether s says something of v that joined does not.
func (s *State) KnowsMoreOf(v linear.Var, joined *State) bool {
	if !s.Reachable() || !joined.Reachable() {
		return false
	}
	if mine, theirs := s.refinement(v), joined.refinement(v); mine.bounds != theirs.bounds || mine.holes != theirs.holes {
		return true
	}
	for r := range s.relations.Beyond(joined.relations) {
		if (r.A.Var() == v || r.B.Var() == v) && joined.IsNews(r.A, r.B, r.C) {
			return true
		}
	}
	return slices.ContainsFunc(s.facts, func(f *linear.Form) bool { return f.Coefficient(v) != 0 && !slices.Contains(joined.facts, f) })
}

// Learn narrows s by what later knows. It may skip whatever later shares with
// earlier, which s should already imply.
func (s *State) Learn(later, earlier *State) {
	if !later.Reachable() {
		*s = State{}
		return
	}
	later.refined.beyond(earlier.refined, func(v linear.Var, r *refinement) {
		if s.Reachable() {
			s.addHoles(v, r.holes)
		}
		s.tighten(octagon.Signed(v, 1), r.bounds.Hi)
		s.tighten(octagon.Signed(v, -1), r.bounds.Lo.Neg())
	})
	for r := range later.relations.Beyond(earlier.relations) {
		if r.C.Less(earlier.relations.Stored(r.A, r.B)) {
			s.Relate(r.A, r.B, r.C)
		}
	}
	for _, f := range later.facts {
		if !slices.Contains(earlier.facts, f) {
			s.remember(*f)
		}
	}
}
