package octagon

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/interval"
)

// Beyond these sizes the oldest relations are forgotten, which is sound.
const (
	MaxPackRelations = 64
	MaxPacks         = 32
)

// A Client keeps the bounds that go with an octagon.
type Client interface {
	Bounds

	// Lower records that a ≤ c, which is below a's present bound.
	Lower(a Literal, c interval.Int)

	// Live tells which variables may be needed again. Relations of the others
	// are dropped whenever their pack is rebuilt.
	Live() *Liveness

	// Forgot is told that a live relation was dropped for want of room.
	Forgot()
}

// Liveness holds the variables whose last use is yet to come.
type Liveness struct {
	LastUse []int // by variable
	Now     int
}

// IsLive reports whether v may be needed again.
func (l *Liveness) IsLive(v linear.Var) bool { return l.LastUse[v] >= l.Now }

// Tighten records a ≤ c and all that follows, and reports whether the result
// is satisfiable. One step is enough, because o is closed.
func (o Octagon) Tighten(a Literal, c interval.Int, client Client) bool {
	if !c.Less(client.Greatest(a)) {
		return true
	}
	if !lower(a, c, client) {
		return false
	}
	for b, d := range o.Neighbours(a.Neg()) {
		if !lower(b, c.Add(d), client) {
			return false
		}
	}
	return true
}

func lower(a Literal, c interval.Int, client Client) bool {
	if c.Less(client.Greatest(a)) {
		if c.Add(client.Greatest(a.Neg())).Sign() < 0 {
			return false
		}
		client.Lower(a, c)
	}
	return true
}

// A step says that from ≤ to + c, where to is an end of a new relation.
type step struct {
	from Literal
	c    interval.Int
}

// Add returns o with r and all that follows, and whether that is satisfiable.
// It stores r even if the bounds imply it, since widening may take them away.
func (o Octagon) Add(r Relation, client Client) (Octagon, bool) {
	if !r.C.Less(o.Stored(r.A, r.B)) {
		return o, true
	}
	if r.C.Add(o.Max(r.A.Neg(), r.B.Neg(), client)).Sign() < 0 {
		return o, false
	}
	var leftSpace, rightSpace [16]step
	left, right := o.steps(r.A, leftSpace[:0]), o.steps(r.B, rightSpace[:0])
	if !o.Tighten(r.A, r.C.Add(client.Greatest(r.B.Neg())), client) ||
		!o.Tighten(r.B, r.C.Add(client.Greatest(r.A.Neg())), client) {
		return o, false
	}

	live := client.Live()
	isDead := func(s step) bool { return !live.IsLive(s.from.Var()) }
	if left, right = slices.DeleteFunc(left, isDead), slices.DeleteFunc(right, isDead); len(left) == 0 || len(right) == 0 {
		return o, true
	}

	others, relations := o.unpack(r, client)
	var halves []step
	for _, p := range left {
		for _, q := range right {
			implied := Relation{p.from, q.from, r.C.Add(p.c).Add(q.c)}
			switch {
			case p.from == q.from: // 2p ≤ c: rounding down is what makes it tight
				halves = append(halves, step{p.from, implied.C.Rsh(1)})
			case p.from != q.from.Neg() && implied != r && isWorthStoring(implied, client):
				relations = store(relations, implied)
			}
		}
	}
	o = repack(others, store(relations, r), client)
	for _, half := range halves {
		if !o.Tighten(half.from, half.c, client) {
			return o, false
		}
	}
	return o, true
}

// steps appends the literals that a bounds from above, a first.
func (o Octagon) steps(a Literal, list []step) []step {
	list = append(list, step{from: a})
	for b, c := range o.Neighbours(a.Neg()) {
		list = append(list, step{b, c})
	}
	return list
}

func isWorthStoring(r Relation, client Client) bool {
	return r.C.Less(client.Greatest(r.A).Add(client.Greatest(r.B)))
}

// unpack returns the packs that r does not touch, and the live relations of
// the rest.
func (o Octagon) unpack(r Relation, client Client) (others []*pack, relations []Relation) {
	others = make([]*pack, 0, len(o.packs)+1)
	live := client.Live()
	isLive := func(r Relation) bool { return live.IsLive(r.A.Var()) && live.IsLive(r.B.Var()) }
	for _, p := range o.packs {
		if !p.mentions(r.A) && !p.mentions(r.B) {
			if slices.ContainsFunc(p.relations, isLive) {
				others = append(others, p)
			}
			continue
		}
		relations = slices.Grow(relations, len(p.relations)+2)
		for _, old := range p.relations {
			if isLive(old) {
				relations = append(relations, old)
			}
		}
	}
	return others, relations
}

func store(relations []Relation, r Relation) []Relation {
	for i := range relations {
		if old := &relations[i]; old.joins(r.A, r.B) {
			old.C = old.C.Min(r.C)
			return relations
		}
	}
	return append(relations, r)
}

func repack(others []*pack, relations []Relation, client Client) Octagon {
	if excess := len(relations) - MaxPackRelations; excess > 0 {
		relations = relations[excess:]
		client.Forgot()
	}
	if len(others) >= MaxPacks {
		others = others[1:]
		client.Forgot()
	}
	return Octagon{append(others, newPack(relations))}
}
