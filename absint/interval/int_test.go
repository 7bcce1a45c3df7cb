package interval

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// samples returns finite integers around every size at which carries happen.
func samples() []*big.Int {
	random := rand.New(rand.NewPCG(1, 1))
	all := []*big.Int{new(big.Int)}
	for _, bits := range []uint{0, 1, 2, 31, 32, 62, 63, 64, 65, 95, 124, 125, 126} {
		power := new(big.Int).Lsh(big.NewInt(1), bits)
		noise := new(big.Int).Mul(power, big.NewInt(random.Int64()))
		for _, offset := range []*big.Int{big.NewInt(-1), big.NewInt(0), big.NewInt(1), noise.Rsh(noise, 63)} {
			n := new(big.Int).Add(power, offset)
			all = append(all, n, new(big.Int).Neg(n))
		}
	}
	return all
}

// spell returns what an Int that holds n should print.
func spell(n *big.Int) string {
	limit := new(big.Int).Lsh(big.NewInt(1), 127)
	switch {
	case n.CmpAbs(limit.Sub(limit, big.NewInt(1))) < 0:
		return n.String()
	case n.Sign() < 0:
		return "-inf"
	}
	return "+inf"
}

func TestIntAgreesWithBig(t *testing.T) {
	floorDiv := func(z, x, y *big.Int) *big.Int {
		if y.Sign() < 0 {
			x, y = new(big.Int).Neg(x), new(big.Int).Neg(y)
		}
		return z.Div(x, y)
	}
	for name, op := range map[string]struct {
		got     func(x, y Int) Int
		want    func(z, x, y *big.Int) *big.Int
		divides bool
	}{
		"Add":      {Int.Add, (*big.Int).Add, false},
		"Sub":      {Int.Sub, (*big.Int).Sub, false},
		"Mul":      {Int.Mul, (*big.Int).Mul, false},
		"Quo":      {Int.Quo, (*big.Int).Quo, true},
		"FloorDiv": {Int.FloorDiv, floorDiv, true},
		"Cmp": {
			func(x, y Int) Int { return Of(int64(x.Cmp(y))) },
			func(z, x, y *big.Int) *big.Int { return z.SetInt64(int64(x.Cmp(y))) }, false,
		},
	} {
		for _, x := range samples() {
			for _, y := range samples() {
				if op.divides && y.Sign() == 0 {
					continue
				}
				if got, want := op.got(FromBig(x), FromBig(y)), spell(op.want(new(big.Int), x, y)); got.String() != want {
					t.Fatalf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
				}
			}
		}
	}
}

func TestIntShiftsAndSizes(t *testing.T) {
	for _, x := range samples() {
		wide := FromBig(x)
		if n, ok := wide.Int64(); ok != x.IsInt64() || ok && n != x.Int64() || wide.BitLen() != x.BitLen() {
			t.Errorf("%v: Int64 = %v, %v; BitLen = %d", x, n, ok, wide.BitLen())
		}
		for n := range uint(140) {
			if got, want := wide.Lsh(n).String(), spell(new(big.Int).Lsh(x, n)); got != want {
				t.Fatalf("%v << %d = %v, want %v", x, n, got, want)
			}
			if got, want := wide.Rsh(n).String(), spell(new(big.Int).Rsh(x, n)); got != want {
				t.Fatalf("%v >> %d = %v, want %v", x, n, got, want)
			}
		}
	}
}

func TestSaturationIsOutward(t *testing.T) {
	huge := Point(Pow2(100))
	square := huge.Mul(huge)
	if square.Lo.IsInf() || square.Hi != Inf(1) {
		t.Errorf("2^200 is bounded by %v", square)
	}
	if got := square.Sub(square); got != All() {
		t.Errorf("the difference of two unbounded values is %v", got)
	}
	if got := square.Quo(huge); !got.Contains(Pow2(100)) {
		t.Errorf("2^200 / 2^100 is bounded by %v", got)
	}
}
