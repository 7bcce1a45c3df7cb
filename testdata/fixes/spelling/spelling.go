// Package spelling has the details of writing a repair as Go.
package spelling

import (
	clock "fixtures/fixes/units"
	"math"
)

type Size int32

const (
	header        = 0x10
	perItem int32 = 24
	million       = 1e6
)

func NamedType(done Size) Size { return done * 3 / 4 } // want "^fix"

func NamedConstants(n int64) bool { return n+header > math.MaxInt32 } // want "^fix"

func TypedConstant(n int32) int64 { return int64(n * perItem) } // want "^fix"

func ConvertedConstant(n int32) clock.Duration {
	return clock.Duration(n * int32(clock.Millisecond)) // want "^fix"
}

func FloatConstants(n int64) bool { return n*7e3 > million } // want "^fix"

func Receiver(n int32) string {
	return clock.Duration(n * 1000).String() // want "^fix"
}

func Contexts(s []int, a, b int32, f func(x, y int64)) int64 {
	f(int64(a*b), 0)     // want "^fix"
	_ = s[int64(a+b)]    // want "^fix"
	return ^int64(a * a) // want "^fix"
}

func Part(total int64, w, h int32) int64 {
	total += int64(w * h)                    // want "^fix"
	return total - int64(w+h) - int64(-w)*10 // want "^fix"
}

func Nested(s []int32, a, b, c int32) int64 {
	return int64(s[int64(a+b)] * c) // want "^fix"
}

func AssignmentForm(x, a, b int64) int64 {
	if b < 0 || b > 100 || x < 0 || x > 100 {
		return 0
	}
	x += a + b - a // want "^transient"
	return x
}

func AssignmentSpeltOut(x, a, b int64) int64 {
	if x < -9 || x > -1 || a < 0 || b < -1 || b > 0 {
		return 0
	}
	x += a - b // want "^transient"
	return x
}

func Comments(off, n, size int64) bool {
	if off < 0 || n < 0 || size < 0 {
		return false
	}
	return off /* from the start */ + // want "^fix"
		n > size
}

func Calls(a, b, limit func() int32) bool { return a()+b() > limit() } // want "^fix"

func CallStaysFirst(read func() uint64, size uint64) bool {
	return size >= 8 && read()+8 > size // want "^fix"
}

func CallNotRepeated(size func() uint64) uint64 { return (size() + 7) / 8 } // want "Go code here"

func CallsNotSwapped(a, b func() int64) bool { return 0 < a()-b() } // want "^fix"

func CallNotDropped(f func() int64, n int64) int64 { return f() + n - f() }

func LastUseNotDropped(f func() int64, n int64) int64 {
	k := f()
	return k + n - k // want "Go code here"
}

func ShadowedMin(n, min uint64) uint64 { return (n+7)/8 | min } // want "^fix"

func ShadowedTypes(a, b, limit int32) bool {
	type int64 = string
	return a+b > limit // want "Go code here"
}

func TooLargeFor32Bits(n int) bool { return n-2000000000 > 2000000000 } // want "Go code here"

func ConvertedAnyway(a uint16, b uint32) uint16 { return uint16(uint32(a) * b / 0xffff) } // want "^fix"

func ConstantKeptWhole(off, end int64) bool { return end >= 0 && end+off > 1<<31-1 } // want "^fix"

func GroupKeptWhole(d int64, base, next int32, limit uint32) bool {
	return d+(int64(base)-int64(next)) > int64(limit) // want "^fix"
}

func Generic[T ~int32](a, b T) int64 { return int64(a * b) } // want "^fix"

func AnySize[T int32 | int64](a, b T) bool { return a-b < 0 } // want "type argument"

func MayBeFloat[T ~int32 | ~float64](n T) T { return n * 75 / 100 } // want "type argument"

func GenericOn32Bits[T ~int](n T) bool { return n-2000000000 > 2000000000 } // want "Go code here"

func WidenedOn32Bits(n uint32) int { return int(n + 3000000000) } // want "Go code here"

func CancelledTwice(f func() int64, a, b int64) (int64, int64) {
	k := f()
	x := 2*k + a - 2*k      // want "Go code here"
	return x, 3*k + b - 3*k // want "Go code here"
}

func LiteralInHeader(a, b int64) int {
	if (Box{a}.n + 1) <= b { // want "^fix"
		return 1
	}
	return 0
}

type Box struct{ n int64 }

func ComparisonInLeaf(m map[bool]int32, a, b, c int32) bool {
	return m[a+b > c]+a > b // want "^fix"
}

func ShiftKeepsParens(a, b int64) bool { return a-(b>>6) < 0 } // want "^fix"

func Renamed(d clock.Duration) int64 {
	if d <= 0 {
		return 0
	}
	return int64((d + clock.Millisecond - 1) / clock.Millisecond) // want "^fix"
}

func IndexStillPanics(s []uint64, n, size uint64) bool { return n+s[0] > size } // want "^fix"

type Cursor struct{ Off uint }

func (c *Cursor) Toggle() bool {
	c.Off ^= 1
	return true
}

// gc reads c.Off after the call, but would read it first inside min.
func Overtaken(c *Cursor, d uint) (uint, bool) {
	if d < 2 {
		return 0, false
	}
	return (c.Off + d - 1) / d, c.Toggle() // want "not one that Go code here could use"
}

// Here it reads c.Off first, but would read it last outside max.
func Overtakes(c *Cursor, n uint) (uint, bool) {
	return max(n-c.Off, 0), c.Toggle() // want "^fix"
}

func NotOvertaken(c *Cursor, n uint) (bool, uint) {
	return c.Toggle(), max(n-c.Off, 0) // want "^fix"
}
