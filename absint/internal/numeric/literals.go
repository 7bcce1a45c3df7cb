package numeric

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Tables and variadic arguments make up much of all SSA. Their elements are not
// worth remembering, and would crowd out what is.

// isLiteral reports whether v seems to be the array behind a composite literal
// or a variadic argument. A variable could have such a name too.
func isLiteral(v ssa.Value) bool {
	array, ok := v.(*ssa.Alloc)
	return ok && (array.Comment == "complit" || array.Comment == "slicelit" || array.Comment == "varargs") && arrayOf(array.Type()) != nil
}

// isOnlyFilled reports whether element is a fixed place in a literal that is
// used for one store, so that it needs no identity.
func isOnlyFilled(element *ssa.IndexAddr) bool {
	if _, fixed := element.Index.(*ssa.Const); !fixed || !isLiteral(element.X) || len(*element.Referrers()) != 1 {
		return false
	}
	store, ok := (*element.Referrers())[0].(*ssa.Store)
	return ok && store.Val != element
}

// fill stores v in an element that is only filled.
func (l *lowerer) fill(element *ssa.IndexAddr, v ssa.Value) {
	if _, isArray := v.Type().Underlying().(*types.Array); !isArray {
		if cell := l.Cells.Of(element.X); cell != 0 {
			l.observe(cell, l.value(v))
		}
	}
	if len(l.now.known) > 0 {
		array, written := l.value(element.X), l.Layout.Element(v.Type())
		l.now.known = slices.DeleteFunc(l.now.known, func(c content) bool {
			return written.Overlaps(l.object(c.addr).footprint) && !l.areApart(array, c.addr)
		})
	}
}
