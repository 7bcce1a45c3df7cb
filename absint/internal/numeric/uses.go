package numeric

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/order"
)

// findUses works out how long each variable is needed, drops the phis and
// lengths that nothing needs, and lists the cells that are read.
//
// It is only an economy: a variable that is taken for dead loses its relations.
func (l *lowerer) findUses() {
	l.LastUse = make([]int, len(l.Vars))
	needed := l.findNeeded()
	for position := len(l.Blocks) - 1; position >= 0; position-- {
		b := &l.Blocks[position]
		l.use(b.Cond, position, b.End)
		for _, v := range b.Results {
			l.use(v, position, b.End)
		}
		for i := b.End - 1; i >= b.Start; i-- {
			if instr := &l.Instrs[i]; instr.Result != 0 && !needed[instr.Result] {
				instr.Kind = Nothing
			} else if instr.Kind == Phi {
				for j, arg := range instr.Args {
					l.use(arg, b.Edges[j].From, max(l.Blocks[b.Edges[j].From].End, b.Body))
				}
			}
		}
	}
	for _, v := range l.Inputs { // the summary relates results to them
		l.LastUse[v] = len(l.Instrs)
	}
	for position := len(l.Blocks) - 1; position >= 0; position-- {
		for i := l.Blocks[position].End - 1; i >= l.Blocks[position].Body; i-- {
			l.useOperands(position, i)
		}
	}
	for v := range l.Vars {
		if variable := &l.Vars[v]; !needed[v] {
			variable.Cell = 0
		} else if variable.Cell != 0 {
			l.Reads = append(l.Reads, variable.Cell)
		}
	}
	slices.Sort(l.Reads)
	l.Reads = slices.Compact(l.Reads)
}

// operands calls f for each variable that instr mentions, its result aside.
func (instr *Instr) operands(f func(Var)) {
	f(instr.X)
	f(instr.Y)
	for _, v := range instr.Args {
		f(v)
	}
	if instr.Call != nil {
		for _, v := range instr.Call.Slots {
			if v != 0 {
				f(v)
			}
		}
	}
}

func (l *lowerer) findNeeded() []bool {
	needed := make([]bool, len(l.Vars))
	var queue []Var
	need := func(v Var) {
		if !needed[v] {
			needed[v], queue = true, append(queue, v)
		}
	}
	needed[0] = true
	for i := range l.Instrs {
		instr := &l.Instrs[i]
		if instr.Result == 0 {
			instr.operands(need)
		} else if instr.Kind == Convert && instr.Panics || l.Vars[instr.Result].Sort == Integer && instr.Index != ofMemory {
			need(instr.Result) // make teaches something, and any integer may be asked about
		}
	}
	for i := range l.Blocks {
		need(l.Blocks[i].Cond)
		for _, v := range l.Blocks[i].Results {
			need(v)
		}
	}
	for i := 0; i < len(queue); i++ {
		if def := l.Vars[queue[i]].Def; def != order.None {
			l.Instrs[def].operands(need)
		}
	}
	return needed
}

// use notes a use of v, which lasts for any loop that v is defined outside of.
func (l *lowerer) use(v Var, block, instr int) {
	for block = l.loopOf(block); block != order.None && (block > l.Vars[v].Block || l.isPhiOf(v, block)); block = l.Blocks[block].Loop {
		instr = max(instr, l.Blocks[l.Blocks[block].LoopEnd].End)
	}
	l.LastUse[v] = max(l.LastUse[v], instr)
	l.Vars[v].Used = true
}

// isPhiOf reports whether v is a phi of a block. At a loop's head, one of
// those carries the relations of other values to its own next value.
func (l *lowerer) isPhiOf(v Var, block int) bool {
	return l.Blocks[block].Start <= l.Vars[v].Def && l.Vars[v].Def < l.Blocks[block].Body
}

func (l *lowerer) useOperands(block, i int) {
	instr := &l.Instrs[i]
	if instr.Kind == Nothing {
		return
	}
	// What is learnt later of a result is learnt of its operands too.
	last := max(i, l.LastUse[instr.Result])
	if instr.Result == 0 {
		last = i
	}
	instr.operands(func(v Var) {
		if l.Vars[v].Def == i {
			last = max(last, l.LastUse[v])
		}
	})
	instr.operands(func(v Var) {
		if l.Vars[v].Def != i || l.Vars[v].Sort == Integer {
			l.use(v, block, i)
		}
		l.LastUse[v] = max(l.LastUse[v], last)
		// A quotient in a guard stands for a product that is yet to come.
		if def := l.Vars[v].Def; instr.Kind.IsComparison() && def != order.None {
			if kind := l.Instrs[def].Kind; kind == Quo || kind == Shr || kind == Convert && l.isQuotient(l.Instrs[def].X) {
				l.LastUse[v] = len(l.Instrs)
			}
		}
	})
}

func (l *lowerer) isQuotient(v Var) bool {
	def := l.Vars[v].Def
	return def != order.None && (l.Instrs[def].Kind == Quo || l.Instrs[def].Kind == Shr)
}
