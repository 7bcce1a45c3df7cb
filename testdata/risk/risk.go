// Package risk sets each cell of the policy beside code that lies outside it.
//
// A mark gives the narrowest level with a finding on its line, or "quiet" if
// the default has none, and then the harm of an unproven operation there.
package risk

import (
	"encoding/binary"
	"errors"
	"flag"
	"io"
	"math"
	"net"
	"net/http"
	"slices"
	"strconv"
	"time"
)

var errRange = errors.New("out of range")

// These return values that the analysis knows nothing about.
var (
	Unknown func() int
	Reading func() uint64
)

func word(b []byte) uint32 { return binary.BigEndian.Uint32(b) }

// Input

func Defeated(b []byte) error {
	if word(b)*4 > 1<<20 { // severe: check
		return errRange
	}
	return nil
}

func Allocated(b []byte) []byte {
	return make([]byte, word(b)*4) // risky: size
}

func Roomy(b []byte) []byte {
	return make([]byte, int(word(b))+Unknown()) // quiet: size
}

func Indexed(b []byte) []byte {
	return b[2 : 2+b[1]] // risky: size
}

func Rounds(b []byte, visit func()) {
	for range b[0] + 1 { // risky: loop
		visit()
	}
}

func Parsed(s string) time.Duration {
	n, _ := strconv.Atoi(s)
	return time.Duration(n) * time.Hour // risky: duration
}

func Fraction(s string) time.Duration {
	x, _ := strconv.ParseFloat(s, 64)
	return time.Duration(x * 1e9) // risky: duration
}

func HeldBelow(s string) time.Duration {
	n, _ := strconv.Atoi(s)
	if n < 0 || n > Unknown() {
		return 0
	}
	return time.Duration(n) * time.Second // default: duration
}

func Port(s string) uint16 {
	n, _ := strconv.Atoi(s)
	return uint16(n) // risky: value
}

func Realigned(b []byte, by uint) (byte, byte) {
	high := b[0] << (by & 7)        // default: value
	return high, byte(word(b) >> 4) // default: value
}

func Next(s string) int {
	n, _ := strconv.Atoi(s)
	return n + 1 // quiet: value
}

func Digits(s string) (n uint) {
	for _, c := range s {
		n = n*10 + uint(c&15) // risky: value
	}
	return n
}

func CheckedDigits(s string) error {
	var n uint
	for _, c := range s {
		n = n*10 + uint(c&15) // severe: check
	}
	if n > 100 {
		return errRange
	}
	return nil
}

func BoundedDigits(s string) error {
	var n uint
	for _, c := range s {
		n = n*10 + uint(c&15) // risky: check
	}
	if n > uint(len(s)) {
		return errRange
	}
	return nil
}

func Escape(b []byte, i int) (short, long, first uint32) {
	for j := i; j < i+3; j++ {
		short = short<<4 + uint32(b[j]&15) // default: value
	}
	for j := i; j < i+300; j++ {
		long = long*10 + uint32(b[j]&15) // risky: value
	}
	for j := i; j < len(b); j++ {
		if j-i < 9 {
			first = first*10 + uint32(b[j]&15) // default: value
		}
	}
	return short, long, first
}

func ExactLimit(b []byte, long func() bool) []byte {
	n := word(b)
	if long() && n > math.MaxUint32/10 {
		return nil
	}
	return make([]byte, n*10) // default: size
}

func WrongLimit(b []byte, long func() bool) []byte {
	n := word(b)
	if long() && n > math.MaxUint32/8 {
		return nil
	}
	return make([]byte, n*10) // risky: size
}

func LowHalf(b []byte) uint16 {
	return uint16(word(b)) // default: value
}

func Misread(b []byte) error {
	if int(uint16(word(b))) > len(b) { // risky: check
		return errRange
	}
	return nil
}

func HalfChecked(b []byte) ([]byte, error) {
	n := word(b)
	if int(uint16(n)) > len(b) { // severe: check
		return nil, errRange
	}
	return make([]byte, n), nil
}

