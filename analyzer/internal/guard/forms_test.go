package guard

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

//overfix:wraps these tests compute with 8-bit values in 64 bits

// An 8-bit word has no wider type, so it gets the forms that 64 bits do.
var smallTypes = []numberType{
	{Type: interval.Type{Bits: 8, Signed: true}}, {Type: interval.Type{Bits: 8}},
	{Type: interval.Type{Bits: 8, Signed: true}, word: true}, {Type: interval.Type{Bits: 8}, word: true},
}

func bounds(r interval.Interval) (lo, hi int64) {
	lo, _ = r.Lo.Int64()
	hi, _ = r.Hi.Int64()
	return lo, hi
}

func variable(name string, t numberType, values interval.Interval) *step {
	return &step{op: leaf, code: atom(name), typ: t, values: values}
}

func constantStep(n int64, t numberType) *step {
	return &step{op: leaf, code: number(n), typ: t, values: interval.New(n, n), constant: true}
}

func apply(op token.Token, t numberType, x, y *step) *step {
	s := &step{op: op, x: x, y: y, typ: t, unproven: true}
	switch op {
	case negation:
		s.code = code{"-" + x.code.operand(token.HighestPrec), token.UnaryPrec}
	case conversion:
		s.code = call(map[bool]string{true: "int8", false: "uint8"}[t.Signed], x.code)
	default:
		s.code = binary(x.code, op, y.code)
	}
	s.settle(interval.All())
	return s
}

// A machine evaluates text for values of a and b, and notes each step that leaves its type.
type machine struct {
	typ                numberType
	a, b               int64
	overflowed, panics bool
}

// A value is typed by its limits, which are nil for an untyped constant.
type value struct {
	get    func() int64
	limits *interval.Interval
}

func (m *machine) compile(t *testing.T, text string) func() int64 {
	e, err := parser.ParseExpr(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m.value(e).get
}

func (m *machine) value(e ast.Expr) value {
	constant := func(n int64) value { return value{func() int64 { return n }, nil} }
	own := m.typ.Range()
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		n, _ := strconv.ParseInt(e.Value, 10, 64)
		return constant(n)
	case *ast.Ident:
		switch e.Name {
		case "a":
			return value{func() int64 { return m.a }, &own}
		case "b":
			return value{func() int64 { return m.b }, &own}
		}
		return constant(map[string]int64{"MaxInt": 127, "MinInt": -128, "MaxUint": 255, "UintSize": 8}[strings.TrimSuffix(e.Name, "8")])
	case *ast.CallExpr:
		to := map[string]interval.Type{"int8": {Bits: 8, Signed: true}, "uint8": {Bits: 8}, "int64": {Bits: 63, Signed: true}, "uint64": {Bits: 63}}
		limits := to[e.Fun.(*ast.Ident).Name].Range()
		return m.checked(m.value(e.Args[0]).get, &limits)
	case *ast.UnaryExpr:
		x := m.value(e.X)
		return m.checked(func() int64 { return -x.get() }, x.limits)
	}
	return m.binary(ast.Unparen(e).(*ast.BinaryExpr))
}

func (m *machine) checked(get func() int64, limits *interval.Interval) value {
	if limits == nil {
		return value{get, nil}
	}
	lo, hi := bounds(*limits)
	return value{func() int64 {
		n := get()
		m.overflowed = m.overflowed || n < lo || n > hi
		return n
	}, limits}
}

func (m *machine) binary(e *ast.BinaryExpr) value {
	x, y := m.value(e.X), m.value(e.Y)
	limits, shifts := x.limits, e.Op == token.SHL || e.Op == token.SHR
	if own := m.typ.Range(); limits == nil && y.limits != nil {
		if limits = y.limits; shifts {
			limits = &own
		}
	}
	// An untyped constant must fit the type that it takes.
	left, right := m.checked(x.get, limits).get, y.get
	if !shifts {
		right = m.checked(y.get, limits).get
	}
	truth := func(holds func() bool) value {
		return value{func() int64 {
			if holds() {
				return 1
			}
			return 0
		}, nil}
	}
	unless := func(invalid func(int64) bool, compute func(x, y int64) int64) func() int64 {
		return func() int64 {
			x, y := left(), right()
			if m.panics = m.panics || invalid(y); m.panics {
				return 0
			}
			return compute(x, y)
		}
	}
	negative := func(n int64) bool { return n < 0 }
	switch e.Op {
	case token.LAND:
		return truth(func() bool { return left() != 0 && right() != 0 })
	case token.LOR:
		return truth(func() bool { return left() != 0 || right() != 0 })
	case token.EQL, token.NEQ:
		return truth(func() bool { return left() == right() == (e.Op == token.EQL) })
	case token.LSS, token.GEQ:
		return truth(func() bool { return left() < right() == (e.Op == token.LSS) })
	case token.GTR, token.LEQ:
		return truth(func() bool { return left() > right() == (e.Op == token.GTR) })
	}
	return m.checked(map[token.Token]func() int64{
		token.ADD: func() int64 { return left() + right() },
		token.SUB: func() int64 { return left() - right() },
		token.MUL: func() int64 { return left() * right() },
		token.QUO: unless(func(n int64) bool { return n == 0 }, func(x, y int64) int64 { return x / y }),
		token.SHL: unless(negative, func(x, n int64) int64 { return x << min(n, 16) }),
		token.SHR: unless(negative, func(x, n int64) int64 { return x >> n }),
	}[e.Op], limits)
}

