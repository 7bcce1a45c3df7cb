package absint

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/solve"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// Invariants are the facts that hold at each point of one function, for every
// type argument. They are not safe for concurrent use.
type Invariants struct {
	pkg      *Package
	fn       *ssa.Function
	analysis solve.Analysis
	indexes  map[ssa.Instruction]int // within their blocks; filled on demand
}

// Err reports a failure of the interpreter. Each value then has its type's range.
func (in *Invariants) Err() error { return in.analysis.Err }

// Limit says which budget made the invariants coarser, or is empty.
func (in *Invariants) Limit() string {
	has := func(precision interp.Precision) bool {
		return slices.ContainsFunc(in.analysis.Runs, func(r *interp.Run) bool { return r.Precision == precision })
	}
	switch {
	case in.Err() != nil:
		return ""
	case has(interp.SinglePass):
		return "the function exhausted its budget, so what its loops change has its type's range"
	case has(interp.IntervalsOnly):
		return "the function exhausted its budget, so it was analysed with intervals alone"
	case !in.analysis.Complete:
		return "the function's type parameters exceed the budget, so their values were not followed"
	case in.analysis.Crowded:
		return "the function has more relations and loads than the budget, so the oldest were forgotten"
	}
	return ""
}

// A Result describes an arithmetic instruction or a conversion that gives an
// integer. A float is converted by dropping its fraction, and NaN may be anything.
type Result struct {
	Range       interval.Interval // over the integers, before wrapping; empty if it never runs
	Fits        bool              // it never wraps
	Assumptions []string          // what Fits may rest on, under [Package.Assuming]
}

// Result describes the instruction that computes v.
func (in *Invariants) Result(v ssa.Value) Result {
	result, known := Result{Range: interval.Empty(), Fits: true}, false
	var assumptions summary.Assumptions
	for _, run := range in.analysis.Runs {
		if i, ok := run.Computes(v); ok {
			r := run.Result(i)
			result.Range, result.Fits, known = result.Range.Join(r.Range), result.Fits && r.Fits, true
			assumptions |= run.AssumptionsBehind(i)
		}
	}
	if !known {
		if instr, ok := v.(ssa.Instruction); !ok || in.Before(instr).isReachable() {
			return Result{Range: interval.All()}
		}
	}
	if assumptions == 0 {
		assumptions = in.analysis.Assumptions
	}
	result.Assumptions = describe(assumptions)
	return result
}

func describe(assumptions summary.Assumptions) []string {
	var texts []string
	if assumptions&summary.SmallCounters != 0 {
		texts = append(texts, "a 64-bit counter stepped by a small constant, a length or an I/O count never gets near its limit")
	}
	if assumptions&summary.KeptPromises != 0 {
		texts = append(texts, "an interface keeps its documented promise, such as io.Reader's 0 <= n <= len(p)")
	}
	if assumptions&summary.NonNilSentinels != 0 {
		texts = append(texts, "an error variable such as io.EOF is never set to nil")
	}
	if assumptions&summary.SaneClock != 0 {
		texts = append(texts, "the clock shows a time between 1970 and 2116")
	}
	return texts
}

// Same reports whether a and b are known to be one value,
// as a field that is read twice may be.
func (in *Invariants) Same(a, b ssa.Value) bool {
	runs := in.analysis.Runs
	return a == b || len(runs) > 0 && !slices.ContainsFunc(runs, func(r *interp.Run) bool {
		return r.Var(a) == 0 || r.Var(a) != r.Var(b) || !types.Identical(a.Type(), b.Type())
	})
}

// Before returns the point just before instr runs.
func (in *Invariants) Before(instr ssa.Instruction) Point {
	if _, ok := in.indexes[instr]; !ok {
		if in.indexes == nil {
			in.indexes = map[ssa.Instruction]int{}
		}
		for i, sibling := range instr.Block().Instrs {
			in.indexes[sibling] = i
		}
	}
	return Point{in, instr.Block(), in.indexes[instr]}
}
