package numeric

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"golang.org/x/tools/go/ssa"
)

// MaxContents limits the loads and stores that are remembered at one point.
const MaxContents = 48

// A content says that the memory at an address holds a value.
type content struct{ addr, value Var }

// contents is what is known of memory at one point.
type contents struct {
	known []content        // oldest first
	dirty memory.Footprint // what may have been written since the function began
	epoch epoch
}

// An epoch is a stretch of one run in which no memory changes and no loop comes
// round. It is named after where it begins, which dominates all of it.
type epoch struct{ block, offset int }

type addressInEpoch struct {
	addr Var
	epoch
}

// A heap gives equal loads one value until something may change it.
type heap struct {
	objects []object
	steps   map[step]Var
	now     contents
	exits   []contents // by position
	onEntry map[Var]Var
	inEpoch map[addressInEpoch]Var
	loops   map[int]*loopWrites
	open    []memoryPhi
}

func (h *heap) init(blocks int) {
	h.objects = make([]object, 1, 16) // the first is zeroStruct
	h.steps, h.onEntry, h.inEpoch = map[step]Var{}, map[Var]Var{}, map[addressInEpoch]Var{}
	h.exits = make([]contents, blocks)
}

func (c *contents) at(addr Var) Var {
	for _, known := range c.known {
		if known.addr == addr {
			return known.value
		}
	}
	return 0
}

func (l *lowerer) remember(addr, value Var) {
	if value == 0 || l.now.at(addr) != 0 {
		return
	}
	if len(l.now.known) == MaxContents {
		l.now.known, l.Crowded = slices.Delete(l.now.known, 0, 1), true
	}
	l.now.known = append(l.now.known, content{addr, value})
}

// lookup returns what c knows to be at addr, or 0.
func (l *lowerer) lookup(c *contents, addr Var) Var {
	if v := c.at(addr); v != 0 {
		return v
	}
	o := *l.object(addr)
	if o.parent >= 0 || o.index != 0 {
		return 0
	}
	if s := memory.StructOf(l.object(o.parent).pointee); s != nil {
		if whole := l.lookup(c, o.parent); whole != 0 {
			return l.project(whole, s, o.field)
		}
	}
	return l.initial(c, addr)
}

// initial returns the value that a parameter's field had on entry, if it must
// still have it.
func (l *lowerer) initial(c *contents, addr Var) Var {
	o := *l.object(addr)
	if o.footprint == nil || c.dirty.Overlaps(o.footprint) {
		return 0
	}
	v, ok := l.onEntry[addr]
	if !ok {
		if _, ok := l.pathFromParameter(o.step); ok && Describe(o.pointee, l.Sizes, l.Instance).Sort != 0 {
			v = l.unknown(o.pointee, 0, o.cell)
			l.offerField(o.step, v)
		}
		l.onEntry[addr] = v
	}
	return v
}

// read returns the present value at addr.
func (l *lowerer) read(addr Var) Var {
	v := l.lookup(&l.now, addr)
	if v == 0 {
		v = l.firstRead(addr)
	}
	// An array changes with its elements, which are not followed through it.
	if _, isArray := machine.Core(l.object(addr).pointee).(*types.Array); !isArray {
		l.remember(addr, v)
	}
	return v
}

// firstRead returns the value at addr, which is not remembered. Another path of
// this epoch may have read it, as the right of && does before a join.
func (l *lowerer) firstRead(addr Var) Var {
	switch machine.Core(l.object(addr).pointee).(type) {
	case *types.Basic, *types.Slice, *types.Pointer:
		key := addressInEpoch{addr, l.now.epoch}
		if l.inEpoch[key] == 0 {
			l.inEpoch[key] = l.fresh(addr, key.block)
		}
		return l.inEpoch[key]
	}
	return l.snapshot(addr)
}

// beginEpoch notes that the instruction in hand may change memory.
func (l *lowerer) beginEpoch() { l.now.epoch = epoch{l.block, l.offset + 1} }

// fresh returns a value of which nothing is known but that it came from addr.
func (l *lowerer) fresh(addr Var, block int) Var {
	o := *l.object(addr)
	v := l.unknown(o.pointee, block, o.cell)
	if v > 0 && o.sentinel {
		l.Vars[v].Sentinel = true
	}
	return v
}

// snapshot is fresh, except that a struct gets the fields that are known.
func (l *lowerer) snapshot(addr Var) Var {
	v := l.fresh(addr, l.block)
	if v < 0 && memory.StructOf(l.object(addr).pointee) != nil {
		l.fillStruct(v, addr)
	}
	return v
}

