// Package proofs has each way of proving an operation safe, beside code to
// which it must not apply. A line's mark is the worst verdict on it.
package proofs

import "math"

func Disjunction(a, b int64) int64 {
	if a < 0 || b < 0 || b != 0 && a > math.MaxInt64/b {
		return 0
	}
	return a * b // proved
}

func DisjunctionWithAHole(a, b int64) int64 {
	if a < 0 || b < 0 || b != 2 && b != 0 && a > math.MaxInt64/b {
		return 0
	}
	return a * b // unproven
}

func KeptInBool(a int32) int32 {
	small := a > -100 && a < 100
	println()
	if small {
		return a * a // proved
	}
	return a * a // unproven
}

func EitherBound(a int32) int32 {
	if ok := a > -100 || a < 100; ok {
		return a * a // unproven
	}
	return 0
}

func Found(s []int32) int32 {
	at, v := -1, int32(math.MaxInt32)
	if len(s) > 0 && s[0] < 100 {
		at, v = 0, s[0]
	}
	if at >= 0 {
		return v + 1 // proved
	}
	return v + 1 // unproven
}

func RangeCheck(i int, s []byte) int {
	if uint(i) < uint(len(s)) {
		return i * 2 // proved
	}
	return i * 2 // unproven
}

func Remaining(b []byte, off, n int) int {
	if off < 0 || n < 0 || n > len(b)-off {
		return 0
	}
	end := off + n         // proved
	left := len(b) - end   // proved
	return int(uint(left)) // proved
}

func Clamped(off, n, limit uint64) uint64 {
	if off > limit {
		return limit
	}
	return off + min(n, limit-off) // proved
}

func ClampedTheWrongWay(off, n, limit uint64) uint64 {
	if off > limit {
		return limit
	}
	return off + max(n, limit-off) // unproven
}

func LearntLater(x int32) int32 {
	half := x / 2
	if x < 0 || x > 100 {
		return 0
	}
	return half * 1000 // proved
}

func Capacity(s []byte) uint {
	return uint(cap(s) - len(s)) // proved
}

func CapacityOfAnother(s, t []byte) uint {
	return uint(cap(t) - len(s)) // unproven
}

func Allocated(n int) int {
	_ = make([]int64, n)
	return n * 8 // proved
}

func AllocatedNothing(n int) int {
	_ = make([]struct{}, n)
	return n * 8 // unproven
}

func DeadCode(x int32) int32 {
	if false {
		return x + 1 // proved
	}
	return x + 1 // unproven
}

var Initialised = Exported + 1 // unproven

var Exported int32

func Generic[T ~int8 | ~uint64 | ~float64](x T) T {
	if x > 0 && x < 100 {
		return x + 27 // proved
	}
	return x + 28 // unproven
}

func GenericConversion[T int16 | int64](x T) (int8, int32) {
	if x < 0 || x > 200 {
		return 0, 0
	}
	narrow := int8(x)       // unproven
	return narrow, int32(x) // proved
}

func Weeks(total, n uint32) uint32 {
	if n > (1<<32-1)/24/60/60 || n*60*60*24 > (1<<32-1-total)/7 {
		return 0
	}
	return total + n*60*60*24*7 // proved
}

func WeeksCheckedAsSixDays(total, n uint32) uint32 {
	if n > (1<<32-1)/24/60/60/7 || n*60*60*24 > (1<<32-1-total)/6 {
		return 0
	}
	return total + n*60*60*24*7 // unproven
}
