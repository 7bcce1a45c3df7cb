package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/flow"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/octagon"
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

func (r *Run) edge(e flow.Edge) domain.State { return r.exits[e.From][e.Exit] }

func (r *Run) phis(b int) []flow.Instr { return r.Instrs[r.Blocks[b].Start:r.Blocks[b].Body] }

// enter returns the state at the start of b, which heads no loop.
func (r *Run) enter(b int) domain.State {
	if b == 0 {
		return r.universe.Entry()
	}
	s := r.joinForward(b)
	if len(r.phis(b)) == 0 || !s.Reachable() {
		return s
	}
	inv := invariant{ranges: r.phiRanges(b)}
	inv.relations = r.measure(b, r.templates(b, nil))
	r.impose(&s, b, &inv)
	return s
}

// joinForward joins the states on the edges that come to b from earlier blocks.
func (r *Run) joinForward(b int) domain.State {
	var s domain.State
	r.universe.Now = int32(r.Blocks[b].Start) //overfix:ignore instructions are numbered in 32 bits
	inScope := func(v flow.Var) bool { return r.isOuter(v, b) }
	for _, e := range r.Blocks[b].Edges {
		if e.From < b {
			s.Join(&r.exits[e.From][e.Exit], inScope)
		}
	}
	return s
}

// isOuter reports whether v has one value on all the edges into b.
func (r *Run) isOuter(v flow.Var, b int) bool {
	return r.Vars[v].Block != b && r.Dominates(r.Vars[v].Block, b)
}

func (r *Run) phiRanges(b int) []interval.Interval {
	ranges := make([]interval.Interval, len(r.phis(b)))
	r.universe.Steps += len(ranges)
	for i := range r.phis(b) {
		phi := &r.phis(b)[i]
		if ranges[i] = interval.Empty(); phi.Kind != flow.Phi {
			continue
		}
		for j, arg := range phi.Args {
			s := r.edge(r.Blocks[b].Edges[j])
			r.Refresh(&s, arg)
			ranges[i] = ranges[i].Join(s.Range(arg))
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
		if phi := &r.phis(b)[i]; phi.Kind == flow.Phi {
			r.universe.Define(phi.Result, domain.Definition{Range: inv.ranges[i]})
		}
	}
	r.universe.Now, r.universe.Cause = int32(r.Blocks[b].Body), 0 //overfix:ignore instructions are numbered in 32 bits
	for _, relation := range inv.relations {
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
	var phis []*flow.Instr
	for i := range r.phis(b) {
		if phi := &r.phis(b)[i]; phi.Kind == flow.Phi && r.Vars[phi.Result].Sort != flow.Flag && len(phis) < maxRelatedPhis {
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
			if r.isOuter(w.Var(), b) && int(r.LastUse[w.Var()]) >= block.Body {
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
				pair(a, -arg)
				for w := range s.Neighbours(arg) {
					pair(a, w)
				}
			}
		}
	}
	if block.LoopEnd >= 0 && len(phis) <= maxPairedPhis {
		for i, p := range phis {
			for _, q := range phis[:i] {
				a, b := octagon.Signed(p.Result, 1), octagon.Signed(q.Result, 1)
				add(a, b)
				add(a, -b)
				add(-a, b)
				add(-a, -b)
			}
		}
	}
	return known
}

func indexOf(relations []octagon.Relation, a, b octagon.Literal) int {
	return slices.IndexFunc(relations, func(r octagon.Relation) bool { return r.A == a && r.B == b || r.A == b && r.B == a })
}

// measure sets the bound of each relation to what holds on all edges into b.
func (r *Run) measure(b int, relations []octagon.Relation) []octagon.Relation {
	for i := range relations {
		relation := &relations[i]
		relation.C = interval.Inf(-1)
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
