package relies

import (
	"math"
	"testing"
)

func TestSynths(t *testing.T) {
	shape := []int16{1, 2, 3, 4, 5, 6, 7, 8}
	expect(t, Gate(4, 1<<30, 10), 1)
	expect(t, Voiced(4, 1<<30, shape), 1)
	expect(t, Dither(1<<16, 1, ramp(8)), true)
	expect(t, Noise(400, ramp(8)), true)
	expect(t, Turns(30000, 30000), -2768)
	expect(t, Folded(1<<30, 1<<30, shape), 1)
	expect(t, Centred(1<<30, 1<<30, shape), 1)
	expect(t, Integrated([]int32{1 << 30, 1 << 30}, 0), 1)
	expect(t, NewPwm(1<<30, 10).Next(), 1)
	expect(t, Sheared(100, 100, ramp(256)), 72)
}

func TestShortWayRound(t *testing.T) {
	expect(t, Slope(-1<<30, 1<<30), false)
	expect(t, Nearest(-2e9, 2e9, 10), nil)
	expect(t, Drift(-2e9, 2e9, 10), nil)
	expect(t, Shortest(1, 3, 10), nil)
	expect(t, Negated(math.MinInt32, -1), false)
}

func TestModularProducts(t *testing.T) {
	expect(t, Rolled(1<<24, 1, make([]int, 4)), true)
	expect(t, second(Homed(477218589, make([]int, 8))), true)
	expect(t, second(Exact3(9)), nil)
	expect(t, Divides(9, 0xaaaaaaab, 0x55555555), nil)
	expect(t, Tag(256, 256, 10), nil)
}
