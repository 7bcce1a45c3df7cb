package classes

// Each function here is correct as it stands, and a repair would break it.

import (
	"math"
	"sync/atomic"

	"fixtures/fixes/units"
)

func Carries(a, b uint32) bool { return a+b < a } // relies

func CarriesFromCopy(a, b uint32) bool {
	kept := a
	return a+b < kept // relies
}

func CarriesFromBelow(lo, off, n int32) bool {
	return n >= 0 && lo <= off && off+n < lo // relies
}

func TurnsNegative(off, n int32) bool {
	return off >= 0 && n >= 0 && off+n < 0 // relies
}

func NotPositive(w, h int32) bool {
	return w >= 0 && h >= 0 && w*h <= 0 // relies
}

func Seek(pos, offset int64) bool { return pos >= 0 && pos+offset < 0 } // relies

func ProductFits(a, b int32) bool { return int64(a*b) == int64(a)*int64(b) } // relies

func ProductWasKept(a, b int32) bool {
	exact := int64(a) * int64(b)
	narrow := int64(a * b) // relies
	return narrow == exact
}

func Undone(a int32) int32 { return a * 10 / 10 } // relies

func WidenedThenTested(a, b int32) int64 {
	if a < 0 || b < 0 {
		return 0
	}
	sum := int64(a + b) // relies
	if sum < 0 {
		return 0
	}
	return sum
}

func BothTests(b []byte, off, n int) bool {
	if off < 0 || n < 0 {
		return false
	}
	return off+n > len(b) || // relies
		off+n < 0 // relies
}

func Move(pos, offset, base int64) error {
	if pos < 0 || base < 0 {
		return nil
	}
	if pos+offset < base { // relies
		return units.Error{}
	}
	return nil
}

func SubtractionFails(a, b int64) bool { return (a-b < 0) != (a < b) } // relies

func SignDisagrees(a, b int32) bool {
	negative := a-b < 0 // relies
	return a < b && !negative
}

func SignsDiffer(a, b int64) bool { return a-b < 0 && a >= 0 && b < 0 } // relies

func Usable(a, b int) bool {
	if a < 0 || b < 0 || a+b < 8 { // relies
		return false
	}
	return true
}

func Pause(k int32) int64 {
	if pause := int64(k * 1000); pause >= 0 { // relies
		return pause
	}
	return 0
}

func Decrement(x uint32) uint64 { return uint64(x + ^uint32(0)) } // relies

func OneToN(s []byte, n uint) bool { return uint(len(s))-1 < n } // relies

func InWindow(total, base, n uint32) bool { return total-base <= n } // relies

func Halves(a, b, c uint32) uint64 { return uint64(a)<<32 + uint64(b+c) } // relies

func Rest(t []int, i uint8) []int { return t[int(i+1):] } // relies

func IsLast(a uint32) bool {
	n := uint64(a + 1) // relies
	return n == 0
}

func SumMatches(b [3]byte, want int) bool { return int(b[0]+b[1]+b[2]) == want } // relies

func Unbias(x uint8) int { return int(x+128) - 128 } // relies

func FromBase(a, b, zero uint32) int64 { return int64(a-zero) - int64(b-zero) } // relies

func Product(a, b uint32) (uint64, bool) {
	p := uint64(a * b) // relies
	return p, a == 0 || p/uint64(a) == uint64(b)
}

func Window(level int) int {
	if -level >= 32 && // relies
		-level <= 1<<15 {
		return level
	}
	return 0
}

func UpTo(last uint8, visit func(uint8)) {
	for n := uint8(1); n < last+1; n++ { // relies
		visit(n)
	}
}

func Jump(pc uint32, by int32, size uint32) bool { return pc+uint32(by) > size } // relies

type Symbol struct{ step uint32 }

func (s *Symbol) Set(a, b uint32)       { s.step = a - b }
func (s *Symbol) At(state uint32) int64 { return int64(state + s.step) } // relies

func HighHalf(a, b uint32) uint32 { return (a + b) >> 16 } // relies

func Between(x, lo, hi uint32) bool { return x-lo <= hi-lo } // relies

func Within(x, lo, n uint32) bool { return x-lo < n } // relies

func OneTo(x, n uint64) bool { return x-1 < n } // relies

func IsDigit(c byte) bool { return c-'0' <= 9 } // relies

func FitsByte(x uint64) bool { return x+128 < 256 } // relies

func Digit(c byte) int { return int(c - '0') } // relies

func Lookup(table []string, code, first uint32) string {
	if i := int64(code - first); i < int64(len(table)) { // relies
		return table[i]
	}
	return ""
}

func IsNaN(bits uint32) bool { return bits<<1 > 0xff<<24 } // relies

func Permute(s *[256]byte, i, j byte) byte { return s[int(i+j)] } // relies

func SignExtend(x int32) int32 { return x << 8 >> 8 } // relies

func Divisible(x uint64) bool { return x*0xaaaaaaaaaaaaaaab <= 0x5555555555555555 } // relies

var fives = [...]struct{ factor, bound uint64 }{{0xcccccccccccccccd, 1 << 64 / 5}, {0x8f5c28f5c28f5c29, 1 << 64 / 25}}

func EndsInZeros(x uint64, p int) bool {
	factor, bound := fives[p].factor, fives[p].bound
	return x*factor <= bound // relies
}

func EndsInZerosByCopy(x uint64, p int) bool {
	f := fives[p]
	return x*f.factor <= f.bound // relies
}

