package float

import (
	"math"
	"time"
)

// Functions of package math that are exact, or correctly rounded.
var (
	Abs         = unary(abs)
	Floor       = rising(math.Floor)
	Ceil        = rising(math.Ceil)
	Trunc       = rising(math.Trunc)
	Round       = rising(math.Round)
	RoundToEven = rising(math.RoundToEven)
	Sqrt        = unary(func(x Interval) Interval {
		return Interval{math.Sqrt(max(x.Lo, 0)), math.Sqrt(max(x.Hi, 0)), x.Lo < 0}
	})
	Mod      = &Op{mod}
	Copysign = unary(func(x Interval) Interval { return New(-x.magnitude(), x.magnitude()) })
)

// Functions of package math whose last bits differ between machines.
var (
	Pow   = &Op{pow}
	Pow10 = unary(func(n Interval) Interval { return pow(New(10, 10), n) })
	Exp   = unary(func(x Interval) Interval { return pow(New(math.E, math.E), x) })
	Exp2  = unary(func(x Interval) Interval { return pow(New(2, 2), x) })
	Log   = logarithm(math.E)
	Log2  = logarithm(2)
	Log10 = logarithm(10)
	Hypot = &Op{func(x, y Interval) Interval { return New(0, roughly(add(abs(x), abs(y))).Hi) }}
	Sin   = wave()
	Cos   = wave()
	Atan  = bounded(math.Pi / 2)
	Atan2 = bounded(math.Pi)
	Tanh  = bounded(1)
)

// Count returns the operation that counts the units in a time.Duration.
func Count(unit time.Duration) *Op {
	return unary(func(d Interval) Interval {
		return roughly(quo(d, New(float64(unit), float64(unit)))).Meet(d.Join(New(0, 0)))
	})
}

func abs(x Interval) Interval { return New(max(x.Lo, -x.Hi, 0), x.magnitude()) }

func rising(f func(float64) float64) *Op {
	return unary(func(x Interval) Interval { return New(f(x.Lo), f(x.Hi)) })
}

// mod bounds a remainder, which has the sign of x.
func mod(x, y Interval) Interval {
	limit := y.magnitude()
	if limit != inf {
		limit = math.Nextafter(limit, 0)
	}
	return Interval{max(min(x.Lo, 0), -limit), min(max(x.Hi, 0), limit), x.reachesInf() || y.Contains(0)}
}

// slack is far above the error of any implementation, relative to its result.
const slack = 0x1p-40

// roughly allows for that error, and as much again around zero.
func roughly(x Interval) Interval {
	return add(mul(x, New(1-slack, 1+slack)), New(-slack, slack))
}

func bounded(limit float64) *Op {
	return unary(func(Interval) Interval { return roughly(New(-limit, limit)) })
}

func wave() *Op {
	return unary(func(x Interval) Interval { return Interval{-1 - slack, 1 + slack, x.reachesInf()} })
}

func pow(x, y Interval) Interval {
	if y.Lo == y.Hi && math.Mod(y.Lo, 2) == 0 {
		x = abs(x)
	}
	if x.Lo < 0 || x.Lo == 0 && y.Lo < 0 { // Pow(-0, -1) is -Inf
		return All()
	}
	if x.Lo < minNormal && x.Hi != 0 {
		x = New(0, max(x.Hi, minNormal))
		if y.Lo < 0 {
			return New(0, inf)
		}
	}
	return corners(x, y, func(a, b float64) Interval {
		// Pow squares repeatedly, so its error grows with the exponent.
		// Close to overflow, some machines give up early.
		power, margin := math.Pow(a, b), 1+slack*(1+math.Abs(b))
		switch {
		case margin > 2 && (a >= 1) == (b > 0):
			return New(1-slack, inf)
		case margin > 2:
			return New(0, 1+slack)
		case power > 1/tiny:
			return New(1/tiny/2, inf)
		case power < tiny:
			return New(0, 2*tiny)
		}
		return New(power/margin, power*margin)
	})
}

// Below minNormal, the logarithm of some machines is far off.
const minNormal = 0x1p-1022

func logarithm(base float64) *Op {
	return unary(func(x Interval) Interval {
		log := func(a float64) float64 { return math.Log(max(a, minNormal)) / math.Log(base) }
		result := roughly(New(log(x.Lo), log(x.Hi)))
		switch {
		case x.Lo >= 1:
			result.Lo = max(result.Lo, 0)
		case x.Lo <= 0:
			result.Lo, result.NaN = -inf, x.Lo < 0
		case x.Lo < minNormal:
			result.Lo *= 2
		}
		return result
	})
}
