package explain

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// cause says why the value of g has no bound.
func (a *account) cause(g gap) string {
	v := g.value
	if part, ok := v.(*ssa.Extract); ok {
		v = part.Tuple
	}
	if field := flow.Field(v); field != nil {
		return a.fieldCause(g, field)
	}
	switch v := v.(type) {
	case *ssa.Parameter:
		return a.parameterCause(g, v)
	case *ssa.Call:
		return a.resultCause(v)
	case *ssa.Phi:
		return "it changes in a loop that does not limit it"
	case *ssa.Lookup, *ssa.Next:
		return "it is taken from a map"
	case *ssa.Index:
		return "it is an element of an array or a string"
	case *ssa.TypeAssert:
		return "it is taken out of an interface"
	case *ssa.Select:
		return "it is received from a channel"
	case *ssa.UnOp:
		if v.Op == token.ARROW {
			return "it is received from a channel"
		}
		return loadCause(v.X)
	}
	return "the analysis does not follow where it comes from"
}

func loadCause(addr ssa.Value) string {
	switch addr := addr.(type) {
	case *ssa.IndexAddr:
		return "it is an element of a slice or an array"
	case *ssa.Global:
		if token.IsExported(addr.Name()) {
			return "it is an exported variable"
		}
		return "it is a package variable, and not all that is stored in it is known to have one"
	case *ssa.Alloc, *ssa.FreeVar:
		return "it is a variable that is shared with a closure, or whose address is taken"
	}
	return "it is read through a pointer"
}

func (a *account) resultCause(call *ssa.Call) string {
	switch fn := call.Call.StaticCallee(); {
	case flow.IsBuiltin(call, "len", "cap"):
		return "it is a length, which only memory limits"
	case call.Call.IsInvoke():
		return "it is the result of an interface method"
	case fn == nil:
		return "it is the result of a function value"
	case fn.Object() == nil:
		return "it is the result of a function literal, which is not known to limit it"
	default:
		return "it is the result of " + fn.Object().Name() + ", which is not known to limit it"
	}
}

func (a *account) parameterCause(g gap, param *ssa.Parameter) string {
	fn := param.Parent()
	if obj := fn.Object(); obj != nil && obj.Exported() {
		if fn.Signature.Recv() != nil {
			return "it is a parameter of an exported method"
		}
		return "it is a parameter of an exported function"
	}
	for _, call := range a.Calls(fn) {
		if a.passesGap(g, call.Call.Args[slices.Index(fn.Params, param)], call) {
			return "it is a parameter, and is passed a value that has none" + a.places("at", call.Pos())
		}
	}
	if len(a.Calls(fn)) == 0 {
		return "it is a parameter of a function that the package does not call directly"
	}
	return "it is a parameter of a function that is also called in other ways: as a value, through an interface, by go or defer, or by a test"
}

func (a *account) fieldCause(g gap, field *types.Var) string {
	if field.Exported() {
		return "it is an exported field"
	}
	for _, store := range a.Writes(field) {
		if a.passesGap(g, store.Val, store) {
			return "it is a private field, and is set to a value that has none" + a.places("at", store.Pos())
		}
	}
	return "it is a private field, and not all that is stored in it is in sight"
}

// passesGap reports whether v, just before at, lacks a bound that g does.
func (a *account) passesGap(g gap, v ssa.Value, at ssa.Instruction) bool {
	return g.lacks&open(a.Graph, v, a.Ops.Before(at).Range(v)) != 0
}
