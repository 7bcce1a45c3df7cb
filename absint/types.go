package absint

import (
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/interval"
)

// IntegerTypes returns the machine integers that t may be on a target:
// one for an integer type, those of its constraint for a type parameter,
// and otherwise none.
func IntegerTypes(t types.Type, sizes types.Sizes) []interval.Type {
	return machine.Integers(t, sizes)
}

// MayBeFloat reports whether t is a floating-point type,
// or a type parameter that admits one.
func MayBeFloat(t types.Type) bool { return machine.MayBeFloat(t) }
