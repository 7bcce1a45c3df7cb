package witness

import (
	"go/token"

	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A term is a value on one path, as a function of the unknowns met so far.
// A bool is 0 or 1, and anything else that is not an integer is 0 if it is nil.
type term struct {
	op      token.Token
	x, y    *term
	machine interval.Type // in which the result wraps; zero if it does not
	value   interval.Int  // of a constant
	unknown *unknown
	span    interval.Interval // holds it whatever the unknowns are

	mentions uint64 // a bit for each unknown below it, modulo 64
	chosen   bool   // it depends on input
	suspect  bool   // it depends on the operation under study
}

// The operators that Go has no token for.
const (
	literal  = token.INT
	variable = token.IDENT
	convert  = token.TYPE
	least    = token.LBRACK
	greatest = token.RBRACK
)

// An unknown is a value that the path does not compute.
type unknown struct {
	id     int
	domain interval.Interval
	chosen bool
	value  ssa.Value // where it first appears
}

func number(n interval.Int) *term { return &term{op: literal, value: n, span: interval.Point(n)} }

func small(n int64) *term { return number(interval.Of(n)) }

func truth(holds bool) interval.Int {
	if holds {
		return interval.Of(1)
	}
	return interval.Int{}
}

// apply returns x op y. For an operator with one operand, y is nil.
func apply(op token.Token, machine interval.Type, x, y *term) *term {
	if y == nil {
		y = small(0)
	}
	t := &term{op: op, x: x, y: y, machine: machine, mentions: x.mentions | y.mentions, chosen: x.chosen || y.chosen, suspect: x.suspect || y.suspect}
	if x.op == literal && y.op == literal {
		return number(t.result(x.value, y.value))
	}
	if t.span = spanOf(op, x.span, y.span); machine.Bits > 0 && !t.span.Within(machine.Range()) {
		t.span = machine.Range()
	}
	return t
}

// spanOf bounds op over the integers. It lets a path give up on a hopeless condition without a search.
func spanOf(op token.Token, x, y interval.Interval) interval.Interval {
	switch op {
	case token.ADD:
		return x.Add(y)
	case token.SUB:
		return x.Sub(y)
	case token.MUL:
		return x.Mul(y)
	case convert:
		return x
	case token.AND:
		if y.Lo.Sign() >= 0 {
			return interval.Interval{Hi: y.Hi}
		}
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		d := x.Sub(y)
		outcomes := interval.Empty()
		for _, n := range []interval.Int{d.Lo, d.Hi, nearest(d, interval.Int{})} {
			outcomes = outcomes.Join(interval.Point(compute(op, n, interval.Int{})))
		}
		return outcomes
	}
	return interval.All()
}

func compare(op token.Token, x, y *term) *term { return apply(op, interval.Type{}, x, y) }

// is returns the term that holds if the bool t has the given value.
func is(t *term, outcome bool) *term {
	if outcome {
		return t
	}
	return compare(token.EQL, t, small(0))
}

// exact returns what t would be if the operation under study, and what follows from it, did not wrap.
func (t *term) exact(done map[*term]*term) *term {
	if !t.suspect {
		return t
	}
	if done[t] == nil {
		done[t] = apply(t.op, interval.Type{}, t.x.exact(done), t.y.exact(done))
	}
	return done[t]
}

// unwrapped returns the last step of t over the integers.
func (t *term) unwrapped() *term { return apply(t.op, interval.Type{}, t.x, t.y) }

// staysInRange returns the conditions under which the last step of t does not wrap.
func (t *term) staysInRange() []*term {
	if t.machine.Bits == 0 {
		return nil
	}
	return t.unwrapped().within(t.machine.Range())
}

func (t *term) within(r interval.Interval) []*term {
	return []*term{compare(token.GEQ, t, number(r.Lo)), compare(token.LEQ, t, number(r.Hi))}
}

// result applies t's operator to x and y.
func (t *term) result(x, y interval.Int) interval.Int {
	n := compute(t.op, x, y)
	if t.machine.Bits == 0 || t.machine.Range().Contains(n) {
		return n
	}
	if n.BitLen() > 120 {
		n = lowBits(t.op, x, y)
	}
	lo := t.machine.Range().Lo
	return n.Sub(n.Sub(lo).Rsh(uint(t.machine.Bits)).Lsh(uint(t.machine.Bits)))
}

// compute applies op over the integers. Where Go would panic, it gives 0.
func compute(op token.Token, x, y interval.Int) interval.Int {
	switch op {
	case token.ADD:
		return x.Add(y)
	case token.SUB:
		return x.Sub(y)
	case token.MUL:
		return x.Mul(y)
	case token.QUO, token.REM:
		if y.Sign() == 0 {
			return y
		}
		if op == token.QUO {
			return x.Quo(y)
		}
		return x.Sub(x.Quo(y).Mul(y))
	case token.SHL:
		return x.Lsh(shiftCount(y))
	case token.SHR:
		return x.Rsh(shiftCount(y))
	case token.AND, token.OR, token.XOR, token.AND_NOT:
		return bitwise(op, x, y)
	case least:
		return x.Min(y)
	case greatest:
		return x.Max(y)
	case token.EQL, token.NEQ:
		return truth((x == y) == (op == token.EQL))
	case token.LSS, token.GEQ:
		return truth(x.Less(y) == (op == token.LSS))
	case token.GTR, token.LEQ:
		return truth(y.Less(x) == (op == token.GTR))
	}
	return x
}

func shiftCount(n interval.Int) uint {
	count, _ := n.Max(interval.Int{}).Min(interval.Of(128)).Int64()
	return uint(count & 0xff)
}

func bitwise(op token.Token, x, y interval.Int) interval.Int {
	if x.IsInf() || y.IsInf() {
		return x
	}
	a, b := x.Big(), y.Big()
	switch op {
	case token.AND:
		a.And(a, b)
	case token.OR:
		a.Or(a, b)
	case token.XOR:
		a.Xor(a, b)
	default:
		a.AndNot(a, b)
	}
	return interval.FromBig(a)
}

// An assignment gives the unknowns values, by their ids. One that it lacks is as near to 1 as it can be.
type assignment map[int]interval.Int

// A budget is how many steps a search has left.
type budget int

func (b *budget) spend(steps int) bool {
	*b -= budget(steps)
	return *b > 0
}

// eval returns the value of t. It is meaningless once the budget is spent.
func (a assignment) eval(t *term, b *budget) interval.Int {
	switch {
	case t.op == literal || !b.spend(1):
		return t.value
	case t.op == variable:
		if n, ok := a[t.unknown.id]; ok {
			return n
		}
		return nearest(t.unknown.domain, interval.Of(1))
	}
	return t.result(a.eval(t.x, b), a.eval(t.y, b))
}

// lowBits returns the last 64 bits of a product or a shift that may be too large to hold.
func lowBits(op token.Token, x, y interval.Int) interval.Int {
	n := x.Big()
	if op == token.MUL {
		n.Mul(n, y.Big())
	} else {
		n.Lsh(n, shiftCount(y))
	}
	return interval.FromBig(n.Mod(n, interval.Pow2(64).Big()))
}

func nearest(r interval.Interval, n interval.Int) interval.Int { return n.Max(r.Lo).Min(r.Hi) }
