package repair

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// An identity is a law of the integers with up to three unknowns.
// The tests try each one on all 8-bit values.
type identity func(a, b, c *Expr) lemma

// A lemma is an instance of an identity: from equals to if every comparison
// in when holds. The outermost operator of from is not + - or *.
type lemma struct {
	from, to *Expr
	when     []*Expr
}

// verify reports whether repaired equals original over the integers, cannot
// overflow, and divides by zero exactly when original does.
//
// It trusts the identities and the bounds, and nothing that a rule says:
// a lemma that does not match the original proves nothing about it.
func verify(k *knowledge, original, repaired *Expr, lemmas []lemma) bool {
	if original.Op < Eq && repaired.Type != original.Type || repaired.contains(isIllTyped) || !k.safe(repaired) {
		return false
	}
	n := normalizer{variables: map[*Expr]string{}, atoms: map[string]polynomial{}}
	// The lemmas are about the original. The right side of one may hold its left, rearranged.
	goal := n.normalize(repaired)
	for _, l := range lemmas {
		if !k.holdsAll(l.when) {
			return false
		}
		n.atoms[n.key(l.from)] = n.normalize(l.to)
	}
	return n.normalize(original).String() == goal.String() &&
		slices.Equal(n.hazards(k, original), n.hazards(k, repaired)) && !n.tooLarge
}

func isIllTyped(e *Expr) bool {
	if e.X == nil || e.Op == Conv || e.Op == And || e.Op == Or {
		return false
	}
	return e.X.Type != e.Type || e.Y != nil && !e.Op.isShift() && e.Y.Type != e.Type
}

// hazards lists the divisors and shift counts of e that may cause a panic,
// and whether each may be skipped.
func (n *normalizer) hazards(k *knowledge, e *Expr) []string {
	var list []string
	var visit func(e, nonzero *Expr)
	visit = func(e, nonzero *Expr) {
		if e == nil {
			return
		}
		switch {
		case e.Op == And && e.X.Op == Ne && e.X.Y.isLiteral(0), e.Op == Or && e.X.Op == Eq && e.X.Y.isLiteral(0):
			visit(e.X, nonzero)
			visit(e.Y, e.X.X)
			return
		case e.Op == And, e.Op == Or:
			visit(e.X, nonzero)
			visit(e.Y, e.X)
			return
		case (e.Op == Quo || e.Op == Rem) && e.Y != nonzero && !k.holds(Binary(Ne, e.Y, number(0, e))):
			list = append(list, fmt.Sprint(nonzero != nil, "/", n.normalize(e.Y)))
		case e.Op.isShift() && !k.holds(Binary(Ge, e.Y, number(0, e))):
			list = append(list, fmt.Sprint(nonzero != nil, "<<", n.normalize(e.Y)))
		}
		visit(e.X, nonzero)
		visit(e.Y, nonzero)
	}
	visit(e, nil)
	slices.Sort(list)
	return slices.Compact(list)
}

// A polynomial maps monomials to their coefficients, none of them zero.
// A monomial is the names of its factors, sorted and separated by spaces.
type polynomial map[string]*big.Int

const maxMonomials = 4096

func (p polynomial) String() string {
	var b strings.Builder
	for _, m := range slices.Sorted(maps.Keys(p)) {
		fmt.Fprintf(&b, "%+d[%s]", p[m], m)
	}
	return b.String()
}

// add adds k times the monomial m to p.
func (p polynomial) add(k *big.Int, m string) {
	if p[m] != nil {
		k = new(big.Int).Add(k, p[m])
	}
	if p[m] = k; k.Sign() == 0 {
		delete(p, m)
	}
}

// A normalizer turns expressions into polynomials over atoms: variables, and
// applications of other operators to polynomials.
type normalizer struct {
	variables map[*Expr]string
	atoms     map[string]polynomial // by key; a lemma replaces its atom
	names     int
	tooLarge  bool
}

func (n *normalizer) normalize(e *Expr) polynomial {
	p := polynomial{}
	n.accumulate(p, 1, e)
	return p
}

// accumulate adds e to p, or subtracts it if sign is -1.
func (n *normalizer) accumulate(p polynomial, sign int64, e *Expr) {
	var q polynomial
	switch e.Op {
	case Conv:
		n.accumulate(p, sign, e.X)
	case Neg:
		n.accumulate(p, -sign, e.X)
	case Add:
		n.accumulate(p, sign, e.X)
		n.accumulate(p, sign, e.Y)
	case Sub:
		n.accumulate(p, sign, e.X)
		n.accumulate(p, -sign, e.Y)
	case Const:
		n.tooLarge = n.tooLarge || e.Value.IsInf()
		q = polynomial{"": e.Value.Big()}
	case Mul:
		q = n.multiply(n.normalize(e.X), n.normalize(e.Y))
	case Shl:
		q = n.multiply(n.normalize(e.X), n.atom("2^"+n.normalize(e.Y).String()))
	default:
		q = n.atom(n.key(e))
	}
	for m, k := range q {
		p.add(new(big.Int).Mul(k, big.NewInt(sign)), m)
	}
}

func (n *normalizer) multiply(p, q polynomial) polynomial {
	product := polynomial{}
	if len(p)*len(q) > maxMonomials {
		n.tooLarge = true
		return product
	}
	for m1, k1 := range p {
		for m2, k2 := range q {
			factors := strings.Fields(m1 + " " + m2)
			slices.Sort(factors)
			product.add(new(big.Int).Mul(k1, k2), strings.Join(factors, " "))
		}
	}
	return product
}

func (n *normalizer) atom(key string) polynomial {
	if n.atoms[key] == nil {
		n.atoms[key] = polynomial{n.newName(): big.NewInt(1)}
	}
	return n.atoms[key]
}

func (n *normalizer) newName() string {
	n.names++
	return fmt.Sprint("a", n.names)
}

// key identifies the atom e. Equal keys mean equal values.
func (n *normalizer) key(e *Expr) string {
	if e.Op == Var {
		if n.variables[e] == "" {
			n.variables[e] = n.newName()
		}
		return n.variables[e]
	}
	if e.Op.isComparison() {
		return n.comparisonKey(e)
	}
	x, y := n.normalize(e.X).String(), n.normalize(e.Y).String()
	if (e.Op == Min || e.Op == Max) && y < x {
		x, y = y, x
	}
	return fmt.Sprint(e.Op, "(", x, ",", y, ")")
}

// comparisonKey compares the difference of the sides with zero,
// writing every ordering as "at most".
func (n *normalizer) comparisonKey(e *Expr) string {
	d := n.normalize(Binary(Sub, e.X, e.Y))
	if e.Op == Compare {
		return "sign" + d.String()
	}
	opposite := polynomial{}
	for m, k := range d {
		opposite[m] = new(big.Int).Neg(k)
	}
	switch e.Op {
	case Eq, Ne:
		return symbols[e.Op] + min(d.String(), opposite.String())
	case Gt, Ge:
		d = opposite
	}
	if e.Op == Lt || e.Op == Gt {
		d.add(big.NewInt(1), "")
	}
	return "<=" + d.String()
}
