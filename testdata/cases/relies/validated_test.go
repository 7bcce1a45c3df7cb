package relies

import (
	"math"
	"testing"
)

func TestTestedAfterDivision(t *testing.T) {
	expect(t, second(Pages(math.MaxInt32)), errRange)
	expect(t, Storable(math.MaxInt32), false)
	expect(t, second(Centre(1, math.MaxInt32)), false)
	expect(t, Mean(2, math.MaxInt32), 1<<30)
}

func TestTestedAfterCap(t *testing.T) {
	expect(t, second(Page([]string{"a"}, 1, math.MaxInt)), errRange)
	expect(t, Retry(1<<62, 100), 0)
	s := Span{Start: 1, Length: math.MaxInt64}
	s.Cut(10)
	expect(t, s.Open(), true)
}

func TestPanics(t *testing.T) {
	expect(t, second(Canvas(1<<16, 1<<15)), errRange)
	tape := Tape{At: 2, Data: ramp(4)}
	expect(t, second(tape.Wind(math.MaxUint32)), true)
	expect(t, Fetch(ramp(8), 4, math.MaxUint32, false), 3)
}

func TestValidatedScramblers(t *testing.T) {
	expect(t, Lane('a', []string{"w", "x", "y", "z"}), "w")
	expect(t, Picked(106041, 1<<16), true)
	expect(t, Cell(1<<16), 0)
	expect(t, Draw(1<<30), -16383)
}

func TestValidatedNarrow(t *testing.T) {
	expect(t, Overtone(100, 3), 0)
	expect(t, Upper(100, 100, 100), false)
	expect(t, Bearing(32000, -32000), 8)
	expect(t, Valid(1, math.MaxInt32), false)
}
