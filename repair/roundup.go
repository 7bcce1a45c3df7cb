package repair

// roundUp divides upwards without adding to the dividend.
//
//	(n + d - 1) / d  →  (n-1)/d + 1
//	(n + d - 1) / d  →  n/d + min(n%d, 1)
func roundUp(s *solver, e *Expr) []candidate {
	if e.Op != Quo && e.Op != Shr || !e.X.Op.isAdditive() {
		return nil
	}
	d := e.Y
	if e.Op == Shr {
		power, x := scaling(Binary(Shl, e.X, e.Y))
		if x == nil {
			return nil
		}
		d = Literal(power, e.Type)
	}
	dividend := s.summands(one, e.X)
	list := cancel(append(s.summands(minusOne, sub(d, number(1, e))), dividend...))
	if list = foldLiterals(list); len(list) >= len(dividend) {
		return nil
	}
	n := s.arrange(list, e.Type, whole)
	switch {
	case n == nil:
		return nil
	case e.Op == Shr:
		return []candidate{apply(ceilingByShift, n, e.Y, d), apply(ceilingByShiftAndRemainder, n, e.Y, d)}
	}
	return []candidate{apply(ceilingOfPositive, n, d, nil), apply(ceilingByRemainder, n, d, nil), apply(ceilingByClamp, n, d, nil)}
}

func roundedUp(n, d *Expr) *Expr { return Binary(Quo, sub(add(n, d), number(1, n)), d) }

func ceilingOfPositive(n, d, _ *Expr) lemma {
	return lemma{
		from: roundedUp(n, d),
		to:   add(quo(sub(n, number(1, n)), d), number(1, n)),
		when: []*Expr{atLeast(n, 1), atLeast(d, 0)},
	}
}

func ceilingByRemainder(n, d, _ *Expr) lemma {
	return lemma{
		from: roundedUp(n, d),
		to:   add(quo(n, d), Binary(Min, rem(n, d), number(1, n))),
		when: []*Expr{atLeast(n, 0), atLeast(d, 0)},
	}
}

// When d may be 1, intervals cannot show that ceilingByRemainder fits. They can for this.
func ceilingByClamp(n, d, _ *Expr) lemma {
	unit := number(1, n)
	return lemma{
		from: roundedUp(n, d),
		to:   add(quo(sub(Binary(Max, n, unit), unit), d), Binary(Min, n, unit)),
		when: []*Expr{atLeast(n, 0), atLeast(d, 0)},
	}
}

func ceilingByShift(n, count, power *Expr) lemma {
	unit := number(1, n)
	return lemma{
		from: Binary(Shr, sub(add(n, power), unit), count),
		to:   add(Binary(Shr, sub(n, unit), count), unit),
		when: []*Expr{Binary(Eq, power, Binary(Shl, unit, count))},
	}
}

func ceilingByShiftAndRemainder(n, count, power *Expr) lemma {
	l := ceilingByShift(n, count, power)
	l.to = add(Binary(Shr, n, count), Binary(Min, rem(n, power), number(1, n)))
	l.when = append(l.when, atLeast(n, 0))
	return l
}

// splitDividend divides the larger summand first. It covers every kind of rounding.
//
//	(n + k) / d  →  n/d + (n%d + k)/d
func splitDividend(s *solver, e *Expr) []candidate {
	if e.Op != Quo || e.X.Op != Add && e.X.Op != Sub {
		return nil
	}
	list := s.summands(one, e.X)
	largest := 0
	for i, t := range list {
		if s.rough(list[largest].base).Hi.Less(s.rough(t.base).Hi) {
			largest = i
		}
	}
	n := list[largest].base
	k := s.arrange(append(list[:largest], list[largest+1:]...), e.Type, whole)
	if k == nil {
		return nil
	}
	return []candidate{apply(quotientOfSum, n, k, e.Y)}
}

func quotientOfSum(n, k, d *Expr) lemma {
	return lemma{
		from: Binary(Quo, add(n, k), d),
		to:   add(quo(n, d), quo(add(rem(n, d), k), d)),
		when: []*Expr{atLeast(n, 0), atLeast(k, 0)},
	}
}
