package relies

import (
	"math"
	"testing"
)

func TestGrowth(t *testing.T) {
	expect(t, NewCapacity(3<<29, 3<<29+1), math.MinInt32+1<<28)
	expect(t, Grown(1<<30, 7), 7)
	expect(t, Doublings(1, math.MaxInt64), 62)
	expect(t, second(Digits(math.MaxInt32/10, 9)), false)
}

func TestLateOverflowTests(t *testing.T) {
	expect(t, second(Truncated(1, math.MaxInt, 10)), errRange)
	expect(t, Sectors(math.MaxInt), errRange)
	expect(t, HasWords(math.MaxInt32), false)
	expect(t, Chunks(math.MaxInt32, 1), errRange)
	expect(t, Between(1, math.MaxInt32), errRange)
	expect(t, Deadline(1, math.MaxInt64, 10), -1)
	expect(t, Why(1, math.MaxInt64, 10), "huge")
	expect(t, Copied(ramp(4), 1, math.MaxInt32), false)
}

func TestSignBit(t *testing.T) {
	expect(t, Median(1, math.MaxInt32), 1<<30)
	expect(t, Pivot(1, math.MaxInt32), 1<<30)
	expect(t, Bounds(1, math.MaxInt32, 10), false)
	expect(t, Region(1, math.MaxInt32, 10), false)
	expect(t, Roomy(1, math.MaxInt32), false)
	expect(t, Ample(1, math.MaxInt64), false)
	expect(t, Saturated(2, math.MaxInt32), math.MaxInt32)
	expect(t, Carried(1, math.MaxInt32), -1)
	expect(t, Agreed(1<<16, 1<<16), false)
	expect(t, Grade(1, math.MaxInt64), -1)
}
