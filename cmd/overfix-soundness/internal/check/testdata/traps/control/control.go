// Package control reaches operations along unusual paths.
package control

func twice(yield func() bool) { _ = yield() && yield() }

func Body() {
	x := int8(126)
	for range twice {
		x++ // wraps
	}
}

func ReturnFromBody() (x int8) {
	for range twice {
		return 127
	}
	return 0
}

func DeferInBody() (x int8) {
	for range twice {
		defer func() { x = 127 }()
	}
	return 0
}

func recoverInBody(x int8) {
	for range twice {
		defer func() { _ = recover() }()
	}
	if x > 100 {
		panic(x)
	}
}

func RecoverInBody(x int8) {
	recoverInBody(x)
	_ = x + 1 // wraps
}

func swallowInBody() {
	for range twice {
		defer recover()
	}
}

func swallowed(x int8) {
	defer swallowInBody()
	if x > 100 {
		panic(x)
	}
}

func RecoverDeferredInBody(x int8) {
	swallowed(x)
	_ = x + 1 // wraps
}

func Irreducible(inside bool) {
	var x int8
	if inside {
		x = 127
		goto second
	}
first:
	x = 0
second:
	if x+1 < 0 { // wraps
		goto first
	}
}

func Swap() {
	a, b := int8(0), int8(127)
	for range 2 {
		_ = a + 1 // wraps
		a, b = b, a
	}
}

func StaleFlag(s []int8) {
	ok := true
	for _, x := range s {
		if ok {
			_ = x + 1 // wraps
		}
		ok = x < 100
	}
}

func StaleRelation(s []uint8) {
	var previous uint8
	for _, x := range s {
		_ = x - previous // wraps
		previous = x / 2
	}
}

func StaleQuotient(s []uint8) {
	a := uint8(1)
	for _, b := range s {
		_ = a * b // wraps
		a = 255 / b
	}
}

func Skips() {
	for i := int8(1); i != 100; i += 2 { // wraps
		if i < 0 {
			return
		}
	}
}

func ChangedCounter() {
	for i := range int8(10) {
		i |= 127
		_ = i + 1 // wraps
	}
}

func CapturedCounter() {
	for i := int8(0); i >= 0 && i < 10; i++ { // wraps
		func() { i = 127 }()
	}
}

func Fallthrough(x int8) {
	switch {
	case x > 100:
		fallthrough
	case x < 10:
		_ = x + 1 // wraps
	}
}

func PanicsMidway(s []int8) {
	x := int8(127)
	defer func() {
		_ = recover()
		_ = x + 1 // wraps
	}()
	_ = s[0]
	x = 0
}

func NotANumber(f float64, x int8) {
	if !(f < 0) && !(f >= 0) {
		_ = x + 1 // wraps
	}
}

func TypedNil(x int8) {
	var err any
	if x > 100 {
		err = (*int)(nil)
	}
	if err != nil {
		_ = x + 1 // wraps
	}
}

func NegatedCase(x int8) {
	switch x {
	case -x: // wraps
	}
	switch x {
	case x - 1, int8(int(x) - 1): // wraps
	}
}

func SamePosition(x int8, s []int8) {
	s[-x&0] += x      // wraps
	for range x + x { // wraps
	}
	for i := range -x { // wraps
		_ = i
	}
}

func Run() {
	runOrder()
	runUnfaithful()
	Body()
	_ = ReturnFromBody() + 1 // wraps
	_ = DeferInBody() + 1    // wraps
	RecoverInBody(127)
	RecoverDeferredInBody(127)
	Irreducible(true)
	Swap()
	StaleFlag([]int8{0, 127})
	StaleRelation([]uint8{200, 1})
	StaleQuotient([]uint8{1, 2})
	Skips()
	ChangedCounter()
	CapturedCounter()
	Fallthrough(127)
	PanicsMidway(nil)
	var zero float64
	NotANumber(zero/zero, 127)
	TypedNil(127)
	NegatedCase(-128)
	SamePosition(-128, []int8{-1})
}
