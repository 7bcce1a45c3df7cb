package risk

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// A Sink is a use that turns a wrapped value into wrong behaviour.
type Sink int

const (
	NoSink Sink = iota
	Comparison
	LoopEnd
	Index
	Allocation
	Division
	Widening
	Duration
	Kept
)

// String completes "the result ...".
func (s Sink) String() string {
	return [...]string{
		NoSink:     "decides nothing known",
		Comparison: "decides a comparison",
		LoopEnd:    "decides a loop's end",
		Index:      "decides an index",
		Allocation: "decides an allocation",
		Division:   "decides a division",
		Widening:   "is then widened",
		Duration:   "decides a duration",
		Kept:       "is used unchecked",
	}[s]
}

// A Use is where a result reaches a sink.
type Use struct {
	Sink Sink
	Pos  token.Pos

	bounds bool // it is held against a length
}

// A sinkSet has the bit 1<<s for each of its sinks.
type sinkSet uint

func setOf(sinks ...Sink) (set sinkSet) {
	for _, s := range sinks {
		set |= 1 << s
	}
	return set
}

func (set sinkSet) has(s Sink) bool { return s != NoSink && set&(1<<s) != 0 }

// A search says which uses of a result count.
type search struct {
	sinks sinkSet
	steps int  // through how many further computations
	calls bool // in the functions that it is passed to as well
}

const (
	adjacent = 1
	nearby   = 3
	far      = 8
)

// sized are the library functions whose integer arguments say how much to allocate or to read.
var sized = map[string][]string{
	"bytes":   {"Grow", "Repeat"},
	"strings": {"Grow", "Repeat"},
	"slices":  {"Grow", "Repeat"},
	"io":      {"CopyN", "LimitReader"},
}

// searchFor returns the uses that make op matter when its operands come from
// source. The less likely the extreme value, the plainer the harm must be.
func (a *assessor) searchFor(op *operation.Operation, source Source) search {
	s := search{sinks: ^setOf(Kept), steps: far}
	switch {
	case source == Length && op.Op == operation.Conv:
		return search{sinks: ^setOf(), steps: nearby}
	case source == Growth, source == Parsed && (op.Op == operation.Mul || op.Op == operation.Shl || a.narrows(op)):
		s.sinks |= setOf(Kept)
	case source == Exported && op.Op == operation.Conv:
		return search{sinks: setOf(Allocation, Duration), steps: nearby}
	case op.Op == operation.Conv:
		s.sinks &^= setOf(Division)
	case source == Exported:
		return a.searchForUsers(op)
	case a.isSmallStep(op):
		s = search{sinks: setOf(Comparison, Division, Allocation), steps: adjacent}
	}
	s.calls = s.steps == far && (a.Bits(op.Value) <= 32 || op.Op == operation.Mul)
	return s
}

// searchForUsers is searchFor when the extreme value would have to come from a caller.
func (a *assessor) searchForUsers(op *operation.Operation) search {
	inHouse := a.isInHouse(op.Value.Parent())
	switch {
	case a.isSmallStep(op) && inHouse:
		return search{}
	case a.isSmallStep(op) && a.Bits(op.Value) == 64 && !a.Unsigned(op.Value):
		return search{sinks: setOf(Comparison, Division), steps: adjacent}
	case a.isSmallStep(op):
		return search{sinks: setOf(Comparison, Division, Allocation), steps: adjacent}
	case inHouse:
		return search{sinks: setOf(Comparison, Allocation, Division, Widening, Duration), steps: adjacent}
	}
	s := search{sinks: ^setOf(Kept), steps: nearby}
	// A caller who asks for a huge index, count or size gets a panic or a long wait, wrap or no wrap.
	if a.Bits(op.Value) == 64 && op.Op == operation.Add && !flow.Cycles(op.Value) {
		s.sinks &^= setOf(LoopEnd)
		if !a.Unsigned(op.Value) {
			s.sinks &^= setOf(Allocation)
		}
	}
	if !a.Unsigned(op.Value) && op.Op != operation.Mul && op.Op != operation.Neg {
		s.sinks &^= setOf(Index)
	}
	return s
}

// isInHouse reports whether the project is itself a caller of fn. The arguments are then mostly its own, and sane.
func (a *assessor) isInHouse(fn *ssa.Function) bool {
	return !a.isImportable() || len(a.Calls(fn)) > 0
}

func (a *assessor) isImportable() bool {
	return a.Ops.Pass.Pkg.Name() != "main" && !a.isInternal()
}

func (a *assessor) isInternal() bool {
	return slices.Contains(strings.Split(a.Ops.Pass.Pkg.Path(), "/"), "internal")
}

// isSmallStep reports whether op moves a 64-bit value by a constant, so that
// only the last few values of the type overflow.
func (a *assessor) isSmallStep(op *operation.Operation) bool {
	return a.Bits(op.Value) == 64 && !(op.Op == operation.Sub && a.Unsigned(op.Value)) &&
		slices.ContainsFunc(flow.Summands(op.Value), func(v ssa.Value) bool { return flow.IsConst(v) })
}

