package intent

import (
	"encoding/binary"
	"math"
	"math/bits"
)

func NextWide(hi, lo uint64) (uint64, uint64) {
	lo, carry := bits.Add64(lo, 1, 0)
	return hi + carry, lo // intended: carry
}

func AddToLowWord(n, a, b uint64) uint64 {
	sum, _ := bits.Add64(a, b, 0)
	return n + sum // unproven
}

func InUpperSet(set uint64, c byte) bool {
	count := c - 64            // intended: mask
	return set&(1<<count) != 0 // intended: mask
}

func InSet(set int64, c int) bool {
	count := uint(c)           // intended: mask
	return set&(1<<count) != 0 // intended: mask
}

func HasTopBit(x uint64, width uint) bool {
	count := width - 1 // unproven
	return x&(1<<count) != 0
}

func Halved(x uint64, n uint) uint64 {
	return x >> (n - 1) // unproven
}

func SameLowBits(a, b int) bool {
	return uint16(a) == uint16(b) // intended: low bits
}

func MatchesLength(declared uint16, n int) bool {
	return declared == uint16(n) // unproven
}

func StartsAlike(a, b []byte) bool {
	word := binary.LittleEndian.Uint64(a)
	return uint32(word) == binary.LittleEndian.Uint32(b) // intended: split
}

func HasDeclaredSize(a, b []byte) bool {
	size := binary.LittleEndian.Uint64(a) / 2
	return uint32(size) == binary.LittleEndian.Uint32(b) // unproven
}

func Complement(n int) uint16 {
	return uint16(^n) // intended: split
}

func ShiftAcross(out, in []byte, s uint) {
	if s <= 8 {
		rest := 8 - s
		out[1] = in[0] << rest // intended: shifted
		out[1] |= in[1] >> s
	}
}

func ShiftAlone(out, in []byte, s uint) {
	if s <= 8 {
		rest := 8 - s
		out[1] = in[0] << rest // unproven
	}
}

func Straddle(h uint16) (uint8, uint32) {
	wide := uint32(h)
	placed := wide << 6
	return uint8(placed), wide >> 2 // intended: split
}

func Scale(h uint16) uint8 {
	placed := uint32(h) << 6
	return uint8(placed) // unproven
}

func Group(word uint64, i uint8) uint16 {
	count := i % 4 * 16
	return uint16(word >> count) // intended: split
}

func Reduced(word uint64, count uint8) uint16 {
	return uint16(word >> count) // unproven
}

func FloatBits(f float32) int32 {
	return int32(math.Float32bits(f)) // intended: reinterpreted
}

func ArithmeticShift(u uint64) uint64 {
	shifted := int64(u) >> 32 // intended: reinterpreted
	return uint64(shifted)    // intended: reinterpreted
}

func PutSigned(b []byte, v int8) {
	b[0] = byte(v) // intended: reinterpreted
}

func PutCount(b []uint32, n int32) {
	b[0] = uint32(n) // unproven
}

func read16(b []byte) uint16 {
	hi, lo := uint16(b[0]), uint16(b[1])
	return hi<<8 | lo
}

func Coordinate(b []byte) int16 {
	return int16(read16(b)) // intended: reinterpreted
}

func Table(b []byte) []byte {
	return make([]byte, int16(read16(b))) // unproven
}

func signOf(u uint64, signed bool) string {
	if signed && int64(u) < 0 { // intended
		return "-"
	}
	return ""
}

func Sign(n int32) string {
	return signOf(uint64(n), true) // intended: reinterpreted
}

func isHuge(u uint64) bool { return u > 1<<40 }

func Huge(n int32) bool {
	return isHuge(uint64(n)) // unproven
}

func Predict(pix []byte, a, b byte) {
	blue := pix[2]
	blue += a // intended: modulo 256
	blue += b // intended: modulo 256
	pix[2] = blue
}

func SumOfBytes(pix []byte, a, b byte) byte {
	blue := pix[2]
	blue += a // unproven
	blue += b // unproven
	return blue
}
