package finding

import (
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// transients are the operations that are part of a sum whose total fits. Go's
// arithmetic is modular, so that sum comes out right in spite of the wrap.
// The last step counts too: it seems to overflow because an earlier one wrapped.
type transients struct {
	*flow.Graph
	known map[*operation.Operation]bool
}

func (t transients) has(op *operation.Operation) bool {
	if !isLinear(op) {
		return false
	}
	transient, known := t.known[op]
	if known {
		return transient
	}
	if outer := t.Ops.At(flow.Outer(op.Cursor).Node()); outer != nil && outer.Value != nil && isLinear(outer) {
		transient = t.has(outer)
	} else {
		transient = slices.ContainsFunc(flow.Operands(op.Value), t.mayWrap) &&
			t.Bound(t.SumOf(op.Value), op.Instruction()).Within(t.Limits(op.Value))
	}
	t.known[op] = transient
	return transient
}

func isLinear(op *operation.Operation) bool {
	_, _, scaled := flow.Scaled(op.Value)
	return scaled || op.Op == operation.Add || op.Op == operation.Sub || op.Op == operation.Neg
}

func (t transients) mayWrap(v ssa.Value) bool {
	op := t.Ops.Of(v)
	return op != nil && op.Verdict == operation.Unproven
}
