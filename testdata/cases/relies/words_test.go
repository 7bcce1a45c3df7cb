package relies

import "testing"

func TestMultiplicativeChoices(t *testing.T) {
	expect(t, Chosen(106041, 1<<16), true)
	expect(t, Spread(106041, 20251, 1<<16), true)
	expect(t, Coin(2, 100), false)
	expect(t, Partition(1<<30, 0, 0), true)
	expect(t, Stripe(2, []int{7, 8, 9, 10}), 7)
}

func TestOscillators(t *testing.T) {
	expect(t, Pulse(4, 1<<30, 1<<29), false)
	expect(t, Octave(1<<30, 10), true)
	expect(t, Chord(3<<29, 3<<29, 3<<29, 1<<31), false)
	expect(t, Saw(2, 1<<30, []int16{5, 6, 7, 8}), 5)
	expect(t, Blink(4, 1<<30), false)
	expect(t, Hue(100, 3, make([]uint32, 256)), 0)
}

func TestHighBitsDropped(t *testing.T) {
	expect(t, Prefix(1<<24, 10), true)
	expect(t, Remainder16(1<<16+1), 16)
	expect(t, Sample16(0xffff, 0, 100), false)
	expect(t, Loud(0xff, 0, 100), false)
	expect(t, Sample24(1<<24-1, 100), false)
	expect(t, Parity(100, 100, 100, 50), true)
	expect(t, Signed8(100, 100), -28)
	expect(t, Imul(1<<16, 1<<16, 0), false)
	expect(t, Wide(1<<16, 1<<17), 2)
}

func TestStamps(t *testing.T) {
	expect(t, Trails(32767, -32760, 2), true)
	expect(t, Millis(4294968, 0, 0), true)
	expect(t, Stamp(47722, 0), true)
	expect(t, Lags(1<<31-1, 10, -1<<31), false)
}