func (l *lowerer) fillStruct(v, addr Var) {
	for _, known := range l.now.known {
		child := known.addr
		for child < 0 && l.object(child).index == 0 && l.object(child).parent != addr {
			child = l.object(child).parent
		}
		if child >= 0 || l.object(child).index != 0 {
			continue
		}
		if key := (step{parent: v, field: l.object(child).field}); l.steps[key] == 0 {
			part := l.now.at(child)
			if part == 0 {
				part = l.snapshot(child)
			}
			l.steps[key] = part
		}
	}
}

func (l *lowerer) load(instr *ssa.UnOp) {
	if addr := l.address(instr.X); addr != 0 {
		l.values[instr] = l.readAt(l.loadPos(instr), addr)
	}
}

// readAt is read for the expression at pos, which may be evaluated late.
func (l *lowerer) readAt(pos token.Pos, addr Var) Var {
	if l.mayChangeFirst(pos, addr) {
		return l.fresh(addr, l.block)
	}
	return l.read(addr)
}

func (l *lowerer) allocate(alloc *ssa.Alloc) {
	if zero := l.zero(memory.Pointee(alloc.Type())); zero != 0 {
		l.remember(l.value(alloc), zero)
	}
}

func (l *lowerer) store(instr *ssa.Store) {
	if element, ok := instr.Addr.(*ssa.IndexAddr); ok && l.isOnlyFilled(element) {
		l.fill(element, instr.Val)
		return
	}
	value := l.value(instr.Val)
	if cell := l.cellAt(instr.Addr); cell != 0 {
		// The elements of an array were seen as it was built.
		if _, isArray := instr.Val.Type().Underlying().(*types.Array); !isArray {
			l.observe(cell, value)
		}
	}
	addr := l.address(instr.Addr)
	if addr == 0 {
		l.forget(everything)
		return
	}
	l.markStoredCounter(instr, addr)
	written := l.object(addr).footprint
	if written.IsEmpty() {
		return
	}
	l.beginEpoch()
	if !writesOwnMemory(instr) {
		l.now.dirty.Add(written)
	}
	l.splitAround(addr)
	l.now.known = slices.DeleteFunc(l.now.known, func(c content) bool {
		return written.Overlaps(l.object(c.addr).footprint) && !l.areApart(addr, c.addr)
	})
	if _, isArray := machine.Core(instr.Val.Type()).(*types.Array); isArray {
		return
	}
	if root := memory.Root(instr.Addr); !l.isLiteral(root) && !l.mayBeStatic(root) {
		l.remember(addr, value)
	}
}

// mayBeStatic reports whether a store to root initialises a variable of the
// package. The linker may do that instead: before other initialisers write to
// the variable, or with another value, as its -X flag does.
func (l *lowerer) mayBeStatic(root ssa.Value) bool {
	_, isGlobal := root.(*ssa.Global)
	return isGlobal && IsInitialiser(l.graph.Func)
}

// maxSplitFields limits the fields that survive a store to one of their siblings.
const maxSplitFields = 12

// splitAround replaces what is known of each struct around addr by what is
// known of its numeric fields, so that a store to addr spares the others.
func (l *lowerer) splitAround(addr Var) {
	parent := l.object(addr).parent
	if parent >= 0 {
		return
	}
	l.splitAround(parent)
	whole, s := l.now.at(parent), memory.StructOf(l.object(parent).pointee)
	if whole == 0 || s == nil {
		return
	}
	l.now.known = slices.DeleteFunc(l.now.known, func(c content) bool { return c.addr == parent })
	for i := range min(s.NumFields(), maxSplitFields) {
		if t := s.Field(i).Type(); Describe(t, l.Sizes, l.Instance).Sort.IsNumber() || memory.StructOf(t) != nil {
			l.remember(l.field(parent, s, i), l.project(whole, s, i))
		}
	}
}

// clobber forgets what instr, which is not a store, may change.
func (l *lowerer) clobber(instr ssa.Instruction) { l.forget(l.graph.Writes(l.Context, instr)) }

func (l *lowerer) forget(written *memory.Footprint) {
	if written.IsEmpty() {
		return
	}
	l.beginEpoch()
	l.now.dirty.Add(written)
	l.now.known = slices.DeleteFunc(l.now.known, func(c content) bool { return l.isExposed(c.addr, written) })
}

// isExposed reports whether code that writes elsewhere may change addr.
func (l *lowerer) isExposed(addr Var, written *memory.Footprint) bool {
	o := l.object(addr)
	return !o.sheltered && written.Overlaps(o.footprint)
}
