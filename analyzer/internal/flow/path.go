package flow

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// LeadsTo reports whether b runs after a unless a branch between them refuses.
func (g *Graph) LeadsTo(a, b ssa.Instruction) bool {
	block := a.Block()
	for range Reach {
		if block == b.Block() {
			return Precedes(a, b)
		}
		next := slices.DeleteFunc(slices.Clone(block.Succs), func(next *ssa.BasicBlock) bool { return next != b.Block() && g.Refuses(next) })
		if len(next) != 1 {
			return false
		}
		block = next[0]
	}
	return false
}

// Recovers reports whether fn defers a function of its package that calls recover.
func Recovers(fn *ssa.Function) bool {
	return contains(fn, func(instr ssa.Instruction) bool {
		deferred, ok := instr.(*ssa.Defer)
		return ok && deferred.Call.StaticCallee() != nil && contains(deferred.Call.StaticCallee(), func(instr ssa.Instruction) bool {
			v, _ := instr.(ssa.Value)
			return IsBuiltin(v, "recover")
		})
	})
}

func contains(fn *ssa.Function, match func(ssa.Instruction) bool) bool {
	return slices.ContainsFunc(fn.Blocks, func(b *ssa.BasicBlock) bool { return slices.ContainsFunc(b.Instrs, match) })
}

// Returns reports whether u returns its value. A function that defers does so through memory.
func (u Use) Returns() bool {
	store, ok := u.By.(*ssa.Store)
	if !ok {
		return IsReturn(u.By)
	}
	result, ok := store.Addr.(*ssa.Alloc)
	return ok && OnlyUsed(result, func(user ssa.Instruction) bool {
		if other, ok := user.(*ssa.Store); ok {
			return other.Addr == result
		}
		load, _ := user.(ssa.Value)
		return Unary(load, token.MUL) != nil && OnlyUsed(load, IsReturn)
	})
}

// Suppliers returns what the package passes for v if it is a parameter, or
// stores in it if it is a field, each with the call or the store. It returns nil
// if there are too many, or if other packages may name the function or the field.
func (g *Graph) Suppliers(v ssa.Value) (supplied []Use) {
	if p, ok := v.(*ssa.Parameter); ok && !token.IsExported(p.Parent().Name()) {
		i := slices.Index(p.Parent().Params, p)
		for _, call := range capped(g.Calls(p.Parent())) {
			supplied = append(supplied, Use{call.Call.Args[i], call})
		}
	} else if f := Field(v); f != nil && !f.Exported() {
		for _, store := range capped(g.Writes(f)) {
			supplied = append(supplied, Use{store.Val, store})
		}
	}
	if len(supplied) == Reach {
		return nil
	}
	return supplied
}

// Replaces reports whether v, or the same arithmetic, becomes the next value of
// variable after at has run: by a store, or around a loop.
func (g *Graph) Replaces(v, variable ssa.Value, at ssa.Instruction) bool {
	place := Unary(variable, token.MUL)
	return slices.ContainsFunc(g.Twins(v), func(twin ssa.Value) bool {
		return UsedBy(twin, func(user ssa.Instruction) bool {
			if store, ok := user.(*ssa.Store); ok {
				return place != nil && g.Alike(store.Addr, place) && Precedes(at, store)
			}
			phi, ok := user.(*ssa.Phi)
			return ok && phi == variable && (twin == v || Precedes(at, twin.(ssa.Instruction)))
		})
	})
}
