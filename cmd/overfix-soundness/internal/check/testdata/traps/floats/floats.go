// Package floats converts floats that are nearly in range.
package floats

import "math"

func NaNPasses(f float64) {
	if f < 0 || f > 100 {
		return
	}
	_ = int8(f)                // wraps
	_ = int8(min(f, 100))      // wraps
	_ = int8(math.Max(f, 0))   // wraps
	_ = int8(math.Pow(f, 0.5)) // wraps
}

func NaNLimit(f, limit float64) {
	if f >= 0 && !(f > limit) && !(limit > 100) {
		_ = int8(f) // wraps
	}
}

func RoundedLimit(f float64, g float32) {
	if f >= 0 && f <= math.MaxInt64 {
		_ = int64(f) // wraps
	}
	if g >= 0 && g <= math.MaxInt32 {
		_ = int32(g) // wraps
	}
}

func RoundedInteger(n int64, m int32) {
	_ = int64(float64(n)) // wraps
	_ = int32(float32(m)) // wraps
}

func NegativeZero(f float64) {
	if f >= 0 && f <= 1 {
		_ = uint8(min(1/f, 100))             // wraps
		_ = uint8(min(math.Pow(f, -1), 100)) // wraps
	}
}

func InfinityTimesZero(f, g float64) {
	if f >= 0 && g >= 0 && g <= 1 {
		_ = uint8(min(f*g, 100)) // wraps
	}
}

func RoundedUp(f float64) {
	if f >= 0 && f < 256 {
		_ = uint8(math.Round(f)) // wraps
		_ = uint8(float32(f))    // wraps
	}
}

func StaleLoad(p, q *float64) {
	if *p >= 0 && *p <= 1 {
		*q = 1000
		_ = int8(*p) // wraps
	}
}

func Generic[T int8 | float32](x T) {
	_ = int64(x) // wraps
}

func Run() {
	NaNPasses(math.NaN())
	NaNLimit(1000, math.NaN())
	RoundedLimit(0x1p63, 0x1p31)
	RoundedInteger(math.MaxInt64, math.MaxInt32)
	NegativeZero(math.Copysign(0, -1))
	InfinityTimesZero(math.Inf(1), 0)
	RoundedUp(math.Nextafter(256, 0))
	shared := 0.5
	StaleLoad(&shared, &shared)
	Generic(float32(1e30))
}
