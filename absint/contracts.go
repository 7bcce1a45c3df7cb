package absint

import (
	"github.com/overfix/overfix/absint/internal/condition"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// A Condition is a boolean expression over the parameters of a function.
// It refers to no syntax or SSA, and can be encoded with gob.
type Condition = condition.Expr

// An Obligation is a condition that a call must keep.
type Obligation = numeric.Obligation

// A Premise says what [Package.Under] takes for granted, and what it is to decide.
type Premise struct {
	// Given hold on entry to the function or, for a closure, to the
	// declared function around it.
	Given []Condition

	Assuming    bool         // also take for granted what [Package.Assuming] does
	Obligations []Obligation // of calls in the function
}

// Under computes what holds in fn under a premise, which affects no other result.
func (p *Package) Under(fn *ssa.Function, premise Premise) *Invariants {
	mode := summary.Proving
	if premise.Assuming {
		mode = summary.Assuming
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	given := Condition{Op: "&&", Args: premise.Given}
	return &Invariants{pkg: p, fn: fn, analysis: p.solution.AnalyzeUnder(fn, mode, given, premise.Obligations)}
}

// Decide reports whether the i'th obligation of the premise may hold, and
// whether it may fail. Neither is so if its call never runs.
func (in *Invariants) Decide(i int) (mayHold, mayFail bool) {
	if len(in.analysis.Runs) == 0 {
		return true, true
	}
	in.pkg.mu.Lock()
	defer in.pkg.mu.Unlock()
	for _, run := range in.analysis.Runs {
		holds, fails := run.Decide(i)
		mayHold, mayFail = mayHold || holds, mayFail || fails
	}
	return mayHold, mayFail
}
