package control

import (
	"unsafe"

	"traps/dep"
)

// In this file go/ssa evaluates an operand that Go skips, or at another time.

func must[T any](x int8) (zero T) {
	if x > 100 {
		panic(x)
	}
	return zero
}

func never[T any]() T { panic(0) }

func SizeOfElement[T any](s []T, i int8) {
	_ = unsafe.Sizeof(s[i])
	_ = i - 1 // wraps
}

func AlignmentOfResult[T any](x int8) {
	_ = unsafe.Alignof(must[T](x))
	_ = x + 1 // wraps
	_ = unsafe.Sizeof(never[T]())
	_ = x + 2 // wraps
}

func UnevaluatedLiteral(i int8) {
	for range [][1]func(){{func() { Body() }}}[i] {
	}
	_ = i + 1 // wraps
}

func raisedText(a *ahead) string { a.n = 127; return "ab" }
func text(int8) string           { return "ab" }

func IndexLast(a *ahead) {
	if a.n < 100 {
		_ = raisedText(a)[(a.n+1)&1] // wraps
	}
}

func CallInIndexLast(x int8) {
	defer func() { _ = recover() }()
	_ = text(x + 1)[must[int](x)] // wraps
}

func CheckInIndexLast(x int8) {
	defer func() { _ = recover() }()
	_ = text(x - 1)["\x00"[x]] // wraps
}

func ReceivedIndex(c chan int8, ok []bool, i int8) {
	select {
	case i, ok[i] = <-c:
		_ = i - 1 // wraps
	default:
	}
}

func RangeKeyLast(s [][1]int, i int8) {
	defer func() { _ = recover() }()
	for s[i][0], s[len(text(i-1))][0] = range []int{0} { // wraps
	}
}

func ReceiverLast(v *dep.Value) {
	if v.N < 100 {
		n := v.Get(v.Raise())
		_ = n + 1 // wraps
	}
}

var beforeShift, beforeIndex int8

func StoreBeforeShift(x int8) (shifted int) {
	defer func() { _, _ = recover(), beforeShift-1 }() // wraps
	beforeShift, shifted = x, 1>>x
	return shifted
}

func StoreBeforeIndex(s []ahead, i int8) {
	defer func() { _, _ = recover(), beforeIndex-1 }() // wraps
	beforeIndex, s[i].n = i, 0
}

func ResultBeforeShift(p, q *int8, x int8) {
	defer func() { _ = recover() }()
	*p, *q = x-1, 1>>x // wraps
}

func runUnfaithful() {
	SizeOfElement[int](nil, -128)
	AlignmentOfResult[int](127)
	UnevaluatedLiteral(127)
	IndexLast(&ahead{})
	CallInIndexLast(127)
	CheckInIndexLast(-128)
	c := make(chan int8, 1)
	c <- -128
	ReceivedIndex(c, make([]bool, 1), 0)
	RangeKeyLast(nil, -128)
	ReceiverLast(&dep.Value{})
	StoreBeforeShift(-128)
	StoreBeforeIndex(nil, -128)
	ResultBeforeShift(new(int8), new(int8), -128)
	runDropped()
}
