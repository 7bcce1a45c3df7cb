package flow

import (
	"go/constant"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Fails reports whether b panics, ends the program, or returns an error or a false "ok".
func (g *Graph) Fails(b *ssa.BasicBlock) bool {
	results, returns := g.exitOf(b)
	if !returns {
		return g.neverContinues(b)
	}
	if len(results) == 0 {
		return false
	}
	last := results[len(results)-1]
	if _, constant := last.(*ssa.Const); constant {
		return len(results) > 1 && isBool(last, false)
	}
	_, forwarded := last.(*ssa.Extract)
	return isError(last.Type()) && !forwarded
}

// MaySucceed reports whether b does not fail, or returns an error from a variable that may well be nil.
func (g *Graph) MaySucceed(b *ssa.BasicBlock) bool {
	if !g.Fails(b) {
		return true
	}
	results, _ := g.exitOf(b)
	return len(results) > 0 && (IsPhi(results[len(results)-1]) || Field(results[len(results)-1]) != nil)
}

// Refuses reports whether b fails, or gives up: it does nothing but return
// constants, such as nil, false, -1 or a limit.
func (g *Graph) Refuses(b *ssa.BasicBlock) bool {
	results, returns := g.exitOf(b)
	return g.Fails(b) || returns && !slices.ContainsFunc(b.Instrs, hasEffect) && !slices.ContainsFunc(results, func(v ssa.Value) bool {
		_, constant := v.(*ssa.Const)
		return !constant || isBool(v, true) || isError(v.Type())
	})
}

// leadsInto reports whether every run of a soon comes to b, which then turns nothing away that a lets pass.
func leadsInto(a, b *ssa.BasicBlock) bool { return leadsWithin(a, b, 3) }

func leadsWithin(a, b *ssa.BasicBlock, jumps int) bool {
	return a == b || jumps > 0 && len(a.Succs) > 0 && !slices.ContainsFunc(a.Succs, func(next *ssa.BasicBlock) bool { return !leadsWithin(next, b, jumps-1) })
}

func hasEffect(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Store:
		_, local := instr.Addr.(*ssa.Alloc)
		return !local
	case *ssa.Call, *ssa.Go, *ssa.Send, *ssa.MapUpdate:
		return true
	}
	return false
}

// exitOf returns the results of b if it ends in a return.
func (g *Graph) exitOf(b *ssa.BasicBlock) (results []ssa.Value, returns bool) {
	ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return)
	if !ok {
		return nil, false
	}
	for _, v := range ret.Results {
		if stored := g.Stored(v); stored != nil {
			v = stored // a function that defers keeps its results in memory
		}
		results = append(results, v)
	}
	return results, true
}

// neverContinues reports whether b panics, or calls a function that does not return.
func (g *Graph) neverContinues(b *ssa.BasicBlock) bool {
	last := b.Instrs[len(b.Instrs)-1]
	if _, panics := last.(*ssa.Panic); panics {
		return true
	}
	return g.Ops.Before(last).Bound().IsEmpty() && !g.Ops.Before(b.Instrs[0]).Bound().IsEmpty()
}

func isBool(v ssa.Value, want bool) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.Value != nil && c.Value.Kind() == constant.Bool && constant.BoolVal(c.Value) == want
}

func isError(t types.Type) bool { return t == types.Universe.Lookup("error").Type() }
