package messages

import (
	"math"
	"strconv"
	"time"
)

func Fits(arr []int, start, count int) bool {
	if start < 0 || count < 0 {
		return false
	}
	return start+count <= len(arr) // want `^risky: start \+ count may overflow int and decides a check; write start <= len\(arr\)-count$`
}

func Bytes(n int64) int64 {
	if n < 0 {
		return 0
	}
	return n * 4096 // want `^n \* 4096 may overflow int64; it is safe when n <= MaxInt64/4096$`
}

func Always(x uint8) uint8 {
	if x < 200 {
		return 0
	}
	return x + 100 // want `^risky: x \+ 100 always overflows uint8; bound the operands or use a wider type$`
}

func Transient(a, b, c int32) int32 {
	if a < 0 || b < 0 || b > 10 || c < 10 {
		return 0
	}
	return a + b - c // want `^a \+ b may overflow int32 on the way to a total that fits; write `
}

func Weak(n, d uint32) bool {
	return n*10+d < n // want `^risky: n \* 10 may overflow uint32 .*; the test that follows misses some wraps; it is safe when n <= \(MaxUint32-d\)/10$`
}

func Narrowed(s string) (uint16, error) {
	return uint16(len(s)), nil // want `^uint16\(len\(s\)\) may overflow uint16; it is safe when len\(s\) <= MaxUint16$`
}

func Long(values map[string]int64) int64 {
	return values["a key so long that no message should ever have to spell it out from end to end"] * 3 // want `^values\["a key .{20,30} … .{20,30} end"\] \* 3 may overflow int64; see overfix explain$`
}

func Spaced(a, b int64) int64 {
	if a < 0 || b < 0 {
		return 0
	}
	return a/3*2 + b/2 // want `^a/3\*2 \+ b/2 may .*; it is safe when a/3\*2 <= MaxInt64-b/2$`
}

func Hold(text string) (time.Duration, error) {
	ms, err := strconv.ParseInt(text, 10, 64)
	d := time.Duration(ms) * time.Millisecond // want `^severe: time.Duration\(ms\) \* time.Millisecond overflows and defeats the check on line \d+: ms = 18446744073710 gives 448.384µs$`
	if err != nil || d < 0 || d > time.Hour {
		return 0, strconv.ErrRange
	}
	return d, nil
}

func Pause(failures int) time.Duration {
	return time.Duration(math.Pow(2, float64(failures))) // want `may overflow time.Duration and decides a duration; the result then depends on the machine$`
}
