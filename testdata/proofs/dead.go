package proofs

import "unsafe"

func Unreachable(a, b int8) int8 {
	if a > 0 {
		panic(a)
		a += b // proved: never runs
	}
	for {
		return a
		b++ // proved: never runs
	}
	return a * b // proved: never runs
}

func Unevaluated(a, b int8) uintptr {
	return unsafe.Sizeof(a + b) // proved: never runs
}

func _(a, b int8) int8 {
	return a + b // proved: never runs
}
