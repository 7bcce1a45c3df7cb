// Package classes sets each piece of evidence for a safe fix beside code that lacks it.
//
// "safe" and "review: R" give the class of a line's best fix, and the reason R.
// "none" means a finding without a fix, and "relies" that no fix is safe.
package classes

import (
	"errors"
	"log"
	"math"
	"slices"
	"strconv"
	"unsafe"
)

var errFull = errors.New("full")

func Fits(used, more, room int64) bool {
	if used < 0 || more < 0 || room < 0 {
		return false
	}
	return used+more <= room // safe
}

func FitsAnySign(used, more, room int32) bool {
	return used+more <= room // review: quantities
}

type Quota struct{ Used, Room int64 }

func (q *Quota) Take(more int64) error {
	if q.Used < 0 || q.Room < 0 || more < 0 {
		return errFull
	}
	if q.Used+more >= q.Room { // safe
		return errFull
	}
	q.Used += more
	return nil
}

func (q *Quota) TakeByName(more int64) error {
	if q.Used < 0 || q.Room < 0 || more < 0 {
		return errFull
	}
	total := q.Used + more // safe
	if total > q.Room {
		return errFull
	}
	q.Used = total
	return nil
}

func MustFit(used, more, room int64) {
	if used < 0 || more < 0 || room < 0 {
		return
	}
	if used+more >= room { // safe
		log.Fatal("full")
	}
	log.Print("fits")
}

func AboveFloor(pos, step, floor int64) bool {
	if pos < 0 || step < 0 || floor < 0 {
		return false
	}
	return pos+step >= floor // review: limit
}

func Clamped(ids []string, skip, take int) []string {
	skip, take = max(skip, 0), max(take, 1)
	return ids[:min(skip+take, len(ids))] // safe
}

func View(data []byte, at, n uint32) []byte {
	if uint64(at+n) > uint64(len(data)) { // safe
		return nil
	}
	return data[at : at+n]
}

func Pairs(b []byte, n uint8) ([]byte, uint8) {
	if n > 127+64 || int(n*2) > len(b) { // review: still wraps
		return nil, 0
	}
	return b, n * 2
}

func Neighbour(cells []byte, x, d uint32) byte {
	if uint64(x+d) >= uint64(len(cells)) { // review: quantities
		return 0
	}
	return cells[x+d]
}

func Masked(state, limit int64) bool {
	return limit >= 0 && (state&math.MaxInt64)*24 > limit // review: quantities
}

func HasHeader(b []byte, off int) bool {
	return off >= 0 && off+4 <= len(b) // review: large enough
}

func Midpoint(lo, hi int) int {
	if lo < 0 || hi < lo {
		return 0
	}
	return (lo + hi) / 2 // safe
}

func Pixels(w, h int32) []byte {
	if w < 0 || h < 0 {
		return nil
	}
	return make([]byte, int64(w*h)) // safe
}

func Area(w, h int32) int64 {
	if w < 0 || h < 0 {
		return 0
	}
	return int64(w * h) // review: not in sight
}

func Extend24(x int32) int64 {
	if x < 0 || x > 0xffffff {
		return 0
	}
	return int64(x*256) / 256 // review
}

func larger(a, b int64) int64 { return max(a, b) }

func ByHelper(a, b int64) bool {
	if a < 0 || b < 0 {
		return false
	}
	return larger(a, b) > a+b // review: depends on its operands
}

func passes(a, b, mark int32) bool { return a >= 0 && b >= 0 && a+b > mark } // review: depends on its operands

func ByCaller(a, b int32) bool { return passes(a, b, a-1) }

type Meter struct{ Total, Peak int32 }

func (m *Meter) Note() { m.Peak = max(m.Peak, m.Total) }

func (m *Meter) Rises(n int32) bool {
	return n > 0 && m.Total >= 0 && m.Total+n > m.Peak // review: depends on its operands
}

func Agrees(a, b, c int32) bool {
	if a < 0 || b < 0 || c < 0 {
		return false
	}
	return (a+b > c) == (int64(a)+int64(b) > int64(c)) // review: not in sight
}

func SumAgainstSum(a, b, c, d int32) bool {
	x := a + c // relies
	y := b + d // relies
	if a < 0 || b < 0 || c < 0 || d < 0 || x > y {
		return false
	}
	return true
}

func Ahead31(seq, window, next int32) bool {
	return seq >= 0 && window >= 0 && next >= 0 && seq+window > next // review: a name
}

func SeqFits(b []byte, seq, n int) bool {
	return seq >= 0 && n >= 0 && seq+n <= len(b) // safe
}

func Noted(b []byte, off, n int) bool {
	// The sum wraps for the sentinel.
	return off >= 0 && n >= 0 && off+n <= len(b) // review: a comment
}

func TooMany(n, size, limit int64) bool {
	return n < 0 || size <= 0 || limit < 0 || n*size > limit // review: adds a division
}

func TooManyRows(n, limit int64) bool {
	return n < 0 || limit < 0 || n*24 > limit // review: limit
}

func CheckRows(n, limit int64) error {
	if n < 0 || limit < 0 || n*24 > limit { // safe
		return errFull
	}
	return nil
}

func Percent(done int32) int32 { return max(done, 0) * 75 / 100 } // review: converts a value twice

func Balance(in, extra, out int64) int64 {
	if in < 0 || extra < 0 || out < extra {
		return 0
	}
	return in + extra - out // safe
}

func Adjacent(id, prior int64) bool { return id > 0 && id-prior == 1 } // review: reads no better

func Sort(ranks []int) {
	slices.SortFunc(ranks, func(a, b int) int { return a - b }) // review
}

func OnThisTarget(off, n, size int64) bool {
	return off >= 0 && n >= 0 && size >= strconv.IntSize && off+n <= size // review: differs between targets
}

func Words(n int64) bool {
	return n*int64(unsafe.Sizeof(n)-4) > 1<<20 // none
}

//nolint:overfix
func Silenced(b []byte, off, n int) bool {
	return off >= 0 && n >= 0 && off+n <= len(b) // none
}
