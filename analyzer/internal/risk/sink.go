package risk

import (
	"go/token"
	"go/types"
	"slices"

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
		Kept:       "is kept as a length",
	}[s]
}

// A Use is where a result reaches a sink.
type Use struct {
	Sink Sink
	Pos  token.Pos
}

// A sinkSet has the bit 1<<s for each of its sinks.
type sinkSet uint

// sized are the library functions whose integer arguments say how much to allocate or to read.
var sized = map[string][]string{
	"bytes":   {"Grow", "Repeat"},
	"strings": {"Grow", "Repeat"},
	"slices":  {"Grow", "Repeat"},
	"io":      {"CopyN", "LimitReader", "NewSectionReader"},
}

// sinksFor returns the sinks that make op matter when its operands come from source.
func (a *assessor) sinksFor(op *operation.Operation, source Source) sinkSet {
	sinks := ^sinkSet(1 << Kept)
	switch source {
	case Length:
		sinks |= 1 << Kept
	case Exported:
		// A caller who asks for a huge index gets a panic, wrap or no wrap.
		if !a.Unsigned(op.Value) && op.Op != operation.Mul && op.Op != operation.Neg {
			sinks &^= 1 << Index
		}
	}
	return sinks
}

// useOf returns the nearest use of op's result that is one of sinks.
func (a *assessor) useOf(op *operation.Operation, sinks sinkSet) Use {
	switch {
	case op.Op == operation.Quo:
		return Use{Division, op.Pos}
	case op.Op == operation.Sub && a.isComparator(op):
		return Use{Comparison, op.Pos}
	}
	for v := range flow.Search(op.Value, a.onward) {
		if sinks&(1<<Duration) != 0 && isDuration(v.Type()) && (v != op.Value || op.Op == operation.Mul || op.Op == operation.Shl) {
			return Use{Duration, v.Pos()}
		}
		for user := range flow.Users(v) {
			if sink := a.sinkOf(v, user, op); sink != NoSink && sinks&(1<<sink) != 0 {
				return Use{sink, user.Pos()}
			}
		}
	}
	return Use{}
}

// onward returns the values that go wrong when v does.
func (a *assessor) onward(v ssa.Value) []ssa.Value {
	next := slices.DeleteFunc(append(flow.Results(v), a.Copies(v)[1:]...), func(next ssa.Value) bool {
		return flow.Binary(next, token.AND, token.XOR) != nil || a.Bits(next) == 0
	})
	for user := range flow.Users(v) {
		if call, ok := user.(*ssa.Call); ok && flow.Body(call) != nil {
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
		return sinkOfOperator(v, user)
	case *ssa.IndexAddr, *ssa.Index, *ssa.Slice:
		return Index
	case *ssa.MakeSlice, *ssa.MakeMap, *ssa.MakeChan:
		return Allocation
	case *ssa.Convert:
		// Widening a value that was narrowed on the spot is a way to take its low bits.
		if a.widens(user) && op.Op != operation.Conv {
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
