// Package source turns a type-checked package into SSA and its invariants,
// and passes summaries of functions between packages as facts.
package source

import (
	"go/ast"
	"go/types"
	"reflect"

	"github.com/overfix/overfix/absint"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

// Analyzer is the only part of overfix that has facts, so it is the only part
// that drivers run on dependencies. Its result is an *absint.Package.
var Analyzer = &analysis.Analyzer{
	Name:       "overfixsummary",
	Doc:        "summarise the integer behaviour of functions for overfix",
	Run:        run,
	ResultType: reflect.TypeFor[*absint.Package](),
	FactTypes:  []analysis.Fact{new(fact)},
}

// A fact carries the summary of an exported function or method.
type fact struct{ absint.Summary }

func (*fact) AFact() {}

func (*fact) String() string { return "summary" }

func run(pass *analysis.Pass) (any, error) {
	syntax := scan(pass)
	foreign, err := foreignNames(pass)
	if err != nil {
		return nil, err
	}
	pkg := absint.Analyze(build(pass, syntax.convertsTypeParameter), absint.Config{
		Sizes: pass.TypesSizes,
		Import: func(fn *types.Func) *absint.Summary {
			var f fact
			if fn.Pkg() == nil || !pass.ImportObjectFact(fn, &f) {
				return nil
			}
			return &f.Summary
		},
		IsForeign:   func(obj types.Object) bool { return foreign[obj.Name()] },
		Unsequenced: syntax.sequences.unsequenced,
	})
	for _, fn := range pkg.Functions() {
		if obj := fn.Object(); obj != nil && obj.Exported() {
			if s := pkg.Summary(fn); s != nil {
				pass.ExportObjectFact(obj, &fact{*s})
			}
		}
	}
	return pkg, nil
}

// build makes SSA without the help of ctrlflow, which takes some logging
// functions never to return on a guess. The interpreter works that out itself.
func build(pass *analysis.Pass, debug bool) *ssa.Package {
	prog := ssa.NewProgram(pass.Fset, 0)
	for _, imported := range pass.Pkg.Imports() {
		prog.CreatePackage(imported, nil, nil, true)
	}
	pkg := prog.CreatePackage(pass.Pkg, pass.Files, pass.TypesInfo, false)
	pkg.SetDebugMode(debug)
	pkg.Build()
	return pkg
}

// scanned holds what one walk over the syntax finds.
type scanned struct {
	sequences sequences

	// Only debug information leads from such a conversion to its instruction.
	convertsTypeParameter bool
}

func scan(pass *analysis.Pass) *scanned {
	var (
		s     scanned
		info  = pass.TypesInfo
		order = sequencer{info: info}
	)
	for _, file := range pass.Files {
		ast.Inspect(file, func(n ast.Node) bool {
			if call, ok := n.(*ast.CallExpr); ok && len(call.Args) == 1 && !s.convertsTypeParameter {
				if to := info.Types[call.Fun]; to.IsType() {
					s.convertsTypeParameter = isParameter(to.Type) || isParameter(info.TypeOf(call.Args[0]))
				}
			}
			order.visit(n)
			return true
		})
	}
	s.sequences = order.finish()
	return &s
}

func isParameter(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}
