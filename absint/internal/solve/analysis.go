package solve

import (
	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// An Analysis holds the runs of all the instances of one function.
type Analysis struct {
	Runs        []*interp.Run
	Complete    bool // they cover all integer type arguments
	Crowded     bool // one forgot something for want of room
	Assumptions summary.Assumptions
	Err         error
}

// Analyze returns the best runs of fn that all that is known of the package
// allows. They share memory with those of other calls.
func (p *Package) Analyze(fn *ssa.Function, mode summary.Mode) Analysis {
	return p.analyze(fn, mode, func(n *node, i int, inputs interp.Inputs) *interp.Run {
		o := p.outcome(mode, n)
		if o.runs == nil {
			return interp.Analyze(n.instances[i], inputs)
		}
		if o.runs[i].GainsByCases() {
			inputs.Mode = o.inputs[i].Mode // the other mode may share the outcome
			o.runs[i] = interp.Analyze(n.instances[i], inputs)
		}
		return o.runs[i]
	})
}

// AnalyzeAlone is Analyze without the cells, and without the behaviors of the
// package's own functions, which may rest on them.
func (p *Package) AnalyzeAlone(fn *ssa.Function) Analysis {
	return p.analyze(fn, summary.Proving, func(n *node, i int, inputs interp.Inputs) *interp.Run {
		alone := p.inputsAlone(n.instances[i])
		inputs.Cells, inputs.Behaviors, inputs.Specialise = alone.Cells, alone.Behaviors, nil
		return interp.Analyze(n.instances[i], inputs)
	})
}

// inputsAlone returns the inputs of fn that owe nothing to its package.
func (p *Package) inputsAlone(fn *numeric.Function) interp.Inputs {
	inputs := interp.Inputs{Cells: make([]interval.Interval, len(fn.Reads)), Behaviors: make([]*summary.Behavior, len(fn.Callees))}
	for i, id := range fn.Reads {
		inputs.Cells[i] = p.context.Cells.All[id].Limits
	}
	for i, callee := range fn.Callees {
		if p.nodes[callee.Func] == nil {
			inputs.Behaviors[i] = callee.Behaviors[summary.Proving]
		}
	}
	return inputs
}

func (p *Package) analyze(fn *ssa.Function, mode summary.Mode, runInstance func(*node, int, interp.Inputs) *interp.Run) Analysis {
	n := p.nodes[fn]
	if n == nil {
		return Analysis{Complete: true}
	}
	p.lower(n)
	a := Analysis{Complete: n.complete}
	contain(n, func() {
		for i, instance := range n.instances {
			inputs := p.inputs(mode, n, instance)
			inputs.Thorough = true
			run := runInstance(n, i, inputs)
			a.Runs, a.Crowded = append(a.Runs, run), a.Crowded || run.Crowded
			a.Assumptions |= p.assumptions(run, inputs)
		}
	})
	if n.err != nil {
		return Analysis{Err: n.err}
	}
	return a
}
