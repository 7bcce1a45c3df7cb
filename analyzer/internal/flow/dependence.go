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
			return slices.Concat(v.Call.Args, ReturnedAs(v))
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

// ReturnedAs returns what a function of the package may return as v, errors
// aside. If v is a call with several results, that is all of them.
func ReturnedAs(v ssa.Value) (values []ssa.Value) {
	part, isPart := v.(*ssa.Extract)
	if isPart {
		v = part.Tuple
	}
	call, ok := v.(*ssa.Call)
	if !ok || Body(call) == nil {
		return nil
	}
	for _, b := range capped(Body(call).Blocks) {
		if ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return); ok && isPart {
			values = append(values, ret.Results[part.Index])
		} else if ok {
			values = append(values, ret.Results...)
		}
	}
	return slices.DeleteFunc(values, func(v ssa.Value) bool { return types.IsInterface(v.Type()) })
}
