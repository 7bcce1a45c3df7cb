package memory

import (
	"go/token"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"
)

// Captured maps each address of a captured variable to that variable.
// It holds only variables whose address goes nowhere but into closures.
type Captured map[ssa.Value]*Variable

// A Variable is a local variable that closures share.
type Variable struct {
	// Addresses are its Alloc, the FreeVars bound to it and, for a loop
	// variable, the Allocs and Phis of each iteration's copy.
	Addresses []ssa.Value

	// ClosureWrites says that some closure assigns to it, so that any call may.
	ClosureWrites bool

	// Frozen says that nothing assigns to it once it has been captured.
	Frozen bool

	name string // in footprints
}

func findCaptured(functions []*ssa.Function) Captured {
	captured, seen := Captured{}, map[ssa.Value]bool{}
	for _, fn := range functions {
		if len(fn.AnonFuncs) == 0 {
			continue
		}
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				alloc, ok := instr.(*ssa.Alloc)
				if !ok || !alloc.Heap || seen[alloc] || isAggregate(Pointee(alloc.Type())) {
					continue
				}
				v, private := trace(alloc)
				v.name = "^" + strconv.Itoa(len(seen))
				for _, addr := range v.Addresses {
					seen[addr] = true
					if private {
						captured[addr] = v
					}
				}
			}
		}
	}
	return captured
}

// maxAddresses bounds the work for one variable.
const maxAddresses = 256

// trace follows the address of alloc, and reports whether it stays private.
func trace(alloc *ssa.Alloc) (v *Variable, private bool) {
	v = &Variable{Addresses: []ssa.Value{alloc}}
	add := func(addr ssa.Value) {
		if !slices.Contains(v.Addresses, addr) {
			v.Addresses = append(v.Addresses, addr)
		}
	}
	single := true
	for i := 0; i < len(v.Addresses); i++ {
		addr := v.Addresses[i]
		switch addr := addr.(type) {
		case *ssa.Phi:
			single = false
			for _, edge := range addr.Edges {
				add(edge)
			}
		case *ssa.Alloc, *ssa.FreeVar:
		default:
			return v, false
		}
		if _, free := addr.(*ssa.FreeVar); i == maxAddresses || free && addr.Parent() == alloc.Parent() {
			return v, false
		}
		for _, user := range *addr.Referrers() {
			switch user := user.(type) {
			case *ssa.DebugRef:
			case *ssa.UnOp:
				if user.Op != token.MUL {
					return v, false
				}
			case *ssa.Store:
				if user.Val == addr {
					return v, false
				}
				v.ClosureWrites = v.ClosureWrites || user.Parent() != alloc.Parent()
			case *ssa.Phi:
				if user.Parent() != alloc.Parent() {
					return v, false
				}
				add(user)
			case *ssa.MakeClosure:
				closure := user.Fn.(*ssa.Function)
				if closure.Parent() == nil { // a method value
					return v, false
				}
				for j, bound := range user.Bindings {
					if bound == addr {
						add(closure.FreeVars[j])
					}
				}
			default:
				return v, false
			}
		}
	}
	v.Frozen = single && !v.ClosureWrites && !isStoredAfterCapture(alloc)
	return v, true
}

// maxBlocksSearched bounds the search for a store; beyond it one is presumed.
const maxBlocksSearched = 512

// isStoredAfterCapture reports whether a store to alloc can follow a capture
// without the variable being allocated afresh in between.
func isStoredAfterCapture(alloc *ssa.Alloc) bool {
	// Referrers are not in order, so ask each block that has one.
	stores, captures := map[*ssa.BasicBlock]bool{}, map[*ssa.BasicBlock]bool{}
	var queue []*ssa.BasicBlock
	for _, user := range *alloc.Referrers() {
		switch b := user.Block(); user.(type) {
		case *ssa.Store:
			stores[b] = true
		case *ssa.MakeClosure:
			captures[b] = true
			queue = append(queue, b.Succs...)
		}
	}
	for b := range captures {
		if stores[b] && storeFollowsCapture(b, alloc) {
			return true
		}
	}
	// Entering the block of the Alloc passes it before any store.
	seen := map[*ssa.BasicBlock]bool{alloc.Block(): true}
	if delete(stores, alloc.Block()); len(stores) == 0 {
		return false
	}
	for i := 0; i < len(queue); i++ {
		if b := queue[i]; !seen[b] {
			if stores[b] || len(seen) > maxBlocksSearched {
				return true
			}
			seen[b] = true
			queue = append(queue, b.Succs...)
		}
	}
	return false
}

func storeFollowsCapture(b *ssa.BasicBlock, alloc ssa.Value) bool {
	captured := false
	for _, instr := range b.Instrs {
		switch instr := instr.(type) {
		case *ssa.MakeClosure:
			captured = captured || slices.Contains(instr.Bindings, alloc)
		case *ssa.Store:
			if captured && instr.Addr == alloc {
				return true
			}
		}
	}
	return false
}
