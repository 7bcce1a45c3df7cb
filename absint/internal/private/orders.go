package private

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// An Order is a guess that one field never exceeds another of the same struct,
// as in used <= size or pos <= len(data).
type Order struct {
	Lesser, Greater int // the indexes of the fields
	Cell            ID  // Kept, unless some store may break the order
}

// The cell of an order holds one of these. A zero struct keeps every order.
const (
	Broken = -1
	Kept   = 0
)

// maxOrders limits the guesses for one struct.
const maxOrders = 8

// Orders returns the orders that the i'th field of s takes part in.
func (c *Cells) Orders(s *types.Struct, i int) (orders []Order) {
	if c.Field(s, i) == 0 {
		return nil
	}
	for _, o := range c.orders[c.shape(s)] {
		if (o.Lesser == i || o.Greater == i) && o.Cell != 0 && c.canKeep(s, o) {
			orders = append(orders, o)
		}
	}
	return orders
}

// canKeep reports whether o can be checked and assumed in a struct of type s.
func (c *Cells) canKeep(s *types.Struct, o Order) bool {
	return c.isOrdered(s, o.Lesser) && c.isOrdered(s, o.Greater)
}

// isOrdered reports whether a field is one integer or length, with a cell.
func (c *Cells) isOrdered(s *types.Struct, i int) bool {
	switch t := s.Field(i).Type().Underlying().(type) {
	case *types.Slice:
	case *types.Basic:
		if t.Info()&(types.IsInteger|types.IsString) == 0 {
			return false
		}
	default:
		return false
	}
	return c.Field(s, i) != 0
}

// guessOrders notes the orders that op would rely on: a field is taken from
// another, or is stepped until it equals one.
func (s *scanner) guessOrders(op *ssa.BinOp) {
	if op.Op != token.SUB && op.Op != token.EQL && op.Op != token.NEQ {
		return
	}
	x, isField := s.fieldRead(op.X)
	if y, isOther := s.fieldRead(op.Y); isField && isOther && x.shape == y.shape && x.index != y.index {
		if s.guess(y, x); op.Op != token.SUB {
			s.guess(x, y)
		}
	}
}

func (s *scanner) guess(lesser, greater fieldKey) {
	o, known := Order{Lesser: lesser.index, Greater: greater.index}, s.orders[lesser.shape]
	if len(known) == 0 {
		s.orderedShapes = append(s.orderedShapes, lesser.shape)
	}
	if len(known) < maxOrders && !slices.Contains(known, o) {
		s.orders[lesser.shape] = append(known, o)
	}
}

// fieldRead returns the field whose value or length v is, converted or not.
func (s *scanner) fieldRead(v ssa.Value) (fieldKey, bool) {
	switch v := v.(type) {
	case *ssa.Convert:
		return s.fieldRead(v.X)
	case *ssa.Call:
		if builtin, ok := v.Call.Value.(*ssa.Builtin); ok && builtin.Name() == "len" {
			return s.fieldRead(v.Call.Args[0])
		}
	case *ssa.UnOp:
		if addr, ok := v.X.(*ssa.FieldAddr); ok {
			if t := memory.StructOf(memory.Pointee(addr.X.Type())); t != nil {
				return fieldKey{s.shape(t), addr.Field}, true
			}
		}
	}
	return fieldKey{}, false
}

// makeOrderCells gives a cell to each order between fields that have their own.
// Every store must be checked. An atomic one is no part of an update, and generic
// code may set one field while the other is no number there.
func (s *scanner) makeOrderCells() {
	structs := map[string][]*types.Struct{}
	for t, shape := range s.shapes {
		structs[shape] = append(structs[shape], t)
	}
	for _, shape := range s.orderedShapes {
		for i, o := range s.orders[shape] {
			if slices.ContainsFunc(structs[shape], func(t *types.Struct) bool { return !s.canKeep(t, o) }) {
				continue
			}
			lesser, greater := s.All[s.byField[fieldKey{shape, o.Lesser}]], s.All[s.byField[fieldKey{shape, o.Greater}]]
			if !lesser.open && !greater.open && !lesser.atomic && !greater.atomic {
				id := s.add(interval.New(Broken, Kept), true)
				s.orders[shape][i].Cell, s.All[id].writers = id, slices.Concat(lesser.writers, greater.writers)
			}
		}
	}
}
