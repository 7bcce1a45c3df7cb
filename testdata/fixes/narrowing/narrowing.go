// Package narrowing has conversions that only make two types meet in a comparison.
package narrowing

const most = 512

func Short(b []byte, size uint16) bool {
	return uint16(len(b)) < size // want "^fix"
}

func Word(b []byte, size uint32) bool {
	return size > uint32(len(b)) // want "^fix"
}

func Constant(n uint64) bool {
	return uint16(n) <= most // want "^fix"
}

func Signed(n uint32, limit int16) bool {
	return int16(n) >= limit // want "^fix"
}

func MayBeNegative(n int, size uint16) bool {
	return uint16(n) < size
}

func NoCommonType(n uint64, limit int32) bool {
	return int32(n) < limit // want "^a rewrite exists"
}

func Counted(b []byte) (last uint16) {
	for i := uint16(0); i < uint16(len(b)); i++ { // want "^the true bound"
		last = i
	}
	return last
}

type header struct{ n uint64 }

func Literal(n uint64, size uint16) bool {
	if uint16(header{n}.n) < size { // want "^fix"
		return true
	}
	return false
}

func CountedInMemory(b []byte, i *uint16) {
	for *i = 0; *i < uint16(len(b)); *i++ { // want "^the true bound"
	}
}
