package solve

import (
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// findShapes describes every function that the package declares or calls, and
// returns those with bodies, callees first. A recursive call finds the unknown
// shape, which is sound.
func (p *Package) findShapes(around Surroundings) []*node {
	var (
		ordered []*node
		visit   func(*ssa.Function)
	)
	visit = func(fn *ssa.Function) {
		if p.callees[fn] != nil {
			return
		}
		n := &node{Callee: numeric.Callee{Func: fn, Summary: summary.Summary{Shape: summary.UnknownShape()}}}
		p.callees[fn] = &n.Callee
		obj, _ := fn.Object().(*types.Func)
		if obj != nil {
			n.Model = model.Of(obj)
		}
		if fn.Blocks != nil {
			for callee := range private.Callees(fn) {
				if visit(callee); p.nodes[callee] != nil {
					p.nodes[callee].called = true
				}
			}
			n.rank, p.nodes[fn], ordered = len(ordered), n, append(ordered, n)
			contain(n, func() { p.findShape(n) })
			for result := range fn.Signature.Results().Variables() {
				n.Informative = n.Informative && !around.IsForeign(result)
			}
			n.specialisable = p.canSpecialise(n)
		} else if obj != nil {
			if imported := around.Import(obj); imported != nil {
				n.Summary, n.Informative = *imported, imported.Behaviors != [2]*summary.Behavior{}
			}
		}
		applyModel(&n.Callee)
	}
	for _, fn := range p.Functions {
		visit(fn)
	}
	return ordered
}

func (p *Package) findShape(n *node) {
	n.graph = numeric.NewGraph(&p.context, n.Func)
	shape := n.graph.Shape(&p.context)
	if shape.NoReturn && isCompilerStub(n.Func) {
		return
	}
	n.Shape = shape
	n.Informative = !shape.NoReturn && !n.graph.MayRecover && p.hasNumbers(n.Func)
}

// isCompilerStub reports whether fn, which seems never to return, may be one
// of the standard library's placeholders for code that the compiler supplies.
func isCompilerStub(fn *ssa.Function) bool {
	root, _, _ := strings.Cut(fn.Pkg.Pkg.Path(), "/")
	if strings.Contains(root, ".") || len(fn.Blocks) > 1 || len(fn.Params) == 0 {
		return false
	}
	// It ignores its arguments, and panics.
	return !slices.ContainsFunc(fn.Params, func(param *ssa.Parameter) bool {
		return slices.ContainsFunc(*param.Referrers(), func(user ssa.Instruction) bool {
			_, isDebug := user.(*ssa.DebugRef)
			return !isDebug
		})
	})
}

// hasNumbers reports whether a behavior could say anything useful of fn.
// If it has no integers, only a small function is worth the search: a getter,
// a validator, a constructor of errors, or a method that sets its receiver's numbers.
func (p *Package) hasNumbers(fn *ssa.Function) bool {
	sortOf := func(t types.Type) numeric.Sort {
		if machine.IsParameter(t) {
			return numeric.Integer // as it may be
		}
		return numeric.Describe(t, p.context.Sizes, nil).Sort
	}
	for result := range fn.Signature.Results().Variables() {
		if sort := sortOf(result.Type()); sort == numeric.Integer || sort != 0 && len(fn.Blocks) <= smallFunction {
			return true
		}
	}
	return slices.ContainsFunc(fn.Params, func(param *ssa.Parameter) bool {
		return sortOf(param.Type()) == numeric.Integer || len(fn.Blocks) <= smallFunction && p.setsInteger(param)
	})
}

// setsInteger reports whether an integer is stored in a field behind param.
func (p *Package) setsInteger(param *ssa.Parameter) bool {
	return slices.ContainsFunc(*param.Referrers(), func(user ssa.Instruction) bool {
		field, ok := user.(*ssa.FieldAddr)
		return ok && slices.ContainsFunc(*field.Referrers(), func(user ssa.Instruction) bool {
			store, ok := user.(*ssa.Store)
			return ok && numeric.Describe(store.Val.Type(), p.context.Sizes, nil).Sort == numeric.Integer
		})
	})
}

func applyModel(c *numeric.Callee) {
	if c.Model == nil {
		return
	}
	switch c.Model.Effect {
	case model.Pure:
		c.Writes, c.Recovers, c.CallsOut = memory.Footprint{}, false, false
	case model.Formats: // each call is judged by its operands
		c.CallsOut = false
	case model.Synchronises:
		c.Writes = memory.Everything()
	case model.NoReturn:
		c.NoReturn = true
	}
}
