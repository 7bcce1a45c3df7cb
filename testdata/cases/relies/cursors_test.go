package relies

import (
	"math"
	"testing"
)

const minus1 = math.MaxUint32

func TestCursorsStartBelowZero(t *testing.T) {
	expect(t, NewRows(1).Next(), true)
	expect(t, NewStrided(4, 8).Next(4), true)
	l := Lines{count: 3}
	l.Rewind()
	expect(t, l.Skip(1), true)
}

func TestStepsBack(t *testing.T) {
	h := Head{track: 5, tracks: 9}
	expect(t, h.Move(minus1), nil)
	expect(t, h.Nudge(-1), nil)
	expect(t, h.Reaches(minus1, 2), true)
	expect(t, Walk([]uint32{2, minus1}, 3), true)
	expect(t, Exits(1, 2), 2)
	expect(t, Retreats(1, minus1, 2), true)
}

func TestNegativeOffsets(t *testing.T) {
	expect(t, second(Relocate(4, minus1, 8)), nil)
	expect(t, len(Suffix(ramp(4), minus1)), 1)
	expect(t, len(Match(ramp(4), 4, minus1, 1)), 1)
	expect(t, Local([]int64{1, 2}, 1, minus1), 3)
	expect(t, Glyph(65, 0xffe0, 100), 33)
	expect(t, len(Hunk(2, minus1, make([]string, 3))), 1)
	expect(t, len(Decoded(4, minus1)), 3)
}
