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
	all, _ := machine.Integers(t, sizes)
	return all
}
