package repair

import "slices"

// maxFactored limits the summands among which common factors are sought.
const maxFactored = 8

// factor takes a common factor out of the products of a sum.
//
//	a*c - b*c  →  (a-b) * c
func factor(s *solver, e *Expr) []candidate {
	if !e.Op.isAdditive() {
		return nil
	}
	list := s.summands(one, e)
	if len(list) > maxFactored {
		return nil
	}
	var found []candidate
	for i, t := range list {
		for _, pair := range t.factors() {
			found = append(found, s.rearranged(e, s.takeOut(pair[1], list, i))...)
		}
	}
	return found
}

// factors lists the ways to write the magnitude of t as a product of two.
func (t summand) factors() [][2]*Expr {
	switch {
	case t.coefficient.Abs() != one:
		k := Literal(t.coefficient.Abs(), t.base.Type)
		if t.written != nil {
			if k = t.written.X; k == t.base {
				k = t.written.Y
			}
		}
		return [][2]*Expr{{t.base, k}, {k, t.base}}
	case t.base.Op == Mul:
		return [][2]*Expr{{t.base.X, t.base.Y}, {t.base.Y, t.base.X}}
	}
	return nil
}

// takeOut factors common out of list[first] and the summands after it.
func (s *solver) takeOut(common *Expr, list []summand, first int) *Expr {
	var inside []summand
	outside := slices.Clone(list[:first])
	for _, t := range list[first:] {
		pairs := append(t.factors(), [2]*Expr{number(1, common), t.base})
		if t.coefficient.Abs() != one {
			pairs = t.factors()
		}
		i := slices.IndexFunc(pairs, func(pair [2]*Expr) bool { return equal(pair[1], common) })
		switch {
		case i < 0:
			outside = append(outside, t)
		case t.coefficient.Sign() < 0:
			inside = append(inside, s.summands(minusOne, pairs[i][0])...)
		default:
			inside = append(inside, s.summands(one, pairs[i][0])...)
		}
	}
	if len(list)-len(outside) < 2 {
		return nil
	}
	rest := s.arrange(inside, common.Type, whole)
	if rest == nil || rest.isLiteral(0) {
		return nil
	}
	product := summand{coefficient: one, base: mul(rest, common)}
	return s.arrange(slices.Insert(outside, first, product), common.Type, whole)
}
