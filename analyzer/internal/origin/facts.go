package origin

import (
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/source"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// Analyzer solves a package and tells its importers. Its result is a [*Package].
var Analyzer = &analysis.Analyzer{
	Name:       "overfixorigin",
	Doc:        "find who can choose the integers of a package, for overfix",
	Requires:   []*analysis.Analyzer{source.Analyzer},
	Run:        run,
	ResultType: reflect.TypeFor[*Package](),
	FactTypes:  []analysis.Fact{new(fact)},
}

// A Package holds the origins of one package's values. It is safe for concurrent use.
type Package struct {
	solved *solution // nil in the standard library, which has no facts and is solved only on demand
}

// In returns the origins in g, which is a graph of the package.
func (p *Package) In(g *flow.Graph) *Origins {
	if p.solved == nil {
		return solve(g, func(types.Object) *fact { return nil }).Origins
	}
	return &Origins{Graph: g, solution: p.solved}
}

// HasFacts reports whether the package tells its importers anything.
func (p *Package) HasFacts() bool { return p.solved != nil }

// extents is a Set without its trails.
type extents [kinds]Extent

// A fact describes an exported function, method, field or variable.
type fact struct {
	Holds   extents // of a field or a variable
	Effects []effectFact
	Mirror  mirror
}

type effectFact struct {
	Output uint8
	Own    extents
	Params uint32
	Gain   int8
	Limit  Extent
}

func (*fact) AFact() {}

func (*fact) String() string { return "origins" }

func run(pass *analysis.Pass) (any, error) {
	if inLibrary(pass.Pkg) {
		return &Package{}, nil
	}
	facts := map[types.Object]*fact{}
	imported := func(obj types.Object) *fact {
		f, known := facts[obj]
		if !known && obj.Pkg() != pass.Pkg && !inLibrary(obj.Pkg()) {
			if f = new(fact); !pass.ImportObjectFact(obj, f) {
				f = nil
			}
			facts[obj] = f
		}
		return f
	}
	// Origins rest on invariants but on no verdict, so no operation is collected.
	ops := operation.Collect(pass, inspector.New(nil).Root(), pass.ResultOf[source.Analyzer].(*absint.Package))
	s := solve(flow.New(ops), imported)
	s.export(pass.ExportObjectFact)
	return &Package{s.solution}, nil
}

func (s *solver) export(export func(types.Object, analysis.Fact)) {
	pkg := s.Ops.Pass.Pkg
	for _, fn := range s.Ops.Package.Functions() {
		if obj := fn.Object(); obj != nil && obj.Exported() {
			if f := s.summary(fn); f != nil {
				export(obj, f)
			}
		}
	}
	for v, f := range s.fields {
		if holds := f.all.extents(); v.Pkg() == pkg && v.Exported() && holds != f.usual {
			export(v, &fact{Holds: holds})
		}
	}
	for v, c := range s.values {
		if global, ok := v.(*ssa.Global); ok && global.Object() != nil && global.Object().Pkg() == pkg && global.Object().Exported() && !c.isEmpty() {
			export(global.Object(), &fact{Holds: c.all.extents()})
		}
	}
	// A method of an interface does what the package's own implementations do.
	for _, name := range pkg.Scope().Names() {
		iface, ok := pkg.Scope().Lookup(name).Type().Underlying().(*types.Interface)
		for i := 0; ok && i < iface.NumExplicitMethods(); i++ {
			if method := iface.ExplicitMethod(i); method.Exported() && method.Pkg() == pkg {
				if f := s.summary(s.familyOf(method.Signature(), method).members...); f != nil {
					export(method, f)
				}
			}
		}
	}
}

// summary returns the joint fact of functions with one signature, or nil if there is nothing to tell.
// What is an argument here is chosen by the importer itself, and is left out.
func (s *solver) summary(functions ...*ssa.Function) *fact {
	if len(functions) == 0 {
		return nil
	}
	var f fact
	for index := range min(filled(functions[0].Signature, len(functions[0].Params)), maxParams) {
		var t taint
		for _, fn := range functions {
			if c := s.outputs[output{fn, index}]; c != nil {
				t = t.join(c.taint)
			}
		}
		e := effectOf(t)
		if e.own[Argument] = (Choice{}); e.params != 0 || !e.own.IsEmpty() {
			f.Effects = append(f.Effects, effectFact{uint8(index), e.own.extents(), e.params, e.gain, e.limit})
		}
	}
	for _, fn := range functions {
		f.Mirror = mirror{f.Mirror.Inspects | s.mirrors[fn].Inspects, f.Mirror.Sets || s.mirrors[fn].Sets}
	}
	if f.Effects == nil && f.Mirror == (mirror{}) {
		return nil
	}
	return &f
}

// ComputesWithArguments reports whether fn may do arithmetic on a number that
// another package passes. It is for packages that have facts.
func (p *Package) ComputesWithArguments(fn *ssa.Function) bool {
	return slices.ContainsFunc(fn.Params, func(param *ssa.Parameter) bool {
		c := p.solved.values[param]
		return c != nil && c.all.Has(Argument) && flow.Reaches(param, flow.Results, func(v ssa.Value) bool {
			_, conversion := v.(*ssa.Convert)
			return conversion || flow.Binary(v, token.ADD, token.SUB, token.MUL, token.SHL) != nil
		})
	})
}