func Endpoints(peer net.Addr, text string) (own, given uint16) {
	_, port, _ := net.SplitHostPort(peer.String())
	n, _ := strconv.Atoi(port)
	own = uint16(n) // quiet: value
	_, port, _ = net.SplitHostPort(text)
	n, _ = strconv.Atoi(port)
	return own, uint16(n) // risky: value
}

func signedWord(b []byte) int32 {
	return int32(word(b)) // default: size
}

func offsetWord(b []byte) int {
	return int(binary.BigEndian.Uint64(b)) // risky: size
}

func Signs(b []byte) {
	_ = make([]byte, signedWord(b)-2)            // default: size
	_ = make([]byte, signedWord(b[4:])+2)        // risky: size
	_ = make([]byte, word(b[8:])-2)              // risky: size
	_ = make([]byte, uint32(signedWord(b)))      // default: size
	_ = make([]byte, uint64(signedWord(b[12:]))) // risky: size
	_ = make([]byte, offsetWord(b))
}

func Moved(b []byte, by func() int64) {
	_ = b[uint64(int64(binary.BigEndian.Uint64(b))+by())] // default
	_ = b[word(b)+1<<31]                                  // default: size
	_ = b[word(b[4:])+1<<30]                              // risky: size
}

func Adjusted(b []byte) {
	_ = b[uint64(int64(binary.BigEndian.Uint64(b))+int64(int8(b[8])))] // default
	_ = b[int64(binary.BigEndian.Uint64(b[16:]))+int64(b[8])]          // risky: size
}

func WholeNumber(s string) (n, m int32, ok bool) {
	x, _ := strconv.ParseFloat(s, 64)
	y, _ := strconv.ParseFloat(s[1:], 64)
	n = int32(x) // default: value
	m = int32(y) // risky: value
	return n, m, float64(n) == x && float64(m) == x
}

func Numbered(b []byte, names []string) string {
	n := word(b)
	if int(n-4) < len(names) { // default
		return names[n-4] // quiet: size
	}
	return names[n-4] // risky: size
}

func Letter(b []byte, table []int) int {
	shifted := b[0] + 10 // quiet: size
	return table[shifted-'A']
}

func Validated(b []byte, product func(x, y uint32) (uint32, bool)) error {
	w, h := word(b), word(b[4:])
	if _, ok := product(w, h); !ok {
		return errRange
	}
	if w*h > 1<<20 { // risky: check
		return errRange
	}
	return nil
}

func Unvalidated(b []byte, product func(x, y uint32) (uint32, bool)) error {
	w, h := word(b), word(b[4:])
	product(w, h)
	if w*h > 1<<20 { // severe: check
		return errRange
	}
	return nil
}

func Counted(b []byte) error {
	if b[0]++; b[0] > 200 { // risky: check
		return errRange
	}
	return nil
}

func Prefixed(b []byte) error {
	if b[0]+1 > 200 { // severe: check
		return errRange
	}
	return nil
}

func Character(s string, table []int) int {
	return table[s[0]-'a'] // quiet: size
}

func Hour(s string) bool {
	return 10*(s[0]-'0') > 20 // quiet
}

func Capped(b []byte, size uint32) error {
	n := word(b)
	if 16+n > size || n > 1<<20 { // quiet: check
		return errRange
	}
	return nil
}

func Handle(w http.ResponseWriter, r *http.Request) {
	n, _ := strconv.ParseUint(r.FormValue("n"), 10, 32)
	if uint32(n)*8 > 4096 { // severe: check
		w.WriteHeader(http.StatusRequestEntityTooLarge)
		return
	}
	if uint32(n)*16 > 4096 { // risky: order
		w.WriteHeader(http.StatusAccepted)
		return
	}
	w.WriteHeader(http.StatusOK)
}

func Noted(b []byte, note func() error) (err error) {
	if word(b)*4 <= 4096 { // risky: order
		err = note()
	}
	return err
}

func Share(b []byte, parts func() uint16) error {
	if word(b)/uint32(parts())+1 > 64 { // risky: check
		return errRange
	}
	return nil
}

func at(b []byte, offset uint32) (byte, error) {
	if offset >= uint32(len(b)) {
		return 0, errRange
	}
	return b[offset], nil
}

