// Package sink finds the calls that pass input to an operation in another package.
//
// Facts flow only towards importers, so that package cannot know of the input.
// It says instead which parameters reach an operation unchecked.
package sink

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/harm"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"golang.org/x/tools/go/ssa"
)

// A Sink is an operation that the arguments of a function can make overflow.
type Sink struct {
	Params uint32 // bit i is set if argument i, counting a receiver, must be extreme
	Others uint32 // the other arguments that the operation is computed from
	Above  uint64 // it wraps if they can be greater than this
	Below  uint64 // or, if this is not zero, only if they can be less than it

	Width    int // as in [origin.Wrap]
	Up, Down bool
	Harm     harm.Kind // the gravest in its own package
	Returned bool      // the function returns what comes of it

	Operation, Type string // as they are written; empty in the standard library
}

// A Call passes values to a sink that can make it overflow.
type Call struct {
	*ssa.Call
	Sink
	Drives []origin.Drive
}

// Calls returns the calls that pass input or a setting to a sink, in source order.
func (p *Package) Calls(o *origin.Origins) (calls []Call) {
	for _, fn := range o.Ops.Package.Functions() {
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				call, ok := instr.(*ssa.Call)
				if !ok || !call.Pos().IsValid() {
					continue
				}
				for _, s := range p.sinksOf(call) {
					if drives := s.drives(o, call, origin.Input, origin.Setting); len(drives) > 0 {
						calls = append(calls, Call{call, s, drives})
					}
				}
			}
		}
	}
	return calls
}

func (p *Package) sinksOf(call *ssa.Call) []Sink {
	if safe, ok := absint.WrapsInside(&call.Call); ok {
		seconds := safe.Hi.Big().Uint64()
		return []Sink{{Params: 1, Above: seconds, Width: safe.Hi.BitLen(), Up: true, Down: true, Harm: harm.Value, Returned: true}}
	}
	if callee := flow.Object(&call.Call); callee != nil && !call.Call.IsInvoke() {
		return p.imported[callee.Origin()]
	}
	return nil
}

// drives returns those of the kinds that make s overflow at call.
func (s Sink) drives(o *origin.Origins, call *ssa.Call, kinds ...origin.Kind) (drives []origin.Drive) {
	for _, k := range kinds {
		d, driven := origin.Drive{Kind: k, Wrap: origin.Wrap{Width: s.Width, Up: s.Up, Down: s.Down}}, true
		for i, arg := range call.Call.Args {
			if s.Params&(1<<i) != 0 {
				d.Operand, d.Choice = arg, o.At(arg, call)[k]
				driven = driven && d.Choice.Bits > 0 && s.wrapsFor(d.Choice.Range().Meet(possible(o, arg, call)))
			} else if s.Others&(1<<i) != 0 && flow.IsConst(arg, 0, 1) {
				driven = false
			}
		}
		if driven {
			drives = append(drives, d)
		}
	}
	return drives
}

func (s Sink) wrapsFor(r interval.Interval) bool {
	if s.Below > 0 {
		return !r.IsEmpty() && r.Lo.Less(unsigned(s.Below))
	}
	return !r.IsEmpty() && unsigned(s.Above).Less(r.Hi)
}

func unsigned(n uint64) interval.Int {
	return interval.Of(int64(n >> 1)).Lsh(1).Add(interval.Of(int64(n & 1)))
}

// possible bounds an argument: an integer, or the Unix seconds of a time.
// A time that has been compared with another is taken to be in range.
func possible(o *origin.Origins, arg ssa.Value, call *ssa.Call) interval.Interval {
	if o.Bits(arg) > 0 {
		return o.Range(arg, call)
	}
	if flow.UsedBy(arg, func(user ssa.Instruction) bool {
		test, ok := user.(*ssa.Call)
		return ok && isTimeCall(test, "Before", "After", "Compare", "Year", "Unix", "Equal") && flow.UsedBy(test, decides)
	}) {
		return interval.Empty()
	}
	if made, ok := arg.(*ssa.Call); ok && isTimeCall(made, "Unix") {
		return o.Range(made.Call.Args[0], call)
	}
	return interval.All()
}

func isTimeCall(call *ssa.Call, names ...string) bool {
	pkg, name := flow.Callee(call)
	return pkg == "time" && slices.Contains(names, name)
}

func decides(instr ssa.Instruction) bool {
	_, branch := instr.(*ssa.If)
	return branch || flow.Binary(instr, token.LSS, token.LEQ, token.GTR, token.GEQ) != nil
}
