package numeric

import (
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

func (c *CallSite) result(i int) Var {
	if i >= summary.MaxResults {
		return 0
	}
	return c.Slots[summary.Result(i)]
}

func (l *lowerer) call(call *ssa.Call) {
	if name := builtinName(&call.Call); name != "" {
		l.builtin(call, name)
		l.clobber(call)
		return
	}
	l.observeArguments(&call.Call)
	if callee := l.calleeOf(&call.Call); callee != nil && (l.floatCall(call, callee.Model) || l.timeCall(call, callee.Model)) {
		return
	}
	site := l.callSite(call)
	if site != nil {
		l.bindResults(call, site)
		l.noteDoubleWord(call, site)
		l.emit(Instr{Kind: Call, Call: site})
	}
	l.takeFrom(l.resultCell(&call.Call, 0), call)
	l.clobber(call)
	if site != nil && site.Callee != order.None {
		l.bindOutputs(call, site)
	}
}

// callSite ties the arguments of call to their slots.
// It returns nil if nothing can be learnt from the callee.
func (l *lowerer) callSite(call *ssa.Call) *CallSite {
	var m *model.Model
	first, callee := 0, l.calleeOf(&call.Call)
	if call.Call.IsInvoke() {
		first, m = 1, model.Of(call.Call.Method)
	} else if callee != nil {
		if m = callee.Model; m != nil && m.OfNow != nil && model.IsNow(call.Call.Args[0]) {
			m = m.OfNow
		}
	}
	if m != nil && m.Always == nil && m.Given == nil && m.Promised == nil && m.DoubleWord == token.ILLEGAL {
		m = nil
	}
	informative := callee != nil && callee.Informative
	if m == nil && !informative || !l.isInOrder(call) {
		return nil
	}
	site := &CallSite{Callee: order.None, Model: m}
	for i, arg := range call.Call.Args {
		if first+i < summary.MaxParams {
			site.Slots[summary.Param(first+i)] = max(l.value(arg), 0)
		}
	}
	if m != nil && m.Ordering != token.ILLEGAL {
		site.Slots[summary.Param(2)] = l.timeOrder(call.Call.Args[0], call.Call.Args[1])
	}
	if informative {
		if _, known := l.callees[callee]; !known {
			l.callees[callee] = len(l.Callees)
			l.Callees = append(l.Callees, callee)
		}
		site.Callee, site.Instance = l.callees[callee], l.instanceOf(call.Call.StaticCallee())
		for i, path := range callee.Fields {
			site.Slots[summary.Field(i)] = max(l.follow(call.Call.Args[path.Param], path.Steps), 0)
		}
	}
	return site
}

// follow returns the present value of a field of arg.
func (l *lowerer) follow(arg ssa.Value, steps []int) Var {
	v, t := l.value(arg), arg.Type()
	pointee := memory.Pointee(t)
	if pointee != nil {
		t = pointee
	}
	for _, step := range steps {
		s := memory.StructOf(t)
		if s == nil || v >= 0 || memory.IsPunned(arg) {
			return 0
		}
		if t = s.Field(step).Type(); pointee != nil {
			v = l.field(v, s, step)
		} else {
			v = l.project(v, s, step)
		}
	}
	if pointee != nil {
		return l.read(v)
	}
	return v
}

func (l *lowerer) bindResults(call *ssa.Call, site *CallSite) {
	results := call.Call.Signature().Results()
	for i := range min(results.Len(), summary.MaxResults) {
		if v := Describe(results.At(i).Type(), l.Sizes, l.Instance); v.Sort != 0 {
			v.Block, v.Def = l.block, len(l.Instrs)
			site.Slots[summary.Result(i)] = l.newVar(v)
		}
	}
	if results.Len() > 1 {
		l.tuples[call] = site
	} else if v := site.result(0); v != 0 {
		l.values[call] = v
	}
}

// observeCaptures passes each frozen variable's last value to its cell.
func (l *lowerer) observeCaptures(closure *ssa.MakeClosure) {
	for _, bound := range closure.Bindings {
		if _, own := bound.(*ssa.Alloc); own && l.Layout.Captured[bound] != nil && l.Layout.Captured[bound].Frozen {
			if cell := l.Cells.Of(bound); cell != 0 {
				l.observe(cell, l.read(l.value(bound)))
			}
		}
	}
}

// isSentinel reports whether g is an error variable that, by convention,
// is set once and never to nil.
func isSentinel(g *ssa.Global) bool {
	v, ok := g.Object().(*types.Var)
	if !ok || !machine.IsError(v.Type()) {
		return false
	}
	name := v.Name()
	return name == "EOF" || len(name) > 3 && (name[:3] == "Err" || name[:3] == "err") && name[3] <= 'Z'
}
