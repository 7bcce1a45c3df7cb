package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// arithmetic computes the result of instr over the integers, then wraps it.
// The result is related to its operands only if it cannot wrap.
func (r *Run) arithmetic(s *domain.State, instr *numeric.Instr) Result {
	r.Refresh(s, instr.X)
	r.Refresh(s, instr.Y)
	z, variable := instr.Result, &r.Vars[instr.Result]
	f := r.formOf(s, instr)
	if instr.Panics {
		s.AssumeWithin(f, variable.Limits)
	}
	r.assumeCounter(s, instr, &f)
	if !s.Reachable() {
		return Result{interval.Empty(), true}
	}

	value := r.evaluate(s, instr, &f)
	if instr.Panics {
		value = value.Meet(variable.Limits)
	}
	if instr.Repeated && !r.results[variable.Def].Range.IsEmpty() {
		value = value.Meet(r.results[variable.Def].Range)
	}
	if twin := r.twin(s, instr); twin != 0 {
		if value = value.Meet(s.Range(twin)); !f.Valid() && value.Within(variable.Limits) {
			f = r.universe.Form(twin) // and so has all its relations
		}
	}
	if r.inputs.Thorough && !value.Within(variable.Limits) {
		value = r.evaluateByCases(s, instr, value)
	}
	result := Result{value, value.Within(variable.Limits)}
	switch {
	case value.IsEmpty(): // it panics, but only its own check can say how soon
		if !instr.Repeated {
			r.universe.Define(z, domain.Definition{Range: variable.Limits})
		}
	case instr.Repeated:
		r.learn(s, z, &f, value)
	case f.Valid():
		r.defineLinear(s, z, f, value)
	case result.Fits:
		r.defineNonlinear(s, instr, value)
	default:
		r.universe.Define(z, domain.Definition{Range: r.stored(z, value)})
	}
	return result
}

// stored bounds z, given that its result over the integers lies in value.
func (r *Run) stored(z numeric.Var, value interval.Interval) interval.Interval {
	variable := &r.Vars[z]
	if r.Instrs[variable.Def].Kind == numeric.FromFloat && !value.Within(variable.Limits) {
		return variable.Limits // the result depends on the machine
	}
	return variable.Type.Wrap(value)
}

// formOf returns the result of instr as a linear form, if it is one.
func (r *Run) formOf(s *domain.State, instr *numeric.Instr) linear.Form {
	x := r.universe.Form(instr.X)
	switch instr.Kind {
	case numeric.Convert:
		return x
	case numeric.Neg:
		return x.Neg()
	case numeric.Complement:
		limits := r.Vars[instr.Result].Limits
		return x.Neg().Shift(limits.Lo.Add(limits.Hi))
	case numeric.Add:
		return x.Plus(r.universe.Form(instr.Y))
	case numeric.Sub:
		return x.Minus(r.universe.Form(instr.Y))
	case numeric.Mul:
		if k := s.Range(instr.Y); k.IsPoint() {
			return x.Times(k.Lo)
		}
		if k := s.Range(instr.X); k.IsPoint() {
			return r.universe.Form(instr.Y).Times(k.Lo)
		}
	case numeric.Shl:
		if k := powers(s.Range(instr.Y)); k.IsPoint() {
			return x.Times(k.Lo)
		}
	}
	return linear.Invalid()
}

// powers bounds 2^n.
func powers(n interval.Interval) interval.Interval { return interval.New(1, 1).Lsh(n) }

// evaluate bounds the result of instr over the integers. f is its form.
func (r *Run) evaluate(s *domain.State, instr *numeric.Instr, f *linear.Form) interval.Interval {
	if f.Valid() {
		return s.Bound(*f)
	}
	x, y := s.Range(instr.X), s.Range(instr.Y)
	switch instr.Kind {
	case numeric.Mul:
		return r.product(s, instr.X, instr.Y)
	case numeric.Shl:
		return x.Lsh(y).Meet(r.undoQuotient(s, instr.X, numeric.Shr, instr.Y))
	case numeric.Quo:
		return r.quotient(s, instr)
	case numeric.Rem:
		return x.Rem(y)
	case numeric.Shr:
		return x.Rsh(y)
	case numeric.And:
		return x.And(y)
	case numeric.Or:
		return x.Or(y)
	case numeric.Xor:
		return x.Xor(y)
	case numeric.AndNot:
		return x.And(y.Not())
	case numeric.Min:
		return x.Min(y)
	case numeric.Max:
		return x.Max(y)
	case numeric.FloatOp, numeric.ToFloat:
		return r.evaluateFloat(s, instr, 1).Ordinals()
	case numeric.FromFloat:
		return r.Float(s, instr.X).Truncated()
	}
	return interval.All()
}

