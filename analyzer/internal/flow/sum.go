package flow

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// A Sum is a value written out as a constant plus multiples of other values.
type Sum struct {
	Constant interval.Int
	Terms    []absint.Term
}

// SumOf writes v out through the additions, subtractions, negations and
// constant multiples that may wrap. Its value over the integers is what the
// source means, and equals v whenever it fits v's type.
func (g *Graph) SumOf(v ssa.Value) Sum {
	var sum Sum
	var numbers []Number // of the terms
	addTerm := func(x ssa.Value, times interval.Int) {
		n := g.Number(x)
		if i := slices.Index(numbers, n); i >= 0 {
			sum.Terms[i].Coefficient = sum.Terms[i].Coefficient.Add(times)
			return
		}
		numbers, sum.Terms = append(numbers, n), append(sum.Terms, absint.Term{Coefficient: times, Value: x})
	}
	steps := 0
	var add func(x ssa.Value, times interval.Int)
	add = func(x ssa.Value, times interval.Int) {
		steps++
		if c, ok := Const(x); ok {
			sum.Constant = sum.Constant.Add(c.Mul(times))
			return
		}
		op, b := g.Ops.Of(x), Binary(x, token.ADD, token.SUB, token.MUL)
		switch {
		case op == nil || x != v && op.Verdict == operation.Proved || steps > Reach || times.BitLen() > 32:
			addTerm(x, times)
		case op.Op == operation.Neg:
			add(Unary(x, token.SUB), times.Neg())
		case op.Op == operation.Add:
			add(b.X, times)
			add(b.Y, times)
		case op.Op == operation.Sub:
			add(b.X, times)
			add(b.Y, times.Neg())
		default:
			if factor, c, ok := Scaled(x); ok {
				add(factor, times.Mul(c))
			} else {
				addTerm(x, times)
			}
		}
	}
	add(v, interval.Of(1))
	return sum
}

// Scaled recognises x*c, c*x and x<<k for constants c and k.
func Scaled(v ssa.Value) (x ssa.Value, c interval.Int, ok bool) {
	b := Binary(v, token.MUL, token.SHL)
	if b == nil {
		return nil, c, false
	}
	if c, ok := Const(b.Y); ok {
		if k, _ := c.Min(interval.Of(64)).Int64(); b.Op == token.SHL {
			c = interval.Pow2(uint(max(k, 0)))
		}
		return b.X, c, true
	}
	c, ok = Const(b.X)
	return b.Y, c, ok && b.Op == token.MUL
}

// Bound bounds s over the integers just before at runs. A term that may itself
// have wrapped counts with the value that it was meant to have.
func (g *Graph) Bound(s Sum, at ssa.Instruction) interval.Interval {
	bound := interval.Point(s.Constant)
	var exact []absint.Term
	for _, t := range s.Terms {
		op := g.Ops.Of(t.Value)
		switch {
		case t.Coefficient.Sign() == 0:
		case op != nil && op.Op != operation.Conv && op.Verdict == operation.Unproven:
			bound = bound.Add(op.Range.Mul(interval.Point(t.Coefficient)))
		default:
			exact = append(exact, t)
		}
	}
	if len(exact) == 0 {
		return bound
	}
	return bound.Add(g.Ops.Before(at).Bound(exact...))
}

// Overshoots reports on which sides the value that the operation v is meant to have may leave its type.
func (g *Graph) Overshoots(v ssa.Value) (above, below bool) {
	op := g.Ops.Of(v)
	meant := op.Range
	if op.Op == operation.Add || op.Op == operation.Sub {
		meant = g.Bound(g.SumOf(v), op.Instruction())
	}
	limits := g.Limits(v)
	return limits.Hi.Less(meant.Hi), meant.Lo.Less(limits.Lo)
}

// Summands returns the operands of v if it adds or subtracts.
func Summands(v ssa.Value) []ssa.Value {
	if Binary(v, token.ADD, token.SUB) == nil {
		return nil
	}
	return Operands(v)
}
