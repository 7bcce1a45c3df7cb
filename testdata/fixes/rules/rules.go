// Package rules has a case for each kind of repair.
package rules

import time "fixtures/fixes/units"

func Fits(arr []int, start, count int) bool {
	if start < 0 || count < 0 {
		return false
	}
	return start+count <= len(arr) // want "^fix"
}

func Truncated(msg []byte, n uint64) bool {
	return len(msg) < 12 || uint64(len(msg)) < 12+n // want "^fix"
}

func ThroughConversion(off, n int, size int64) bool {
	if off < 0 || n < 0 || size < 0 {
		return false
	}
	return int64(off+n) > size // want "^fix"
}

func Less(a, b int64) bool { return a-b < 0 } // want "^fix"

func HasNext(i, n int64) bool { return i+1 <= n } // want "^fix"

func Pairs(n uint32, visit func(uint32)) {
	for i := uint32(0); i < n-1; i++ { // want "^fix"
		visit(i)
	}
}

func NoRoom(limit, used, need uint32) bool { return limit-used < need } // want "^fix"

func IsLast(i, n int64) bool {
	return n > 0 && i+1 == n // want "^transient"
}

func Balance(in, extra, out int64) int64 {
	if in < 0 || extra < 0 || out < extra {
		return 0
	}
	return in + extra - out // want "^transient"
}

func Length(start, n int64) int64 { return start + n - start } // want "^transient"

func Cost(hi, lo int64) int64 {
	if lo < 1<<60 || lo > 1<<60+999 || hi < 1<<60 || hi > 1<<60+999 {
		return 0
	}
	return hi*1000 - lo*1000 // want "^transient"
}

func Area(w, h int32) int64 { return int64(w * h) } // want "^fix"

func Negated(y int32) int64 { return int64(-y) } // want "^fix"

func Outside(at, n uint32, size uint64) bool { return uint64(at+n) > size } // want "^fix"

func Timeout(ms int32) time.Duration {
	return time.Duration(ms*1000) * time.Microsecond // want "^fix"
}

func Change(a, b uint32) int64 { return int64(a - b) } // want "^fix"

func Bytes(megabytes int32) int64 { return int64(megabytes << 20) } // want "^fix"

func Beyond(a, b, limit int32) bool { return a+b > limit } // want "^fix"

func Blend(a, b uint8) uint8 { return a * b / 255 } // want "^fix"

func Percent(done int32) int32 { return done * 75 / 100 } // want "^fix"

func Percent64(done int64) int64 { return done * 75 / 100 } // want "^fix"

func TooLarge(count, limit int64) bool {
	return limit < 0 || count*24 > limit // want "^fix"
}

func Reaches(count, limit int64) bool {
	return limit > 0 && count*24 >= limit // want "^fix"
}

func TooMany(n, size, limit uint64, force bool) bool {
	return force && n*size <= limit // want "^fix"
}

func Midpoint(lo, hi int) int {
	if lo < 0 || hi < lo {
		return 0
	}
	return (lo + hi) / 2 // want "^fix"
}

func Mean(a, b int) int {
	if a < 0 || b < 0 {
		return 0
	}
	return (a + b) / 2 // want "^fix"
}

func Pages(n int64) int64 {
	if n <= 0 {
		return 0
	}
	return (n + 4095) / 4096 // want "^fix"
}

const blockSize = 512

func Blocks(n uint64) uint64 { return (n + blockSize - 1) / blockSize } // want "^fix"

func Units(size, unit int64) int64 {
	if size < 0 || unit <= 0 {
		return 0
	}
	return (size + unit - 1) / unit // want "^fix"
}

func Nearest(n uint64) uint64 { return (n + 500) / 1000 } // want "^fix"

func End(s []byte, off, n int) int {
	if off < 0 || n < 0 {
		return 0
	}
	return min(off+n, len(s)) // want "^fix"
}

func Surplus(have, need uint64) uint64 { return max(have-need, 0) } // want "^fix"

func Sum(a, b int64) int64 { return a + b }

func Abs(y int32) int32 {
	if y < 0 {
		return -y
	}
	return y
}

func Range(x, d, lo, hi int32) bool {
	return x+d < lo || x+d > hi // want "^fix"
}

func Magnitude(y int32) uint64 {
	if y < 0 {
		return uint64(-y) // want "^fix"
	}
	return uint64(y)
}

func Progress(done, total int32) int32 {
	if done < 0 || done > total {
		return 0
	}
	return done * 100 / total // want "^fix"
}

func PastEnd(b []byte, off, n uint64) bool { return off+n > uint64(len(b)) } // want "^fix"

func HasRoom(quota, used, n uint64) bool { return quota-used >= n } // want "^fix"

func Below(n, room uint64) bool { return n*8 < room } // want "^fix"

func TooManyPixels(w, h int) bool { return w <= 0 || h <= 0 || w*h*4 > 1<<30 } // want "^fix"

func Average(a, b uint64) uint64 { return (a + b) / 2 } // want "^fix"

func Backoff(d, limit int64) int64 {
	if d < 0 || limit < 0 {
		return 0
	}
	return min(d*2, limit) // want "^fix"
}

func Search(lo, hi int64, found func(int64) bool) int64 {
	if lo < 0 {
		return 0
	}
	for lo < hi {
		if mid := (lo + hi) / 2; found(mid) { // want "^fix"
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return lo
}

func SearchFromAnywhere(lo, hi int64, found func(int64) bool) int64 {
	if lo > 0 {
		return 0
	}
	for lo < hi {
		if mid := (lo + hi) / 2; found(mid) {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return lo
}

func Records(a, b uint8, visit func(uint8)) {
	for i := uint8(0); i < a*b; i++ { // want "beyond its counter"
		visit(i)
	}
}

func Palette(scratch []byte, colours uint8) []byte { return scratch[:colours*4] } // want "^fix"

func Previous(table []byte, i uint8) byte { return table[i-1] }

func ByKey(table map[uint8]byte, i uint8) byte { return table[i*4] }

func Attempts(retries int32, try func()) {
	for range retries + 1 { // want "^fix"
		try()
	}
}

func NumberedAttempts(retries int32, try func(int32)) {
	for i := range retries + 1 {
		try(i)
	}
}

func Repeated(b []byte, at, n uint32) []byte {
	if uint64(at+n) > uint64(len(b)) { // want "^fix"
		return nil
	}
	return b[at : at+n]
}

func RepeatedTwice(b []byte) (field, rest []byte) {
	if len(b) == 0 || len(b) < int(1+b[0]) { // want "^fix"
		return nil, nil
	}
	return b[1 : 1+b[0]], b[1+b[0]:]
}

type Span struct{ Lo, Hi uint8 }

// The repair of the first midpoint rests on an order that the second does not have.
func RepeatedAfterAStore(b []byte, s *Span) (byte, byte) {
	if s.Lo > s.Hi || int(s.Lo+s.Hi) >= len(b) { // want "^fix"
		return 0, 0
	}
	first := b[(s.Lo+s.Hi)/2]
	s.Lo, s.Hi = 9, 1
	return first, b[(s.Lo+s.Hi)/2]
}

func Header(addressSize, hashSize uint8) int { return int(addressSize + hashSize + 8) } // want "^fix"
