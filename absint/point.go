package absint

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A Point answers questions about one program point. A value that has not been
// computed by then, on every path, has its type's range.
type Point struct {
	in    *Invariants
	block *ssa.BasicBlock
	index int
}

// A Term is a multiple of a value.
type Term struct {
	Coefficient interval.Int
	Value       ssa.Value
}

// Range bounds an integer, the length of a slice or string, or a float that
// cannot be NaN.
// It is empty if the point is unreachable.
func (p Point) Range(v ssa.Value) interval.Interval { return p.Bound(Term{interval.Of(1), v}) }

// Bound bounds the sum of the terms over the integers,
// using the relations between their values.
func (p Point) Bound(terms ...Term) interval.Interval {
	if p.isUnknown() {
		return view{Point: p}.bound(terms)
	}
	p.in.pkg.mu.Lock()
	defer p.in.pkg.mu.Unlock()
	joined := interval.Empty()
	for _, run := range p.in.analysis.Runs {
		if v, ok := p.view(run); ok {
			joined = joined.Join(v.bound(terms))
		}
	}
	return joined
}

// Sources returns where the range of v comes from: its definition, if that has
// a position, then the guards that last narrowed it.
func (p Point) Sources(v ssa.Value) []token.Pos {
	p.in.pkg.mu.Lock()
	defer p.in.pkg.mu.Unlock()
	sources := []token.Pos{v.Pos()}
	for _, run := range p.in.analysis.Runs {
		if view, ok := p.view(run); ok && view.variable(v) != 0 {
			causes := view.state.Causes(view.variable(v))
			sources = append(sources, min(causes[0], causes[1]), max(causes[0], causes[1]))
			break
		}
	}
	return slices.DeleteFunc(slices.Compact(sources), func(pos token.Pos) bool { return !pos.IsValid() })
}

func (p Point) isUnknown() bool { return len(p.in.analysis.Runs) == 0 || p.block.Parent() != p.in.fn }

func (p Point) isReachable() bool { return !p.Bound().IsEmpty() }

// A view is a point in one instance of its function.
type view struct {
	Point
	run          *interp.Run // nil if nothing is known
	block, instr int
	state        domain.State
}

func (p Point) view(run *interp.Run) (view, bool) {
	block, instr, ok := run.Locate(p.block, p.index)
	if !ok {
		return view{}, false
	}
	v := view{p, run, block, instr, run.At(instr)}
	return v, v.state.Reachable()
}

// variable returns the variable of value if it is in scope, or else 0.
func (v view) variable(value ssa.Value) numeric.Var {
	if v.run != nil {
		if id := v.run.Var(value); id != 0 && v.run.InScope(id, v.block, v.instr) {
			return id
		}
	}
	return 0
}

func (v view) bound(terms []Term) interval.Interval {
	var (
		sum  interval.Interval
		form linear.Form
	)
	for _, t := range terms {
		id := v.variable(t.Value)
		if id == 0 {
			sum = sum.Add(v.limits(t.Value).Mul(interval.Point(t.Coefficient)))
			continue
		}
		if numeric.Describe(t.Value.Type(), v.in.pkg.sizes, v.run.Instance).Sort == numeric.Float {
			sum = sum.Add(v.run.Float(&v.state, id).Enclosure().Mul(interval.Point(t.Coefficient)))
			continue
		}
		v.run.Refresh(&v.state, id)
		term := v.run.Universe().Form(id).Times(t.Coefficient)
		switch longer := form.Plus(term); {
		case !term.Valid():
			sum = sum.Add(v.state.Range(id).Mul(interval.Point(t.Coefficient)))
		case !longer.Valid(): // a long sum is bounded in parts
			sum, form = sum.Add(v.state.Bound(form)), term
		default:
			form = longer
		}
	}
	if v.run != nil {
		sum = sum.Add(v.state.Bound(form))
	}
	return sum
}

// limits returns what the type of value, or its being a constant, says of it.
func (v view) limits(value ssa.Value) interval.Interval {
	var instance numeric.Instance
	if v.run != nil {
		instance = v.run.Instance
	}
	described := numeric.Describe(value.Type(), v.in.pkg.sizes, instance)
	if described.Sort == 0 {
		integers := machine.Integers(value.Type(), v.in.pkg.sizes)
		if len(integers) == 0 || machine.MayBeFloat(value.Type()) {
			return interval.All()
		}
		described.Sort, described.Limits = numeric.Integer, interval.Empty()
		for _, m := range integers {
			described.Limits = described.Limits.Join(m.Range())
		}
	}
	if c, ok := value.(*ssa.Const); ok {
		if x, ok := numeric.ConstantOf(c, described); ok {
			described.Limits = interval.Point(x)
		}
	}
	if described.Sort == numeric.Float {
		return float.OfOrdinals(described.Limits).Enclosure()
	}
	return described.Limits
}
