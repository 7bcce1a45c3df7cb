package repair

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

// knowledge extends the caller's bounds from linear forms to all expressions.
// Every range is over the integers, as if nothing wrapped.
type knowledge struct {
	bounds func([]Term) interval.Interval
	roughs map[*Expr]interval.Interval
	safety map[*Expr]bool
	given  *Expr // is not negative; may be nil
}

func newKnowledge(bounds func([]Term) interval.Interval) *knowledge {
	return &knowledge{bounds: bounds, roughs: map[*Expr]interval.Interval{}, safety: map[*Expr]bool{}}
}

// forRightOf returns what is known where the right operand of && or || runs.
func (k *knowledge) forRightOf(e *Expr) *knowledge {
	test := e.X
	if !test.Op.isOrdering() {
		return k
	}
	low, high := test.X, test.Y
	if (test.Op == Gt || test.Op == Ge) == (e.Op == And) {
		low, high = high, low
	}
	given := Binary(Sub, high, low)
	if (test.Op == Lt || test.Op == Gt) == (e.Op == And) {
		given = Binary(Sub, given, number(1, test))
	}
	right := newKnowledge(k.bounds)
	right.rough(given) // now, so that its parts are not bounded by means of itself
	right.given = given
	return right
}

// safe reports whether no step of e can overflow.
func (k *knowledge) safe(e *Expr) bool {
	if e == nil || e.Op == Var {
		return true
	}
	safe, known := k.safety[e]
	if !known {
		right := k
		if e.Op == And || e.Op == Or {
			right = k.forRightOf(e)
		}
		safe = k.safe(e.X) && right.safe(e.Y) && k.fits(e)
		k.safety[e] = safe
	}
	return safe
}

// fits reports whether the value of e fits its type, whatever its steps do.
func (k *knowledge) fits(e *Expr) bool {
	limits := e.Type.Range()
	return e.Op >= Eq || k.rough(e).Within(limits) || k.bound(e).Within(limits)
}

// holds reports whether a comparison is always true.
func (k *knowledge) holds(c *Expr) bool {
	d := k.bound(Binary(Sub, c.X, c.Y))
	lo, hi := d.Lo.Sign(), d.Hi.Sign()
	switch c.Op {
	case Eq:
		return lo >= 0 && hi <= 0
	case Ne:
		return lo > 0 || hi < 0
	case Lt:
		return hi < 0
	case Le:
		return hi <= 0
	case Gt:
		return lo > 0
	case Ge:
		return lo >= 0
	}
	return false
}

func (k *knowledge) holdsAll(conditions []*Expr) bool {
	return !slices.ContainsFunc(conditions, func(c *Expr) bool { return !k.holds(c) })
}

// bound returns the range of e, using the relations between its variables.
func (k *knowledge) bound(e *Expr) interval.Interval {
	if e.Op == Var || e.Op == Const {
		return k.rough(e)
	}
	var f form
	f.add(one, e)
	r := k.rough(e).Meet(k.boundForm(f, maxSubstitutions))
	if k.given != nil {
		f.add(minusOne, k.given)
		r = r.Meet(interval.Interval{Lo: k.boundForm(f, 0).Lo, Hi: r.Hi})
	}
	return r
}

// rough returns the range of e by interval arithmetic on its linear steps.
func (k *knowledge) rough(e *Expr) interval.Interval {
	r, known := k.roughs[e]
	if !known {
		r = k.evaluate(e)
		k.roughs[e] = r
	}
	return r
}

var nonLinear = [...]func(x, y interval.Interval) interval.Interval{
	Mul: interval.Interval.Mul, Rem: interval.Interval.Rem,
	Shl: interval.Interval.Lsh, Shr: interval.Interval.Rsh,
	Min: interval.Interval.Min, Max: interval.Interval.Max,
}

func (k *knowledge) evaluate(e *Expr) interval.Interval {
	switch e.Op {
	case Var:
		return k.bounds([]Term{{one, e}}).Meet(e.Type.Range())
	case Const:
		return interval.Point(e.Value)
	case Conv:
		return k.rough(e.X)
	case Neg:
		return k.rough(e.X).Neg()
	case Add:
		return k.rough(e.X).Add(k.rough(e.Y))
	case Sub:
		return k.rough(e.X).Sub(k.rough(e.Y))
	case Quo:
		return k.bound(e.X).Quo(k.bound(e.Y)).Meet(k.boundFraction(e))
	case Mul, Rem, Shl, Shr, Min, Max:
		return nonLinear[e.Op](k.bound(e.X), k.bound(e.Y))
	}
	return interval.New(-1, 1)
}

// boundFraction bounds a*b/c, which lies between 0 and a if 0 <= b <= c.
func (k *knowledge) boundFraction(e *Expr) interval.Interval {
	r := interval.All()
	if product := e.X; product.Op == Mul {
		for _, pair := range [][2]*Expr{{product.X, product.Y}, {product.Y, product.X}} {
			if a, b := pair[0], pair[1]; k.holds(atLeast(b, 0)) && k.holds(Binary(Le, b, e.Y)) {
				r = r.Meet(k.bound(a).Join(interval.New(0, 0)))
			}
		}
	}
	return r
}

// maxSubstitutions limits how many quotients and extrema of one form are
// related to their operands, since each doubles the work.
const maxSubstitutions = 2

func (k *knowledge) boundForm(f form, substitutions int) interval.Interval {
	if f.constant.IsInf() || slices.ContainsFunc(f.terms, func(t Term) bool { return t.Coefficient.IsInf() }) {
		return interval.All()
	}
	var (
		variables  []Term
		linear     interval.Interval
		rest       = interval.Point(f.constant)
		relational = interval.All()
	)
	for i, t := range f.terms {
		r := k.rough(t.Var).Mul(interval.Point(t.Coefficient))
		switch {
		case t.Coefficient.Sign() == 0:
		case t.Var.Op == Var:
			variables, linear = append(variables, t), linear.Add(r)
		default:
			rest = rest.Add(r)
			if substitutions > 0 && len(f.terms) > 1 {
				substitutions--
				relational = relational.Meet(k.substitute(f, i, substitutions))
			}
		}
	}
	if len(variables) > 1 {
		linear = linear.Meet(k.bounds(variables))
	}
	return linear.Add(rest).Meet(relational)
}

// substitute bounds f by putting in place of its term i what that lies between.
func (k *knowledge) substitute(f form, i, substitutions int) interval.Interval {
	e := f.terms[i].Var
	with := func(x *Expr) interval.Interval { return k.boundForm(f.replace(i, x), substitutions) }
	switch {
	case e.Op == Min || e.Op == Max:
		if (e.Op == Min) == (f.terms[i].Coefficient.Sign() > 0) {
			return with(e.X).Min(with(e.Y))
		}
		return with(e.X).Max(with(e.Y))
	case e.Op == Shr, e.Op == Quo && k.rough(e.Y).Lo.Sign() >= 0:
		return with(nil).Join(with(e.X))
	}
	return interval.All()
}