// checkExact holds the condition for s, and its negation, against s itself for all values of a and b.
func checkExact(t *testing.T, s, a, b *step) (tested bool) {
	t.Helper()
	if !s.mayOverflow() || s.holds(func(s *step) bool { return s.values.IsEmpty() }) {
		return false
	}
	c := (&forms{names: bareNames{}}).cover(s)
	text, opposite := "0", "1"
	if !c.isFalse() {
		text, opposite = c.code().text, c.negated().code().text
	}
	m := &machine{typ: a.typ}
	original, overflows, fits := m.compile(t, s.code.text), m.compile(t, text), m.compile(t, opposite)
	aLo, aHi := bounds(a.values)
	bLo, bHi := bounds(b.values)
	if !s.holds(func(s *step) bool { return s == b }) {
		bHi = bLo
	}
	for m.a = aLo; m.a <= aHi; m.a++ {
		for m.b = bLo; m.b <= bHi; m.b++ {
			m.overflowed, m.panics = false, false
			if original(); m.panics {
				continue
			}
			want := m.overflowed
			m.overflowed = false
			if got := overflows() != 0; got != want || fits() != 0 == want || m.overflowed || m.panics {
				t.Errorf("%+v, a in %v, b in %v: %s overflows: %t at a = %d, b = %d; but %s is %t, overflows itself: %t, panics: %t",
					a.typ, a.values, b.values, s.code.text, want, m.a, m.b, text, got, m.overflowed, m.panics)
				return true
			}
		}
	}
	return true
}

func rangesOf(t numberType) []interval.Interval {
	if !t.Signed {
		return []interval.Interval{t.Range(), interval.New(1, 255), interval.New(0, 9), interval.New(100, 140)}
	}
	return []interval.Interval{t.Range(), interval.New(0, 127), interval.New(1, 40), interval.New(-128, 0), interval.New(-128, -2), interval.New(-1, 7), interval.New(-70, -1)}
}

var operators = []token.Token{token.ADD, token.SUB, token.MUL, token.QUO, token.SHL}

func TestEachFormIsExact(t *testing.T) {
	t.Parallel()
	for _, typ := range smallTypes {
		for _, ra := range rangesOf(typ) {
			a := variable("a", typ, ra)
			checkExact(t, apply(negation, typ, a, nil), a, a)
			checkExact(t, apply(conversion, numberType{Type: interval.Type{Bits: 8, Signed: !typ.Signed}}, a, nil), a, a)
			for _, op := range operators {
				for _, rb := range rangesOf(typ) {
					b := variable("b", typ, rb)
					checkExact(t, apply(op, typ, a, b), a, b)
				}
				for k, last := bounds(typ.Range()); k <= last && ra == typ.Range(); k++ {
					unused := variable("b", typ, ra)
					if c := constantStep(k, typ); k > 0 || k < 0 && op != token.SHL {
						checkExact(t, apply(op, typ, a, c), a, unused)
					}
					checkExact(t, apply(op, typ, constantStep(k, typ), a), a, unused)
				}
			}
		}
	}
}

func TestWholeExpressionsAreExact(t *testing.T) {
	t.Parallel()
	r, tested := rand.New(rand.NewPCG(1, 2)), 0
	for range 3000 {
		typ := smallTypes[r.IntN(len(smallTypes))]
		ranges := rangesOf(typ)
		a, b := variable("a", typ, ranges[r.IntN(len(ranges))]), variable("b", typ, ranges[1+r.IntN(len(ranges)-1)])
		s := a
		for range 2 + r.IntN(2) {
			op, other := operators[r.IntN(len(operators))], constantStep([]int64{1, 2, 3, 7, 10, 100}[r.IntN(6)], typ)
			switch r.IntN(8) {
			case 0:
				other = b
			case 1:
				s = apply(token.ADD, typ, apply(token.MUL, typ, s, other), b)
				continue
			case 2:
				if op != token.SHL {
					s, other = other, s
				}
			}
			s = apply(op, typ, s, other)
		}
		if r.IntN(4) == 0 {
			s = apply(conversion, numberType{Type: interval.Type{Bits: 8, Signed: !typ.Signed}}, s, nil)
		}
		if checkExact(t, s, a, b) {
			tested++
		}
	}
	if tested < 1000 {
		t.Errorf("only %d expressions could overflow", tested)
	}
}

func TestTruncationIsExact(t *testing.T) {
	for _, c := range []struct {
		from uint8
		to   interval.Type
		want string
	}{
		{64, interval.Type{Bits: 8, Signed: true}, "!(f > MinInt8 - 1 && f < MaxInt8 + 1)"},
		{64, interval.Type{Bits: 64}, "!(f > -1 && f < MaxUint64 + 1)"},
		{64, interval.Type{Bits: 64, Signed: true}, "!(f >= MinInt64 && f < MaxInt64 + 1)"},
		{32, interval.Type{Bits: 32, Signed: true}, "!(f >= MinInt32 && f < MaxInt32 + 1)"},
	} {
		f := variable("f", numberType{Type: interval.Type{Bits: c.from}, float: true}, interval.All())
		if got := (&forms{names: bareNames{}}).cover(apply(conversion, numberType{Type: c.to}, f, nil)).code().text; got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
	// Where the test is >= Min, the next number below must not truncate to Min.
	if below := math.Nextafter(math.MinInt64, math.Inf(-1)); math.Trunc(below) >= math.MinInt64 {
		t.Errorf("%v fits an int64", below)
	}
	if below := math.Nextafter32(math.MinInt32, float32(math.Inf(-1))); math.Trunc(float64(below)) >= math.MinInt32 {
		t.Errorf("%v fits an int32", below)
	}
}
