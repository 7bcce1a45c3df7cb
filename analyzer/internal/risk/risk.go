// Package risk looks for evidence that an unproven operation matters: operands
// that really can be extreme, and a result that decides something.
package risk

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// Evidence is what is known for and against an unproven operation.
type Evidence struct {
	Always    bool   // every run of it overflows
	Transient bool   // it is a step of a sum whose total fits
	Origin    Origin // why an operand can be extreme enough; zero if none can
	Use       Use    // what the result decides; zero if nothing that matters
}

// Risky reports whether the evidence says that the operation matters.
func (e Evidence) Risky() bool {
	return !e.Transient && (e.Always || e.Origin.Source != NoSource && e.Use.Sink != NoSink)
}

type assessor struct {
	*flow.Graph
	estimates map[ssa.Value]estimate
	fields    map[*types.Var]estimate
	transient map[*operation.Operation]bool
	users     map[*types.Var]bool
	guarded   map[spelling][]flow.Comparison
	waived    map[*ast.File]map[int]bool
}

// Assess gathers the evidence on each unproven operation, and marks the risky ones.
func Assess(g *flow.Graph) map[*operation.Operation]Evidence {
	a := &assessor{
		Graph:     g,
		estimates: map[ssa.Value]estimate{},
		fields:    map[*types.Var]estimate{},
		transient: map[*operation.Operation]bool{},
		users:     map[*types.Var]bool{},
		guarded:   map[spelling][]flow.Comparison{},
		waived:    map[*ast.File]map[int]bool{},
	}
	all := map[*operation.Operation]Evidence{}
	for _, op := range g.Ops.All {
		if op.Verdict != operation.Unproven || op.Value == nil {
			continue
		}
		var e Evidence
		g.Ops.Contain(op, func() { e = a.assess(op) })
		all[op], op.Risky = e, e.Risky()
		if why := e.summary(); why != "" {
			op.Reason += "; " + why
		}
	}
	return all
}

func (e Evidence) summary() string {
	switch {
	case e.Transient:
		return "the total that it is part of fits"
	case e.Always:
		return "it always overflows"
	case e.Risky():
		return "an operand is " + e.Origin.Source.String() + " and the result " + e.Use.Sink.String()
	}
	return ""
}

func (a *assessor) assess(op *operation.Operation) Evidence {
	e := Evidence{Always: op.Range.Meet(a.Ops.Values(op.Type)).IsEmpty(), Transient: a.isTransient(op)}
	if e.Transient {
		return e
	}
	e.Origin = a.originOf(op)
	if e.Origin.Source == NoSource {
		e.Origin = a.backoff(op)
	}
	if e.Origin.Source != NoSource || e.Always {
		e.Use = a.useOf(op, a.searchFor(op, e.Origin.Source))
	}
	if e.Risky() && a.isExcused(op, e) {
		return Evidence{}
	}
	return e
}

// isExcused reports whether something outweighs the evidence e against op.
func (a *assessor) isExcused(op *operation.Operation, e Evidence) bool {
	switch {
	case a.isReviewed(op):
		return true
	case e.Always:
		return a.keepsBits(op) && (e.Use.Sink == NoSink || e.Use.Sink == Kept)
	}
	return a.isTrusted(op, e)
}

// isTransient reports whether op is part of a sum whose total fits. Go's
// arithmetic is modular, so that sum comes out right in spite of the wrap.
// The last step counts too: it seems to overflow because an earlier one wrapped.
func (a *assessor) isTransient(op *operation.Operation) bool {
	if !isLinear(op) {
		return false
	}
	transient, known := a.transient[op]
	if known {
		return transient
	}
	if outer := a.Ops.At(flow.Outer(op.Cursor).Node()); outer != nil && outer.Value != nil && isLinear(outer) {
		transient = a.isTransient(outer)
	} else {
		transient = slices.ContainsFunc(flow.Operands(op.Value), a.mayWrap) &&
			a.Bound(a.SumOf(op.Value), op.Instruction()).Within(a.Limits(op.Value))
	}
	a.transient[op] = transient
	return transient
}

func isLinear(op *operation.Operation) bool {
	_, _, scaled := flow.Scaled(op.Value)
	return scaled || op.Op == operation.Add || op.Op == operation.Sub || op.Op == operation.Neg
}

func (a *assessor) mayWrap(v ssa.Value) bool {
	op := a.Ops.Of(v)
	return op != nil && op.Verdict == operation.Unproven
}

// originOf returns what can drive op out of its type, if anything plausibly can.
func (a *assessor) originOf(op *operation.Operation) Origin {
	switch {
	case op.Op == operation.Quo:
		return a.checkedDivision(op)
	case op.Op == operation.Neg:
		return a.magnitude(op)
	case op.Op == operation.Sub && a.isComparator(op):
		return a.comparedKeys(op)
	case op.Op == operation.Add && a.isEndlessLoop(op):
		return Origin{Narrow, op.Pos}
	}
	result := a.compute(op.Value)
	if result.Meet(op.Range).Within(a.Limits(op.Value)) || !a.credible(op, result) || a.isForeseen(op, result) {
		return Origin{}
	}
	return result.origin
}