func blindlyAt(b []byte, offset uint32) byte { return b[offset] }

func Callees(b []byte) {
	at(b, word(b)+word(b[4:]))             // default: value
	blindlyAt(b, word(b[8:])+word(b[12:])) // risky: size
}

func ShortRead(r io.Reader, b []byte) error {
	size := word(b) * 4 // risky: size
	if n, _ := r.Read(make([]byte, size)); uint32(n) < size {
		return errRange
	}
	return nil
}

func Page(text string, items []int, send func([]int)) {
	first, _ := strconv.Atoi(text[:len(text)/2])
	count, _ := strconv.Atoi(text[len(text)/2:])
	end := first + count // risky: check
	if end > len(items) || end == 0 {
		end = len(items)
	}
	if first > end {
		send(nil)
		return
	}
	send(items[first:end])
}

func CountedDigits(s string) (n uint64, ok bool) {
	digits := 0
	for _, c := range s {
		if c == '.' {
			continue
		} else if digits >= 19 {
			return 0, false
		}
		n = n*10 + uint64(c&15) // quiet
		digits++
	}
	return n, true
}

func Sized(s string, bits int) uint16 {
	n, _ := strconv.ParseUint(s, 10, bits)
	return uint16(n) // quiet: value
}

// Input that has been stored

type chunk struct{ size, limit int64 }

func (c *chunk) Decode(b []byte) error {
	if c.size = int64(b[0]); c.size == 0xff {
		c.size = int64(binary.BigEndian.Uint64(b[1:])) // severe: check
	}
	if c.size > c.limit {
		return errRange
	}
	return nil
}

type header struct{ count, checked, offset, next uint32 }

func (h *header) Decode(b []byte) error {
	h.count, h.checked = word(b), word(b[4:])
	if h.checked > 1000 {
		return errRange
	}
	h.next = h.offset + word(b[8:]) // default: value
	return nil
}

func (h *header) Tables() {
	_ = make([]byte, h.count*8)   // risky: size
	_ = make([]byte, h.checked*8) // quiet: size
	_ = make([]byte, h.next*8)    // quiet: size
	_ = h.count * 3               // default: value
}

type segment struct {
	start, end  uint64
	first, last uint32
}

func (s *segment) Decode(b []byte) {
	s.start, s.end, s.first, s.last = binary.BigEndian.Uint64(b), binary.BigEndian.Uint64(b[8:]), word(b[16:]), word(b[20:])
	_ = make([]byte, binary.BigEndian.Uint64(b[24:])-binary.BigEndian.Uint64(b[32:])) // risky: size
}

func (s *segment) Spans() {
	_ = make([]byte, s.end-s.start)  // default: size
	_ = make([]byte, s.start-16)     // risky: size
	_ = make([]byte, s.last-s.first) // risky: size
}

type cursor struct{ off, size uint32 }

func (c *cursor) Skip(b []byte) {
	c.size = word(b)
	c.off = word(b[4:])
	c.off += 4 // quiet: value
}

func (c *cursor) Fits() error {
	if c.off*2 > 100 { // risky: check
		return errRange
	}
	if c.size*2 > 100 { // severe: check
		return errRange
	}
	return nil
}

func LengthPrefix(b []byte, s string) []byte {
	return append(append(b, byte(len(s))), s...) // default: value
}

func WideLength(s string) uint32 {
	return uint32(len(s)) // quiet: value
}

func measure(s string) int { return len(s) }

func decimal(s string) int {
	n, _ := strconv.Atoi(s)
	return n
}

func Helped(s string) {
	_ = make([]byte, uint32(measure(s))) // quiet: size
	_ = make([]byte, uint32(decimal(s))) // risky: size
}

type Label struct{ Name string }

func (l Label) Validate() error {
	if len(l.Name) > 255 {
		return errRange
	}
	return nil
}

func (l Label) Size() byte {
	return byte(len(l.Name)) // quiet: value
}

// Settings

var workers = flag.Int("workers", 1, "")

func Settings() {
	_ = make([]int, uint16(*workers))                 // risky: size
	time.Sleep(time.Duration(*workers) * time.Second) // default: duration
	_ = make([]int, *workers+1)                       // quiet: size
}

