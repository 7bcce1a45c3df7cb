package flow

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// Recurs reports whether v feeds its own next computation: around a loop, or
// by being stored where one of its inputs is read.
func (g *Graph) Recurs(v ssa.Value) bool {
	var written []Number
	for later := range Search(v, Results) {
		for user := range Users(later) {
			if store, ok := user.(*ssa.Store); ok {
				written = append(written, g.Number(store.Addr))
			}
		}
	}
	for earlier := range Search(v, Operands) {
		addr := Unary(earlier, token.MUL)
		for _, place := range written {
			if addr != nil && g.Number(addr) == place {
				return true
			}
		}
	}
	return Cycles(v)
}

// Cycles reports whether v feeds itself through the variables of a loop.
func Cycles(v ssa.Value) bool {
	for later := range Search(v, Results) {
		for user := range Users(later) {
			if next, ok := user.(ssa.Value); ok && next == v {
				return true
			}
		}
	}
	return false
}

// InShortLoop reports whether v is a variable of a loop that has another
// variable which, at the instruction at, counts no further than a word has bits.
func (g *Graph) InShortLoop(v ssa.Value, at ssa.Instruction) bool {
	phi, ok := v.(*ssa.Phi)
	if !ok {
		return false
	}
	head := phi.Block().Instrs
	for _, instr := range head[:min(len(head), Reach)] {
		counter, ok := instr.(*ssa.Phi)
		if ok && counter != phi && isCounter(counter) && g.Range(counter, at).Within(interval.New(-1, 64)) {
			return true
		}
	}
	return false
}

func isCounter(phi *ssa.Phi) bool {
	for _, edge := range Operands(phi) {
		if step := Binary(edge, token.ADD, token.SUB); step != nil && step.X == phi && IsConst(step.Y) {
			return true
		}
	}
	return false
}

// IsPosition reports whether v reads memory that the package itself steps forward:
// an unexported field that it adds to, or an element that it counts in.
func (g *Graph) IsPosition(v ssa.Value) bool {
	f := Field(v)
	if f == nil {
		return IsElement(v) && g.Recurs(v) && UsedBy(v, func(user ssa.Instruction) bool {
			step := Binary(user, token.ADD)
			return step != nil && IsConst(step.Y, 1)
		})
	}
	return !f.Exported() && slices.ContainsFunc(capped(g.Writes(f)), func(store *ssa.Store) bool {
		sum := Binary(store.Val, token.ADD)
		return sum != nil && Field(sum.X) == f
	})
}