func Name(at func(int) string, address, base uint32) string { return at(int(address - base)) } // relies

func Pack(hi, lo uint32) uint64 { return uint64(hi<<8) | uint64(lo) } // relies

func Follows(a, b uint16) bool { return a+1 == b } // relies

func Signed(a, b uint32) bool { return int32(a-b) < 0 }

func Expired(now, deadline int64) bool { return now-deadline > 0 } // relies

type Seq int32

func (a Seq) Less(b Seq) bool { return a-b < 0 } // relies

func before(a, b int32) bool { return a-b < 0 } // relies

func Received(cur, prev uint32) int64 { return int64(cur - prev) } // relies

func NextSeq(seq uint16) int { return int(seq + 1) } // relies

type Queue struct{ in, out uint32 }

func (q *Queue) Put()     { q.in++ }
func (q *Queue) Take()    { q.out++ }
func (q *Queue) Len() int { return int(q.in - q.out) } // relies

// Ahead compares modulo 2^32.
func Ahead(a, b int32) bool { return a-b > 0 } // relies

func Mixed(a, b, c int32) bool { return a*31+b > c } // relies

func MoveOrFail(pos, offset, base int64) error {
	if pos < 0 || base < 0 {
		return nil
	}
	if pos+offset >= base { // relies
		return nil
	}
	return units.Error{}
}

func MoveByCase(pos, offset, base int64, fatal func()) {
	switch {
	case pos < 0, base < 0:
	case !(pos+offset >= base): // relies
		fatal()
	}
}

func Payload(size, header, n uint32) []byte {
	if size-header <= n { // relies
		return make([]byte, size-header)
	}
	return []byte{0}
}

func Span(b []byte, start, end, n uint32) []byte {
	if end-start > n { // relies
		return nil
	}
	return b[start:end]
}

func ShortEnough(start, end, maxLen uint32) bool { return end-start <= maxLen } // relies

func Guard(b []byte, n int64) bool { return int64(len(b)) <= 1<<63-1-n } // relies

func NoneFirst(a, b uint32) bool { return a+1 < b+1 } // relies

func AsUnsigned(a, b int32) bool { return a+(-1<<31) < b+(-1<<31) } // relies

func LowBytesLess(a, b uint32) bool { return a<<8 < b<<8 } // relies

func SignExtendByDivision(x int32) int32 { return x << 8 / 256 } // relies

func Sample(b [2]byte) int { return int(int16(b[0])*256 + int16(b[1])) } // relies

func Bucket(x, n uint32) uint64 { return uint64(x*33) * uint64(n) >> 32 } // relies

func Probe(hash, i uint32) uint64 { return uint64(hash + i) } // relies

func ZeroPage(read func(uint16) byte, arg, x byte) byte { return read(uint16(arg + x)) } // relies

func Operand(pc uint16) int { return int(pc + 2) } // relies

func SkipBox(pos int64, size uint32) int64 {
	pos += int64(size - 8) // relies
	return pos / 2
}

func SkipRest(s interface{ Seek(offset int64) }, size, read uint32) {
	s.Seek(int64(size - read)) // relies
}

func Extension(k uint32) int {
	if k >= 0xfffff000 {
		return int(k + 0x1000) // relies
	}
	return -1
}

func Rollover(a, b uint32) int64 {
	if a < b {
		return int64(a - b) // relies
	}
	return 0
}

func Reflect(x int16) int {
	if x > 0x7000 {
		return int(x+0x1000) / 2 // relies
	}
	return 0
}

func Back(k, n uint32) uint64 {
	if k >= 1<<31 {
		return uint64(k + n) // relies
	}
	return 0
}

func toInt32(f float64) int32 { return int32(int64(f) & 0xffffffff) }

func Imul(a, b float64) int64 {
	x := toInt32(a)
	return int64(x * toInt32(b)) // relies
}

func ShiftLeft(x int32, n uint32) int64 { return int64(x << (n & 0x1f)) } // relies

func unpackHeadTail(both uint64) (uint32, uint32) {
	return uint32(both >> 32), uint32(both & 0xffffffff)
}

func Queued(both uint64) int {
	h, t := unpackHeadTail(both)
	return int(h - t) // relies
}

type Pipe struct {
	head, tail atomic.Uint32
	W, R       uint32
}

func (p *Pipe) Waiting() int {
	h, t := p.head.Load(), p.tail.Load()
	return int(h - t) // relies
}

func (p *Pipe) Len() int { return int(p.W - p.R) } // relies

func width(r [2]uint32) int { return int(r[1] - r[0] + 1) } // relies

func (p *Pipe) Backlog() int {
	load := p.head.Load
	h, t := load(), p.tail.Load()
	return int(h - t) // relies
}

type cursors struct{ head, tail uint32 }

func Unread(snapshot func() cursors) int {
	h, t := snapshot().head, snapshot().tail
	return int(h - t) // relies
}

func TellsOverflowApart(b []byte, off, n int) (short, overflows bool) {
	if off < 0 || n < 0 {
		return true, false
	}
	if off+n > len(b) { // relies
		return true, false
	}
	return false, n > math.MaxInt-off
}

func TellsOverflowApartWidely(off, n, size int32) (short, overflows bool) {
	if off < 0 || n < 0 || size < 0 {
		return true, false
	}
	if off+n > size { // relies
		return true, false
	}
	return false, int64(off)+int64(n) > math.MaxInt32
}
