package repair

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

// A summand is a multiple of an expression.
type summand struct {
	coefficient interval.Int
	base        *Expr
	written     *Expr // base times the coefficient's magnitude, as the original has it; or nil
	right       bool  // it comes from the right side of a comparison
}

// summands takes k times e apart at its + and - signs. It also opens those
// products and conversions that may hold an overflow.
func (s *solver) summands(k interval.Int, e *Expr) []summand {
	switch e.Op {
	case Neg:
		return s.summands(k.Neg(), e.X)
	case Add:
		return append(s.summands(k, e.X), s.summands(k, e.Y)...)
	case Sub:
		return append(s.summands(k, e.X), s.summands(k.Neg(), e.Y)...)
	case Conv:
		if !s.safe(e.X) {
			return s.summands(k, s.computeIn(e.Type, e.X))
		}
	case Mul:
		for _, pair := range [][2]*Expr{{e.X, e.Y}, {e.Y, e.X}} {
			c, ok := pair[0].literal()
			if !ok || c.Sign() == 0 {
				continue
			}
			if !s.safe(pair[1]) {
				return s.summands(k.Mul(c), pair[1])
			}
			t := summand{coefficient: k.Mul(c), base: pair[1]}
			if k.Abs() == one && c.Sign() > 0 {
				t.written = e
			}
			return []summand{t}
		}
	}
	return []summand{{coefficient: k, base: e}}
}

// groups is like summands, but keeps whole the sums that are safe.
func (s *solver) groups(k interval.Int, e *Expr) []summand {
	switch {
	case !e.Op.isAdditive() || e.Op == Neg:
		return s.summands(k, e)
	case s.safe(e):
		return []summand{{coefficient: k, base: e}}
	case e.Op == Add:
		return append(s.groups(k, e.X), s.groups(k, e.Y)...)
	}
	return append(s.groups(k, e.X), s.groups(k.Neg(), e.Y)...)
}

// difference returns the left side of a comparison minus the right, as split takes them apart.
// Literals are not joined across the sides: 255-1 tells more than 254.
func difference(e *Expr, split func(interval.Int, *Expr) []summand) []summand {
	right := foldLiterals(split(minusOne, e.Y))
	for i := range right {
		right[i].right = true
	}
	return cancel(append(foldLiterals(split(one, e.X)), right...))
}

// foldLiterals joins the literals of list in the place of the last.
func foldLiterals(list []summand) []summand {
	var (
		folded []summand
		total  interval.Int
		last   summand
		place  int
	)
	for _, t := range list {
		if v, ok := t.base.literal(); !ok {
			folded = append(folded, t)
		} else if v.Sign() != 0 {
			total, last, place = total.Add(v.Mul(t.coefficient)), t, len(folded)
		}
	}
	if total.Sign() == 0 {
		return folded
	}
	base := last.base
	if v, _ := base.literal(); v != total.Abs() {
		base = Literal(total.Abs(), base.Type)
	}
	return slices.Insert(folded, place, summand{coefficient: interval.Of(int64(total.Sign())), base: base, right: last.right})
}

// A grain says which coefficients a search may split.
//
// The paper writes a*x as a copies of x. Here a summand has at most maxParts
// equal parts, and a search only counts them.
type grain int

const (
	whole grain = iota // none
	small              // those up to maxSmall, into copies
	large              // all

	maxSmall = 4
	maxParts = 8
)

// parts returns into how many parts g splits a coefficient.
func (g grain) parts(coefficient interval.Int) int8 {
	c := coefficient.Abs()
	if g == whole || g == small && interval.Of(maxSmall).Less(c) {
		return 1
	}
	for n := int64(maxParts); ; n-- {
		if d := interval.Of(n); n == 1 || c.Quo(d).Mul(d) == c {
			return int8(n)
		}
	}
}

// refines reports whether g splits anything that the grain before it does not.
func (g grain) refines(list []summand) bool {
	return g == whole || slices.ContainsFunc(list, func(t summand) bool {
		return g.parts(t.coefficient) != (g - 1).parts(t.coefficient)
	})
}

// A share counts parts of each summand of a sum. A negative count subtracts them.
type share []int8

func (v share) key() string {
	key := make([]byte, len(v))
	for i, n := range v {
		key[i] = byte(n)
	}
	return string(key)
}

func (v share) isEmpty() bool { return !slices.ContainsFunc(v, func(n int8) bool { return n != 0 }) }

// plus returns v with n more parts of summand i.
func (v share) plus(i int, n int8) share {
	w := slices.Clone(v)
	w[i] += n
	return w
}

