package relies

import (
	"math"
	"testing"
)

func TestReceiver(t *testing.T) {
	r := Receiver{Want: 65535, Slots: make([][]byte, 4)}
	expect(t, r.Put(1, nil), nil)
	expect(t, r.Late(1, 10), false)
	expect(t, r.Lost(65535, 0), 0)
}

func TestWindows(t *testing.T) {
	expect(t, len(Trim(minus1, 1, ramp(4))), 2)
	expect(t, Covers(minus1, 1, ramp(4)), true)
	expect(t, Replayed(math.MinInt32, math.MaxInt32, []bool{false, true}), true)
	expect(t, Expires(math.MaxInt32, 10, math.MinInt32+20), errRange)
	expect(t, Armed(math.MaxInt32, 1, math.MinInt32+5), true)
	expect(t, Bits(1, minus1, 1), 16)
	expect(t, Encoder(-32000, 32000, 100), errRange)
	expect(t, Continuous(5, 255, 1), false)
	expect(t, Successor(1<<63, 63, 10), true)
	expect(t, Halfway64(math.MaxUint64, 3), 1)
}

func TestFreeRunning(t *testing.T) {
	expect(t, (&Turnstile{taken: math.MinInt32 + 3, served: math.MaxInt32, seats: 4}).Enter(1), errRange)
	f := Fifo{in: 2, out: minus1, data: ramp(4)}
	expect(t, f.Write(ramp(2)), errRange)
	expect(t, f.Peek(3), true)
	expect(t, len(f.Copy()), 3)
}

func TestFrameSums(t *testing.T) {
	expect(t, Record([]byte{100, 100, 56}), nil)
	expect(t, Ones(0xffff, 2), 2)
	expect(t, second(Unfiltered(255, 2, make([]uint32, 4))), nil)
}