// useOf returns the nearest use of op's result that s looks for.
func (a *assessor) useOf(op *operation.Operation, s search) Use {
	switch {
	case op.Op == operation.Quo:
		return Use{Sink: Division, Pos: op.Pos}
	case op.Op == operation.Sub && a.isComparator(op):
		return Use{Sink: Comparison, Pos: op.Pos}
	}
	steps, kept := map[ssa.Value]int{}, Use{}
	onward := func(v ssa.Value) []ssa.Value {
		return slices.DeleteFunc(a.onward(v, s.calls && v.Parent() == op.Value.Parent()), func(next ssa.Value) bool {
			if _, seen := steps[next]; !seen {
				steps[next] = steps[v] + 1
			}
			return steps[next] > s.steps
		})
	}
	for v := range flow.Search(op.Value, onward) {
		if s.sinks.has(Duration) && isDuration(v.Type()) && (v != op.Value || op.Op == operation.Mul || op.Op == operation.Shl) {
			return Use{Sink: Duration, Pos: v.Pos()}
		}
		for user := range flow.Users(v) {
			switch sink := a.sinkOf(v, user, op); {
			case !s.sinks.has(sink):
			case sink != Kept:
				return Use{Sink: sink, Pos: user.Pos(), bounds: isBoundsCheck(user)}
			case kept.Sink == NoSink:
				kept = Use{Sink: Kept, Pos: user.Pos()}
			}
		}
	}
	return kept
}

// isBoundsCheck reports whether instr compares with a length, or clamps to one.
func isBoundsCheck(instr ssa.Instruction) bool {
	v, ok := instr.(ssa.Value)
	return ok && (flow.IsComparison(v) || flow.IsBuiltin(v, "min")) &&
		slices.ContainsFunc(flow.Operands(v), func(x ssa.Value) bool { return flow.IsBuiltin(flow.Unconverted(x), "len") })
}

// onward returns the values that go wrong when v does.
func (a *assessor) onward(v ssa.Value, calls bool) []ssa.Value {
	next := slices.DeleteFunc(append(flow.Results(v), a.Copies(v)[1:]...), func(next ssa.Value) bool {
		return flow.Binary(next, token.AND, token.XOR) != nil || a.Bits(next) == 0
	})
	for user := range flow.Users(v) {
		if call, ok := user.(*ssa.Call); ok && calls && flow.Body(call) != nil {
			if i := slices.Index(call.Call.Args, v); i >= 0 {
				next = append(next, flow.Body(call).Params[i])
			}
		}
	}
	return next
}

// sinkOf returns the sink that user is for v, which comes from op.
func (a *assessor) sinkOf(v ssa.Value, user ssa.Instruction, op *operation.Operation) Sink {
	switch user := user.(type) {
	case *ssa.BinOp:
		// Only a product is likely to wrap onto the very value that it must equal.
		if op.Op == operation.Mul || op.Op == operation.Shl || flow.Binary(user, token.EQL, token.NEQ) == nil {
			return sinkOfOperator(v, user)
		}
	case *ssa.IndexAddr, *ssa.Index, *ssa.Slice:
		return Index
	case *ssa.MakeSlice, *ssa.MakeMap, *ssa.MakeChan:
		return Allocation
	case *ssa.Convert:
		// Widening a value that was narrowed on the spot is a way to take its low bits.
		// Of 64-bit results, only an unsigned difference wraps on everyday values.
		if a.widens(user) && op.Op != operation.Conv && (a.Bits(v) < 64 || op.Op == operation.Sub && a.Unsigned(v)) {
			return Widening
		}
	case *ssa.Store, *ssa.Return:
		return Kept
	case *ssa.Call:
		if flow.IsBuiltin(user, "min", "max") {
			return Comparison
		}
		if pkg, name := flow.Callee(user); slices.Contains(sized[pkg], name) {
			return Allocation
		}
		return Kept
	}
	return NoSink
}

func sinkOfOperator(v ssa.Value, b *ssa.BinOp) Sink {
	switch b.Op {
	case token.QUO, token.REM:
		return Division
	case token.SHR:
		if b.X == v && flow.IsConst(b.Y, 1, 2, 3) {
			return Division
		}
	case token.EQL, token.NEQ:
		if !flow.IsConst(flow.Other(b, v)) {
			return Comparison
		}
	case token.LSS, token.LEQ, token.GTR, token.GEQ:
		if endsLoop(b.Block()) {
			return LoopEnd
		}
		return Comparison
	}
	return NoSink
}

func endsLoop(b *ssa.BasicBlock) bool { return b.Comment == "for.loop" || b.Comment == "rangeint.loop" }

func (a *assessor) narrows(op *operation.Operation) bool {
	return op.Op == operation.Conv && a.Bits(op.Value) < a.Bits(flow.Converted(op.Value))
}

// widens reports whether v converts to a wider integer or to a floating-point number.
func (a *assessor) widens(v ssa.Value) bool {
	x := flow.Converted(v)
	if x == nil {
		return false
	}
	basic, ok := v.Type().Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsFloat != 0 || a.Bits(v) > a.Bits(x)
}

func isDuration(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == "Duration" && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "time"
}
