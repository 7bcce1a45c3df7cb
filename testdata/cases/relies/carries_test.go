package relies

import (
	"math"
	"testing"
)

func TestAgainstEarlierValues(t *testing.T) {
	l := Ledger{total: 5}
	l.Mark()
	expect(t, l.Gains(math.MaxInt64), false)
	expect(t, Extends(ramp(1), math.MaxInt), false)
	expect(t, Later([]int64{1, 2}, math.MaxInt64), false)
	expect(t, Ascends(1, math.MaxInt32), false)
	expect(t, Above(map[string]int32{"a": 1}, "a", math.MaxInt32), false)
	expect(t, Raises(Dial{1}, math.MaxInt32), false)
	expect(t, Past(&Dial{1}, math.MaxInt32), false)
	expect(t, Outgrows(1, math.MaxInt32), false)
	expect(t, Fibonacci(), 44)
}

func TestAgainstOperands(t *testing.T) {
	expect(t, second(Fused(1<<16, 1<<16)), false)
	expect(t, Headroom(1, math.MaxInt64, 10), false)
	expect(t, Tripled(1<<30), false)
	expect(t, Halved(1, math.MaxInt32), false)
	expect(t, Capped(1, math.MaxInt32), false)
	negative, _ := Flags(1, math.MaxInt32)
	expect(t, negative, true)
	expect(t, Overflowed(1, math.MaxInt16), true)
}

func TestAfterTheLimit(t *testing.T) {
	expect(t, second(Sum([]int64{1, math.MaxInt64}, 10)), nil)
	expect(t, second(Cut(ramp(4), 1, math.MaxInt)), errRange)
}
