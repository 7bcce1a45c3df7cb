package float

import "math"

// An Op is an operation on one or two floats. Equal operands give equal results.
type Op struct {
	// bound gets operands that have numbers, and need not pass on their NaN.
	bound func(x, y Interval) Interval
}

// Apply bounds the exact result of op, and that result rounded to a float64.
// An operation on one float ignores y, which must not be empty.
func (op *Op) Apply(x, y Interval) Interval {
	nan := x.NaN || y.NaN
	for _, operand := range [...]*Interval{&x, &y} {
		switch {
		case operand.hasNumbers():
		case operand.NaN: // which need not give NaN, as in Pow(NaN, 0)
			*operand = All()
		default:
			return Empty()
		}
	}
	result := op.bound(x, y)
	result.NaN = result.NaN || nan
	return result
}

// The operators, the builtins, and conversion between precisions.
var (
	Add     = &Op{add}
	Sub     = &Op{func(x, y Interval) Interval { return add(x, neg(y)) }}
	Mul     = &Op{mul}
	Quo     = &Op{quo}
	Neg     = unary(neg)
	Min     = &Op{func(x, y Interval) Interval { return New(min(x.Lo, y.Lo), min(x.Hi, y.Hi)) }}
	Max     = &Op{func(x, y Interval) Interval { return New(max(x.Lo, y.Lo), max(x.Hi, y.Hi)) }}
	Convert = unary(func(x Interval) Interval { return x })
)

func unary(bound func(Interval) Interval) *Op {
	return &Op{func(x, _ Interval) Interval { return bound(x) }}
}

func neg(x Interval) Interval { return New(-x.Hi, -x.Lo) }

func add(x, y Interval) Interval {
	return corners(x, y, func(a, b float64) Interval {
		sum := a + b
		if math.Abs(a) < math.Abs(b) {
			a, b = b, a
		}
		return around(sum, b-(sum-a))
	})
}

func mul(x, y Interval) Interval {
	product := corners(x, y, func(a, b float64) Interval {
		product := float64(a * b)
		switch {
		case a == 0 || b == 0: // an infinite factor gives NaN, but its neighbours give zero
			return New(0, 0)
		case math.Abs(product) < tiny:
			return underflowed(a, b)
		}
		return around(product, math.FMA(a, b, -product))
	})
	product.NaN = x.Contains(0) && y.reachesInf() || y.Contains(0) && x.reachesInf()
	return product
}

func quo(x, y Interval) Interval {
	if y.Contains(0) { // of either sign
		return Interval{-inf, inf, x.Contains(0) || x.reachesInf() && y.reachesInf()}
	}
	return corners(x, y, func(a, b float64) Interval {
		quotient := a / b
		switch {
		case a == 0:
			return New(0, 0)
		case math.Abs(quotient) < tiny:
			return underflowed(a, b)
		case math.Abs(a) < tiny:
			return around(quotient, math.NaN())
		}
		return around(quotient, math.Copysign(1, b)*math.FMA(-quotient, b, a))
	})
}

// Below tiny, the error of a rounding may itself be lost to underflow.
const tiny = 0x1p-900

// underflowed bounds a product or quotient of a and b that is below tiny.
func underflowed(a, b float64) Interval {
	if (a < 0) == (b < 0) {
		return New(0, tiny)
	}
	return New(-tiny, 0)
}

// around bounds a result that was rounded to nearest, given the sign of what
// was lost, or NaN if that is not known.
func around(nearest, lost float64) Interval {
	if math.IsNaN(nearest) {
		return All()
	}
	a := New(nearest, nearest)
	if !(lost >= 0) {
		a.Lo = math.Nextafter(nearest, -inf)
	}
	if !(lost <= 0) {
		a.Hi = math.Nextafter(nearest, inf)
	}
	return a
}

// corners bounds f, which must be monotone in each argument over x and y.
func corners(x, y Interval, f func(a, b float64) Interval) Interval {
	return f(x.Lo, y.Lo).Join(f(x.Lo, y.Hi)).Join(f(x.Hi, y.Lo)).Join(f(x.Hi, y.Hi))
}
