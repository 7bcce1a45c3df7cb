package proofs

import "fixtures/proofs/limits"

func Outputs(r *limits.Bits, n uint8, f func()) {
	if !r.Fill(n) {
		_ = r.Count - n // unproven
		return
	}
	_ = r.Count - n // proved
	f()
	_ = r.Count - n // unproven
	r.Align()
	_ = r.Count + 7 // proved
	_ = r.Count + 8 // unproven
}

func NestedSums(words [16]uint16, deltas []int8) (bits int16, drift int) {
	for _, w := range words {
		for ; w != 0; w >>= 1 {
			bits++ // proved
		}
	}
	for _, d := range deltas {
		drift += int(d) // proved
	}
	return bits, drift
}

func NestedTooFar(words []uint16) (bits int16) {
	for _, w := range words {
		for ; w != 0; w >>= 1 {
			bits++ // unproven
		}
	}
	return bits
}
