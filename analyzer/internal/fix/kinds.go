package fix

import (
	"go/types"
	"slices"
)

// mayBe reports whether t is a basic type that satisfies match, or is a
// type parameter whose constraint lists one.
func mayBe(t types.Type, match func(*types.Basic) bool) bool {
	var terms []types.Type
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return match(t)
	case *types.Interface:
		terms = slices.Collect(t.EmbeddedTypes())
	case *types.Union:
		for term := range t.Terms() {
			terms = append(terms, term.Type())
		}
	}
	return slices.ContainsFunc(terms, func(term types.Type) bool { return mayBe(term, match) })
}

// isWord reports whether the size of t may depend on the target.
func isWord(t types.Type) bool {
	return mayBe(t, func(b *types.Basic) bool {
		return b.Kind() == types.Int || b.Kind() == types.Uint || b.Kind() == types.Uintptr
	})
}

func isUnsigned(t types.Type) bool {
	return mayBe(t, func(b *types.Basic) bool { return b.Info()&types.IsUnsigned != 0 })
}

func mayNotBeInteger(t types.Type) bool {
	return mayBe(t, func(b *types.Basic) bool { return b.Info()&(types.IsInteger|types.IsUntyped) == 0 })
}
