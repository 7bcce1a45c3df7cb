package proofs

import (
	"math/bits"
	"strconv"

	"fixtures/proofs/limits"
)

func Results(s string, n int, x int32) {
	println(uint(len(s) - len(limits.Prefix(s, n)))) // proved
	println(uint(len(limits.Prefix(s, n)) - len(s))) // unproven
	println(limits.AtMost(x, 100) + 1)               // proved
	println(limits.AtMost(x, 100) - 1)               // unproven
}

func WithFlag(x int64) int32 {
	n, ok := limits.Small(x)
	if ok {
		println(x * x) // proved
		return n * n   // proved
	}
	return n + 1 // unproven
}

func Required(a, b int32) {
	limits.Require(a)
	limits.Tolerate(b)
	println(a + 1) // proved
	println(b + 1) // unproven
}

func NeverReturns(a, b int32) {
	if a > 100 {
		limits.Die()
	}
	if b > 100 {
		limits.MayDie()
	}
	println(a + 1) // proved
	println(b + 1) // unproven
}

func Fields(h *limits.Header) {
	println(h.Level() * 1000) // proved
	if h.Validate() == nil {
		println(h.Size * 1000)  // proved
		println(h.Other * 1000) // unproven
	}
	if h.ValidateThenSpoil() {
		println(h.Size + 1) // unproven
	}
}

func Models(s string, size int, n uint16) {
	small, _ := strconv.ParseUint(s, 10, 16)
	println(small * small) // proved
	any, _ := strconv.ParseUint(s, 10, size)
	println(any * any)                       // unproven
	println(int32(1) << bits.Len(uint(n)))   // proved
	println(int32(1) << bits.Len(uint(any))) // unproven
}
