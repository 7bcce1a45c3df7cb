package flow

import (
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"golang.org/x/tools/go/ssa"
)

// A counter is a 64-bit integer that is stepped from its own last value.
// Whether the step is small enough is for the interpreter to say.

// maxCounterSearch bounds the values looked at for one counter.
const maxCounterSearch = 256

// markSteps marks the additions and subtractions that lead from a value that
// satisfies isSelf to v, and reports whether there is such a path.
func (l *lowerer) markSteps(v ssa.Value, kind Counter, isSelf func(ssa.Value) bool, seen map[ssa.Value]bool) bool {
	if isSelf(v) {
		return true
	}
	if found, ok := seen[v]; ok || len(seen) > maxCounterSearch {
		return found
	}
	seen[v] = false
	switch v := v.(type) {
	case *ssa.Phi:
		for _, edge := range v.Edges {
			if kind == LoopCounter && l.markSteps(edge, kind, isSelf, seen) {
				seen[v] = true
			}
		}
	case *ssa.BinOp:
		i, ok := l.computes[v]
		if !ok || v.Op != token.ADD && v.Op != token.SUB {
			break
		}
		instr, step := &l.Instrs[i], v.Y
		if seen[v] = l.markSteps(v.X, kind, isSelf, seen); !seen[v] && v.Op == token.ADD && isSelf(v.Y) {
			seen[v], step = true, v.X
			instr.X, instr.Y = l.value(v.Y), l.value(v.X)
		}
		if seen[v] && l.Vars[instr.Result].Type.Bits == 64 {
			instr.Counter, instr.Measures, l.Trusts = max(instr.Counter, kind), isMeasure(step), true
		}
	}
	return seen[v]
}

// isMeasure reports whether v has the type of a length, or is the count that
// an I/O function returns beside its error.
func isMeasure(v ssa.Value) bool {
	for {
		conversion, ok := v.(*ssa.Convert)
		if !ok {
			break
		}
		v = conversion.X
	}
	switch v := v.(type) {
	case *ssa.Const:
		return false
	case *ssa.Extract:
		if results := v.Tuple.Type().(*types.Tuple); v.Index == 0 && machine.IsError(results.At(results.Len()-1).Type()) {
			return v.Type() == types.Typ[types.Int] || v.Type() == types.Typ[types.Int64]
		}
	}
	return v.Type() == types.Typ[types.Int]
}

func (l *lowerer) markLoopCounters() {
	for position := range l.Blocks {
		if l.Blocks[position].LoopEnd < 0 {
			continue
		}
		for _, instr := range l.graph.Instrs(position) {
			phi, ok := instr.(*ssa.Phi)
			if !ok {
				break
			}
			if v := l.values[phi]; v > 0 && l.Vars[v].Sort == Integer {
				seen := map[ssa.Value]bool{}
				for _, edge := range phi.Edges {
					l.markSteps(edge, LoopCounter, func(v ssa.Value) bool { return v == phi }, seen)
				}
			}
		}
	}
}

func (l *lowerer) markStoredCounter(store *ssa.Store, addr Var) {
	if _, ok := store.Val.(*ssa.BinOp); ok {
		l.markSteps(store.Val, StoredCounter, func(v ssa.Value) bool {
			load, ok := v.(*ssa.UnOp)
			return ok && load.Op == token.MUL && (load.X == store.Addr || l.values[load.X] == addr)
		}, map[ssa.Value]bool{})
	}
}

func (l *lowerer) markMapCounter(update *ssa.MapUpdate) {
	if _, ok := update.Value.(*ssa.BinOp); ok {
		l.markSteps(update.Value, StoredCounter, func(v ssa.Value) bool {
			lookup, ok := v.(*ssa.Lookup)
			return ok && lookup.X == update.Map && lookup.Index == update.Key
		}, map[ssa.Value]bool{})
	}
}
