package private

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/model"
	"golang.org/x/tools/go/ssa"
)

// callers tells the functions whose every call is in sight from the rest.
type callers struct {
	known   map[*ssa.Function][]*ssa.Function
	escaped map[*ssa.Function]bool
	invoked map[string]bool // names of methods that are called indirectly
}

func newCallers() callers {
	return callers{map[*ssa.Function][]*ssa.Function{}, map[*ssa.Function]bool{}, map[string]bool{}}
}

func (c callers) noteInvoke(call *ssa.CallCommon) {
	if call.IsInvoke() {
		c.invoked[call.Method.Name()] = true
	}
}

// noteUse records that fn is an operand of user.
func (c callers) noteUse(fn *ssa.Function, user ssa.Instruction) {
	declared := Declared(fn)
	if declared == nil {
		if fn.Object() != nil {
			c.invoked[fn.Object().Name()] = true
		}
		return
	}
	if obj := declared.Object(); obj != nil && obj.Exported() {
		return
	}
	if closure, ok := user.(*ssa.MakeClosure); ok {
		for _, user := range *closure.Referrers() {
			c.noteValueUse(declared, closure, user)
		}
		return
	}
	c.noteValueUse(declared, fn, user)
}

func (c callers) noteValueUse(fn *ssa.Function, v ssa.Value, user ssa.Instruction) {
	switch user := user.(type) {
	case *ssa.DebugRef:
		return
	case ssa.CallInstruction:
		if call := user.Common(); !slices.Contains(call.Args, v) || callsWithIndexes(call) {
			c.known[fn] = append(c.known[fn], user.Parent())
			return
		}
	}
	c.escaped[fn] = true
}

func callsWithIndexes(call *ssa.CallCommon) bool {
	callee := Declared(call.StaticCallee())
	if callee == nil || callee.Object() == nil {
		return false
	}
	m := model.Of(callee.Object().(*types.Func))
	return m != nil && m.CallsWithIndexes
}

// of returns all the callers of fn, or nil if some are unknown.
func (c callers) of(fn *ssa.Function) []*ssa.Function {
	if c.escaped[fn] || fn.Signature.Recv() != nil && c.invoked[fn.Name()] {
		return nil
	}
	return c.known[fn]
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
