package private

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// callers tells the functions whose every call is in sight from the rest,
// and finds the targets of calls through values and interfaces.
type callers struct {
	*aliases
	named      map[*ssa.Function][]*ssa.Function // the callers that name each function
	indirect   []ssa.CallInstruction
	dispatched map[*ssa.Function]bool // methods that an interface may call
}

// maxTargets limits the functions that one call is followed into.
const maxTargets = 128

func newCallers(a *aliases, functions []*ssa.Function, isForeign func(types.Object) bool) *callers {
	for _, fn := range functions {
		obj := fn.Object()
		a.classes[holder{value: fn}] = &class{
			limits: interval.Empty(), functions: []*ssa.Function{fn},
			open: fn.Blocks == nil || isForeign(obj) || obj != nil && obj.Exported() && !a.confined[obj],
		}
	}
	return &callers{aliases: a, named: map[*ssa.Function][]*ssa.Function{}, dispatched: map[*ssa.Function]bool{}}
}

// ofMethod returns the class of the methods that have the name of obj,
// or nil if other packages can declare one.
func (c *callers) ofMethod(obj types.Object) *class {
	if obj.Exported() || obj.Pkg() != c.pkg.Pkg {
		return nil
	}
	return c.holding(holder{method: obj.Name()}, interval.Empty())
}

// noteWrapper notes a use of a method value or expression, whose calls are not followed.
func (c *callers) noteWrapper(fn *ssa.Function) {
	if fn.Object() != nil && Declared(fn) == nil {
		c.escape(c.ofMethod(fn.Object()))
	}
}

func (c *callers) noteCall(site ssa.CallInstruction) {
	call := site.Common()
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		c.noteBuiltin(site, builtin.Name())
		return
	}
	if call.StaticCallee() == nil {
		c.indirect = append(c.indirect, site)
		return
	}
	callee := Declared(call.StaticCallee())
	if c.ofFunction(callee) != nil && callee.Blocks != nil {
		c.named[callee] = append(c.named[callee], site.Parent())
		c.bind(site, callee)
		return
	}
	if m := modelOf(callee); m != nil && m.CallsWithIndexes {
		for _, arg := range call.Args {
			if callback := Callback(arg); c.ofFunction(callback) != nil {
				c.named[callback] = append(c.named[callback], site.Parent())
			} else {
				c.pass(arg, nil)
			}
		}
		return
	}
	c.bind(site, nil)
}

func (c *callers) noteBuiltin(site ssa.CallInstruction, name string) {
	switch args := site.Common().Args; name {
	case "len", "cap", "clear":
	case "delete":
		c.pass(args[1], nil)
	case "append":
		for _, arg := range args {
			c.pass(arg, c.of(site.Value()))
		}
	case "copy":
		c.pass(args[1], c.of(args[0]))
	default:
		c.bind(site, nil)
	}
}

// bind passes the arguments and results of a call to and from target,
// which is nil if it is unknown code.
func (c *callers) bind(site ssa.CallInstruction, target *ssa.Function) {
	call := site.Common()
	for i, arg := range call.Args {
		if target == nil {
			c.pass(arg, nil)
		} else {
			c.pass(arg, c.of(Parameters(call, target)[i]))
		}
	}
	value := site.Value()
	if value == nil {
		return
	}
	results := call.Signature().Results()
	for i := range results.Len() {
		got := c.of(value)
		if results.Len() > 1 {
			got = c.at(holder{value: value, part: 1 + i}, results.At(i).Type())
		}
		if target == nil {
			c.escape(got)
		} else {
			c.unify(got, c.ofResult(target, i))
		}
	}
}

// called returns the class of what an indirect call calls.
func (c *callers) called(call *ssa.CallCommon) *class {
	if call.IsInvoke() {
		return c.ofMethod(call.Method)
	}
	return c.of(call.Value)
}

// targetsOf returns the members of a class that have the shape of call.
func targetsOf(call *ssa.CallCommon, called *class) []*ssa.Function {
	return slices.DeleteFunc(slices.Clone(called.functions), func(fn *ssa.Function) bool {
		return len(Parameters(call, fn)) != len(call.Args) || fn.Signature.Results().Len() != call.Signature().Results().Len()
	})
}

