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

var (
	zero     = interval.Of(0)
	one      = interval.Of(1)
	minusOne = interval.Of(-1)
)

// product bounds x * y.
func (r *Run) product(s *domain.State, x, y numeric.Var) interval.Interval {
	value := s.Range(x).Mul(s.Range(y))
	if r.universe.Form(x) == r.universe.Form(y) {
		value.Lo = value.Lo.Max(zero)
	}
	return value.Meet(r.undoQuotient(s, x, numeric.Quo, y)).Meet(r.undoQuotient(s, y, numeric.Quo, x))
}

// undoQuotient bounds a * b through some q = k / b that a is related to, or
// a << b through some q = k >> b. This is what the guard a <= Max/b is for:
//
//	a*b = q*b + (a-q)*b, where q*b lies between 0 and k.
func (r *Run) undoQuotient(s *domain.State, a numeric.Var, kind numeric.Kind, b numeric.Var) interval.Interval {
	value, factor := interval.All(), s.Range(b)
	if kind == numeric.Shr {
		factor = powers(factor)
	}
	r.quotients(s, a, kind, b, func(q numeric.Var, k interval.Interval) {
		undone := k.Join(interval.Point(zero))
		if count := interval.Point(s.Range(b).Hi); kind == numeric.Shr { // it rounds down, not towards zero
			undone.Lo = undone.Rsh(count).Lsh(count).Lo
		}
		excess := s.Bound(r.universe.Form(a).Minus(linear.Of(q)))
		value = value.Meet(undone.Add(excess.Mul(factor)))
	})
	return value
}

// quotients calls f for each variable related to a that is the exact result of
// dividing or shifting something in range k by b.
func (r *Run) quotients(s *domain.State, a numeric.Var, kind numeric.Kind, b numeric.Var, f func(q numeric.Var, k interval.Interval)) {
	base := r.universe.Base(a)
	if base == 0 || !s.Reachable() {
		return
	}
	try := func(q numeric.Var) {
		def := r.Vars[q].Def
		if def == order.None || r.Instrs[def].Kind != kind || !r.results[def].Fits {
			return
		}
		if instr := &r.Instrs[def]; r.equal(s, instr.Y, b) {
			f(q, s.Range(instr.X))
		}
	}
	try(base)
	for _, sign := range [...]int64{1, -1} {
		for q := range s.Neighbours(octagon.Signed(base, sign)) {
			try(q.Var())
		}
	}
}

// quotient bounds x / y.
func (r *Run) quotient(s *domain.State, instr *numeric.Instr) interval.Interval {
	x, y := s.Range(instr.X), s.Range(instr.Y)
	value := x.Quo(y)
	if y.Contains(minusOne) && s.Excludes(instr.Y, minusOne) {
		below, above := interval.Interval{Lo: y.Lo, Hi: interval.Of(-2)}, interval.Interval{Lo: one, Hi: y.Hi}
		value = x.Quo(below).Join(x.Quo(above))
	}
	if x.Lo.Sign() < 0 || y.Lo.Sign() <= 0 || y.IsPoint() {
		return value
	}
	// A part of the divisor, scaled: a*c/y ≤ c when a ≤ y.
	scaled := func(a numeric.Var, c interval.Interval) {
		excess := s.Max(r.universe.Form(a).Minus(r.universe.Form(instr.Y)), minusOne)
		if c.Lo.Sign() >= 0 && excess.Sign() <= 0 {
			value.Hi = value.Hi.Min(c.Hi.Add(excess.Max(minusOne)).Max(zero))
		}
	}
	scaled(instr.X, interval.Point(one))
	if def := r.Vars[r.universe.Base(instr.X)].Def; def != order.None && r.Instrs[def].Kind == numeric.Mul && r.results[def].Fits {
		if m := &r.Instrs[def]; r.universe.Form(m.Result) == r.universe.Form(instr.X) {
			scaled(m.X, s.Range(m.Y))
			scaled(m.Y, s.Range(m.X))
		}
	}
	return value
}

// defineNonlinear defines the result of instr, which cannot wrap, and records
// the linear facts that hold of it.
func (r *Run) defineNonlinear(s *domain.State, instr *numeric.Instr, value interval.Interval) {
	z := instr.Result
	r.universe.Define(z, domain.Definition{Range: value, Rows: r.divisionRows(s, instr)})
	if r.LastUse[z] <= r.universe.Now || r.Precision != Relational || value.IsPoint() {
		return
	}
	x, y := s.Range(instr.X), s.Range(instr.Y)
	xNatural, yNatural := x.Lo.Sign() >= 0, y.Lo.Sign() >= 0
	switch instr.Kind {
	case numeric.Quo, numeric.Shr:
		if instr.Kind == numeric.Shr {
			y = powers(y)
		}
		if xNatural && y.Lo.Sign() > 0 { // x - x/y grows with x
			r.atMost(s, z, instr.X, x.Lo.Quo(y.Lo).Sub(x.Lo))
		}
	case numeric.Rem:
		if xNatural {
			r.atMost(s, z, instr.X, zero)
		} else if x.Hi.Sign() <= 0 {
			r.atMost(s, instr.X, z, zero)
		}
		if y.Lo.Sign() > 0 { // only the check may say that y is not zero
			r.atMost(s, z, instr.Y, minusOne)
		}
	case numeric.And:
		r.masked(s, z, instr.X, y)
		r.masked(s, z, instr.Y, x)
	case numeric.AndNot:
		r.masked(s, z, instr.X, y.Not())
	case numeric.Or:
		if xNatural && yNatural {
			r.atMost(s, instr.X, z, zero)
			r.atMost(s, instr.Y, z, zero)
		}
	case numeric.Shl:
		if xNatural {
			r.atMost(s, instr.X, z, zero)
		}
	case numeric.Mul:
		r.relateProduct(s, instr)
	case numeric.Min:
		r.extremum(s, instr, 1)
	case numeric.Max:
		r.extremum(s, instr, -1)
	}
}

