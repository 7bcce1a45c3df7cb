package origin

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// An output is a result of a function, or after those, what it writes through a parameter.
type output struct {
	fn    *ssa.Function
	index int
}

// filled returns the index of the output for parameter i, counting any receiver.
func filled(signature *types.Signature, i int) int { return signature.Results().Len() + i }

func (s *solver) output(fn *ssa.Function, index int) *cell {
	key := output{fn, index}
	if s.outputs[key] == nil {
		s.outputs[key] = new(cell)
	}
	return s.outputs[key]
}

// An effect is one output of a function, as its callers see it.
type effect struct {
	own    Set
	params uint32
	gain   int8
	limit  Extent // of what comes from the parameters; its distance is added to theirs
}

func effectOf(t taint) effect {
	e := effect{t.own, t.params, t.gain, t.all.widest()}
	if e.limit.Bits == 0 {
		e.limit = anything // no caller in sight has an origin to pass
	}
	e.limit.Distance = t.distance
	return e
}

// apply passes the effect on output index of the current call, whose arguments are args.
func (s *solver) apply(e effect, index int, args []ssa.Value) {
	t := taintOf(e.own)
	for i, arg := range args[:min(len(args), maxParams)] {
		if e.params&(1<<i) == 0 {
			continue
		}
		passed := s.leaving(arg).shifted(int(e.gain)).within(e.limit).further(e.limit.Distance)
		if isText(arg.Type()) {
			passed = passed.mapped(func(_ Kind, x Extent) Extent { return Extent{x.Bits, e.limit.Least, x.Distance} })
		}
		t = t.join(passed)
	}
	if t.isEmpty() {
		return
	}
	call := s.current.(ssa.CallInstruction)
	if i := index - filled(call.Common().Signature(), 0); i >= 0 {
		if i < len(args) {
			s.fill(args[i], t)
		}
	} else if result := flow.Result(call, index); result != nil {
		if !isText(result.Type()) && slices.ContainsFunc(args, func(arg ssa.Value) bool { return isText(arg.Type()) }) {
			t.all = t.all.via(call.Pos(), "a number is read from it")
		}
		s.define(result, t)
	}
}

func (s *solver) call(call ssa.CallInstruction) {
	common := call.Common()
	if builtin, ok := common.Value.(*ssa.Builtin); ok {
		s.builtin(builtin.Name(), call)
		return
	}
	if fn := s.body(common.StaticCallee()); fn != nil && len(fn.Params) == len(common.Args) {
		s.callLocal(fn, common.Args)
		return
	}
	args, callee := common.Args, flow.Object(common)
	if common.IsInvoke() {
		args = append([]ssa.Value{common.Value}, args...)
	}
	if common.StaticCallee() == nil {
		s.callFamily(s.familyOf(common.Signature(), common.Method), args, len(args)-len(common.Args))
	}
	switch {
	case callee == nil:
		s.callBack(common.Args, s.operand(common.Value))
		s.callUnknown(call)
	case inLibrary(callee.Pkg()) && (callee.Pkg() != s.Ops.Pass.Pkg || common.IsInvoke()):
		s.callLibrary(call, callee, args)
	default:
		s.callImported(call, callee, args)
	}
}

// body returns the declaration of fn if it is in this package.
func (s *solver) body(fn *ssa.Function) *ssa.Function {
	if fn != nil && fn.Origin() != nil {
		fn = fn.Origin()
	}
	if _, declared := s.inTest[fn]; !declared || len(fn.Blocks) == 0 {
		return nil
	}
	return fn
}

func (s *solver) callLocal(fn *ssa.Function, args []ssa.Value) {
	for i, arg := range args {
		s.pass(s.leaving(arg).all, fn.Params[i])
	}
	for index := range filled(fn.Signature, len(args)) {
		if i := index - filled(fn.Signature, 0); i < 0 && carries(fn.Signature.Results().At(index).Type()) || i >= 0 && isWritable(args[i].Type()) {
			// Until the arguments have got through fn, how much of them it lets out is not known. Those of tests never go in.
			if t := s.read(s.output(fn, index)); !t.all.IsEmpty() || s.fromTest() {
				s.apply(effectOf(t), index, args)
			}
		}
	}
	s.reflectInto(s.mirrors[fn], args)
}

