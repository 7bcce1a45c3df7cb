package private

import (
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// Slices and maps of numbers, and functions, are followed through the package by
// unification, as in Steensgaard's analysis: two that may be one share a class.
// A class is open once a member meets anything that is not understood here.

// A class is a set of references that may alias.
type class struct {
	parent *class
	open   bool

	limits  interval.Interval // of the elements; empty for functions
	writers []*ssa.Function   // of the elements
	cell    ID

	functions []*ssa.Function
	callers   []*ssa.Function // that call a member without naming it
	results   []ID
}

func (c *class) root() *class {
	for c.parent != nil {
		if c.parent.parent != nil {
			c.parent = c.parent.parent
		}
		c = c.parent
	}
	return c
}

// A holder is something that holds a reference.
type holder struct {
	value  ssa.Value
	part   int // 0 for the value, pointee for what it points to, or 1 + the index of a result
	field  fieldKey
	method string // the name of the methods that an interface may call
}

const pointee = -1

// aliases holds the classes. A nil class stands for a value that is not followed.
type aliases struct {
	*Cells
	captured memory.Captured
	classes  map[holder]*class
	changed  bool
}

// at returns the class of what h holds, which has type t.
func (a *aliases) at(h holder, t types.Type) *class {
	limits, followed := interval.Empty(), true
	switch t := t.Underlying().(type) {
	case *types.Signature:
	case *types.Slice:
		limits, followed = a.numberLimits(t.Elem())
	case *types.Map:
		limits, followed = a.numberLimits(t.Elem())
	case *types.Pointer: // a local array is the root of its slices
		array, isArray := t.Elem().Underlying().(*types.Array)
		if _, isLocal := h.value.(*ssa.Alloc); !isArray || !isLocal || h.part != 0 {
			return nil
		}
		limits, followed = a.numberLimits(array.Elem())
	default:
		return nil
	}
	if !followed {
		return nil
	}
	c := a.holding(h, limits)
	if c.limits != limits { // like-named fields of different types
		a.escape(c)
	}
	return c
}

func (a *aliases) holding(h holder, limits interval.Interval) *class {
	c := a.classes[h]
	if c == nil {
		c = &class{limits: limits}
		a.classes[h] = c
	}
	return c.root()
}

// of returns the class of v.
func (a *aliases) of(v ssa.Value) *class {
	switch v := v.(type) {
	case nil, *ssa.Builtin, *ssa.Const:
		return nil
	case *ssa.Function:
		return a.ofFunction(Declared(v))
	}
	return a.at(holder{value: v}, v.Type())
}

// ofFunction returns the class of a declared function, if it is the package's.
func (a *aliases) ofFunction(fn *ssa.Function) *class {
	if c := a.classes[holder{value: fn}]; c != nil {
		return c.root()
	}
	return nil
}

func (a *aliases) escape(c *class) {
	if c != nil && !c.root().open {
		c.root().open, a.changed = true, true
	}
}

// unify notes that what is in one class may be in the other.
func (a *aliases) unify(c, d *class) {
	if c == nil || d == nil || c.limits != d.limits {
		a.escape(c)
		a.escape(d)
		return
	}
	if c, d = c.root(), d.root(); c == d {
		return
	}
	if len(c.writers)+len(c.functions) < len(d.writers)+len(d.functions) {
		c, d = d, c
	}
	c.open, c.writers, c.functions = c.open || d.open, append(c.writers, d.writers...), append(c.functions, d.functions...)
	d.parent, d.writers, d.functions, a.changed = c, nil, nil, true
}

func (a *aliases) written(c *class, by ssa.Instruction) {
	if c != nil {
		c.root().writers = append(c.root().writers, by.Parent())
	}
}

// ofField returns the class of the i'th field of the struct type t.
func (a *aliases) ofField(t types.Type, i int) *class {
	s := memory.StructOf(t)
	if s == nil || !a.owns(s.Field(i)) {
		return nil
	}
	h := holder{field: fieldKey{a.shape(s), i}}
	c := a.at(h, s.Field(i).Type())
	if c == nil && mayBeFollowed(s.Field(i).Type()) { // as it may be in an instance
		a.escape(a.holding(h, interval.Empty()))
	}
	return c
}

// mayBeFollowed reports whether some instance of t could be a reference.
func mayBeFollowed(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Slice, *types.Map, *types.Interface:
		return true
	}
	return false
}

