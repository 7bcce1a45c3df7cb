package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// A join forgets which edge was taken, but in SSA what held on each edge still
// holds of the same variables later. So at any point that a join dominates, the
// state can be split again into one case for each edge. That recovers
// disjunctions, conditions kept in a bool, and results that go with a flag.

const (
	maxCases      = 8 // edges of a join that can be split
	maxJoinsTried = 4 // for one operation
	maxDominators = 32

	maxNestedJoins = 6  // that one case is split at
	maxNestedCases = 48 // for one operation
)

func (r *Run) canSplit(join int) bool {
	b := &r.Blocks[join]
	return b.LoopEnd == order.None && len(b.Edges) <= maxCases && r.Precision == Relational && !r.exhausted()
}

// caseOf returns s narrowed to the runs that entered join by its i'th edge.
func (r *Run) caseOf(s *domain.State, join, i int) domain.State {
	b := &r.Blocks[join]
	branch := r.edge(b.Edges[i])
	if !branch.Reachable() {
		return branch
	}
	phis := r.phis(join)
	for j := range min(len(phis), maxRelatedPhis) {
		if phi := &phis[j]; phi.Kind == numeric.Phi && r.LastUse[phi.Result] >= b.Body {
			branch.AssumeZero(r.universe.Form(phi.Result).Minus(r.universe.Form(phi.Args[i])))
		}
	}
	branch.Learn(s, &r.before[b.Body])
	return branch
}

// splitOn narrows s, case by case, at the join that has the phi v.
// narrow gets each case and the argument that v has in it.
func (r *Run) splitOn(s *domain.State, v numeric.Var, narrow func(*domain.State, numeric.Var)) {
	join := r.Vars[v].Block
	if !r.canSplit(join) || !s.Reachable() {
		return
	}
	now := r.universe.Now
	r.universe.Now = 0 // what was dead before the join is wanted again
	var joined domain.State
	for i, arg := range r.Instrs[r.Vars[v].Def].Args {
		if edge := r.edge(r.Blocks[join].Edges[i]); edge.Range(arg).Meet(s.Range(v)).IsEmpty() {
			continue
		}
		branch := r.caseOf(s, join, i)
		if branch.Reachable() {
			narrow(&branch, arg)
		}
		joined.Join(&branch, r.scopeAfter(join))
	}
	r.universe.Now = now
	*s = joined
}

// scopeAfter tells the variables that have a value whichever edge entered join.
func (r *Run) scopeAfter(join int) func(numeric.Var) bool {
	return func(v numeric.Var) bool {
		block := r.Vars[v].Block
		return r.Dominates(block, join) || block > join && r.Dominates(block, r.block)
	}
}

// rulesOutAnEdge reports whether v is a phi that, in s but not before, cannot
// have one of its arguments. That is how -1 for "not found" is told apart.
func (r *Run) rulesOutAnEdge(s, before *domain.State, v numeric.Var) bool {
	def := r.Vars[v].Def
	if def == order.None || r.Instrs[def].Kind != numeric.Phi || !s.Reachable() || !r.canSplit(r.Vars[v].Block) {
		return false
	}
	for i, arg := range r.Instrs[def].Args {
		edge := r.edge(r.Blocks[r.Vars[v].Block].Edges[i])
		if value := edge.Range(arg); value.Meet(s.Range(v)).IsEmpty() && !value.Meet(before.Range(v)).IsEmpty() {
			return true
		}
	}
	return false
}

// GainsByCases reports whether a thorough run would show that some operation
// fits which, in this run, may not.
func (r *Run) GainsByCases() bool {
	if r.inputs.Thorough || r.examined {
		return false
	}
	r.examined = true
	for r.block = range r.Blocks {
		for i := r.Blocks[r.block].Body; i < r.Blocks[r.block].End; i++ {
			instr := &r.Instrs[i]
			if result := r.Result(i); instr.Kind.IsArithmetic() && !result.Fits {
				s := r.At(i, instr.X, instr.Y)
				if r.evaluateByCases(&s, instr, result.Range) != result.Range {
					r.examined = false
					return true
				}
			}
		}
	}
	return false
}

