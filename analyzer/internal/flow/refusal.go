package flow

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// Subject returns the value that c tests.
func (c Comparison) Subject() ssa.Value { return Other(c.Instr, c.Other) }

// Sees reports whether c, one of v's checks, bounds v itself and not what a conversion leaves of it.
func (g *Graph) Sees(c Comparison, v ssa.Value) bool {
	subject := c.Subject()
	return g.Bits(subject) == 0 || g.Bits(v) > 0 && (g.Limits(v).Within(g.Limits(subject)) ||
		g.Unsigned(subject) && g.Bits(subject) >= g.Bits(v) || g.Alike(Unconverted(v), subject))
}

// Holds reports on which side of the order comparison c its value lies when at
// runs, or must lie for the function to go on afterwards without failing.
// If onward is not nil, at is the jump that leads there.
func (g *Graph) Holds(c Comparison, at ssa.Instruction, onward *ssa.BasicBlock) (low, high bool) {
	l, h := c.Branches()
	if l == nil || l == h {
		return false, false
	}
	taken := func(side *ssa.BasicBlock) bool {
		return len(side.Preds) == 1 && side.Dominates(at.Block()) || side == onward && at.Block() == c.Instr.Block()
	}
	if low, high = taken(l), taken(h); low || high || onward != nil || !g.follows(c.Instr.Block(), at.Block()) {
		return low, high
	}
	high, low = g.Rejects(c)
	return low, high
}

// follows reports whether every run from block from comes to b, unless it fails.
func (g *Graph) follows(b, from *ssa.BasicBlock) bool {
	for range Reach {
		if b == from {
			return true
		}
		if len(b.Preds) != 1 || !from.Dominates(b) || slices.ContainsFunc(b.Preds[0].Succs, func(other *ssa.BasicBlock) bool { return other != b && !g.Fails(other) }) {
			break
		}
		b = b.Preds[0]
	}
	return false
}

// A Refusal is a branch, and the block in which one of its outcomes is turned away or capped.
type Refusal struct {
	If    *ssa.If
	When  bool            // the outcome that leads to Block, perhaps after further tests
	Block *ssa.BasicBlock // it refuses, or it replaces the value with the limit
}

// Refusal returns the refusal that branch decides, and whether there is one.
// If limit is not nil, a block that takes it in place of the tested value counts too.
func (g *Graph) Refusal(branch *ssa.If, limit ssa.Value) (Refusal, bool) {
	then, otherwise := branch.Block().Succs[0], branch.Block().Succs[1]
	for _, refuses := range []func(*ssa.BasicBlock) bool{g.Fails, func(b *ssa.BasicBlock) bool { return g.Refuses(b) || g.takes(b, limit) || answersError(b) }} {
		if a, b := refuses(then) && !leadsInto(otherwise, then), refuses(otherwise) && !leadsInto(then, otherwise); a != b {
			return Refusal{branch, a, branch.Block().Succs[sideOf(a)]}, true
		}
		for _, when := range []bool{true, false} {
			if end := conjunction(branch.Block(), sideOf(when)); end != nil && refuses(end) {
				return Refusal{branch, when, end}, true
			}
		}
	}
	return Refusal{}, false
}

// answersError reports whether b ends an HTTP handler, which has no result to fail by,
// after it passes the status of an error to some call.
func answersError(b *ssa.BasicBlock) bool {
	ret, returns := b.Instrs[len(b.Instrs)-1].(*ssa.Return)
	return returns && len(ret.Results) == 0 && slices.ContainsFunc(b.Instrs, func(instr ssa.Instruction) bool {
		call, ok := instr.(*ssa.Call)
		return ok && slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool {
			status, constant := Const(arg)
			return constant && arg.Type() == types.Typ[types.Int] && interval.New(400, 511).Contains(status)
		})
	})
}

func sideOf(outcome bool) int {
	if outcome {
		return 0
	}
	return 1
}

// conjunction follows a && b && ... from one side of the test a, and returns
// where it leads if all hold. It is nil if that side starts no further test.
func conjunction(a *ssa.BasicBlock, side int) (end *ssa.BasicBlock) {
	next, other := a.Succs[side], a.Succs[1-side]
	for len(next.Preds) == 1 && len(next.Succs) == 2 && next != a && slices.Contains(next.Succs, other) {
		next = next.Succs[1-slices.Index(next.Succs, other)]
		end = next
	}
	return end
}

// takes reports whether b does nothing but return, store or pass on limit.
func (g *Graph) takes(b *ssa.BasicBlock, limit ssa.Value) bool {
	if limit == nil {
		return false
	}
	isLimit := func(v ssa.Value) bool {
		x, constant := Rounded(v)
		y, alsoConstant := Rounded(limit)
		return constant && alsoConstant && x == y || g.Alike(Unconverted(v), Unconverted(limit))
	}
	if results, returns := g.exitOf(b); returns {
		return slices.ContainsFunc(results, isLimit)
	}
	if len(b.Succs) != 1 {
		return false
	}
	for _, instr := range capped(b.Instrs) {
		if store, ok := instr.(*ssa.Store); ok && isLimit(store.Val) {
			return true
		}
	}
	edge := slices.Index(b.Succs[0].Preds, b)
	return slices.ContainsFunc(capped(b.Succs[0].Instrs), func(instr ssa.Instruction) bool {
		phi, ok := instr.(*ssa.Phi)
		return ok && isLimit(phi.Edges[edge])
	})
}

// A Decision is a branch on a comparison, or on its negation.
type Decision struct {
	If      *ssa.If
	Negated bool
}

// Decisions returns the branches that the boolean v decides, here and in the function's callers.
func (g *Graph) Decisions(v ssa.Value) (all []Decision) {
	negated := map[ssa.Value]bool{}
	onward := func(v ssa.Value) []ssa.Value {
		next := append(Phis(v), g.Returned(v)...)
		for _, n := range next {
			negated[n] = negated[v]
		}
		for user := range Users(v) {
			if not, ok := user.(*ssa.UnOp); ok && not.Op == token.NOT {
				next, negated[not] = append(next, not), !negated[v]
			}
		}
		return next
	}
	for v := range Search(v, onward) {
		for user := range Users(v) {
			if branch, ok := user.(*ssa.If); ok {
				all = append(all, Decision{branch, negated[v]})
			}
		}
	}
	return all
}

// Returned returns the values in which the package's calls receive v, if its function returns it.
func (g *Graph) Returned(v ssa.Value) (received []ssa.Value) {
	for user := range Users(v) {
		if ret, ok := user.(*ssa.Return); ok {
			for _, call := range capped(g.Calls(ret.Parent())) {
				if result := Result(call, slices.Index(ret.Results, v)); result != nil {
					received = append(received, result)
				}
			}
		}
	}
	return received
}
