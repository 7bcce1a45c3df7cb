package repair

import "slices"

// absorbOne trades a 1 for the strictness of a comparison.
//
//	i+1 <= n  →  i < n
//	i-1 < n   →  i <= n
func absorbOne(s *solver, e *Expr) []candidate {
	if !e.Op.isOrdering() {
		return nil
	}
	list := difference(e, s.summands)
	i := slices.IndexFunc(list, func(t summand) bool { return t.base.isLiteral(1) })
	if i < 0 {
		return nil
	}
	var op Op
	switch added := list[i].coefficient == one; {
	case added && e.Op == Le:
		op = Lt
	case added && e.Op == Gt:
		op = Ge
	case !added && e.Op == Lt:
		op = Le
	case !added && e.Op == Ge:
		op = Gt
	default:
		return nil
	}
	return s.rearranged(e, s.deal(op, slices.Delete(list, i, i+1), e.Type, whole))
}
