package origin

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// A field is the one cell that all values of a struct type share for one of its fields.
type field struct {
	cell
	usual  extents // what an importer assumes when there is no fact
	vetted bool    // its checks have been looked for
}

func (s *solver) field(owner types.Type, i int) (*types.Var, *field) {
	if pointer, ok := owner.Underlying().(*types.Pointer); ok {
		owner = pointer.Elem()
	}
	structure, ok := owner.Underlying().(*types.Struct)
	if !ok || !carries(structure.Field(i).Type()) {
		return nil, nil
	}
	v := structure.Field(i).Origin()
	if s.fields[v] == nil {
		usual := s.usualOrigin(owner, v, structure.Tag(i))
		s.fields[v] = &field{cell: cell{taint: taintOf(s.seedOfField(v, usual))}, usual: usual.extents()}
	}
	return v, s.fields[v]
}

// selected returns the taint of field i of x. A struct has a taint of its own
// if a decoder filled it, and its exported fields share that.
func (s *solver) selected(x ssa.Value, i int, pos token.Pos) taint {
	v, f := s.field(x.Type(), i)
	if v == nil {
		return taint{}
	}
	t := s.read(&f.cell)
	if v.Pkg() != s.Ops.Pass.Pkg {
		t = taintOf(t.all.startingAt(pos, v.Pos()))
	}
	if v.Exported() || v.Embedded() {
		t = t.join(s.operand(x).mapped(func(k Kind, e Extent) Extent {
			if k == Input || k == Setting {
				return e
			}
			return Extent{}
		}))
	}
	if !t.all.IsEmpty() && !f.vetted {
		f.vetted = true
		s.noteChecks(v)
	}
	return t
}

// startingAt moves the trails that are no more than the place old to pos.
func (s Set) startingAt(pos, old token.Pos) Set {
	for k, c := range s.All() {
		if c.last.Pos == old {
			s[k].last = &Step{Pos: pos}
		}
	}
	return s
}

func (s *solver) store(addr, v ssa.Value) {
	if t := s.leaving(v); !t.isEmpty() {
		// A local variable is in memory too, if a closure shares it.
		if _, local := addr.(*ssa.Alloc); !local && !isText(v.Type()) && !isText(addr.Type()) && !types.IsInterface(v.Type()) {
			t = t.further(1)
		}
		s.write(addr, t)
	}
}

// write joins t into the contents of whatever addr points into.
func (s *solver) write(addr ssa.Value, t taint) {
	fn := s.current.Parent()
	for v := range flow.Search(addr, s.holders) {
		if v.Parent() != fn {
			t = taintOf(t.all)
		}
		switch v := v.(type) {
		case *ssa.FieldAddr:
			s.writeField(v.X.Type(), v.Field, t.all)
		case *ssa.Field:
			s.writeField(v.X.Type(), v.Field, t.all)
		case *ssa.Const:
		case *ssa.Global:
			if !s.fromTest() || s.InTest(v.Pos()) {
				s.define(v, taintOf(t.all.via(s.current.Pos(), "it is stored in "+v.Name())))
			}
		case *ssa.Parameter:
			s.define(v, t)
			s.raise(s.output(v.Parent(), filled(v.Parent().Signature, slices.Index(v.Parent().Params, v))), t)
		default:
			if len(s.holders(v)) == 0 {
				s.define(v, t)
			}
		}
	}
}

// holders returns the values whose memory v points into.
func (s *solver) holders(v ssa.Value) []ssa.Value {
	switch v := v.(type) {
	case *ssa.FreeVar:
		if binding := s.bindings[v]; binding != nil {
			return []ssa.Value{binding}
		}
	case *ssa.Phi:
		return flow.Operands(v)
	}
	if x := flow.Container(v); x != nil {
		return []ssa.Value{x}
	}
	return nil
}

func (s *solver) writeField(owner types.Type, i int, set Set) {
	v, f := s.field(owner, i)
	if v == nil || s.fromTest() && !s.InTest(v.Pos()) || f.all.join(set).extents() == f.all.extents() {
		return
	}
	s.raise(&f.cell, taintOf(set.via(s.current.Pos(), "it is stored in the field "+v.Name())))
}

// fill is write for an argument that a call writes through. If the callee gets
// it in an interface, it can only be a reflective decoder.
func (s *solver) fill(arg ssa.Value, t taint) {
	for _, target := range flow.Spread(arg) {
		s.write(target, t)
		if boxed, ok := target.(*ssa.MakeInterface); ok && !s.fromTest() {
			s.decode(boxed.X.Type(), Set{Input: t.all[Input], Setting: t.all[Setting]})
		}
	}
}

// decode joins set into each exported field that a value of type t leads to.
func (s *solver) decode(t types.Type, set Set) {
	known, _ := s.decoded.At(t).(Set)
	if known.join(set).extents() == known.extents() {
		return
	}
	s.decoded.Set(t, known.join(set))
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != s.Ops.Pass.Pkg && inLibrary(named.Obj().Pkg()) {
		return // the package has other values of that type
	}
	switch u := t.Underlying().(type) {
	case *types.Struct:
		for i := range u.NumFields() {
			if f := u.Field(i); f.Exported() || f.Embedded() {
				s.writeField(t, i, set)
				s.decode(f.Type(), set)
			}
		}
	case interface{ Elem() types.Type }:
		s.decode(u.Elem(), set)
	}
}
