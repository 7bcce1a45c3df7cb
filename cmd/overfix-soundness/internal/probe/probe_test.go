package probe

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func toBig[T Integer](x T) *big.Int {
	if x < 0 {
		return big.NewInt(int64(x))
	}
	return new(big.Int).SetUint64(uint64(x))
}

// expect runs one probe under an empty claim, which records its exact result.
func expect[T Integer](t *testing.T, name string, want *big.Int, probe func() T) {
	t.Helper()
	Observations, attached = []Observation{{Lo: Exact{0, 1}}}, true
	stored := toBig(probe())
	got := Observations[0]
	if got.Ran == 0 || got.Escaped.Seen == 0 || got.Escaped.Value != FromBig(want) {
		t.Fatalf("%s on %T: observed %+v, want %v", name, T(0), got, want)
	}
	if wrapped := stored.Cmp(want) != 0; wrapped != (got.Wrapped.Seen != 0) {
		t.Fatalf("%s on %T: %v stored as %v, observed %+v", name, T(0), want, stored, got)
	}
}

func compareWithBig[T Integer](t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	draw := func() T {
		return []T{T(r.Uint64()), T(r.IntN(5) - 2), T(1)<<r.IntN(64) - T(r.IntN(2))}[r.IntN(3)]
	}
	for range 5000 {
		x, y, n := draw(), draw(), uint(r.IntN(140))
		a, b := toBig(x), toBig(y)
		expect(t, "+", new(big.Int).Add(a, b), func() T { return Add(0, x, y) })
		expect(t, "-", new(big.Int).Sub(a, b), func() T { return Sub(0, x, y) })
		expect(t, "*", new(big.Int).Mul(a, b), func() T { return Mul(0, x, y) })
		expect(t, "<<", new(big.Int).Lsh(a, n), func() T { return Shl(0, x, n) })
		expect(t, "neg", new(big.Int).Neg(a), func() T { return Neg(0, x) })
		expect(t, "conv", a, func() int16 { return Convert[int16](0, x) })
		if y != 0 {
			expect(t, "/", new(big.Int).Quo(a, b), func() T { return Quo(0, x, y) })
		}
	}
}

func TestExactResults(t *testing.T) {
	compareWithBig[int8](t)
	compareWithBig[uint8](t)
	compareWithBig[int32](t)
	compareWithBig[int64](t)
	compareWithBig[uint64](t)
}

func TestBoundsAreInclusive(t *testing.T) {
	for x, escapes := range map[int]bool{-3: true, -2: false, 5: false, 6: true} {
		for _, early := range []bool{false, true} {
			shared := []Observation{{Lo: widen(-2), Hi: widen(5)}}
			Observations, attached = make([]Observation, 1), false
			Add(0, 1, 0)
			if early {
				Add(0, x, 0)
			}
			Attach(shared)
			if !early {
				Add(0, x, 0)
			}
			if got := shared[0].Escaped.Seen != 0; got != escapes {
				t.Errorf("%d escapes [-2, 5] = %v, want %v (early: %v)", x, got, escapes, early)
			}
		}
	}
}

func TestTruncate(t *testing.T) {
	for _, x := range []float64{0, 0.9, 1.5, 0x1p53 - 0.5, 0x1p63, 0x1p64 - 2048, 0x1p64, 0x1.8p100, 0x1.fp126} {
		for _, x := range []float64{x, -x} {
			if want, _ := big.NewFloat(x).Int(nil); truncate(x).Big().Cmp(want) != 0 {
				t.Errorf("truncate(%v) = %v", x, truncate(x).Big())
			}
		}
	}
}
