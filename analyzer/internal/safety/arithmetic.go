package safety

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// doubtOfArithmetic says why the step may be modular even on quantities, or returns "".
func (e evidence) doubtOfArithmetic() string {
	factor := e.largeFactor()
	switch {
	case e.Bits(e.Value) < 32 && !e.isCheckedSum():
		return "so narrow a type wraps on ordinary values, which its author may know"
	case factor.Rsh(1).Lsh(1) != factor:
		// It permutes the values of its type. Sizes and units are even or small.
		return "an odd factor may be meant to scramble"
	case factor.Sign() != 0 && e.Step.Range.Hi.BitLen() == e.Bits(e.Value):
		return "the factor may be meant to move bits into the sign"
	}
	return ""
}

// isCheckedSum reports whether the step is a signed sum that is compared, or part of a longer one.
func (e evidence) isCheckedSum() bool {
	return e.Op == operation.Add && !e.Unsigned(e.Value) && (len(e.Checks(e.Value)) > 0 || slices.ContainsFunc(flow.Results(e.Value), e.isStep))
}

// smallFactorBits is the size of a factor that stands for repeated addition.
const smallFactorBits = 3

// largeFactor returns the known factor that the step multiplies by, or 0 if there is none or it is small.
func (e evidence) largeFactor() interval.Int {
	for _, v := range flow.Operands(e.Value) {
		if r := e.Graph.Range(v, e.At); e.Op == operation.Mul && r.IsPoint() && r.Lo.BitLen() > smallFactorBits {
			return r.Lo
		}
	}
	return interval.Of(0)
}

// isProduct reports whether the step multiplies, other than a signed value by a small constant.
func (e evidence) isProduct() bool {
	return e.Op == operation.Mul && (e.Unsigned(e.Value) || !slices.ContainsFunc(flow.Operands(e.Value), func(v ssa.Value) bool {
		factor, constant := flow.Const(v)
		return constant && factor.BitLen() <= smallFactorBits
	}))
}
