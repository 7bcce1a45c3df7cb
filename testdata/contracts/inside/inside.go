// Package inside has what follows from a contract, and what must not.
// A mark gives the weakest verdict on its line.
package inside

const maxPages = 1 << 40

// Bytes has prose before its contract.
//
//overfix:requires 0 <= pages && pages <= maxPages // and a comment after it
func Bytes(pages int64) int64 {
	return pages * 4096 // ASSUMED requires 0 <= pages && pages <= maxPages
}

//overfix:requires 0 <= from
//overfix:requires to >= from
func Lines(from, to int32) int32 {
	return to - from // ASSUMED 0 <= from && to >= from
}

//overfix:requires n >= 0
func TooWeak(n int32) int32 {
	return n * 2 // UNPROVEN
}

//overfix:requires n < 100
func NeedsNone(n uint8) int {
	return int(n) + 1 // PROVED
}

//overfix:requires !(n < -5 || n > 5)
func Negated(n int8) int8 {
	return n * 25 // ASSUMED
}

//overfix:requires !(n < -5 || n > 6)
func NegatedTooWeak(n int8) int8 {
	return n * 25 // UNPROVEN
}

//overfix:requires n < 100 || step == 0
//overfix:requires step <= 100
func Either(n, step uint8) uint8 {
	return n + step // ASSUMED (n < 100 || step == 0) && step <= 100
}

//overfix:requires n < 100 || step < 100
func NeitherAlone(n, step uint8) uint8 {
	return n + step // UNPROVEN
}

//overfix:requires !doubled || n < 128
func Flag(n uint8, doubled bool) uint8 {
	if doubled {
		return n * 2 // ASSUMED
	}
	return n * 2 // UNPROVEN
}

//overfix:requires off >= 0 && n >= 0 && off+n <= len(b)
func Sum(b []byte, off, n int) int {
	return off + n // ASSUMED
}

//overfix:requires 4*head + body<<1 + tail <= 255
func Multiples(head, body, tail uint8) uint8 {
	return head*4 + body*2 + tail // ASSUMED
}

//overfix:requires 4*head + body <= 255
func OtherMultiples(head, body uint8) uint8 {
	return head*4 + body*2 // UNPROVEN
}

//overfix:requires rows >= 0 && cols >= 0
//overfix:requires cols == 0 || rows <= math.MaxInt/cols
func Product(rows, cols int) int {
	return rows * cols // ASSUMED
}

//overfix:requires n >= 0 && size > 0 && limit >= 0 && n <= limit/size
func VariableLimit(n, size, limit int64) int64 {
	return n * size // ASSUMED
}

//overfix:requires n <= math.MaxUint32>>shift
func Shift(n uint32, shift uint) uint32 {
	return n << shift // ASSUMED
}

//overfix:requires int64(a)+int64(b) <= math.MaxInt32 && min(a, b, 7) >= 0
func Widened(a, b int32) int32 {
	return a + b // ASSUMED
}

//overfix:requires uint(i) < uint(len(s))
func Unsigned(s string, i int) int {
	return i * 8 // ASSUMED
}

//overfix:requires int8(n) < 10
func Truncated(n uint8) uint8 {
	return n + 10 // UNPROVEN
}

//overfix:requires n != math.MinInt64
func Negate(n int64) int64 {
	return -n // ASSUMED
}

//overfix:requires name != "" && len(name) <= 255 && cap(b) < 256 && len(m) < 256
func Lengths(name string, b []byte, m map[int]bool) (uint, uint8, uint8, uint8) {
	return uint(len(name)) - 1, uint8(len(name)), uint8(cap(b)), uint8(len(m)) // ASSUMED
}

//overfix:requires len(rest) < 100
func Variadic(rest ...int) int8 {
	return int8(len(rest)) // ASSUMED
}

//overfix:requires 0 <= ratio && ratio <= 1
func Float(ratio float64) uint8 {
	return uint8(ratio * 255) // ASSUMED
}