// minus returns v without the parts of w.
func (v share) minus(w share) share {
	d := slices.Clone(v)
	for i, n := range w {
		d[i] -= n
	}
	return d
}

func sign(n int8) int8 { return min(max(n, -1), 1) }

// A sum is the space that Algorithms 1, 2 and 3 search.
type sum struct {
	*solver
	typ      interval.Type
	summands []summand
	all      share          // how many parts each summand has
	unit     []interval.Int // the coefficient of one part
	orders   map[string]*Expr
}

// newSum returns nil if no order can help, or if g offers nothing new.
func (s *solver) newSum(list []summand, t interval.Type, g grain) *sum {
	if slices.ContainsFunc(list, func(t summand) bool { return !s.safe(t.base) || t.coefficient.IsInf() }) {
		return nil
	}
	if !g.refines(list) {
		return nil
	}
	m := &sum{solver: s, typ: t, summands: list, orders: map[string]*Expr{}}
	for _, t := range list {
		n := g.parts(t.coefficient)
		m.all = append(m.all, n)
		m.unit = append(m.unit, t.coefficient.Quo(interval.Of(int64(n))))
	}
	return m
}

func (m *sum) none() share { return make(share, len(m.all)) }

// coefficient returns that of n parts of summand i.
func (m *sum) coefficient(i int, n int8) interval.Int { return m.unit[i].Mul(interval.Of(int64(n))) }

// span returns the interval of n parts of summand i.
func (m *sum) span(i int, n int8) interval.Interval {
	return m.rough(m.summands[i].base).Mul(interval.Point(m.coefficient(i, n)))
}

// roughTotal returns the range of v by interval arithmetic.
func (m *sum) roughTotal(v share) interval.Interval {
	var total interval.Interval
	for i, n := range v {
		if n != 0 {
			total = total.Add(m.span(i, n))
		}
	}
	return total
}

// total returns the range of v, using the relations between variables.
func (m *sum) total(v share) interval.Interval {
	var f form
	for i, n := range v {
		if n != 0 {
			f.add(m.coefficient(i, n), m.summands[i].base)
		}
	}
	return m.boundForm(f, maxSubstitutions)
}

// totalFits reports whether the type holds v. It fails when the budget is spent.
func (m *sum) totalFits(v share) bool {
	limits := m.typ.Range()
	if !m.spend(len(v)) {
		return false
	}
	// A relational bound may well take quadratic time.
	return m.roughTotal(v).Within(limits) || m.spend(len(v)*len(v)/8) && m.total(v).Within(limits)
}

// extend returns partial, which is nil at first, followed by n parts of
// summand i. It returns nil if those parts overflow by themselves.
func (m *sum) extend(partial *Expr, i int, n int8) *Expr {
	t, k := m.summands[i], m.coefficient(i, n)
	if partial == nil && k.Sign() < 0 {
		if k == minusOne {
			return neg(t.base)
		}
		return m.ifSafe(mul(Literal(k, m.typ), t.base))
	}
	piece := t.written
	if k.Abs() == one {
		piece = t.base
	} else if piece == nil || k.Abs() != t.coefficient.Abs() {
		piece = mul(Literal(k.Abs(), m.typ), t.base)
	}
	switch {
	case !m.safe(piece):
		return nil
	case partial == nil:
		return piece
	case k.Sign() < 0:
		return Binary(Sub, partial, piece)
	}
	return Binary(Add, partial, piece)
}

func (s *solver) ifSafe(e *Expr) *Expr {
	if !s.safe(e) {
		return nil
	}
	return e
}

// noteCoarseParts records that a failed search proved nothing,
// if no grain takes every coefficient apart.
func (m *sum) noteCoarseParts() {
	m.cutShort = m.cutShort || slices.ContainsFunc(m.summands, func(t summand) bool {
		return interval.Of(maxParts).Less(t.coefficient.Abs())
	})
}

// reorderSum repairs a sum by Algorithm 1, or else by Algorithm 3.
func reorderSum(g grain) func(*solver, *Expr) []candidate {
	return func(s *solver, e *Expr) []candidate {
		if !e.Op.isAdditive() && e.Op != Mul || !s.fits(e) {
			return nil
		}
		return s.rearranged(e, s.arrange(s.summands(one, e), e.Type, g))
	}
}

// arrange returns a safe way to add up list, or nil.
func (s *solver) arrange(list []summand, t interval.Type, g grain) *Expr {
	m := s.newSum(cancel(foldLiterals(list)), t, g)
	if m == nil || !m.totalFits(m.all) {
		return nil
	}
	if e := m.algorithm1(m.all); e != nil {
		return e
	}
	m.noteCoarseParts()
	return m.algorithm3(m.all)
}
