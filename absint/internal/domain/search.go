package domain

import (
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/interval"
)

const (
	maxCandidates  = 40
	fewCandidates  = 12
	maxSearchDepth = 3
)

// A candidate is a form that is at least scale times the form being bounded.
type candidate struct {
	form  linear.Form
	scale interval.Int
	depth int
}

// Max bounds f from above, and stops looking once it has reached goal.
//
// It is a short breadth-first Fourier-Motzkin elimination. Each step trades a
// variable for what a definition, a fact or a relation says of it:
//
//	off + n       with n ≤ t and t = len - off, becomes
//	off + t       and then
//	len
func (s *State) Max(f linear.Form, goal interval.Int) interval.Int {
	return s.search(f, goal, maxCandidates)
}

func (s *State) search(f linear.Form, goal interval.Int, candidates int) interval.Int {
	if !s.Reachable() || !f.Valid() || f.Len() < 2 {
		return s.Box(&f).Hi
	}
	u := s.universe
	u.room = candidates
	u.queue = append(u.queue[:0], candidate{form: f, scale: interval.Of(1)})
	best := interval.Inf(1)
	for i := 0; i < len(u.queue) && goal.Less(best); i++ {
		u.Steps++
		c := &u.queue[i] // growing the queue leaves this copy of it intact
		best = best.Min(s.pairedMax(&c.form).FloorDiv(c.scale))
		if goal.Less(best) && c.depth < maxSearchDepth && c.form.Len() > 1 && len(u.queue) < u.room {
			s.branch(c)
		}
	}
	return best
}

// branch queues the candidates one step from c.
func (s *State) branch(c *candidate) {
	u, f := s.universe, &c.form
	if slices.ContainsFunc(f.Vars(), u.IsSum) {
		u.enqueue(c, u.expanded(f), 1)
	}
	for _, fact := range s.facts {
		if sharedTerms(f, fact) > 1 {
			for _, v := range f.Vars() {
				u.eliminate(c, fact, v)
			}
		}
	}
	for i, v := range f.Vars() {
		d := &u.definitions[v]
		if d.sum != nil {
			u.enqueue(c, f.Substitute(v, &d.sum.shallow), 1)
		}
		for j := range d.Rows {
			u.eliminate(c, &d.Rows[j], v)
		}
		a := literal(f, i)
		for b, limit := range s.relations.Neighbours(a) {
			if u.mayCancel(b.Neg(), f, v) {
				row := a.Form().Plus(b.Form()).Shift(limit.Neg())
				u.eliminate(c, &row, v)
			}
		}
	}
}

// Relatives yields literals that f may be close to: its own terms, those that
// would be left if its definitions cancelled, and those that facts tie it to.
func (s *State) Relatives(f *linear.Form) iter.Seq[octagon.Literal] {
	return func(yield func(octagon.Literal) bool) {
		u := s.universe
		// others yields the terms of g that f lacks.
		others := func(g *linear.Form, negated bool) bool {
			for i, v := range g.Vars() {
				a := literal(g, i)
				if negated {
					a = a.Neg()
				}
				if f.Coefficient(v) == 0 && !yield(a) {
					return false
				}
			}
			return true
		}
		for i := range f.Len() {
			if !yield(literal(f, i)) {
				return
			}
		}
		if deep := u.expanded(f); deep.Len() <= f.Len() && !others(&deep, false) {
			return
		}
		for _, fact := range s.facts {
			if sharedTerms(f, fact) > 1 && !others(fact, true) {
				return
			}
		}
		for i, v := range f.Vars() {
			for b := range s.relations.Neighbours(literal(f, i)) {
				if sum := u.definitions[b.Var()].sum; sum != nil && u.mayCancel(b.Neg(), f, v) && !others(&sum.shallow, b > 0) {
					return
				}
			}
		}
	}
}

// sharedTerms counts the variables that have the same sign in f and g.
func sharedTerms(f, g *linear.Form) (shared int) {
	for i := range f.Len() {
		if v, k := f.Term(i); sameSign(k, g.Coefficient(v)) {
			shared++
		}
	}
	return shared
}

func sameSign(a, b int64) bool { return a > 0 && b > 0 || a < 0 && b < 0 }

// mayCancel reports whether the definition of a could cancel a term of f other
// than v's. Only then is it worth trading v for a.
func (u *Universe) mayCancel(a octagon.Literal, f *linear.Form, v linear.Var) bool {
	cancels := func(g *linear.Form, negated bool) bool {
		for i := range f.Len() {
			w, k := f.Term(i)
			if c := g.Coefficient(w); w != v && c != 0 && sameSign(k, c) == negated {
				return true
			}
		}
		return false
	}
	d := &u.definitions[a.Var()]
	if d.sum != nil {
		return cancels(&d.sum.shallow, a < 0) || cancels(&d.sum.deep, a < 0)
	}
	for i := range d.Rows {
		row := &d.Rows[i]
		if !sameSign(int64(a), row.Coefficient(a.Var())) {
			continue
		}
		if rest := u.expanded(row); cancels(row, true) || cancels(&rest, true) {
			return true
		}
	}
	return false
}

// eliminate queues c less the multiple of row that cancels v. Since row ≤ 0,
// subtracting it can only raise the value.
func (u *Universe) eliminate(c *candidate, row *linear.Form, v linear.Var) {
	k, r := c.form.Coefficient(v), row.Coefficient(v)
	if sameSign(k, r) {
		k, r = linear.LowestTerms(k, r)
		negated := row.Neg()
		u.enqueue(c, linear.Combine(r, &c.form, k, &negated), r)
	}
}

func (u *Universe) enqueue(parent *candidate, f linear.Form, scale int64) {
	c := candidate{f, parent.scale.Mul(interval.Of(scale)), parent.depth + 1}
	if !f.Valid() || c.scale.IsInf() || len(u.queue) == u.room {
		return
	}
	for i := range u.queue {
		if old := &u.queue[i]; old.scale == c.scale && implies(&f, &old.form) {
			return
		}
	}
	u.queue = append(u.queue, c)
}
