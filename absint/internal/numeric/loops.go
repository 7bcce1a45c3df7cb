package numeric

import (
	"math"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/interval"
)

// An Induction describes how a phi at the head of a loop seems to move.
// It only guides widening, so it need not be right.
type Induction struct {
	Up, Down bool // it is stepped from its own last value

	Compared   bool           // with anything
	Guarded    bool           // by the condition of the head itself
	Thresholds []interval.Int // around the constants that it is compared with
}

// maxThresholds limits the stops that widening makes for one phi.
const maxThresholds = 12

// describeLoops finds the exits of each loop, and the induction of its phis.
func (l *lowerer) describeLoops() {
	feeds := map[Var]Var{} // a value, and the phi that it becomes
	for position := range l.Blocks {
		b := &l.Blocks[position]
		l.noteExits(position)
		if b.LoopEnd == order.None {
			continue
		}
		if l.Inductions == nil {
			l.Inductions = map[Var]*Induction{}
		}
		for _, phi := range l.Instrs[b.Start:b.Body] {
			l.Inductions[phi.Result], feeds[phi.Result] = new(Induction), phi.Result
			if l.Vars[phi.Result].Sort == Float { // a float that grows need not become NaN
				l.Inductions[phi.Result].Thresholds = []interval.Int{float.Ordinal(math.Inf(1))}
			}
			seen := map[Var]bool{phi.Result: true}
			for j, arg := range phi.Args {
				if phi.Kind == Phi && b.Edges[j].From >= position && !l.isConstant(arg) {
					l.traceSteps(arg, phi.Result, seen)
					if feeds[arg] == 0 {
						feeds[arg] = phi.Result
					}
				}
			}
		}
	}
	if len(feeds) == 0 {
		return
	}
	for i := range l.Instrs {
		if instr := &l.Instrs[i]; instr.Kind.IsComparison() {
			l.noteComparison(feeds, instr, instr.X, instr.Y)
			l.noteComparison(feeds, instr, instr.Y, instr.X)
		}
	}
}

// noteExits adds each edge into a block to the exits of the loops that it leaves.
func (l *lowerer) noteExits(position int) {
	for _, e := range l.Blocks[position].Edges {
		for head := l.loopOf(e.From); head != order.None && (position < head || l.Blocks[head].LoopEnd < position); head = l.Blocks[head].Loop {
			l.Blocks[head].Exits = append(l.Blocks[head].Exits, e)
		}
	}
}

// loopOf returns the head of the innermost loop that holds a block.
func (l *lowerer) loopOf(block int) int {
	if l.Blocks[block].LoopEnd != order.None {
		return block
	}
	return l.Blocks[block].Loop
}

// traceSteps reports whether v is phi after some additions and subtractions,
// and marks those as steps.
func (l *lowerer) traceSteps(v, phi Var, seen map[Var]bool) bool {
	def := l.Vars[v].Def
	if found, ok := seen[v]; ok || def < l.Vars[phi].Def || len(seen) > maxCounterSearch {
		return found
	}
	seen[v] = false
	switch instr := &l.Instrs[def]; instr.Kind {
	case Phi:
		for _, arg := range instr.Args {
			seen[v] = l.traceSteps(arg, phi, seen) || seen[v]
		}
	case Add, Sub:
		if instr.Kind == Add && instr.Y == phi {
			instr.X, instr.Y = instr.Y, instr.X
		}
		if seen[v] = l.traceSteps(instr.X, phi, seen); seen[v] {
			down := (instr.Kind == Sub) != (l.Vars[instr.Y].Limits.Hi.Sign() < 0)
			induction := l.Inductions[phi]
			induction.Up, induction.Down = induction.Up || !down, induction.Down || down
			l.markCounter(instr, LoopCounter)
		}
	}
	return seen[v]
}

func (l *lowerer) noteComparison(feeds map[Var]Var, comparison *Instr, compared, limit Var) {
	for range 2 {
		if def := l.Vars[compared].Def; feeds[compared] == 0 && def != order.None && l.Instrs[def].Kind.IsArithmetic() {
			compared = l.Instrs[def].X
		}
	}
	phi := feeds[compared]
	if phi == 0 {
		return
	}
	induction := l.Inductions[phi]
	induction.Compared = true
	induction.Guarded = induction.Guarded || l.Blocks[l.Vars[phi].Block].Cond == comparison.Result &&
		l.isExit(l.Vars[phi].Block) && (comparison.Kind == Less || comparison.Kind == LessOrEqual)
	if l.isConstant(limit) && len(induction.Thresholds) < maxThresholds {
		c, one := l.Vars[limit].Limits.Lo, interval.Of(1)
		induction.Thresholds = append(induction.Thresholds, c.Sub(one), c, c.Add(one))
	}
}

// isExit reports whether the head of a loop, that is not all of it, leaves it.
func (l *lowerer) isExit(head int) bool {
	b := &l.Blocks[head]
	for _, e := range b.Exits {
		if e.From == head {
			return b.LoopEnd > head
		}
	}
	return false
}
