package memory

import (
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"golang.org/x/tools/go/ssa"
)

// The kinds that are not basic types take the bits above those that are.
const (
	kindSlice Kinds = 1 << (types.UnsafePointer + 1 + iota)
	kindPointer
	kindMap
	kindError
	kindInsideMap
)

// Maps returns the footprint of the lengths and entries of all maps.
func Maps() *Footprint { return &Footprint{Elements: kindInsideMap} }

// A Layout gives the footprints of the addresses in one package.
type Layout struct {
	Captured Captured
	cache    map[place]*Footprint
}

// A place is how a value of some type is reached: by a name, as an element,
// or, with neither, through a plain pointer.
type place struct {
	t       types.Type
	name    string
	element bool
}

// NewLayout returns the layout of a package that has these functions.
func NewLayout(functions []*ssa.Function) *Layout {
	return &Layout{Captured: findCaptured(functions), cache: map[place]*Footprint{}}
}

// Of returns the footprint of what addr points to.
func (l *Layout) Of(addr ssa.Value) *Footprint {
	t := Pointee(addr.Type())
	if t == nil || IsPunned(addr) {
		return &Footprint{Everything: true}
	}
	switch addr := addr.(type) {
	case *ssa.FieldAddr:
		if s := StructOf(Pointee(addr.X.Type())); s != nil {
			return l.Field(s.Field(addr.Field))
		}
	case *ssa.IndexAddr:
		return l.Element(t)
	case *ssa.Global:
		return l.at(place{t: t, name: addr.Pkg.Pkg.Name() + "." + addr.Name()})
	}
	if v := l.Captured[addr]; v != nil {
		return l.at(place{t: t, name: v.name})
	}
	return l.at(place{t: t})
}

// Field returns the footprint of a field. Fields go by name because a pointer
// can be converted between struct types that have the same fields.
func (l *Layout) Field(field *types.Var) *Footprint {
	return l.at(place{t: field.Type(), name: field.Name()})
}

// Element returns the footprint of an array or slice element of type t.
func (l *Layout) Element(t types.Type) *Footprint { return l.at(place{t: t, element: true}) }

func (l *Layout) at(p place) *Footprint {
	f := l.cache[p]
	if f == nil {
		f = l.compute(p)
		l.cache[p] = f
	}
	return f
}

func (l *Layout) compute(p place) *Footprint {
	var f Footprint
	if machine.IsParameter(p.t) {
		terms := machine.Terms(p.t)
		f.Everything = terms == nil
		for _, term := range terms {
			if isAggregate(term) { // it may hold the parameter itself
				return &Footprint{Everything: true}
			}
			f.Add(l.at(place{term, p.name, p.element}))
		}
		return &f
	}
	switch t := p.t.Underlying().(type) {
	case *types.Struct:
		for field := range t.Fields() {
			f.Add(l.Field(field))
		}
	case *types.Array:
		return l.Element(t.Elem())
	default:
		switch kind := kindOf(t); {
		case kind == 0:
		case p.element:
			f.Elements = kind
		case p.name != "":
			f.Named, f.Names = kind, []string{p.name}
		default:
			f.Pointees = kind
		}
	}
	return &f
}

func isAggregate(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return true
	}
	return false
}

func kindOf(underlying types.Type) Kinds {
	switch t := underlying.(type) {
	case *types.Basic:
		if t.Info()&(types.IsInteger|types.IsFloat|types.IsBoolean|types.IsString) != 0 {
			return 1 << t.Kind()
		}
	case *types.Slice:
		return kindSlice
	case *types.Pointer:
		return kindPointer
	case *types.Map:
		return kindMap
	case *types.Interface:
		if machine.IsError(t) {
			return kindError
		}
	}
	return 0
}

// Pointee returns the type that t points to, or nil.
func Pointee(t types.Type) types.Type {
	if p, ok := machine.Core(t).(*types.Pointer); ok {
		return p.Elem()
	}
	return nil
}

// StructOf returns the struct that t is, or nil. t may be nil.
func StructOf(t types.Type) *types.Struct {
	if t == nil {
		return nil
	}
	s, _ := machine.Core(t).(*types.Struct)
	return s
}

// maxRootSteps keeps long chains of reslicing from costing quadratic time.
const maxRootSteps = 32

// Root returns the pointer or slice from which v was reached without a load,
// or nil if that is not known.
func Root(v ssa.Value) ssa.Value {
	for range maxRootSteps {
		switch step := v.(type) {
		case *ssa.FieldAddr:
			v = step.X
		case *ssa.IndexAddr:
			v = step.X
		case *ssa.Slice:
			v = step.X
		case *ssa.ChangeType:
			v = step.X
		case *ssa.SliceToArrayPointer:
			v = step.X
		default:
			return v
		}
		if MayHoldSlice(v) {
			return nil
		}
	}
	return nil
}

// MayHoldSlice reports whether v points to a type parameter that may be an
// array or a slice. SSA indexes both in place, though the elements of a slice
// lie elsewhere.
func MayHoldSlice(v ssa.Value) bool {
	t := Pointee(v.Type())
	return t != nil && machine.Core(t) == nil
}

// IsPunned reports whether v plainly comes from package unsafe, so that its
// type says nothing about what it points to.
func IsPunned(v ssa.Value) bool {
	switch root := Root(v).(type) {
	case *ssa.Convert:
		return IsUnsafePointer(root.X.Type())
	case *ssa.Call:
		builtin, ok := root.Call.Value.(*ssa.Builtin)
		return ok && builtin.Name() != "append"
	}
	return false
}

// IsUnsafePointer reports whether t is unsafe.Pointer, under any name.
func IsUnsafePointer(t types.Type) bool { return t.Underlying() == types.Typ[types.UnsafePointer] }
