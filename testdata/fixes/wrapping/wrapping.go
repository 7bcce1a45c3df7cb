// Package wrapping is correct as it stands, and a repair would break each function.
package wrapping

import (
	"sync/atomic"

	"fixtures/fixes/units"
)

func Carries(a, b uint32) bool { return a+b < a } // want "test for overflow"

func CarriesFromCopy(a, b uint32) bool {
	kept := a
	return a+b < kept // want "test for overflow"
}

func CarriesFromBelow(lo, off, n int32) bool {
	return n >= 0 && lo <= off && off+n < lo // want "test for overflow"
}

func TurnsNegative(off, n int32) bool {
	return off >= 0 && n >= 0 && off+n < 0 // want "test for overflow"
}

func NotPositive(w, h int32) bool {
	return w >= 0 && h >= 0 && w*h <= 0 // want "test for overflow"
}

func Seek(pos, offset int64) bool { return pos >= 0 && pos+offset < 0 } // want "test for overflow"

func ProductFits(a, b int32) bool { return int64(a*b) == int64(a)*int64(b) } // want "test for overflow"

func ProductWasKept(a, b int32) bool {
	exact := int64(a) * int64(b)
	narrow := int64(a * b) // want "test for overflow"
	return narrow == exact
}

func Undone(a int32) int32 { return a * 10 / 10 } // want "test for overflow"

func WidenedThenTested(a, b int32) int64 {
	if a < 0 || b < 0 {
		return 0
	}
	sum := int64(a + b) // want "test for overflow"
	if sum < 0 {
		return 0
	}
	return sum
}

func BothTests(b []byte, off, n int) bool {
	if off < 0 || n < 0 {
		return false
	}
	return off+n > len(b) || // want "another comparison"
		off+n < 0 // want "test for overflow"
}

func Move(pos, offset, base int64) error {
	if pos < 0 || base < 0 {
		return nil
	}
	if pos+offset < base { // want "rejects a wrapped result"
		return units.Error{}
	}
	return nil
}

func SubtractionFails(a, b int64) bool { return (a-b < 0) != (a < b) } // want "test for overflow"

func SignDisagrees(a, b int32) bool {
	negative := a-b < 0 // want "test for overflow"
	return a < b && !negative
}

func SignsDiffer(a, b int64) bool { return a-b < 0 && a >= 0 && b < 0 } // want "test for overflow"

func Usable(a, b int) bool {
	if a < 0 || b < 0 || a+b < 8 { // want "rejects a wrapped result"
		return false
	}
	return true
}

func Pause(k int32) int64 {
	if pause := int64(k * 1000); pause >= 0 { // want "test for overflow"
		return pause
	}
	return 0
}

func Decrement(x uint32) uint64 { return uint64(x + ^uint32(0)) } // want "negative number"

func OneToN(s []byte, n uint) bool { return uint(len(s))-1 < n } // want "range check"

func InWindow(total, base, n uint32) bool { return total-base <= n } // want "range check"

func Halves(a, b, c uint32) uint64 { return uint64(a)<<32 + uint64(b+c) } // want "high bits"

func Rest(t []int, i uint8) []int { return t[int(i+1):] } // want "high bits"

func IsLast(a uint32) bool {
	n := uint64(a + 1) // want "may be a wrapped one"
	return n == 0
}

func SumMatches(b [3]byte, want int) bool { return int(b[0]+b[1]+b[2]) == want } // want "may be a wrapped one"

func Unbias(x uint8) int { return int(x+128) - 128 } // want "clock or counter"

func FromBase(a, b, zero uint32) int64 { return int64(a-zero) - int64(b-zero) } // want "clock or counter"

func Product(a, b uint32) (uint64, bool) {
	p := uint64(a * b) // want "test for overflow"
	return p, a == 0 || p/uint64(a) == uint64(b)
}

func Window(level int) int {
	if -level >= 32 && // want "rejects a wrapped result"
		-level <= 1<<15 {
		return level
	}
	return 0
}

func UpTo(last uint8, visit func(uint8)) {
	for n := uint8(1); n < last+1; n++ { // want "ends this loop"
		visit(n)
	}
}

func Jump(pc uint32, by int32, size uint32) bool { return pc+uint32(by) > size } // want "negative number"

type Symbol struct{ step uint32 }

func (s *Symbol) Set(a, b uint32)       { s.step = a - b }
func (s *Symbol) At(state uint32) int64 { return int64(state + s.step) } // want "negative number"

func HighHalf(a, b uint32) uint32 { return (a + b) >> 16 } // want "high bits"

func Between(x, lo, hi uint32) bool { return x-lo <= hi-lo } // want "test for overflow"

func Within(x, lo, n uint32) bool { return x-lo < n } // want "range check"

func OneTo(x, n uint64) bool { return x-1 < n } // want "range check"

func IsDigit(c byte) bool { return c-'0' <= 9 } // want "range check"

func FitsByte(x uint64) bool { return x+128 < 256 } // want "range check"

func Digit(c byte) int { return int(c - '0') } // want "range check"

func Lookup(table []string, code, first uint32) string {
	if i := int64(code - first); i < int64(len(table)) { // want "range check"
		return table[i]
	}
	return ""
}

func IsNaN(bits uint32) bool { return bits<<1 > 0xff<<24 } // want "range check"

func Permute(s *[256]byte, i, j byte) byte { return s[int(i+j)] } // want "high bits"

func SignExtend(x int32) int32 { return x << 8 >> 8 } // want "high bits"

func Divisible(x uint64) bool { return x*0xaaaaaaaaaaaaaaab <= 0x5555555555555555 } // want "high bits"

var fives = [...]struct{ factor, bound uint64 }{{0xcccccccccccccccd, 1 << 64 / 5}, {0x8f5c28f5c28f5c29, 1 << 64 / 25}}

