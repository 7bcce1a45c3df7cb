// Package interval provides integers wider than any Go type, intervals of
// them, and the wrapping that turns both back into machine integers.
//
// Arithmetic is over the mathematical integers. Only [Type.Wrap] wraps.
package interval

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// An Int is an integer of magnitude below 2^127 - 1, or an infinity.
// A result too large to hold becomes the infinity of its sign.
// The zero value is 0, and == compares values.
type Int struct {
	hi int64 // two's complement
	lo uint64
}

// Inf returns the infinity that has the given sign.
func Inf(sign int) Int {
	if sign < 0 {
		return Int{math.MinInt64, 1}
	}
	return Int{math.MaxInt64, math.MaxUint64}
}

// Of returns n as an Int.
func Of(n int64) Int { return Int{n >> 63, uint64(n)} }

// FromBig returns n as an Int.
func FromBig(n *big.Int) Int {
	if n.BitLen() > 127 {
		return Inf(n.Sign())
	}
	abs := new(big.Int).Abs(n)
	lo := abs.Uint64()
	return signed(abs.Rsh(abs, 64).Uint64(), lo, n.Sign() < 0)
}

// Pow2 returns 2 to the power n.
func Pow2(n uint) Int { return Of(1).Lsh(n) }

// signed builds an Int from its magnitude and sign.
func signed(hi, lo uint64, negative bool) Int {
	x := Int{int64(hi), lo}
	if hi > math.MaxInt64 {
		x = Inf(1)
	}
	if negative {
		return x.Neg()
	}
	return x
}

// IsInf reports whether x is an infinity.
func (x Int) IsInf() bool { return x == Inf(1) || x == Inf(-1) }

// Int64 returns x and whether it fits in an int64.
func (x Int) Int64() (int64, bool) { return int64(x.lo), x.hi == int64(x.lo)>>63 }

// Big returns x, which must be finite, as a new big.Int.
func (x Int) Big() *big.Int {
	n := big.NewInt(x.hi)
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(x.lo))
}

// String returns x in decimal, or "+inf" or "-inf".
func (x Int) String() string {
	switch n, small := x.Int64(); {
	case small:
		return strconv.FormatInt(n, 10)
	case x == Inf(1):
		return "+inf"
	case x == Inf(-1):
		return "-inf"
	}
	return x.Big().String()
}

// Sign returns -1, 0 or +1.
func (x Int) Sign() int { return x.Cmp(Int{}) }

// Less reports whether x < y.
func (x Int) Less(y Int) bool { return x.hi < y.hi || x.hi == y.hi && x.lo < y.lo }

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x Int) Cmp(y Int) int {
	switch {
	case x == y:
		return 0
	case x.Less(y):
		return -1
	}
	return 1
}

// Min returns the lesser of x and y.
func (x Int) Min(y Int) Int {
	if y.Less(x) {
		return y
	}
	return x
}

// Max returns the greater of x and y.
func (x Int) Max(y Int) Int {
	if x.Less(y) {
		return y
	}
	return x
}

// Neg returns -x.
//
//overfix:wraps two's complement, limb by limb
func (x Int) Neg() Int {
	lo, borrow := bits.Sub64(0, x.lo, 0)
	return Int{-x.hi - int64(borrow), lo}
}

// Abs returns the magnitude of x.
func (x Int) Abs() Int {
	if x.hi < 0 {
		return x.Neg()
	}
	return x
}

// BitLen returns the number of bits in the magnitude of x.
func (x Int) BitLen() int {
	if x = x.Abs(); x.hi != 0 {
		return 64 + bits.Len64(uint64(x.hi))
	}
	return bits.Len64(x.lo)
}

// Add returns x + y. If both are infinite it returns x.
//
//overfix:wraps the test for large operands is an unsigned range check
func (x Int) Add(y Int) Int {
	const quarter = 1 << 62 // below it, nothing is infinite and no sum overflows
	if uint64(x.hi+quarter/2)|uint64(y.hi+quarter/2) >= quarter {
		return x.addLarge(y)
	}
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	return Int{x.hi + y.hi + int64(carry), lo}
}

func (x Int) addLarge(y Int) Int {
	switch {
	case x.IsInf():
		return x
	case y.IsInf():
		return y
	}
	return FromBig(new(big.Int).Add(x.Big(), y.Big()))
}

// Sub returns x - y. If both are infinite it returns x.
func (x Int) Sub(y Int) Int { return x.Add(y.Neg()) }

// Mul returns x * y. Zero times an infinity is zero.
func (x Int) Mul(y Int) Int {
	negative := x.hi^y.hi < 0
	x, y = x.Abs(), y.Abs()
	if y.hi != 0 {
		x, y = y, x
	}
	hi, lo := bits.Mul64(x.lo, y.lo)
	over, cross := bits.Mul64(uint64(x.hi), y.lo)
	hi, carry := bits.Add64(hi, cross, 0)
	if y.hi != 0 || over|carry != 0 {
		hi = math.MaxUint64
	}
	return signed(hi, lo, negative)
}

// Quo returns x / y, truncated as in Go. It panics if y is zero.
// An infinite x gives an infinity; otherwise an infinite y gives zero.
func (x Int) Quo(y Int) Int {
	negative := x.hi^y.hi < 0
	x, y = x.Abs(), y.Abs()
	switch {
	case x.IsInf() && y != Int{}:
		return signed(math.MaxUint64, 0, negative)
	case x.Less(y):
		return Int{}
	case y.hi == 0:
		lo, _ := bits.Div64(uint64(x.hi)%y.lo, x.lo, y.lo)
		return signed(uint64(x.hi)/y.lo, lo, negative)
	}
	// A divisor beyond 64 bits is no machine value, so this path is cold.
	return signed(0, new(big.Int).Quo(x.Big(), y.Big()).Uint64(), negative)
}

// FloorDiv returns x / y rounded down. It panics if y is zero.
func (x Int) FloorDiv(y Int) Int {
	if y == Of(1) {
		return x
	}
	q := x.Quo(y)
	if x.hi^y.hi < 0 && q.Mul(y) != x {
		return q.Sub(Of(1))
	}
	return q
}

// Lsh returns x * 2^n.
func (x Int) Lsh(n uint) Int {
	if x == (Int{}) {
		return x
	}
	if n > 127 || uint(x.BitLen())+n > 127 {
		return Inf(x.Sign())
	}
	if n >= 64 {
		return Int{int64(x.lo << (n - 64)), 0}
	}
	return Int{x.hi<<n | int64(x.lo>>(64-n)), x.lo << n}
}

// Rsh returns x / 2^n rounded down.
func (x Int) Rsh(n uint) Int {
	switch {
	case x.IsInf():
		return x
	case n >= 64:
		return Of(x.hi >> (n - 64))
	}
	return Int{x.hi >> n, x.lo>>n | uint64(x.hi)<<(64-n)}
}
