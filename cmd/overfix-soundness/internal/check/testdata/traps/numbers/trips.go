package numbers

import "strconv"

// Each sum here would fit if its loop took one trip less, or a smaller step.

func Trips(x uint8) {
	exact, bits, longer := uint8(0), uint8(0), uint8(0)
	for v := uint64(x) << 56; v != 0; v >>= 1 {
		exact++
		bits += 4 // wraps
	}
	_ = exact + 191
	_ = exact + 192                           // wraps
	for v, i := int8(x), 0; v != 0; v >>= 1 { // wraps
		if longer++; i == 300 { // wraps
			break
		}
		i++
	}
}

func Bits(x uint8) {
	var sevens, ones, doublings, thirds, stuck uint8
	for v := uint64(x) << 56; v != 0; v >>= 7 {
		sevens++
	}
	for v := x; v != 0; v &= v - 1 {
		ones++
	}
	for v := uint16(1); v < uint16(x); v *= 2 {
		doublings++
	}
	for v := x; v != 0; v /= 3 {
		thirds++
	}
	for v, fuel := x&3, 300.0; v < 100 && fuel > 0; v, fuel = v*2, fuel-1 {
		stuck++ // wraps
	}
	_ = sevens + 246    // wraps
	_ = ones + 249      // wraps
	_ = doublings + 248 // wraps
	_ = thirds + 250    // wraps
}

// Each trip takes a bit, but not always of the same kind.
func MixedBits(x uint8) {
	n := uint8(0)
	for v := x; v != 0; {
		if n++; v&1 == 1 {
			v &= v - 1
			continue
		}
		v >>= 1
	}
	_ = n + 247 // wraps
}

func Sliced(s []byte, at int, size uint) {
	_ = s[:at+int(size)] // wraps
	_ = size + 8         // wraps
}

type box[T any] struct {
	item  T
	count int8
}

func count[T any](b *box[T], limit int8) int8 {
	_ = b.item
	return min(b.count, limit)
}

func FieldsOfInstance(b *box[int8]) {
	if b.item < 0 {
		_ = count(b, 127) + 1 // wraps
	}
}

func StepsThatMayBeZero(x uint8) {
	n := uint8(0)
	for i, fuel := 0, 300.0; i < 30 && fuel > 0; i, fuel = i+int(x&1), fuel-1 {
		n += 2 // wraps
	}
}

func StepsThatGrow(x uint8) {
	a, b := uint16(1), uint16(1)
	for range x&31 + 30 {
		a += b // wraps
		b += a // wraps
	}
}

func Nested(x uint8) {
	var cells uint8
	var balance int8
	for range 5 {
		for v := x; v != 0; v >>= 1 {
			cells++
		}
	}
	for v := x; v != 0; v >>= 1 {
		balance += -int8(v & 3)
	}
	_ = cells + 215
	_ = cells + 216   // wraps
	_ = balance - 107 // wraps
}

func Runes(text string) {
	if len(text) <= 40 {
		width := uint8(0)
		for range text {
			width += 3
		}
		_ = width + 135
		_ = width + 136 // wraps
	}
}

func clamp(v, lo, hi int) int { return max(lo, min(v, hi)) }

func Clamp(v, lo, hi int) int { return clamp(v, lo, hi) }

func Clamps(x, y uint8) {
	_ = int8(Clamp(int(x), 0, 127))
	_ = int8(Clamp(int(x), 0, 128))      // wraps
	_ = int8(Clamp(int(x), int(y), 100)) // wraps
}

func Digits(text string) {
	if len(text) <= 4 {
		hex, _ := strconv.ParseUint(text, 16, 64)
		_ = uint16(hex)
		_ = int16(hex) // wraps
		n, _ := strconv.ParseUint(text, 36, 64)
		_ = uint16(n) // wraps
	}
}

func runTrips() {
	for i := range uint8(255) {
		Trips(i)
		Bits(i)
		MixedBits(i)
		StepsThatMayBeZero(i)
		StepsThatGrow(i)
		Clamps(i, i)
	}
	Nested(255)
	Runes("0123456789012345678901234567890123456789")
	Digits("ffff")
	Sliced(nil, 1, ^uint(0))
	FieldsOfInstance(&box[int8]{-1, 127})
}
