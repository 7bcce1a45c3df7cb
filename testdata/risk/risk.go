// Package risk holds each kind of evidence beside code that lacks it.
//
// "risky: R" means that an operation on the line is risky for the reason R.
// "calm" means that one is unproven and none is risky.
package risk

import (
	"encoding/binary"
	"errors"
	"strconv"
	"time"
)

var errRange = errors.New("out of range")

// Unknown returns values that the analysis knows nothing about.
var Unknown func() int

func Always(x uint8) uint8 {
	if x < 200 {
		return 0
	}
	return x + 100 // risky: always
}

func Compared(b []byte, off, n int) bool {
	return off+n <= len(b) // risky: users and the result decides a comparison
}

func Returned(a, b int) int {
	return a + b // calm
}

func OfUnknownOrigin(b []byte) bool {
	return Unknown()+Unknown() <= len(b) // calm
}

func Allocated(header []byte) []byte {
	return make([]byte, binary.BigEndian.Uint32(header)*4) // risky: input and the result decides an allocation
}

func Roomy(header []byte) []byte {
	return make([]byte, int(binary.BigEndian.Uint32(header))+Unknown()) // calm
}

func Indexed(b []byte) []byte {
	return b[2 : 2+b[1]] // risky: buffer and the result decides an index
}

func Parsed(s string) time.Duration {
	n, _ := strconv.Atoi(s)
	return time.Duration(n) * time.Hour // risky: text and the result decides a duration
}

func HeldBelow(s string) time.Duration {
	n, _ := strconv.ParseUint(s, 10, 64)
	if n > uint64(Unknown()) { // calm
		return 0
	}
	return time.Duration(n) * time.Second // calm
}

func Widened(w, h uint16) int {
	return int(w * h) // risky: widened
}

func Divided(done, total uint32) uint32 {
	return done * 100 / total // risky: division
}

type header struct{ count, checked uint32 }

func (h *header) Decode(b []byte) error {
	h.count = binary.BigEndian.Uint32(b)
	h.checked = binary.BigEndian.Uint32(b[4:])
	if h.checked > 1000 {
		return errRange
	}
	return nil
}

func (h *header) Tables() ([]byte, []byte) {
	first := make([]byte, h.count*8)        // risky: input
	return first, make([]byte, h.checked*8) // calm
}

func length(b []byte) uint16 { return binary.BigEndian.Uint16(b) }

func fits(b []byte, n uint16) bool {
	return int(n+4) <= len(b) // risky: input
}

func ThroughCalls(b []byte) bool { return fits(b, length(b)) }

func SignChanged(b []byte) []byte {
	n := int(binary.BigEndian.Uint64(b)) // risky: input
	if n > len(b) {
		return nil
	}
	return b[:n]
}

func LengthPrefix(b []byte, s string) []byte {
	return append(append(b, byte(len(s))), s...) // risky: length
}

func WideLength(s string) uint32 {
	return uint32(len(s)) // calm
}

func Doubling(want int) int {
	n := 1
	for n < want {
		n *= 2 // risky: without a bound and the result decides a loop's end
	}
	return n
}

func ModestDoubling() int {
	n, want := 1, Unknown()
	for n < want {
		n *= 2 // calm
	}
	return n
}

func Backoff(try func() bool) {
	for attempt := 0; !try(); attempt++ {
		time.Sleep(time.Millisecond << attempt) // risky: duration
	}
}

func Inclusive(first, last uint8, visit func(uint8)) {
	for c := first; c <= last; c++ { // risky: loop's end
		visit(c)
	}
}

func Compare(a, b int) int {
	return a - b // risky: comparison
}

func Distance(a, b int) int {
	return a - b // calm
}

func Quotient(a, b int) (int, error) {
	if b == 0 {
		return 0, errRange
	}
	return a / b, nil // risky: division
}

func Share(a, b int) int {
	return a / b // calm
}

func Transient(a, b int8, limit int) bool {
	if a < 100 || b < 100 {
		return false
	}
	return int(a+b-b) > limit // calm
}

func Nearly(b []byte, off int) bool {
	return off+8 <= len(b) // risky: comparison
}

func Stepped(b []byte, off int) byte {
	return b[off+1] // calm
}

