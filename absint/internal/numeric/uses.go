package numeric

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/order"
)

// All in this file is economy. An instruction that is dropped leaves its result
// unknown, and a variable that is taken for dead loses its relations.

// prune drops the instructions that nothing needs, and lists the cells that
// the rest read.
func (l *lowerer) prune() {
	needed := l.findNeeded()
	for i := range l.Instrs {
		if instr := &l.Instrs[i]; !needed[instr.Result] {
			instr.Kind = Nothing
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

func (l *lowerer) findNeeded() []bool {
	needed := make([]bool, len(l.Vars))
	needed[0] = true
	var queue []Var
	need := func(v Var) {
		if !needed[v] {
			needed[v], queue = true, append(queue, v)
		}
	}
	for i := range l.Instrs {
		switch instr := &l.Instrs[i]; {
		case instr.Result == 0:
			instr.operands(need)
		case l.Vars[instr.Result].Sort == Integer && instr.Index != ofMemory, // it may be asked about
			instr.Kind == Convert && l.Vars[instr.X].Sort == Integer: // make bounds its argument
			need(instr.Result)
		}
	}
	for i := range l.Blocks {
		need(l.Blocks[i].Cond)
		for _, v := range slices.Concat(l.Blocks[i].Results, l.Blocks[i].Outputs) {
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

// operands calls f for each variable that instr mentions, its Result aside.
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

// findUses works out how long each variable is needed.
func (l *lowerer) findUses() {
	l.LastUse = make([]int, len(l.Vars))
	for position := range l.Blocks {
		b := &l.Blocks[position]
		l.use(b.Cond, position, b.End)
		for _, v := range slices.Concat(b.Results, b.Outputs) {
			l.use(v, position, b.End)
		}
		for _, phi := range l.Instrs[b.Start:b.Body] {
			for j, arg := range phi.Args {
				if from := b.Edges[j].From; phi.Kind == Phi {
					l.use(arg, from, max(l.Blocks[from].End, b.Body))
				}
			}
		}
	}
	for position := len(l.Blocks) - 1; position >= 0; position-- {
		for i := l.Blocks[position].End - 1; i >= l.Blocks[position].Body; i-- {
			l.useOperands(position, i)
		}
	}
	for _, v := range l.Inputs { // the summary relates results to them
		if l.Vars[v].Used {
			l.LastUse[v] = len(l.Instrs)
		}
	}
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
	switch instr.Kind {
	case Nothing, AssumeOrder:
		return
	case RequireLess, RequireLessOrEqual, RequireNotEqual:
		// A check needs no relations. It only adds them, for other uses,
		// unless it bounds a term of a sum, as that of s[i : i+n] does.
		if def := l.Vars[instr.Y].Def; def == order.None || l.Instrs[def].Kind != Add || l.Instrs[def].X != instr.X && l.Instrs[def].Y != instr.X {
			return
		}
	}
	// What is learnt later of a result is learnt of its operands too.
	last := i
	if instr.Result != 0 {
		last = max(last, l.LastUse[instr.Result])
	}
	instr.operands(func(v Var) {
		if l.Vars[v].Def == i {
			last = max(last, l.LastUse[v])
		}
	})
	l.useTwins(block, instr, last)
	instr.operands(func(v Var) {
		if l.Vars[v].Def != i || l.Vars[v].Sort == Integer {
			l.use(v, block, i)
		}
		l.LastUse[v] = max(l.LastUse[v], last)
		// A quotient in a guard stands for a product that is yet to come.
		if instr.Kind.IsComparison() && l.isQuotient(v) {
			l.LastUse[v] = len(l.Instrs)
		}
	})
}

func (l *lowerer) isQuotient(v Var) bool {
	def := l.Vars[v].Def
	if def != order.None && l.Instrs[def].Kind == Convert {
		def = l.Vars[l.Instrs[def].X].Def
	}
	return def != order.None && (l.Instrs[def].Kind == Quo || l.Instrs[def].Kind == Shr)
}