func EndsInZeros(x uint64, p int) bool {
	factor, bound := fives[p].factor, fives[p].bound
	return x*factor <= bound // want "high bits"
}

func EndsInZerosByCopy(x uint64, p int) bool {
	f := fives[p]
	return x*f.factor <= f.bound // want "high bits"
}

func Name(at func(int) string, address, base uint32) string { return at(int(address - base)) } // want "range check"

func Pack(hi, lo uint32) uint64 { return uint64(hi<<8) | uint64(lo) } // want "high bits"

func Follows(a, b uint16) bool { return a+1 == b } // want "Go code here"

func Signed(a, b uint32) bool { return int32(a-b) < 0 }

func Expired(now, deadline int64) bool { return now-deadline > 0 } // want "clock or counter"

type Seq int32

func (a Seq) Less(b Seq) bool { return a-b < 0 } // want "clock or counter"

func before(a, b int32) bool { return a-b < 0 } // want "clock or counter"

func Received(cur, prev uint32) int64 { return int64(cur - prev) } // want "clock or counter"

func NextSeq(seq uint16) int { return int(seq + 1) } // want "clock or counter"

type Queue struct{ in, out uint32 }

func (q *Queue) Put()     { q.in++ }
func (q *Queue) Take()    { q.out++ }
func (q *Queue) Len() int { return int(q.in - q.out) } // want "clock or counter"

// Ahead compares modulo 2^32.
func Ahead(a, b int32) bool { return a-b > 0 } // want "comment"

func intended(a, b, c int32) bool { return a*31+b > c } // want "on purpose"

func MoveOrFail(pos, offset, base int64) error {
	if pos < 0 || base < 0 {
		return nil
	}
	if pos+offset >= base { // want "rejects a wrapped result"
		return nil
	}
	return units.Error{}
}

func MoveByCase(pos, offset, base int64, fatal func()) {
	switch {
	case pos < 0, base < 0:
	case !(pos+offset >= base): // want "rejects a wrapped result"
		fatal()
	}
}

func Payload(size, header, n uint32) []byte {
	if size-header <= n { // want "rejects a wrapped result"
		return make([]byte, size-header)
	}
	return []byte{0}
}

func Span(b []byte, start, end, n uint32) []byte {
	if end-start > n { // want "rejects a wrapped result"
		return nil
	}
	return b[start:end]
}

func ShortEnough(start, end, maxLen uint32) bool { return end-start <= maxLen } // want "range check"

func Guard(b []byte, n int64) bool { return int64(len(b)) <= 1<<63-1-n } // want "test for overflow"

func NoneFirst(a, b uint32) bool { return a+1 < b+1 } // want "clock or counter"

func AsUnsigned(a, b int32) bool { return a+(-1<<31) < b+(-1<<31) } // want "clock or counter"

func LowBytesLess(a, b uint32) bool { return a<<8 < b<<8 } // want "clock or counter"

func SignExtendByDivision(x int32) int32 { return x << 8 / 256 } // want "test for overflow"

func Sample(b [2]byte) int { return int(int16(b[0])*256 + int16(b[1])) } // want "high bits"

func Bucket(x, n uint32) uint64 { return uint64(x*33) * uint64(n) >> 32 } // want "high bits"

func Probe(hash, i uint32) uint64 { return uint64(hash + i) } // want "high bits"

func ZeroPage(read func(uint16) byte, arg, x byte) byte { return read(uint16(arg + x)) } // want "high bits"

func Operand(pc uint16) int { return int(pc + 2) } // want "clock or counter"

func SkipBox(pos int64, size uint32) int64 {
	pos += int64(size - 8) // want "range check"
	return pos / 2
}

func SkipRest(s interface{ Seek(offset int64) }, size, read uint32) {
	s.Seek(int64(size - read)) // want "range check"
}

func Extension(k uint32) int {
	if k >= 0xfffff000 {
		return int(k + 0x1000) // want "every run"
	}
	return -1
}

func Rollover(a, b uint32) int64 {
	if a < b {
		return int64(a - b) // want "every run"
	}
	return 0
}

func Reflect(x int16) int {
	if x > 0x7000 {
		return int(x+0x1000) / 2 // want "every run"
	}
	return 0
}

func Back(k, n uint32) uint64 {
	if k >= 1<<31 {
		return uint64(k + n) // want "negative number"
	}
	return 0
}

func toInt32(f float64) int32 { return int32(int64(f) & 0xffffffff) }

func Imul(a, b float64) int64 {
	x := toInt32(a)
	return int64(x * toInt32(b)) // want "high bits"
}

func ShiftLeft(x int32, n uint32) int64 { return int64(x << (n & 0x1f)) } // want "high bits"

func unpackHeadTail(both uint64) (uint32, uint32) {
	return uint32(both >> 32), uint32(both & 0xffffffff)
}

func Queued(both uint64) int {
	h, t := unpackHeadTail(both)
	return int(h - t) // want "clock or counter"
}

type Pipe struct {
	head, tail atomic.Uint32
	W, R       uint32
}

func (p *Pipe) Waiting() int {
	h, t := p.head.Load(), p.tail.Load()
	return int(h - t) // want "clock or counter"
}

func (p *Pipe) Len() int { return int(p.W - p.R) } // want "clock or counter"

func calmWidth(r [2]uint32) int { return int(r[1] - r[0] + 1) } // want "clock or counter"

func (p *Pipe) Backlog() int {
	load := p.head.Load
	h, t := load(), p.tail.Load()
	return int(h - t) // want "clock or counter"
}

type cursors struct{ head, tail uint32 }

func Unread(snapshot func() cursors) int {
	h, t := snapshot().head, snapshot().tail
	return int(h - t) // want "clock or counter"
}