// behind returns the class of what is stored at addr.
func (a *aliases) behind(addr ssa.Value) *class {
	if v := a.captured[addr]; v != nil {
		addr = v.Addresses[0]
	}
	switch addr := addr.(type) {
	case *ssa.FieldAddr:
		return a.ofField(memory.Pointee(addr.X.Type()), addr.Field)
	case *ssa.Global:
		if !a.ownsGlobal(addr) {
			return nil
		}
	case *ssa.Alloc:
	default:
		return nil
	}
	return a.at(holder{value: addr, part: pointee}, memory.Pointee(addr.Type()))
}

// follow notes how instr, which is no call, passes references on. It reports
// whether that accounts for all that instr does with its operands.
func (a *aliases) follow(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Alloc, *ssa.MakeSlice, *ssa.MakeMap, *ssa.Range:
	case *ssa.BinOp: // a comparison
	case *ssa.UnOp:
		if instr.Op != token.MUL {
			return false
		}
		a.unify(a.of(instr), a.behind(instr.X))
	case *ssa.Store:
		a.pass(instr.Val, a.behind(instr.Addr))
		a.escape(a.of(instr.Addr)) // a whole array
	case *ssa.Field:
		a.unify(a.of(instr), a.ofField(instr.X.Type(), instr.Field))
	case *ssa.Slice:
		a.pass(instr.X, a.of(instr))
	case *ssa.ChangeType:
		a.pass(instr.X, a.of(instr))
	case *ssa.Phi:
		for _, edge := range instr.Edges {
			a.pass(edge, a.of(instr))
		}
	case *ssa.IndexAddr:
		a.followElement(instr)
	case *ssa.Lookup:
		a.pass(instr.Index, nil)
		a.escape(a.of(instr))
	case *ssa.MapUpdate:
		a.written(a.of(instr.Map), instr)
		a.pass(instr.Key, nil)
		a.pass(instr.Value, nil)
	case *ssa.Convert:
		if DecodesRunes(instr) {
			a.written(a.of(instr), instr)
			return true
		}
		return isString(instr.Type())
	case *ssa.Extract:
		if _, isCall := instr.Tuple.(*ssa.Call); !isCall {
			return false
		}
		a.unify(a.of(instr), a.at(holder{value: instr.Tuple, part: 1 + instr.Index}, instr.Type()))
	case *ssa.MakeClosure:
		a.unify(a.of(instr), a.of(instr.Fn))
		for _, bound := range instr.Bindings {
			a.pass(bound, nil)
		}
	case *ssa.Return:
		for i, result := range instr.Results {
			a.pass(result, a.ofResult(instr.Parent(), i))
		}
	default:
		return false
	}
	return true
}

func (a *aliases) followElement(element *ssa.IndexAddr) {
	c := a.of(element.X)
	if c == nil {
		a.pass(element.X, nil)
		return
	}
	for _, user := range *element.Referrers() {
		switch user := user.(type) {
		case *ssa.DebugRef, *ssa.UnOp:
		case *ssa.Store:
			if a.written(c, user); user.Val == element {
				a.escape(c)
			}
		default:
			a.escape(c)
		}
	}
}

// pass notes that v is copied to something of class c, or nil if that is not
// followed. If v is an address, it gets away unless all its copies are known.
func (a *aliases) pass(v ssa.Value, c *class) {
	if constant, ok := v.(*ssa.Const); v == nil || ok && constant.Value == nil { // nil aliases nothing
		return
	}
	a.unify(a.of(v), c)
	if a.captured[v] == nil {
		a.escape(a.behind(v))
	}
}

func (a *aliases) ofResult(fn *ssa.Function, i int) *class {
	return a.at(holder{value: fn, part: 1 + i}, fn.Signature.Results().At(i).Type())
}

// DecodesRunes reports whether c converts a string to a slice of runes.
func DecodesRunes(c *ssa.Convert) bool {
	slice, ok := c.Type().Underlying().(*types.Slice)
	return ok && isString(c.X.Type()) && types.Identical(slice.Elem().Underlying(), types.Typ[types.Rune])
}

func isString(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

// makeElementCells gives the elements of each closed class a cell.
func (a *aliases) makeElementCells(functions []*ssa.Function) {
	name := func(v ssa.Value) {
		c := a.classes[holder{value: v}]
		if c == nil {
			return
		}
		if c = c.root(); c.open || len(c.writers) == 0 || c.limits.IsEmpty() {
			return
		}
		if c.cell == 0 {
			c.cell = a.add(c.limits, true)
			a.All[c.cell].writers = c.writers
		}
		a.elements[v] = c.cell
	}
	for _, fn := range functions { // in an order that repeats
		for _, param := range fn.Params {
			name(param)
		}
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				if v, ok := instr.(ssa.Value); ok {
					name(v)
				}
			}
		}
	}
}
