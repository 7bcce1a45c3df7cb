package float

import (
	"math"

	"github.com/overfix/overfix/absint/interval"
)

// The ordinal of a float is its place among all float64 values, counted from
// zero, with NaN after +Inf. Ordinals are integers that are ordered as their
// floats are, so the interpreter can join, widen and summarise floats with the
// code that it has for integers.

const (
	infOrdinal = 0x7ff << 52
	nanOrdinal = infOrdinal + 1
)

// Ordinal returns the ordinal of x.
func Ordinal(x float64) interval.Int {
	n := interval.Of(int64(math.Float64bits(x) & math.MaxInt64))
	switch {
	case math.IsNaN(x):
		return interval.Of(nanOrdinal)
	case x < 0:
		return n.Neg()
	}
	return n
}

// Ordinals bounds the ordinals of the members of a.
func (a Interval) Ordinals() interval.Interval {
	r := interval.Empty()
	if a.hasNumbers() {
		r = interval.Interval{Lo: Ordinal(a.Lo), Hi: Ordinal(a.Hi)}
	}
	if a.NaN {
		r = r.Join(interval.New(nanOrdinal, nanOrdinal))
	}
	return r
}

// OfOrdinals returns the values whose ordinals lie in r.
func OfOrdinals(r interval.Interval) Interval {
	a := Empty()
	if numbers := r.Meet(interval.New(-infOrdinal, infOrdinal)); !numbers.IsEmpty() {
		a = New(ofOrdinal(numbers.Lo), ofOrdinal(numbers.Hi))
	}
	a.NaN = r.Contains(interval.Of(nanOrdinal))
	return a
}

func ofOrdinal(n interval.Int) float64 {
	bits, _ := n.Abs().Int64()
	return math.Copysign(math.Float64frombits(uint64(bits&math.MaxInt64)), float64(n.Sign()))
}
