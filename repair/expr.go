package repair

import (
	"fmt"

	"github.com/overfix/overfix/absint/interval"
)

// An Op says what an [Expr] computes.
type Op uint8

// The operators mean what they mean in Go, but over the integers.
const (
	Var   Op = iota // an unknown, identified by its address
	Const           // Value
	Neg             // -X
	Conv            // X, held in another type
	Add
	Sub
	Mul
	Quo
	Rem
	Shl
	Shr
	Min
	Max
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Compare // -1, 0 or +1 as X is less than, equal to or greater than Y
	And     // of two comparisons; only in repairs
	Or      // likewise
)

var symbols = [...]string{
	Add: "+", Sub: "-", Mul: "*", Quo: "/", Rem: "%", Shl: "<<", Shr: ">>", Min: "min", Max: "max",
	Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=", Compare: "compare", And: "&&", Or: "||",
}

// An Expr is an integer expression or a comparison. It must not change once
// built. A repair shares the parts that it leaves alone with the original,
// so a caller can recognise them by their addresses.
type Expr struct {
	Op Op

	// Type is the type of the result, or of a comparison's operands.
	// Operands have the same type, except that of Conv and a shift's count.
	Type interval.Type

	X, Y  *Expr
	Value interval.Int

	// Name is how a Var or Const prints. A Const that has one is never
	// folded into another or split.
	Name string
}

// Variable returns a new unknown.
func Variable(name string, t interval.Type) *Expr { return &Expr{Op: Var, Type: t, Name: name} }

// Literal returns a constant without a name.
func Literal(v interval.Int, t interval.Type) *Expr { return &Expr{Op: Const, Type: t, Value: v} }

// Binary returns x op y, in the type of x.
func Binary(op Op, x, y *Expr) *Expr { return &Expr{Op: op, Type: x.Type, X: x, Y: y} }

// String returns e in Go's syntax.
func (e *Expr) String() string {
	switch e.Op {
	case Var, Const:
		if e.Name != "" {
			return e.Name
		}
		return e.Value.String()
	case Neg:
		return "-" + e.X.operand(highest)
	case Conv:
		if e.X.Op == Const {
			return e.X.String()
		}
		if e.Type.Signed {
			return fmt.Sprintf("int%d(%s)", e.Type.Bits, e.X)
		}
		return fmt.Sprintf("uint%d(%s)", e.Type.Bits, e.X)
	case Min, Max, Compare:
		return fmt.Sprintf("%s(%s, %s)", symbols[e.Op], e.X, e.Y)
	}
	p := e.precedence()
	return e.X.operand(p) + " " + symbols[e.Op] + " " + e.Y.operand(p+1)
}

const highest = 6

func (e *Expr) precedence() int {
	switch e.Op {
	case Or:
		return 1
	case And:
		return 2
	case Eq, Ne, Lt, Le, Gt, Ge:
		return 3
	case Add, Sub:
		return 4
	case Mul, Quo, Rem, Shl, Shr:
		return 5
	}
	return highest
}

func (e *Expr) operand(precedence int) string {
	if e.precedence() < precedence {
		return "(" + e.String() + ")"
	}
	return e.String()
}

func (op Op) isComparison() bool { return Eq <= op && op <= Compare }
func (op Op) isOrdering() bool   { return Lt <= op && op <= Ge }
func (op Op) isAdditive() bool   { return op == Add || op == Sub || op == Neg }
func (op Op) isShift() bool      { return op == Shl || op == Shr }

// mirror returns the comparison that holds with its sides exchanged.
func (op Op) mirror() Op {
	switch op {
	case Lt, Le:
		return op + Gt - Lt
	case Gt, Ge:
		return op + Lt - Gt
	}
	return op
}

// mirrored exchanges the sides of a comparison, which may be guarded by another.
func mirrored(e *Expr) *Expr {
	if e.Op == And || e.Op == Or {
		return Binary(e.Op, e.X, mirrored(e.Y))
	}
	return Binary(e.Op.mirror(), e.Y, e.X)
}

// size counts the nodes of e, as a measure of how hard it is to read.
func (e *Expr) size() int {
	if e == nil {
		return 0
	}
	return 1 + e.X.size() + e.Y.size()
}

// contains reports whether e or any part of it satisfies match.
func (e *Expr) contains(match func(*Expr) bool) bool {
	return e != nil && (match(e) || e.X.contains(match) || e.Y.contains(match))
}

// with returns e with other operands.
func (e *Expr) with(x, y *Expr) *Expr {
	switch {
	case x == e.X && y == e.Y:
		return e
	case e.Op == Conv:
		return convert(x, e.Type)
	}
	return &Expr{Op: e.Op, Type: e.Type, X: x, Y: y}
}

// literal returns the value of e if it is a constant without a name.
func (e *Expr) literal() (interval.Int, bool) {
	if e.Op == Conv {
		return e.X.literal()
	}
	return e.Value, e.Op == Const && e.Name == ""
}

func (e *Expr) isLiteral(n int64) bool {
	v, ok := e.literal()
	return ok && v == interval.Of(n)
}

func (e *Expr) isConstant() bool {
	return !e.contains(func(part *Expr) bool { return part.Op == Var })
}

// equal reports whether x and y are written alike.
func equal(x, y *Expr) bool {
	switch {
	case x == y:
		return true
	case x == nil || y == nil || x.Op != y.Op || x.Op == Var:
		return false
	}
	return x.Value == y.Value && x.Name == y.Name && equal(x.X, y.X) && equal(x.Y, y.Y)
}

// smallest returns the first of the smallest expressions, ignoring nil.
func smallest(list ...*Expr) *Expr {
	var best *Expr
	for _, e := range list {
		if e != nil && (best == nil || e.size() < best.size()) {
			best = e
		}
	}
	return best
}

// The constructors below fold what nobody would write out, such as 0 + x.

func number(n int64, like *Expr) *Expr { return Literal(interval.Of(n), like.Type) }

func convert(x *Expr, t interval.Type) *Expr {
	for x.Op == Conv && x.Type != t {
		x = x.X
	}
	if x.Type == t {
		return x
	}
	return &Expr{Op: Conv, Type: t, X: x}
}

func neg(x *Expr) *Expr {
	if v, ok := x.literal(); ok {
		return Literal(v.Neg(), x.Type)
	}
	return &Expr{Op: Neg, Type: x.Type, X: x}
}

func add(x, y *Expr) *Expr {
	switch {
	case x.isLiteral(0):
		return y
	case y.isLiteral(0):
		return x
	}
	return fold(Add, x, y, interval.Int.Add)
}

func sub(x, y *Expr) *Expr {
	switch {
	case y.isLiteral(0):
		return x
	case x.isLiteral(0):
		return neg(y)
	}
	return fold(Sub, x, y, interval.Int.Sub)
}

func mul(x, y *Expr) *Expr { return fold(Mul, x, y, interval.Int.Mul) }

func quo(x, y *Expr) *Expr {
	switch {
	case y.isLiteral(0):
		return Binary(Quo, x, y)
	case y.isLiteral(1):
		return x
	}
	return fold(Quo, x, y, interval.Int.Quo)
}

func rem(x, y *Expr) *Expr { return Binary(Rem, x, y) }

func fold(op Op, x, y *Expr, compute func(a, b interval.Int) interval.Int) *Expr {
	a, xKnown := x.literal()
	b, yKnown := y.literal()
	if xKnown && yKnown {
		return Literal(compute(a, b), x.Type)
	}
	return Binary(op, x, y)
}
