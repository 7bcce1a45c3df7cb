package numeric

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A lowerer builds a Function, block by block in the graph's order.
type lowerer struct {
	*Function
	*Context
	graph *Graph

	// The SSA instruction in hand.
	block, offset int
	pos           token.Pos

	constants   map[interval.Int]Var
	expressions map[expression]Var
	tuples      map[ssa.Value]*CallSite
	writes      map[private.ID]int
	callees     map[*Callee]int
	literals    map[*ssa.Alloc]bool
	capacities  map[Var]Var // nil unless the function calls cap

	update      update
	fieldStores map[ssa.Value][]*ssa.Store // made on demand
	twins       twinFinder
	heap
	sequencer
}

// Lower returns the numeric part of one instance of g's function.
func Lower(c *Context, g *Graph, instance Instance) *Function {
	size := 0
	for position := range g.Places {
		size += len(g.Instrs(position))
	}
	l := &lowerer{
		Function: &Function{
			Order:    g.Order,
			Instance: instance,
			Blocks:   make([]Block, len(g.Places)),
			Instrs:   make([]Instr, 0, len(g.Places)+size/4),
			Vars:     append(make([]Variable, 0, 4+size/3), Variable{Def: order.None}),
			values:   make(map[ssa.Value]Var, size/2),
			computes: map[ssa.Value]int{},
		},
		Context: c, graph: g,
		constants:   map[interval.Int]Var{},
		expressions: map[expression]Var{},
		tuples:      map[ssa.Value]*CallSite{},
		writes:      map[private.ID]int{},
		callees:     map[*Callee]int{},
		literals:    map[*ssa.Alloc]bool{},
	}
	l.heap.init(len(g.Places))
	l.connect()
	l.parameters()
	l.observeRecovery()
	sources := make([]int, size)
	for l.block = range l.Blocks {
		n := len(g.Instrs(l.block))
		l.Blocks[l.block].source, sources = sources[:n], sources[n:]
		l.lowerBlock()
	}
	l.closeLoops()
	l.findOutputs()
	l.prune()
	l.findUses()
	l.findCeilings()
	l.describeLoops()
	return l.Function
}

// connect fills in the edges of every block.
func (l *lowerer) connect() {
	for position, place := range l.Places {
		b, source := &l.Blocks[position], l.graph.Func.Blocks[place.Node]
		b.Place = place
		for i, pred := range source.Preds {
			if !l.graph.isLive(pred) {
				continue
			}
			edge := Edge{From: l.Position[pred.Index]}
			// A branch with both exits to one block is listed twice, in order.
			if pred.Succs[0] != source || len(pred.Succs) == 2 && pred.Succs[1] == source && slices.Index(source.Preds, pred) < i {
				edge.Exit = 1
			}
			b.Edges = append(b.Edges, edge)
			b.Irreducible = b.Irreducible || edge.From >= position && !l.Dominates(position, edge.From)
		}
		for _, instr := range l.graph.Instrs(position) {
			if call, ok := instr.(*ssa.Call); ok && l.capacities == nil && builtinName(&call.Call) == "cap" {
				l.capacities = map[Var]Var{}
			}
		}
	}
}

func (l *lowerer) parameters() {
	for i, param := range l.graph.Func.Params {
		v := l.unknown(param.Type(), 0, l.Cells.Of(param))
		l.values[param] = v
		if v < 0 {
			l.object(v).param = i + 1
		} else if i < summary.MaxParams {
			l.Inputs[summary.Param(i)] = v
		}
	}
}

func (l *lowerer) lowerBlock() {
	b, instrs := &l.Blocks[l.block], l.graph.Instrs(l.block)
	b.Start, l.pos = len(l.Instrs), token.NoPos
	for _, instr := range instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		if v := l.value(phi); v > 0 {
			l.emit(Instr{Kind: Phi, Result: v, Args: make([]Var, len(b.Edges))})
		}
	}
	l.enterBlock()
	b.Body = len(l.Instrs)
	for i, instr := range instrs {
		l.lowerConditions(instr)
		b.source[i], l.offset = len(l.Instrs), i
		if pos := instr.Pos(); pos.IsValid() {
			l.pos = pos
		}
		l.instruction(instr)
		l.releaseDelayed(instr)
	}
	l.emit(Instr{Kind: Nothing})
	b.End = len(l.Instrs)
	l.leaveBlock()
}

// closeLoops fills in the arguments of phis, all of which are known by now.
func (l *lowerer) closeLoops() {
	for position := range l.Blocks {
		l.fillPhis(position)
	}
	l.fillMemoryPhis()
}

func (l *lowerer) fillPhis(position int) {
	b := &l.Blocks[position]
	for _, instr := range l.graph.Instrs(position) {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			return
		}
		v := l.values[phi]
		if v <= 0 {
			continue
		}
		args := l.Instrs[l.Vars[v].Def].Args[:0]
		for i, pred := range phi.Block().Preds {
			if l.graph.isLive(pred) {
				arg := l.value(phi.Edges[i])
				if arg <= 0 {
					arg = l.like(v, b.Edges[len(args)].From)
				}
				args = append(args, arg)
			}
		}
	}
}

// emit appends instr, and makes it the definition of its result.
func (l *lowerer) emit(instr Instr) {
	if instr.Result > 0 && !instr.Repeated {
		l.Vars[instr.Result].Def = len(l.Instrs)
	}
	if !instr.Pos.IsValid() {
		instr.Pos = l.pos
	}
	l.Instrs = append(l.Instrs, instr)
}

// observe records that v, if it is followed, is stored in a cell.
func (l *lowerer) observe(cell private.ID, v Var) {
	if cell == 0 {
		return
	}
	switch {
	case v <= 0:
		l.observeRange(cell, l.Cells.All[cell].Limits)
	case l.Vars[v].Cell == cell && l.Vars[v].Def == order.None: // a copy adds nothing
	case l.isConstant(v):
		l.observeRange(cell, l.Vars[v].Limits)
	default:
		l.emit(Instr{Kind: Observe, X: v, Index: l.write(cell)})
	}
}

func (l *lowerer) observeRange(cell private.ID, r interval.Interval) {
	i := l.write(cell)
	l.Writes[i].Constants = l.Writes[i].Constants.Join(r)
}

func (l *lowerer) write(cell private.ID) int {
	i, ok := l.writes[cell]
	if !ok {
		i, l.writes[cell] = len(l.Writes), len(l.Writes)
		l.Writes = append(l.Writes, Write{cell, interval.Empty()})
	}
	return i
}
