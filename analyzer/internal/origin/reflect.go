package origin

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// A mirror says what a function does by reflection, itself or in its callees.
// One that inspects a parameter and sets integers is a decoder.
type mirror struct {
	Inspects uint32 // bit i is set if parameter i reaches reflect.ValueOf
	Sets     bool
}

type mirrors map[*ssa.Function]mirror

// findMirrors finds the reflective decoders of the package, from callees to callers.
func (s *solver) findMirrors(functions []*ssa.Function) {
	s.mirrors = mirrors{}
	var pending []*ssa.Function
	note := func(call *ssa.Call, callee mirror) {
		fn := call.Parent()
		m := s.mirrors[fn]
		m.Sets = m.Sets || callee.Sets
		for i, arg := range call.Call.Args[:min(len(call.Call.Args), maxParams)] {
			if p, ok := arg.(*ssa.Parameter); ok && callee.Inspects&(1<<i) != 0 && types.IsInterface(p.Type()) {
				m.Inspects |= 1 << slices.Index(fn.Params, p)
			}
		}
		if m != s.mirrors[fn] {
			s.mirrors[fn] = m
			pending = append(pending, fn)
		}
	}
	for _, fn := range functions {
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				if call, ok := instr.(*ssa.Call); ok {
					note(call, s.foreignMirror(flow.Object(&call.Call)))
				}
			}
		}
	}
	for i := 0; i < len(pending); i++ {
		for _, call := range s.Calls(pending[i]) {
			note(call, s.mirrors[pending[i]])
		}
	}
}

func (s *solver) foreignMirror(callee *types.Func) (m mirror) {
	switch {
	case callee == nil || callee.Pkg() == nil:
	case callee.Pkg().Path() == "reflect":
		if m.Sets = callee.Name() == "SetInt" || callee.Name() == "SetUint"; callee.Name() == "ValueOf" {
			m.Inspects = 1
		}
	case s.imported(callee.Origin()) != nil:
		m = s.imported(callee.Origin()).Mirror
	}
	return m
}

// reflectInto fills the arguments of the current call, if m is a decoder's.
func (s *solver) reflectInto(m mirror, args []ssa.Value) {
	for i := range min(len(args), maxParams) {
		if m.Sets && m.Inspects&(1<<i) != 0 {
			s.fill(args[i], taintOf(only(Input, anything, s.current.Pos())))
		}
	}
}
