// Package float provides intervals of floating-point numbers, and the
// operations on them, rounded outward.
package float

import (
	"math"
	"math/big"

	"github.com/overfix/overfix/absint/interval"
)

// An Interval holds the numbers from Lo to Hi, infinities included, and
// perhaps NaN. It does not tell 0 from -0. It has no number if Lo exceeds Hi.
type Interval struct {
	Lo, Hi float64
	NaN    bool
}

var inf = math.Inf(1)

// New returns the numbers from lo to hi.
func New(lo, hi float64) Interval { return Interval{Lo: lo, Hi: hi} }

// All returns the interval of all values.
func All() Interval { return Interval{-inf, inf, true} }

// Empty returns the interval that holds nothing.
func Empty() Interval { return New(inf, -inf) }

// Contains reports whether a holds x.
func (a Interval) Contains(x float64) bool { return a.Lo <= x && x <= a.Hi || a.NaN && math.IsNaN(x) }

func (a Interval) hasNumbers() bool { return a.Lo <= a.Hi }

func (a Interval) magnitude() float64 { return max(-a.Lo, a.Hi) }

func (a Interval) reachesInf() bool { return a.magnitude() == inf }

// Join returns the least interval that holds both a and b.
func (a Interval) Join(b Interval) Interval {
	return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi), a.NaN || b.NaN}
}

// Meet returns the intersection of a and b.
func (a Interval) Meet(b Interval) Interval {
	met := Interval{max(a.Lo, b.Lo), min(a.Hi, b.Hi), a.NaN && b.NaN}
	if !met.hasNumbers() {
		met.Lo, met.Hi = inf, -inf
	}
	return met
}

// A Precision is the size of a floating-point type: 32 or 64.
type Precision uint8

// Next returns the value of precision p that follows x, which is one, on the
// way to the infinity that has the given sign.
func (p Precision) Next(x float64, sign int) float64 {
	if p == 32 {
		return float64(math.Nextafter32(float32(x), float32(math.Inf(sign))))
	}
	return math.Nextafter(x, math.Inf(sign))
}

// round returns x if it has precision p, or else its neighbour on one side.
func (p Precision) round(x float64, sign int) float64 {
	if p != 32 || math.IsInf(x, 0) {
		return x
	}
	nearest := float64(float32(min(max(x, -math.MaxFloat32), math.MaxFloat32)))
	if sign < 0 && nearest > x || sign > 0 && nearest < x {
		return p.Next(nearest, sign)
	}
	return nearest
}

// Outward bounds what the members of a may be rounded to in precision p.
func (p Precision) Outward(a Interval) Interval {
	return Interval{p.round(a.Lo, -1), p.round(a.Hi, 1), a.NaN}
}

// Inward bounds the members of a that have precision p.
func (p Precision) Inward(a Interval) Interval {
	return a.Meet(Interval{p.round(a.Lo, 1), p.round(a.Hi, -1), true})
}

// Unrounded bounds the numbers that precision p may round to a member of a,
// as the operand of a sum. What was rounded to zero counts as zero: it shows
// only in a sum with a denormal, which must therefore be widened too.
func (p Precision) Unrounded(a Interval) Interval {
	if a.hasNumbers() && a.Lo != 0 {
		a.Lo = p.Next(a.Lo, -1)
	}
	if a.hasNumbers() && a.Hi != 0 {
		a.Hi = p.Next(a.Hi, 1)
	}
	return a
}

// OfIntegers bounds what the integers in r may be converted to.
func OfIntegers(r interval.Interval) Interval {
	if r.IsEmpty() {
		return Empty()
	}
	return New(ofInteger(r.Lo, -1), ofInteger(r.Hi, 1))
}

func ofInteger(n interval.Int, sign int) float64 {
	if small, ok := n.Int64(); ok && n.BitLen() <= 53 {
		return float64(small)
	}
	if n.IsInf() {
		return math.Inf(sign)
	}
	x, accuracy := n.Big().Float64()
	if sign < 0 && accuracy == big.Above || sign > 0 && accuracy == big.Below {
		return math.Nextafter(x, math.Inf(sign))
	}
	return x
}

// Truncated bounds the members of a without their fractions.
// NaN may become any integer.
func (a Interval) Truncated() interval.Interval { return a.integers(math.Trunc, math.Trunc) }

// Enclosure returns the integers between which the members of a lie.
func (a Interval) Enclosure() interval.Interval { return a.integers(math.Floor, math.Ceil) }

func (a Interval) integers(down, up func(float64) float64) interval.Interval {
	switch {
	case a.NaN:
		return interval.All()
	case !a.hasNumbers():
		return interval.Empty()
	}
	return interval.Point(toInteger(down(a.Lo))).Join(interval.Point(toInteger(up(a.Hi))))
}

func toInteger(whole float64) interval.Int {
	n, _ := big.NewFloat(min(max(whole, -0x1p127), 0x1p127)).Int(nil)
	return interval.FromBig(n)
}
