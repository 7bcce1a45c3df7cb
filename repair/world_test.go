package repair

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"strconv"
	"strings"

	"github.com/overfix/overfix/absint/interval"
)

var (
	i4  = interval.Type{Bits: 4, Signed: true}
	i8  = interval.Type{Bits: 8, Signed: true}
	i32 = interval.Type{Bits: 32, Signed: true}
	i64 = interval.Type{Bits: 64, Signed: true}
	u4  = interval.Type{Bits: 4}
	u8  = interval.Type{Bits: 8}
	u32 = interval.Type{Bits: 32}
	u64 = interval.Type{Bits: 64}
)

// A world reads expressions in Go's syntax and bounds them by templates.
type world struct {
	typ       interval.Type
	variables map[string]*Expr
	templates []template
}

type template struct {
	form form
	in   interval.Interval
}

// newWorld takes facts such as "x 0 max; x+y -2 3".
func newWorld(t interval.Type, facts string) *world {
	w := &world{typ: t, variables: map[string]*Expr{}}
	limit := func(s string) interval.Int {
		switch s {
		case "min":
			return t.Range().Lo
		case "max":
			return t.Range().Hi
		}
		n, _ := new(big.Int).SetString(s, 0)
		return interval.FromBig(n)
	}
	for fact := range strings.SplitSeq(facts, ";") {
		if f := strings.Fields(fact); len(f) > 0 {
			var tm template
			tm.form.add(one, w.parse(f[0]))
			tm.in = interval.Interval{Lo: limit(f[1]), Hi: limit(f[2])}
			w.templates = append(w.templates, tm)
		}
	}
	return w
}

// bounds applies one relational template, once, and intervals to the rest.
func (w *world) bounds(terms []Term) interval.Interval {
	best := w.box(form{terms: terms})
	for _, tm := range w.templates {
		if len(tm.form.terms) == 1 {
			continue
		}
		for _, k := range []interval.Int{one, minusOne} {
			rest := form{terms: append([]Term(nil), terms...)}
			for _, t := range tm.form.terms {
				rest.add(t.Coefficient.Mul(k).Neg(), t.Var)
			}
			best = best.Meet(w.box(rest).Add(tm.in.Mul(interval.Point(k))))
		}
	}
	return best
}

func (w *world) box(f form) (sum interval.Interval) {
	for _, t := range f.terms {
		r := t.Var.Type.Range()
		for _, tm := range w.templates {
			if len(tm.form.terms) == 1 && tm.form.terms[0].Var == t.Var {
				r = tm.in
			}
		}
		sum = sum.Add(r.Mul(interval.Point(t.Coefficient)))
	}
	return sum
}

func (w *world) problem(text string) Problem { return Problem{Expr: w.parse(text), Bounds: w.bounds} }

func (w *world) parse(text string) *Expr {
	e, err := parser.ParseExpr(text)
	if err != nil {
		panic(err)
	}
	return w.build(e)
}

// build reads K8 as a named constant of value 8.
func (w *world) build(e ast.Expr) *Expr {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		n, _ := strconv.ParseInt(e.Value, 0, 64)
		return Literal(interval.Of(n), w.typ)
	case *ast.Ident:
		if n, err := strconv.ParseInt(e.Name[1:], 10, 64); err == nil && e.Name[0] == 'K' {
			return &Expr{Op: Const, Type: w.typ, Value: interval.Of(n), Name: e.Name}
		}
		if w.variables[e.Name] == nil {
			w.variables[e.Name] = Variable(e.Name, w.typ)
		}
		return w.variables[e.Name]
	case *ast.UnaryExpr:
		return neg(w.build(e.X))
	case *ast.BinaryExpr:
		return binaryOf(e.Op.String(), w.build(e.X), w.build(e.Y))
	case *ast.CallExpr:
		name := e.Fun.(*ast.Ident).Name
		if t, ok := map[string]interval.Type{"int64": i64, "uint64": u64}[name]; ok {
			return &Expr{Op: Conv, Type: t, X: w.build(e.Args[0])}
		}
		return binaryOf(name, w.build(e.Args[0]), w.build(e.Args[1]))
	}
	panic(token.ILLEGAL)
}

func binaryOf(symbol string, x, y *Expr) *Expr {
	if y.Op == Const {
		y.Type = x.Type
	}
	for op, s := range symbols {
		if s == symbol {
			return Binary(Op(op), x, y)
		}
	}
	panic(symbol)
}

// A machine evaluates expressions whose values are small, with none of the package's help.
type machine struct {
	wrap               bool
	overflowed, panics bool
}

// eval takes the value of a variable from its Value field.
func (m *machine) eval(e *Expr) int64 {
	if e.X == nil {
		v, _ := e.Value.Int64()
		return v
	}
	x := m.eval(e.X)
	if e.Op == And && x == 0 || e.Op == Or && x != 0 {
		return x
	}
	var y int64
	if e.Y != nil {
		y = m.eval(e.Y)
	}
	if (e.Op == Quo || e.Op == Rem) && y == 0 || e.Op.isShift() && y < 0 {
		m.panics = true
		return 0
	}
	v := compute(e.Op, x, y)
	if e.Op >= Eq {
		return v
	}
	spare := 64 - e.Type.Bits
	wrapped := v << spare >> spare
	if !e.Type.Signed {
		wrapped = int64(uint64(v) << spare >> spare)
	}
	m.overflowed = m.overflowed || wrapped != v || v < 0 && !e.Type.Signed
	if m.wrap {
		return wrapped
	}
	return v
}

//overfix:wraps the tests pass values far too small to wrap
func compute(op Op, x, y int64) int64 {
	switch op {
	case Neg:
		return -x
	case Conv:
		return x
	case Add:
		return x + y
	case Sub:
		return x - y
	case Mul:
		return x * y
	case Quo:
		return x / y
	case Rem:
		return x % y
	case Shl:
		return x << y
	case Shr:
		return x >> y
	case Min:
		return min(x, y)
	case Max:
		return max(x, y)
	case Compare:
		return min(max(x-y, -1), 1)
	case And, Or:
		return y
	}
	if x < y && (op == Ne || op == Lt || op == Le) || x == y && (op == Eq || op == Le || op == Ge) || x > y && (op == Ne || op == Gt || op == Ge) {
		return 1
	}
	return 0
}
