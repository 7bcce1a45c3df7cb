// Package numbers has guards that are nearly right. Run tries every input.
package numbers

func Signed(a, b int8) {
	if b != 0 && a <= 127/b {
		_ = a * b // wraps
	}
	if b > 0 && a <= 127/b {
		_ = a * b // wraps
	}
	if b < 0 && a < 0 && a <= -128/b { // wraps
		_ = a * b // wraps
	}
	if b > 0 && a >= 0 && a <= 127/b+1 { // wraps
		_ = a * b // wraps
	}
	if p := a * b; b != 0 && p/b == a { // wraps
		_ = a * b // wraps
	}
	if s := a + b; s >= a { // wraps
		_ = a + b // wraps
	}
	if a <= 127-b { // wraps
		_ = a + b // wraps
	}
	if a <= b {
		_ = a + (b-a)/2 // wraps
	}
	if b >= 0 && a <= 127>>b {
		_ = a << b // wraps
	}
	if b != 0 {
		_ = a / b        // wraps
		_ = uint8(a % b) // wraps
	}
	if a < 0 {
		_ = uint8(-a) // wraps
	}
	if a*4 < 100 { // wraps
		_ = a + 100 // wraps
	}
	_ = uint8(a - a/2)   // wraps
	_ = uint8(a - a&b)   // wraps
	_ = uint8(a | b - a) // wraps
}

func Unsigned(a, b uint8) {
	if s := a*10 + b&7; s >= a { // wraps
		_ = a * 10 // wraps
	}
	if s := a + b + 1; s >= a { // wraps
		_ = a + b + 1 // wraps
	}
	if a-1 < b { // wraps
		_ = a + 1 // wraps
	}
	if int8(a) < 100 { // wraps
		_ = a + 100 // wraps
	}
	if b > 0 && a/b <= 255/b {
		_ = a * b // wraps
	}
	if a <= 255>>(b&7) {
		_ = a << b // wraps
	}
}

func Lengths(s []struct{}, zero [][0]int, text string) {
	_ = len(s) + 1                                        // wraps
	_ = cap(s) + 1                                        // wraps
	_ = len(zero) + 1                                     // wraps
	_ = uint(len(s[:0])) - uint(len(s[:0][:1]))           // wraps
	_ = uint(len(text)) - uint(len(string([]rune(text)))) // wraps
	_ = 1 - uint(cap(append([]byte(nil), 1, 2)))          // wraps
}

func Float(f float64) { _ = uint8(f) + 1 } // wraps

func table() (t [300]byte) { return t }

// These lengths are no constants, but go/ssa folds them.
func Folded[A ~[300]byte](a A) {
	_ = uint8(len(a))                // wraps
	n := int(uint8(+(cap(table())))) // wraps
	_ = uint(n) - 100                // wraps
	_ = uint16(len(table())) * 300   // wraps
}

func Run() {
	for i := range 1 << 16 {
		Signed(int8(i), int8(i>>8))      // wraps
		Unsigned(uint8(i), uint8(i>>8))  // wraps
		runGuards(uint8(i), uint8(i>>8)) // wraps
	}
	const most = ^uint(0) >> 1
	Lengths(make([]struct{}, most), make([][0]int, most), "\xff")
	Float(255)
	runTrips()
	Folded(table())
}
