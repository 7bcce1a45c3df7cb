// Package solve analyses a package as a whole. Summaries flow from callees to
// callers, and the ranges of private fields, variables and parameters from
// their writers to their readers, until both agree.
package solve

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// Surroundings describes what lies around a package. No field may be nil.
type Surroundings struct {
	Sizes       types.Sizes
	Import      func(*types.Func) *summary.Summary
	IsForeign   func(types.Object) bool
	Unsequenced func(token.Pos) token.Pos
}

// A Package is the solution for one SSA package.
type Package struct {
	Functions []*ssa.Function // in source order

	context numeric.Context
	nodes   map[*ssa.Function]*node
	callees map[*ssa.Function]*numeric.Callee
	active  []*node // those that affect another function, callees first
	worlds  [2]world
}

// A node is a function of the package that has a body.
type node struct {
	numeric.Callee
	graph      *numeric.Graph
	rank       int   // in an order that has callees first
	feedsCells bool  // it writes a cell, or informs a function that does
	called     bool  // by a function that is not part of a cycle with it
	err        error // why nothing is known of it

	instances []*numeric.Function
	complete  bool             // the instances cover all integer type arguments
	afforded  interp.Precision // the coarsest that a run has come down to
	outcomes  []*outcome
	latest    [2]*outcome // by mode
	specials
}

// New analyses pkg.
func New(pkg *ssa.Package, around Surroundings) *Package {
	p := &Package{Functions: functions(pkg), nodes: map[*ssa.Function]*node{}, callees: map[*ssa.Function]*numeric.Callee{}}
	layout := memory.NewLayout(p.Functions)
	p.context = numeric.Context{
		Sizes:       around.Sizes,
		Layout:      layout,
		Cells:       private.Find(pkg, p.Functions, layout.Captured, around.Sizes, around.IsForeign),
		Unsequenced: around.Unsequenced,
		Callee:      func(fn *ssa.Function) *numeric.Callee { return p.callees[fn] },
	}
	ordered := p.findShapes(around)
	p.excludeInitialZeros(pkg)

	writers := p.context.Cells.Writers()
	for _, n := range ordered {
		if writers[n.Func] || n.Informative && (n.called || isExported(n.Func)) {
			p.active = append(p.active, n)
			p.lowerForCallers(n)
		} else {
			n.Informative = false
		}
	}
	for _, n := range slices.Backward(p.active) {
		if n.feedsCells = n.feedsCells || writers[n.Func]; n.feedsCells {
			p.markCallees(n)
		}
	}
	for mode := range p.worlds {
		p.solve(summary.Mode(mode))
	}
	p.settle()
	return p
}

func (p *Package) markCallees(n *node) {
	for _, instance := range n.instances {
		for _, callee := range instance.Callees {
			if callee := p.nodes[callee.Func]; callee != nil && callee.rank < n.rank {
				callee.feedsCells = true
			}
		}
	}
}

// functions returns every function that pkg declares, closures included.
func functions(pkg *ssa.Package) []*ssa.Function {
	var all []*ssa.Function
	var add func(*ssa.Function)
	add = func(fn *ssa.Function) {
		all = append(all, fn)
		for _, anon := range fn.AnonFuncs {
			add(anon)
		}
	}
	for _, member := range pkg.Members {
		switch member := member.(type) {
		case *ssa.Function:
			add(member)
		case *ssa.Type:
			if named, ok := member.Type().(*types.Named); ok {
				for method := range named.Methods() {
					add(pkg.Prog.FuncValue(method))
				}
			}
		}
	}
	// Files may be parsed in any order, so only their names order them reliably.
	fset := pkg.Prog.Fset
	fileName := make(map[*ssa.Function]string, len(all))
	for _, fn := range all {
		if file := fset.File(fn.Pos()); file != nil {
			fileName[fn] = file.Name()
		}
	}
	slices.SortFunc(all, func(f, g *ssa.Function) int {
		return cmp.Or(cmp.Compare(fileName[f], fileName[g]), cmp.Compare(f.Pos(), g.Pos()), cmp.Compare(f.Name(), g.Name()))
	})
	return all
}

func isExported(fn *ssa.Function) bool { return fn.Object() != nil && fn.Object().Exported() }

// contain runs f, and turns a panic into the failure of n alone.
func contain(n *node, f func()) {
	defer func() {
		if problem := recover(); problem != nil {
			n.err = fmt.Errorf("%v", problem)
		}
	}()
	if n.err == nil {
		f()
	}
}

// lower makes the instances of n, if it has none.
func (p *Package) lower(n *node) {
	if n.instances != nil {
		return
	}
	contain(n, func() {
		instances, complete := numeric.Instances(n.Func, p.context.Sizes)
		var lowered []*numeric.Function
		for _, instance := range instances {
			lowered = append(lowered, numeric.Lower(&p.context, n.graph, instance))
		}
		n.instances, n.complete = lowered, complete
	})
}

func (n *node) hasArithmetic() bool {
	return slices.ContainsFunc(n.instances, (*numeric.Function).HasArithmetic)
}

// smallFunction is the most blocks that a getter or a validator is taken to have.
// Only their summaries mention fields, each of which costs every caller a load.
const smallFunction = 24

func (p *Package) lowerForCallers(n *node) {
	p.lower(n)
	if len(n.instances) != 1 || !n.Informative || len(n.graph.Places) > smallFunction {
		return
	}
	if n.Outputs = n.instances[0].Outputs; n.Outputs != nil || n.Func.Signature.Results().Len() > 0 {
		n.Fields = n.instances[0].Fields
	}
}

// settle lets go of what no query will need.
func (p *Package) settle() {
	for _, n := range p.active {
		if n.outcomes = slices.Clone(n.latest[:]); !n.hasArithmetic() {
			n.instances, n.outcomes, n.latest = nil, nil, [2]*outcome{}
		}
	}
	for i := range p.worlds {
		p.worlds[i].writers = nil
	}
}

// Summary returns the summary of fn, or nil if callers can learn nothing of it.
func (p *Package) Summary(fn *ssa.Function) *summary.Summary {
	n := p.nodes[fn]
	if n == nil || n.Writes.Everything && !n.NoReturn && n.Recovers && n.Behaviors == [2]*summary.Behavior{} {
		return nil
	}
	s := n.Summary
	if !s.Behaviors[summary.Proving].MentionsFields() && !s.Behaviors[summary.Assuming].MentionsFields() {
		s.Fields, s.Outputs = nil, nil
	}
	return &s
}
