package origin

import (
	"fmt"
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"
)

// A cell holds the taint of an SSA value, a field, or an output of a function.
// It only ever rises, through a lattice of fixed height, so each instruction is
// evaluated a bounded number of times.
type cell struct {
	taint
	watchers []ssa.Instruction // those that depend on it, other than its referrers
}

// A solution holds the taints of a package. Once solved it is never changed.
type solution struct {
	values map[ssa.Value]*cell
	vetted map[*types.Var][]flow.Comparison // the checks that refuse some values of a field

	// failures holds the panics of the solver. One is raised again when its
	// function is asked about, so that it is reported like any other.
	failures map[*ssa.Function]string
}

type solver struct {
	*Origins
	imported func(types.Object) *fact

	fields   map[*types.Var]*field
	decoded  typeutil.Map // the types whose fields a decoder fills, to Set
	outputs  map[output]*cell
	families typeutil.Map // signatures to map[string]*family
	callers  map[*ssa.Function]bool
	bindings map[*ssa.FreeVar]ssa.Value
	inTest   map[*ssa.Function]bool
	mirrors  mirrors

	queue    []ssa.Instruction
	queued   map[ssa.Instruction]bool
	watching map[watch]bool
	current  ssa.Instruction
	sweeping bool
	parsers  []*ssa.Call // calls that parse text of no known origin
}

type watch struct {
	cell *cell
	by   ssa.Instruction
}

func solve(g *flow.Graph, imported func(types.Object) *fact) *solver {
	s := &solver{
		Origins:  &Origins{g, &solution{map[ssa.Value]*cell{}, map[*types.Var][]flow.Comparison{}, map[*ssa.Function]string{}}, nil},
		imported: imported,
		fields:   map[*types.Var]*field{},
		outputs:  map[output]*cell{},
		callers:  map[*ssa.Function]bool{},
		bindings: map[*ssa.FreeVar]ssa.Value{},
		inTest:   map[*ssa.Function]bool{},
		queued:   map[ssa.Instruction]bool{},
		watching: map[watch]bool{},
	}
	s.observe = func(v ssa.Value) { s.read(s.cellOf(v)) }
	functions := g.Ops.Package.Functions()
	for _, fn := range functions {
		s.inTest[fn] = g.InTest(fn.Pos())
	}
	for _, fn := range functions {
		s.index(fn)
	}
	s.markCalledFamilies()
	s.findMirrors(functions)
	for _, fn := range functions {
		s.seedParameters(fn)
	}
	s.sweep(functions)
	s.drain()
	s.assumeParsedInput()
	s.drain()
	s.observe = nil
	for _, c := range s.values {
		c.watchers = nil
	}
	return s
}

// sweep evaluates each instruction once, after those that dominate it.
func (s *solver) sweep(functions []*ssa.Function) {
	s.sweeping = true
	for _, fn := range functions {
		for _, b := range fn.DomPreorder() {
			for _, instr := range b.Instrs {
				if !isDebug(instr) {
					s.evaluate(instr)
				}
			}
		}
	}
	s.sweeping = false
}

func isDebug(instr ssa.Instruction) bool {
	_, ok := instr.(*ssa.DebugRef)
	return ok
}

func (s *solver) drain() {
	for len(s.queue) > 0 {
		batch := s.queue
		s.queue = nil
		for _, instr := range batch {
			if s.queued[instr] {
				s.evaluate(instr)
			}
		}
	}
}

func (s *solver) evaluate(instr ssa.Instruction) {
	delete(s.queued, instr)
	s.current = instr
	defer func() {
		if problem := recover(); problem != nil {
			s.failures[instr.Parent()] = fmt.Sprint(problem)
		}
	}()
	s.transfer(instr)
}

func (s *solver) enqueue(instructions ...ssa.Instruction) {
	for _, instr := range instructions {
		if !isDebug(instr) && !s.queued[instr] {
			s.queued[instr] = true
			s.queue = append(s.queue, instr)
		}
	}
}

func (s *solver) cellOf(v ssa.Value) *cell {
	c := s.values[v]
	if c == nil {
		c = new(cell)
		s.values[v] = c
		if global, ok := v.(*ssa.Global); ok {
			c.taint = taintOf(s.seedOfGlobal(global))
		}
	}
	return c
}

// read returns the taint of c, and has the current instruction evaluated again when it rises.
func (s *solver) read(c *cell) taint {
	if w := (watch{c, s.current}); !s.watching[w] {
		s.watching[w] = true
		c.watchers = append(c.watchers, s.current)
	}
	return c.taint
}

// raise joins t into c, and reports whether that changed it.
func (s *solver) raise(c *cell, t taint) bool {
	joined := c.join(t)
	if joined.equal(c.taint) {
		return false
	}
	c.taint = joined
	s.enqueue(c.watchers...)
	return true
}

// define joins t into the taint of v, as far as v's type can hold it.
func (s *solver) define(v ssa.Value, t taint) {
	if t.isEmpty() || !carries(v.Type()) {
		return
	}
	if values := s.Ops.Values(v.Type()); !values.IsEmpty() {
		t = t.within(extentOf(values))
	}
	if !s.raise(s.cellOf(v), t) || v.Referrers() == nil {
		return
	}
	// Phis aside, the users of the instruction in hand are still ahead of the sweep.
	instr, _ := v.(ssa.Instruction)
	ahead := s.sweeping && instr == s.current
	for _, user := range *v.Referrers() {
		if _, phi := user.(*ssa.Phi); phi || !ahead {
			s.enqueue(user)
		}
	}
}

// operand returns the taint of v where the current instruction uses it.
func (s *solver) operand(v ssa.Value) taint {
	if global, ok := v.(*ssa.Global); ok {
		return s.read(s.cellOf(global))
	}
	return s.taintAt(v, s.current, nil)
}

// fromTest reports whether the current instruction is in a test file.
// Tests must not change the findings in the code that they test.
func (s *solver) fromTest() bool { return s.inTest[s.current.Parent()] }
