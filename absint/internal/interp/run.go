// Package interp runs the abstract interpreter over one function.
package interp

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/domain"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

// Inputs is all that a run depends on besides its function.
type Inputs struct {
	Mode      summary.Mode
	Cells     []interval.Interval // for each of the function's Reads
	Behaviors []*summary.Behavior // for each of its Callees; nil if unknown

	// Arguments, if not nil, narrows the parameters.
	Arguments *Arguments

	// Specialise, if not nil, returns what holds of a callee for some arguments
	// beyond its behavior, or nil. It must depend on nothing else.
	Specialise func(*numeric.Callee, numeric.Instance, *Arguments) *summary.Behavior

	// Thorough asks for a split into cases before an operation is given up.
	Thorough bool

	// Finest is the precision to try first.
	Finest Precision
}

// Arguments holds a range for each parameter.
type Arguments [summary.MaxParams]interval.Interval

// A Precision is how much of the interpreter a function could afford.
type Precision uint8

const (
	Relational    Precision = iota
	IntervalsOnly           // no relations
	SinglePass              // and whatever a loop changes has its type's range
)

// The budget of one attempt, in steps of about a microsecond.
const (
	BaseSteps           = 200_000
	StepsPerInstruction = 100
)

// A Run holds the invariants of one function.
type Run struct {
	*numeric.Function
	Precision   Precision
	Crowded     bool                // something was forgotten for want of room
	Assumptions summary.Assumptions // that this function made itself

	inputs   Inputs
	universe *domain.Universe
	before   []domain.State    // by instruction
	results  []Result          // by instruction
	exits    [][2]domain.State // by block
	loops    map[int]*invariant
	special  map[*numeric.CallSite]*summary.Behavior // as of the last call

	block    int            // being run
	entered  []numeric.Edge // the cases that a state has been split into
	examined bool           // GainsByCases has found nothing
}

// A Result describes what an arithmetic instruction computes.
type Result struct {
	Range interval.Interval // over the integers
	Fits  bool
}

// Analyze runs fn to a fixpoint, at the best precision that the budget allows.
func Analyze(fn *numeric.Function, inputs Inputs) *Run {
	for precision := inputs.Finest; ; precision++ {
		r := &Run{
			Function: fn, Precision: precision, inputs: inputs,
			universe: domain.NewUniverse(fn.LastUse),
			before:   make([]domain.State, len(fn.Instrs)),
			results:  make([]Result, len(fn.Instrs)),
			exits:    make([][2]domain.State, len(fn.Blocks)),
		}
		r.universe.IntervalsOnly = precision != Relational
		r.defineUnknowns()
		if r.sequence(0, len(fn.Blocks)-1); !r.exhausted() {
			r.Crowded = fn.Crowded || r.universe.Crowded
			return r
		}
	}
}

func (r *Run) exhausted() bool {
	return r.Precision != SinglePass && r.universe.Steps > BaseSteps+StepsPerInstruction*len(r.Instrs)
}

// Result returns what the i'th instruction computes.
func (r *Run) Result(i int) Result {
	if !r.before[i].Reachable() {
		return Result{interval.Empty(), true}
	}
	return r.results[i]
}

func (r *Run) defineUnknowns() {
	for i := 1; i < len(r.Vars); i++ {
		v := numeric.Var(i) //overfix:ignore variables are numbered in 32 bits
		if limits := r.Vars[v].Limits; limits.IsPoint() {
			r.defineConstant(v, limits.Lo)
		} else {
			r.universe.Define(v, domain.Definition{Range: r.limits(v)})
		}
	}
	for i := range summary.MaxParams {
		if v := r.Inputs[summary.Param(i)]; v != 0 && r.inputs.Arguments != nil {
			r.universe.Define(v, domain.Definition{Range: r.limits(v).Meet(r.inputs.Arguments[i])})
		}
	}
}

