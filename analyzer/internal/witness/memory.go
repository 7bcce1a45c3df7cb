package witness

import (
	"go/constant"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// An address is a term too, and two are the same place only if they are the same
// term. A struct or an array is represented by the address that it was read from.

// A selection is a part of what lies at an address.
type selection struct {
	whole *term
	field int
	index *term       // nil for a field or a constant index
	name  *ssa.Global // of a variable, which is part of nothing
}

// zero is the contents of a new variable.
var zero = small(0)

func (s *search) part(sel selection) *term {
	if s.parts[sel] == nil {
		s.parts[sel] = small(1)
		s.wholes[s.parts[sel]] = sel
	}
	return s.parts[sel]
}

// load returns the contents of addr, which v reads.
func (p *path) load(addr *term, v ssa.Value) *term {
	addr = p.resolve(addr)
	t := p.contents(addr)
	switch {
	case t != nil:
		return t
	case isAggregate(v.Type()):
		return addr
	case flow.IsError(v) && p.wholes[addr].name != nil:
		t = small(1) // such as io.EOF
	default:
		t = p.fresh(v)
	}
	p.memory[addr] = t
	return t
}

// resolve returns the address at which a part of a copied struct was before the copy.
func (p *path) resolve(addr *term) *term {
	sel, ok := p.wholes[addr]
	if !ok || sel.whole == nil || p.memory[addr] != nil {
		return addr
	}
	whole := p.resolve(sel.whole)
	if source := p.memory[whole]; source != nil && source != zero && source != unread {
		whole = source
	}
	sel.whole = whole
	return p.part(sel)
}

// contents returns what is known to lie at addr, or nil.
func (p *path) contents(addr *term) *term {
	for whole := addr; whole != nil; whole = p.wholes[whole].whole {
		if t := p.memory[whole]; t != nil {
			if whole == addr && t != unread || t == zero {
				return t
			}
			break
		}
	}
	return nil
}

func (p *path) store(addr, t *term) {
	p.budget.spend(len(p.memory) / 8)
	for known := range p.memory {
		for whole := p.wholes[known].whole; whole != nil; whole = p.wholes[whole].whole {
			if whole == addr {
				delete(p.memory, known)
			}
		}
	}
	p.memory[addr] = t
}

// forget drops what is known of a variable whose address a call gets. Other
// memory is assumed to stay as it is.
func (p *path) forget(arg ssa.Value) {
	for v := range flow.Search(arg, func(v ssa.Value) []ssa.Value {
		if x := flow.Container(v); x != nil && flow.Unary(v, token.MUL) == nil {
			return []ssa.Value{x}
		}
		return nil
	}) {
		switch v.(type) {
		case *ssa.Alloc, *ssa.FieldAddr:
			p.store(p.term(v), unread)
		}
	}
}

// unread is the contents of a variable that a call may have written.
var unread = small(1)

func isAggregate(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return true
	}
	return false
}

// element returns the address of x[index], and the conditions for it to exist.
func (p *path) element(x, index ssa.Value) (*term, []*term) {
	i := p.term(index)
	sel := selection{whole: p.term(x), index: i}
	if n, ok := i.value.Int64(); ok && i.op == literal {
		sel.index, sel.field = nil, int(n)
	}
	return p.part(sel), []*term{compare(token.GEQ, i, small(0)), compare(token.LSS, i, p.length(x, nil))}
}

// slice returns the result of s, whose elements are taken to be new, and the conditions for it to exist.
func (p *path) slice(s *ssa.Slice) (*term, []*term) {
	whole := p.length(s.X, nil)
	low, high := small(0), whole
	if s.Low != nil {
		low = p.term(s.Low)
	}
	if s.High != nil {
		high = p.term(s.High)
	}
	t := small(1)
	p.lengths[t] = compare(token.SUB, high, low)
	return t, []*term{compare(token.GEQ, low, small(0)), compare(token.LEQ, low, high), compare(token.LEQ, high, whole)}
}

// length returns the length of x. If call is not nil, it is the len that asks.
func (p *path) length(x, call ssa.Value) *term {
	t := x.Type().Underlying()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem().Underlying()
	}
	if array, ok := t.(*types.Array); ok {
		return small(array.Len())
	}
	if c, ok := x.(*ssa.Const); ok && c.Value != nil {
		return small(int64(len(constant.StringVal(c.Value))))
	}
	data := p.term(x)
	if data.op == literal && data.value.Sign() == 0 {
		return data
	}
	if p.lengths[data] == nil {
		p.lengths[data] = p.freshLength(x)
	}
	if u := p.lengths[data].unknown; u != nil && u.value == nil {
		u.value = call
	}
	return p.lengths[data]
}
