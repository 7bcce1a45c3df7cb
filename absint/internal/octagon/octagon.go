// Package octagon provides the relational half of the octagon domain:
// conjunctions of ±x ± y ≤ c over the integers.
//
// Every Go integer is bounded by its type, so a closed matrix would be full.
// An Octagon therefore leaves the bounds of single variables to its client and
// stores only relations that they do not imply (the split normal form of Gange
// et al.). Relations are kept closed and integer-tight as they are added, and
// are grouped in immutable packs of connected variables that states share.
package octagon

import (
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/interval"
)

// A Literal is a variable or its negation: the variable's number, signed.
type Literal int32

// Signed returns v or -v, as k is positive or negative.
func Signed(v linear.Var, k int64) Literal {
	if k < 0 {
		return Literal(v).Neg()
	}
	return Literal(v)
}

// Neg returns the negation of a.
func (a Literal) Neg() Literal { return -a } //overfix:ignore variables are positive

// Var returns the variable of a.
func (a Literal) Var() linear.Var { return linear.Var(max(a, a.Neg())) }

// Form returns a as a linear form.
func (a Literal) Form() linear.Form {
	if a < 0 {
		return linear.Of(a.Var()).Neg()
	}
	return linear.Of(a.Var())
}

// A Relation says that A + B ≤ C. Its variables differ.
type Relation struct {
	A, B Literal
	C    interval.Int
}

// joins reports whether r bounds a + b. Scans spend their time here, and the
// first test rejects nearly every relation.
func (r *Relation) joins(a, b Literal) bool { return r.A^r.B == a^b && (r.A == a || r.A == b) }

// A pack holds relations that share no variable with any other pack.
type pack struct {
	filter    uint64 // has the bit of each variable, so most packs are skipped unread
	relations []Relation
}

func bit(a Literal) uint64 { return 1 << (a.Var() & 63) }

func newPack(relations []Relation) *pack {
	p := &pack{relations: relations}
	for _, r := range relations {
		p.filter |= bit(r.A) | bit(r.B)
	}
	return p
}

func (p *pack) mentions(a Literal) bool {
	negated := a.Neg()
	return p.filter&bit(a) != 0 && slices.ContainsFunc(p.relations, func(r Relation) bool {
		return r.A == a || r.B == a || r.A == negated || r.B == negated
	})
}

// An Octagon is an immutable set of relations. The zero value has none.
type Octagon struct{ packs []*pack }

// Same reports whether o is a copy of p.
func (o Octagon) Same(p Octagon) bool { return slices.Equal(o.packs, p.packs) }

// Stored returns the stored bound of a + b, or +inf.
func (o Octagon) Stored(a, b Literal) interval.Int {
	both := bit(a) | bit(b)
	for _, p := range o.packs {
		if p.filter&both != both {
			continue
		}
		for i := range p.relations {
			if r := &p.relations[i]; r.joins(a, b) {
				return r.C
			}
		}
	}
	return interval.Inf(1)
}

// Neighbours yields each b and c such that a + b ≤ c is stored.
func (o Octagon) Neighbours(a Literal) iter.Seq2[Literal, interval.Int] {
	return func(yield func(Literal, interval.Int) bool) {
		for _, p := range o.packs {
			if p.filter&bit(a) == 0 {
				continue
			}
			for i := range p.relations {
				if r := &p.relations[i]; (r.A == a || r.B == a) && !yield(r.A^r.B^a, r.C) {
					return
				}
			}
		}
	}
}

// Beyond yields the relations of o, skipping the packs it shares with base.
func (o Octagon) Beyond(base Octagon) iter.Seq[Relation] {
	return func(yield func(Relation) bool) {
		for _, p := range o.packs {
			if slices.Contains(base.packs, p) {
				continue
			}
			for _, r := range p.relations {
				if !yield(r) {
					return
				}
			}
		}
	}
}

// Bounds gives the greatest value of each literal.
type Bounds interface {
	Greatest(Literal) interval.Int
}

// Max returns the least upper bound of a + b.
func (o Octagon) Max(a, b Literal, bounds Bounds) interval.Int {
	return o.Stored(a, b).Min(bounds.Greatest(a).Add(bounds.Greatest(b)))
}

// Join returns relations that hold in both o and p, each under its own bounds.
// It considers the pairs that either stores, and of those only the variables
// that keep accepts.
func Join(o, p Octagon, oBounds, pBounds Bounds, keep func(linear.Var) bool) Octagon {
	var (
		joined Octagon
		loose  []Relation
	)
	for _, shared := range o.packs {
		if slices.Contains(p.packs, shared) {
			joined.packs = append(joined.packs, shared)
		}
	}
	consider := func(r Relation) {
		if !keep(r.A.Var()) || !keep(r.B.Var()) {
			return
		}
		r.C = o.Max(r.A, r.B, oBounds).Max(p.Max(r.A, r.B, pBounds))
		greatestA := oBounds.Greatest(r.A).Max(pBounds.Greatest(r.A))
		greatestB := oBounds.Greatest(r.B).Max(pBounds.Greatest(r.B))
		if r.C.Less(greatestA.Add(greatestB)) {
			loose = append(loose, r)
		}
	}
	for r := range o.Beyond(p) {
		consider(r)
	}
	for r := range p.Beyond(o) {
		if o.Stored(r.A, r.B).IsInf() {
			consider(r)
		}
	}
	joined.packs = append(joined.packs, connected(loose)...)
	return joined
}

// connected deals relations, which it reorders, into packs.
func connected(relations []Relation) []*pack {
	var packs []*pack
	for len(relations) > 0 {
		n := 1
		for done := 0; done < n; done++ {
			a, b := relations[done].A.Var(), relations[done].B.Var()
			for i := n; i < len(relations); i++ {
				if c, d := relations[i].A.Var(), relations[i].B.Var(); a == c || a == d || b == c || b == d {
					relations[n], relations[i] = relations[i], relations[n]
					n++
				}
			}
		}
		packs = append(packs, newPack(relations[:n:n]))
		relations = relations[n:]
	}
	return packs
}
