package solve

import (
	"fmt"
	"slices"

	"github.com/overfix/overfix/absint/internal/condition"
	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// AnalyzeUnder is Analyze for the calls that keep given, a condition on the
// declared function that is or encloses fn. There is a run for each of its cases.
//
// It lowers fn afresh and stores nothing, so no other analysis can come to rest on given.
func (p *Package) AnalyzeUnder(fn *ssa.Function, mode summary.Mode, given condition.Expr, obligations []numeric.Obligation) (a Analysis) {
	defer func() {
		if problem := recover(); problem != nil {
			a = Analysis{Err: fmt.Errorf("%v", problem)}
		}
	}()
	cases, cells := condition.Cases(given), map[private.ID]interval.Interval{}
	if len(cases) > condition.MaxCases {
		cases = [][]condition.Literal{nil}
	}
	var enclosing []*ssa.Function
	for outer := fn.Parent(); outer != nil; outer = outer.Parent() {
		enclosing = append(enclosing, outer)
	}
	for _, outer := range slices.Backward(enclosing) {
		p.noteCaptures(outer, p.analyzeCases(outer, mode, cases, nil, cells), cells)
		cases = [][]condition.Literal{nil}
	}
	return p.analyzeCases(fn, mode, cases, obligations, cells)
}

// analyzeCases runs each instance of fn in each case, with narrower ranges for some cells.
func (p *Package) analyzeCases(fn *ssa.Function, mode summary.Mode, cases [][]condition.Literal, obligations []numeric.Obligation, cells map[private.ID]interval.Interval) Analysis {
	n := p.nodes[fn]
	if n == nil {
		return Analysis{Complete: true}
	}
	if n.err != nil {
		return Analysis{Err: n.err}
	}
	instances, complete := numeric.Instances(fn, p.context.Sizes)
	analyze := func(cell func(private.ID, interval.Interval) interval.Interval) Analysis {
		a := Analysis{Complete: complete}
		for _, instance := range instances {
			for _, given := range cases {
				lowered := numeric.LowerUnder(&p.context, n.graph, instance, &numeric.Conditions{Given: given, Obligations: obligations})
				inputs := p.inputs(mode, n, lowered)
				inputs.Thorough = true
				for i, id := range lowered.Reads {
					inputs.Cells[i] = cell(id, inputs.Cells[i])
				}
				run := interp.Analyze(lowered, inputs)
				a.Runs, a.Crowded = append(a.Runs, run), a.Crowded || run.Crowded
				a.Assumptions |= p.assumptions(run, inputs)
			}
		}
		return a
	}
	a := analyze(func(id private.ID, known interval.Interval) interval.Interval {
		if narrower, ok := cells[id]; ok {
			return known.Meet(narrower)
		}
		return known
	})
	if slices.ContainsFunc(a.Runs, func(r *interp.Run) bool { return isEntered(r, fn) }) {
		return a
	}
	// Every call in sight breaks the condition. Everything would follow from both.
	return analyze(func(id private.ID, _ interval.Interval) interval.Interval { return p.context.Cells.All[id].Limits })
}

func isEntered(run *interp.Run, fn *ssa.Function) bool {
	_, first, _ := run.Locate(fn.Blocks[0], 0)
	s := run.At(first)
	return s.Reachable()
}

// noteCaptures adds to cells the ranges of the variables that fn declares, and
// sets for the last time before its closures capture them.
func (p *Package) noteCaptures(fn *ssa.Function, a Analysis, cells map[private.ID]interval.Interval) {
	own := map[private.ID]bool{}
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			if alloc, ok := instr.(*ssa.Alloc); ok && p.context.Layout.Captured[alloc] != nil && p.context.Layout.Captured[alloc].Frozen {
				own[p.context.Cells.Of(alloc)] = true
			}
		}
	}
	for _, run := range a.Runs {
		for i, observed := range run.Observed() {
			id := run.Writes[i].Cell
			if !own[id] {
				continue
			}
			if p.context.Cells.All[id].HoldsZero {
				observed = observed.Join(interval.New(0, 0))
			}
			if earlier, ok := cells[id]; ok {
				observed = observed.Join(earlier)
			}
			cells[id] = observed
		}
	}
}
