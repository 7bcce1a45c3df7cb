package interp

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// Limits on the relations that are sought for the phis of one block.
const (
	maxRelatedPhis  = 16
	maxRelatedEdges = 16
	maxPairedPhis   = 5 // of a loop, related to each other without a hint
	maxTemplates    = 64
)

// An invariant is what holds of the phis of a block.
//
// Each bound is found by putting every edge's arguments in place of the phis.
// No phi is assigned on the way, so they take their values in parallel.
type invariant struct {
	ranges    []interval.Interval // by phi
	relations []octagon.Relation
}

func (r *Run) edge(e numeric.Edge) domain.State { return r.exits[e.From][e.Exit] }

func (r *Run) phis(b int) []numeric.Instr { return r.Instrs[r.Blocks[b].Start:r.Blocks[b].Body] }

// enter returns the state at the start of b, which heads no loop.
func (r *Run) enter(b int) domain.State {
	if b == 0 {
		return r.universe.Entry()
	}
	s := r.joinForward(b)
	if len(r.phis(b)) == 0 || !s.Reachable() {
		return s
	}
	inv := invariant{ranges: r.phiRanges(b, anyEdge)}
	inv.relations = r.measure(b, r.templates(b, nil), 0)
	r.impose(&s, b, &inv)
	return s
}

// joinForward joins the states on the edges that come to b from earlier blocks.
func (r *Run) joinForward(b int) domain.State {
	var s domain.State
	r.universe.Now = r.Blocks[b].Start
	inScope := func(v numeric.Var) bool { return r.isOuter(v, b) }
	for _, e := range r.Blocks[b].Edges {
		if e.From < b {
			s.Join(&r.exits[e.From][e.Exit], inScope)
		}
	}
	return s
}

// isOuter reports whether v has one value on all the edges into b.
func (r *Run) isOuter(v numeric.Var, b int) bool {
	return r.Vars[v].Block != b && r.Dominates(r.Vars[v].Block, b)
}

func anyEdge(numeric.Edge) bool { return true }

// phiRanges returns the ranges that the phis of b get from some of its edges.
func (r *Run) phiRanges(b int, by func(numeric.Edge) bool) []interval.Interval {
	ranges := make([]interval.Interval, len(r.phis(b)))
	r.universe.Steps += len(ranges)
	for i := range r.phis(b) {
		phi := &r.phis(b)[i]
		if ranges[i] = interval.Empty(); phi.Kind != numeric.Phi {
			continue
		}
		for j, arg := range phi.Args {
			if e := r.Blocks[b].Edges[j]; by(e) {
				s := r.edge(e)
				r.Refresh(&s, arg)
				ranges[i] = ranges[i].Join(s.Range(arg))
			}
		}
		// While the cells are still being sought, a store may exceed its cell.
		if narrowed := ranges[i].Meet(r.limits(phi.Result)); !narrowed.IsEmpty() {
			ranges[i] = narrowed
		}
	}
	return ranges
}

// impose defines the phis of b and narrows s by inv.
func (r *Run) impose(s *domain.State, b int, inv *invariant) {
	for i := range r.phis(b) {
		if phi := &r.phis(b)[i]; phi.Kind == numeric.Phi {
			r.universe.Define(phi.Result, domain.Definition{Range: inv.ranges[i]})
		}
	}
	r.universe.Now, r.universe.Cause = r.Blocks[b].Body, token.NoPos
	r.relateAll(s, inv.relations)
}

func (r *Run) relateAll(s *domain.State, relations []octagon.Relation) {
	for _, relation := range relations {
		if r.universe.Base(relation.B.Var()) == relation.B.Var() {
			s.Relate(relation.A, relation.B, relation.C)
		}
	}
}