// limits returns what is known of v before any instruction has run.
func (r *Run) limits(v numeric.Var) interval.Interval {
	variable := &r.Vars[v]
	limits := variable.Limits
	if variable.Cell != 0 {
		i, _ := slices.BinarySearch(r.Reads, variable.Cell)
		if narrowed := limits.Meet(r.inputs.Cells[i]); !narrowed.IsEmpty() {
			limits = narrowed
		}
	}
	if variable.Sentinel && r.inputs.Mode == summary.Assuming && !limits.IsPoint() {
		r.Assumptions |= summary.NonNilSentinels
		return interval.New(1, 1)
	}
	return limits
}

// sequence runs the blocks at positions first to last, each loop to a fixpoint.
func (r *Run) sequence(first, last int) {
	for b := first; b <= last && !r.exhausted(); b++ {
		if end := r.Blocks[b].LoopEnd; end != order.None {
			r.loop(b)
			b = end
		} else {
			r.execute(b, r.enter(b))
		}
	}
}

// execute runs the body of block b from s, and follows its exits.
func (r *Run) execute(b int, s domain.State) {
	block := &r.Blocks[b]
	r.block = b
	r.universe.Steps += block.End - block.Body
	for i := block.Body; i < block.End; i++ {
		r.before[i] = s
		if s.Reachable() {
			r.universe.Now, r.universe.Cause = i, r.Instrs[i].Pos
			r.step(&s, i)
		}
	}
	r.exits[b] = [2]domain.State{s, s}
	if block.Cond != 0 && s.Reachable() {
		r.universe.Cause = block.CondPos
		r.assumeFlag(&r.exits[b][0], block.Cond, true, 0)
		r.assumeFlag(&r.exits[b][1], block.Cond, false, 0)
	}
}

func (r *Run) step(s *domain.State, i int) {
	switch instr := &r.Instrs[i]; instr.Kind {
	case numeric.RequireLess:
		r.compare(s, numeric.Less, instr.X, instr.Y, 0)
	case numeric.RequireLessOrEqual:
		r.compare(s, numeric.LessOrEqual, instr.X, instr.Y, 0)
	case numeric.RequireNotEqual:
		r.compare(s, numeric.NotEqual, instr.X, instr.Y, 0)
	case numeric.AssumeOrder:
		if !s.Range(instr.Args[0]).Contains(interval.Of(private.Broken)) {
			r.compare(s, numeric.LessOrEqual, instr.X, instr.Y, 0)
		}
	case numeric.Assume:
		r.assume(s, &r.Formulas[instr.Index])
	case numeric.Call:
		r.call(s, instr.Call)
	default:
		if instr.Kind.IsArithmetic() {
			r.results[i] = r.arithmetic(s, instr)
		}
	}
}

// Observed returns the range of what the function stores in each of its Writes.
func (r *Run) Observed() []interval.Interval {
	observed := make([]interval.Interval, len(r.Writes))
	for i, write := range r.Writes {
		observed[i] = write.Constants
	}
	for i := range r.Instrs {
		if instr := &r.Instrs[i]; instr.Kind == numeric.Observe {
			observed[instr.Index] = observed[instr.Index].Join(r.observe(i))
		}
	}
	return observed
}

// observe returns what the i'th instruction stores in its cell.
func (r *Run) observe(i int) interval.Interval {
	instr := &r.Instrs[i]
	s := r.At(i, instr.X, instr.Y)
	switch {
	case instr.Y == 0 || !s.Reachable():
		return s.Range(instr.X)
	case s.Max(r.universe.Form(instr.X).Minus(r.universe.Form(instr.Y)), zero).Sign() <= 0:
		return interval.New(private.Kept, private.Kept)
	}
	return interval.New(private.Broken, private.Kept)
}

// At returns the state before the i'th instruction, brought up to date on the
// variables that will be asked about.
func (r *Run) At(i int, vars ...numeric.Var) domain.State {
	s := r.before[i]
	r.universe.Now = 0
	for _, v := range vars {
		r.Refresh(&s, v)
	}
	return s
}

// Universe returns the definitions that go with the run's states.
func (r *Run) Universe() *domain.Universe { return r.universe }