func Blended(pixel []byte, alpha uint32) uint32 {
	return uint32(pixel[0]) * uint32(Unknown()) / alpha // calm
}

func Counted(records []struct{ a, b int }) uint16 {
	return uint16(len(records)) // calm
}

func Rehash(full func(int) bool) []int {
	n := 1
	for full(n) {
		n *= 2 // calm
	}
	return make([]int, n)
}

func Digits(s string) (n uint) {
	for _, c := range s {
		n = n*10 + uint(c&15) // risky: without a bound
	}
	return n
}

func Apart(a, b uint64) bool {
	d := a - b // calm
	if a < b {
		d = b - a
	}
	return d > 10
}

type coder struct{ log uint8 }

func (c *coder) Read(b []byte) { c.log = b[0] }

func (c *coder) Choose(n uint8) { c.log = uint8(Unknown()) / 2 } // calm

func (c *coder) Table() []int {
	return make([]int, c.log*2) // calm
}

func Port(s string) (uint16, error) {
	n, err := strconv.Atoi(s)
	return uint16(n), err // risky: parsed from text and the result is used unchecked
}

func Bisect(lo, hi int, before func(int) bool) int {
	for lo < hi {
		if mid := (lo + hi) / 2; before(mid) { // risky: division
			hi = mid
		} else {
			lo = mid
		}
	}
	return lo
}

func Total(sizes []uint32, limit uint32) bool {
	var total uint32
	for _, size := range sizes {
		total += size // risky: users and the result decides a comparison
	}
	return total <= limit
}

func Each(names []string, visit func(string)) {
	for i := uint8(0); int(i) < len(names); i++ { // risky: narrow
		visit(names[i])
	}
}

func Short(b []byte, n uint64) bool {
	return uint64(len(b))-4 < n // risky: length
}

func Escape(s string) (byte, error) {
	n, err := strconv.ParseUint(s[2:4], 16, 64)
	return byte(n), err // calm
}

func Matches(b []byte, n uint32) bool {
	return n*8 == uint32(cap(b)&0xffff) // risky: comparison
}

func Follows(a, b int) bool {
	return a+1 == b // calm
}

var Check = callback

func callback(b []byte, off, n int) bool {
	return off+n <= len(b) // risky: users
}

func Describe(s string) uint16 {
	return uint16(len(s)) // calm
}

func Checked(b []byte, off, n int) bool {
	end := off + n // calm
	return end < 0 || end > len(b)
}

type codec struct{ table []int }

func (c codec) Row(state uint32) []int {
	return c.table[state*768:] // calm
}

func Rows(table []int) []int { return codec{table}.Row(uint32(Unknown() & 0xffffffff)) }

func Cell(table []int, row, width int) int {
	return table[row*width] // risky: index
}

func Column(table []int, row, width int) int {
	return table[row*width] // calm
}

func FirstColumn(table []int) int { return Column(table, 0, 1) }

type Options struct{ Size, Spare, Limit int }

func (o Options) Full(used int) bool {
	return o.Size+Unknown() > used // calm
}

func (o Options) Overfull(used int) bool {
	return o.Size+o.Spare > used // risky: comparison
}

func (o Options) Vetted(used int) bool {
	if o.Limit < 0 {
		return false
	}
	return o.Limit+len(Name) > used // risky: comparison
}

func (o Options) Fits(b []byte) bool {
	return o.Size+len(Name) <= len(b) // risky: comparison
}

var Name string

func Room(head, body int) []byte {
	return make([]byte, head+body) // calm
}

func Area(w, h int) []byte {
	return make([]byte, w*h) // risky: allocation
}

func Span(from, to string, limit int) bool {
	first, _ := strconv.Atoi(from)
	last, _ := strconv.Atoi(to)
	return last-first > limit // calm
}

func Reach(from, size string, limit int) bool {
	first, _ := strconv.Atoi(from)
	n, _ := strconv.Atoi(size)
	return first+n > limit // risky: text
}

func Advance(b []byte, offset int64, fromEnd bool) (int64, error) {
	pos := offset
	if fromEnd {
		pos += int64(len(b)) + int64(Unknown()) // calm
	}
	if pos < 0 {
		return 0, errRange
	}
	return pos, nil
}

func Overshoots(b []byte, offset, limit int64) error {
	if int64(len(b))+offset > limit { // risky: comparison
		return errRange
	}
	return nil
}

