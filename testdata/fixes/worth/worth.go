// Package worth has repairs that are offered only where they pay.
// The functions whose names begin with calm show no risk.
package worth

func calmScale(bits int) int { return bits * 69 / 100 } // want "obscure"

func calmBlend(a uint16, b uint32) uint32 { return uint32(a) * b / 0xffff } // want "obscure"

func calmPercent(done int32) int32 { return done * 75 / 100 } // want "^fix"

func calmLoop(s []int32, t int32) {
	for i, v := range s {
		s[i] = (v - t) >> 5 // want "obscure"
	}
}

func Blend(pixels []uint32, a, b uint32) {
	for i, p := range pixels {
		pixels[i] = p&0xffff*a/0xffff + b // want "obscure"
	}
}

func calmTest(off int, b []byte) bool { return off+4 > len(b) } // want "^fix"

func calmDefinition(level int, names []string) string {
	if next := level + 2; next < len(names) {
		return names[next]
	}
	return ""
}

func Adjacent(id, prior int64) bool { return id > 0 && id-prior == 1 } // want "obscure"

func IsLast(s []int, n int) bool { return len(s) != n-1 } // want "obscure"

func calmSpan(off, n, size uint64) bool { return off+n > size } // want "obscure"

func Opposite(level, i int64) bool { return i >= 0 && level+i == 0 } // want "obscure"

func Letter(c byte) byte {
	if c < 'E' || c > 'G' {
		return 0
	}
	return c - 'g' + 'e' // want "obscure"
}

func calmFits(used int32, size func() int) bool { return 32768-used-11 >= int32(size()) } // want "obscure"

func CallsCalmFits(used func() int32, size func() int) bool { return calmFits(used(), size) }

func calmSquare(u int32) int64 { return int64(u) * int64(u) * 2047 / 2048 } // want "obscure"