func (r *Run) defineConstant(v numeric.Var, c interval.Int) {
	f := linear.Constant(c)
	r.universe.DefineAs(v, &f, interval.Point(c))
}

// defineLinear defines z as f, which lies in value, wrapped to z's type.
func (r *Run) defineLinear(s *domain.State, z numeric.Var, f linear.Form, value interval.Interval) {
	if variable := &r.Vars[z]; !value.Within(variable.Limits) {
		// If every value wraps by the same amount, the result is still linear.
		wrapped := variable.Type.Wrap(value)
		if wrapped == variable.Limits {
			r.universe.Define(z, domain.Definition{Range: wrapped})
			return
		}
		if f, value = f.Shift(wrapped.Lo.Sub(value.Lo)), wrapped; !f.Valid() {
			r.universe.Define(z, domain.Definition{Range: wrapped})
			return
		}
	}
	r.universe.DefineAs(z, &f, value)
	if !r.universe.IsSum(z) {
		s.AssumeWithin(f, value)
		return
	}
	if r.LastUse[z] <= r.universe.Now || r.Precision != Relational {
		return
	}
	// z = x + y bounds z - x by the range of y. Going through the search also
	// finds off + n ≤ len, when the guard was n ≤ len - off.
	for _, w := range r.relatives(s, &f) {
		r.relateToForm(s, z, &f, w)
	}
}

// maxRelatives limits the relations that are sought for one new variable.
const maxRelatives = 6

// relatives returns the literals that a variable equal to f may differ from by
// less than their ranges suggest: its terms, and those of their definitions
// and of the facts about them.
func (r *Run) relatives(s *domain.State, f *linear.Form) []octagon.Literal {
	list := make([]octagon.Literal, 0, maxRelatives)
	for w := range s.Relatives(f) {
		if len(list) == maxRelatives {
			break
		}
		if r.LastUse[w.Var()] >= r.universe.Now && !slices.Contains(list, w) {
			list = append(list, w)
		}
	}
	return list
}

// relateToForm records the range of z - w, given that z equals f.
func (r *Run) relateToForm(s *domain.State, z numeric.Var, f *linear.Form, w octagon.Literal) {
	if difference := s.QuickBound(f.Minus(w.Form())); !difference.IsEmpty() {
		s.Relate(octagon.Signed(z, 1), w.Neg(), difference.Hi)
		s.Relate(octagon.Signed(z, -1), w, difference.Lo.Neg())
	}
}

// Refresh brings what s knows of v up to date with its operands, which may have
// been narrowed since v was computed, or the other way round.
func (r *Run) Refresh(s *domain.State, v numeric.Var) {
	if v == 0 || !s.Reachable() {
		return
	}
	if r.Vars[v].Sort == numeric.Float {
		r.refreshFloat(s, v)
		return
	}
	v = r.universe.Base(v)
	def := r.Vars[v].Def
	if v == 0 || def == order.None || !r.Instrs[def].Kind.IsArithmetic() || s.Same(&r.before[def+1]) {
		return
	}
	instr := &r.Instrs[def]
	f := r.formOf(s, instr)
	if r.universe.IsSum(v) {
		if value := s.Box(&f); value.Within(r.Vars[v].Limits) {
			s.AssumeWithin(linear.Of(v), value)
		}
		return
	}
	r.learn(s, v, &f, r.evaluate(s, instr, &f))
}

// learn narrows z, computed earlier, given that its result over the integers
// lies in value. f is its form.
func (r *Run) learn(s *domain.State, z numeric.Var, f *linear.Form, value interval.Interval) {
	if value.IsEmpty() { // it panicked, which is for its check to say
		return
	}
	variable, self := &r.Vars[z], r.universe.Form(z)
	s.AssumeWithin(self, r.stored(z, value))
	if !f.Valid() || r.universe.Base(z) != z || r.universe.IsSum(z) {
		return
	}
	// Wrapping adds a multiple of 2^bits. If z is closer than that to f, as
	// after the test in "sum := a + b; if sum < a", then it did not wrap.
	difference := self.Minus(*f)
	if gap := s.Bound(difference); gap.Magnitude().Less(interval.Pow2(uint(variable.Type.Bits))) && !gap.IsPoint() {
		s.AssumeZero(difference)
		for i := range f.Len() {
			v, k := f.Term(i)
			if k == 1 || k == -1 { // after s[i : i+n], n is the difference of two bounds
				s.AssumeWithin(linear.Of(v), s.Bound(linear.Of(v).Plus(difference.Times(interval.Of(k)))))
			}
			// Nor, perhaps, did it wrap.
			if def := r.Vars[v].Def; def != order.None && r.Instrs[def].Kind == numeric.Convert {
				r.Refresh(s, v)
			}
		}
	}
}
