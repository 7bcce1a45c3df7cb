// Package overlooked reads its variables through the methods of generic types,
// which Go overlooks when it orders their initialisers.
package overlooked

type box[T any] struct{}

func (box[T]) called() uint8   { return forCall - 1 }     // wraps
func (box[T]) bound() uint8    { return forValue - 1 }    // wraps
func (box[T]) promoted() uint8 { return forEmbedded - 1 } // wraps
func (box[T]) leading() uint8  { return led() }
func led() uint8               { return forCallee - 1 } // wraps

type outer struct{ box[int] }

func indirectly() uint8 { return box[bool]{}.leading() }

//go:noinline
func one() uint8 { return 1 }

var (
	_           = box[string]{}.called()
	forCall     = one()
	_           = outer{}.promoted()
	forEmbedded = one()
	_           = indirectly()
	forCallee   = one()
	value       = box[int]{}.bound
	_           = value()
	forValue    = one()
)
