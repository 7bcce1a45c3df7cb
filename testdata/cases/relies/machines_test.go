package relies

import (
	"math"
	"testing"
)

func expect[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func ramp(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte(i)
	}
	return b
}

func second[A, B any](_ A, b B) B { return b }

func TestHart(t *testing.T) {
	const minus4 = math.MaxUint32 - 3
	h := Hart{X: [32]uint32{1: 12}, PC: 8, Mem: ramp(16)}
	expect(t, second(h.LoadByte(1, minus4)), true)
	expect(t, h.StoreByte(4, minus4, 0), true)
	expect(t, h.CanJump(minus4), true)
	expect(t, h.Peek(12, minus4), 8)
	expect(t, h.Mapped(12, minus4), true)
}

func TestMos(t *testing.T) {
	m := Mos{A: 200, X: 2, Y: 2, S: 255}
	m.RAM[0], m.RAM[1], m.RAM[0x100] = 5, 7, 9
	expect(t, m.Indexed(255), 7)
	expect(t, second(m.Pointer(255)), 5)
	expect(t, m.Top(), 9)
	expect(t, m.Negative(201), true)
	expect(t, m.SignAfterAdd(100), false)
	expect(t, m.InROM(0xFFFF), false)
}

func TestHandheld(t *testing.T) {
	g := Handheld{Line: 20, ScrollY: 250, Map: ramp(1024)}
	expect(t, g.Tile(1), 33)
	expect(t, g.Row(), 1)
	expect(t, g.Covers(30, 8), false)
	expect(t, g.Visible(10, 255), true)
}

func TestStack(t *testing.T) {
	s := Stack{[]int32{math.MaxInt32, 2, 2}}
	expect(t, s.AddIsLess(0), true)
	expect(t, s.MulDiv(), -1)
}

func TestAddressing(t *testing.T) {
	expect(t, second(Branch(4, 0xFFFE, ramp(8))), true)
	expect(t, Physical(1, 4, 0xFFFE, ramp(32)), 18)
}
