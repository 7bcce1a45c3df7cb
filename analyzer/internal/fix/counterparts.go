package fix

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

const lonelyRepair = "another comparison of the same arithmetic has no fix, and the two may rely on each other"

// withCounterparts ties the fix of a comparison to those of its counterparts.
//
// In x+d < lo || x+d > hi a wrapped sum fails one test or the other. Were only
// one repaired, it could pass both.
func (f *Fixer) withCounterparts(root inspector.Cursor, outcome Outcome) Outcome {
	if len(outcome.Fixes) == 0 {
		return outcome
	}
	joint := outcome.Fixes[0]
	for _, counterpart := range f.counterparts(root) {
		other := f.plan(counterpart)
		if len(other.Fixes) == 0 {
			return refused(lonelyRepair)
		}
		joint.join(other.Fixes[0])
		joint.Besides = ", and its counterpart likewise"
		outcome = Outcome{Fixes: []Fix{joint}}
	}
	return outcome
}

// counterparts returns the comparisons that bound the unproven arithmetic of
// the one at root from the other side.
func (f *Fixer) counterparts(root inspector.Cursor) (found []inspector.Cursor) {
	if !isOrdering(f.operatorAt(root.Node())) {
		return nil
	}
	for operand := range root.Children() {
		side := f.ops.At(operand.Node())
		if side == nil || side.Verdict != operation.Unproven || side.Value == nil {
			continue
		}
		for _, twin := range f.flow.Twins(side.Value) {
			op := f.ops.Of(twin)
			if op == nil || op.Verdict != operation.Unproven {
				continue
			}
			test := edit.WithParens(op.Cursor).Parent()
			if isOrdering(f.operatorAt(test.Node())) && f.isLesser(twin) != f.isLesser(side.Value) && test != root && !slices.Contains(found, test) {
				found = append(found, test)
			}
		}
	}
	return found
}

// isLesser reports whether v is the smaller side when its comparison holds.
func (f *Fixer) isLesser(v ssa.Value) bool {
	return slices.ContainsFunc(f.flow.Comparisons(v), func(c flow.Comparison) bool { return c.Op == token.LSS || c.Op == token.LEQ })
}
