package numeric

import (
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/overfix/overfix/absint/internal/machine"
	"golang.org/x/tools/go/ssa"
)

// An Instance chooses basic types for some type parameters.
// Values of the other type parameters are not followed, which suits any type.
type Instance map[*types.TypeParam]types.Type

// MaxInstances admits two type parameters that may each be any ordered type.
const MaxInstances = 121

// Instances returns instances that together cover every instantiation of fn.
// If there would be too many, it returns only the one that chooses nothing,
// and false.
func Instances(fn *ssa.Function, sizes types.Sizes) ([]Instance, bool) {
	instances := []Instance{nil}
	for _, param := range numericParameters(fn, sizes) {
		choices, only := machine.Numbers(param, sizes)
		var next []Instance
		if !only {
			next = instances
		}
		for _, partial := range instances {
			for _, t := range choices {
				instance := Instance{param: t}
				maps.Copy(instance, partial)
				next = append(next, instance)
			}
		}
		if instances = next; len(instances) > MaxInstances {
			return []Instance{nil}, false
		}
	}
	return instances, true
}

// numericParameters returns the type parameters that are worth choosing:
// those that fn computes with, and those of its own that must be numbers.
func numericParameters(fn *ssa.Function, sizes types.Sizes) []*types.TypeParam {
	if fn.TypeParams().Len() == 0 && fn.Parent() == nil && fn.Signature.RecvTypeParams().Len() == 0 {
		return nil
	}
	var params []*types.TypeParam
	add := func(t types.Type, computed bool) {
		if param, ok := types.Unalias(t).(*types.TypeParam); ok && !slices.Contains(params, param) {
			if choices, only := machine.Numbers(param, sizes); only || computed && len(choices) > 0 {
				params = append(params, param)
			}
		}
	}
	for _, param := range fn.Params {
		add(param.Type(), false)
	}
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			switch instr := instr.(type) {
			case *ssa.BinOp:
				add(instr.Type(), true)
				add(instr.Y.Type(), false)
			case *ssa.UnOp:
				add(instr.Type(), instr.Op == token.SUB)
			case *ssa.Convert, *ssa.MultiConvert:
				add(instr.(ssa.Value).Type(), true)
				add((*instr.Operands(nil)[0]).Type(), true)
			}
		}
	}
	return params
}

// instanceOf returns the numbers among the type arguments of callee.
func (l *lowerer) instanceOf(callee *ssa.Function) Instance {
	var instance Instance
	for i, t := range callee.TypeArgs() {
		if param, ok := types.Unalias(t).(*types.TypeParam); ok && l.Instance[param] != nil {
			t = l.Instance[param]
		}
		if Describe(t, l.Sizes, nil).Sort.IsNumber() && callee.Origin().TypeParams().Len() == len(callee.TypeArgs()) {
			if instance == nil {
				instance = Instance{}
			}
			instance[callee.Origin().TypeParams().At(i)] = t.Underlying()
		}
	}
	return instance
}
