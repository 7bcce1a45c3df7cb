package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// MayShareInput reports whether a and b may be computed from one integer. It
// follows the arguments of calls, memory, and the package's own callers.
func (g *Graph) MayShareInput(a, b ssa.Value) bool {
	first, complete := g.backwardSlice(a)
	second, alsoComplete := g.backwardSlice(b)
	return !complete || !alsoComplete || slices.ContainsFunc(first, func(x ssa.Value) bool {
		return slices.ContainsFunc(second, func(y ssa.Value) bool { return g.Alike(x, y) || Field(x) != nil && Field(x) == Field(y) })
	})
}

// backwardSlice returns v and the integer variables that it is computed from.
func (g *Graph) backwardSlice(v ssa.Value) (values []ssa.Value, complete bool) {
	values = slices.Collect(Search(v, g.predecessors))
	complete = len(values) < Reach
	return slices.DeleteFunc(values, func(x ssa.Value) bool { return IsConst(x) || g.Bits(x) == 0 }), complete
}

func (g *Graph) predecessors(v ssa.Value) []ssa.Value {
	if inputs := g.Inputs(v); inputs != nil {
		return inputs
	}
	var earlier []ssa.Value
	switch v := v.(type) {
	case *ssa.Extract:
		return []ssa.Value{v.Tuple}
	case *ssa.Call:
		if !IsLength(v) {
			return slices.Concat(v.Call.Args, returned(Body(v)))
		}
	case *ssa.Parameter:
		i := slices.Index(v.Parent().Params, v)
		for _, call := range capped(g.Calls(v.Parent())) {
			earlier = append(earlier, call.Call.Args[i])
		}
	}
	if f := Field(v); f != nil {
		for _, store := range capped(g.Writes(f)) {
			earlier = append(earlier, store.Val)
		}
	}
	return earlier
}

// returned returns the integers that fn, which may be nil, returns.
func returned(fn *ssa.Function) (values []ssa.Value) {
	if fn == nil {
		return nil
	}
	for _, b := range capped(fn.Blocks) {
		if ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return); ok {
			values = append(values, ret.Results...)
		}
	}
	return slices.DeleteFunc(values, func(v ssa.Value) bool { return types.IsInterface(v.Type()) })
}
