package relies

import (
	"math"
	"testing"
)

func TestBus(t *testing.T) {
	b := Bus{ram: ramp(16), top: 15}
	b.Point(minus1)
	expect(t, second(b.Read(4)), nil)
	expect(t, b.Scaled(8, minus1), nil)
	expect(t, second(b.Word(4, minus1)), nil)
	expect(t, second(b.Block(4, minus1, 2)), nil)
	expect(t, b.Relative(4, 0xffff), nil)
	expect(t, b.Extended(4, 0xfff), nil)
	expect(t, b.Pushes(8, 4), nil)
	expect(t, second(b.Mirror(0x80000001)), nil)
	expect(t, b.Window(0xc0000001, 0x40000000, math.MaxUint32), nil)
	expect(t, second(b.Banked(4, 1)), nil)
}

func TestRunningPositions(t *testing.T) {
	f := Frames{sp: 4, size: 8}
	expect(t, f.Adjust(minus1), nil)
	expect(t, f.Leave(5), errRange)
	s := Scanner{end: 8}
	s.Unread()
	expect(t, s.Take(ramp(2)), nil)
	expect(t, (&Raster{Row: minus1, Rows: 8}).Down(1), nil)
	expect(t, Columns(4, 8), 3)
	expect(t, (&Timer{count: 250, top: 255}).Run(10), nil)
}

func TestRunningNumbers(t *testing.T) {
	expect(t, (&Outbox{next: math.MinInt32, acked: math.MaxInt32, room: 4}).Send(8), errRange)
	expect(t, (&Outbox{next: math.MinInt32, acked: math.MaxInt32, room: 4}).Offer(8), errRange)
	expect(t, (&Numbers{last: math.MaxInt32, most: math.MaxInt32}).Claim(1), nil)
}

func TestFailingThresholds(t *testing.T) {
	expect(t, Stamped(0xffffff, 100), nil)
	expect(t, Joined(0xffff, 0, 100), nil)
	expect(t, Shed(106041, 1<<16), nil)
}
