package interp

import (
	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// maxGuardDepth limits how far a condition is followed into the conditions
// that it was made from.
const maxGuardDepth = 6

// assumeFlag narrows s to where the flag v has the given truth.
func (r *Run) assumeFlag(s *domain.State, v numeric.Var, truth bool, depth int) {
	want := interval.New(0, 0)
	if truth {
		want = interval.New(1, 1)
	}
	if !s.Range(v).Contains(want.Lo) {
		*s = domain.State{}
		return
	}
	base := r.universe.Base(v)
	if base == 0 {
		return
	}
	// Most comparisons are made for one branch and never asked about again.
	if r.LastUse[base] > r.Blocks[r.block].End || depth > 0 {
		s.AssumeWithin(r.universe.Form(v), want)
	}
	r.follow(s, base, truth, depth)
}

// follow narrows s by what it means for the flag v to have the given truth.
func (r *Run) follow(s *domain.State, v numeric.Var, truth bool, depth int) {
	def := r.Vars[v].Def
	if def == order.None || depth > maxGuardDepth || !s.Reachable() {
		return
	}
	r.universe.Steps++
	switch instr := &r.Instrs[def]; instr.Kind {
	case numeric.Not:
		r.assumeFlag(s, instr.X, !truth, depth+1)
	case numeric.Less, numeric.LessOrEqual, numeric.Equal, numeric.NotEqual:
		kind, x, y := instr.Kind, instr.X, instr.Y
		if !truth {
			kind, x, y = negation(kind), y, x
		}
		r.universe.Cause = instr.Pos
		r.compare(s, kind, x, y, depth)
	case numeric.FloatLess, numeric.FloatLessOrEqual, numeric.FloatEqual, numeric.FloatNotEqual:
		r.universe.Cause = instr.Pos
		r.compareFloats(s, instr, truth)
	case numeric.Call:
		r.callOutcome(s, instr.Call, v, truth)
	case numeric.Phi:
		r.splitOn(s, v, func(branch *domain.State, arg numeric.Var) { r.assumeFlag(branch, arg, truth, depth+1) })
	}
}

// negation returns the comparison that holds of y and x when kind does not
// hold of x and y.
func negation(kind numeric.Kind) numeric.Kind {
	switch kind {
	case numeric.Less:
		return numeric.LessOrEqual
	case numeric.LessOrEqual:
		return numeric.Less
	case numeric.Equal:
		return numeric.NotEqual
	}
	return numeric.Equal
}

// compare narrows s to where x and y, as they are after any wrapping, satisfy
// the comparison.
func (r *Run) compare(s *domain.State, kind numeric.Kind, x, y numeric.Var, depth int) {
	if r.Vars[x].Sort == numeric.Flag || r.Vars[y].Sort == numeric.Flag {
		r.compareFlags(s, kind == numeric.Equal, x, y, depth)
		return
	}
	r.Refresh(s, x)
	r.Refresh(s, y)
	before := *s
	f := r.universe.Form(x).Minus(r.universe.Form(y))
	switch kind {
	case numeric.Less:
		s.Assume(f.Shift(one))
	case numeric.LessOrEqual:
		s.Assume(f)
	case numeric.Equal:
		s.AssumeZero(f)
	case numeric.NotEqual:
		s.AssumeNonZero(f)
	}
	if s.Same(&before) {
		return
	}
	for _, v := range f.Vars() {
		r.Refresh(s, v)
		if depth < maxGuardDepth && r.rulesOutAnEdge(s, &before, v) {
			r.splitOn(s, v, func(*domain.State, numeric.Var) {})
		}
	}
}

func (r *Run) compareFlags(s *domain.State, equal bool, x, y numeric.Var, depth int) {
	if s.Range(x).IsPoint() && !s.Range(y).IsPoint() || r.universe.Base(x) == 0 {
		x, y = y, x
	}
	if known := s.Range(y); known.IsPoint() {
		r.assumeFlag(s, x, (known.Lo == one) == equal, depth+1)
	}
}
