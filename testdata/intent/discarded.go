package intent

func Distance(a, b uint64) uint64 {
	d := a - b // intended: only where it fits
	if a < b {
		d = b - a
	}
	return d
}

func DistanceBackwards(a, b uint64) uint64 {
	d := a - b // unproven
	if a > b {
		d = 0
	}
	return d
}

func DistanceOffByOne(a, b uint64) uint64 {
	d := a - b // unproven
	if b > 0 && a < b-1 {
		d = 0
	}
	return d
}

func Rune(c uint64) rune {
	r := rune(c) // intended: only where it fits
	if c > 0x10FFFF {
		r = 0xFFFD
	}
	return r
}

func ByteOrZero(c uint64) byte {
	b := byte(c) // intended: only where it fits
	if c >= 256 {
		b = 0
	}
	return b
}

func ByteOffByOne(c uint64) byte {
	b := byte(c) // unproven
	if c > 256 {
		b = 0
	}
	return b
}

func CheckedLater(n int) (uint16, bool) {
	short := uint16(n) // intended: only where it fits
	if n < 0 || n > 1000 {
		return 0, false
	}
	return short, true
}

func CheckedOnOneSide(n int) (uint16, bool) {
	short := uint16(n) // unproven
	if n > 1000 {
		return 0, false
	}
	return short, true
}

func UsedBeforeTheCheck(n int, log func(uint16)) (uint16, bool) {
	short := uint16(n) // unproven
	log(short)
	if n < 0 || n > 1000 {
		return 0, false
	}
	return short, true
}

func IsWhole(f float64) bool {
	return float64(int64(f)) == f // intended: is an integer
}

func Whole(f float64) (int64, bool) {
	n := int64(f) // unproven
	return n, float64(n) == f
}
