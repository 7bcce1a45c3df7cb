package control

// In this file gc makes no check where the language has one, or makes it after
// an assignment that should have waited.

func EmptyElement(i int8) {
	var marks [1]struct{}
	marks[i] = struct{}{}
	_ = i + 1 // wraps
}

func EmptyInstance[T any](i int8, x T) {
	var slots [1]T
	slots[i] = x
	_ = i + 1 // wraps
}

func InsideEmptyArray(i int8) {
	var rows [0]struct{ cells [2]int }
	rows[i].cells[i] = 1
	_ = i + 1 // wraps
}

func IndexOfEmptyElement(s []int, i int8) {
	var marks [1][1]struct{}
	marks[s[i]][0] = struct{}{}
	_ = i + 1 // wraps
}

func BlankField(x, n int8) {
	_ = struct{ _ int8 }{x >> n}
	_ = n - 1 // wraps
}

func BlankFieldThatMustPanic(x, n int8) {
	if n < 0 {
		_ = struct{ _ int8 }{x>>n | x}
		_ = n - 1 // wraps
	}
}

var later func()

type halfBuilt struct {
	index int8
	found int
	rest  [20]int
}

func ReturnedLiteral(s []int, i int8) halfBuilt {
	defer func() { _ = recover() }()
	return halfBuilt{index: i, found: s[i]}
}

type assignedHalf struct {
	position int8
	found    int
	rest     [20]int
}

func AssignedLiteral(s []int, i int8) (r assignedHalf) {
	defer func() { _ = recover() }()
	r = assignedHalf{position: i, found: s[i]}
	return
}

var beforeRemainder = uint8(1)

func StoreBeforeRemainder(x, y uint8) (r uint8) {
	defer func() { _, _ = recover(), beforeRemainder-1 }() // wraps
	beforeRemainder, r = y, x%y
	return r
}

func FrozenResult(x int8) (kept int8, shifted int) {
	later = func() { _ = kept - 1 } // wraps
	return x, 1 >> x
}

func DividedResult(x int8) (kept int8, remainder int) {
	later = func() { _ = kept - 1 } // wraps
	divisor := int(x) + 128
	return x, 1 % divisor
}

func UntypedCounts(x uint8, n uint) {
	if n == 32 {
		_ = x>>('\x01'<<n) + 1        // wraps
		_ = x>>((1<<n)>>n+'\x00') + 1 // wraps
	}
}

func runDropped() {
	EmptyElement(127)
	EmptyInstance(127, struct{}{})
	InsideEmptyArray(127)
	IndexOfEmptyElement(nil, 127)
	BlankField(1, -128)
	BlankFieldThatMustPanic(1, -128)
	for _, f := range []func(){func() { FrozenResult(-128) }, func() { DividedResult(-128) }} {
		func() {
			defer func() { _ = recover() }()
			f()
		}()
		later()
	}
	_ = ReturnedLiteral(nil, -128).index - 1    // wraps
	_ = AssignedLiteral(nil, -128).position - 1 // wraps
	StoreBeforeRemainder(1, 0)
	UntypedCounts(255, 32)
}
