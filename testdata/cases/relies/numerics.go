package relies

import "math"

func AddExact(a, b int64) (int64, error) {
	if a < 0 || b < 0 {
		return 0, errRange
	}
	if c := a + b; c > a == (b > 0) { // RELIES
		return c, nil
	}
	return 0, errRange
}

func Backoff(delay, most int64, tries int) int64 {
	for range tries {
		if delay < 1 || most < 1 {
			return 0
		}
		next := delay * 2 // RELIES
		if next > most {
			return most
		}
		if next/2 != delay {
			return -1
		}
		delay = next
	}
	return delay
}

func Aligned(n int64) int64 {
	if n < 0 {
		return 0
	}
	if up := (n + 7) / 8 * 8; up >= n { // RELIES
		return up
	}
	return -1
}

func Total(price, tax, most int32) int32 {
	if price < 0 || tax < 0 || most < 0 {
		return 0
	}
	return min(max(price+tax, 0), most) // RELIES
}

func Mixed(a, b int16) int16 {
	if a > 0 && b > 0 && a+b <= 0 { // RELIES
		return math.MaxInt16
	}
	return a + b // RELIES
}

func Widest(n int32) (bits int) {
	if n < 1 {
		return 0
	}
	for ; n*2 > 1; n *= 2 { // RELIES
		bits++
	}
	return bits
}

func Squares(n int32) bool {
	return n > 0 && n*n/n >= n // RELIES
}

func Scales(n int64) error {
	if n < 0 || n*1024/1024 < n { // RELIES
		return errRange
	}
	return nil
}

func Spans(off, n int64, check func(int64) error) error {
	if off < 0 || n < 0 {
		return errRange
	}
	return check(off + n) // RELIES
}

func Endless(start, length, size int64) bool {
	if start < 0 || length < 0 || size < 0 {
		return false
	}
	end := start + length // RELIES
	return end < 0 || end > size
}

func Ranked(a, b int32) bool {
	return a+math.MinInt32 <= b+math.MinInt32 // RELIES
}

func Fraction(position, step int32) int64 {
	if position < 0 || step < 0 || step > 1<<16 {
		return 0
	}
	return int64(position*step) >> 16 // RELIES
}

func Decimated(x1, x2, y1, y2, clip int32) error {
	if clip < 0 || (x1-x2)-(y1-y2) > clip { // RELIES
		return errRange
	}
	return nil
}

func Predicted(a, b, residual int32) int64 {
	return int64(2*a - b + residual) // RELIES
}

func Quadrant(angle, by int32) int {
	if angle < 0 || by < 0 {
		return 0
	}
	return int(uint32(angle+by) / (1 << 30)) // RELIES
}

func Triangle(at, step uint32) bool {
	return step < 1<<24 && at+step > math.MaxInt32 // RELIES
}

func Next48(state int64, odds int64) error {
	if state < 0 || state >= 1<<48 || state*25214903917+11 > odds { // RELIES
		return errRange
	}
	return nil
}

func Text(s string, cut int32) bool {
	var h int32
	for i := range len(s) {
		h = 31*h + int32(s[i]) // RELIES
	}
	return h+int32(len(s)) <= cut // RELIES
}

func Cellular(x, y int32, cells []int) (int, error) {
	if x < 0 || y < 0 {
		return 0, errRange
	}
	i := int64(x*73856093+y*19349663) / 65536 // RELIES
	if i >= int64(len(cells)) {
		return 0, errRange
	}
	return cells[max(i, 0)], nil
}

func Zigzag(n int32, most uint64) error {
	if n < 0 || uint64(uint32(n*2)) > most { // RELIES
		return errRange
	}
	return nil
}
