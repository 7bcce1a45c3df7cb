package interval

// An Interval is the set of integers from Lo to Hi, both included.
// It is empty when Lo exceeds Hi. An infinite bound means no bound.
//
// Each operation returns an interval that holds its result for every choice
// of operands on which Go would not panic.
type Interval struct{ Lo, Hi Int }

// New returns the interval from lo to hi.
func New(lo, hi int64) Interval { return Interval{Of(lo), Of(hi)} }

// Point returns the interval that holds only x.
func Point(x Int) Interval { return outward(x, x) }

// All returns the interval of all integers.
func All() Interval { return Interval{Inf(-1), Inf(1)} }

// Empty returns the interval that holds nothing.
func Empty() Interval { return Interval{Inf(1), Inf(-1)} }

// outward builds an interval from bounds that may have saturated. A bound
// that saturated inward is pulled back, so that no value is lost.
func outward(lo, hi Int) Interval {
	if lo == Inf(1) {
		lo.lo-- //overfix:ignore the low word of Inf(1) is all ones
	}
	if hi == Inf(-1) {
		hi.lo++
	}
	return Interval{lo, hi}
}

// String returns "[lo, hi]", or "[]" for an empty interval.
func (a Interval) String() string {
	if a.IsEmpty() {
		return "[]"
	}
	return "[" + a.Lo.String() + ", " + a.Hi.String() + "]"
}

// IsEmpty reports whether a holds nothing.
func (a Interval) IsEmpty() bool { return a.Hi.Less(a.Lo) }

// IsPoint reports whether a holds exactly one integer.
func (a Interval) IsPoint() bool { return a.Lo == a.Hi }

// Contains reports whether a holds x.
func (a Interval) Contains(x Int) bool { return !x.Less(a.Lo) && !a.Hi.Less(x) }

// Within reports whether a is a subset of b.
func (a Interval) Within(b Interval) bool {
	return !a.Lo.Less(b.Lo) && !b.Hi.Less(a.Hi) || a.IsEmpty()
}

// Magnitude returns the distance from zero of the furthest member of a.
func (a Interval) Magnitude() Int { return a.Lo.Abs().Max(a.Hi.Abs()) }

// Join returns the least interval that holds both a and b.
func (a Interval) Join(b Interval) Interval {
	switch {
	case a.IsEmpty():
		return b
	case b.IsEmpty():
		return a
	}
	return Interval{a.Lo.Min(b.Lo), a.Hi.Max(b.Hi)}
}

// Meet returns the intersection of a and b.
func (a Interval) Meet(b Interval) Interval {
	return Interval{a.Lo.Max(b.Lo), a.Hi.Min(b.Hi)}
}

// atLeast returns the members of a from n up.
func (a Interval) atLeast(n int64) Interval { return Interval{a.Lo.Max(Of(n)), a.Hi} }

// atMost returns the members of a up to n.
func (a Interval) atMost(n int64) Interval { return Interval{a.Lo, a.Hi.Min(Of(n))} }

// Neg bounds -x.
func (a Interval) Neg() Interval { return Interval{a.Hi.Neg(), a.Lo.Neg()} }

// Add bounds x + y.
func (a Interval) Add(b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	return outward(a.Lo.Add(b.Lo), a.Hi.Add(b.Hi))
}

// Sub bounds x - y.
func (a Interval) Sub(b Interval) Interval { return a.Add(b.Neg()) }

// Mul bounds x * y.
func (a Interval) Mul(b Interval) Interval { return corners(a, b, Int.Mul) }

// corners bounds f, which must be monotone in each argument over a and b.
func corners(a, b Interval, f func(x, y Int) Int) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	p, q := f(a.Lo, b.Lo), f(a.Hi, b.Lo)
	lo, hi := p.Min(q), p.Max(q)
	if !b.IsPoint() {
		p, q = f(a.Lo, b.Hi), f(a.Hi, b.Hi)
		lo, hi = lo.Min(p).Min(q), hi.Max(p).Max(q)
	}
	return outward(lo, hi)
}

// Quo bounds the truncated quotient x / y.
func (a Interval) Quo(b Interval) Interval {
	return corners(a, b.atLeast(1), Int.Quo).Join(corners(a, b.atMost(-1), Int.Quo))
}

// Rem bounds x % y, which has the sign of x.
func (a Interval) Rem(b Interval) Interval {
	q := a.Quo(b)
	if q.IsEmpty() {
		return q
	}
	limit := b.Magnitude().Sub(Of(1))
	r := Interval{a.Lo.Min(Int{}).Max(limit.Neg()), a.Hi.Max(Int{}).Min(limit)}
	if q.IsPoint() {
		return r.Meet(a.Sub(q.Mul(b)))
	}
	return r
}

// Lsh bounds x << y.
func (a Interval) Lsh(b Interval) Interval {
	return corners(a, b.atLeast(0), func(x, y Int) Int { return x.Lsh(shiftCount(y)) })
}

// Rsh bounds x >> y.
func (a Interval) Rsh(b Interval) Interval {
	return corners(a, b.atLeast(0), func(x, y Int) Int { return x.Rsh(shiftCount(y)) })
}

// shiftCount caps n at the count beyond which no Int changes further.
func shiftCount(n Int) uint { return uint(n.Min(Of(128)).lo) }

// Min bounds min(x, y).
func (a Interval) Min(b Interval) Interval { return corners(a, b, Int.Min) }

// Max bounds max(x, y).
func (a Interval) Max(b Interval) Interval { return corners(a, b, Int.Max) }
