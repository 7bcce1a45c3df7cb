// Package risk looks for evidence that an unproven operation matters: operands
// that really can be extreme, and a result that decides something.
package risk

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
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
}

// Assess gathers the evidence on each unproven operation, and marks the risky ones.
func Assess(g *flow.Graph) map[*operation.Operation]Evidence {
	a := &assessor{g, map[ssa.Value]estimate{}, map[*types.Var]estimate{}}
	all := map[*operation.Operation]Evidence{}
	for _, op := range g.Ops.All {
		if op.Verdict != operation.Unproven || op.Value == nil || g.Ops.Invariants(op.Value.Parent()).Err() != nil {
			continue
		}
		e := a.assess(op)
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
	return e
}

// isTransient reports whether op is a step of a larger sum that fits. Go's
// arithmetic is modular, so that sum comes out right in spite of the wrap.
func (a *assessor) isTransient(op *operation.Operation) bool {
	step := op
	for range flow.Reach {
		if !isLinear(step) {
			break
		}
		if step != op && a.Bound(a.SumOf(step.Value), step.Instruction()).Within(a.Limits(step.Value)) {
			return true
		}
		if step = a.Ops.At(flow.Outer(step.Cursor).Node()); step == nil || step.Value == nil {
			break
		}
	}
	if !isLinear(op) {
		return false
	}
	// The last step may only seem to overflow, because an earlier one wrapped.
	return slices.ContainsFunc(flow.Operands(op.Value), a.mayWrap) && a.Bound(a.SumOf(op.Value), op.Instruction()).Within(a.Limits(op.Value))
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
	case op.Op == operation.Add && a.isInclusiveLoop(op):
		return Origin{Narrow, op.Pos}
	case op.Op == operation.Sub && a.Unsigned(op.Value) && a.isOrdered(op):
		return Origin{}
	case a.isCharacter(op):
		return Origin{}
	}
	result := a.compute(op.Value)
	if result.Meet(op.Range).Within(a.Limits(op.Value)) || !a.credible(op, result) {
		return Origin{}
	}
	return result.origin
}

// credible reports whether op is the kind of operation that result's source makes go wrong.
func (a *assessor) credible(op *operation.Operation, result estimate) bool {
	bits := a.Bits(op.Value)
	switch result.origin.Source {
	case Length:
		return op.Op == operation.Conv && bits <= 16
	case Byte:
		// Arithmetic on widened bytes, as on pixels, is laid out to fit.
		return op.Op != operation.Conv && bits <= 16 || op.Op == operation.Shl && !flow.IsConst(op.Value.(*ssa.BinOp).Y)
	case Exported:
		return op.Op != operation.Conv || bits < a.Bits(flow.Converted(op.Value))
	case Growth:
		// What is computed from the grown value is not the root cause.
		return op.Value.Pos() == result.origin.Pos || op.Op == operation.Add && flow.Cycles(op.Value) &&
			slices.ContainsFunc(flow.Operands(op.Value), func(x ssa.Value) bool { return x.Pos() == result.origin.Pos })
	}
	return true
}

// checkedDivision matches a division that rejects a zero divisor with an error,
// and so takes any operands, but forgets the minimum divided by -1.
func (a *assessor) checkedDivision(op *operation.Operation) Origin {
	b := op.Value.(*ssa.BinOp)
	x, y := a.at(b.X, b), a.at(b.Y, b)
	if x.origin.Source == NoSource || y.origin.Source == NoSource {
		return Origin{}
	}
	if x.origin.Source == Input && y.origin.Source == Input && x.Lo == a.Limits(b).Lo || isReturnedWithError(b) {
		return x.origin
	}
	return Origin{}
}

func isReturnedWithError(v ssa.Value) bool {
	for user := range flow.Users(v) {
		if ret, ok := user.(*ssa.Return); ok && len(ret.Results) == 2 && types.IsInterface(ret.Results[1].Type()) {
			return true
		}
	}
	return false
}

