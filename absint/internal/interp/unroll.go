package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// No interval is inductive for r in
//
//	for range 4 { r = r*16 + digit() }
//
// but a loop that is so short can be followed one trip at a time.

const (
	maxUnrolledTrips        = 20
	maxUnrolledInstructions = 64
)

// isShort reports whether the loop at b, of which inv holds, is small, simple,
// and has a counter that takes few values.
func (r *Run) isShort(b int, inv *invariant) bool {
	head := &r.Blocks[b]
	if head.Irreducible || r.Blocks[head.LoopEnd].End-head.Start > maxUnrolledInstructions ||
		slices.ContainsFunc(r.Blocks[b+1:head.LoopEnd+1], func(b numeric.Block) bool { return b.LoopEnd != order.None }) {
		return false
	}
	for i, phi := range r.phis(b) {
		induction, values := r.Inductions[phi.Result], inv.ranges[i]
		if induction.Up != induction.Down && !values.IsEmpty() && values.Hi.Sub(values.Lo).Less(interval.Of(maxUnrolledTrips)) {
			return true
		}
	}
	return false
}

// unroll tries to show that operations of a short loop fit, though they may not
// under its invariant inv. It reports whether it ran the loop, in which case it
// leaves the states of a last trip that stands for all.
func (r *Run) unroll(b int, outside domain.State, inv *invariant) bool {
	hopeful := map[int]interval.Interval{} // by instruction, its results so far
	for i := r.Blocks[b].Body; i < r.Blocks[r.Blocks[b].LoopEnd].End; i++ {
		if r.Instrs[i].Kind.IsArithmetic() && !r.Result(i).Fits {
			hopeful[i] = interval.Empty()
		}
	}
	if len(hopeful) == 0 || !r.isShort(b, inv) {
		return false
	}
	isForward := func(e numeric.Edge) bool { return e.From < b }
	isBack := func(e numeric.Edge) bool { return e.From >= b }
	this := &invariant{r.phiRanges(b, isForward), inv.relations}
	all := &invariant{slices.Clone(this.ranges), inv.relations}
	for trips := 0; trips <= maxUnrolledTrips && len(hopeful) > 0; trips++ {
		r.trip(b, outside, this)
		for i, seen := range hopeful {
			if hopeful[i] = seen.Join(r.Result(i).Range); !r.Result(i).Fits {
				delete(hopeful, i)
			}
		}
		if !slices.ContainsFunc(r.Blocks[b].Edges, func(e numeric.Edge) bool { return isBack(e) && r.exits[e.From][e.Exit].Reachable() }) {
			r.trip(b, outside, all)
			for i, seen := range hopeful {
				r.results[i] = Result{seen, true}
			}
			return true
		}
		this.ranges = r.phiRanges(b, isBack)
		for i, reached := range this.ranges {
			all.ranges[i] = all.ranges[i].Join(reached)
		}
	}
	r.trip(b, outside, inv)
	return true
}
