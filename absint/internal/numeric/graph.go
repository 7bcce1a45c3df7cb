package numeric

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// A Context is what the functions of one package have in common.
type Context struct {
	Sizes  types.Sizes
	Layout *memory.Layout
	Cells  *private.Cells

	// Callee describes a declared function.
	Callee func(*ssa.Function) *Callee

	// Unsequenced returns the end of the source in which calls may overtake a
	// read at pos, or NoPos; or pos, if SSA's order says nothing of it.
	Unsequenced func(pos token.Pos) token.Pos

	conditions *Conditions // see LowerUnder
}

// A Callee is a function as its callers see it.
type Callee struct {
	summary.Summary
	Func  *ssa.Function
	Model *model.Model

	// Informative says that it has, or may come to have, a behavior.
	Informative bool
}

// calleeOf returns the function that call is sure to run, or nil.
func (c *Context) calleeOf(call *ssa.CallCommon) *Callee {
	if fn := private.Declared(call.StaticCallee()); fn != nil {
		return c.Callee(fn)
	}
	return nil
}

// IsInitialiser reports whether fn is the function that SSA makes to initialise
// the variables of a package.
func IsInitialiser(fn *ssa.Function) bool { return fn.Pkg != nil && fn.Pkg.Func("init") == fn }

// A Graph is the control flow of a function, cut at calls that never return.
type Graph struct {
	*order.Order
	Func *ssa.Function

	// MayRecover says that the function may return by a path that the graph
	// lacks, as it does after a panic.
	MayRecover bool

	succs    [][]int
	lengths  []int            // of the part of each block that can run
	deferred memory.Footprint // what its deferred calls write
}

// NewGraph returns the graph of fn, which has a body.
func NewGraph(c *Context, fn *ssa.Function) *Graph {
	g := &Graph{Func: fn, succs: make([][]int, len(fn.Blocks)), lengths: make([]int, len(fn.Blocks))}
	targets := make([]int, 0, 2*len(fn.Blocks))
	for _, b := range fn.Blocks {
		g.lengths[b.Index] = len(b.Instrs)
		if stop := slices.IndexFunc(b.Instrs, c.neverCompletes); stop >= 0 {
			g.lengths[b.Index] = stop + 1
			continue
		}
		start := len(targets)
		for _, next := range b.Succs {
			targets = append(targets, next.Index)
		}
		g.succs[b.Index] = targets[start:]
	}
	g.Order = order.New(g.succs)
	g.addDeferred(c)
	return g
}

func (c *Context) neverCompletes(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Call:
		callee := c.calleeOf(&instr.Call)
		return callee != nil && callee.NoReturn && c.isInOrder(instr)
	case *ssa.Store:
		_, toNil := instr.Addr.(*ssa.Const)
		return toNil
	}
	return false
}

// addDeferred notes the calls that the graph's function defers.
func (g *Graph) addDeferred(c *Context) {
	for d := range defers(g.Func) {
		callee := c.calleeOf(&d.Call)
		g.MayRecover = g.MayRecover || builtinName(&d.Call) == "" && (callee == nil || callee.Recovers)
		g.deferred.Add(c.callWrites(&d.Call))
	}
	if defersInLoopBody(g.Func) {
		g.MayRecover, g.deferred = true, memory.Everything()
	}
}

func defers(fn *ssa.Function) iter.Seq[*ssa.Defer] {
	return func(yield func(*ssa.Defer) bool) {
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				if d, ok := instr.(*ssa.Defer); ok && !yield(d) {
					return
				}
			}
		}
	}
}

// defersInLoopBody reports whether the body of a range-over-func loop, which is
// a closure, defers a call for fn. SSA may then not show where that call runs.
func defersInLoopBody(fn *ssa.Function) bool {
	return slices.ContainsFunc(fn.AnonFuncs, func(body *ssa.Function) bool {
		if _, isLoop := body.Syntax().(*ast.RangeStmt); !isLoop {
			return false
		}
		for range defers(body) {
			return true
		}
		return defersInLoopBody(body)
	})
}

// Instrs returns the instructions that can run in the block at a position.
func (g *Graph) Instrs(position int) []ssa.Instruction {
	node := g.Places[position].Node
	return g.Func.Blocks[node].Instrs[:g.lengths[node]]
}

// Shape returns the function's shape, its fields aside.
func (g *Graph) Shape(c *Context) summary.Shape {
	returning := g.returning()
	// What the body of its loop defers may be recover itself.
	shape := summary.Shape{NoReturn: !returning[0] && !g.MayRecover, Recovers: defersInLoopBody(g.Func)}
	if g.MayRecover { // then writes on the way to a panic show too
		shape.Writes = memory.Everything()
	}
	for position := range g.Places {
		for _, instr := range g.Instrs(position) {
			if call, ok := instr.(ssa.CallInstruction); ok && builtinName(call.Common()) == "recover" {
				shape.Recovers = true
			}
			if returning[position] && !shape.Writes.Everything && !writesOwnMemory(instr) {
				shape.Writes.Add(g.Writes(c, instr))
			}
			shape.CallsOut = shape.CallsOut || g.CallsOut(c, instr)
		}
	}
	return shape
}

// returning reports for each position whether a return can be reached from it.
func (g *Graph) returning() []bool {
	returning := make([]bool, len(g.Places))
	var queue []*ssa.BasicBlock
	for position, place := range g.Places {
		instrs := g.Instrs(position)
		if _, ok := instrs[len(instrs)-1].(*ssa.Return); ok {
			returning[position] = true
			queue = append(queue, g.Func.Blocks[place.Node])
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, pred := range queue[i].Preds {
			if position := g.Position[pred.Index]; g.isLive(pred) && !returning[position] {
				returning[position] = true
				queue = append(queue, pred)
			}
		}
	}
	return returning
}

// isLive reports whether control can pass through b to a successor.
func (g *Graph) isLive(b *ssa.BasicBlock) bool {
	return g.Position[b.Index] != order.None && g.succs[b.Index] != nil
}
