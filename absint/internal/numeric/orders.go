package numeric

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// An order between two fields is checked at each store to either, and so may be
// assumed at each load. It holds in a callback and after a panic too. It may
// lapse only within an update: stores that nothing can come between, such as
//
//	r.data, r.pos = data, 0

// An update is a run of stores to the fields of one struct.
type update struct {
	last   *ssa.Store // nil if none is under way
	orders []private.Order
}

// ordersOf returns the orders of the field at addr, if it is one.
func (l *lowerer) ordersOf(addr ssa.Value) []private.Order {
	if field, ok := addr.(*ssa.FieldAddr); ok {
		if s := memory.StructOf(memory.Pointee(field.X.Type())); s != nil {
			return l.Cells.Orders(s, field.Field)
		}
	}
	return nil
}

// orderedFields returns the present values of two siblings of the field at addr,
// or zeros.
func (l *lowerer) orderedFields(addr ssa.Value, o private.Order) (lesser, greater Var) {
	id := l.address(addr)
	if id == 0 {
		return 0, 0
	}
	base, s := l.object(id).parent, memory.StructOf(memory.Pointee(addr.(*ssa.FieldAddr).X.Type()))
	return l.read(l.field(base, s, o.Lesser)), l.read(l.field(base, s, o.Greater))
}

func (l *lowerer) assumeOrders(addr ssa.Value, orders []private.Order) {
	if l.update.last != nil {
		return
	}
	for _, o := range orders {
		if lesser, greater := l.orderedFields(addr, o); lesser > 0 && greater > 0 {
			kept := l.newVar(Variable{Limits: l.Cells.All[o.Cell].Limits, Sort: Integer, Cell: o.Cell, Def: order.None})
			l.emit(Instr{Kind: AssumeOrder, X: lesser, Y: greater, Args: []Var{kept}})
		}
	}
}

// beginUpdate starts an update with store, if that may break an order.
func (l *lowerer) beginUpdate(store *ssa.Store) {
	if l.update.last != nil || l.ordersOf(store.Addr) == nil {
		return
	}
	var u update
	for _, u.last = range l.storesFrom(store) {
		for _, o := range l.ordersOf(u.last.Addr) {
			if !slices.Contains(u.orders, o) {
				u.orders = append(u.orders, o)
			}
		}
	}
	l.assumeOrders(store.Addr, u.orders)
	l.update = u
}

// endUpdate checks the orders, if store is the last of an update.
func (l *lowerer) endUpdate(store *ssa.Store) {
	if l.update.last != store {
		return
	}
	for _, o := range l.update.orders {
		if lesser, greater := l.orderedFields(store.Addr, o); lesser > 0 && greater > 0 && !l.mayBeHalfBuilt(store.Addr, o) {
			l.emit(Instr{Kind: Observe, X: lesser, Y: greater, Index: l.write(o.Cell)})
		} else {
			l.observeRange(o.Cell, interval.New(private.Broken, private.Kept))
		}
	}
	l.update = update{}
}

// mayBeHalfBuilt reports whether addr may lie in a literal that other code can
// see with only one field of o set.
func (l *lowerer) mayBeHalfBuilt(addr ssa.Value, o private.Order) bool {
	fn := l.graph.Func
	_, isLocal := memory.Root(addr).(*ssa.Alloc)
	// In a variable's initialiser the linker sets the constant fields, and code later sets
	// the rest. gc may fold a function into one, in any package, once it has dropped dead code.
	mayFold := isLocal && fn.Signature.Results().Len() == 1
	if (mayFold || fn.Pkg != nil && fn == fn.Pkg.Func("init")) && l.isSplit(addr.(*ssa.FieldAddr).X, o) {
		return true
	}
	// gc builds a literal in place in a result, where it stays after a panic.
	if !isLocal || fn.Recover == nil && !defersInLoopBody(fn) {
		return false
	}
	for result := range fn.Signature.Results().Variables() {
		switch machine.Core(result.Type()).(type) {
		case *types.Struct, *types.Array:
			return true
		}
	}
	return false
}