// resolve follows the indirect calls until no class changes.
func (c *callers) resolve(functions []*ssa.Function) {
	for _, site := range c.indirect {
		c.called(site.Common())
	}
	for _, fn := range functions {
		if fn.Signature.Recv() != nil && c.classes[holder{method: fn.Name()}] != nil {
			c.unify(c.ofFunction(fn), c.ofMethod(fn.Object()))
			c.dispatched[fn] = true
			if len(fn.Params) > 0 {
				c.escape(c.of(fn.Params[0]))
			}
		}
	}
	c.propagate(functions)
	for _, site := range c.indirect {
		if called := c.called(site.Common()); called != nil {
			called.callers = append(called.callers, site.Parent())
		}
	}
	// What nothing calls is more likely called unseen, or by code to come.
	for _, fn := range functions {
		if class := c.ofFunction(fn); len(c.named[fn]) == 0 && len(class.callers) == 0 {
			c.escapeBoundary(fn)
		}
	}
	c.propagate(functions)
}

func (c *callers) propagate(functions []*ssa.Function) {
	for c.changed = true; c.changed; {
		c.changed = false
		for _, site := range c.indirect {
			called := c.called(site.Common())
			if called == nil || called.open || len(called.functions) > maxTargets {
				c.escape(called)
				c.bind(site, nil)
				continue
			}
			for _, target := range targetsOf(site.Common(), called) {
				c.bind(site, target)
			}
		}
		for _, fn := range functions {
			if c.ofFunction(fn).open {
				c.escapeBoundary(fn)
			}
		}
	}
}

// escapeBoundary opens what fn takes from its callers and gives to them.
func (c *callers) escapeBoundary(fn *ssa.Function) {
	for _, param := range fn.Params {
		c.escape(c.of(param))
	}
	for i := range fn.Signature.Results().Len() {
		c.escape(c.ofResult(fn, i))
	}
}

// makeParameterCells gives cells to the functions whose callers are all known.
func (c *callers) makeParameterCells(functions []*ssa.Function) {
	for _, fn := range functions {
		class := c.ofFunction(fn)
		if class.open || len(c.named[fn])+len(class.callers) == 0 {
			continue
		}
		callers := slices.Concat(c.named[fn], class.callers)
		for i, param := range fn.Params {
			if limits, ok := c.scalarLimits(param.Type()); ok && (i > 0 || !c.dispatched[fn]) {
				id := c.add(limits, false)
				c.byValue[param], c.All[id].writers = id, callers
			}
		}
	}
	for _, site := range c.indirect {
		if called := c.called(site.Common()); called != nil && !called.open {
			c.targets[site.Common()] = targetsOf(site.Common(), called)
		}
	}
}

// Parameters returns those parameters of target that call has arguments for.
func Parameters(call *ssa.CallCommon, target *ssa.Function) []*ssa.Parameter {
	if call.IsInvoke() {
		return target.Params[1:]
	}
	return target.Params
}

// Callback returns the declared function that v plainly is, or nil.
func Callback(v ssa.Value) *ssa.Function {
	if closure, ok := v.(*ssa.MakeClosure); ok {
		v = closure.Fn
	}
	fn, _ := v.(*ssa.Function)
	return Declared(fn)
}

func modelOf(fn *ssa.Function) *model.Model {
	if fn == nil || fn.Object() == nil {
		return nil
	}
	return model.Of(fn.Object().(*types.Func))
}

// Declared returns the function in the source that a call of fn runs with the
// same arguments. It returns nil for wrappers, which adapt the receiver.
func Declared(fn *ssa.Function) *ssa.Function {
	if fn == nil {
		return nil
	}
	if origin := fn.Origin(); origin != nil {
		fn = origin
	}
	if obj, ok := fn.Object().(*types.Func); ok && obj.Signature().Recv() != nil {
		if recv := fn.Signature.Recv(); recv == nil || !types.Identical(recv.Type(), obj.Signature().Recv().Type()) {
			return nil
		}
	}
	return fn
}
