package solve

import (
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/internal/flow"
	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// An outcome is what a function tells the rest of its package, given inputs.
type outcome struct {
	inputs      []interp.Inputs // by instance
	runs        []*interp.Run   // kept if there is arithmetic to judge
	bothModes   bool            // it holds whatever the mode of the inputs
	behavior    *summary.Behavior
	observed    []interval.Interval // in the order of node.written
	assumptions summary.Assumptions
}

// written yields the cells that each instance of n writes, numbered throughout.
func (n *node) written() iter.Seq2[int, private.ID] {
	return func(yield func(int, private.ID) bool) {
		i := 0
		for _, fn := range n.instances {
			for _, write := range fn.Writes {
				if !yield(i, write.Cell) {
					return
				}
				i++
			}
		}
	}
}

// evaluate brings the outcome of n up to date with the cells and its callees.
// Most functions get the same inputs every time, in both modes, and run once.
func (p *Package) evaluate(mode summary.Mode, n *node) *outcome {
	i := slices.IndexFunc(n.outcomes, func(o *outcome) bool { return p.isCurrent(mode, n, o) })
	if i < 0 {
		i, n.outcomes = len(n.outcomes), append(n.outcomes, p.run(mode, n))
	}
	n.latest[mode] = n.outcomes[i]
	return n.outcomes[i]
}

func (p *Package) isCurrent(mode summary.Mode, n *node, o *outcome) bool {
	inputs := o.inputs
	for i, fn := range n.instances {
		if !o.bothModes && inputs[i].Mode != mode {
			return false
		}
		for j, id := range fn.Reads {
			if inputs[i].Cells[j] != p.worlds[mode].ranges[id] {
				return false
			}
		}
		for j, callee := range fn.Callees {
			if inputs[i].Behaviors[j] != p.behavior(mode, n, callee) {
				return false
			}
		}
	}
	return true
}

func (p *Package) inputs(mode summary.Mode, n *node, fn *flow.Function) interp.Inputs {
	inputs := interp.Inputs{
		Mode:      mode,
		Cells:     make([]interval.Interval, len(fn.Reads)),
		Behaviors: make([]*summary.Behavior, len(fn.Callees)),
	}
	for i, id := range fn.Reads {
		inputs.Cells[i] = p.worlds[mode].ranges[id]
	}
	for i, callee := range fn.Callees {
		inputs.Behaviors[i] = p.behavior(mode, n, callee)
	}
	return inputs
}

// behavior returns what caller may know of callee: nothing if the call is
// recursive, so that no summary rests on itself.
func (p *Package) behavior(mode summary.Mode, caller *node, callee *flow.Callee) *summary.Behavior {
	switch n := p.nodes[callee.Func]; {
	case n == nil:
		return callee.Behaviors[mode]
	case n.rank < caller.rank:
		return n.latest[mode].behavior
	}
	return nil
}

func (p *Package) run(mode summary.Mode, n *node) *outcome {
	o := &outcome{}
	for _, fn := range n.instances {
		o.inputs = append(o.inputs, p.inputs(mode, n, fn))
	}
	contain(n, func() {
		runs := make([]*interp.Run, len(n.instances))
		for i, fn := range n.instances {
			runs[i] = interp.Analyze(fn, o.inputs[i])
			o.observed = append(o.observed, runs[i].Observed()...)
			o.assumptions |= p.assumptions(runs[i], o.inputs[i])
		}
		o.bothModes = mode == summary.Proving && !slices.ContainsFunc(runs, func(r *interp.Run) bool { return !r.NeedsNoTrust() })
		if n.hasArithmetic() {
			o.runs = runs
		}
		if n.Informative {
			flag, limits := p.slots(n)
			o.behavior = n.intern(interp.Behavior(runs, flag, &limits), o.assumptions)
		}
	})
	if n.err != nil {
		o.behavior, o.observed = nil, nil
		for _, id := range n.written() {
			o.observed = append(o.observed, p.context.Cells.All[id].Limits)
		}
	}
	return o
}

// intern returns an earlier behavior of n that equals b, so that its callers
// need not run again.
func (n *node) intern(b *summary.Behavior, assumptions summary.Assumptions) *summary.Behavior {
	for _, o := range n.outcomes {
		if o.behavior.Equal(b) {
			return o.behavior
		}
	}
	if b != nil {
		b.Assumptions = assumptions
	}
	return b
}

// assumptions returns what a run may rest on, through its inputs too.
func (p *Package) assumptions(run *interp.Run, inputs interp.Inputs) summary.Assumptions {
	all := run.Assumptions
	for _, b := range inputs.Behaviors {
		if b != nil {
			all |= b.Assumptions
		}
	}
	for _, id := range run.Reads {
		if inputs.Mode == summary.Assuming && p.worlds[summary.Assuming].ranges[id] != p.worlds[summary.Proving].ranges[id] {
			all |= p.worlds[summary.Assuming].assumptions[id]
		}
	}
	return all
}

// slots returns the result of n that callers will test, and the limits of each
// slot that every instance follows.
func (p *Package) slots(n *node) (flag summary.Slot, limits [summary.Slots]interval.Interval) {
	for slot := range limits {
		limits[slot] = interval.Empty()
	}
	for _, fn := range n.instances {
		for slot, v := range fn.Inputs[:int(summary.Field(0))+len(n.Fields)] {
			if v != 0 {
				limits[slot] = limits[slot].Join(fn.Vars[v].Limits)
			}
		}
		results := n.Func.Signature.Results()
		for i := range min(results.Len(), summary.MaxResults) {
			if v := flow.Describe(results.At(i).Type(), p.context.Sizes, fn.Instance); v.Sort != 0 {
				limits[summary.Result(i)] = limits[summary.Result(i)].Join(v.Limits)
				if v.Sort == flow.Flag {
					flag = summary.Result(i)
				}
			}
		}
	}
	return flag, limits
}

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
	n := p.nodes[fn]
	if n == nil {
		return Analysis{Complete: true}
	}
	p.lower(n)
	a, o := Analysis{Complete: n.complete}, p.evaluate(mode, n)
	contain(n, func() {
		for i, instance := range n.instances {
			var run *interp.Run
			inputs := p.inputs(mode, n, instance)
			if o.runs != nil {
				run = o.runs[i]
			}
			if run == nil || run.GainsByCases() {
				inputs.Thorough = true
				run = interp.Analyze(instance, inputs)
			}
			if o.runs != nil {
				o.runs[i] = run
			}
			a.Runs, a.Crowded = append(a.Runs, run), a.Crowded || run.Crowded
			a.Assumptions |= p.assumptions(run, inputs)
		}
	})
	if n.err != nil {
		return Analysis{Err: n.err}
	}
	return a
}
