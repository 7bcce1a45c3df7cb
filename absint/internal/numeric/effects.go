package numeric

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/model"
	"golang.org/x/tools/go/ssa"
)

// These are never changed.
var (
	nothing    = &memory.Footprint{}
	everything = &memory.Footprint{Everything: true}
)

// Writes returns the memory that may read differently after instr.
func (g *Graph) Writes(c *Context, instr ssa.Instruction) *memory.Footprint {
	switch instr := instr.(type) {
	case *ssa.Store:
		return c.Layout.Of(instr.Addr)
	case *ssa.MapUpdate:
		return memory.Maps()
	case *ssa.Call:
		return c.callWrites(&instr.Call)
	case *ssa.RunDefers:
		return &g.deferred
	case *ssa.Go, *ssa.Send, *ssa.Select:
		return everything
	case *ssa.UnOp:
		if instr.Op == token.ARROW {
			return everything
		}
	}
	return nothing
}

func (c *Context) callWrites(call *ssa.CallCommon) *memory.Footprint {
	switch builtinName(call) {
	case "":
	case "append", "copy", "clear", "delete":
		switch t := machine.Core(call.Args[0].Type()).(type) {
		case *types.Map:
			return memory.Maps()
		case *types.Slice:
			if !memory.IsPunned(call.Args[0]) {
				return c.Layout.Element(t.Elem())
			}
		}
		return everything
	case "len":
		if _, ok := call.Args[0].Type().Underlying().(*types.Chan); ok {
			return everything // it may be polled to wait for another goroutine
		}
		return nothing
	default:
		return nothing
	}
	callee := c.calleeOf(call)
	switch {
	case callee == nil:
		return everything
	case callee.Model != nil && callee.Model.Effect == model.Formats && isPlain(call.Args[len(call.Args)-1]):
		return nothing
	}
	return &callee.Writes
}

// CallsOut reports whether instr may run unknown code or wait for it. Unlike
// Writes, it counts what happens on the way to a panic.
func (g *Graph) CallsOut(c *Context, instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Store:
		return false
	case *ssa.Panic: // to print the value, the runtime calls its methods
		return !isBoxedBasic(instr.X)
	case ssa.CallInstruction:
		if callee := c.calleeOf(instr.Common()); callee != nil && callee.CallsOut || c.callWrites(instr.Common()).Everything {
			return true
		}
	}
	return g.Writes(c, instr).Everything
}

// builtinName returns the name of the builtin that is called, or "".
func builtinName(call *ssa.CallCommon) string {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		return builtin.Name()
	}
	return ""
}

// isPlain reports whether a variadic argument holds only values of predeclared
// types, which have no methods for fmt to call.
func isPlain(variadic ssa.Value) bool {
	slice, ok := variadic.(*ssa.Slice)
	if !ok {
		_, isNil := variadic.(*ssa.Const)
		return isNil
	}
	array, ok := slice.X.(*ssa.Alloc)
	return ok && len(*slice.Referrers()) == 1 && !slices.ContainsFunc(*array.Referrers(), func(user ssa.Instruction) bool {
		element, ok := user.(*ssa.IndexAddr)
		return user != slice && (!ok || !holdsBasic(element))
	})
}

// holdsBasic reports whether all that happens to element is the store of a
// value of a predeclared type.
func holdsBasic(element *ssa.IndexAddr) bool {
	users := *element.Referrers()
	if len(users) != 1 {
		return false
	}
	store, ok := users[0].(*ssa.Store)
	return ok && isBoxedBasic(store.Val)
}

func isBoxedBasic(v ssa.Value) bool {
	boxed, ok := v.(*ssa.MakeInterface)
	if ok {
		_, ok = types.Unalias(boxed.X.Type()).(*types.Basic)
	}
	return ok
}

// writesOwnMemory reports whether instr writes only to memory that its own
// function allocated, about which no caller knows anything.
func writesOwnMemory(instr ssa.Instruction) bool {
	var target ssa.Value
	switch instr := instr.(type) {
	case *ssa.Store:
		target = instr.Addr
	case *ssa.MapUpdate:
		target = instr.Map
	case *ssa.Call:
		if name := builtinName(&instr.Call); name == "append" || name == "copy" {
			target = instr.Call.Args[0]
		}
	}
	switch memory.Root(target).(type) {
	case *ssa.Alloc, *ssa.MakeSlice, *ssa.MakeMap, *ssa.Const:
		return true
	}
	return false
}

// loopWrites is what one trip round a loop may write.
type loopWrites struct{ stores, others memory.Footprint }

// writesOfLoops returns the writes of each loop, by the position of its head.
func (g *Graph) writesOfLoops(c *Context) map[int]*loopWrites {
	loops := map[int]*loopWrites{}
	of := func(head int) *loopWrites {
		if loops[head] == nil {
			loops[head] = new(loopWrites)
		}
		return loops[head]
	}
	for position := len(g.Places) - 1; position >= 0; position-- {
		place, head := &g.Places[position], g.Places[position].Loop
		if place.LoopEnd >= 0 {
			head = position
		}
		if head < 0 {
			continue
		}
		w := of(head)
		for _, instr := range g.Instrs(position) {
			if _, ok := instr.(*ssa.Store); ok {
				w.stores.Add(g.Writes(c, instr))
			} else if !w.others.Everything {
				w.others.Add(g.Writes(c, instr))
			}
		}
		if head == position && place.Loop >= 0 {
			of(place.Loop).stores.Add(&w.stores)
			of(place.Loop).others.Add(&w.others)
		}
	}
	return loops
}
