// Package witness finds concrete input with which an operation wraps and defeats a check.
//
// It executes one path at a time symbolically, from where the input enters,
// through the operation and the check, and keeps concrete values that pass
// every test so far. It never runs the user's code. What a path does not
// compute is an unknown, and the witness says what it assumed of those.
package witness

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/harm"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"golang.org/x/tools/go/ssa"
)

// The budgets, in steps: one instruction, or one node of a term.
const (
	attemptBudget = 150_000
	totalBudget   = 600_000
)

// A Witness is input that makes an operation wrap and get past a check.
type Witness struct {
	Check   ssa.Value    // the comparison, or the call of min or max
	Inputs  []Binding    // what the operation is computed from
	Assumed []Binding    // the other unknowns that it and the check depend on
	Passing []Binding    // those that only the tests on the way depend on
	Result  interval.Int // of the operation, wrapped
	True    interval.Int // and over the integers
}

// A Binding gives a value a number.
type Binding struct {
	Value  ssa.Value
	Number interval.Int
}

// A way is a manner of wrapping.
type way struct {
	downward  bool
	wholeTurn bool // a signed result goes round to a small positive one
	negative  bool // input may be negative
}

// ways has the plainest witnesses first.
var ways = []way{{wholeTurn: true}, {}, {downward: true}, {downward: true, negative: true}, {negative: true}}

// A search looks for a path along one route.
type search struct {
	*origin.Origins
	op      *operation.Operation
	check   ssa.Instruction // an If, or a call of min or max
	refusal flow.Refusal
	route   route
	budget  budget
	way

	unknowns int
	distance map[destination][]int
	parts    map[selection]*term
	wholes   map[*term]selection
	lengths  map[*term]*term
}

// Find returns a witness that input defeats one of the checks by making op wrap, or nil.
func Find(o *origin.Origins, op *operation.Operation, wrap origin.Wrap, defeats []harm.Defeat) *Witness {
	left := budget(totalBudget)
	for _, d := range defeats {
		s := search{Origins: o, op: op, refusal: d.Refusal, check: d.Test.(ssa.Instruction), distance: map[destination][]int{}}
		if d.Refusal.If != nil {
			s.check = d.Refusal.If
		}
		for _, s.route = range routes(o.Graph, op.Instruction(), s.check) {
			for _, s.way = range ways {
				if s.downward && !wrap.Down || !s.downward && !wrap.Up || s.wholeTurn && o.Unsigned(op.Value) || s.negative && !needsSign(op, wrap) {
					continue
				}
				if w := s.fromOrigin(&left); w != nil {
					w.Check = d.Test
					return w
				}
			}
		}
	}
	return nil
}

// needsSign reports whether op is one that goes wrong for negative input in particular.
// Elsewhere a negative number gets past a check on its size without any wrap.
func needsSign(op *operation.Operation, wrap origin.Wrap) bool {
	return op.Op == operation.Conv && wrap.Width == origin.HalfOfAll || op.Op == operation.Neg || op.Op == operation.Quo
}

// fromOrigin follows the route. If the input turns out to be a parameter,
// it starts again in the callers that pass it, whose tests count too.
func (s search) fromOrigin(left *budget) *Witness {
	w := s.attempt(left)
	if w == nil || len(s.route[0]) > maxCalls {
		return w
	}
	fn := s.route[0].start()
	callers := slices.DeleteFunc(slices.Clone(s.Calls(fn)), func(call *ssa.Call) bool {
		return !slices.ContainsFunc(w.Inputs, func(b Binding) bool {
			p, _ := b.Value.(*ssa.Parameter)
			i := slices.Index(fn.Params, p)
			return i >= 0 && s.At(call.Call.Args[i], call).Has(origin.Input)
		})
	})
	inner := s.route
	for _, call := range callers[:min(len(callers), maxCallers)] {
		s.route = inner.from(call)
		if outer := s.fromOrigin(left); outer != nil {
			return outer
		}
	}
	if len(callers) > 0 {
		return nil
	}
	return w
}

func (s search) attempt(left *budget) *Witness {
	allowed := min(*left, attemptBudget)
	s.budget, s.parts, s.wholes, s.lengths = allowed, map[selection]*term{}, map[*term]selection{}, map[*term]*term{}
	start := frame{block: s.route[0].start().Blocks[0], env: map[ssa.Value]*term{}, visits: map[*ssa.BasicBlock]int{}}
	end := (&path{search: &s, frames: []frame{start}, memory: map[*term]*term{}, values: assignment{}}).run()
	left.spend(int(allowed - s.budget))
	if end == nil || !end.wrapped.chosen {
		return nil
	}
	s.budget = attemptBudget
	return end.witness()
}

func (p *path) witness() *Witness {
	w := &Witness{Result: p.values.eval(p.wrapped, &p.budget), True: p.values.eval(p.wrapped.unwrapped(), &p.budget)}
	seen := map[*term]bool{}
	var collect func(t *term, chosen, other *[]Binding)
	collect = func(t *term, chosen, other *[]Binding) {
		if t == nil || seen[t] {
			return
		}
		seen[t] = true
		collect(t.x, chosen, other)
		collect(t.y, chosen, other)
		if u := t.unknown; u != nil && u.value != nil && p.Bits(u.value) > 0 && !u.domain.IsPoint() {
			if u.chosen {
				other = chosen
			}
			*other = append(*other, Binding{u.value, p.values.eval(t, &p.budget)})
		}
	}
	collect(p.wrapped, &w.Inputs, &w.Assumed)
	collect(p.verdict, &w.Assumed, &w.Assumed)
	for _, c := range p.conditions {
		collect(c, &w.Passing, &w.Passing)
	}
	if len(w.Inputs) == 0 {
		return nil
	}
	w.Assumed, w.Passing = withoutRepeats(w.Assumed), withoutRepeats(w.Passing)
	return w
}

// withoutRepeats keeps one binding of each value that has the same number whenever it is read.
func withoutRepeats(bindings []Binding) (kept []Binding) {
	for _, b := range bindings {
		varies := slices.ContainsFunc(bindings, func(other Binding) bool { return other.Value == b.Value && other.Number != b.Number })
		if varies || !slices.Contains(kept, b) {
			kept = append(kept, b)
		}
	}
	return kept
}
