package float

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/overfix/overfix/absint/interval"
)

type sampler struct{ *rand.Rand }

func newSampler() sampler { return sampler{rand.New(rand.NewPCG(1, 1))} }

// number returns a float that is often at an edge, or next to one.
func (s sampler) number() float64 {
	edges := []float64{
		0, 0, 1, 1, 2, 3, 10, 0.5, 0.1, 255, 709.7, 1023, 0x1p31, 0x1p53, 0x1p63, 0x1p64, tiny, minNormal,
		math.SmallestNonzeroFloat64, math.SmallestNonzeroFloat32, math.MaxFloat32, math.MaxFloat64, inf,
	}
	x := edges[s.IntN(len(edges))]
	switch s.IntN(6) {
	case 0:
		x = math.Nextafter(x, math.Inf(s.IntN(2)-1))
	case 1:
		x = math.Ldexp(s.Float64(), s.IntN(2100)-1075)
	case 2, 3:
		x = math.Ldexp(s.Float64(), s.IntN(12))
	}
	if s.IntN(3) == 0 {
		return -x
	}
	return x
}

// member returns a value and an interval that holds it.
func (s sampler) member() (float64, Interval) {
	x := s.number()
	a := New(x, x)
	for range s.IntN(3) {
		other := s.number()
		a = a.Join(New(other, other))
	}
	if s.IntN(20) == 0 {
		x, a.NaN = math.NaN(), true
	}
	return x, a
}

func TestOperationsHoldTheirResults(t *testing.T) {
	one := func(f func(float64) float64) func(x, y float64) float64 {
		return func(x, _ float64) float64 { return f(x) }
	}
	for _, c := range []struct {
		name string
		op   *Op
		real func(x, y float64) float64
	}{
		{"+", Add, func(x, y float64) float64 { return x + y }},
		{"-", Sub, func(x, y float64) float64 { return x - y }},
		{"*", Mul, func(x, y float64) float64 { return x * y }},
		{"/", Quo, func(x, y float64) float64 { return x / y }},
		{"neg", Neg, func(x, _ float64) float64 { return -x }},
		{"min", Min, func(x, y float64) float64 { return min(x, y) }},
		{"max", Max, func(x, y float64) float64 { return max(x, y) }},
		{"Min", Min, math.Min}, {"Max", Max, math.Max}, {"Abs", Abs, one(math.Abs)},
		{"Floor", Floor, one(math.Floor)}, {"Ceil", Ceil, one(math.Ceil)}, {"Trunc", Trunc, one(math.Trunc)},
		{"Round", Round, one(math.Round)}, {"RoundToEven", RoundToEven, one(math.RoundToEven)},
		{"Sqrt", Sqrt, one(math.Sqrt)}, {"Mod", Mod, math.Mod}, {"Copysign", Copysign, math.Copysign},
		{"Pow", Pow, math.Pow}, {"Exp", Exp, one(math.Exp)}, {"Exp2", Exp2, one(math.Exp2)},
		{"Log", Log, one(math.Log)}, {"Log2", Log2, one(math.Log2)}, {"Log10", Log10, one(math.Log10)},
		{"Hypot", Hypot, math.Hypot}, {"Sin", Sin, one(math.Sin)}, {"Cos", Cos, one(math.Cos)},
		{"Atan", Atan, one(math.Atan)}, {"Atan2", Atan2, math.Atan2}, {"Tanh", Tanh, one(math.Tanh)},
	} {
		s := newSampler()
		for range 50_000 {
			x, a := s.member()
			y, b := s.member()
			result, bound := c.real(x, y), c.op.Apply(a, b)
			if !bound.Contains(result) || !Precision(32).Outward(bound).Contains(float64(float32(result))) {
				t.Fatalf("%s(%v, %v) = %v, outside %v for %v and %v", c.name, x, y, result, bound, a, b)
			}
		}
	}
}

func TestExactResultsStayExact(t *testing.T) {
	for _, c := range []struct{ got, want Interval }{
		{Mul.Apply(New(0, 1), New(255, 255)), New(0, 255)},
		{Add.Apply(New(-1, 254), New(1, 1)), New(0, 255)},
		{Quo.Apply(New(0, 510), New(2, 4)), New(0, 255)},
		{Mul.Apply(New(0, 1), New(0, inf)), Interval{0, inf, true}},
		{Precision(32).Inward(New(0.1, 0x1p31-1)), New(float64(float32(0.1)), 0x1p31-128)},
	} {
		if c.got != c.want {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

// A sum may see its operand before rounding, though a guard saw it after.
func TestUnroundedCoversFusedSums(t *testing.T) {
	s := newSampler()
	for range 200_000 {
		x, y, z := s.number(), s.number(), s.number()
		product := float64(x * y)
		if s.IntN(2) == 0 {
			z = -product
		}
		if math.IsNaN(product) || math.IsNaN(z) {
			continue
		}
		fused := math.FMA(x, y, z)
		if bound := Add.Apply(Precision(64).Unrounded(New(product, product)), Precision(64).Unrounded(New(z, z))); !bound.Contains(fused) {
			t.Fatalf("FMA(%v, %v, %v) = %v, outside %v", x, y, z, fused, bound)
		}
	}
}

func TestOrdinalsKeepOrder(t *testing.T) {
	s := newSampler()
	for range 50_000 {
		x, a := s.member()
		if back := OfOrdinals(a.Ordinals()); !back.Contains(x) || !a.NaN && back != a {
			t.Fatalf("%v came back as %v", a, back)
		}
		if y := s.number(); Ordinal(x).Less(Ordinal(y)) != (x < y) {
			t.Fatalf("the ordinals of %v and %v are out of order", x, y)
		}
	}
}

func TestConversions(t *testing.T) {
	s := newSampler()
	for range 50_000 {
		n := int64(s.Uint64()) >> s.IntN(64)
		a := OfIntegers(interval.New(n, n))
		if !a.Contains(float64(n)) || !Precision(32).Outward(a).Contains(float64(float32(n))) {
			t.Fatalf("%d is outside %v", n, a)
		}
		if d := time.Duration(n); !Count(time.Second).Apply(a, a).Contains(d.Seconds()) || !Count(time.Hour).Apply(a, a).Contains(d.Hours()) {
			t.Fatalf("%v is miscounted", d)
		}
		if e := n % 400; !Pow10.Apply(OfIntegers(interval.New(e, e)), a).Contains(math.Pow10(int(e))) {
			t.Fatalf("Pow10(%d) is outside its bound", e)
		}
		x, a := s.member()
		if math.IsNaN(x) || math.Abs(x) >= 0x1p126 {
			if a.Truncated().Magnitude().BitLen() < 127 {
				t.Fatalf("%v is truncated to %v", a, a.Truncated())
			}
			continue
		}
		if whole, _ := big.NewFloat(x).Int(nil); !a.Truncated().Contains(interval.FromBig(whole)) {
			t.Fatalf("%v is outside %v", whole, a.Truncated())
		}
	}
}