// divisionRows returns the forms that tie q to x, for q = x/c or q = x>>c:
// c*q is x less a remainder.
func (r *Run) divisionRows(s *domain.State, instr *numeric.Instr) []linear.Form {
	if instr.Kind != numeric.Quo && instr.Kind != numeric.Shr || r.universe.Base(instr.X) == 0 || r.Precision != Relational {
		return nil
	}
	x, c := s.Range(instr.X), s.Range(instr.Y)
	if instr.Kind == numeric.Shr {
		c = powers(c)
	}
	remainder := interval.Interval{Hi: c.Lo.Sub(one)}
	if instr.Kind == numeric.Quo {
		remainder = x.Rem(c)
	}
	f := r.universe.Form(instr.X).Minus(linear.Of(instr.Result).Times(c.Lo))
	if !c.IsPoint() || c.Lo.Sign() <= 0 || !f.Valid() {
		return nil
	}
	return []linear.Form{f.Shift(remainder.Hi.Neg()), f.Neg().Shift(remainder.Lo)}
}

// atMost records that a ≤ b + c.
func (r *Run) atMost(s *domain.State, a, b numeric.Var, c interval.Int) {
	if f := r.universe.Form(a).Minus(r.universe.Form(b)); f.Len() == 2 {
		s.Relate(octagon.Signed(f.Term(0)), octagon.Signed(f.Term(1)), c.Sub(f.Const))
	}
}

// masked relates z = x & mask to x.
func (r *Run) masked(s *domain.State, z, x numeric.Var, mask interval.Interval) {
	clearsOnlyLowBits := mask.Hi.Sign() < 0
	if clearsOnlyLowBits || s.Range(x).Lo.Sign() >= 0 {
		r.atMost(s, z, x, zero)
	}
	if clearsOnlyLowBits {
		r.atMost(s, x, z, mask.Not().Hi)
	}
}

// relateProduct relates the result of instr, a product that cannot wrap, to its
// factors and to what they are quotients of.
func (r *Run) relateProduct(s *domain.State, instr *numeric.Instr) {
	r.multiplied(s, instr.Result, instr.X, instr.Y)
	r.multiplied(s, instr.Result, instr.Y, instr.X)
}

// multiplied relates z = a * b to a, and to k if a ≤ k/b, unless b may be negative.
func (r *Run) multiplied(s *domain.State, z, a, b numeric.Var) {
	if s.Range(b).Lo.Sign() < 0 {
		return
	}
	if s.Range(a).Lo.Sign() >= 0 && s.Range(b).Lo.Sign() > 0 {
		r.atMost(s, a, z, zero)
	}
	var dividends []numeric.Var
	r.quotients(s, a, numeric.Quo, b, func(q numeric.Var, k interval.Interval) {
		if k.Lo.Sign() >= 0 && s.Max(r.universe.Form(a).Minus(linear.Of(q)), zero).Sign() <= 0 {
			dividends = append(dividends, r.Instrs[r.Vars[q].Def].X)
		}
	})
	for _, k := range dividends {
		r.atMost(s, z, k, zero)
	}
}

// extremum relates z = min(x, y) to its operands and to whatever is below both.
// With sign -1 it does the same for max, in a mirror.
func (r *Run) extremum(s *domain.State, instr *numeric.Instr, sign int64) {
	k := interval.Of(sign)
	z := octagon.Signed(instr.Result, sign)
	x, y := r.universe.Form(instr.X).Times(k), r.universe.Form(instr.Y).Times(k)
	var lower []octagon.Literal
	for _, f := range [...]*linear.Form{&x, &y} {
		if f.Len() == 1 {
			a := octagon.Signed(f.Term(0))
			lower = append(lower, a)
			for w := range s.Neighbours(a.Neg()) {
				if len(lower) < maxRelatives && !slices.Contains(lower, w) {
					lower = append(lower, w)
				}
			}
		}
	}
	for _, w := range lower {
		gap := s.Max(w.Form().Minus(x), zero).Max(s.Max(w.Form().Minus(y), zero))
		s.Relate(w, z.Neg(), gap)
	}
	for _, f := range [...]*linear.Form{&x, &y} {
		if f.Len() == 1 {
			s.Assume(z.Form().Minus(*f))
		}
	}
}
