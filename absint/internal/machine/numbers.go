package machine

import (
	"go/types"

	"github.com/overfix/overfix/absint/interval"
)

// lengthBits is the size of the largest address space that Go uses.
const lengthBits = 48

// Lengths returns the lengths that a string, slice or map of type t can have,
// and whether t is one of these however it is instantiated.
func Lengths(t types.Type, sizes types.Sizes) (interval.Interval, bool) {
	if IsParameter(t) {
		all, terms := interval.Empty(), Terms(t)
		for _, term := range terms {
			lengths, ok := Lengths(term, sizes)
			if _, isMap := term.(*types.Map); !ok || isMap {
				return all, false
			}
			all = all.Join(lengths)
		}
		return all, len(terms) > 0
	}
	takesSpace := true // a map of empty keys has at most one entry
	switch t := t.Underlying().(type) {
	case *types.Slice:
		takesSpace = isNeverEmpty(t.Elem())
	case *types.Map:
	case *types.Basic:
		if t.Info()&types.IsString == 0 {
			return interval.Empty(), false
		}
	default:
		return interval.Empty(), false
	}
	lengths := Naturals(sizes)
	if takesSpace {
		lengths.Hi = lengths.Hi.Min(interval.Pow2(lengthBits))
	}
	return lengths, true
}

// Int returns the target's int.
func Int(sizes types.Sizes) interval.Type {
	m, _ := Integer(types.Typ[types.Int], sizes)
	return m
}

// Naturals returns the non-negative values of the target's int.
func Naturals(sizes types.Sizes) interval.Interval {
	return interval.Interval{Hi: Int(sizes).Range().Hi}
}

// isNeverEmpty reports whether t has non-zero size however it is instantiated.
func isNeverEmpty(t types.Type) bool {
	if IsParameter(t) {
		terms := Terms(t)
		for _, term := range terms {
			switch term.(type) {
			case *types.Struct, *types.Array:
				return false
			}
		}
		return len(terms) > 0
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		return t.Len() > 0 && isNeverEmpty(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if isNeverEmpty(field.Type()) {
				return true
			}
		}
		return false
	}
	return true
}

// IsError reports whether t is error, or an interface just like it.
func IsError(t types.Type) bool {
	iface, ok := t.Underlying().(*types.Interface)
	return ok && !IsParameter(t) && iface.NumMethods() == 1 && iface.Method(0).Name() == "Error"
}

// IsBool reports whether t is a boolean type.
func IsBool(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsBoolean != 0
}
