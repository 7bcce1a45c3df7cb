package checks

import (
	"math"
	"math/big"
	"testing"
)

func exact[T integer](x T) *big.Int {
	if x < 0 {
		return big.NewInt(int64(x))
	}
	return new(big.Int).SetUint64(uint64(x))
}

// expect runs a check, which must return Go's result, and raise the alarm just if that is not want.
func expect[T integer](t *testing.T, op string, x, y any, want *big.Int, plain T, check func(alarm) T) {
	raised := false
	got := check(func(string, any, any) { raised = true })
	if wraps := want == nil || exact(plain).Cmp(want) != 0; got != plain || raised != wraps {
		t.Fatalf("%T(%v) %s %v = %v with alarm %v; Go gives %v for %v", x, x, op, y, got, raised, plain, want)
	}
}

// samples returns every 8-bit value, or those near each power of two and its negation.
func samples[T integer]() (values []T) {
	if T(1)<<7<<1 == 0 {
		for i := range 256 {
			values = append(values, T(i))
		}
		return values
	}
	for power := T(1); power != 0; power <<= 1 {
		values = append(values, power-1, power, power+1, -power, -power-1, power+power/2)
	}
	return values
}

func testType[T integer](t *testing.T) {
	values := samples[T]()
	for _, x := range values {
		a, z := exact(x), new(big.Int)
		for _, y := range values {
			b := exact(y)
			expect(t, "+", x, y, z.Add(a, b), x+y, func(w alarm) T { return Add("", w, x, y) })
			expect(t, "-", x, y, z.Sub(a, b), x-y, func(w alarm) T { return Sub("", w, x, y) })
			expect(t, "*", x, y, z.Mul(a, b), x*y, func(w alarm) T { return Mul("", w, x, y) })
			if y != 0 {
				expect(t, "/", x, y, z.Quo(a, b), x/y, func(w alarm) T { return Quo("", w, x, y) })
			}
		}
		for n := range uint(70) {
			expect(t, "<<", x, n, z.Lsh(a, n), x<<n, func(w alarm) T { return Shl("", w, x, n) })
		}
		expect(t, "neg", x, "", z.Neg(a), -x, func(w alarm) T { return Neg("", w, x) })
		testConversion[int8](t, x)
		testConversion[uint8](t, x)
		testConversion[int32](t, x)
		testConversion[int64](t, x)
		testConversion[uint64](t, x)
	}
	testTruncation[T](t, math.Nextafter)
	testTruncation[T](t, math.Nextafter32)
}

func testConversion[To, From integer](t *testing.T, x From) {
	expect(t, "to", x, To(0), exact(x), To(x), func(w alarm) To { return Convert[To]("", w, x) })
	expect(t, "to", x, To(0), exact(x), To(x), func(w alarm) To { return Truncate[To]("", w, x) })
}

func testTruncation[To integer, F float32 | float64](t *testing.T, next func(x, toward F) F) {
	values := []F{0, F(math.NaN()), F(math.Inf(1))}
	for e := -1; e < 67; e++ {
		power := F(math.Ldexp(1, e))
		values = append(values, power, power-1, power-0.5, power+0.5, power+1, next(power, 0), next(power, 2*power))
	}
	for _, x := range values {
		for _, x := range []F{x, -x} {
			var want *big.Int // nil for NaN and the infinities
			if !math.IsNaN(float64(x)) {
				want, _ = big.NewFloat(float64(x)).Int(nil)
			}
			expect(t, "to", x, To(0), want, To(x), func(w alarm) To { return Truncate[To]("", w, x) })
		}
	}
}

func TestAlarmsAreExact(t *testing.T) {
	testType[int8](t)
	testType[uint8](t)
	testType[int32](t)
	testType[uint32](t)
	testType[int64](t)
	testType[uint64](t)
}

func TestNoAllocation(t *testing.T) {
	x, m := int64(1000), map[int]int64{0: 1000}
	allocations := testing.AllocsPerRun(10, func() {
		Update("", Wrapped, Add, &x, Mul("", Wrapped, Truncate[int64]("", Wrapped, float64(x)/999), 1000))
		UpdateEntry("", Wrapped, Sub, m, After(0, func() { _ = Neg("", Wrapped, x) }), x)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
