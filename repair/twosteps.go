package repair

import "slices"

// compareInTwoSteps holds one summand against the limit, and the other against
// what that leaves. The first test shows that the subtraction cannot wrap.
//
//	off+n > size    →  off > size || n > size-off
//	off+n <= size   →  off <= size && n <= size-off
//	size-off >= n   →  off <= size && n <= size-off
func compareInTwoSteps(s *solver, e *Expr) []candidate {
	if !e.Op.isOrdering() {
		return nil
	}
	var added, subtracted []summand
	for _, t := range foldLiterals(difference(e, s.summands)) {
		if t.coefficient.Sign() > 0 {
			added = append(added, t)
		} else {
			subtracted = append(subtracted, t)
		}
	}
	op := e.Op
	if len(added) == 1 {
		op, added, subtracted = op.mirror(), subtracted, added
	}
	if len(added) != 2 || len(subtracted) != 1 {
		return nil
	}
	a, b, limit := added[0].magnitude(), added[1].magnitude(), subtracted[0].magnitude()
	// The limit is written twice, and so is one summand.
	if slices.ContainsFunc([]*Expr{a, b, limit}, isCompound) {
		return nil
	}
	if b.isConstant() {
		a, b = b, a
	}
	return []candidate{apply(twoSteps(op), a, b, limit), apply(twoSteps(op), b, a, limit)}
}

func isCompound(e *Expr) bool {
	return e.contains(func(part *Expr) bool { return part.X != nil && part.Op != Conv })
}

func twoSteps(op Op) identity {
	return func(a, b, limit *Expr) lemma {
		link, first := Or, Binary(Gt, a, limit)
		if op == Lt || op == Le {
			link, first = And, Binary(Le, a, limit)
		}
		second := Binary(op, b, sub(limit, a))
		if a.isConstant() {
			first = mirrored(first)
		} else if b.isConstant() {
			second = mirrored(second)
		}
		return lemma{
			from: Binary(op, add(a, b), limit),
			to:   Binary(link, first, second),
			when: []*Expr{atLeast(b, 0)},
		}
	}
}
