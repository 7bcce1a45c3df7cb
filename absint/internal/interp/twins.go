package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// twin returns a variable that, in s, holds the result of instr over the
// integers, or 0.
func (r *Run) twin(s *domain.State, instr *numeric.Instr) numeric.Var {
	commutes := instr.Kind == numeric.Add || instr.Kind == numeric.Mul
	for _, twin := range slices.Backward(instr.Twins) {
		if twin.Result == instr.Result || !r.isExact(s, twin) {
			continue
		}
		if r.equal(s, instr.X, twin.X) && r.equal(s, instr.Y, twin.Y) || commutes && r.equal(s, instr.X, twin.Y) && r.equal(s, instr.Y, twin.X) {
			return twin.Result
		}
	}
	return 0
}

// isExact reports whether the runs in s have computed twin, without wrapping.
func (r *Run) isExact(s *domain.State, twin numeric.Twin) bool {
	variable := &r.Vars[twin.Result]
	switch {
	case !r.hasPassed(variable.Block):
		return false
	case twin.Overflow != 0:
		return s.Range(twin.Overflow) == interval.New(0, 0)
	}
	result := r.Result(variable.Def)
	return result.Fits && !result.Range.IsEmpty()
}

// hasPassed reports whether the runs in hand went through a block: it dominates
// their own, or an edge that their case has entered a join by.
func (r *Run) hasPassed(block int) bool {
	return r.Dominates(block, r.block) || slices.ContainsFunc(r.entered, func(e numeric.Edge) bool { return r.Dominates(block, e.From) })
}

// equal reports whether s shows that a and b are the same number.
func (r *Run) equal(s *domain.State, a, b numeric.Var) bool {
	difference := r.universe.Form(a).Minus(r.universe.Form(b))
	for _, v := range difference.Vars() { // a conversion may have come to fit
		if def := r.Vars[v].Def; def != order.None && r.Instrs[def].Kind == numeric.Convert {
			r.Refresh(s, v)
		}
	}
	return s.Bound(difference) == interval.New(0, 0)
}
