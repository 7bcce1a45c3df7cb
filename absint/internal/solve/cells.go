package solve

import (
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

// A world holds the range of each cell in one mode.
type world struct {
	ranges      []interval.Interval
	assumptions []summary.Assumptions // that each range may rest on
	writers     [][]writer
}

// A writer locates one entry of a node's observations.
type writer struct {
	node  *node
	index int
}

// maxSweeps bounds the search for the cells' ranges.
// Past it every cell gets its type's range.
const maxSweeps = 24

// narrowingRounds is how often ranges are passed down the calls, and summaries
// back up. A round costs only the functions whose inputs it changes.
const narrowingRounds = 3

// solve finds a range for each cell that all its writes respect.
//
// Climbing from the zero value would analyse each function many times. So each
// cell starts from a guess that most satisfy, a natural number of moderate size,
// and widens only where a write refutes it. Once no write does, the ranges are
// invariants, and each can be narrowed to what is really written.
func (p *Package) solve(mode summary.Mode) {
	w, cells := &p.worlds[mode], p.context.Cells.All
	w.ranges, w.assumptions = make([]interval.Interval, len(cells)), make([]summary.Assumptions, len(cells))
	recurrent := p.recurrentCells()
	for id, cell := range cells {
		guess := interval.New(0, interp.Count)
		if recurrent[id] {
			guess = guess.Meet(lowerHalf(cell.Limits))
		}
		if w.ranges[id] = p.limits(mode, id).Meet(guess); w.ranges[id].IsEmpty() {
			w.ranges[id] = p.limits(mode, id)
		}
	}
	p.findWriters(w)

	feeders := slices.DeleteFunc(slices.Clone(p.active), func(n *node) bool { return !n.feedsCells })
	for sweep := 0; p.widenAll(mode, slices.All(feeders)); sweep++ {
		p.widenAll(mode, slices.Backward(feeders)) // down a chain of calls in one go
		if sweep == maxSweeps {
			for id := range cells {
				w.ranges[id] = p.limits(mode, id)
			}
		}
	}
	for range narrowingRounds {
		p.narrowAll(mode, feeders)
	}
	for _, n := range p.active {
		if n.Informative {
			p.evaluate(mode, n)
		}
	}
}

// recurrentCells tells the cells that some function both reads and writes.
// Their guess must leave room for a step, as in n = min(n+1, 100).
func (p *Package) recurrentCells() []bool {
	recurrent := make([]bool, len(p.context.Cells.All))
	for _, n := range p.active {
		for _, fn := range n.instances {
			for _, write := range fn.Writes {
				if _, isRead := slices.BinarySearch(fn.Reads, write.Cell); isRead {
					recurrent[write.Cell] = true
				}
			}
		}
	}
	return recurrent
}

// lowerHalf returns the values within limits that are at most half the greatest.
func lowerHalf(limits interval.Interval) interval.Interval {
	return interval.Interval{Lo: limits.Lo, Hi: limits.Hi.Rsh(1)}
}

// limits returns what is sure of a cell before the search in a mode begins.
// What has been proved need not be sought again.
func (p *Package) limits(mode summary.Mode, id int) interval.Interval {
	if mode == summary.Assuming {
		return p.worlds[summary.Proving].ranges[id]
	}
	return p.context.Cells.All[id].Limits
}

func (p *Package) narrowAll(mode summary.Mode, feeders []*node) {
	for _, n := range slices.Backward(feeders) {
		p.narrowReads(mode, n)
		p.evaluate(mode, n)
	}
	for _, n := range feeders {
		p.evaluate(mode, n)
	}
	for id := range p.context.Cells.All {
		p.narrow(mode, private.ID(id)) //overfix:ignore cells are numbered in 32 bits
	}
}

func (p *Package) findWriters(w *world) {
	w.writers = make([][]writer, len(w.ranges))
	for _, n := range p.active {
		for i, cell := range n.written() {
			w.writers[cell] = append(w.writers[cell], writer{n, i})
		}
		if n.err != nil {
			p.distrust(w, n)
		}
	}
}

// distrust gives up on every cell, since it is not known which n writes.
func (p *Package) distrust(w *world, n *node) {
	if n.instances == nil {
		for id, cell := range p.context.Cells.All {
			w.ranges[id], w.writers[id] = cell.Limits, append(w.writers[id], writer{})
		}
	}
}

// widenAll evaluates nodes in turn, and reports whether any refuted a cell.
func (p *Package) widenAll(mode summary.Mode, nodes iter.Seq2[int, *node]) bool {
	w, changed := &p.worlds[mode], false
	for _, n := range nodes {
		o := p.evaluate(mode, n)
		for i, id := range n.written() {
			limits := p.limits(mode, int(id))
			switch written := o.observed[i].Meet(limits); {
			case written.Within(w.ranges[id]):
			case mode == summary.Assuming && isCounting(w.ranges[id], written):
				w.assumptions[id] |= summary.SmallCounters
			default:
				grown := w.ranges[id].Join(written)
				if half := lowerHalf(p.context.Cells.All[id].Limits); grown.Within(half) && w.ranges[id].Hi == half.Hi {
					limits = limits.Meet(half)
				}
				w.ranges[id], changed = widen(grown).Meet(limits), true
			}
		}
	}
	return changed
}

// isCounting reports whether written goes only a small step beyond the physical
// count that a cell holds. Then the cell is a counter, though it may be stepped
// through a recursive call or another field.
func isCounting(held, written interval.Interval) bool {
	if held.Hi == interval.Of(interp.Count) {
		held.Hi = interval.Of(interp.Count + interp.SmallStep)
	}
	if held.Lo == interval.Of(-interp.Count) {
		held.Lo = interval.Of(-interp.Count - interp.SmallStep)
	}
	return written.Within(held)
}

// widen rounds r outward to one of a few ranges.
func widen(r interval.Interval) interval.Interval {
	widened := interval.All()
	for _, t := range [...]int64{-interp.Moderate, -interp.Count, -1, 0} {
		if !r.Lo.Less(interval.Of(t)) {
			widened.Lo = interval.Of(t)
		}
	}
	for _, t := range [...]int64{interp.Moderate, interp.Count} {
		if !interval.Of(t).Less(r.Hi) {
			widened.Hi = interval.Of(t)
		}
	}
	return widened
}

func (p *Package) narrowReads(mode summary.Mode, n *node) {
	for _, fn := range n.instances {
		for _, id := range fn.Reads {
			if len(p.worlds[mode].writers[id]) <= maxEagerWriters {
				p.narrow(mode, id)
			}
		}
	}
}

// maxEagerWriters keeps a cell that many functions write and read from costing
// quadratic time. It is narrowed once a round.
const maxEagerWriters = 64

// narrow shrinks a cell to the latest account of what is written to it.
func (p *Package) narrow(mode summary.Mode, id private.ID) {
	w, cell := &p.worlds[mode], &p.context.Cells.All[id]
	written := interval.Empty()
	if cell.HoldsZero {
		written = interval.New(0, 0)
	}
	for _, writer := range w.writers[id] {
		if writer.node == nil {
			return
		}
		o := writer.node.latest[mode]
		written = written.Join(o.observed[writer.index])
		w.assumptions[id] |= o.assumptions
	}
	if written.IsEmpty() { // only dead code writes it: judge its readers all the same
		return
	}
	old := w.ranges[id]
	w.ranges[id] = interval.Interval{
		Lo: worthwhile(old.Lo, old.Lo.Max(written.Lo), cell.Limits.Lo),
		Hi: worthwhile(old.Hi, old.Hi.Min(written.Hi), cell.Limits.Hi),
	}
}

// worthwhile returns the narrowed bound, unless it only shaves a little off a
// large one that is far from its limit. That would run every reader again.
func worthwhile(old, narrowed, limit interval.Int) interval.Int {
	if bits := old.BitLen(); 32 < bits && bits < limit.BitLen() && bits-narrowed.BitLen() < 3 && old.Sign() == narrowed.Sign() {
		return old
	}
	return narrowed
}
