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

// This file holds the shapes of code whose risk an estimate of ranges would miss.

// checkedDivision matches a division that rejects a zero divisor with an error,
// and so takes any operands, but forgets the minimum divided by -1.
func (a *assessor) checkedDivision(op *operation.Operation) Origin {
	b := op.Value.(*ssa.BinOp)
	x, y := a.at(b.X, b), a.at(b.Y, b)
	if x.origin.Source == NoSource || y.origin.Source == NoSource {
		return Origin{}
	}
	if x.origin.Source >= Input && y.origin.Source >= Input && x.Lo == a.Limits(b).Lo || isReturnedWithError(b) {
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
// positive, or that is about to be widened. An error code is no quantity.
func (a *assessor) magnitude(op *operation.Operation) Origin {
	x := a.at(flow.Operands(op.Value)[0], op.Instruction())
	whole := x.origin.Source == Exported || x.Lo == a.Limits(op.Value).Lo
	if whole && !slices.ContainsFunc(flow.Conversions(op.Value), isErrorCode) && (op.Range.Lo.Sign() >= 0 || slices.ContainsFunc(flow.Results(op.Value), a.widens)) {
		return x.origin
	}
	return Origin{}
}

func isErrorCode(v ssa.Value) bool {
	return types.Implements(v.Type(), types.Universe.Lookup("error").Type().Underlying().(*types.Interface))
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

// isEndlessLoop matches the step of a counter that may never pass its bound:
// v <= last where last is the type's greatest value, or int(v) < n for a narrow v.
func (a *assessor) isEndlessLoop(op *operation.Operation) bool {
	step := op.Value.(*ssa.BinOp)
	counter, ok := step.X.(*ssa.Phi)
	if !ok || !slices.Contains(flow.Operands(counter), op.Value) {
		return false
	}
	return slices.ContainsFunc(a.guards(counter), func(c flow.Comparison) bool {
		if c.Instr.Block() != counter.Block() || c.Op != token.LEQ && c.Op != token.LSS {
			return false
		}
		last := a.at(c.Other, c.Instr)
		if a.Bits(c.Other) > a.Bits(counter) {
			return a.Limits(counter).Hi.Less(last.Hi) && (last.origin.Source != NoSource || a.Bits(counter) == 8 && flow.IsLength(c.Other))
		}
		if c.Op == token.LSS {
			return false
		}
		// A span, as of ports or code points, may well end at the top of its type. A count seldom does.
		span := !slices.ContainsFunc(flow.Operands(counter), func(start ssa.Value) bool { return flow.IsConst(start) })
		if a.Bits(counter) == 8 || a.Bits(counter) == 16 && span && a.Unsigned(counter) {
			last.Interval = a.Range(c.Other, c.Instr)
		}
		return last.Hi == a.Limits(counter).Hi && (a.Bits(counter) <= 16 || a.Bits(counter) == 32 && span || last.origin.Source >= Input)
	})
}

// backoff matches a delay that is shifted by a count without a bound.
func (a *assessor) backoff(op *operation.Operation) Origin {
	shift := flow.Binary(op.Value, token.SHL)
	if shift == nil || a.Range(flow.Unconverted(shift.Y), shift).Hi.Less(interval.Of(int64(a.Bits(shift)))) || a.useOf(op, search{sinks: setOf(Duration), steps: nearby}).Sink == NoSink {
		return Origin{}
	}
	if anyPrecedes(a.guards(shift.Y), op) || anyPrecedes(a.upperGuards(shift.X), op) {
		return Origin{}
	}
	if slices.ContainsFunc(a.guards(shift), func(c flow.Comparison) bool { return c.Op == token.LEQ && flow.IsConst(c.Other, 0) }) {
		return Origin{} // the author expects it to turn negative or zero
	}
	return Origin{Growth, op.Pos}
}

// upperGuards returns the comparisons that hold v against a computed limit.
func (a *assessor) upperGuards(v ssa.Value) []flow.Comparison {
	return slices.DeleteFunc(slices.Clone(a.guards(v)), func(c flow.Comparison) bool { return flow.Binary(c.Other, token.SHR, token.QUO) == nil })
}
