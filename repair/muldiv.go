package repair

// splitProduct scales the quotient and the remainder apart.
//
//	a*b/c  →  a/c*b + a%c*b/c
func splitProduct(_ *solver, e *Expr) []candidate {
	if e.Op != Quo || e.X.Op != Mul {
		return nil
	}
	a, b := e.X.X, e.X.Y
	if a.isConstant() {
		a, b = b, a
	}
	return []candidate{
		apply(exactDivisor, a, b, e.Y),
		apply(quotientOfProduct, a, b, e.Y),
		apply(quotientOfProduct, b, a, e.Y),
	}
}

// The summands have one sign, so truncating the second truncates their sum.
func quotientOfProduct(a, b, c *Expr) lemma {
	return lemma{
		from: Binary(Quo, mul(a, b), c),
		to:   add(mul(quo(a, c), b), quo(mul(rem(a, c), b), c)),
	}
}

// exactDivisor covers a change of units, such as n*1000/8000.
func exactDivisor(a, b, c *Expr) lemma {
	return lemma{
		from: Binary(Quo, mul(a, b), c),
		to:   quo(a, quo(c, b)),
		when: []*Expr{atLeast(b, 1), Binary(Eq, rem(c, b), number(0, a))},
	}
}
