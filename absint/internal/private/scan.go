package private

import (
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A scanner looks at every instruction once, and opens each cell whose
// address, or whose function, gets away.
type scanner struct {
	*callers
	exposed  map[types.Type]bool
	operands []*ssa.Value

	orderedShapes []string // in an order that repeats
}

func newScanner(c *Cells, functions []*ssa.Function, captured memory.Captured, isForeign func(types.Object) bool) *scanner {
	a := &aliases{Cells: c, captured: captured, classes: map[holder]*class{}}
	return &scanner{callers: newCallers(a, functions, isForeign), exposed: map[types.Type]bool{}}
}

func (s *scanner) function(fn *ssa.Function) {
	if fn.Blocks == nil { // assembly may write its results, and through its arguments
		for _, tuple := range [...]*types.Tuple{fn.Signature.Params(), fn.Signature.Results()} {
			for v := range tuple.Variables() {
				s.expose(v.Type())
			}
		}
	}
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			s.instruction(instr)
		}
	}
}

func (s *scanner) instruction(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.DebugRef:
		return
	case *ssa.FieldAddr:
		s.field(instr)
	case *ssa.BinOp:
		s.guessOrders(instr)
	case *ssa.Alloc:
		s.capturedVariable(instr)
	case *ssa.Convert:
		if memory.IsUnsafePointer(instr.Type()) || memory.IsUnsafePointer(instr.X.Type()) {
			s.expose(instr.Type())
			s.expose(instr.X.Type())
		}
	}
	understood := true
	if site, ok := instr.(ssa.CallInstruction); ok {
		s.noteCall(site)
	} else if understood = s.follow(instr); !understood {
		if v, ok := instr.(ssa.Value); ok {
			s.escape(s.of(v))
		}
	}
	s.operands = instr.Operands(s.operands[:0])
	for _, operand := range s.operands {
		switch v := (*operand).(type) {
		case *ssa.Global:
			s.checkUse(v, instr, s.globalCell(v))
		case *ssa.Function:
			s.noteWrapper(v)
		}
		if !understood {
			s.pass(*operand, nil)
		}
	}
}

func (s *scanner) field(addr *ssa.FieldAddr) {
	whole := memory.Pointee(addr.X.Type())
	if t := memory.StructOf(whole); t != nil {
		s.checkUses(addr, s.fieldCell(t, addr.Field))
	} else if whole != nil { // a type parameter, whose terms are known only roughly
		for _, term := range machine.Terms(whole) {
			s.exposeFields(term)
		}
	}
}

func (s *scanner) globalCell(g *ssa.Global) ID {
	if !s.ownsGlobal(g) {
		return 0
	}
	id, known := s.byValue[g]
	if !known {
		t := memory.Pointee(g.Type())
		if limits, ok := s.storedLimits(t); ok {
			id = s.add(limits, true)
		} else if machine.IsError(t) {
			id = s.add(interval.New(0, 1), true)
		}
		s.byValue[g] = id
	}
	return id
}

func (s *scanner) capturedVariable(alloc *ssa.Alloc) {
	v := s.captured[alloc]
	if v == nil || s.byValue[alloc] != 0 {
		return
	}
	limits, ok := s.scalarLimits(memory.Pointee(alloc.Type()))
	if !ok {
		return
	}
	// The cell of a frozen variable is written where a closure captures it.
	id := s.add(limits, !v.Frozen)
	for _, addr := range v.Addresses {
		s.byValue[addr] = id
		s.All[id].writers = append(s.All[id].writers, addr.Parent())
	}
}

func (s *scanner) checkUses(addr ssa.Value, id ID) {
	if id != 0 {
		for _, user := range *addr.Referrers() {
			s.checkUse(addr, user, id)
		}
	}
}

// checkUse opens the cell unless user only loads from addr or stores to it.
func (s *scanner) checkUse(addr ssa.Value, user ssa.Instruction, id ID) {
	if s.All[id].open {
		return
	}
	switch user := user.(type) {
	case *ssa.DebugRef:
		return
	case *ssa.UnOp:
		if user.Op == token.MUL {
			return
		}
	case *ssa.IndexAddr:
		s.checkUses(user, id)
		return
	case *ssa.Call:
		if m := modelOf(Declared(user.Call.StaticCallee())); m != nil && m.Atomic != nil && user.Call.Args[0] == addr {
			if m.Atomic.Stored != 0 {
				s.All[id].writers, s.All[id].atomic = append(s.All[id].writers, user.Parent()), true
			}
			return
		}
	case *ssa.Store:
		if user.Val != addr && s.isVisible(user.Val, id) {
			s.All[id].writers = append(s.All[id].writers, user.Parent())
			return
		}
	}
	s.All[id].open = true
}

// isVisible reports whether the numbers in v can be seen as they are stored.
// Those of an array can if it is a literal: its temporary joins the cell.
func (s *scanner) isVisible(v ssa.Value, id ID) bool {
	if _, isArray := v.Type().Underlying().(*types.Array); !isArray {
		return true
	}
	switch v := v.(type) {
	case *ssa.Const:
		return true
	case *ssa.UnOp:
		temporary, ok := v.X.(*ssa.Alloc)
		if ok && !temporary.Heap && s.byValue[temporary] == 0 {
			s.byValue[temporary] = id
			s.escape(s.of(temporary)) // it has a cell already
			s.checkUses(temporary, id)
			return true
		}
	}
	return false
}

// expose opens every field that a value of type t holds or leads straight to.
func (s *scanner) expose(t types.Type) {
	for range 2 {
		switch indirect := t.Underlying().(type) {
		case *types.Pointer:
			t = indirect.Elem()
		case *types.Slice:
			t = indirect.Elem()
		}
	}
	s.exposeFields(t)
}

func (s *scanner) exposeFields(t types.Type) {
	fields, ok := innermost(t).Underlying().(*types.Struct)
	if !ok || s.exposed[fields] {
		return
	}
	s.exposed[fields] = true
	for i := range fields.NumFields() {
		s.All[s.fieldCell(fields, i)].open = true
		s.escape(s.ofField(fields, i))
		s.exposeFields(fields.Field(i).Type())
	}
}

// finish makes the cells that depend on all the callers and aliases being known.
func (s *scanner) finish(functions []*ssa.Function, isForeign func(types.Object) bool) {
	for _, member := range s.pkg.Members {
		if t, ok := member.(*ssa.Type); ok && isForeign(t.Object()) {
			s.expose(t.Type())
		}
	}
	for _, member := range s.pkg.Members {
		if g, ok := member.(*ssa.Global); ok && isForeign(g.Object()) {
			s.All[s.byValue[g]].open = true
			s.escape(s.behind(g))
		}
	}
	s.resolve(functions)
	s.makeParameterCells(functions)
	s.makeResultCells(functions, isForeign)
	s.makeElementCells(functions)
}