// templates adds to known the pairs that are worth bounding at b: each phi with
// its arguments, with what they are related to, and with other phis. A is
// always a phi, and C is not yet set.
func (r *Run) templates(b int, known []octagon.Relation) []octagon.Relation {
	block := &r.Blocks[b]
	if r.Precision != Relational || len(block.Edges) > maxRelatedEdges {
		return known
	}
	var phis []*numeric.Instr
	for i := range r.phis(b) {
		if phi := &r.phis(b)[i]; phi.Kind == numeric.Phi && r.isRelatable(phi.Result) && len(phis) < maxRelatedPhis {
			phis = append(phis, phi)
		}
	}
	add := func(a, b octagon.Literal) {
		if a.Var() != b.Var() && len(known) < maxTemplates && indexOf(known, a, b) < 0 {
			known = append(known, octagon.Relation{A: a, B: b})
		}
	}
	for j, e := range block.Edges {
		s := r.edge(e)
		if !s.Reachable() {
			continue
		}
		// pair adds a + w, with w as it is or as the phis that it feeds.
		pair := func(a, w octagon.Literal) {
			if r.isOuter(w.Var(), b) && r.LastUse[w.Var()] >= block.Body {
				add(a, w)
			}
			for _, other := range phis {
				if r.universe.Base(other.Args[j]) == w.Var() {
					add(a, octagon.Signed(other.Result, int64(w)))
				}
			}
		}
		for _, phi := range phis {
			base := r.universe.Base(phi.Args[j])
			for _, sign := range [...]int64{1, -1} {
				if base == 0 {
					break
				}
				a, arg := octagon.Signed(phi.Result, sign), octagon.Signed(base, sign)
				pair(a, arg.Neg())
				for w := range s.Neighbours(arg) {
					pair(a, w)
				}
			}
		}
	}
	if block.LoopEnd != order.None {
		r.pairInductions(phis, add)
	}
	return known
}

// isRelatable reports whether the distance of v from other variables means anything.
func (r *Run) isRelatable(v numeric.Var) bool {
	return r.Vars[v].Sort == numeric.Integer || r.Vars[v].Sort == numeric.Length
}

// pairInductions relates each phi that is stepped to the others that may keep
// pace with it, so that a bound on them is a bound on it.
func (r *Run) pairInductions(phis []*numeric.Instr, add func(a, b octagon.Literal)) {
	phis = slices.DeleteFunc(slices.Clone(phis), func(phi *numeric.Instr) bool {
		induction := r.Inductions[phi.Result]
		return !induction.Up && !induction.Down && !induction.Guarded
	})
	phis = phis[:min(len(phis), maxPairedPhis)]
	for _, p := range phis {
		for _, q := range phis {
			stepped, pace := r.Inductions[p.Result], r.Inductions[q.Result]
			for _, a := range rising(p.Result, stepped.Up, stepped.Down) {
				for _, b := range rising(q.Result, pace.Up || !pace.Down, pace.Down || !pace.Up) {
					if !pace.Up || !pace.Down {
						add(a, b.Neg())
					}
				}
			}
		}
	}
}

// rising returns the literals of v that grow as it goes up, down or both.
func rising(v numeric.Var, up, down bool) []octagon.Literal {
	both := []octagon.Literal{octagon.Signed(v, 1), octagon.Signed(v, -1)}
	if !down {
		both = both[:1]
	}
	if !up {
		both = both[1:]
	}
	return both
}

func indexOf(relations []octagon.Relation, a, b octagon.Literal) int {
	return slices.IndexFunc(relations, func(r octagon.Relation) bool { return r.A == a && r.B == b || r.A == b && r.B == a })
}

// measure sets the bound of each relation to what holds on all edges into b.
// The first few have a bound already, which it need not improve on.
func (r *Run) measure(b int, relations []octagon.Relation, bounded int) []octagon.Relation {
	for i := range relations {
		relation := &relations[i]
		if i >= bounded {
			relation.C = interval.Inf(-1)
		}
		for j, e := range r.Blocks[b].Edges {
			if s := &r.exits[e.From][e.Exit]; s.Reachable() {
				f := r.onEdge(relation.A, b, j).Plus(r.onEdge(relation.B, b, j))
				relation.C = relation.C.Max(s.Max(f, relation.C))
			}
		}
	}
	return relations
}

// onEdge returns the value that a has after the j'th edge into b.
func (r *Run) onEdge(a octagon.Literal, b, j int) linear.Form {
	v := a.Var()
	if def := r.Vars[v].Def; r.Blocks[b].Start <= def && def < r.Blocks[b].Body {
		v = r.Instrs[def].Args[j]
	}
	if a < 0 {
		return r.universe.Form(v).Neg()
	}
	return r.universe.Form(v)
}
