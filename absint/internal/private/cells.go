// Package private finds the numbers of a package whose every write is in plain
// sight: fields and variables that no other package can reach, captured
// variables, the elements of slices and maps that stay in the package, the
// parameters of functions that have no unknown caller, and the results of calls
// that have no unknown target. One range can describe each.
package private

import (
	"cmp"
	"go/types"
	"strings"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// An ID numbers a cell. Zero means none.
type ID int32

// A Cell stands for every instance of one field, variable, parameter or result,
// or for all the elements of an array or of slices and maps that may alias.
type Cell struct {
	Limits    interval.Interval // of its type
	HoldsZero bool              // it may be read before it is written

	open    bool // it has writes that cannot be seen
	atomic  bool // some of its writes are
	writers []*ssa.Function
}

// Cells holds the cells of a package.
type Cells struct {
	All []Cell // by ID

	pkg     *ssa.Package
	sizes   types.Sizes
	byValue map[ssa.Value]ID
	byField map[fieldKey]ID
	shapes  map[*types.Struct]string

	confined map[types.Object]bool
	elements map[ssa.Value]ID
	results  map[*ssa.Function][]ID
	targets  map[*ssa.CallCommon][]*ssa.Function
	orders   map[string][]Order // by shape
}

// A fieldKey is the same for the fields of all struct types that may be
// converted to each other.
type fieldKey struct {
	shape string
	index int
}

// Find returns the cells of pkg. isForeign says which of its functions, types
// and variables code in another language, or behind a linkname, can reach.
func Find(pkg *ssa.Package, functions []*ssa.Function, captured memory.Captured, sizes types.Sizes, isForeign func(types.Object) bool) *Cells {
	isUnseen := func(obj types.Object) bool { return obj != nil && (model.IsCalledByCompiler(obj) || isForeign(obj)) }
	c := &Cells{
		All:      []Cell{{open: true}},
		pkg:      pkg,
		sizes:    sizes,
		byValue:  map[ssa.Value]ID{},
		byField:  map[fieldKey]ID{},
		shapes:   map[*types.Struct]string{},
		confined: findConfined(pkg, functions, isUnseen),
		elements: map[ssa.Value]ID{},
		results:  map[*ssa.Function][]ID{},
		targets:  map[*ssa.CallCommon][]*ssa.Function{},
		orders:   map[string][]Order{},
	}
	s := newScanner(c, functions, captured, isUnseen)
	for _, fn := range functions {
		s.function(fn)
	}
	s.finish(functions, isUnseen)
	// What nothing writes is more likely written unseen, or by code to come,
	// than meant to stay zero.
	for i := range c.All {
		c.All[i].open = c.All[i].open || len(c.All[i].writers) == 0
	}
	s.makeOrderCells()
	return c
}

// Of returns the cell that v, an address or a parameter, belongs to.
func (c *Cells) Of(v ssa.Value) ID { return c.closed(c.byValue[v]) }

// Elements returns the cell of the elements of a slice, a map, or a local array.
func (c *Cells) Elements(v ssa.Value) ID { return cmp.Or(c.elements[v], c.arrayCell(v)) }

func (c *Cells) arrayCell(v ssa.Value) ID {
	if _, isLocal := v.(*ssa.Alloc); isLocal {
		return c.Of(v)
	}
	return 0
}

// Targets returns all that an indirect call may run, or nil if that is not known.
func (c *Cells) Targets(call *ssa.CallCommon) []*ssa.Function { return c.targets[call] }

// Result returns the cell of the i'th result of fn, which may be nil.
func (c *Cells) Result(fn *ssa.Function, i int) ID {
	if cells := c.results[fn]; i < len(cells) {
		return cells[i]
	}
	return 0
}

// Field returns the cell of the i'th field of s.
func (c *Cells) Field(s *types.Struct, i int) ID {
	field := s.Field(i)
	if !c.owns(field) {
		return 0
	}
	id := c.byField[fieldKey{c.shape(s), i}]
	if limits, ok := c.fieldLimits(field.Type()); !ok || limits != c.All[id].Limits {
		return 0
	}
	return c.closed(id)
}

// Initialised records that nothing reads g before its initialiser has run.
// The elements that an array's initialiser leaves out are zero all the same.
func (c *Cells) Initialised(g *ssa.Global) {
	if _, isArray := memory.Pointee(g.Type()).Underlying().(*types.Array); !isArray {
		c.All[c.byValue[g]].HoldsZero = false
	}
}

// Writers returns the functions that write some cell.
func (c *Cells) Writers() map[*ssa.Function]bool {
	writers := map[*ssa.Function]bool{}
	for _, cell := range c.All {
		for _, fn := range cell.writers {
			if !cell.open {
				writers[fn] = true
			}
		}
	}
	return writers
}

func (c *Cells) closed(id ID) ID {
	if c.All[id].open {
		return 0
	}
	return id
}

func (c *Cells) add(limits interval.Interval, holdsZero bool) ID {
	c.All = append(c.All, Cell{Limits: limits, HoldsZero: holdsZero})
	return ID(len(c.All) - 1) //overfix:ignore a package has fewer cells than instructions
}

// owns reports whether only this package can name the field. An embedded field
// is left out: generated wrappers take its address to call its methods.
func (c *Cells) owns(field *types.Var) bool {
	return field.Pkg() == c.pkg.Pkg && (!field.Exported() || c.confined[field]) && !field.Embedded()
}

func (c *Cells) ownsGlobal(g *ssa.Global) bool {
	return g.Pkg == c.pkg && g.Object() != nil && !g.Object().Exported()
}

// fieldCell returns the cell of a field, open or not, and makes it if need be.
func (c *Cells) fieldCell(s *types.Struct, i int) ID {
	field := s.Field(i)
	limits, isNumber := c.fieldLimits(field.Type())
	if !c.owns(field) || !isNumber && !mayBeNumber(field.Type()) {
		return 0
	}
	key := fieldKey{c.shape(s), i}
	id := c.byField[key]
	if id == 0 {
		id = c.add(limits, true)
		c.byField[key] = id
	}
	if !isNumber || c.All[id].Limits != limits {
		c.All[id].open = true
	}
	return id
}

func (c *Cells) shape(s *types.Struct) string {
	shape, ok := c.shapes[s]
	if !ok {
		var names strings.Builder
		for field := range s.Fields() {
			names.WriteString(field.Name())
			names.WriteByte(' ')
		}
		shape = names.String()
		c.shapes[s] = shape
	}
	return shape
}

// innermost returns the element type of an array of any depth, or else t.
func innermost(t types.Type) types.Type {
	for {
		array, ok := t.Underlying().(*types.Array)
		if !ok {
			return t
		}
		t = array.Elem()
	}
}

// storedLimits returns the range of a field or variable of type t: of a length,
// of a number, atomic or not, or of those in an array.
func (c *Cells) storedLimits(t types.Type) (interval.Interval, bool) {
	if limits, ok := c.scalarLimits(t); ok {
		return limits, true
	}
	return c.numberLimits(model.WithoutAtomic(innermost(t)))
}

// fieldLimits adds strings to storedLimits. The linker can set a variable's, but not a field's.
func (c *Cells) fieldLimits(t types.Type) (interval.Interval, bool) {
	if isString(t) {
		return machine.Lengths(t, c.sizes)
	}
	return c.storedLimits(t)
}

// numberLimits returns the range of an integer, or of a float's ordinal.
func (c *Cells) numberLimits(t types.Type) (interval.Interval, bool) {
	if m, ok := machine.Integer(t, c.sizes); ok {
		return m.Range(), true
	}
	if _, ok := machine.Float(t); ok {
		return float.All().Ordinals(), true
	}
	return interval.Empty(), false
}

func mayBeNumber(t types.Type) bool { return machine.IsParameter(innermost(t)) }

// scalarLimits returns the range of a number or of a slice's length.
func (c *Cells) scalarLimits(t types.Type) (interval.Interval, bool) {
	if _, ok := t.Underlying().(*types.Slice); ok {
		return machine.Lengths(t, c.sizes)
	}
	return c.numberLimits(t)
}
