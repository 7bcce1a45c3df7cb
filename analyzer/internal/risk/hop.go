package risk

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// maxHops is how many fields and calls an origin is followed through. Each one
// ignores the order of events, so that the evidence thins out quickly.
const maxHops = 2

// hop returns e as it arrives through a field or a call, if it still says anything.
func (e estimate) hop() (estimate, bool) {
	e.hops++
	return e, e.origin.Source >= Byte && !e.derived && e.hops <= maxHops
}

// parameter estimates p from the package's calls, and from its users' if it is exported.
func (a *assessor) parameter(p *ssa.Parameter) estimate {
	fn, e := p.Parent(), a.modest(p)
	hidden := fn.Signature.Recv() != nil && p == fn.Params[0] && !token.IsExported(flow.TypeName(p.Type()))
	if a.isExported(fn) && !hidden {
		e = a.extreme(p, Exported, p.Pos())
	}
	calls, i := a.Calls(fn), slices.Index(fn.Params, p)
	for _, call := range calls[:min(len(calls), flow.Reach)] {
		if arg, ok := a.at(call.Call.Args[i], call).hop(); ok && (arg.origin.Source != Exported || arg.hops == 1) {
			e = e.join(arg)
		}
	}
	e.passed = true
	return e
}

// isExported reports whether fn has callers that are unknown: the package never
// calls it directly, or its users can name it.
func (a *assessor) isExported(fn *ssa.Function) bool {
	if fn.Object() == nil || a.InTest(fn.Pos()) {
		return false
	}
	recv, uncalled := fn.Signature.Recv(), len(a.Calls(fn)) == 0
	if recv == nil {
		return fn.Object().Exported() || uncalled
	}
	return fn.Object().Exported() && (uncalled || token.IsExported(flow.TypeName(recv.Type())))
}

// isUsers reports whether the package's users fill in f: it is the package's
// own, it is exported, and the package only copies their values there.
func (a *assessor) isUsers(f *types.Var) bool {
	users, known := a.users[f]
	if !known {
		users = f.Exported() && f.Pkg() == a.Ops.Pass.Pkg && !a.InTest(f.Pos()) && !slices.ContainsFunc(a.Writes(f), func(store *ssa.Store) bool {
			_, param := store.Val.(*ssa.Parameter)
			return !flow.IsConst(store.Val) && !(param && a.isExported(store.Parent())) && !a.Recurs(store.Val)
		})
		a.users[f] = users
	}
	return users
}

// field estimates the read v of f from all that the package stores there.
func (a *assessor) field(f *types.Var, v ssa.Value) estimate {
	if e, ok := a.fields[f]; ok {
		return e
	}
	e := a.modest(v)
	if a.isUsers(f) {
		e = a.extreme(v, Exported, f.Pos())
	}
	a.fields[f] = e
	decoded, writes := e, a.Writes(f)
	for _, store := range writes[:min(len(writes), flow.Reach)] {
		written, ok := a.validated(a.at(store.Val, store), a.Copies(store.Val)).hop()
		if ok && written.origin.Source != Exported {
			decoded = decoded.join(written)
		} else if written.origin.Source == NoSource && isWorkedOut(store.Val) {
			decoded = e // the field is working state, which may hold input only for a while
			break
		}
	}
	e = decoded
	if e.origin.Source != Exported {
		e = a.validated(e, a.Reads(f))
	}
	e.passed, e.stored = false, true
	a.fields[f] = e
	return e
}

// isWorkedOut reports whether v is the result of arithmetic or a choice, and not of a length.
func isWorkedOut(v ssa.Value) bool {
	if flow.Operands(flow.Unconverted(v)) == nil {
		return false
	}
	for input := range flow.Search(v, flow.Operands) {
		if flow.IsLength(input) {
			return false
		}
	}
	return true
}

// validated narrows e to what gets past the checks that reject any of the values.
func (a *assessor) validated(e estimate, values []ssa.Value) estimate {
	for _, v := range values[:min(len(values), flow.Reach)] {
		if e.origin.Source == NoSource {
			break
		}
		for _, c := range a.guards(v) {
			switch low, high := a.Rejects(c); {
			case high:
				e = a.below(e, c)
			case low:
				e = e.within(interval.Interval{Lo: a.estimate(c.Other).Lo.Min(e.Hi), Hi: e.Hi})
			}
		}
	}
	return e
}

// result estimates what a function of the package returns, if v is that.
// What the function gets from its callers is left out: it may be another caller's.
func (a *assessor) result(v ssa.Value) estimate {
	e, index, called := a.modest(v), 0, v
	if result, ok := v.(*ssa.Extract); ok {
		index, called = result.Index, result.Tuple
	}
	call, ok := called.(*ssa.Call)
	if !ok || flow.Body(call) == nil {
		return e
	}
	blocks := flow.Body(call).Blocks
	for _, b := range blocks[:min(len(blocks), flow.Reach)] {
		if ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return); ok {
			returned := a.at(ret.Results[index], ret)
			if _, ok := returned.hop(); ok && returned.origin.Source != Exported && !returned.passed {
				returned.origin.Pos = call.Pos()
				e = e.join(returned)
			}
		}
	}
	return e
}
