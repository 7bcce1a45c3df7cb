package relies

import (
	"math"
	"testing"
)

func TestOverflowTests(t *testing.T) {
	expect(t, Grows(math.MaxInt, 1), false)
	expect(t, Positive(math.MaxInt32, 1), false)
	expect(t, Appendable(ramp(1), math.MaxInt), false)
	expect(t, Reserve(math.MaxInt, 1, 10), false)
	expect(t, Multiplies(math.MaxInt, 2), false)
	expect(t, Doubles(1<<30), false)
	expect(t, Steps(1), 30)
	expect(t, IsLast(math.MaxInt32), true)
}

func TestAccount(t *testing.T) {
	a := Account{Balance: 10, Floor: 5}
	expect(t, a.CanCredit(math.MaxInt64), false)
	expect(t, a.Stays(math.MaxInt64), false)
}

func TestSaturation(t *testing.T) {
	expect(t, Clamp8(200, 100), 255)
	expect(t, Floor0(1, 2), 0)
}

func TestComplements(t *testing.T) {
	expect(t, InRange(0, 10), false)
	expect(t, Unlimited(0, ramp(3)), true)
	expect(t, IsOrdinary(math.MaxUint32, 3), false)
	expect(t, Slot(math.MaxUint32, []string{"root"}), "root")
	expect(t, HasSlot(math.MaxUint32, []string{"root"}), true)
	expect(t, Small(math.MaxUint32), true)
	expect(t, Near(1, 2, 3), true)
	expect(t, Neighbour(1, math.MaxUint, ramp(2)), true)
	expect(t, Magnitude(math.MinInt32, 1<<31), true)
	expect(t, Letter('A', make([]string, 26)), false)
}
