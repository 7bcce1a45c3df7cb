package origin

import (
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// A family is the functions of the package that one dynamic call may reach: the
// methods with one name and signature, or the function values of one signature.
// Calls meet them in shared cells, which keeps the work linear.
type family struct {
	members []*ssa.Function
	called  bool
	params  []cell
}

// maxFamily is the most members of a family whose results are followed.
const maxFamily = flow.Reach

func (s *solver) familyOf(signature *types.Signature, method *types.Func) *family {
	byName, _ := s.families.At(signature).(map[string]*family)
	if byName == nil {
		byName = map[string]*family{}
		s.families.Set(signature, byName)
	}
	name := ""
	if method != nil {
		name = method.Id()
	}
	if byName[name] == nil {
		byName[name] = &family{params: make([]cell, signature.Params().Len())}
	}
	return byName[name]
}

func (s *solver) enrol(f *family, fn *ssa.Function) {
	if n := len(f.members); n == 0 || f.members[n-1] != fn {
		f.members = append(f.members, fn)
	}
}

// index records who calls the functions that fn mentions.
func (s *solver) index(fn *ssa.Function) {
	if s.inTest[fn] {
		return
	}
	if method, ok := fn.Object().(*types.Func); ok && fn.Signature.Recv() != nil {
		s.enrol(s.familyOf(fn.Signature, method), fn)
	}
	var buffer [8]*ssa.Value
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			var callee ssa.Value
			if call, ok := instr.(ssa.CallInstruction); ok {
				callee = call.Common().Value
				s.indexCall(call.Common())
			}
			if closure, ok := instr.(*ssa.MakeClosure); ok {
				callee = closure.Fn
				for i, v := range closure.Bindings {
					s.bindings[closure.Fn.(*ssa.Function).FreeVars[i]] = v
				}
			}
			for _, operand := range instr.Operands(buffer[:0]) {
				if value := s.body(flow.Function(*operand)); value != nil && *operand != callee {
					s.enrol(s.familyOf(value.Signature, nil), value)
				}
			}
		}
	}
}

func (s *solver) indexCall(call *ssa.CallCommon) {
	if _, builtin := call.Value.(*ssa.Builtin); builtin {
		return
	}
	if call.StaticCallee() == nil {
		s.familyOf(call.Signature(), call.Method).called = true
	} else if fn := s.body(call.StaticCallee()); fn != nil {
		s.callers[fn] = true
	}
}

// markCalledFamilies counts the dynamic calls of the package among its calls.
func (s *solver) markCalledFamilies() {
	s.families.Iterate(func(_ types.Type, byName any) {
		for _, f := range byName.(map[string]*family) {
			for _, fn := range f.members {
				s.callers[fn] = s.callers[fn] || f.called
			}
		}
	})
}

// callFamily handles a dynamic call. The first skip arguments are receivers.
func (s *solver) callFamily(f *family, args []ssa.Value, skip int) {
	if len(f.members) == 0 {
		return
	}
	for i, arg := range args[skip:] {
		if set := s.leaving(arg).all; !s.fromTest() && s.raise(&f.params[i], taintOf(set)) {
			for _, fn := range f.members {
				s.pass(set, fn.Params[len(fn.Params)-len(f.params)+i])
			}
		}
	}
	for _, fn := range f.members[:min(len(f.members), maxFamily)] {
		// A method value has its receiver already.
		bound := len(fn.Params) - len(args)
		for index := range filled(fn.Signature, len(args)) {
			own := index
			if index >= filled(fn.Signature, 0) {
				own += bound
			}
			t := s.read(s.output(fn, own))
			if fn.Signature.Recv() != nil && t.params == 1 {
				t.own = t.all // the receiver is any that has gone into an interface
			}
			if len(f.members) > 2 {
				t = t.further(1) // it is one of many that the call may reach
			}
			e := effectOf(t)
			e.params >>= bound
			s.apply(e, index, args)
		}
	}
}

// passReceiver hands v, which goes into an interface, to its methods in the package.
func (s *solver) passReceiver(v ssa.Value) {
	named, ok := types.Unalias(v.Type()).(*types.Named)
	if !ok || named.Obj().Pkg() != s.Ops.Pass.Pkg {
		return
	}
	for method := range named.Origin().Methods() {
		if fn := s.body(s.current.Parent().Prog.FuncValue(method)); fn != nil {
			s.pass(s.operand(v).all, fn.Params[0])
		}
	}
}
