package finding

import (
	"fmt"
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/operation"
)

// A Level selects how much is reported. It is a flag.Value.
type Level string

const (
	Risky   Level = "risky"
	Default Level = "default"
	All     Level = "all"
)

// levels run from the narrowest to the widest.
var levels = []Level{Risky, Default, All}

func (l *Level) String() string { return string(*l) }

// Set accepts the name of a level.
func (l *Level) Set(name string) error {
	switch Level(name) {
	case Risky, Default, All:
		*l = Level(name)
		return nil
	}
	return fmt.Errorf("want %s, %s or %s", Risky, Default, All)
}

// reports reports whether the level includes op.
func (l Level) reports(op *operation.Operation) bool {
	if op.Verdict != operation.Unproven {
		return false
	}
	basic, _ := op.Type.Underlying().(*types.Basic)
	sized := basic != nil && (basic.Kind() == types.Int32 || basic.Kind() == types.Int64)
	return l == All || op.Risky || l == Default && sized && op.Op != operation.Conv
}
