package proofs

import (
	"math"
	"math/bits"
)

func LengthTimesSize(items []string, size int, n uint16) {
	if size > 0 && len(items) <= math.MaxInt/size {
		_ = len(items) * size // proved
	}
	if hi, lo := bits.Mul64(uint64(len(items)), uint64(size)); size >= 0 && hi == 0 && lo <= math.MaxInt {
		_ = len(items) * size // proved
	}
}

func WithoutTheSign(items []string, size int) {
	if hi, _ := bits.Mul64(uint64(len(items)), uint64(size)); hi == 0 {
		_ = len(items) * size // unproven
	}
}

func ConvertedOperands(rows uint16, columns int32) {
	if columns >= 0 && int64(rows)*int64(columns) <= math.MaxInt32 {
		_ = int32(rows) * columns // proved
	}
	if int64(rows)*int64(columns) <= math.MaxInt32 {
		_ = int32(rows) * columns // unproven
	}
}

type Grid struct{ Rows, Columns uint32 }

func FieldsFirstReadInTheGuard(load func() *Grid) uint32 {
	g := load()
	if g.Columns != 0 && g.Rows > math.MaxUint32/g.Columns {
		return 0
	}
	cells := g.Rows * g.Columns // proved
	load()
	return cells | g.Rows*g.Columns // unproven
}

func DigitsInAnyBase(digits []uint8, base int64) (n int64, wide uint32) {
	if base < 2 {
		return 0, 0
	}
	for _, d := range digits {
		if n > (math.MaxInt64-int64(d))/base || uint64(wide)*10+uint64(d) > math.MaxUint32 {
			return 0, 0
		}
		n = n*base + int64(d)      // proved
		wide = wide*10 + uint32(d) // proved
	}
	return n, wide
}

func DigitsOfText(text string, base uint64) (n uint64) {
	for i := range len(text) {
		d := uint64(text[i] & 15)
		if base != 0 && n > (math.MaxUint64-d)/base {
			return 0
		}
		n *= base // proved
		n += d    // proved
	}
	return n
}
