package relies

import (
	"math"
	"testing"
)

func TestChip8(t *testing.T) {
	c := Chip8{V: [16]uint8{255}, I: 0xffff, Screen: []bool{true}}
	expect(t, c.Lit(0, 1), true)
	expect(t, c.Hundreds(0, 2), 0)
	expect(t, c.Store(ramp(4), 1), nil)
}

func TestBytecode(t *testing.T) {
	expect(t, Switch(6, 5, []int{7, 8}), 8)
	expect(t, second(Goto(ramp(4), 2, minus1)), nil)
	expect(t, second(Element([]int32{1}, math.MinInt32, math.MinInt32)), nil)
	expect(t, second(NewArray(1<<16, 1<<16)), nil)
	folded, _ := Fold(math.MaxInt32, 1)
	expect(t, folded, math.MinInt32)
	expect(t, FoldLess(math.MaxInt32, 1, 0), 1)
	quotient, _ := Quotient(math.MaxInt32, 1, 1<<30)
	expect(t, quotient, -2)
	expect(t, Tape8([]byte{255}, 0, 1), false)
	expect(t, second(Picks([]uint64{1, 2}, 2, 0)), nil)
	expect(t, Loops(32765, 1, -32767), 4)
}

func TestGuestAddresses(t *testing.T) {
	expect(t, Auipc(8192, 0xfffff, 16384), nil)
	expect(t, Sprite(0, 241, 8), nil)
	expect(t, Segment(0xffff, 2, 0xffff), nil)
	expect(t, second(Packet(ramp(4), minus1, 2)), true)
	expect(t, Tiles(-128, ramp(256)), 0)
	expect(t, Adjusted(0x9a, true), true)
	expect(t, second(Heap(8, minus1, 16)), nil)
}
