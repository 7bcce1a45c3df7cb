package intent

func IsDigit(c byte) bool {
	return c-'0' <= 9 // intended: range check
}

func Digit(c byte) (int, bool) {
	d := int(c - '0') // intended: range check
	return d, d <= 9
}

func IsLower(r rune) bool {
	return uint32(r-'a') < 26 // intended: range check
}

func InBounds(s []int, i int) bool {
	return uint(i) < uint(len(s)) // intended: range check
}

func Between(x, lo, hi uint32) bool {
	return x-lo <= hi-lo // intended: range check
}

func Mapped(addr, base, size uint64) bool {
	return addr-base < size // possible: range check
}

func Lookup(table []string, code, first uint32) string {
	if code-first < uint32(len(table)&0xffff) { // intended: range check
		return table[code-first]
	}
	return ""
}

func FromOne(x, n uint) bool {
	return x-1 < n // intended: range check
}

func FitsByte(x int32) bool {
	return uint32(x)+128 < 256 // intended: range check
}

func Span(from, to, limit uint64) error {
	if to-from > limit { // intended: range check
		return errRange
	}
	return nil
}

func Room(size, used, need uint64) error {
	if size-used < need { // unproven
		return errRange
	}
	return nil
}

func Short(b []byte, n uint64) bool {
	return uint64(len(b))-8 < n // unproven
}

func Near(a, b, d uint64) bool {
	return a-b < d // possible
}

func Backwards(s []int) {
	n := uint(len(s))
	for i := n - 1; i < n; i-- { // intended: range check
		s[i] = 0
	}
}

func Endless(s []int, from uint) {
	for i := from; i >= 0; i-- { // unproven
		s[i] = 0
	}
}

func Before(a, b uint16) bool {
	return int16(a-b) < 0 // intended: sequence
}

func Ahead(a, b uint16) bool {
	return a != b && a-b < 1<<15 // intended:
}

func Extent(a, b uint64) []byte {
	return make([]byte, int64(a-b)) // unproven
}

func Follows(seq, next uint16) bool {
	return seq+1 == next // possible: a name
}

type Stream struct{ sent, acked uint32 }

func (s *Stream) Send() {
	s.sent++ // intended: sequence
}

func (s *Stream) Waits() bool { return int32(s.sent-s.acked) > 0 }

func Longer(seqLen, limit uint16) bool {
	return seqLen+1 > limit // unproven
}

func Expired(now, deadline int64) bool {
	return now-deadline >= 0 // possible: a name
}

func Due(a, b int64) bool {
	// The clock wraps around.
	return a-b >= 0 // possible: a comment
}

func HashRows(rows, width uint32) []byte {
	return make([]byte, rows*width) // plain
}

func Tries(extra int32, try func()) {
	if extra >= 0 {
		for range extra + 1 { // plain
			try()
		}
	}
}

func Less(a, b int64) bool {
	return a-b < 0 // unproven
}

type Ring struct {
	head, tail uint32
	slots      [64]int
}

func (r *Ring) Push(x int) bool {
	if r.tail-r.head == 64 { // intended: ring
		return false
	}
	r.slots[r.tail%64] = x
	r.tail++ // intended: ring
	return true
}

func (r *Ring) Pop() int {
	x := r.slots[r.head&63]
	r.head++ // intended: ring
	return x
}

type Stack struct {
	top   uint8
	slots []int
}

func (s *Stack) Push(x int) {
	s.slots[s.top] = x
	s.top++ // unproven
}

func Middle(i, j int) int {
	return int(uint(i+j) >> 1) // intended: undoes
}

func SignedMiddle(i, j int) int {
	return (i + j) >> 1 // unproven
}

func Magnitude(x int64) uint64 {
	if x < 0 {
		x = -x // intended: undoes
	}
	return uint64(x) // intended:
}

func WideMagnitude(x int32) uint64 {
	if x < 0 {
		return uint64(-x) // unproven
	}
	return 0
}

func Threshold(n uint64) uint64 {
	return -n % n // intended: complement
}

func Debit(n uint32) uint32 {
	var balance uint32
	return balance - n // plain
}

func Negated(n int64) int64 {
	return -n // unproven
}

func Unfilter(row, above []byte) {
	for i := range row {
		row[i] += above[i] // intended: modulo 256
	}
}

func Brighten(row []byte) {
	for i := range row {
		row[i] += 40 // unproven
	}
}

func Permuted(state *[256]byte, i, j byte) byte {
	return state[i+j] // intended: table
}

func Offset(data []byte, i, j byte) byte {
	return data[i+j] // unproven
}

func Keyed(state *[256]byte, i, j, k byte) byte {
	return state[i+(j*k)] // intended: table
}

func Appended(buf *[256]byte, c byte) {
	buf[0]++ // unproven
	buf[buf[0]] = c
}

func Body(b []byte, n uint64) error {
	if uint64(len(b)-4) < n { // unproven
		return errRange
	}
	return nil
}

func Contains(addr, start, size uint64) bool {
	return addr <= start+size-1 // unproven
}

func Extra(offset, base uint32, use func(int32)) {
	use(int32(offset - base)) // unproven
}

func Branchless(x int64) uint64 {
	m := x >> 63
	return uint64((x ^ m) - m) // intended: undoes
}

func SignedBranchless(x int64) int64 {
	m := x >> 63
	return (x ^ m) - m // unproven
}
