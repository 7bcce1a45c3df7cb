package finding

import (
	"fmt"
	"slices"
)

// A Level selects how much is reported. It is a flag.Value.
type Level string

const (
	Severe  Level = "severe"
	Risky   Level = "risky"
	Default Level = "default"
	All     Level = "all"
)

// levels run from the narrowest to the widest.
var levels = []Level{Severe, Risky, Default, All}

func (l *Level) String() string { return string(*l) }

// Set accepts the name of a level.
func (l *Level) Set(name string) error {
	if !slices.Contains(levels, Level(name)) {
		return fmt.Errorf("want %s, %s, %s or %s", Severe, Risky, Default, All)
	}
	*l = Level(name)
	return nil
}

func (l Level) index() int { return slices.Index(levels, l) }

// includes reports whether l reports all that other does.
func (l Level) includes(other Level) bool { return other.index() <= l.index() }

func narrower(a, b Level) Level { return levels[min(a.index(), b.index())] }

func wider(a, b Level) Level { return levels[max(a.index(), b.index())] }
