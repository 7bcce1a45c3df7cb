package relies

import "math"

func Grows(size, extra int) bool {
	if size < 0 || extra < 0 {
		return false
	}
	return size+extra >= 0 // RELIES
}

func Positive(a, b int32) bool {
	if a <= 0 || b <= 0 {
		return false
	}
	return a+b > 1 // RELIES
}

func Appendable(p []byte, n int) bool {
	if n < 0 {
		return false
	}
	return len(p)+n >= len(p) // RELIES
}

type Account struct{ Balance, Floor int64 }

func (a *Account) Current() int64 { return a.Balance }

func (a *Account) CanCredit(amount int64) bool {
	if amount < 0 || a.Balance < 0 {
		return false
	}
	return a.Balance+amount >= a.Current() // RELIES
}

func (a *Account) Stays(amount int64) bool {
	if amount < 0 || a.Floor < 0 || a.Balance < a.Floor {
		return false
	}
	return a.Balance+amount >= a.Floor // RELIES
}

func Reserve(size, extra, limit int) bool {
	if size < 0 || extra < 0 || limit < 0 {
		return false
	}
	if size+extra > limit { // RELIES
		return false
	}
	return size+extra >= 0 // RELIES
}

func Clamp8(a, b uint8) uint8 {
	if a+b < b { // RELIES
		return math.MaxUint8
	}
	return a + b // RELIES
}

func Floor0(a, b uint32) uint32 {
	if a-b > a { // RELIES
		return 0
	}
	return a - b
}

func Multiplies(count, size int) bool {
	if count <= 0 || size <= 0 {
		return false
	}
	return count*size/size == count // RELIES
}

func Doubles(n int32) bool {
	if n < 1 {
		return false
	}
	return n*2 > 0 // RELIES
}

func Steps(n int32) (steps int) {
	for ; n > 0 && n+n > 0; n += n { // RELIES
		steps++
	}
	return steps
}

func IsLast(n int32) bool {
	if n < 0 {
		return false
	}
	return n+1 < 1 // RELIES
}

func InRange(n, limit uint) bool {
	return n-1 < limit // RELIES
}

func Unlimited(limit uint32, p []byte) bool {
	return uint64(len(p)) <= uint64(limit-1) // RELIES
}

func IsOrdinary(id, count uint32) bool {
	return id+1 > count // RELIES
}

func Slot(parent uint32, names []string) string {
	return names[int(parent+1)] // RELIES
}

func HasSlot(parent uint32, names []string) bool {
	return int(parent+1) < len(names) // RELIES
}

func Small(x uint32) bool {
	return x+128 < 256 // RELIES
}

func Near(a, b, tolerance uint32) bool {
	if tolerance > 1000 {
		return false
	}
	return a-b+tolerance <= 2*tolerance // RELIES
}

func Neighbour(x, dx uint, row []byte) bool {
	if x >= uint(len(row)) {
		return false
	}
	return x+dx < uint(len(row)) // RELIES
}

func Magnitude(x int32, limit uint64) bool {
	if x >= 0 {
		return uint64(x) <= limit
	}
	return uint64(uint32(-x)) <= limit // RELIES
}

func Letter(c byte, names []string) bool {
	return int(c-'a') < len(names) // RELIES
}
