package probe

// This file is copied into instrumented programs. It shares no arithmetic
// with the analyzer, whose mistakes it must not repeat.

// An Exact is a 128-bit integer in two's complement.
// Magnitudes from 2^127 - 1 up are all held as that number.
type Exact struct {
	Hi int64
	Lo uint64
}

const (
	maxHi = 1<<63 - 1
	maxLo = 1<<64 - 1
)

func (x Exact) less(y Exact) bool { return x.Hi < y.Hi || x.Hi == y.Hi && x.Lo < y.Lo }

func (x Exact) negate() Exact { return Exact{^x.Hi, ^x.Lo}.add(Exact{0, 1}) }

func (x Exact) add(y Exact) Exact {
	sum := Exact{x.Hi + y.Hi, x.Lo + y.Lo}
	if sum.Lo < x.Lo {
		sum.Hi++
	}
	return sum
}

// magnitude is right for values of machine integers.
func (x Exact) magnitude() uint64 {
	if x.Hi < 0 {
		return -x.Lo
	}
	return x.Lo
}

func withSign(hi, lo uint64, negative bool) Exact {
	if hi > maxHi {
		hi, lo = maxHi, maxLo
	}
	if negative {
		return Exact{int64(hi), lo}.negate()
	}
	return Exact{int64(hi), lo}
}

// truncate returns x, which is not NaN, without its fraction.
func truncate(x float64) Exact {
	const word = 1 << 64
	magnitude := x
	if x < 0 {
		magnitude = -x
	}
	if magnitude >= word*(maxHi+1) {
		return withSign(maxLo, maxLo, x < 0)
	}
	hi := uint64(magnitude / word)
	return withSign(hi, uint64(magnitude-float64(hi)*word), x < 0)
}

// apply returns x op y, for values of machine integers.
func (x Exact) apply(op byte, y Exact) Exact {
	switch op {
	case '+':
		return x.add(y)
	case '-':
		return x.add(y.negate())
	case '*':
		hi, lo := multiply(x.magnitude(), y.magnitude())
		return withSign(hi, lo, x.Hi != y.Hi)
	}
	return withSign(0, x.magnitude()/y.magnitude(), x.Hi != y.Hi)
}

// shift returns x * 2^n, for a value of a machine integer.
func (x Exact) shift(n uint64) Exact {
	m, negative := x.magnitude(), x.Hi < 0
	switch {
	case m == 0:
		return Exact{}
	case n < 64:
		return withSign(m>>(64-n), m<<n, negative)
	case m<<(n-64)>>(n-64) == m:
		return withSign(m<<(n-64), 0, negative)
	}
	return withSign(maxLo, maxLo, negative)
}

func multiply(x, y uint64) (hi, lo uint64) {
	const half = 1<<32 - 1
	x0, x1, y0, y1 := x&half, x>>32, y&half, y>>32
	middle := x1*y0 + x0*y0>>32
	carry := middle&half + x0*y1
	return x1*y1 + middle>>32 + carry>>32, x * y
}
