package risk

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// credible reports whether op is the kind of operation that result's source makes go wrong.
func (a *assessor) credible(op *operation.Operation, result estimate) bool {
	bits := a.Bits(op.Value)
	switch result.origin.Source {
	case Length:
		// 64 KiB is past the size of most messages, so it counts only where the function could refuse.
		tooLong := op.Op == operation.Conv && (bits == 8 || bits == 16 && canFail(op.Value.Parent()))
		tooShort := op.Op == operation.Sub && a.Unsigned(op.Value) && flow.IsLength(flow.Operands(op.Value)[0])
		return (tooLong || tooShort) && !result.derived
	case Byte:
		// Arithmetic on widened bytes, as on pixels, is laid out to fit.
		return op.Op != operation.Conv && bits <= 16 || op.Op == operation.Shl && !flow.IsConst(op.Value.(*ssa.BinOp).Y)
	case Input:
		lessConstant := a.isSignedDifference(op) && flow.IsConst(flow.Operands(op.Value)[1])
		return (result.hops == 0 || !a.isSmallStep(op)) && !lessConstant && !a.isDistance(op, result)
	case Parsed:
		negativeSetting := op.Op == operation.Conv && result.stored && a.Unsigned(op.Value) && !a.narrows(op)
		return (result.hops == 0 || !a.isSmallStep(op)) && !negativeSetting && !a.needsHugeNegative(op, result)
	case Exported:
		return op.Op != operation.Conv || a.narrows(op)
	case Growth:
		// What is computed from the grown value is not the root cause.
		return op.Value.Pos() == result.origin.Pos || op.Op == operation.Add && flow.Cycles(op.Value) &&
			slices.ContainsFunc(flow.Operands(op.Value), func(x ssa.Value) bool { return x.Pos() == result.origin.Pos })
	}
	return true
}

func (a *assessor) isSignedDifference(op *operation.Operation) bool {
	return op.Op == operation.Sub && !a.Unsigned(op.Value)
}

// isDistance matches a 64-bit difference of two variables, one of them kept in a
// field. They are positions, such as offsets, and their order is the type's invariant.
func (a *assessor) isDistance(op *operation.Operation, result estimate) bool {
	return op.Op == operation.Sub && a.Bits(op.Value) == 64 && result.stored &&
		!slices.ContainsFunc(flow.Operands(op.Value), isConstOrLength)
}

func isConstOrLength(v ssa.Value) bool { return flow.IsConst(v) || flow.IsLength(v) }

// needsHugeNegative reports whether signed arithmetic overflows only if an operand is far below zero.
func (a *assessor) needsHugeNegative(op *operation.Operation, result estimate) bool {
	if op.Op == operation.Conv || a.Unsigned(op.Value) {
		return false
	}
	return a.isSignedDifference(op) || !a.Limits(op.Value).Hi.Less(result.Meet(op.Range).Hi)
}

// isTrusted reports whether op is 64-bit arithmetic on a setting or on the
// project's own argument. Only a hostile value or a stand-in for "no limit" is
// large enough, so there must be a sign that the code expects one: it vets the
// operand, combines two such operands, or is itself a bounds check. An internal
// package has no other callers, so there the last two count only together.
func (a *assessor) isTrusted(op *operation.Operation, e Evidence) bool {
	if a.Bits(op.Value) < 64 || op.Op != operation.Add && op.Op != operation.Mul && !a.isSignedDifference(op) || a.isComparator(op) {
		return false
	}
	extremes := 0
	for _, v := range flow.Operands(op.Value) {
		x := a.at(v, op.Instruction())
		if x.origin.Source == NoSource {
			continue
		}
		if !a.isSupplied(op, x) || a.isVetted(v, op) {
			return false
		}
		extremes++
	}
	if a.isInternal() && e.Origin.Source == Exported {
		return extremes == 1 || !e.Use.bounds
	}
	return extremes == 1 && !e.Use.bounds
}

// isSupplied reports whether the operand x of op is a setting, or an argument that the project passes itself.
func (a *assessor) isSupplied(op *operation.Operation, x estimate) bool {
	switch x.origin.Source {
	case Parsed:
		return x.stored
	case Exported:
		return x.stored || a.isInHouse(op.Value.Parent())
	}
	return false
}

// isVetted reports whether the operand v has been held against a limit before op.
func (a *assessor) isVetted(v ssa.Value, op *operation.Operation) bool {
	for input := range flow.Search(v, flow.Operands) {
		if flow.IsBuiltin(input, "min", "max") || anyPrecedes(a.guards(input), op) {
			return true
		}
	}
	return false
}

func anyPrecedes(guards []flow.Comparison, op *operation.Operation) bool {
	return slices.ContainsFunc(guards, func(c flow.Comparison) bool { return flow.Precedes(c.Instr, op.Instruction()) })
}

// canFail reports whether fn's last result is an error or an "ok".
func canFail(fn *ssa.Function) bool {
	results := fn.Signature.Results()
	if results.Len() == 0 {
		return false
	}
	last := results.At(results.Len() - 1).Type()
	return types.IsInterface(last) || last == types.Typ[types.Bool]
}
