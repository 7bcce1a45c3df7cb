// Package memory says which loads a store or a call may affect.
//
// It reasons from types. Without unsafe, a field can be reached only as a
// field of that name, an element only as an element, and either through a
// plain pointer to its own underlying type.
package memory

import "slices"

// Kinds is a set of the kinds of value that the interpreter follows: each
// integer and floating-point type, bool, string, slices, pointers, maps and errors.
type Kinds uint32

// MaxNames limits the names that a footprint lists, which keeps facts small.
const MaxNames = 32

// A Footprint is a set of memory locations. The zero value is empty.
type Footprint struct {
	Everything bool

	Pointees Kinds // reached through a plain pointer, so anywhere
	Elements Kinds // of arrays and slices
	Named    Kinds // fields and variables

	// Names, in order, narrows Named. Nil means any name.
	Names []string
}

// Everything is the footprint of unknown code, and of synchronisation,
// after which the writes of other goroutines may show.
func Everything() Footprint { return Footprint{Everything: true} }

// IsEmpty reports whether f holds no location.
func (f *Footprint) IsEmpty() bool { return !f.Everything && f.kinds() == 0 }

func (f *Footprint) kinds() Kinds { return f.Pointees | f.Elements | f.Named }

// Overlaps reports whether f and g may share a location.
func (f *Footprint) Overlaps(g *Footprint) bool {
	if f.Everything || g.Everything {
		return !f.IsEmpty() && !g.IsEmpty()
	}
	if f.Pointees&g.kinds()|g.Pointees&f.kinds()|f.Elements&g.Elements != 0 {
		return true
	}
	if f.Named&g.Named == 0 {
		return false
	}
	return f.Names == nil || g.Names == nil || slices.ContainsFunc(g.Names, f.lists)
}

func (f *Footprint) lists(name string) bool {
	_, found := slices.BinarySearch(f.Names, name)
	return found
}

// Add makes f hold g too.
func (f *Footprint) Add(g *Footprint) {
	if f.Everything || g.Everything {
		*f = Everything()
		return
	}
	switch {
	case g.Named == 0:
	case f.Named == 0 || g.Names == nil:
		f.Names = g.Names
	case f.Names != nil && slices.ContainsFunc(g.Names, func(name string) bool { return !f.lists(name) }):
		names := slices.Concat(f.Names, g.Names)
		slices.Sort(names)
		if f.Names = slices.Compact(names); len(f.Names) > MaxNames {
			f.Names = nil
		}
	}
	f.Pointees |= g.Pointees
	f.Elements |= g.Elements
	f.Named |= g.Named
}
