package intent

import "math/bits"

func FNV(b []byte) uint64 {
	h := uint64(14695981039346656037)
	for _, c := range b {
		h ^= uint64(c)
		h *= 1099511628211 // intended: mixing
	}
	return h
}

func Polynomial(s string) (h int) {
	for _, r := range s {
		h = h*31 + int(r) // intended: mixing
	}
	return h
}

func Bernstein(b []byte) (h int64) {
	for _, c := range b {
		h = h<<5 + h + int64(c) // intended: mixing
	}
	return h
}

func Sdbm(b []byte) (h int32) {
	for _, c := range b {
		h = int32(c) + h<<6 + h<<16 - h // intended: mixing
	}
	return h
}

func Fields(a, b, c int32) int32 {
	return (a*31+b)*31 + c // intended: mixing
}

func Days(months int32) int32 {
	return months * 31 // unproven
}

func Base85(b []byte) (n uint32) {
	for _, c := range b {
		n = n*85 + uint32(c) // unproven
	}
	return n
}

func ModPrime(b []byte) (h int32) {
	for _, c := range b {
		h = (h*131 + int32(c)) % 1000000007 // unproven
	}
	return h
}

func SplitMix(state *uint64) uint64 {
	*state += 0x9e3779b97f4a7c15 // intended: mixing
	z := *state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9 // intended: mixing
	return z ^ z>>31
}

func XorShift(x int64) int64 {
	x ^= x << 13 // intended:
	x ^= x >> 7
	return x * 2685821657736338717 // intended: mixing
}

func Nanoseconds(seconds int64) int64 {
	return seconds * 1_000_000_000 // unproven
}

func Round(a, b, d uint32) (uint32, uint32) {
	a += b // intended: mixing
	d = bits.RotateLeft32(d^a, 16)
	return a, d + b // intended: mixing
}

func Jitter(delay uint64, x, y uint64) uint64 {
	return delay + (x^y)%1000 // unproven
}

func Delta(prev int64, u uint64) int64 {
	return prev + (int64(u>>1) ^ -int64(u&1)) // unproven
}

func Internet(words []uint16) uint16 {
	var sum uint32
	for _, w := range words {
		sum += uint32(w) // intended: checksum
	}
	for sum > 0xffff {
		sum = sum>>16 + sum&0xffff
	}
	return ^uint16(sum)
}

func Checksum(b []byte) (sum byte) {
	for _, c := range b {
		sum += c // intended: checksum
	}
	return sum
}

func Total(b []byte) (sum uint16) {
	for _, c := range b {
		sum += uint16(c) // unproven
	}
	return sum
}

func HashPrefix(b []byte, off, n uint32) byte {
	return b[off+n] // unproven
}

func Descend(hashShift uint) uint {
	return hashShift - 4 // unproven
}

func Step(s int32) int32 {
	return s*1664525 + 1013904223 // intended: mixing
}

func Era(days int32) int32 {
	return days*146097 + 3 // unproven
}

func Combine(a, b int64) int64 {
	return a ^ (b + a<<6 + a>>2) // intended: mixing
}

func Toggle(flags, a, b int64) int64 {
	return flags ^ (a + b) // unproven
}

type Point struct{ X, Y int32 }

func (p Point) Hash() int32 {
	return p.X*31 + p.Y // possible: a name
}

func Verify(b []byte, want byte) bool {
	var sum byte
	for _, c := range b {
		sum += c // intended: checksum
	}
	return sum == want
}

func Skip(lengths, data []byte) []byte {
	var total byte
	for _, n := range lengths {
		total += n // unproven
	}
	return data[total:]
}

func Avalanche(k int64) int64 {
	k = ^k + k<<21 // intended: mixing
	return k ^ k>>24
}
