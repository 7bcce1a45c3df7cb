package relies

import (
	"math"
	"testing"
)

func TestClocks(t *testing.T) {
	expect(t, Due(5, math.MaxUint32-5, 10), true)
	expect(t, Before(math.MaxInt32, math.MinInt32), true)
	expect(t, Reached(math.MaxInt64, math.MaxInt64-1, 10), false)
	expect(t, Newer(65535, 1), false)
	expect(t, Seconds(1999, math.MaxUint32), 2)
	expect(t, Rate(9, math.MaxUint32, 2), 5)
}

func TestSender(t *testing.T) {
	s := Sender{Acked: math.MaxUint32, Next: 100, Window: 110, Pending: [][]byte{{}, {1}}}
	expect(t, s.CanSend(20), false)
	expect(t, len(s.Lookup(0)), 1)
	expect(t, s.Accepts(100, ramp(20)), false)
	expect(t, len(Missing(254, 1)), 3)
	expect(t, Follows(255, 0), true)
}

func TestQueue(t *testing.T) {
	q := Queue{In: 2, Out: math.MaxUint32 - 1, Items: ramp(4)}
	expect(t, q.Full(), true)
	expect(t, q.HasRoom(1), false)
	expect(t, q.Takes(ramp(1)), false)
	expect(t, q.Drain(), 4)
}

func TestLog(t *testing.T) {
	l := Log{Written: math.MinInt32 + 4, Read: math.MaxInt32, Entries: make([]string, 4)}
	expect(t, l.Lapped(), true)
	expect(t, l.Admits(1), false)
}

func TestCircles(t *testing.T) {
	h := History{At: 200, Data: ramp(256)}
	expect(t, h.Back(201), 255)
	expect(t, h.Ahead(60), 4)
	expect(t, Sector(49152, 32768, []string{"N", "E", "S", "W"}), "E")
	expect(t, Owns(10, 5, 10), false)
}
