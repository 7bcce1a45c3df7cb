package numeric

import (
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// This file ties calls and returns to the cells that they write and read.

// observeArguments passes the arguments to the cells of the parameters that
// they may reach.
func (l *lowerer) observeArguments(call *ssa.CallCommon) {
	targets, callee := l.Cells.Targets(call), l.calleeOf(call)
	if callee != nil {
		targets = []*ssa.Function{callee.Func}
	}
	for _, target := range targets {
		for i, param := range private.Parameters(call, target) {
			if cell := l.Cells.Of(param); cell != 0 {
				l.observe(cell, l.value(call.Args[i]))
			}
		}
	}
	switch {
	case callee == nil || callee.Model == nil:
	case callee.Model.CallsWithIndexes:
		for _, arg := range call.Args {
			l.observeIndexes(private.Callback(arg))
		}
	case callee.Model.Atomic != nil && callee.Model.Atomic.Stored != 0:
		l.observe(l.cellAt(call.Args[0]), l.value(call.Args[callee.Model.Atomic.Stored]))
	}
}

func (l *lowerer) observeIndexes(callback *ssa.Function) {
	if callback == nil {
		return
	}
	indexes := machine.Naturals(l.Sizes)
	indexes.Hi = indexes.Hi.Sub(interval.Of(1))
	for _, param := range callback.Params {
		if cell := l.Cells.Of(param); cell != 0 {
			l.observeRange(cell, indexes)
		}
	}
}

// observeResults passes what the function returns to the cells of its results.
func (l *lowerer) observeResults(results []ssa.Value) {
	for i, result := range results {
		if cell := l.Cells.Result(l.graph.Func, i); cell != 0 && !l.graph.MayRecover {
			l.observe(cell, l.value(result))
		}
	}
}

// observeRecovery allows for any result if the function may recover from a panic.
func (l *lowerer) observeRecovery() {
	for i := range l.graph.Func.Signature.Results().Len() {
		if l.graph.MayRecover {
			l.observe(l.Cells.Result(l.graph.Func, i), 0)
		}
	}
}

// resultCell returns the cell that holds the i'th result of call.
func (l *lowerer) resultCell(call *ssa.CallCommon, i int) private.ID {
	callee := l.calleeOf(call)
	switch targets := l.Cells.Targets(call); {
	case len(targets) > 0:
		return l.Cells.Result(targets[0], i)
	case callee == nil:
		return 0
	case callee.Model != nil && callee.Model.Atomic != nil && callee.Model.Atomic.Loads:
		return l.cellAt(call.Args[0])
	}
	return l.Cells.Result(callee.Func, i)
}

// cellAt returns the cell of what addr points to.
func (l *lowerer) cellAt(addr ssa.Value) private.ID {
	if element, ok := addr.(*ssa.IndexAddr); ok && l.Cells.Elements(element.X) != 0 {
		return l.Cells.Elements(element.X)
	}
	if id := l.value(addr); id < 0 {
		return l.object(id).cell
	}
	return 0
}

// takeFrom notes that v, which no instruction computes, comes out of a cell.
func (l *lowerer) takeFrom(cell private.ID, v ssa.Value) {
	if _, isConcrete := v.Type().Underlying().(*types.Basic); cell != 0 && isConcrete {
		if id := l.value(v); id > 0 && l.Vars[id].Limits == l.Cells.All[cell].Limits {
			l.Vars[id].Cell = cell
		}
	}
}
