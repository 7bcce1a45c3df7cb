package interval

// Bit operations read a negative integer as an endless two's complement,
// which agrees with Go for every signed type.

// Not bounds -x - 1, the complement of x. For an unsigned type, wrap it.
func (a Interval) Not() Interval { return a.Neg().Sub(New(1, 1)) }

// And bounds x & y.
func (a Interval) And(b Interval) Interval {
	if a.IsPoint() && b.IsPoint() {
		return Point(Int{a.Lo.hi & b.Lo.hi, a.Lo.lo & b.Lo.lo})
	}
	aPlus, aMinus := a.splitBySign()
	bPlus, bMinus := b.splitBySign()
	return andNatural(aPlus, bPlus).
		Join(clearNatural(aPlus, bMinus)).
		Join(clearNatural(bPlus, aMinus)).
		Join(orNatural(aMinus, bMinus).Not())
}

// Or bounds x | y.
func (a Interval) Or(b Interval) Interval { return a.Not().And(b.Not()).Not() }

// Xor bounds x ^ y.
func (a Interval) Xor(b Interval) Interval {
	if a.IsPoint() && b.IsPoint() {
		return Point(Int{a.Lo.hi ^ b.Lo.hi, a.Lo.lo ^ b.Lo.lo})
	}
	aPlus, aMinus := a.splitBySign()
	bPlus, bMinus := b.splitBySign()
	alike := xorNatural(aPlus, bPlus).Join(xorNatural(aMinus, bMinus))
	return alike.Join(xorNatural(aPlus, bMinus).Join(xorNatural(aMinus, bPlus)).Not())
}

// splitBySign returns the non-negative members of a and the complements of
// its negative members, so that both parts are natural numbers.
func (a Interval) splitBySign() (plus, complemented Interval) {
	return a.atLeast(0), a.atMost(-1).Not()
}

func andNatural(a, b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	return Interval{Int{}, a.Hi.Min(b.Hi)}
}

// clearNatural bounds x &^ y.
func clearNatural(a, b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	return Interval{a.Lo.Sub(b.Hi).Max(Int{}), a.Hi}
}

func orNatural(a, b Interval) Interval {
	return xorNatural(a, b).Meet(Interval{a.Lo.Max(b.Lo), Inf(1)})
}

func xorNatural(a, b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	allOnes := Pow2(uint(a.Hi.Max(b.Hi).BitLen())).Sub(Of(1))
	return Interval{Int{}, allOnes.Min(a.Hi.Add(b.Hi))}
}
