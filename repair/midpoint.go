package repair

// midpoint halves the distance between two values in place of their sum.
//
//	(lo+hi) / 2  →  lo + (hi-lo)/2
func midpoint(s *solver, e *Expr) []candidate {
	var id identity
	switch {
	case e.Op == Quo && e.Y.isLiteral(2):
		id = halfDistance
	case e.Op == Shr && e.Y.isLiteral(1):
		id = halfDistanceByShift
	default:
		return nil
	}
	// A third summand is the 1 of the upper midpoint, (lo+hi+1) / 2.
	list := s.summands(one, e.X)
	if len(list) != 2 && len(list) != 3 {
		return nil
	}
	a, b, c := list[0].base, list[1].base, number(0, e)
	if len(list) == 3 {
		c = list[2].base
	}
	if a.isConstant() || b.isConstant() {
		return nil
	}
	if s.holds(Binary(Ge, a, b)) {
		a, b = b, a
	}
	return []candidate{apply(id, a, b, c)}
}

// Division truncates towards zero, so both dividends must have one sign.
func halfDistance(a, b, c *Expr) lemma {
	total, distance, two := add(add(a, b), c), add(sub(b, a), c), number(2, a)
	return lemma{
		from: Binary(Quo, total, two),
		to:   add(a, quo(distance, two)),
		when: []*Expr{atLeast(total, 0), atLeast(distance, 0)},
	}
}

func halfDistanceByShift(a, b, c *Expr) lemma {
	return lemma{
		from: Binary(Shr, add(add(a, b), c), number(1, a)),
		to:   add(a, Binary(Shr, add(sub(b, a), c), number(1, a))),
	}
}

// halveSummands takes the mean of two values whose order is unknown.
//
//	(a+b) / 2  →  a/2 + b/2 + (a%2+b%2)/2
func halveSummands(_ *solver, e *Expr) []candidate {
	if e.Op != Quo || !e.Y.isLiteral(2) || e.X.Op != Add || e.X.X.isConstant() || e.X.Y.isConstant() {
		return nil
	}
	return []candidate{apply(sumOfHalves, e.X.X, e.X.Y, nil)}
}

func sumOfHalves(a, b, _ *Expr) lemma {
	two := number(2, a)
	return lemma{
		from: Binary(Quo, add(a, b), two),
		to:   add(add(quo(a, two), quo(b, two)), quo(add(rem(a, two), rem(b, two)), two)),
		when: []*Expr{atLeast(a, 0), atLeast(b, 0)},
	}
}

func atLeast(e *Expr, n int64) *Expr { return Binary(Ge, e, number(n, e)) }
