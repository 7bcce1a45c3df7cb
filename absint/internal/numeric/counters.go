package numeric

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

func (l *lowerer) markCounter(step *Instr, kind Counter) {
	if v := &l.Vars[step.Result]; v.Sort == Integer && v.Type.Bits == 64 {
		step.Counter = max(step.Counter, kind)
	}
}

// markStoredSteps marks the additions and subtractions by which v comes from a
// value that satisfies isOld.
func (l *lowerer) markStoredSteps(v ssa.Value, isOld func(ssa.Value) bool) {
	var steps []*Instr
	for !isOld(v) {
		sum, ok := v.(*ssa.BinOp)
		i, followed := l.computes[v]
		if !ok || !followed || sum.Op != token.ADD && sum.Op != token.SUB || len(steps) == maxCounterSearch {
			return
		}
		step := &l.Instrs[i]
		if steps, v = append(steps, step), sum.X; sum.Op == token.ADD && isOld(sum.Y) {
			step.X, step.Y, v = l.value(sum.Y), l.value(sum.X), sum.Y
		}
	}
	for _, step := range steps {
		l.markCounter(step, StoredCounter)
	}
}

func (l *lowerer) markStoredCounter(store *ssa.Store, addr Var) {
	l.markStoredSteps(store.Val, func(v ssa.Value) bool {
		load, ok := v.(*ssa.UnOp)
		return ok && load.Op == token.MUL && l.values[load.X] == addr
	})
}

func (l *lowerer) markMapCounter(update *ssa.MapUpdate) {
	l.markStoredSteps(update.Value, func(v ssa.Value) bool {
		lookup, ok := v.(*ssa.Lookup)
		return ok && lookup.X == update.Map && lookup.Index == update.Key
	})
}

// noteMeasures marks each operand of sum that has the type of a length, or is
// the count that an I/O function returns beside its error.
func (l *lowerer) noteMeasures(sum *ssa.BinOp) {
	for _, operand := range [...]ssa.Value{sum.X, sum.Y} {
		if v := l.value(operand); v > 0 && !l.isConstant(v) && isMeasure(operand) {
			l.Vars[v].Measure = true
		}
	}
}

func isMeasure(v ssa.Value) bool {
	for {
		conversion, ok := v.(*ssa.Convert)
		if !ok {
			break
		}
		v = conversion.X
	}
	if e, ok := v.(*ssa.Extract); ok && v.Type() == types.Typ[types.Int64] {
		results := e.Tuple.Type().(*types.Tuple)
		return e.Index == 0 && machine.IsError(results.At(results.Len()-1).Type())
	}
	return v.Type() == types.Typ[types.Int]
}
