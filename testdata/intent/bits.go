package intent

func Lowest(x int64) int64 {
	return x & -x // intended: bit trick
}

func IsPowerOfTwo(x uint32) bool {
	return x&(x-1) == 0 // intended: bit trick
}

func HasZeroByte(x uint32) bool {
	return (x-0x01010101)&^x&0x80808080 != 0 // intended: bit trick
}

func IsZero(x uint32) uint32 {
	return (x - 1) >> 31 // intended: bit trick
}

func RoundUp(n, mask uint64) uint64 {
	return (n + mask) &^ mask // unproven
}

func RoundUpConstant(n uint32) uint32 {
	return (n + 7) & 0xFFFFFFF8 // unproven
}

func RoundDown(n, align int) int {
	return n & -align // intended: mask
}

func Set(words []uint64, bit uint) {
	words[0] |= 1 << bit // intended: mask
}

func LowBits(x uint64, n uint) uint64 {
	return x & (1<<n - 1) // intended: mask
}

func Ones(n uint) uint32 {
	if n > 32 {
		return 0
	}
	return 1<<n - 1 // intended: mask
}

func Slots(order uint) []int {
	return make([]int, 1<<order) // unproven
}

func Next(i, size uint32) uint32 {
	return (i + 1) & (size - 1) // intended: low bits
}

func Padding(n uint32) uint32 {
	return (4 - n) % 4 // intended: low bits
}

func Weekday(n uint32) uint32 {
	return (n + 4) % 7 // unproven
}

func SignedRemainder(n int32) int32 {
	return (n + 1) % 4 // unproven
}

func Join(hi, lo uint64) uint64 {
	return hi<<32 | lo // intended: shifted
}

func SignExtend(x int32) int32 {
	return x << 20 >> 20 // intended: shifted
}

func ZigZag(x int64) uint64 {
	u := uint64(x) << 1 // intended: shifted
	if x < 0 {
		u = ^u
	}
	return u
}

func BigEndian(b []byte) (v uint64) {
	for _, c := range b {
		v = v<<8 | uint64(c) // intended: shifted
	}
	return v
}

func Hex(digits []byte) (v uint64) {
	for _, d := range digits {
		v = v<<4 | uint64(d&15) // unproven
	}
	return v
}

func Kibibytes(n int64) int64 {
	return n << 10 // unproven
}

func Split(b []byte, v uint32) {
	b[0], b[1], b[2], b[3] = byte(v>>24), byte(v>>16), byte(v>>8), byte(v) // intended: parts
}

func Varint(b []byte, v uint64) []byte {
	for ; v >= 0x80; v >>= 7 {
		b = append(b, byte(v)|0x80) // intended: parts
	}
	return b
}

func Halves(word uint16) (low, high byte) {
	return byte(word), byte((word & 0xff00) >> 8) // intended: parts
}

type Slots256 struct{ mask, bits uint32 }

func (s *Slots256) Resize(n uint32) { s.mask, s.bits = n-1, n }

func (s *Slots256) After(i uint32) uint32 {
	return (i + 1) & s.mask // intended: low bits
}

func (s *Slots256) Flags(i uint32) uint32 {
	return (i + 1) & s.bits // unproven
}

func Announced(b []byte, limit int16) error {
	if int16(uint16(b[0])<<8|uint16(b[1])) > limit { // unproven
		return errRange
	}
	return nil
}

func Half(n int) uint16 {
	return uint16(n >> 1) // unproven
}

func Sample(b []byte) int16 {
	return int16(uint16(b[0])<<8 | uint16(b[1])) // intended: reinterpreted
}

func Prefix(b []byte) []byte {
	return b[:int16(uint16(b[0])<<8|uint16(b[1]))] // unproven
}

func Extended(u uint16) int {
	return int(int16(u)) // intended: reinterpreted
}

func Smear(v uint8) uint8 {
	v-- // intended: bit trick
	v |= v >> 1
	return v | v>>2
}

func Average(a, b int64) int64 {
	return a&b + (a^b)>>1 // intended: bit trick
}

func NoAverage(a, b, c int64) int64 {
	return a&b + (a^c)>>1 // unproven
}

func HighBits(n uint) int64 {
	return -1 << n // intended: mask
}

func BitSet(x int32) bool {
	return x<<7 < 0 // intended: shifted
}

func TooLargeToShift(x int32) bool {
	return x > 0 && x<<7 < 0 // possible
}

func Field(x uint64, width, at uint) uint64 {
	return x &^ ((1<<width - 1) << at) // intended: mask
}

func Wide(x uint64, s uint) (hi, lo uint64) {
	if s > 64 {
		return 0, 0
	}
	return x >> (64 - s), x << s // intended: shifted
}

func BothWaysOut(x uint64, s uint) (down, up uint64) {
	return x >> s, x << s // unproven
}
