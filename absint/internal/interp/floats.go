package interp

import (
	"math"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// A state holds the ordinal of each float. NaN has the greatest, so a float
// that may be NaN has no upper bound there. That bound is recovered on demand,
// from the float's definition and from the comparisons that it has failed, in
// case a later test rules NaN out.

// maxFloatDepth limits how far back the definition of a float is followed.
const maxFloatDepth = 4

// Float bounds the float v.
func (r *Run) Float(s *domain.State, v numeric.Var) float.Interval { return r.float(s, v, 0) }

func (r *Run) float(s *domain.State, v numeric.Var, depth int) float.Interval {
	if v == 0 { // an absent operand
		return float.New(0, 0)
	}
	r.universe.Steps++
	variable, value := &r.Vars[v], float.OfOrdinals(s.Range(v))
	if depth == maxFloatDepth || r.Precision == SinglePass {
		return variable.Precision.Inward(value)
	}
	for _, i := range r.Ceilings[v] {
		value = value.Meet(r.ceiling(s, v, &r.Instrs[i]))
	}
	if def := variable.Def; def != order.None {
		switch instr := &r.Instrs[def]; {
		case instr.Kind == numeric.FloatOp || instr.Kind == numeric.ToFloat:
			value = value.Meet(r.evaluateFloat(s, instr, depth+1))
		case instr.Kind == numeric.Phi && value.Hi == math.Inf(1) && r.canSplit(variable.Block):
			joined := float.Empty()
			for i, arg := range instr.Args {
				if edge := r.edge(r.Blocks[variable.Block].Edges[i]); edge.Reachable() {
					joined = joined.Join(r.float(&edge, arg, depth+1))
				}
			}
			value = value.Meet(joined)
		}
	}
	return variable.Precision.Inward(value)
}

// ceiling returns what the known result of a comparison says from above of v,
// which is an operand or has its magnitude as one.
func (r *Run) ceiling(s *domain.State, v numeric.Var, comparison *numeric.Instr) float.Interval {
	truth := s.Range(comparison.Result)
	if !truth.IsPoint() {
		return float.All()
	}
	holds := truth.Lo == one
	lesser, greater, strict := comparison.X, comparison.Y, comparison.Kind == numeric.FloatLess
	if !holds {
		lesser, greater, strict = greater, lesser, !strict
	}
	limit := float.OfOrdinals(s.Range(greater))
	if limit.NaN || lesser != v && r.Signed(lesser) != v {
		return float.All()
	}
	below := float.Interval{Lo: math.Inf(-1), Hi: limit.Hi, NaN: !holds}
	if strict {
		below.Hi = math.Nextafter(below.Hi, math.Inf(-1))
	}
	if lesser != v {
		below.Lo = -below.Hi
	}
	return below
}

// evaluateFloat bounds the result of instr, which is a float.
func (r *Run) evaluateFloat(s *domain.State, instr *numeric.Instr, depth int) float.Interval {
	precision := r.Vars[instr.Result].Precision
	if instr.Kind == numeric.ToFloat {
		return precision.Outward(float.OfIntegers(s.Range(instr.X)))
	}
	x, y := r.float(s, instr.X, depth), r.float(s, instr.Y, depth)
	if instr.Op == float.Add || instr.Op == float.Sub {
		x, y = r.unrounded(instr.X, x, precision), r.unrounded(instr.Y, y, precision)
	}
	if instr.Op == float.Mul && instr.X == instr.Y { // a square
		x = float.Abs.Apply(x, x)
		y = x
	}
	return precision.Outward(instr.Op.Apply(x, y))
}

// unrounded widens the range of v to what a sum may see of it. Go may fuse a
// product with a sum, across statements and calls, and then does not round it.
func (r *Run) unrounded(v numeric.Var, value float.Interval, precision float.Precision) float.Interval {
	const normal = 1e-30 // in either precision
	def := r.Vars[v].Def
	if r.Vars[v].Limits.IsPoint() && math.Abs(value.Lo) > normal || def != order.None && r.Instrs[def].Kind == numeric.ToFloat {
		return value
	}
	return precision.Unrounded(value)
}

// compareFloats narrows s to where a comparison of floats has the given truth.
func (r *Run) compareFloats(s *domain.State, instr *numeric.Instr, truth bool) {
	r.Refresh(s, instr.X)
	r.Refresh(s, instr.Y)
	x, y := r.universe.Form(instr.X), r.universe.Form(instr.Y)
	numbers, nan := float.New(math.Inf(-1), math.Inf(1)).Ordinals(), float.Ordinal(math.NaN())
	isNumber := func(v numeric.Var) bool { return !s.Range(v).Contains(nan) }
	kind := instr.Kind
	if kind == numeric.FloatNotEqual {
		kind, truth = numeric.FloatEqual, !truth
	}
	if truth { // NaN fails every comparison
		s.AssumeWithin(x, numbers)
		s.AssumeWithin(y, numbers)
	}
	switch {
	case kind == numeric.FloatEqual && truth:
		s.AssumeZero(x.Minus(y))
	case kind == numeric.FloatEqual && x == y:
		s.AssumeWithin(x, interval.Point(nan))
	case kind == numeric.FloatEqual && (isNumber(instr.X) || isNumber(instr.Y)):
		s.AssumeNonZero(x.Minus(y))
	case kind == numeric.FloatLess && truth:
		s.Assume(x.Minus(y).Shift(one))
	case kind == numeric.FloatLessOrEqual && truth:
		s.Assume(x.Minus(y))
	case !isNumber(instr.Y): // otherwise x is the greater, if only as NaN
	case kind == numeric.FloatLess:
		s.Assume(y.Minus(x))
	case kind == numeric.FloatLessOrEqual:
		s.Assume(y.Minus(x).Shift(one))
	}
	for _, v := range [...]numeric.Var{instr.X, instr.Y, r.Signed(instr.X), r.Signed(instr.Y)} {
		r.Refresh(s, v)
	}
}

// refreshFloat narrows the ordinal of v to all that is known of it.
func (r *Run) refreshFloat(s *domain.State, v numeric.Var) {
	if value := r.Float(s, v).Ordinals(); value.IsEmpty() {
		*s = domain.State{}
	} else {
		s.AssumeWithin(r.universe.Form(v), value)
	}
}