// isWritable reports whether a callee can write through a value of type t.
func isWritable(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Basic, *types.Struct, *types.Array, *types.Signature:
		return false
	}
	return carries(t)
}

// pass hands an argument to a parameter.
func (s *solver) pass(set Set, p *ssa.Parameter) {
	known := s.taintOf(p).all
	if !set.IsEmpty() && known.join(set).extents() != known.extents() && (!s.fromTest() || s.inTest[p.Parent()]) {
		s.define(p, taint{all: set.via(s.current.Pos(), "it is passed as "+p.Name())})
	}
}

func (s *solver) callImported(call ssa.CallInstruction, callee *types.Func, args []ssa.Value) {
	if f := s.imported(callee.Origin()); f != nil {
		for _, e := range f.Effects {
			s.apply(effect{e.Own.at(call.Pos()), e.Params, e.Gain, e.Limit}, int(e.Output), args)
		}
		s.reflectInto(f.Mirror, args)
	}
	s.callBack(args, taint{})
	if call.Common().IsInvoke() {
		s.callUnknown(call)
	}
}

// callUnknown handles a call that may lead to any code. Text that it returns is
// input, and so is what it puts into a buffer in the manner of io.Reader.
func (s *solver) callUnknown(call ssa.CallInstruction) {
	results, args := call.Common().Signature().Results(), call.Common().Args
	for i := range results.Len() {
		if result := flow.Result(call, i); result != nil && isText(result.Type()) {
			s.define(result, taintOf(only(Input, anything, call.Pos())))
		}
	}
	if method := call.Common().Method; method != nil && slices.Contains(readers, method.Name()) && len(args) > 0 && isText(args[0].Type()) {
		s.write(args[0], taintOf(only(Input, anything, call.Pos())))
	}
}

// callBack hands the contents of the arguments, and t, to those of them that
// are functions, as slices.SortFunc and an iterator do.
func (s *solver) callBack(args []ssa.Value, t taint) {
	for _, arg := range args {
		callback := s.body(flow.Function(arg))
		if callback == nil {
			continue
		}
		for _, other := range args {
			if _, scalar := other.Type().Underlying().(*types.Basic); !scalar {
				t = t.join(s.operand(other))
			}
		}
		for _, p := range callback.Params {
			s.pass(t.all, p)
		}
	}
}

func (s *solver) builtin(name string, call ssa.CallInstruction) {
	args, t := call.Common().Args, taint{}
	switch name {
	case "copy":
		s.store(args[0], args[1])
	case "len":
		t = s.operand(args[0]).mapped(func(k Kind, _ Extent) Extent {
			if k == Growth || k != Argument && !isText(args[0].Type()) {
				return Extent{}
			}
			return Extent{Bits: lengthBits}
		}).further(1)
	case "append", "max", "String", "StringData", "Slice", "SliceData":
		for _, arg := range args {
			if name == "max" || s.Bits(arg) == 0 {
				t = t.join(s.operand(arg))
			}
		}
		if name == "max" {
			t = s.atLeast(t, args)
		}
	case "min":
		t = s.least(args)
	}
	if v := call.Value(); v != nil {
		s.define(v, t)
	}
}

// least returns the taint of the least of values. An origin chooses no more of
// it than of each, or than a modest limit leaves.
func (s *solver) least(values []ssa.Value) (t taint) {
	for _, v := range values {
		t = t.join(s.operand(v))
	}
	for _, v := range values {
		chosen, limit := s.operand(v).all, s.modestBits(v)
		if c, ok := flow.Rounded(v); ok {
			limit = uint8(min(c.BitLen(), unbounded))
		}
		t = t.mapped(func(k Kind, e Extent) Extent { return e.meet(upTo(max(chosen[k].Bits, limit))) })
	}
	return t
}

// atLeast returns t as the greatest of values.
func (s *solver) atLeast(t taint, values []ssa.Value) taint {
	for _, v := range values {
		if c, ok := flow.Rounded(v); ok && c.Sign() >= 0 {
			t = t.within(from(leastOf(c)))
		}
	}
	return t
}

// at returns the set of these extents, whose trails start at pos.
func (e extents) at(pos token.Pos) (s Set) {
	for k, extent := range e {
		if extent.Bits > 0 {
			s[k] = Choice{extent, &Step{Pos: pos}}
		}
	}
	return s
}