// magnitude matches the negation of an extreme value that is meant to make it
// positive, or that is about to be widened.
func (a *assessor) magnitude(op *operation.Operation) Origin {
	x := a.at(flow.Operands(op.Value)[0], op.Instruction())
	whole := x.origin.Source == Exported || x.Lo == a.Limits(op.Value).Lo
	if whole && (op.Range.Lo.Sign() >= 0 || slices.ContainsFunc(flow.Results(op.Value), a.widens)) {
		return x.origin
	}
	return Origin{}
}

// isComparator reports whether op is the result of a function that orders two values.
func (a *assessor) isComparator(op *operation.Operation) bool {
	fn := op.Value.Parent()
	if len(fn.Params) != 2 || !types.Identical(fn.Params[0].Type(), fn.Params[1].Type()) || fn.Signature.Results().Len() != 1 ||
		fn.Signature.Results().At(0).Type() != types.Typ[types.Int] {
		return false
	}
	if fn.Parent() == nil && !flow.Mentions(fn.Name(), "compare", "cmp", "order", "by") {
		return false
	}
	for v := range flow.Search(op.Value, flow.Results) {
		for user := range flow.Users(v) {
			if _, ok := user.(*ssa.Return); ok && flow.Unconverted(v) == op.Value {
				return true
			}
		}
	}
	return false
}

func (a *assessor) comparedKeys(op *operation.Operation) Origin {
	b := op.Value.(*ssa.BinOp)
	if key, ok := b.X.(*ssa.Parameter); ok {
		return Origin{Exported, key.Pos()}
	}
	return a.at(b.X, b).origin
}

// isInclusiveLoop matches the step of: for v := first; v <= last; v++,
// which never ends when last is the greatest value of a narrow type.
func (a *assessor) isInclusiveLoop(op *operation.Operation) bool {
	step := op.Value.(*ssa.BinOp)
	counter, ok := step.X.(*ssa.Phi)
	if !ok || !slices.Contains(flow.Operands(counter), op.Value) {
		return false
	}
	return slices.ContainsFunc(a.Comparisons(counter), func(c flow.Comparison) bool {
		if c.Op != token.LEQ || c.Instr.Block() != counter.Block() {
			return false
		}
		last := a.at(c.Other, c.Instr)
		if a.Bits(counter) <= 16 {
			last.Interval = a.Range(c.Other, c.Instr)
		}
		return last.Hi == a.Limits(counter).Hi && (a.Bits(counter) <= 32 || last.origin.Source == Input)
	})
}

// isOrdered reports whether an operand of the unsigned difference op has been
// compared with a variable. The author has thought of the order, in a way that
// the invariants do not capture.
func (a *assessor) isOrdered(op *operation.Operation) bool {
	for _, operand := range flow.Operands(op.Value) {
		for c := range a.guards(operand) {
			if !flow.IsConst(c.Other) && !flow.IsLength(c.Other) && flow.Precedes(c.Instr, op.Instruction()) {
				return true
			}
		}
	}
	return false
}

// isCharacter matches c - '0' and c + 'a': text is checked by tables and
// predicates, and a wrong character is no overflow.
func (a *assessor) isCharacter(op *operation.Operation) bool {
	if flow.Summands(op.Value) == nil || a.Bits(op.Value) > 32 {
		return false
	}
	for v := range flow.Search(op.Value, flow.Summands) {
		if inner := a.Ops.Of(v); inner != nil && (v == op.Value || a.Bits(v) == 8) && flow.HasCharacter(inner) {
			return true
		}
	}
	return false
}

// backoff matches a delay that is shifted by a count without a bound.
func (a *assessor) backoff(op *operation.Operation) Origin {
	shift := flow.Binary(op.Value, token.SHL)
	if shift == nil || a.Range(shift.Y, shift).Hi.Less(interval.Of(int64(a.Bits(shift)))) || a.useOf(op, search{sinks: setOf(Duration), steps: nearby}).Sink == NoSink {
		return Origin{}
	}
	for c := range a.guards(shift.Y) {
		if flow.Precedes(c.Instr, shift) {
			return Origin{}
		}
	}
	return Origin{Growth, op.Pos}
}
