package flow

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// sorters are the library functions that use only the sign of a callback's result.
var sorters = map[string][]string{
	"slices": {"SortFunc", "SortStableFunc", "SortedFunc", "SortedStableFunc", "IsSortedFunc", "BinarySearchFunc", "MinFunc", "MaxFunc"},
	"sort":   {"Find"},
}

// Orders reports whether v is the result of a function that the package sorts or searches by.
func (g *Graph) Orders(v ssa.Value) bool {
	uses, _ := signUses(v)
	return slices.ContainsFunc(uses, Use.returns) && slices.ContainsFunc(g.references(v.Parent()), isSorting)
}

// OnlySignMatters reports whether v is a function's result, of which that function
// and all its uses in this build look at nothing but the sign.
func (g *Graph) OnlySignMatters(v ssa.Value) bool {
	fn := v.Parent()
	uses, complete := signUses(v)
	if fn.Object() != nil && (fn.Object().Exported() || g.pkg().invoked[fn.Name()]) || !complete ||
		!slices.ContainsFunc(uses, Use.returns) || slices.ContainsFunc(uses, func(u Use) bool { return !u.returns() && !testsSign(u) }) {
		return false
	}
	references := g.references(fn)
	return len(references) > 0 && !slices.ContainsFunc(references, func(u Use) bool {
		call, ok := u.By.(*ssa.Call)
		return !isSorting(u) && !(ok && call.Call.Value == u.Value && OnlyReaches(call, Use.Copies, testsSign))
	})
}

func (u Use) returns() bool { return IsReturn(u.By) }

// signUses returns the uses of v beyond its copies and cmp.Or, which hand a sign on.
func signUses(v ssa.Value) ([]Use, bool) {
	uses, complete := Uses(v, Use.Copies)
	for i := 0; i < len(uses) && len(uses) < Reach; i++ {
		call := variadicCall(uses[i].By)
		if pkg, name := Callee(call); pkg == "cmp" && name == "Or" {
			further, all := Uses(call, Use.Copies)
			uses, complete = slices.Replace(uses, i, i+1, further...), complete && all
		}
	}
	return uses, complete
}

// variadicCall returns the call for which instr stores a variadic argument, or nil.
func variadicCall(instr ssa.Instruction) ssa.Value {
	store, ok := instr.(*ssa.Store)
	if !ok {
		return nil
	}
	element, ok := store.Addr.(*ssa.IndexAddr)
	if !ok {
		return nil
	}
	uses, _ := Uses(element.X, func(u Use) bool { _, cuts := u.By.(*ssa.Slice); return cuts })
	for _, u := range uses {
		if call, ok := u.By.(*ssa.Call); ok {
			return call
		}
	}
	return nil
}

func testsSign(u Use) bool {
	return IsComparison(u.By) && IsConst(Other(u.By.(*ssa.BinOp), u.Value), 0)
}

func isSorting(u Use) bool {
	call, _ := u.By.(ssa.Value)
	pkg, name := Callee(call)
	return slices.Contains(sorters[pkg], name)
}

// references returns what the package does with fn, seeing through closures,
// conversions and unexported package variables.
func (g *Graph) references(fn *ssa.Function) []Use {
	var all []Use
	pending := slices.Clone(g.pkg().mentions[declared(fn)])
	for i := 0; i < len(pending); i++ {
		var aliases []ssa.Value
		switch by := pending[i].By.(type) {
		case *ssa.MakeClosure, *ssa.ChangeType:
			aliases = []ssa.Value{by.(ssa.Value)}
		case *ssa.Store:
			if global, ok := by.Addr.(*ssa.Global); ok && !token.IsExported(global.Name()) {
				aliases = g.pkg().callbacks[global]
			}
		}
		if aliases == nil || i >= Reach {
			all = append(all, pending[i])
			continue
		}
		for _, alias := range aliases {
			for user := range Users(alias) {
				pending = append(pending, Use{alias, user})
			}
		}
	}
	return all
}

// declared returns the function in the source that fn is an instance or a wrapper of.
func declared(fn *ssa.Function) *ssa.Function {
	if obj, ok := fn.Object().(*types.Func); ok {
		if origin := fn.Prog.FuncValue(obj.Origin()); origin != nil {
			return origin
		}
	}
	return fn
}

// noteFunctions records the functions that instr mentions.
func (index *packageIndex) noteFunctions(instr ssa.Instruction) {
	if _, debug := instr.(*ssa.DebugRef); debug {
		return
	}
	index.operands = instr.Operands(index.operands[:0])
	for _, operand := range index.operands {
		switch v := (*operand).(type) {
		case *ssa.Function:
			if returnsInt(v.Signature) {
				index.mentions[declared(v)] = append(index.mentions[declared(v)], Use{v, instr})
			}
		case *ssa.Global:
			if load, ok := instr.(*ssa.UnOp); ok && returnsInt(load.Type()) {
				index.callbacks[v] = append(index.callbacks[v], load)
			}
		}
	}
	if call, ok := instr.(ssa.CallInstruction); ok && call.Common().IsInvoke() {
		index.invoked[call.Common().Method.Name()] = true
	}
}

// returnsInt reports whether t is the type of a function that could be a comparator.
func returnsInt(t types.Type) bool {
	signature, ok := t.Underlying().(*types.Signature)
	return ok && signature.Results().Len() == 1 && types.Identical(signature.Results().At(0).Type(), types.Typ[types.Int])
}
