package private

import (
	"go/types"
	"iter"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A summary says nothing of a call that is indirect or recursive. The results of
// those are cells, which each return writes.

// makeResultCells gives cells to the results of the functions that share an
// indirect call, and of those that close a cycle of calls.
func (c *callers) makeResultCells(functions []*ssa.Function, isForeign func(types.Object) bool) {
	for _, site := range c.indirect {
		if called := c.called(site.Common()); called != nil && !called.open && len(called.functions) > 0 && called.results == nil {
			called.results = c.shareResults(called.functions, isForeign)
		}
	}
	for _, fn := range recursive(functions) {
		if c.results[fn] == nil {
			c.shareResults([]*ssa.Function{fn}, isForeign)
		}
	}
}

// shareResults makes a cell for each result that is the same kind of number in
// all the functions.
func (c *callers) shareResults(functions []*ssa.Function, isForeign func(types.Object) bool) []ID {
	first := functions[0].Signature.Results()
	cells := make([]ID, first.Len())
	for i := range cells {
		limits, ok := c.numberLimits(first.At(i).Type())
		differs := func(fn *ssa.Function) bool {
			results := fn.Signature.Results()
			if results.Len() != first.Len() || isForeign(results.At(i)) || !hasReturn(fn) {
				return true
			}
			own, _ := c.numberLimits(results.At(i).Type())
			return own != limits
		}
		if ok && !slices.ContainsFunc(functions, differs) {
			cells[i] = c.add(limits, false)
			c.All[cells[i]].writers = functions
		}
	}
	for _, fn := range functions {
		c.results[fn] = cells
	}
	return cells
}

// hasReturn is false of a stub, whose real code the compiler may supply.
func hasReturn(fn *ssa.Function) bool {
	return slices.ContainsFunc(fn.Blocks, func(b *ssa.BasicBlock) bool {
		_, returns := b.Instrs[len(b.Instrs)-1].(*ssa.Return)
		return returns
	})
}

// recursive returns the functions that a depth-first walk of the calls comes
// back to, some of them more than once.
func recursive(functions []*ssa.Function) (found []*ssa.Function) {
	active := map[*ssa.Function]bool{}
	var visit func(*ssa.Function)
	visit = func(fn *ssa.Function) {
		if isActive, seen := active[fn]; seen {
			if isActive {
				found = append(found, fn)
			}
			return
		}
		active[fn] = true
		for callee := range Callees(fn) {
			visit(callee)
		}
		active[fn] = false
	}
	for _, fn := range functions {
		visit(fn)
	}
	return found
}

// Callees yields the declared function behind each call in fn that names one.
func Callees(fn *ssa.Function) iter.Seq[*ssa.Function] {
	return func(yield func(*ssa.Function) bool) {
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				if call, ok := instr.(ssa.CallInstruction); ok {
					if callee := Declared(call.Common().StaticCallee()); callee != nil && !yield(callee) {
						return
					}
				}
			}
		}
	}
}
