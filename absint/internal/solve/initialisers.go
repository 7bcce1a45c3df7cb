package solve

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/numeric"
	"golang.org/x/tools/go/ssa"
)

// excludeInitialZeros notes the variables that nothing can read before their
// initialiser has run.
//
// Go means to initialise a variable before any code that plainly leads to it,
// but overlooks the methods of generic types, so that is checked here. A call
// through an interface can get anywhere. For that, the package must have put a
// value in an interface, and then have run unknown code.
func (p *Package) excludeInitialZeros(pkg *ssa.Package) {
	n := p.nodes[pkg.Func("init")]
	if n == nil || n.err != nil {
		return
	}
	boxed, reached := false, reachable{}
	for position := range n.graph.Places {
		for _, instr := range n.graph.Instrs(position) {
			if boxed = boxed || mayBox(instr); boxed && n.graph.CallsOut(&p.context, instr) {
				return
			}
			if store, ok := instr.(*ssa.Store); ok {
				if g, ok := store.Addr.(*ssa.Global); ok && !reached[g] {
					p.context.Cells.Initialised(g)
				}
			}
			reached.addOperands(instr)
		}
	}
}

// reachable is a set of functions and variables, with all that those functions mention.
type reachable map[ssa.Value]bool

func (r reachable) addOperands(instr ssa.Instruction) {
	if _, isDebug := instr.(*ssa.DebugRef); isDebug {
		return
	}
	var space [8]*ssa.Value
	for _, operand := range instr.Operands(space[:0]) {
		switch v := (*operand).(type) {
		case *ssa.Global:
			r[v] = true
		case *ssa.Function:
			r.addFunction(v)
		}
	}
}

func (r reachable) addFunction(fn *ssa.Function) {
	if fn == nil || r[fn] || numeric.IsInitialiser(fn) {
		return
	}
	r[fn] = true
	r.addFunction(fn.Origin())
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			r.addOperands(instr)
		}
	}
}

// mayBox reports whether instr may put one of the package's values in an
// interface, or runs or hands out code that may.
func mayBox(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.DebugRef:
		return false
	case *ssa.MakeInterface:
		_, isBasic := instr.X.Type().(*types.Basic)
		return !isBasic
	case *ssa.Call:
		return instr.Call.StaticCallee() == nil || isOwnCode(instr.Call.Value) || slices.ContainsFunc(instr.Call.Args, isOwnCode)
	}
	return slices.ContainsFunc(instr.Operands(nil), func(v *ssa.Value) bool { return isOwnCode(*v) })
}

// isOwnCode reports whether v is a function of the package, or an instance,
// which may call the methods of its type arguments.
func isOwnCode(v ssa.Value) bool {
	fn, ok := v.(*ssa.Function)
	return ok && (fn.Blocks != nil && !numeric.IsInitialiser(fn) || fn.Origin() != nil)
}
