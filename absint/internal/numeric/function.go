// Package numeric reduces an SSA function to its numbers.
//
// Integers, floats, lengths and flags become numbered variables, equal expressions and
// equal loads become one variable, and what a successful index or slice implies
// becomes an instruction. All that needs types or pointers is thus done once,
// and the fixpoint, which may run many times, sees only arithmetic.
package numeric

import (
	"go/token"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A Var is a variable of a Function. Zero means a value that is not followed.
type Var = linear.Var

// A Sort is what the number in a variable stands for.
type Sort uint8

const (
	Integer Sort = iota + 1
	Length       // of a slice, string or map
	Flag         // 1 for true, or for a non-nil error
	Float        // its ordinal
)

// IsNumber reports whether s is an integer or a float.
func (s Sort) IsNumber() bool { return s == Integer || s == Float }

// A Variable is assigned once, like the SSA value that it stands for.
type Variable struct {
	Limits interval.Interval // a single point for a constant
	Sort   Sort
	Type   interval.Type

	Precision float.Precision // of a float

	// Sentinel marks a load from an exported error variable such as io.EOF.
	Sentinel bool

	// Measure says that it has the type of a length or of an I/O count.
	Measure bool

	// Used says that an instruction other than its own needs it.
	Used bool

	Cell  private.ID // that also bounds it
	Block int        // from which it is in scope
	Def   int        // its instruction; order.None for a constant or an unknown
}

// A Kind is the operation of an instruction.
type Kind uint8

const (
	Nothing Kind = iota

	// Result = X op Y, or op X.
	Add
	Sub
	Mul
	Quo
	Rem
	Shl
	Shr
	And
	Or
	Xor
	AndNot
	Min
	Max
	Neg
	Complement
	Convert
	FloatOp   // see Instr.Op
	ToFloat   // from an integer
	FromFloat // to an integer

	// Result is a flag that tells whether X op Y, or whether X is false.
	Less
	LessOrEqual
	Equal
	NotEqual
	FloatLess
	FloatLessOrEqual
	FloatEqual
	FloatNotEqual
	Not

	// The run goes on only if X op Y.
	RequireLess
	RequireLessOrEqual
	RequireNotEqual

	Phi     // Result = Args[i] on the block's i'th edge
	Call    // see Instr.Call
	Observe // X is stored in the cell Writes[Index]; or, if that is an order's, X ≤ Y must hold

	AssumeOrder // X ≤ Y, if Args[0], which comes from the order's cell, says that it is kept

	// Formulas[Index], whose variables are Args, is taken to hold, or is to be decided.
	Assume
	Ask
)

// IsArithmetic reports whether k computes a number from numbers.
func (k Kind) IsArithmetic() bool { return Add <= k && k <= FromFloat }

// IsComparison reports whether k computes a flag from two numbers.
func (k Kind) IsComparison() bool { return Less <= k && k <= FloatNotEqual }

// A Counter says how an addition or subtraction feeds its own operand X.
type Counter uint8

const (
	NoCounter     Counter = iota
	LoopCounter           // through a loop
	StoredCounter         // through memory
)

// An Instr is one step of a Function.
type Instr struct {
	Kind Kind

	// Repeated says that a dominating instruction has computed Result already.
	Repeated bool

	// Panics says that a result outside its limits panics and does not wrap.
	Panics bool

	Counter Counter

	Result, X, Y Var
	Index        int
	Args         []Var
	Call         *CallSite
	Op           *float.Op
	Twins        []Twin
	Pos          token.Pos
}

// A CallSite ties the slots of a callee to the caller's variables.
type CallSite struct {
	Slots  [summary.Slots]Var
	Callee int // index in Callees, or order.None
	Model  *model.Model

	Instance Instance // of a generic callee, as far as its type arguments are numbers
}

// An Edge leaves a block by one of its two exits.
type Edge struct{ From, Exit int }

// A Block is a run of instructions: phis, then others, then a final Nothing.
type Block struct {
	order.Place
	Start, Body, End int // Instrs[Start:Body] are the phis
	Edges            []Edge

	// Cond, if followed, is true on exit 0 and false on exit 1.
	Cond    Var
	CondPos token.Pos

	Returns bool
	Results []Var
	Outputs []Var // what the function's Outputs then hold, as far as that is known

	// Irreducible marks the head of a loop that can be entered elsewhere.
	Irreducible bool
	Exits       []Edge // that leave the loop which it heads
	RangesOver  Var    // the string that its loop ranges over, if any

	source []int // for each SSA instruction, the first Instr from it on
}

// A Write is all that a function stores in one cell.
type Write struct {
	Cell      private.ID
	Constants interval.Interval // what needs no Observe
}

// A Function is the numeric part of one instance of an SSA function.
type Function struct {
	*order.Order
	Instance Instance

	Blocks []Block // by position
	Instrs []Instr
	Vars   []Variable

	// LastUse gives for each variable the last instruction that may need it.
	LastUse []int

	Inductions map[Var]*Induction // of the phis of loops

	// Ceilings lists for a float the comparisons that may bound it, or its
	// magnitude, from above.
	Ceilings map[Var][]int

	Inputs  [summary.Slots]Var // the slots of its parameters and their fields
	Fields  []summary.FieldPath
	Callees []*Callee
	Reads   []private.ID
	Writes  []Write

	Outputs      []summary.FieldPath
	OutputLimits []interval.Interval

	Formulas []Formula // see LowerUnder

	Crowded bool // it had more loads to remember than there is room for

	values   map[ssa.Value]Var
	computes map[ssa.Value]int
}

// Var returns the variable of v, or 0.
func (f *Function) Var(v ssa.Value) Var { return max(f.values[v], 0) }

// Computes returns the arithmetic instruction that stands for v.
func (f *Function) Computes(v ssa.Value) (int, bool) {
	i, ok := f.computes[v]
	return i, ok
}

// HasArithmetic reports whether Computes knows any value.
func (f *Function) HasArithmetic() bool { return len(f.computes) > 0 }

// Locate returns the block and the instruction at which the i'th instruction
// of b starts, and whether that can be reached at all.
func (f *Function) Locate(b *ssa.BasicBlock, i int) (block, instr int, ok bool) {
	block = f.Position[b.Index]
	if block == order.None || i >= len(f.Blocks[block].source) {
		return 0, 0, false
	}
	return block, f.Blocks[block].source[i], true
}

// InScope reports whether v has its value at an instruction of a block.
func (f *Function) InScope(v Var, block, instr int) bool {
	return f.Vars[v].Def < instr && f.Dominates(f.Vars[v].Block, block)
}
