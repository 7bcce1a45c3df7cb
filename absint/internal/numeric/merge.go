package numeric

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/memory"
)

// A memoryPhi is a phi for the contents of an address at the head of a loop.
// Its arguments on the back edges are known only at the end.
type memoryPhi struct {
	block     int
	addr, phi Var
}

// maxMergedEdges keeps a huge switch from costing its size for each address.
const maxMergedEdges = 64

// enterBlock works out what is known of memory at the start of the block.
func (l *lowerer) enterBlock() {
	b := &l.Blocks[l.block]
	l.now = contents{epoch: epoch{block: l.block}}
	if b.Irreducible || len(b.Edges) > maxMergedEdges {
		l.now.dirty = memory.Everything()
		return
	}
	var loop *loopWrites
	if b.LoopEnd >= 0 {
		if l.loops == nil {
			l.loops = l.graph.writesOfLoops(l.Context)
		}
		loop = l.loops[l.block]
		l.now.dirty.Add(&loop.stores)
		l.now.dirty.Add(&loop.others)
	}
	if len(b.Edges) == 1 {
		from := &l.exits[b.Edges[0].From]
		l.now = contents{slices.Clone(from.known), from.dirty, from.epoch}
		return
	}
	if loop == nil && len(b.Edges) > 0 {
		first := l.exits[b.Edges[0].From].epoch
		if !slices.ContainsFunc(b.Edges, func(e Edge) bool { return l.exits[e.From].epoch != first }) {
			l.now.epoch = first
		}
	}
	var addresses []Var
	for _, edge := range b.Edges {
		if edge.From < l.block {
			l.now.dirty.Add(&l.exits[edge.From].dirty)
			for _, c := range l.exits[edge.From].known {
				if len(addresses) < MaxContents && !slices.Contains(addresses, c.addr) {
					addresses = append(addresses, c.addr)
				}
			}
		}
	}
	for _, addr := range addresses {
		l.remember(addr, l.merge(addr, loop))
	}
}

// merge returns the value at addr whichever edge was taken, or 0.
func (l *lowerer) merge(addr Var, loop *loopWrites) Var {
	var (
		space [4]Var
		args  = space[:0]
		first Var
	)
	footprint := l.object(addr).footprint
	varies := loop != nil && (loop.stores.Overlaps(footprint) || l.isExposed(addr, &loop.others))
	for _, edge := range l.Blocks[l.block].Edges {
		var v Var
		if edge.From < l.block {
			if v = l.lookup(&l.exits[edge.From], addr); v == 0 {
				return 0
			}
			if first == 0 {
				first = v
			}
			varies = varies || v != first
		}
		args = append(args, v)
	}
	if !varies {
		return first
	}
	if Describe(l.object(addr).pointee, l.Sizes, l.Instance).Sort == 0 || slices.Min(args) < 0 {
		return 0
	}
	phi := l.fresh(addr, l.block)
	l.emit(Instr{Kind: Phi, Result: phi, Args: slices.Clone(args), Index: ofMemory})
	if loop != nil {
		l.open = append(l.open, memoryPhi{l.block, addr, phi})
	}
	return phi
}

// ofMemory, as the Index of a phi, says that no SSA value stands behind it.
const ofMemory = 1

func (l *lowerer) leaveBlock() { l.exits[l.block] = l.now }

func (l *lowerer) fillMemoryPhis() {
	for _, open := range l.open {
		args := l.Instrs[l.Vars[open.phi].Def].Args
		for i, edge := range l.Blocks[open.block].Edges {
			if l.block = edge.From; args[i] == 0 {
				args[i] = l.lookup(&l.exits[edge.From], open.addr)
			}
			if args[i] <= 0 {
				args[i] = l.fresh(open.addr, edge.From)
			}
		}
	}
}
