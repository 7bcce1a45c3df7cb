package solve

import (
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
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

// evaluate brings what n tells others up to date with the cells and its callees.
func (p *Package) evaluate(mode summary.Mode, n *node) *outcome {
	o := p.outcome(mode, n)
	n.latest[mode], n.Behaviors[mode] = o, o.behavior
	return o
}

// outcome returns the outcome of n for the present inputs. Most functions get
// the same inputs every time, in both modes, and run once.
func (p *Package) outcome(mode summary.Mode, n *node) *outcome {
	i := slices.IndexFunc(n.outcomes, func(o *outcome) bool { return p.isCurrent(mode, n, o) })
	if i < 0 {
		i, n.outcomes = len(n.outcomes), append(n.outcomes, p.run(mode, n))
	}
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

func (p *Package) inputs(mode summary.Mode, n *node, fn *numeric.Function) interp.Inputs {
	inputs := interp.Inputs{
		Mode:      mode,
		Cells:     make([]interval.Interval, len(fn.Reads)),
		Behaviors: make([]*summary.Behavior, len(fn.Callees)),

		Specialise: p.specialise,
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
func (p *Package) behavior(mode summary.Mode, caller *node, callee *numeric.Callee) *summary.Behavior {
	if n := p.nodes[callee.Func]; n != nil && n.rank >= caller.rank {
		return nil
	}
	return callee.Behaviors[mode]
}

func (p *Package) run(mode summary.Mode, n *node) *outcome {
	o := &outcome{}
	for _, fn := range n.instances {
		inputs := p.inputs(mode, n, fn)
		inputs.Finest = n.afforded // other ranges seldom make a function cheaper
		o.inputs = append(o.inputs, inputs)
	}
	contain(n, func() {
		runs := make([]*interp.Run, len(n.instances))
		for i, fn := range n.instances {
			runs[i] = interp.Analyze(fn, o.inputs[i])
			n.afforded = max(n.afforded, runs[i].Precision)
			o.observed = append(o.observed, runs[i].Observed()...)
			o.assumptions |= p.assumptions(runs[i], o.inputs[i])
		}
		o.bothModes = mode == summary.Proving && !slices.ContainsFunc(runs, func(r *interp.Run) bool { return !r.NeedsNoTrust() })
		if n.hasArithmetic() {
			o.runs = runs
		}
		if n.Informative {
			flag, limits := p.slots(n, n.instances)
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
func (p *Package) slots(n *node, instances []*numeric.Function) (flag summary.Slot, limits [summary.Slots]interval.Interval) {
	for slot := range limits {
		limits[slot] = interval.Empty()
	}
	for _, fn := range instances {
		for slot, v := range fn.Inputs[:int(summary.Field(0))+len(n.Fields)] {
			if v != 0 {
				limits[slot] = limits[slot].Join(fn.Vars[v].Limits)
			}
		}
		for i := range min(len(n.Outputs), len(fn.OutputLimits)) {
			limits[summary.Output(i)] = fn.OutputLimits[i]
		}
		results := n.Func.Signature.Results()
		for i := range min(results.Len(), summary.MaxResults) {
			if v := numeric.Describe(results.At(i).Type(), p.context.Sizes, fn.Instance); v.Sort != 0 {
				limits[summary.Result(i)] = limits[summary.Result(i)].Join(v.Limits)
				if v.Sort == numeric.Flag {
					flag = summary.Result(i)
				}
			}
		}
	}
	return flag, limits
}
