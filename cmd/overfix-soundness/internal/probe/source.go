// Package probe is the run-time half of the instrumenter. Its functions stand
// in for Go's operators, and hold each exact result against the claimed range.
//
//overfix:wraps it performs the wraps that it observes, and carries by wrapping
package probe

import (
	"embed"
	"math/big"
)

// Source holds the files that an instrumented program needs.
//
//go:embed probe.go exact.go
var Source embed.FS

// Big returns x as a big.Int.
func (x Exact) Big() *big.Int {
	n := big.NewInt(x.Hi)
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(x.Lo))
}

// FromBig returns n as an Exact.
func FromBig(n *big.Int) Exact {
	if n.BitLen() > 127 {
		return withSign(maxLo, maxLo, n.Sign() < 0)
	}
	lo := new(big.Int).And(n, new(big.Int).SetUint64(maxLo))
	return Exact{new(big.Int).Rsh(n, 64).Int64(), lo.Uint64()}
}