type (
	Timeout struct{}
	Expiry  struct{}
)

func (Timeout) String() string { return "" }

func (Timeout) Set(s string) error {
	n, _ := strconv.Atoi(s)
	time.Sleep(time.Duration(n) * time.Second) // default: duration
	return nil
}

func (Expiry) Set(s string) error {
	n, _ := strconv.Atoi(s)
	time.Sleep(time.Duration(n) * time.Second) // risky: duration
	return nil
}

// Arguments

func Holds(b []byte, off, n int) bool {
	return off+n <= len(b) // risky: check
}

func HoldsWord(b []byte, off int) bool {
	return off+8 <= len(b) // default: check
}

func Sum(a, b int) int {
	return a + b // quiet: value
}

func Narrowed(n int) uint16 {
	return uint16(n) // quiet: value
}

func Previous(page uint) uint {
	return page - 1 // default: value
}

func Caller(pc uintptr) uintptr {
	return pc - 1 // quiet: value
}

func PagesOf(header []byte) uint64 {
	return (binary.BigEndian.Uint64(header) + 4095) / 4096 // default: value
}

func Bytes(bits int) int {
	return (bits + 7) / 8 // quiet: value
}

func Area(w, h int) []byte {
	return make([]byte, w*h) // risky: size
}

func Room(head, body int) []byte {
	return make([]byte, head+body) // quiet: size
}

func Widened(w, h uint16) int {
	return int(w * h) // risky: value
}

func Midpoint(lo, hi int) int {
	return (lo + hi) / 2 // default: value
}

func Ports(first, last uint16, visit func(uint16)) {
	for port := first; port <= last; port++ { // risky: loop
		visit(port)
	}
}

func Sort(keys []int) {
	slices.SortFunc(keys, func(a, b int) int {
		return a - b // risky: order
	})
}

// Growth

func Doubling(want int) int {
	n := 1
	for n < want {
		n *= 2 // risky: loop
	}
	return n
}

func ModestDoubling() int {
	n, want := 1, Unknown()
	for n < want {
		n *= 2 // quiet: loop
	}
	return n
}

func Backoff(try func() bool) {
	for attempt := 0; !try(); attempt++ {
		time.Sleep(time.Millisecond << attempt)                  // risky: duration
		time.Sleep(time.Duration(math.Pow(2, float64(attempt)))) // risky: duration
	}
}

func ExpectedWrap(attempt func() uint) time.Duration {
	d := time.Second << attempt() // default
	if d <= 0 || d > time.Hour {
		return time.Hour
	}
	return d
}

// No known origin

func OfUnknownOrigin(b []byte) bool {
	return Unknown()+Unknown() <= len(b) // quiet: check
}

func Rate() uint64 {
	return (Reading() - Reading()) / 60 // default: value
}

func Column(x func() float64) int {
	return int(x() / 8) // quiet: value
}

// Beside the table

func Always(x func() uint8) uint8 {
	if n := x(); n >= 200 {
		return n + 100 // risky: value
	}
	return 0
}

func TwosComplement(i int64, put func(uint16)) {
	if i < 0 && i >= -1<<15 {
		put(uint16(i)) // quiet: value
	}
}

func Loose() uint16 {
	if n := Unknown(); n >= 0 && n <= 1<<16 {
		return uint16(n) // default: value
	}
	return 0
}

func LooseBelow() uint {
	if n := uint(Reading()); n >= 4 {
		return n - 8 // default: value
	}
	return 0
}

func LowByte() byte {
	if n := Unknown(); n >= 0 && n < 1<<24 {
		return byte(n) // quiet: value
	}
	return 0
}

func Transient(a, b int8, limit int) bool {
	if a < 100 || b < 100 {
		return false
	}
	return int(a+b-b) > limit // quiet
}

func Waived(b []byte) {
	// #nosec G115 -- the header was validated
	_ = b[:int(binary.BigEndian.Uint64(b))] // quiet: size
	// #nosec G602
	_ = b[:int(binary.BigEndian.Uint64(b[8:]))] // risky: size
}
