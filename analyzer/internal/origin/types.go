package origin

import (
	"go/types"
)

// carries reports whether a value of type t can hold a number or text.
func carries(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Basic:
		return u.Info()&types.IsBoolean == 0
	case *types.Interface:
		_, generic := types.Unalias(t).(*types.TypeParam)
		return generic || u.NumMethods() == 0
	}
	return true
}

// contents returns the basic type that t holds behind pointers and in
// containers, or nil, and whether it holds a sequence of them.
func contents(t types.Type) (basic *types.Basic, sequence bool) {
	const depth = 4 // a type may contain itself
	for range depth {
		switch u := t.Underlying().(type) {
		case *types.Basic:
			return u, sequence
		case *types.Slice:
			t, sequence = u.Elem(), true
		case *types.Array:
			t, sequence = u.Elem(), true
		case interface{ Elem() types.Type }:
			t, sequence = u.Elem(), false
		default:
			return nil, false
		}
	}
	return nil, false
}

// isText reports whether t holds strings, or buffers of bytes or UTF-16.
func isText(t types.Type) bool {
	basic, sequence := contents(t)
	if basic == nil {
		return false
	}
	return basic.Info()&types.IsString != 0 || sequence && (basic.Kind() == types.Uint8 || basic.Kind() == types.Uint16)
}

// isNumeric reports whether t holds numbers, or may do so.
func isNumeric(t types.Type) bool {
	if _, generic := types.Unalias(t).(*types.TypeParam); generic {
		return true
	}
	basic, _ := contents(t)
	return basic != nil && basic.Info()&(types.IsInteger|types.IsFloat) != 0
}
