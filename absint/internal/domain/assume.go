package domain

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/interval"
)

// MaxFacts limits the constraints beyond the octagon that a state remembers.
const MaxFacts = 12

// Assume narrows s to where f ≤ 0. An invalid form teaches nothing.
func (s *State) Assume(f linear.Form) {
	if !f.Valid() || !s.Reachable() {
		return
	}
	u := s.universe
	s.constrain(f)
	if deep := u.expanded(&f); deep != f {
		s.constrain(deep)
	}
	// A bound on x/8 is a bound on x.
	for _, v := range f.Vars() {
		for i := range u.definitions[v].Rows {
			s.propagate(&u.definitions[v].Rows[i])
		}
	}
}

// AssumeZero narrows s to where f = 0.
func (s *State) AssumeZero(f linear.Form) {
	s.Assume(f)
	s.Assume(f.Neg())
}

// AssumeWithin narrows s to where f lies in r.
func (s *State) AssumeWithin(f linear.Form, r interval.Interval) {
	known := s.Box(&f)
	if r.Hi.Less(known.Hi) {
		s.Assume(f.Shift(r.Hi.Neg()))
	}
	if known.Lo.Less(r.Lo) {
		s.Assume(f.Neg().Shift(r.Lo))
	}
}

// AssumeNonZero narrows s to where f ≠ 0.
func (s *State) AssumeNonZero(f linear.Form) {
	if !f.Valid() || !s.Reachable() {
		return
	}
	r, one := s.Bound(f), interval.Of(1)
	switch {
	case r.Lo.Sign() == 0:
		s.Assume(f.Neg().Shift(one))
	case r.Hi.Sign() == 0:
		s.Assume(f.Shift(one))
	case f.Len() == 1 && r.Contains(interval.Int{}):
		v, k := f.Term(0)
		if hole := holeAt(f.Const.Mul(interval.Of(k)).Neg()); (k == 1 || k == -1) && hole != 0 {
			s.addHoles(v, hole)
		}
	}
}

func (s *State) addHoles(v linear.Var, more holes) {
	if r := s.refinement(v); r.holes|more != r.holes {
		r.holes |= more
		s.refined = s.refined.with(v, v, &r)
	}
}

// IsNews reports whether a + b ≤ c goes beyond the bounds and relations of s.
// Neither may be an alias.
func (s *State) IsNews(a, b octagon.Literal, c interval.Int) bool {
	return s.Reachable() && a.Var() != b.Var() && c.Less(s.relations.Max(a, b, (*client)(s)))
}

// Relate narrows s to where a + b ≤ c. Neither may be an alias.
func (s *State) Relate(a, b octagon.Literal, c interval.Int) {
	if s.IsNews(a, b, c) {
		s.relate(octagon.Relation{A: a, B: b, C: c})
	}
}

func (s *State) relate(r octagon.Relation) {
	if !s.Reachable() || s.universe.IntervalsOnly {
		return
	}
	s.universe.Steps += 4
	var satisfiable bool
	if s.relations, satisfiable = s.relations.Add(r, (*client)(s)); !satisfiable {
		*s = State{}
	}
}

func (s *State) tighten(a octagon.Literal, c interval.Int) {
	if s.Reachable() && !s.relations.Tighten(a, c, (*client)(s)) {
		*s = State{}
	}
}

// constrain records f ≤ 0 in each layer that can say something about it.
func (s *State) constrain(f linear.Form) {
	f = f.Reduced()
	s.propagate(&f)
	if f.Len() < 2 || !s.Reachable() || s.universe.IntervalsOnly {
		return
	}
	if a, b := literal(&f, 0), literal(&f, 1); f.Len() == 2 && weight(&f, 0) == weight(&f, 1) {
		s.relate(octagon.Relation{A: a, B: b, C: f.Const.Neg()})
		return
	}
	if s.Box(&f).Hi.Sign() > 0 {
		s.project(&f)
		s.remember(f)
	}
}

// propagate narrows the bounds of each variable to what f ≤ 0 allows.
func (s *State) propagate(f *linear.Form) {
	slack := s.Box(f).Lo.Neg()
	if slack.Sign() < 0 {
		*s = State{}
		return
	}
	var limits [linear.MaxTerms]interval.Int
	for i := range f.Len() {
		limits[i] = slack.FloorDiv(weight(f, i)).Sub((*client)(s).Greatest(literal(f, i).Neg()))
	}
	for i := range f.Len() {
		s.tighten(literal(f, i), limits[i])
	}
}

// project records what f ≤ 0 says about each pair of its variables.
func (s *State) project(f *linear.Form) {
	for i := range f.Len() {
		for j := range i {
			if !s.Reachable() || weight(f, i) != weight(f, j) {
				continue
			}
			a, b := literal(f, i), literal(f, j)
			slack := s.Box(f).Lo.Neg().FloorDiv(weight(f, i))
			s.Relate(a, b, slack.Sub((*client)(s).Greatest(a.Neg())).Sub((*client)(s).Greatest(b.Neg())))
		}
	}
}

// remember adds f ≤ 0 to the facts.
func (s *State) remember(f linear.Form) {
	if !s.Reachable() || slices.ContainsFunc(s.facts, func(g *linear.Form) bool { return implies(g, &f) }) {
		return
	}
	facts := make([]*linear.Form, 0, len(s.facts)+1)
	for _, g := range s.facts {
		if !implies(&f, g) && slices.ContainsFunc(g.Vars(), s.universe.IsLive) {
			facts = append(facts, g)
		}
	}
	if len(facts) == MaxFacts {
		facts, s.universe.Crowded = facts[1:], true
	}
	stored := f
	s.facts = append(facts, &stored)
}

// implies reports whether f ≤ 0 plainly implies g ≤ 0.
func implies(f, g *linear.Form) bool { return f.SameTerms(g) && !f.Const.Less(g.Const) }

// literal returns the i'th variable of f with the sign of its coefficient.
func literal(f *linear.Form, i int) octagon.Literal { return octagon.Signed(f.Term(i)) }

// weight returns the magnitude of the i'th coefficient of f.
func weight(f *linear.Form, i int) interval.Int {
	_, k := f.Term(i)
	return interval.Of(k).Abs()
}
