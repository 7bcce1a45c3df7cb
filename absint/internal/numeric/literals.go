package numeric

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Tables and variadic arguments make up much of all SSA. Their elements are not
// worth remembering, and would crowd out what is.

// isLiteral reports whether v is an array that is used as that of a composite
// literal or a variadic argument is: it is filled, and then used only whole.
func (l *lowerer) isLiteral(v ssa.Value) bool {
	array, ok := v.(*ssa.Alloc)
	if !ok || arrayOf(array.Type()) == nil {
		return false
	}
	literal, known := l.literals[array]
	if !known {
		literal = !slices.ContainsFunc(*array.Referrers(), func(user ssa.Instruction) bool {
			element, ok := user.(*ssa.IndexAddr)
			return ok && !isOnlyStoredTo(element)
		})
		l.literals[array] = literal
	}
	return literal
}

// isOnlyStoredTo reports whether addr, and each part of it, serves only stores.
func isOnlyStoredTo(addr ssa.Value) bool {
	return !slices.ContainsFunc(*addr.Referrers(), func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.Store, *ssa.DebugRef:
			return false
		case *ssa.FieldAddr, *ssa.IndexAddr:
			return !isOnlyStoredTo(user.(ssa.Value))
		}
		return true
	})
}

// isOnlyFilled reports whether element is a fixed place in a literal that is
// used for one store, so that it needs no identity.
func (l *lowerer) isOnlyFilled(element *ssa.IndexAddr) bool {
	if _, fixed := element.Index.(*ssa.Const); !fixed || !l.isLiteral(element.X) || len(*element.Referrers()) != 1 {
		return false
	}
	store, ok := (*element.Referrers())[0].(*ssa.Store)
	return ok && store.Val != element
}

// fill stores v in an element that is only filled.
func (l *lowerer) fill(element *ssa.IndexAddr, v ssa.Value) {
	if _, isArray := v.Type().Underlying().(*types.Array); !isArray {
		if cell := l.Cells.Elements(element.X); cell != 0 {
			l.observe(cell, l.value(v))
		}
	}
	if l.beginEpoch(); len(l.now.known) > 0 {
		array, written := l.value(element.X), l.Layout.Element(v.Type())
		l.now.known = slices.DeleteFunc(l.now.known, func(c content) bool {
			return written.Overlaps(l.object(c.addr).footprint) && !l.areApart(array, c.addr)
		})
	}
}
