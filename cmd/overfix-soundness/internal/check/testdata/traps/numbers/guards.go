package numbers

import "math/bits"

// Each exact guard here is run on all 8-bit values beside one that is nearly
// exact, so that a range which is too tight shows as well as a false proof.

func SignedProducts(a, b int8) {
	if !(b > 0 && (a > 127/b || a < -128/b) || b < -1 && (a < 127/b || a > -128/b) || b == -1 && a == -128) {
		_ = a * b
	}
}

func ProductWithoutMinusOne(a, b int8) {
	if !(b > 0 && (a > 127/b || a < -128/b) || b < -1 && (a < 127/b || a > -128/b)) {
		_ = a * b // wraps
	}
}

func ProductWithASignMissing(a, b int8) {
	if !(a > 0 && b > 0 && a > 127/b || a > 0 && b < 0 && b < -128/a || a < 0 && b < 0 && a < 127/b) {
		_ = a * b // wraps
	}
}

func WiderType(a, b int8) {
	if p := int16(a) * int16(b); p >= -128 && p <= 127 {
		_ = a * b
		_ = a * b * 2 // wraps
	}
	if int16(a)*int16(b) <= 127 {
		_ = a * b // wraps
	}
}

func ConversionChangesTheOperand(a, b int8) {
	if uint16(uint8(a))*uint16(uint8(b)) <= 255 { // wraps
		_ = a * b // wraps
	}
	if int16(int8(int16(a)*3))*int16(b) == 2 { // wraps
		_ = a * 3 * b // wraps
	}
}

func TwinThatWraps(a, b uint8) {
	if a*b <= 100 { // wraps
		_ = uint8(uint32(a) * uint32(b)) // wraps
	}
}

func TwinOnOnePath(a, b uint8) {
	if a&1 == 0 && uint16(a)*uint16(b) > 255 {
		return
	}
	_ = a * b // wraps
}

func TwinOfTheLastTrip(a, b uint8) {
	for i := range 2 {
		if i == 0 && uint16(a)*uint16(b) > 255 {
			return
		}
		_ = a * b // wraps
		a = 255
	}
}

func DoubleWords(x, y uint8) {
	a, b := uint32(x)<<24, uint32(y)
	if hi, _ := bits.Mul32(a, b); hi == 0 {
		_ = a * b
		_ = int32(a) * int32(b) // wraps
	}
	if hi, _ := bits.Mul32(a, b); hi <= 1 {
		_ = a * b // wraps
	}
	if _, carry := bits.Add32(a, b<<24, 0); carry == 0 {
		_ = a + b<<24
	}
	if sum, _ := bits.Add32(a, b<<24, 0); sum == 0 {
		_ = a + b<<24 // wraps
	}
	if sum, carry := bits.Add32(a, b, 1); carry == 0 && sum > 0 {
		_ = a + b - 1 // wraps
	}
	if _, borrow := bits.Sub32(a, b, 0); borrow == 0 {
		_ = a - b
		_ = b - a // wraps
	}
}

func Chains(a, b uint8) {
	c := a ^ b>>1
	if !(b != 0 && a > 255/b || c != 0 && a*b > 255/c) {
		_ = a * b * c
		_ = a*b*c + 200 // wraps
	}
	if !(c != 0 && a > (255-b)/c) {
		_ = a*c + b
		_ = a*c + b + 1 // wraps
	}
}

type pair struct{ a, b uint8 }

// The second read of p.a follows a store, on one path only.
func ReadAgainAfterAStore(p, q *pair) {
	q.b |= 1
	if p.b > 1 && p.a > 255/p.b {
		return
	}
	if p.b == 3 {
		q.a = 255
	}
	_ = p.a * p.b // wraps
}

func runGuards(a, b uint8) {
	for _, f := range []func(a, b int8){SignedProducts, ProductWithoutMinusOne, ProductWithASignMissing, WiderType, ConversionChangesTheOperand} {
		f(int8(a), int8(b)) // wraps
	}
	for _, f := range []func(a, b uint8){TwinThatWraps, TwinOnOnePath, TwinOfTheLastTrip, DoubleWords, Chains} {
		f(a, b)
	}
	p := &pair{a, b}
	ReadAgainAfterAStore(p, p)
}