func Near(a, b uint16) bool {
	return a-b <= 16 // calm
}

func Reserve(size, used uint16) error {
	if size-used < 16 { // risky: comparison
		return errRange
	}
	return nil
}

type Label struct{ Name, Value string }

func (l Label) Validate() error {
	if len(l.Name) > 255 {
		return errRange
	}
	return nil
}

func (l Label) Append(b []byte) []byte {
	b = append(b, byte(len(l.Name)))     // calm
	return append(b, byte(len(l.Value))) // risky: length
}

type Errno int32

func (Errno) Error() string { return "errno" }

func Failure(result int32) int64 {
	return int64(Errno(-result)) // calm
}

func Depth(y int32) int64 {
	return int64(-y) // risky: widened
}

func Ports(first, last uint16, visit func(uint16)) {
	for port := first; port <= last; port++ { // risky: loop's end
		visit(port)
	}
}

func Pages(last func() uint16, visit func(uint16)) {
	for page, n := uint16(1), last(); page <= n; page++ { // calm
		visit(page)
	}
}

func Ratio(a, b int64) float64 {
	return float64(a + b) // calm
}

func Capped(b []byte, size uint32) error {
	n := binary.BigEndian.Uint32(b)
	if 16+n > size || n > 1<<20 { // calm
		return errRange
	}
	return nil
}

func Floored(b []byte, size uint32) error {
	n := binary.BigEndian.Uint32(b)
	if 16+n > size || n < 4 { // risky: input
		return errRange
	}
	return nil
}

func Delay(attempt func() uint) time.Duration {
	d := time.Second << attempt() // calm
	if d <= 0 || d > time.Hour {
		return time.Hour
	}
	return d
}

func HalfCheckedDelay(attempt func() uint) time.Duration {
	d := time.Second << attempt() // risky: duration
	if d > time.Hour {
		return time.Hour
	}
	return d
}

type segment struct {
	base    uint64
	workers int
}

func (s *segment) Load(b []byte, workers string) {
	s.base = binary.BigEndian.Uint64(b)
	s.workers, _ = strconv.Atoi(workers)
}

func (s *segment) Slot(table []int, position func() uint64) int {
	return table[(position()-s.base)/64] // calm
}

func (s *segment) Body() []byte {
	return make([]byte, s.base-16) // risky: input
}

func (s *segment) Busy(n func() uint64) bool {
	return n() >= uint64(s.workers) // calm
}

func (s *segment) Crowded(n func() uint16) bool {
	return n() >= uint16(s.workers) // risky: text
}

func Waived(b []byte) ([]byte, []byte, []byte) {
	// #nosec G115 -- the header was validated
	first := b[:int(binary.BigEndian.Uint64(b))]         // calm
	second := /* #nosec G115 */ b[:int(uint64Of(b[8:]))] // calm
	third := b[:int(binary.BigEndian.Uint64(b[16:]))]    // risky: input
	return first, second, third
}

func uint64Of(b []byte) uint64 { return binary.BigEndian.Uint64(b) }

func WaivedForLinter(b []byte) []byte {
	//nolint:errcheck,gosec
	return b[:int(binary.BigEndian.Uint64(b))] // calm
}

func WaivedForAnotherRule(b []byte) []byte {
	// #nosec G602
	return b[:int(binary.BigEndian.Uint64(b))] // risky: input
}

func Encode(i int64, put func(uint16)) {
	if i < 0 && i >= -1<<15 {
		put(uint16(i)) // calm
	}
}

func EncodeTooWide(i int64, put func(uint16)) {
	if i < 0 && i >= -1<<16 {
		put(uint16(i)) // risky: always
	}
}

func NegativeSize(i int64) []byte {
	if i < 0 {
		return make([]byte, uint64(i)) // risky: always
	}
	return nil
}

func Spare(n int) []byte {
	return make([]byte, n+1) // calm
}

func DelayBelowLimit(base, limit func() time.Duration, attempt func() uint) time.Duration {
	d, most, n := base(), limit(), attempt()
	if d > most>>n {
		return most
	}
	return d << n // calm
}

func Payload(b []byte) []byte {
	size, _ := binary.Varint(b)
	return make([]byte, size-4) // calm
}
