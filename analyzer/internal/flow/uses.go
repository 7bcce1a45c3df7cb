package flow

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A Use is an instruction, and the value that reaches it.
type Use struct {
	Value ssa.Value
	By    ssa.Instruction
}

// Uses follows v through the results that carries accepts, and returns all the
// other users on the way. It reports whether it saw every one.
func Uses(v ssa.Value, carries func(Use) bool) (uses []Use, complete bool) {
	found := []ssa.Value{v}
	for i := 0; i < len(found); i++ {
		if users := found[i].Referrers(); users == nil || len(*users) > Reach || i == Reach {
			return uses, false
		}
		for user := range Users(found[i]) {
			next, isValue := user.(ssa.Value)
			if use := (Use{found[i], user}); !isValue || !carries(use) {
				uses = append(uses, use)
			} else if !slices.Contains(found, next) {
				found = append(found, next)
			}
		}
	}
	return uses, true
}

// OnlyReaches reports whether v is used, and every path from it leads through
// results that carries accepts to a use that ends accepts.
func OnlyReaches(v ssa.Value, carries, ends func(Use) bool) bool {
	uses, complete := Uses(v, func(u Use) bool { return !ends(u) && carries(u) })
	return complete && len(uses) > 0 && !slices.ContainsFunc(uses, func(u Use) bool { return !ends(u) })
}

// OnlyUsed reports whether v is used, and only by instructions that accepts accepts.
func OnlyUsed(v ssa.Value, accepts func(ssa.Instruction) bool) bool {
	return OnlyReaches(v, func(Use) bool { return false }, func(u Use) bool { return accepts(u.By) })
}

// UsedBy reports whether accepts accepts some user of v.
func UsedBy(v ssa.Value, accepts func(ssa.Instruction) bool) bool {
	for user := range Users(v) {
		if accepts(user) {
			return true
		}
	}
	return false
}

// Reaches reports whether start, or a value that next leads to from it, satisfies match.
func Reaches(start ssa.Value, next func(ssa.Value) []ssa.Value, match func(ssa.Value) bool) bool {
	for v := range Search(start, next) {
		if match(v) {
			return true
		}
	}
	return false
}

// Copies reports whether u only hands its value on, by a conversion or a phi.
func (u Use) Copies() bool {
	v, _ := u.By.(ssa.Value)
	return IsPhi(v) || Converted(v) != nil
}

// IsPhi reports whether v is a phi.
func IsPhi(v ssa.Value) bool {
	_, ok := v.(*ssa.Phi)
	return ok
}

// Phis returns the phis that merge v with other values.
func Phis(v ssa.Value) []ssa.Value {
	return slices.DeleteFunc(Results(v), func(result ssa.Value) bool { return !IsPhi(result) })
}

// IsSizing reports whether instr takes its integers as an index, a bound of a slice or a size.
func IsSizing(instr ssa.Instruction) bool {
	switch instr.(type) {
	case *ssa.IndexAddr, *ssa.Index, *ssa.Slice, *ssa.MakeSlice:
		return true
	}
	return false
}

// IsReturn reports whether instr is a return.
func IsReturn(instr ssa.Instruction) bool {
	_, ok := instr.(*ssa.Return)
	return ok
}

// Sizes reports whether v, however it is converted, indexes or sizes something.
func Sizes(v ssa.Value) bool {
	return Reaches(v, Conversions, func(v ssa.Value) bool { return UsedBy(v, IsSizing) })
}

// Successors is [Results], seeing through memory too: a value that is stored in
// a field reaches every read of that field in the package.
func (g *Graph) Successors(v ssa.Value) []ssa.Value {
	next := append(Results(v), g.Copies(v)[1:]...)
	for user := range Users(v) {
		if store, ok := user.(*ssa.Store); ok && FieldAt(store.Addr) != nil {
			next = append(next, capped(g.Reads(FieldAt(store.Addr)))...)
		}
	}
	return next
}

func capped[T any](list []T) []T { return list[:min(len(list), Reach)] }
