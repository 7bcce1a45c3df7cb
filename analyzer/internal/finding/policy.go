package finding

import (
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/harm"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/origin"
)

// A row gives, for each harm, the greatest [origin.Wrap.Width] at which a wrap
// is risky, and the greatest at which it is reported by default.
type row [harm.Kinds]struct{ risky, reported int }

// The policy is all that ranks an operation which may overflow. docs/findings.md has the same table.
var (
	//                   check     size      loop      sorting   duration  comparison scaling  value     narrowing tally
	directInput    = row{{63, 64}, {63, 63}, {48, 63}, {64, 64}, {63, 63}, {48, 63}, {48, 64}, {48, 48}, {0, 48}, {0, 33}}
	storedInput    = row{{63, 63}, {48, 63}, {31, 48}, {64, 64}, {48, 48}, {17, 32}, {31, 33}, {0, 32}, {0, 32}, {0, 17}}
	remote         = row{{0, 32}, {0, 17}, {0, 0}, {64, 64}, {0, 48}, {0, 0}, {0, 0}, {0, 0}, {0, 0}, {0, 0}}
	setting        = row{{48, 63}, {33, 48}, {33, 48}, {64, 64}, {0, 48}, {17, 32}, {17, 32}, {17, 33}, {0, 33}, {0, 1}}
	directArgument = row{{63, 64}, {32, 48}, {33, 33}, {64, 64}, {32, 48}, {1, 63}, {17, 63}, {0, 0}, {0, 0}, {0, 1}}
	storedArgument = row{{17, 63}, {0, 33}, {17, 33}, {64, 64}, {0, 48}, {0, 1}, {0, 32}, {0, 0}, {0, 0}, {0, 1}}
	growth         = row{{64, 64}, {0, 64}, {64, 64}, {64, 64}, {64, 64}, {0, 64}, {0, 64}, {0, 0}, {0, 0}, {0, 0}}
	unknown        = row{{0, 1}, {0, 0}, {0, 0}, {1, 1}, {0, 0}, {0, 1}, {0, 1}, {0, 0}, {0, 0}, {0, 0}}
)

func rowFor(d origin.Drive) *row {
	switch distance := d.Choice.Distance; {
	case d.Kind == origin.Input && distance == origin.Direct:
		return &directInput
	case d.Kind == origin.Input && distance <= origin.Stored:
		return &storedInput
	case distance > origin.Stored:
		return &remote
	case d.Kind == origin.Setting:
		return &setting
	case d.Kind == origin.Growth && distance == origin.Direct:
		return &growth
	case d.Kind == origin.Growth:
		return &remote
	case distance == origin.Direct:
		return &directArgument
	}
	return &storedArgument
}

// rank returns the narrowest level at which r reports a wrap of this width with one of the harms, and that harm.
func (r *row) rank(width int, harms []harm.Harm) (Level, harm.Harm) {
	for _, h := range harms {
		if width <= r[h.Kind].risky {
			return Risky, h
		}
	}
	for _, h := range harms {
		if width <= r[h.Kind].reported {
			return Default, h
		}
	}
	return All, harms[0]
}

// isSizedArithmetic reports whether the default level has op whatever the table says.
func isSizedArithmetic(op *operation.Operation) bool {
	basic, _ := op.Type.Underlying().(*types.Basic)
	return basic != nil && (basic.Kind() == types.Int32 || basic.Kind() == types.Int64) && op.Op != operation.Conv && op.Op != call
}
