package numeric

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// An object is a value that has an identity but no number. Equal identities
// mean equal values; different ones mean nothing by themselves.
type object struct {
	block int
	param int        // 1 + its index, if it is a parameter
	cell  private.ID // of what it points to, or of its elements
	step             // by which it was reached, if it is a field or an element

	// The rest describes an address.
	pointee   types.Type
	footprint *memory.Footprint
	storage   storage
	sheltered bool // no call can write to it
	sentinel  bool
}

// A step leads from a pointer or a struct to a field, or from a pointer or a
// slice to an element.
type step struct {
	parent Var
	field  int
	index  Var // non-zero for an element
}

// storage says what is known of the memory behind a root address.
type storage uint8

const (
	anywhere storage = iota
	distinct         // a variable of its own, which other pointers may reach
	confined         // a variable that no other pointer reaches
)

// zeroStruct is the zero value of every struct type.
const zeroStruct Var = -1

func (l *lowerer) object(v Var) *object { return &l.objects[^v] }

func (l *lowerer) newObject(o object) Var {
	l.objects = append(l.objects, o)
	return -Var(len(l.objects)) //overfix:ignore no function has 2^31 values
}

// classify notes what kind of address, if any, the new object of v is.
func (l *lowerer) classify(id Var, v ssa.Value) {
	o := l.object(id)
	switch v := v.(type) {
	case *ssa.Alloc:
		if o.storage = distinct; !v.Heap {
			o.storage, o.sheltered = confined, true
		}
	case *ssa.Global:
		o.storage, o.sentinel = distinct, isSentinel(v)
	case *ssa.FreeVar, *ssa.Phi:
	default:
		return
	}
	o.cell = l.Cells.Of(v)
	if variable := l.Layout.Captured[v]; variable != nil {
		_, inClosure := v.(*ssa.FreeVar)
		o.sheltered = variable.Frozen || !variable.ClosureWrites && !inClosure
		if variable.Frozen && !inClosure { // the cell holds only its last value
			o.cell = 0
		}
	}
	l.describeAddress(id, v)
}

// address returns the object of addr, ready to be loaded from or stored to,
// or 0 if it cannot be followed.
func (l *lowerer) address(addr ssa.Value) Var {
	id := l.value(addr)
	if id >= 0 || l.describeAddress(id, addr).pointee == nil || memory.IsPunned(addr) {
		return 0
	}
	return id
}

func (l *lowerer) describeAddress(id Var, addr ssa.Value) *object {
	o := l.object(id)
	if o.footprint == nil {
		o.pointee, o.footprint = memory.Pointee(addr.Type()), l.Layout.Of(addr)
	}
	return o
}

func (l *lowerer) fieldAddr(instr *ssa.FieldAddr) {
	s := memory.StructOf(memory.Pointee(instr.X.Type()))
	if s == nil {
		return
	}
	base := l.value(instr.X)
	if base >= 0 { // nil, but its cell must still see what is stored
		base = l.newObject(object{block: l.block})
	}
	l.values[instr] = l.field(base, s, instr.Field)
}

// field returns the address of the i'th field of the struct at base.
func (l *lowerer) field(base Var, s *types.Struct, i int) Var {
	key := step{parent: base, field: i}
	if l.steps[key] == 0 {
		l.steps[key] = l.newObject(object{
			step: key, cell: l.Cells.Field(s, i), sheltered: l.object(base).sheltered,
			pointee: s.Field(i).Type(), footprint: l.Layout.Field(s.Field(i)),
		})
	}
	return l.steps[key]
}

func (l *lowerer) indexAddr(instr *ssa.IndexAddr) {
	if l.isOnlyFilled(instr) {
		return
	}
	base, index := l.value(instr.X), l.value(instr.Index)
	l.requireIndex(instr.Pos(), index, l.lengthOf(instr.X))
	if base == 0 || memory.MayHoldSlice(instr.X) {
		return
	}
	if index <= 0 {
		index = l.unknown(types.Typ[types.Int], l.block, 0)
	}
	key := step{parent: base, index: index}
	if l.steps[key] == 0 {
		element := object{step: key, pointee: memory.Pointee(instr.Type())}
		element.footprint = l.Layout.Element(element.pointee)
		if element.cell = l.Cells.Elements(instr.X); base < 0 {
			element.cell, element.sheltered = cmp.Or(element.cell, l.object(base).cell), l.object(base).sheltered
		}
		l.steps[key] = l.newObject(element)
	}
	l.values[instr] = l.steps[key]
}

// project returns the i'th field of the struct value v.
func (l *lowerer) project(v Var, s *types.Struct, i int) Var {
	t := s.Field(i).Type()
	switch {
	case v == zeroStruct:
		return l.zero(t)
	case v >= 0:
		return l.unknown(t, l.block, l.Cells.Field(s, i))
	}
	key := step{parent: v, field: i}
	part, ok := l.steps[key]
	if !ok {
		part = l.unknown(t, l.object(v).block, l.Cells.Field(s, i))
		if l.steps[key] = part; part < 0 && memory.StructOf(t) != nil {
			l.object(part).step = key
		} else if part > 0 {
			l.offerField(key, part)
		}
	}
	return part
}

// maxFieldDepth limits the paths that a summary may mention.
const maxFieldDepth = 3

// pathFromParameter returns the path of fields that ends with last, if it
// starts at a parameter.
func (l *lowerer) pathFromParameter(last step) (summary.FieldPath, bool) {
	var steps [maxFieldDepth]int
	for n := len(steps) - 1; n >= 0 && last.parent < 0 && last.index == 0; n-- {
		steps[n] = last.field
		parent := l.object(last.parent)
		if parent.param != 0 {
			return summary.FieldPath{Param: parent.param - 1, Steps: slices.Clone(steps[n:])}, true
		}
		last = parent.step
	}
	return summary.FieldPath{}, false
}

// offerField lets the summary speak of v, the value on entry of a field, if
// that belongs to a parameter.
func (l *lowerer) offerField(last step, v Var) {
	if len(l.Fields) == summary.MaxFields {
		return
	}
	if path, ok := l.pathFromParameter(last); ok {
		l.Inputs[summary.Field(len(l.Fields))] = v
		l.Fields = append(l.Fields, path)
	}
}

// root returns the pointer or slice at which the path to addr starts,
// and the length of that path.
func (l *lowerer) root(addr Var) (root Var, depth int) {
	for addr < 0 && l.object(addr).parent != 0 {
		addr = l.object(addr).parent
		depth++
	}
	return addr, depth
}

// areApart reports whether two addresses surely lead to different memory,
// whatever their types.
func (l *lowerer) areApart(a, b Var) bool {
	rootA, depthA := l.root(a)
	rootB, depthB := l.root(b)
	if rootA != rootB {
		return l.areRootsApart(rootA, rootB) || l.areRootsApart(rootB, rootA)
	}
	for ; depthA > depthB; depthA-- {
		a = l.object(a).parent
	}
	for ; depthB > depthA; depthB-- {
		b = l.object(b).parent
	}
	for a != b {
		x, y := l.object(a).step, l.object(b).step
		if x.field != y.field || l.isConstant(x.index) && l.isConstant(y.index) && l.Vars[x.index].Limits != l.Vars[y.index].Limits {
			return true
		}
		a, b = x.parent, y.parent
	}
	return false
}

func (l *lowerer) areRootsApart(a, b Var) bool {
	if a > 0 {
		return false
	}
	storage := l.object(a).storage
	return storage == confined || storage == distinct && b < 0 && l.object(b).storage == distinct
}
