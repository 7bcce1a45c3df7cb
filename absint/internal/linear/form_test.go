package linear

import (
	"math/rand/v2"
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

func randomForm(random *rand.Rand) Form {
	f := Constant(interval.Of(random.Int64N(41) - 20))
	for range random.IntN(4) {
		f = f.Plus(Of(1 + Var(random.Int32N(4))).Times(interval.Of(random.Int64N(13) - 6)))
	}
	return f
}

//overfix:ignore the numbers are tiny
func value(f Form, point [5]int64) int64 {
	sum, _ := f.Const.Int64()
	for i := range f.Len() {
		v, k := f.Term(i)
		sum += k * point[v]
	}
	return sum
}

//overfix:ignore the numbers are tiny
func TestFormsKeepTheirValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		var point [5]int64
		for i := range point {
			point[i] = random.Int64N(21) - 10
		}
		f, g := randomForm(random), randomForm(random)
		if got, want := value(Combine(3, &f, -2, &g), point), 3*value(f, point)-2*value(g, point); got != want {
			t.Fatalf("3*(%v) - 2*(%v) is %d at %v, want %d", f, g, got, point, want)
		}
		if reduced := f.Reduced(); (value(reduced, point) <= 0) != (value(f, point) <= 0) {
			t.Fatalf("%v and its reduction %v differ at %v", f, reduced, point)
		}
		substituted := point
		substituted[2] = value(g, point)
		if got, want := value(f.Substitute(2, &g), point), value(f, substituted); got != want {
			t.Fatalf("%v with %v for v2 is %d at %v, want %d", f, g, got, point, want)
		}
		if f.Minus(f) != (Form{}) {
			t.Fatalf("%v less itself is %v", f, f.Minus(f))
		}
	}
}

func TestOversizeFormsAreInvalid(t *testing.T) {
	var long Form
	for v := range Var(MaxTerms + 1) {
		long = long.Plus(Of(v + 1))
	}
	for name, f := range map[string]Form{
		"terms":       long,
		"coefficient": Of(1).Times(interval.Pow2(40)).Times(interval.Pow2(40)),
		"constant":    Constant(interval.Pow2(100)).Times(interval.Pow2(40)),
		"infinity":    Of(1).Shift(interval.Inf(1)),
		"derived":     Invalid().Neg().Shift(interval.Of(1)).Times(interval.Of(0)).Plus(Of(1)),
	} {
		if f.Valid() {
			t.Errorf("%s: %v is valid", name, f)
		}
	}
}