// isSplit reports whether the function gives both fields of o in whole a value other than
// zero, and not both a constant. Half of that is neither the zero struct nor the finished one.
func (l *lowerer) isSplit(whole ssa.Value, o private.Order) bool {
	if l.fieldStores == nil {
		l.fieldStores = fieldStoresIn(l.graph.Func)
	}
	var lesser, greater, computed bool
	for _, store := range l.fieldStores[whole] {
		field := store.Addr.(*ssa.FieldAddr).Field
		c, isConstant := store.Val.(*ssa.Const)
		isZero := isConstant && (c.Value == nil || c.Value.Kind() == constant.Int && constant.Sign(c.Value) == 0)
		if !isZero && (field == o.Lesser || field == o.Greater) {
			lesser, greater, computed = lesser || field == o.Lesser, greater || field == o.Greater, computed || !isConstant
		}
	}
	return lesser && greater && computed
}

// fieldStoresIn returns the stores of fn to fields, by the address of their struct.
func fieldStoresIn(fn *ssa.Function) map[ssa.Value][]*ssa.Store {
	stores := map[ssa.Value][]*ssa.Store{}
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			if store, ok := instr.(*ssa.Store); ok {
				if field, ok := store.Addr.(*ssa.FieldAddr); ok {
					stores[field.X] = append(stores[field.X], store)
				}
			}
		}
	}
	return stores
}

// maxUpdate limits the instructions that are looked at on each side of a store.
const maxUpdate = 256

// storesFrom returns the stores of the update that begins with first,
// the instruction in hand.
func (l *lowerer) storesFrom(first *ssa.Store) []*ssa.Store {
	stores, instrs, whole := []*ssa.Store{first}, l.graph.Instrs(l.block), first.Addr.(*ssa.FieldAddr).X
	// In p.a, p.b = 0, 1/i, gc assigns to p.a before it divides.
	isLate := func(instr ssa.Instruction) bool { return instr.Pos() > first.Pos() && mayPanicOnRegisters(instr) }
	if l.offset > maxUpdate || slices.ContainsFunc(instrs[:l.offset], isLate) {
		return stores
	}
	rest := instrs[l.offset:][1:]
	for _, instr := range rest[:min(len(rest), maxUpdate)] {
		if !isSafeWithin(instr, whole) {
			break
		}
		if store, ok := instr.(*ssa.Store); ok {
			stores = append(stores, store)
		}
	}
	return stores
}

// mayPanicOnRegisters reports whether instr may panic though it reads no memory.
func mayPanicOnRegisters(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.BinOp:
		_, isBasic := instr.X.Type().Underlying().(*types.Basic)
		return !isBasic || slices.Contains([]token.Token{token.QUO, token.REM, token.SHL, token.SHR}, instr.Op)
	case *ssa.TypeAssert, *ssa.SliceToArrayPointer:
		return true
	}
	return false
}

// isSafeWithin reports whether instr cannot panic, and touches no memory but
// the fields behind whole, a pointer that is not nil.
func isSafeWithin(instr ssa.Instruction, whole ssa.Value) bool {
	isField := func(addr ssa.Value) bool {
		field, ok := addr.(*ssa.FieldAddr)
		return ok && field.X == whole
	}
	switch instr := instr.(type) {
	case *ssa.DebugRef, *ssa.Convert, *ssa.ChangeType, *ssa.ChangeInterface, *ssa.MakeInterface:
		return true
	case *ssa.BinOp:
		return !mayPanicOnRegisters(instr)
	case *ssa.FieldAddr:
		return isField(instr)
	case *ssa.UnOp:
		return isField(instr.X)
	case *ssa.Store:
		return isField(instr.Addr)
	case *ssa.Call: // on a channel, len may synchronise
		return builtinName(&instr.Call) == "len" && (isSlice(instr.Call.Args[0].Type()) || holdsBytes(instr.Call.Args[0].Type()))
	}
	return false
}
