package relies

import (
	"math"
	"testing"
)

func TestVoice(t *testing.T) {
	v := Voice{Position: 3 << 30, Offset: 2 << 30, Width: 2 << 30, Table: []int16{0, 1, 2, 3}}
	expect(t, v.High(), true)
	expect(t, v.Square(), 1)
	expect(t, v.At(), 1)
	expect(t, v.Harmonic(2), 2)
}

func TestFilters(t *testing.T) {
	expect(t, Cosine(200, ramp(256)), 8)
	expect(t, Comb(math.MinInt32+3, math.MaxInt32, 2), 2)
	expect(t, Halfway(32000, -32000), -32768)
	counts := make([]int, 256)
	Residual(1, 2, counts)
	expect(t, counts[255], 1)
	expect(t, Beat(52), false)
}

func TestScramblers(t *testing.T) {
	expect(t, Sampled(106041, 1<<16), true)
	expect(t, Shard(1<<31, []string{"a", "b", "c"}), "a")
	expect(t, Bucket(255, 255, make([]int, 256)), 0)
	expect(t, Balanced([]byte{200, 100, 44}), true)
	expect(t, Keystream(ramp(256), 200, 100), 44)
	expect(t, DivisibleBy3(9), true)
	expect(t, Roll(1<<20, 1<<12, 1<<16), 1)
}
