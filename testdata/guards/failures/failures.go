// Package failures has each way for a guard to fail.
package failures

import (
	"fmt"
	"io"
	"math"
	"time"
)

type Size struct{ W, H int64 }

func Joined(count, size, limit int64) error {
	if size > 0 && count*size > limit {
		return fmt.Errorf("%d items are too many", count)
	}
	return nil
}

func JoinedToSuccess(w io.Writer, a, b uint64, want uint64) error {
	if a+b == want {
		fmt.Fprintln(w, "ok")
		return nil
	}
	return io.ErrUnexpectedEOF
}

func Shared(w io.Writer, seconds int64) {
	hold := time.Duration(seconds) * time.Second
	if hold < 0 || hold > time.Minute {
		fmt.Fprintln(w, "bad hold")
		return
	}
	fmt.Fprintln(w, hold)
}

func CheckedInOwnHeader(off, base uint32) uint32 {
	if off += base; off > 65536 {
		panic("out of range")
	}
	return off
}

func BranchNamesResult(seconds int64) (time.Duration, error) {
	hold := time.Duration(seconds) * time.Second
	if hold < 0 || hold > time.Minute {
		return 0, fmt.Errorf("bad hold %v", hold)
	}
	return hold, nil
}

func Clamped(first, longest time.Duration, failures int) time.Duration {
	pause := time.Duration(float64(first) * math.Pow(2, float64(failures))) // doubles each time
	if pause > longest {
		pause = longest
	}
	return pause
}

func Doubled(pause, factor time.Duration) time.Duration {
	pause *= factor
	return min(pause, time.Hour)
}

func Returned(pause, factor time.Duration) time.Duration {
	return min(pause*factor, time.Hour)
}

func MayBeFarBelow(a, b, limit int64) int64 {
	return min(a*b, limit) // unguarded
}

func DividedFirst(a, b, d, limit uint64) uint64 {
	return min(a*b/d, limit) // unguarded
}

func Zeros[T any](n int16) (Size, [2]int, string, *T, T, bool, int16, error) {
	return Size{}, [2]int{}, "", nil, *new(T), true, -n, nil
}

func Panics(n, unit int64) int64 {
	if unit <= 0 {
		panic("unit must be positive")
	}
	return n * unit
}

func NoWay(n int64) int64 {
	return n * 1000 // unguarded
}

func NotAnOK(n int64) (scaled int64, rounded bool) {
	return n * 1000, n > 0 // unguarded
}
