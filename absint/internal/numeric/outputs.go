package numeric

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// An output is a field that a function leaves changed behind a pointer that it
// was given. A summary treats it like one more result, so that after
//
//	if r.fill(n) { r.count -= n }
//
// the caller knows what fill made sure of.

// findOutputs picks the outputs among the fields that are known at some return.
func (l *lowerer) findOutputs() {
	var addresses []Var
	for position := range l.Blocks {
		if !l.Blocks[position].Returns {
			continue
		}
		exit := &l.exits[position]
		for _, c := range exit.known {
			o := *l.object(c.addr)
			if len(addresses) == summary.MaxFields || o.pointee == nil || !exit.dirty.Overlaps(o.footprint) || slices.Contains(addresses, c.addr) {
				continue
			}
			v := Describe(o.pointee, l.Sizes, l.Instance)
			if path, ok := l.pathFromParameter(o.step); ok && (v.Sort == Integer || v.Sort == Length) {
				addresses, l.Outputs, l.OutputLimits = append(addresses, c.addr), append(l.Outputs, path), append(l.OutputLimits, v.Limits)
			}
		}
	}
	for position := range l.Blocks {
		if b := &l.Blocks[position]; b.Returns {
			for _, addr := range addresses {
				b.Outputs = append(b.Outputs, max(l.lookup(&l.exits[position], addr), 0))
			}
		}
	}
}

// bindOutputs ties the outputs of a call to what its arguments lead to now that
// it has returned.
func (l *lowerer) bindOutputs(call *ssa.Call, site *CallSite) {
	for i, path := range l.Callees[site.Callee].Outputs {
		site.Slots[summary.Output(i)] = max(l.follow(call.Call.Args[path.Param], path.Steps), 0)
	}
}
