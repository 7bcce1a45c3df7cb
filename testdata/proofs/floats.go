package proofs

import (
	"math"
	"math/rand/v2"
	"time"
)

func FloatGuards(f, scale float64, g float32) {
	_ = int64(f) // unproven
	if f >= math.MinInt64 && f < math.MaxInt64 {
		_ = int64(f) // proved
	}
	if f >= math.MinInt64 && f <= math.MaxInt64 {
		_ = int64(f) // unproven
	}
	if !(f < 0 || f > 255) {
		_ = uint8(f) // unproven
	}
	if !(math.IsNaN(f) || f < math.MinInt64 || f >= math.MaxInt64) {
		_ = int64(f) // proved
	}
	if !(f < math.MinInt64 || f >= math.MaxInt64 || math.IsNaN(f)) {
		_ = int64(f) // proved
	}
	if f > -1 && f < math.MaxUint64 {
		_ = uint64(f) // proved
	}
	if math.Abs(f) < 1e9 {
		_ = int32(f) // proved
	}
	if !(math.Abs(f) > 1e9) && f == f {
		_ = int32(f) // proved
	}
	if g >= math.MinInt32 && g < math.MaxInt32 {
		_ = int32(g) // proved
	}
	if !math.IsNaN(float64(g)) && !(g < 0) && !(g >= 256) {
		_ = uint8(g) // proved
	}
}

type Backoff struct {
	First  time.Duration
	Growth float64
}

func (b *Backoff) WrittenTwice(n int) time.Duration {
	if !(float64(b.First)*math.Pow(b.Growth, float64(n))+0.5 >= math.MinInt64 && float64(b.First)*math.Pow(b.Growth, float64(n))+0.5 < math.MaxInt64) {
		return 0
	}
	return time.Duration(float64(b.First)*math.Pow(b.Growth, float64(n)) + 0.5) // proved
}

func FusedOnlyOnce(x, y, z float64) uint8 {
	if sum := float64(x*y) + z; sum >= 0 && sum < 256 {
		return uint8(x*y + z) // unproven
	}
	return 0
}

func FusedAfterItsGuard(x, y float64) uint64 {
	if product := x * y; product >= 1e18 && product < 2e18 {
		return uint64(product - 1e18) // unproven
	}
	return 0
}

func FloatsFromIntegers(n int32, wide int64, shade uint8, d time.Duration) {
	_ = int32(float64(n))                         // proved
	_ = int32(float32(n))                         // unproven
	_ = int64(float64(wide))                      // unproven
	_ = int64(float64(wide) * 0.9)                // proved
	_ = uint8(math.Round(float64(shade) * 0.75))  // proved
	_ = uint8(float64(shade) + 0.5)               // proved
	_ = uint8(math.Ceil(float64(shade) + 0.5))    // unproven
	_ = int64(d.Seconds())                        // proved
	_ = int32(d.Seconds())                        // unproven
	_ = int32(d.Hours()) + 1                      // proved
	_ = uint8(math.Log2(float64(shade) + 1))      // proved
	_ = uint8(math.Log2(float64(shade)))          // unproven
	_ = int64(math.Pow(2, float64(shade&31)))     // proved
	_ = int64(math.Pow(2, float64(shade&63)))     // unproven
	_ = uint16(math.Sqrt(float64(uint32(shade)))) // proved
	_ = int32(rand.Float64() * 1e9)               // proved
}

func FloatClamps(f, g float64) {
	_ = uint8(min(max(f, 0), 255)) // unproven
	if clamped := math.Min(g, 255); clamped >= 0 {
		_ = uint8(clamped) // proved
	}
	if f > 255 {
		f = 255
	} else if f < 0 {
		f = 0
	}
	_ = uint8(f) // unproven
	if !math.IsNaN(f) {
		_ = uint8(f) // proved
	}
}

func FloatLoops(n int) {
	delay := 1.0
	for delay < 1000 {
		delay *= 2
	}
	_ = int16(delay) // proved
	growing := 1.0
	for range n {
		growing *= 1.5
	}
	_ = int64(growing)           // unproven
	_ = int64(min(growing, 1e9)) // proved
}

var loadFactor = 0.75

func isFraction(f float64) bool { return f >= 0 && f <= 1 }

func FloatsAcrossCalls(f float64, items []int) {
	_ = int(float64(len(items)) / loadFactor) // proved
	if isFraction(f) {
		_ = uint8(f * 255) // proved
	}
}

func GenericFloat[F ~float32 | ~float64](f F) {
	_ = int32(f) // unproven
	if f >= math.MinInt32 && f < math.MaxInt32 {
		_ = int32(f) // proved
	}
}
