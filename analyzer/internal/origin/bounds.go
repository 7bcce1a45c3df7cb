package origin

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// Origins answers questions about one package. It is not safe for concurrent use.
type Origins struct {
	*flow.Graph
	*solution
	observe func(ssa.Value) // tells the solver that an answer rests on another value
}

// At returns who can choose v where the instruction at uses it.
func (o *Origins) At(v ssa.Value, at ssa.Instruction) Set { return o.taintAt(v, at, nil).all }

// Passed reports whether k chooses more of v through the function's callers than without them.
func (o *Origins) Passed(v ssa.Value, k Kind) bool {
	t := o.taintOf(v)
	return t.all[k].Bits > t.own[k].Bits
}

// Parameters returns the parameters of its function that v depends on, as a
// bit for each, and how many more bits v has than they do.
func (o *Origins) Parameters(v ssa.Value) (params uint32, gain int) {
	t := o.taintOf(v)
	return t.params, int(t.gain)
}

func (o *Origins) taintOf(v ssa.Value) taint {
	if c := o.values[v]; c != nil {
		return c.taint
	}
	return taint{}
}

// taintAt narrows the taint of v to what gets past the checks around at.
// If onward is not nil, at is the jump that leads there.
func (o *Origins) taintAt(v ssa.Value, at ssa.Instruction, onward *ssa.BasicBlock) taint {
	t := o.taintOf(v)
	if basic, ok := v.Type().Underlying().(*types.Basic); t.all.IsEmpty() || o.Bits(v) == 0 && (!ok || basic.Info()&types.IsFloat == 0) {
		return t
	}
	checks := o.Checks(v)
	// Invariants are dear, so they are asked for only where they may know more.
	if o.Bits(v) > 0 && (len(checks) > 0 || isResult(v) || flow.UsedBy(v, isTest)) {
		t = t.within(extentOf(o.Range(v, at)))
	}
	for _, c := range checks {
		if low, high := o.Holds(c, at, onward); (low || high) && o.Sees(c, v) {
			t = o.passing(t, c, low)
		}
	}
	for _, c := range o.vetted[cmp.Or(flow.Field(v), flow.Measured(v))] {
		if c.Instr.Parent() != at.Parent() || c.Instr.Pos() < v.Pos() && !slices.Contains(checks, c) {
			_, high := o.Rejects(c)
			t = o.passing(t, c, high)
		}
	}
	return t
}

// isResult reports whether v comes from a function of the program, whose summary may bound it.
func isResult(v ssa.Value) bool {
	pkg, _ := flow.Callee(v)
	return pkg == "strconv" || pkg != "" && !IsLibrary(pkg)
}

// isTest reports whether instr may be the call of a function that validates its arguments.
func isTest(instr ssa.Instruction) bool {
	call, ok := instr.(*ssa.Call)
	return ok && call.Call.StaticCallee() != nil && call.Call.Signature().Results().Len() == 1 && !carries(call.Type())
}

// passing returns the part of t that is below the limit of c, or else above it.
// An origin that does not choose the limit gets no further than a modest value.
func (o *Origins) passing(t taint, c flow.Comparison, below bool) taint {
	limit := o.limitOf(c)
	if _, constant := c.Other.(*ssa.Const); constant || limit.IsPoint() {
		if below {
			return t.within(upTo(max(extentOf(interval.Point(limit.Hi)).Bits, 1)))
		}
		return t.within(from(extentOf(limit).Least))
	}
	if !below {
		return t.within(from(floored))
	}
	if o.observe != nil {
		o.observe(c.Other)
	}
	chosen, modest := o.taintOf(c.Other).all, o.modestBits(c.Other)
	return t.mapped(func(k Kind, e Extent) Extent {
		return e.meet(upTo(min(max(chosen[k].Bits, modest), extentOf(limit).Bits)))
	})
}

// limitOf bounds what c compares with.
func (o *Origins) limitOf(c flow.Comparison) interval.Interval {
	if n, ok := flow.Rounded(c.Other); ok {
		return interval.Point(n)
	}
	if o.Bits(c.Other) == 0 {
		return interval.All()
	}
	return o.Range(c.Other, c.Instr)
}

// modestBits is the size of an ordinary limit: the product of two still fits.
func (o *Origins) modestBits(v ssa.Value) uint8 {
	switch bits := o.Bits(flow.Unconverted(v)); {
	case flow.IsLength(v):
		return lengthBits
	case bits == 0:
		return 31
	default:
		return uint8(bits/2 - 1)
	}
}

// noteChecks finds where the package refuses values of the field v, or lengths. Such a
// check is taken to have run before the other functions read the field.
func (s *solver) noteChecks(v *types.Var) {
	reads := s.Reads(v)
	if isText(v.Type()) {
		reads = s.Lengths(v)
	}
	for _, read := range reads[:min(len(reads), flow.Reach)] {
		for user := range flow.Search(read, flow.Conversions) {
			for _, c := range s.Comparisons(user) {
				if !c.Ordered() || !s.Sees(c, read) || len(s.vetted[v]) == flow.Reach {
					continue
				}
				if low, high := s.Rejects(c); (low || high) && !slices.Contains(s.vetted[v], c) {
					s.vetted[v] = append(s.vetted[v], c)
				}
			}
		}
	}
}
