package phrase

import (
	"go/parser"
	"go/token"
	"strings"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/operation"
)

// Guard returns a condition under which an operation of the type n fits, given
// its operands' ranges. Evaluating it from left to right cannot overflow.
// It is empty if none is known.
func Guard(op operation.Op, operands []Operand, n Namer) string {
	g := guard{Namer: n, limits: n.Type.Range()}
	x, y := operands[0], operands[len(operands)-1]
	if strings.Contains(x.Text+y.Text, ellipsis) {
		return ""
	}
	switch op {
	case operation.Add:
		g.add(x, y)
	case operation.Sub:
		g.sub(x, y)
	case operation.Mul:
		g.mul(x, y)
	case operation.Shl:
		g.shl(x, y)
	case operation.Quo:
		g.quo(x, y)
	case operation.Neg:
		g.need(n.Type.Signed, x.Text, " != ", g.Min())
	case operation.Conv:
		g.need(g.under(x.Range), x.Text, " >= ", g.Min())
		g.need(g.over(x.Range), x.Text, " <= ", g.Max())
	}
	text := strings.Join(g.conditions, " && ")
	if e, err := parser.ParseExpr(text); err == nil {
		return format(e)
	}
	return text
}

type guard struct {
	Namer
	limits     interval.Interval
	conditions []string
}

func (g *guard) need(needed bool, words ...string) {
	if needed {
		g.conditions = append(g.conditions, strings.Join(words, ""))
	}
}

func (g *guard) over(r interval.Interval) bool  { return g.limits.Hi.Less(r.Hi) }
func (g *guard) under(r interval.Interval) bool { return r.Lo.Less(g.limits.Lo) }

// atLeast requires o >= least, and returns o as it then is.
func (g *guard) atLeast(o Operand, least int64, condition string) Operand {
	g.need(o.Range.Lo.Less(interval.Of(least)), o.Text, condition)
	o.Range.Lo = o.Range.Lo.Max(interval.Of(least))
	return o
}

// right writes o as the right operand of op.
func (o Operand) right(op token.Token) string {
	if o.Binds <= op.Precedence() || strings.ContainsAny(o.Text[:1], "-+*&<") {
		return op.String() + "(" + o.Text + ")"
	}
	return op.String() + o.Text
}

func (o Operand) natural() bool { return o.Range.Lo.Sign() >= 0 }

func (g *guard) add(x, y Operand) {
	if x.Constant || !y.Constant && !y.natural() && x.natural() {
		x, y = y, x
	}
	if y.Range.Hi.Sign() <= 0 {
		g.need(true, x.Text, " >= ", g.Min(), y.right(token.SUB))
		return
	}
	g.atLeast(y, 0, " >= 0")
	g.need(true, x.Text, " <= ", g.Max(), y.right(token.SUB))
}

func (g *guard) sub(x, y Operand) {
	switch {
	case !g.Type.Signed && x.Constant:
		g.need(true, y.Text, " <= ", x.Text)
	case !g.Type.Signed:
		g.need(true, x.Text, " >= ", y.Text)
	case x.natural():
		g.need(true, y.Text, " >= ", x.Text, "-", g.Max())
	case y.Range.Hi.Sign() <= 0:
		g.need(true, x.Text, " <= ", g.Max(), y.right(token.ADD))
	default:
		g.atLeast(y, 0, " >= 0")
		g.need(true, x.Text, " >= ", g.Min(), y.right(token.ADD))
	}
}

func (g *guard) mul(x, y Operand) {
	if x.Constant || !y.Constant && y.Range.Lo.Less(x.Range.Lo) {
		x, y = y, x
	}
	switch product := x.Range.Mul(y.Range); {
	case y.Range == interval.New(-1, -1):
		g.need(true, x.Text, " != ", g.Min())
	case y.Range.Hi.Less(interval.Of(-1)):
		g.need(g.over(product), x.Text, " >= ", g.Max(), y.right(token.QUO))
		g.need(g.under(product), x.Text, " <= ", g.Min(), y.right(token.QUO))
	case y.Range.Hi.Sign() > 0:
		product = x.Range.Mul(g.atLeast(y, 1, " > 0").Range)
		g.need(g.under(product), x.Text, " >= ", g.Min(), y.right(token.QUO))
		g.need(g.over(product), x.Text, " <= ", g.Max(), y.right(token.QUO))
	}
}

func (g *guard) shl(x, y Operand) {
	if x.Range.IsPoint() && x.natural() {
		g.need(true, y.Text, " <= ", interval.Of(int64(g.limits.Hi.BitLen()-x.Range.Lo.BitLen())).String())
		return
	}
	if y.Range.Hi.Less(interval.Of(int64(g.Type.Bits))) {
		g.need(g.under(x.Range.Lsh(y.Range)), x.Text, " >= ", g.Min(), y.right(token.SHR))
	} else {
		g.atLeast(x, 0, " >= 0")
	}
	g.need(g.over(x.Range.Lsh(y.Range)), x.Text, " <= ", g.Max(), y.right(token.SHR))
}

func (g *guard) quo(x, y Operand) {
	switch {
	case y.Range.IsPoint():
		g.need(true, x.Text, " != ", g.Min())
	case x.Range.IsPoint():
		g.need(true, y.Text, " != -1")
	default:
		g.need(true, x.Text, " != ", g.Min(), " || ", y.Text, " != -1")
	}
}
