package repair

import "slices"

// cancelTerms drops what is both added and subtracted.
//
//	a + b - a  →  b
func cancelTerms(s *solver, e *Expr) []candidate {
	switch {
	case e.Op.isAdditive():
		if list, ok := cancel(s.summands(one, e)); ok {
			return s.rearranged(e, s.arrange(list, e.Type, whole))
		}
	case e.Op.isComparison():
		if list, ok := cancel(s.difference(e)); ok {
			return s.rearranged(e, s.deal(e.Op, list, e.Type, whole))
		}
	}
	return nil
}

// cancel joins the summands that have one base and opposite signs,
// and reports whether there were any.
func cancel(list []summand) (joined []summand, cancelled bool) {
	for _, t := range list {
		i := slices.IndexFunc(joined, func(u summand) bool {
			return equal(t.base, u.base) && t.coefficient.Sign() != u.coefficient.Sign()
		})
		if i < 0 {
			joined = append(joined, t)
			continue
		}
		cancelled = true
		joined[i].coefficient, joined[i].written = joined[i].coefficient.Add(t.coefficient), nil
		if joined[i].coefficient.Sign() == 0 {
			joined = slices.Delete(joined, i, i+1)
		}
	}
	return joined, cancelled
}
