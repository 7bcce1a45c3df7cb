package relies

import "math"

func Fused(a, b int32) (int32, bool) {
	if a < 0 || b < 0 {
		return 0, false
	}
	if int64(a*b) < int64(a)*int64(b) { // RELIES
		return 0, false
	}
	return a * b, true // RELIES
}

func Headroom(a, b, top int64) bool {
	if a < 0 || b < 0 || top < 0 {
		return false
	}
	return a+b > 0 && a+b <= top // RELIES
}

type Ledger struct{ total, before int64 }

func (l *Ledger) Mark() { l.before = l.total }

func (l *Ledger) Gains(n int64) bool {
	return n > 0 && l.total >= 0 && l.before >= 0 && l.total+n > l.before // RELIES
}

func Extends(buf []byte, n int) bool {
	return n > 0 && cap(buf)+n > len(buf) // RELIES
}

func Later(times []int64, gap int64) bool {
	first, last := times[0], times[len(times)-1]
	if first < 0 || last < first || gap < 1 {
		return false
	}
	return last+gap > first // RELIES
}

func Ascends(at, step int32) bool {
	before := func() int32 { return at }
	return at >= 0 && step > 0 && at+step > before() // RELIES
}

func Above(sizes map[string]int32, key string, n int32) bool {
	old := sizes[key]
	return old >= 0 && n > 0 && old+n > sizes[key] // RELIES
}

type Gauge interface{ Value() int32 }

func Raises(g Gauge, n int32) bool {
	old := g.Value()
	return old >= 0 && n > 0 && old+n > g.Value() // RELIES
}

type Dial struct{ N int32 }

func (d Dial) Value() int32 { return d.N }

func Past(d *Dial, n int32) bool {
	saved := *d
	return d.N >= 0 && n > 0 && d.N+n > saved.N // RELIES
}

func Outgrows(a, b int32) bool {
	pair := [2]int32{a, b}
	return a > 0 && b > 0 && a+b > pair[0] // RELIES
}

func Tripled(n int32) bool {
	return n > 0 && n*3/3 >= n // RELIES
}

func Halved(a, b int32) bool {
	return a > 0 && b > 0 && (a+b)/2 > a/2 // RELIES
}

func Capped(a, b int32) bool {
	return a > 0 && b > 0 && min(a+b, math.MaxInt32) > a // RELIES
}

func Flags(a, b int32) (negative, zero bool) {
	if a < 0 || b < 0 {
		return false, false
	}
	return a+b <= -1, a+b == 0 // RELIES
}

func Overflowed(a, b int16) bool {
	return a >= 0 && b >= 0 && int32(a+b) <= math.MinInt16/2 // RELIES
}

func Fibonacci() (n int) {
	a, b := int32(1), int32(1)
	for a > 0 && b > 0 && a+b > b { // RELIES
		a, b = b, a+b // RELIES
		n++
	}
	return n
}

func Sum(sizes []int64, room int64) (total int64, err error) {
	for _, size := range sizes {
		if size < 0 || total+size > room { // RELIES
			return 0, errRange
		}
		total += size // RELIES
		if total < 0 {
			return math.MaxInt64, nil
		}
	}
	return total, nil
}

func Cut(s []byte, off, n int) (part []byte, err error) {
	defer func() {
		if recover() != nil {
			err = errRange
		}
	}()
	if off < 0 || n < 0 {
		return nil, errRange
	}
	if off+n > len(s) { // RELIES
		return nil, nil
	}
	return s[off : off+n], nil // RELIES
}
