// Package units stands in for package time, which takes long to analyse.
package units

type Duration int64

const (
	Microsecond Duration = 1000
	Millisecond          = 1000 * Microsecond
)

func (Duration) String() string { return "" }

type Error struct{ At uint32 }

func (Error) Error() string { return "" }
