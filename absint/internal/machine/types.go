// Package machine maps Go types to the machine integers of a target.
package machine

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/interval"
)

// Integer returns the machine integer that t is, if it is one.
// A type parameter is not.
func Integer(t types.Type, sizes types.Sizes) (interval.Type, bool) {
	basic, ok := t.Underlying().(*types.Basic)
	if !ok || basic.Info()&types.IsInteger == 0 {
		return interval.Type{}, false
	}
	// A count stays untyped in x << (1 << n) and x << ('a' << n). These are gc's choices.
	switch basic.Kind() {
	case types.UntypedInt:
		basic = types.Typ[types.Uint]
	case types.UntypedRune:
		basic = types.Typ[types.Int32]
	}
	return interval.Type{Bits: 8 * uint8(min(sizes.Sizeof(basic), 8)), Signed: basic.Info()&types.IsUnsigned == 0}, true
}

// Float returns the precision of t, if it is a floating-point type.
// A type parameter is not.
func Float(t types.Type) (float.Precision, bool) {
	switch t.Underlying() {
	case types.Typ[types.Float32]:
		return 32, true
	case types.Typ[types.Float64]:
		return 64, true
	}
	return 0, false
}

// MayBeFloat reports whether some instantiation of t is a floating-point type.
func MayBeFloat(t types.Type) bool {
	isFloat := func(t types.Type) bool {
		_, ok := Float(t)
		return ok
	}
	return isFloat(t) || IsParameter(t) && slices.ContainsFunc(Terms(t), isFloat)
}

// Integers returns the machine integers that t may be. A type parameter without
// a list of types allows no arithmetic, and has none.
func Integers(t types.Type, sizes types.Sizes) (all []interval.Type) {
	if m, ok := Integer(t, sizes); ok {
		return []interval.Type{m}
	}
	if !IsParameter(t) {
		return nil
	}
	for _, term := range Terms(t) {
		if m, ok := Integer(term, sizes); ok && !slices.Contains(all, m) {
			all = append(all, m)
		}
	}
	return all
}

// Numbers returns one type for each machine integer and float that param may be,
// and whether it can be nothing else.
func Numbers(param *types.TypeParam, sizes types.Sizes) (all []types.Type, only bool) {
	terms := Terms(param)
	only = len(terms) > 0
	var seen []interval.Type
	for _, term := range terms {
		m, isInteger := Integer(term, sizes)
		switch _, isFloat := Float(term); {
		case isFloat || isInteger && !slices.Contains(seen, m):
			all, seen = append(all, term), append(seen, m)
		case !isInteger:
			only = false
		}
	}
	return all, only
}

// IsParameter reports whether t is a type parameter.
func IsParameter(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}

// Core returns the one underlying type that t has however it is instantiated,
// or nil.
func Core(t types.Type) types.Type {
	if !IsParameter(t) {
		return t.Underlying()
	}
	if terms := Terms(t); len(terms) == 1 {
		return terms[0]
	}
	return nil
}

// Terms returns the underlying types that t may have, without repeats,
// or nil if t admits any type.
func Terms(t types.Type) []types.Type {
	switch u := t.Underlying().(type) {
	case *types.Union:
		var union []types.Type
		for term := range u.Terms() {
			more := Terms(term.Type())
			if more == nil {
				return nil
			}
			union = append(union, filter(more, union, false)...)
		}
		return union
	case *types.Interface:
		var common []types.Type
		for embedded := range u.EmbeddedTypes() {
			if terms := Terms(embedded); common == nil {
				common = terms
			} else if terms != nil {
				common = filter(common, terms, true)
			}
		}
		return common
	default:
		return []types.Type{u}
	}
}

// filter returns the members of list that are, or are not, also in others.
func filter(list, others []types.Type, shared bool) []types.Type {
	return slices.DeleteFunc(list, func(t types.Type) bool {
		return slices.ContainsFunc(others, func(u types.Type) bool { return types.Identical(t, u) }) != shared
	})
}
