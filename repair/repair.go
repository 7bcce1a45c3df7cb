// Package repair rewrites an integer expression that may overflow into one
// that cannot, and that has the same value over the integers.
//
// It implements the three algorithms of "Automatic Repair of Overflowing
// Expressions with Abstract Interpretation" by Francesco Logozzo and Matthieu
// Martel, searches on where they give up, and adds rules for widening,
// products, quotients and extrema. Rules only propose: a verifier checks
// every repair before it is returned.
//
// The package does not know what a program means. It will turn the overflow
// test a+b < a into b < 0; a caller must not ask it to.
package repair

import (
	"cmp"
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

// A Problem is an expression and what is known about its variables.
type Problem struct {
	Expr *Expr

	// Bounds returns an interval that holds the sum of the terms, over the
	// integers. It is asked about distinct variables of Expr.
	Bounds func([]Term) interval.Interval

	// Accept, if not nil, may refuse a repair of Expr or of a part of it,
	// so that another is tried.
	Accept func(original, repaired *Expr) bool

	// Budget limits the steps of the searches. Zero selects a default
	// that is spent in some tens of milliseconds.
	Budget int
}

// Range bounds the value of p.Expr over the integers, as if nothing wrapped.
func (p Problem) Range() interval.Interval { return newKnowledge(p.Bounds).bound(p.Expr) }

const (
	defaultBudget = 500_000
	maxSize       = 2500 // of an expression, in nodes
)

// An Outcome says how the search for a repair ended.
type Outcome uint8

const (
	Repaired   Outcome = iota + 1
	Impossible         // the rules and the bounds admit no repair that was accepted
	Exhausted          // the search was cut short, so a repair may exist
)

// A Repair is an expression in which no step can overflow.
type Repair struct {
	Expr *Expr

	// Transient reports that the original computes the same result even when
	// it wraps, as a sum whose total fits does in any order.
	Transient bool
}

// Solve returns the repairs of p.Expr, best first.
// An expression that cannot overflow is its own repair.
func Solve(p Problem) ([]Repair, Outcome) {
	if p.Expr.size() > maxSize {
		return nil, Exhausted
	}
	s := &solver{knowledge: newKnowledge(p.Bounds), accept: p.Accept, steps: cmp.Or(p.Budget, defaultBudget)}
	if s.safe(p.Expr) {
		return []Repair{{p.Expr, true}}, Repaired
	}
	var repairs []Repair
	for _, c := range s.repairs(p.Expr, true) {
		repairs = append(repairs, Repair{c.expr, !c.changesResults})
	}
	switch {
	case len(repairs) > 0:
		return repairs, Repaired
	case s.cutShort:
		return nil, Exhausted
	}
	return nil, Impossible
}

// A rule proposes rewrites of an unsafe expression, best first.
type rule struct {
	propose func(*solver, *Expr) []candidate

	// A last resort is hard to read, so it is no alternative to another repair.
	lastResort bool
}

// rules are in order of preference.
var rules = []rule{
	{propose: absorbOne},
	{propose: reorderSum(whole)},
	{propose: moveTerms(whole)},
	{propose: factor},
	{propose: reorderSum(small), lastResort: true},
	{propose: moveTerms(small), lastResort: true},
	{propose: midpoint},
	{propose: widen},
	{propose: divideLimit},
	{propose: roundUp},
	{propose: splitProduct},
	{propose: clampSummand},
	{propose: compareInTwoSteps, lastResort: true},
	{propose: useSignBit, lastResort: true},
	{propose: halveSummands, lastResort: true},
	{propose: splitDividend, lastResort: true},
	{propose: reorderSum(large), lastResort: true},
	{propose: moveTerms(large), lastResort: true},
}

// A candidate is a rewrite that awaits the verifier.
type candidate struct {
	expr           *Expr
	lemmas         []lemma // what it takes besides algebra, innermost first
	changesResults bool
}

// after returns c as the sequel of an earlier rewrite.
func (c candidate) after(earlier candidate) candidate {
	return candidate{c.expr, slices.Concat(earlier.lemmas, c.lemmas), earlier.changesResults || c.changesResults}
}

// apply proposes the right side of an identity.
func apply(id identity, a, b, c *Expr) candidate {
	l := id(a, b, c)
	return candidate{l.to, []lemma{l}, true}
}

type solver struct {
	*knowledge
	accept   func(original, repaired *Expr) bool
	steps    int // left to the searches
	cutShort bool
}

// spend takes n steps from the budget and reports whether it had them.
func (s *solver) spend(n int) bool {
	if s.steps < n {
		s.steps, s.cutShort = 0, true
		return false
	}
	s.steps -= n
	return true
}

// repairs returns the best repair of e, or the best of each rule.
func (s *solver) repairs(e *Expr, all bool) []candidate {
	inner := s.repairOperands(e)
	if s.safe(inner.expr) && s.admits(e, inner) {
		return []candidate{inner}
	}
	var found []candidate
	for _, r := range rules {
		if len(found) > 0 && (r.lastResort || !all) {
			continue
		}
		for _, c := range r.propose(s, inner.expr) {
			if c = c.after(inner); s.admits(e, c) {
				if !slices.ContainsFunc(found, func(d candidate) bool { return equal(c.expr, d.expr) }) {
					found = append(found, c)
				}
				break
			}
		}
	}
	return found
}

func (s *solver) admits(e *Expr, c candidate) bool {
	return c.expr != nil && verify(s.knowledge, e, c.expr, c.lemmas) && (s.accept == nil || s.accept(e, c.expr))
}

// repairOperands repairs those operands of e that can be repaired alone.
// The operands of a sum are its summands.
func (s *solver) repairOperands(e *Expr) candidate {
	var result candidate
	operand := func(x *Expr) *Expr {
		var c candidate
		if s.safe(x) {
			return x
		} else if e.Op.isAdditive() && x.Op.isAdditive() {
			c = s.repairOperands(x)
		} else if found := s.repairs(x, false); len(found) > 0 {
			c = found[0]
		} else {
			return x
		}
		result = c.after(result)
		return c.expr
	}
	x := operand(e.X)
	y := operand(e.Y)
	result.expr = e.with(x, y)
	return result
}

// rearranged proposes a rewrite of e by the laws of + - and *. Those hold for
// wrapped values too, so results change only if something else sees one.
func (s *solver) rearranged(e, repaired *Expr) []candidate {
	if repaired == nil {
		return nil
	}
	observes := func(part *Expr) bool {
		switch part.Op {
		case Neg, Add, Sub, Mul, Eq, Ne:
			return false
		}
		return !s.safe(part)
	}
	return []candidate{{expr: repaired, changesResults: e.contains(observes)}}
}
