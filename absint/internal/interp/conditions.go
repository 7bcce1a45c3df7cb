package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
)

// assume narrows s by f, as far as that needs no split into cases.
func (r *Run) assume(s *domain.State, f *numeric.Formula) {
	if !s.Reachable() {
		return
	}
	form := r.sumOf(s, &f.Form)
	switch f.Kind {
	case numeric.AllOf:
		for i := range f.Parts {
			r.assume(s, &f.Parts[i])
		}
	case numeric.True, numeric.False:
		r.assumeFlag(s, f.Flag, f.Kind == numeric.True, 1)
	case numeric.NonPositive:
		s.Assume(form)
	case numeric.Positive:
		s.Assume(form.Neg().Shift(one))
	case numeric.Zero:
		s.AssumeZero(form)
	case numeric.NonZero:
		s.AssumeNonZero(form)
	}
	for _, v := range form.Vars() { // a bound on uint(i) is one on i
		r.Refresh(s, v)
	}
}

// sumOf returns f without aliases, and brings s up to date on its variables.
func (r *Run) sumOf(s *domain.State, f *linear.Form) linear.Form {
	sum := linear.Constant(f.Const)
	for i := range f.Len() {
		v, k := f.Term(i)
		r.Refresh(s, v)
		term := r.universe.Form(v)
		sum = linear.Combine(1, &sum, k, &term)
	}
	return sum
}

// excludes reports whether s shows f to be false. It finds more than assume
// does, since it searches the facts that are no part of the octagon.
func (r *Run) excludes(s *domain.State, f *numeric.Formula) bool {
	form := r.sumOf(s, &f.Form)
	switch value := s.Bound(form); f.Kind {
	case numeric.NonPositive:
		return value.Lo.Sign() > 0
	case numeric.Positive:
		return value.Hi.Sign() <= 0
	case numeric.NonZero:
		return value.IsPoint() && value.Contains(zero)
	case numeric.Zero:
		if form.Len() == 1 {
			if v, k := form.Term(0); k == 1 && s.Excludes(v, form.Const.Neg()) || k == -1 && s.Excludes(v, form.Const) {
				return true
			}
		}
		return !value.Contains(zero)
	}
	return false
}

// Decide reports whether the i'th obligation may hold at its call, and whether
// it may fail. Neither is so if the call never runs.
func (r *Run) Decide(i int) (mayHold, mayFail bool) {
	for r.block = range r.Blocks {
		for at := r.Blocks[r.block].Body; at < r.Blocks[r.block].End; at++ {
			if instr := &r.Instrs[at]; instr.Kind == numeric.Ask && instr.Index == i {
				q := query{Run: r, vars: instr.Args}
				s := r.At(at, instr.Args...)
				return q.isPossible(s, r.Formulas[i]), q.isPossible(s, r.Formulas[i].Negated())
			}
		}
	}
	return false, false
}

// maxQuerySteps bounds the search for a contradiction. Past it there is taken to be none.
const maxQuerySteps = 4096

// A query searches for a contradiction between a state and a formula.
type query struct {
	*Run
	vars  []numeric.Var // of the formula
	steps int
}

// isPossible reports whether f may hold in s, however that is split at one of the nearest joins.
func (q query) isPossible(s domain.State, f numeric.Formula) bool {
	if !q.search(s, []numeric.Formula{f}, nil) {
		return false
	}
	join := q.lastJoin(q.block)
	for tried := 0; tried < maxJoinsTried && join != order.None; tried++ {
		if !q.isPossibleAt(&s, f, join) {
			return false
		}
		join = q.lastJoin(q.Blocks[join].Dominator)
	}
	return true
}

// lastJoin returns the last join that dominates block and bears on the formula.
func (q *query) lastJoin(block int) int {
	last := order.None
	for _, v := range q.vars {
		last = max(last, q.nearestJoin(block, &numeric.Instr{X: v}))
	}
	return last
}

// isPossibleAt reports whether f may hold in some case of join, even if that is split at earlier ones.
func (q *query) isPossibleAt(s *domain.State, f numeric.Formula, join int) bool {
	for i, edge := range q.Blocks[join].Edges {
		q.entered = append(q.entered, edge)
		branch := q.caseOf(s, join, i)
		for _, v := range q.vars {
			q.refreshSince(&branch, v, join, 0)
		}
		possible := q.search(branch, []numeric.Formula{f}, nil)
		if earlier := q.lastJoin(edge.From); possible && earlier != order.None && len(q.entered) < maxNestedJoins && q.steps < maxQuerySteps {
			possible = q.isPossibleAt(&branch, f, earlier)
		}
		if q.entered = q.entered[:len(q.entered)-1]; possible {
			return true
		}
	}
	return false
}

// search reports whether all of open may hold in s, in which assumed holds.
func (q *query) search(s domain.State, open, assumed []numeric.Formula) bool {
	if q.steps++; !s.Reachable() || q.steps > maxQuerySteps {
		return s.Reachable()
	}
	if len(open) == 0 {
		return !slices.ContainsFunc(assumed, func(f numeric.Formula) bool { return q.excludes(&s, &f) })
	}
	switch f, rest := open[0], open[1:]; f.Kind {
	case numeric.AllOf:
		return q.search(s, slices.Concat(f.Parts, rest), assumed)
	case numeric.AnyOf:
		return slices.ContainsFunc(f.Parts, func(part numeric.Formula) bool {
			return q.search(s, slices.Concat([]numeric.Formula{part}, rest), assumed)
		})
	default:
		if q.excludes(&s, &f) {
			return false
		}
		q.assume(&s, &f)
		return q.search(s, rest, append(slices.Clip(assumed), f))
	}
}
