package relies

import "math"

func NewCapacity(old, needed int32) int32 {
	if old < 0 || needed < 0 {
		return 0
	}
	grown := old + old>>1 // RELIES
	if grown-needed < 0 { // RELIES
		return needed
	}
	return grown
}

func Grown(old, least int32) int32 {
	if old < 1 || least < 0 {
		return 0
	}
	n := old * 2 // RELIES
	if n > math.MaxInt32-8 {
		n = math.MaxInt32 - 8
	}
	if n < 0 {
		return least
	}
	return n
}

func Truncated(off, n, size int) (int, error) {
	if off < 0 || n < 0 || size < 0 {
		return 0, errRange
	}
	end := off + n // RELIES
	if end > size {
		end = size
	}
	return end, nonNegative(end)
}

func nonNegative(n int) error {
	if n < 0 {
		return errRange
	}
	return nil
}

func Sectors(size int) error {
	if size < 0 {
		return errRange
	}
	return nonNegative((size + 511) / 512) // RELIES
}

func HasWords(bits int32) bool {
	return bits > 0 && int64(bits+63)/64 > 0 // RELIES
}

func Chunks(size, extra int32) error {
	if size < 0 || extra < 0 {
		return errRange
	}
	if int64(size+extra)/8 <= 4 { // RELIES
		return errRange
	}
	return nil
}

func Between(lo, hi int32) error {
	if lo < 0 || hi < lo {
		return errRange
	}
	return nonNegative(int((lo + hi) / 2)) // RELIES
}

func Median(lo, hi int32) int32 {
	if lo < 0 || hi < lo {
		return 0
	}
	return int32(uint32(lo+hi) >> 1) // RELIES
}

func Pivot(lo, hi int32) int32 {
	if lo < 0 || hi < lo {
		return 0
	}
	return (lo + hi) >> 1 & math.MaxInt32 // RELIES
}

func Deadline(start, wait, latest int64) int64 {
	if start < 0 || wait < 0 || latest < 0 {
		return 0
	}
	at := min(start+wait, latest) // RELIES
	if at < 0 {
		return -1
	}
	return at
}

func Bounds(off, n, size int32) bool {
	return off|n|(off+n)|(size-(off+n)) >= 0 // RELIES
}

func Region(off, n, size int32) bool {
	if off < 0 || n < 0 || size < 0 {
		return false
	}
	return uint32(off+n) <= uint32(size) // RELIES
}

func Why(used, more, room int64) string {
	if used < 0 || more < 0 || room < 0 {
		return "negative"
	}
	switch total := used + more; { // RELIES
	case total > room:
		return "full"
	case total < used:
		return "huge"
	}
	return ""
}

func Doublings(n, most int64) (count int) {
	if n < 1 || most < 0 {
		return 0
	}
	for n*2 <= most && n*2 > n { // RELIES
		n *= 2
		count++
	}
	return count
}

func Digits(n, digit int32) (int32, bool) {
	if n < 0 || n > math.MaxInt32/10 || digit < 0 || digit > 9 {
		return 0, false
	}
	next := n*10 + digit // RELIES
	return next, next/10 >= n
}

func Roomy(a, b int32) bool {
	if a < 0 || b < 0 {
		return false
	}
	return a+b > -1 // RELIES
}

func Ample(a, b int64) bool {
	if a < 1 || b < 1 {
		return false
	}
	least := a
	if b < a {
		least = b
	}
	return a+b > least // RELIES
}

func Saturated(a, b int32) int32 {
	if a < 0 || b < 0 {
		return 0
	}
	return int32(min(uint32(a+b), math.MaxInt32)) // RELIES
}

func Carried(a, b int32) int32 {
	if a < 0 || b < 0 {
		return 0
	}
	return (a + b) >> 31 // RELIES
}

func Agreed(w, h int32) bool {
	if w < 1 || h < 1 {
		return false
	}
	return int64(w*h)/int64(h) >= int64(w) // RELIES
}

func Copied(dst []byte, off, n int32) (ok bool) {
	defer func() { ok = recover() == nil }()
	if off < 0 || n < 0 {
		return false
	}
	_ = dst[:min(int64(off+n), int64(len(dst)))] // RELIES
	return true
}

func Grade(a, b int64) int {
	if a < 0 || b < 0 {
		return 0
	}
	if a+b <= 0 { // RELIES
		return -1
	}
	return 1
}
