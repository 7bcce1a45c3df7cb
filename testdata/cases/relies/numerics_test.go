package relies

import (
	"math"
	"testing"
)

func TestExactArithmetic(t *testing.T) {
	expect(t, second(AddExact(1, math.MaxInt64)), errRange)
	expect(t, Backoff(1, math.MaxInt64, 70), -1)
	expect(t, Aligned(math.MaxInt64), -1)
	expect(t, Total(math.MaxInt32, 1, 10), 0)
	expect(t, Mixed(30000, 30000), math.MaxInt16)
	expect(t, Widest(1), 30)
	expect(t, Squares(1<<16), false)
	expect(t, Scales(1<<60), errRange)
	expect(t, Spans(1, math.MaxInt64, func(end int64) error { return nonNegative(int(end >> 32)) }), errRange)
	expect(t, Endless(1, math.MaxInt64, 10), true)
	expect(t, Ranked(-1, 1), false)
}

func TestFixedPoint(t *testing.T) {
	expect(t, Fraction(1<<16+1, 1<<16), 1)
	expect(t, Decimated(math.MinInt32+20, math.MaxInt32, 0, 0, 10), errRange)
	expect(t, Predicted(math.MaxInt32, math.MaxInt32, 1), math.MinInt32)
	expect(t, Quadrant(1<<30, 1<<30), 2)
	expect(t, Triangle(minus1, 2), false)
}

func TestGenerators(t *testing.T) {
	expect(t, Next48(1<<29, 0), nil)
	expect(t, Text("polygenelubricants", 0), true)
	expect(t, second(Cellular(30, 0, make([]int, 4))), nil)
	expect(t, Zigzag(1<<30, 1<<31), nil)
}
