package numeric

import (
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/private"
	"golang.org/x/tools/go/ssa"
)

// The length and the entries of a map are treated as locations inside it,
// all of which a write to any map may change.

// Steps into a map differ in their field.
const (
	toLength = iota
	toEntry
)

func (l *lowerer) insideMap(key step, t types.Type, cell private.ID) Var {
	if key.parent >= 0 {
		key.parent = l.newObject(object{})
	}
	if l.steps[key] == 0 {
		l.steps[key] = l.newObject(object{step: key, pointee: t, cell: cell, footprint: memory.Maps()})
	}
	return l.steps[key]
}

func (l *lowerer) mapLength(call *ssa.Call) Var {
	key := step{parent: l.value(call.Call.Args[0]), field: toLength, index: l.small(0)}
	return l.readAt(call.Pos(), l.insideMap(key, types.Typ[types.String], 0)) // whose length has the same limits
}

// entry returns the address of the integer m[key], or 0.
func (l *lowerer) entry(m, key ssa.Value) Var {
	t, ok := machine.Core(m.Type()).(*types.Map)
	if !ok || Describe(t.Elem(), l.Sizes, l.Instance).Sort != Integer {
		return 0
	}
	// The variable of a string is its identity unless it is a constant.
	index, sort := l.value(key), Describe(key.Type(), l.Sizes, l.Instance).Sort
	if index <= 0 || sort != Integer && (sort != Length || l.isConstant(index)) {
		return 0
	}
	return l.insideMap(step{parent: l.value(m), field: toEntry, index: index}, t.Elem(), l.Cells.Elements(m))
}

func (l *lowerer) lookupMap(lookup *ssa.Lookup) {
	if addr := l.entry(lookup.X, lookup.Index); addr != 0 && !lookup.CommaOk {
		l.values[lookup] = l.readAt(lookup.Pos(), addr)
	} else {
		l.takeFrom(l.Cells.Elements(lookup.X), lookup)
	}
}

func (l *lowerer) updateMap(update *ssa.MapUpdate) {
	l.markMapCounter(update)
	if cell := l.Cells.Elements(update.Map); cell != 0 {
		l.observe(cell, l.value(update.Value))
	}
	l.clobber(update)
	if addr := l.entry(update.Map, update.Key); addr != 0 {
		l.remember(addr, l.value(update.Value))
	}
}