//overfix:requires !(ratio < 0 || ratio > 1)
func MayBeNaN(ratio float64) uint8 {
	return uint8(ratio * 255) // UNPROVEN
}

//overfix:requires 0 <= n && n <= 60
func Generic[T ~int8 | ~int64 | ~uint16 | ~float64](n T) T {
	return n * 2 // ASSUMED
}

//overfix:requires 0 <= n && n <= 100
func GenericTooWeak[T ~int8 | ~int64](n T) T {
	return n * 2 // UNPROVEN
}

//overfix:requires 0 <= n && n < 1000
func Reassigned(n, other int32) int32 {
	n = other
	return n * 2 // UNPROVEN
}

//overfix:requires 0 <= n && n < 1000
func Closure(n int32) func() func() int32 {
	return func() func() int32 {
		return func() int32 { return n * 2 } // ASSUMED
	}
}

//overfix:requires 0 <= n && n < 1000
func ClosureThatWrites(n int32) func(int32) int32 {
	return func(next int32) int32 {
		defer func() { n = next }()
		return n * 2 // UNPROVEN
	}
}

type Limits struct{ Size int32 }

type Extent struct{ From, To int32 }

type Buffer struct {
	Extent
	Limits *Limits
	Data   []byte
	Pos    int
}

//overfix:requires 0 <= b.From && b.From <= b.Extent.To
func (b *Buffer) Embedded() int32 {
	return b.To - b.From // ASSUMED
}

//overfix:requires 0 <= e.From && e.From <= e.To
func (e Extent) Value() int32 {
	return e.To - e.From // ASSUMED
}

//overfix:requires 0 <= b.Limits.Size && b.Limits.Size < 1<<20
func (b *Buffer) ThroughPointer(twice bool) int32 {
	if twice {
		return b.Limits.Size * 16 // ASSUMED
	}
	return b.Limits.Size * 8 // ASSUMED
}

//overfix:requires 0 <= b.Pos && b.Pos <= len(b.Data)
func (b *Buffer) Left() uint {
	return uint(len(b.Data) - b.Pos) // ASSUMED
}

//overfix:requires 0 <= b.From && b.From < 100
func (b *Buffer) AfterWrite(other *Buffer, n int32) int32 {
	other.From = n
	return b.From * 2 // UNPROVEN
}

//overfix:requires 0 <= b.Limits.Size && b.Limits.Size < 100
func (b *Buffer) AfterNewPointer(other *Buffer, limits *Limits) int32 {
	other.Limits = limits
	return b.Limits.Size * 2 // UNPROVEN
}

//overfix:requires *n < 100
func Pointee(n *uint8) uint8 {
	return *n * 2 // ASSUMED
}

type Stack[T any] struct{ Items []T }

//overfix:requires len(s.Items) > 0
func (s *Stack[E]) Last() uint {
	return uint(len(s.Items)) - 1 // ASSUMED
}

// Nothing outside the function rests on its contract.

var latest int32

//overfix:requires 0 <= n && n < 100
func Keep(n int32) int32 {
	latest = n
	return n
}

func Result(n int32) int32 {
	return Keep(n) * 2 // UNPROVEN
}

func Argument(n int32) int32 {
	Keep(n)
	return n * 2 // UNPROVEN
}

func Stored() int32 {
	return latest * 2 // UNPROVEN
}

// That its only call breaks the contract does not make all of it dead.
//
//overfix:requires n >= 0
func alwaysBroken(n, other int32) int32 {
	return n * other // UNPROVEN
}

func Breaks(other int32) int32 { return alwaysBroken(-3, other) }

//overfix:requires len(s) < 100
func GenericSlice[S ~[]E, E any](s S) int8 {
	return int8(len(s)) // ASSUMED
}

type Pages int32

//overfix:requires 0 <= p && p < Pages(1000)
func (p Pages) Receiver(_ string, _ int) Pages {
	return p * 4096 // ASSUMED
}

const wide = ^uint(0)>>32 != 0

//overfix:requires !wide || n < 100
func Constant(n uint8) uint8 {
	return n * 2 // ASSUMED
}
