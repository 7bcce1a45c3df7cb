package interval

import (
	"math/rand/v2"
	"testing"
)

type operation struct {
	abstract func(a, b Interval) Interval
	concrete func(x, y int64) int64
	defined  func(y int64) bool // nil if always
	exact    bool               // it gives the least interval
}

//overfix:ignore the numbers are tiny
var operations = map[string]operation{
	"+":   {Interval.Add, func(x, y int64) int64 { return x + y }, nil, true},
	"-":   {Interval.Sub, func(x, y int64) int64 { return x - y }, nil, true},
	"*":   {Interval.Mul, func(x, y int64) int64 { return x * y }, nil, true},
	"/":   {Interval.Quo, func(x, y int64) int64 { return x / y }, isNonZero, true},
	"%":   {Interval.Rem, func(x, y int64) int64 { return x % y }, isNonZero, false},
	"<<":  {Interval.Lsh, func(x, y int64) int64 { return x << y }, func(y int64) bool { return 0 <= y && y < 50 }, false},
	">>":  {Interval.Rsh, func(x, y int64) int64 { return x >> y }, func(y int64) bool { return y >= 0 }, true},
	"&":   {Interval.And, func(x, y int64) int64 { return x & y }, nil, false},
	"|":   {Interval.Or, func(x, y int64) int64 { return x | y }, nil, false},
	"^":   {Interval.Xor, func(x, y int64) int64 { return x ^ y }, nil, false},
	"&^":  {func(a, b Interval) Interval { return a.And(b.Not()) }, func(x, y int64) int64 { return x &^ y }, nil, false},
	"min": {Interval.Min, func(x, y int64) int64 { return min(x, y) }, nil, true},
	"max": {Interval.Max, func(x, y int64) int64 { return max(x, y) }, nil, true},
}

func isNonZero(y int64) bool { return y != 0 }

type span struct{ lo, hi int64 }

func (op operation) check(t *testing.T, a, b span) {
	lo, hi, some := int64(0), int64(0), false
	for x := a.lo; x <= a.hi; x++ {
		for y := b.lo; y <= b.hi; y++ {
			if op.defined == nil || op.defined(y) {
				if z := op.concrete(x, y); some {
					lo, hi = min(lo, z), max(hi, z)
				} else {
					lo, hi, some = z, z, true
				}
			}
		}
	}
	want, got := Empty(), op.abstract(New(a.lo, a.hi), New(b.lo, b.hi))
	if some {
		want = New(lo, hi)
	}
	isExact := op.exact || some && a.lo == a.hi && b.lo == b.hi
	if !want.Within(got) || isExact && !got.Within(want) {
		t.Fatalf("%v and %v give %v, want %v", a, b, got, want)
	}
}

func TestOperationsAgainstBruteForce(t *testing.T) {
	var small []span
	for lo := int64(-8); lo < 8; lo++ {
		for hi := lo; hi < 8; hi++ {
			small = append(small, span{lo, hi})
		}
	}
	for name, op := range operations {
		t.Run(name, func(t *testing.T) {
			for _, a := range small {
				for _, b := range small {
					op.check(t, a, b)
				}
			}
			for x := int64(-128); x < 256; x++ { // int8 and uint8
				for y := int64(-128); y < 256; y++ {
					op.check(t, span{x, x}, span{y, y})
				}
			}
			random := rand.New(rand.NewPCG(1, 2))
			pick := func() span {
				p, q := random.Int64N(384)-128, random.Int64N(384)-128
				return span{min(p, q), max(p, q)}
			}
			for range 200 {
				op.check(t, pick(), pick())
			}
		})
	}
}

func TestWrapIsExact(t *testing.T) {
	for typ, wrap := range map[Type]func(int64) int64{
		{8, true}:  func(x int64) int64 { return int64(int8(x)) },
		{8, false}: func(x int64) int64 { return int64(uint8(x)) },
	} {
		for lo := int64(-600); lo < 600; lo++ {
			want := Empty()
			for hi := lo; hi < lo+300; hi++ {
				want = want.Join(New(wrap(hi), wrap(hi)))
				if got := typ.Wrap(New(lo, hi)); got != want {
					t.Fatalf("%+v wraps [%d, %d] to %v, want %v", typ, lo, hi, got, want)
				}
			}
		}
	}
}

func TestRangesOfWideTypes(t *testing.T) {
	for typ, want := range map[Type]string{
		{64, true}:  "[-9223372036854775808, 9223372036854775807]",
		{64, false}: "[0, 18446744073709551615]",
		{32, true}:  "[-2147483648, 2147483647]",
	} {
		if got := typ.Range().String(); got != want {
			t.Errorf("%+v has range %s, want %s", typ, got, want)
		}
		if got := typ.Wrap(All()); got != typ.Range() {
			t.Errorf("%+v wraps everything to %v", typ, got)
		}
		if got := typ.Wrap(Point(typ.Range().Hi.Add(Of(1)))); got != Point(typ.Range().Lo) {
			t.Errorf("%+v wraps one past its greatest value to %v", typ, got)
		}
	}
}
