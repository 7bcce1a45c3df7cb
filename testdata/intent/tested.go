// Package intent holds each wrapping idiom beside code that only resembles it.
//
// "intended: R" means that the line's operations are proved or intended, one for
// the reason R. "unproven" means that one is unproven; "possible: H" adds that its
// wrap is possibly meant, by the hint H, so that its finding has no safe fix. "plain"
// means that nothing says that it is meant.
package intent

import "errors"

var errRange = errors.New("out of range")

func Carry(a, b uint64) (uint64, bool) {
	sum := a + b // intended: tested
	return sum, sum < b
}

func CarryByMax(a, b uint32) bool {
	return a+b >= max(a, b) // intended: tested
}

func AboveOthers(a, b, c uint32) bool {
	return a+b >= max(a, c) // unproven
}

func Rewind(pos, step, floor int64) error {
	if pos < 0 || pos+step < floor { // possible: turns the wrapped value away
		return errRange
	}
	return nil
}

func Borrow(a, b uint32) (uint32, bool) {
	diff := a - b // intended: tested
	return diff, diff > a
}

func BothWays(a, b int64) (int64, bool) {
	sum := a + b // intended: tested
	return sum, (sum > a) == (b > 0)
}

func BySigns(a, b int64) (int64, bool) {
	sum := a + b // intended: bit trick
	return sum, (a^sum)&(b^sum) >= 0
}

func SignsDiffer(a, b int64) (int64, bool) {
	sum := a + b // intended: tested
	if a > 0 && b > 0 && sum < 0 || a < 0 && b < 0 && sum >= 0 {
		return 0, false
	}
	return sum, true
}

func Generic[T int32 | int64 | uint64](a, b T) (T, bool) {
	sum := a + b // intended: tested
	return sum, sum >= a
}

func Again(a, b int64) (int64, error) {
	if (a+b > a) != (b > 0) { // intended: tested
		return 0, errRange
	}
	return b + a, nil // intended: same expression
}

func OneDirection(a, b int64) (int64, error) {
	if b > 0 && a+b < a { // intended: tested
		return 0, errRange
	}
	return a + b, nil // unproven
}

type Meter struct{ Total, Pos int64 }

func (m *Meter) Add(n int64) bool {
	old := m.Total
	m.Total += n // intended: tested
	return m.Total >= old
}

func (m *Meter) Move(off int64, relative bool) error {
	if m.Pos < 0 {
		return errRange
	}
	if relative {
		off += m.Pos // intended: tested
	}
	if off < 0 {
		return errRange
	}
	m.Pos = off
	return nil
}

func Window(b []byte, off, n int) []byte {
	if off < 0 || n < 0 || off+n < 0 || off+n > len(b) { // intended: tested
		return nil
	}
	return b[off:][:n]
}

func SignOfSum(a, b int64) bool {
	return a+b < 0 // possible
}

func TooLate(b []byte, off, n uint32) []byte {
	end := off + n // possible
	part := b[:end]
	if end < off {
		return nil
	}
	return part
}

func ThreeTerms(a, b, c uint32) bool {
	return a+b+c < a // possible
}

func SmallTerms(a uint32, b, c uint8) bool {
	return a+uint32(b)+uint32(c) < a // intended: tested
}

func Decimal(n uint64, d uint8) bool {
	return n*10+uint64(d) < n // possible
}

func DecimalAfterCutoff(n uint64, d uint8) bool {
	if n > (1<<64-1)/10 {
		return true
	}
	return n*10+uint64(d) < n // intended: tested
}

func Doubled(n uint) bool {
	return n*2 < n // intended: tested
}

func Tripled(n uint) bool {
	return n*3 < n // possible
}

func NegativeProduct(a, b int64) bool {
	if a < 0 || b < 0 {
		return false
	}
	return a*b < 0 // possible
}

func Product(a, b int64) (int64, bool) {
	p := a * b              // intended: tested
	if a != 0 && p/a != b { // intended: tested
		return 0, false
	}
	return p, true
}

func Scaled(a, b, c int64) bool {
	return c != 0 && a*b/c == a // unproven
}

func Shifted(x uint64, s uint) bool {
	return x<<s>>s == x // intended: tested
}

func Recomputed(a, b int32) bool {
	return int64(a*b) != int64(a)*int64(b) // intended: tested
}

func RoundTrip(x int64) (int32, bool) {
	y := int32(x) // intended: tested
	return y, int64(y) == x
}

func Truncated(x, z int64) bool {
	return int64(int32(x)) == z // unproven
}

func SignLost(u uint64) (int64, error) {
	n := int64(u) // intended: tested
	if n < 0 {
		return 0, errRange
	}
	return n, nil
}

func SignLostAndNarrowed(u uint64) bool {
	return int32(u) < 0 // possible
}

func Abs(x int64) (int64, bool) {
	if x < 0 {
		x = -x // intended: tested
	}
	return x, x >= 0
}

func Increment(counter []byte) {
	for i := range counter {
		counter[i]++ // intended: tested
		if counter[i] != 0 {
			return
		}
	}
}

func StepOverZero(n uint8) bool {
	return n+2 == 0 // possible
}

func SignsCompared(a, b int32) (int32, bool) {
	sum := a + b // intended: tested
	return sum, (a < 0) == (b < 0) && (sum < 0) != (a < 0)
}

func OtherSign(a, b, c int32) bool {
	return (a+b < 0) != (c < 0) // possible
}

func NextID(id *int32) {
	*id++ // intended: tested
	if *id <= 0 {
		*id = 1
	}
}

func Leave(depth *int32, closed *int32) {
	*depth++ // possible
	if *depth <= 0 {
		*closed = 1
	}
}
