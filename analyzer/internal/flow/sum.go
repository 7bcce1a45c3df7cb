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
	steps := 0
	var add func(x ssa.Value, times interval.Int)
	add = func(x ssa.Value, times interval.Int) {
		steps++
		op, b := g.Ops.Of(x), Binary(x, token.ADD, token.SUB, token.MUL)
		switch {
		case op == nil || x != v && op.Verdict == operation.Proved || steps > Reach || times.BitLen() > 32:
			g.addTo(&sum, x, times)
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
				g.addTo(&sum, x, times)
			}
		}
	}
	add(v, interval.Of(1))
	return sum
}

// addTo adds a multiple of x to sum.
func (g *Graph) addTo(sum *Sum, x ssa.Value, times interval.Int) {
	if c, ok := Const(x); ok {
		sum.Constant = sum.Constant.Add(c.Mul(times))
	} else if i := slices.IndexFunc(sum.Terms, func(t absint.Term) bool { return g.Alike(t.Value, x) }); i >= 0 {
		sum.Terms[i].Coefficient = sum.Terms[i].Coefficient.Add(times)
	} else {
		sum.Terms = append(sum.Terms, absint.Term{Coefficient: times, Value: x})
	}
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

// BoundOnEdge is [Graph.Bound] on the way from one block to the next.
// It takes in the order comparison that chooses that way.
func (g *Graph) BoundOnEdge(s Sum, from, to *ssa.BasicBlock) interval.Interval {
	last := from.Instrs[len(from.Instrs)-1]
	bound := g.Bound(s, last)
	branch, ok := last.(*ssa.If)
	if !ok || from.Succs[0] == from.Succs[1] {
		return bound
	}
	test := Binary(branch.Cond, token.LSS, token.LEQ, token.GTR, token.GEQ)
	if test == nil || g.Bits(test.X) == 0 {
		return bound
	}
	holds := to == from.Succs[0]
	low, high, gap := test.X, test.Y, int64(0)
	if (test.Op == token.GTR || test.Op == token.GEQ) == holds {
		low, high = high, low
	}
	if (test.Op == token.LSS || test.Op == token.GTR) == holds {
		gap = 1
	}
	// high-low-gap is not negative there, so s lies between s less it and s plus it.
	shifted := func(sign int64) interval.Interval {
		sum := Sum{s.Constant.Sub(interval.Of(sign * gap)), slices.Clone(s.Terms)}
		g.addTo(&sum, high, interval.Of(sign))
		g.addTo(&sum, low, interval.Of(-sign))
		return g.Bound(sum, last)
	}
	return bound.Meet(interval.Interval{Lo: shifted(-1).Lo, Hi: shifted(1).Hi})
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