// evaluateByCases tries to narrow value, the result of instr, by splitting s at
// each of the nearest joins in turn.
func (r *Run) evaluateByCases(s *domain.State, instr *numeric.Instr, value interval.Interval) interval.Interval {
	limits, now := r.Vars[instr.Result].Limits, r.universe.Now
	r.universe.Now = 0
	join, budget := r.nearestJoin(r.block, instr), maxNestedCases
	for tried := 0; tried < maxJoinsTried && join != order.None; tried++ {
		if narrowed := r.evaluateAtJoin(s, instr, join, value, &budget); narrowed.Within(limits) {
			value = narrowed
			break
		}
		join, budget = r.nearestJoin(r.Blocks[join].Dominator, instr), 0
	}
	r.universe.Now = now
	return value
}

// nearestJoin returns the last join that dominates block and bears on instr.
func (r *Run) nearestJoin(block int, instr *numeric.Instr) int {
	for range maxDominators {
		if block == order.None || len(r.Blocks[block].Edges) > 1 && r.canSplit(block) && r.bearsOn(block, instr) {
			return block
		}
		block = r.Blocks[block].Dominator
	}
	return order.None
}

// bearsOn reports whether the edges of join may differ in what they say of the
// operands of instr.
func (r *Run) bearsOn(join int, instr *numeric.Instr) bool {
	return r.differsAt(join, instr.X, 0) || r.differsAt(join, instr.Y, 0)
}

func (r *Run) differsAt(join int, v numeric.Var, depth int) bool {
	if v = r.universe.Base(v); v == 0 {
		return false
	}
	b, def := &r.Blocks[join], r.Vars[v].Def
	switch {
	case def >= b.Body:
		instr := &r.Instrs[def]
		return depth < maxRefreshDepth && (r.differsAt(join, instr.X, depth+1) || r.differsAt(join, instr.Y, depth+1))
	case def >= b.Start:
		return true
	}
	return slices.ContainsFunc(b.Edges, func(e numeric.Edge) bool { return r.exits[e.From][e.Exit].KnowsMoreOf(v, &r.before[b.Body]) })
}

// evaluateAtJoin bounds the result of instr over the cases of one join, and
// gives up with the first that does not fit. While the budget lasts, such a
// case is first split at an earlier join: a chain of || has one for each term.
func (r *Run) evaluateAtJoin(s *domain.State, instr *numeric.Instr, join int, value interval.Interval, budget *int) interval.Interval {
	joined, limits := interval.Empty(), r.Vars[instr.Result].Limits
	for i, edge := range r.Blocks[join].Edges {
		r.entered = append(r.entered, edge)
		*budget = max(*budget-1, 0)
		branch := r.caseOf(s, join, i)
		result := r.evaluateSince(&branch, instr, join).Meet(value)
		if !result.Within(limits) && *budget > 0 && len(r.entered) < maxNestedJoins {
			if earlier := r.nearestJoin(edge.From, instr); earlier != order.None {
				result = r.evaluateAtJoin(&branch, instr, earlier, result, budget)
			}
		}
		r.entered = r.entered[:len(r.entered)-1]
		if joined = joined.Join(result); !joined.Within(limits) {
			return value
		}
	}
	return joined
}

// evaluateSince bounds the result of instr in s, which is a case of join.
func (r *Run) evaluateSince(s *domain.State, instr *numeric.Instr, join int) interval.Interval {
	r.refreshSince(s, instr.X, join, 0)
	r.refreshSince(s, instr.Y, join, 0)
	if !s.Reachable() {
		return interval.Empty()
	}
	f := r.formOf(s, instr)
	value := r.evaluate(s, instr, &f)
	if twin := r.twin(s, instr); twin != 0 {
		return value.Meet(s.Range(twin))
	}
	return value
}

const maxRefreshDepth = 3

// refreshSince refreshes v and, first, the operands that it has had since join.
func (r *Run) refreshSince(s *domain.State, v numeric.Var, join, depth int) {
	def := r.Vars[v].Def
	if v == 0 || def < r.Blocks[join].Body || !r.Instrs[def].Kind.IsArithmetic() || depth == maxRefreshDepth {
		r.Refresh(s, v)
		return
	}
	instr := &r.Instrs[def]
	r.refreshSince(s, instr.X, join, depth+1)
	r.refreshSince(s, instr.Y, join, depth+1)
	if r.Refresh(s, v); !s.Reachable() || !r.results[def].Fits {
		return
	}
	if twin := r.twin(s, instr); twin != 0 {
		s.AssumeZero(r.universe.Form(v).Minus(r.universe.Form(twin)))
	}
	if instr.Kind == numeric.Mul {
		r.relateProduct(s, instr)
	}
}
