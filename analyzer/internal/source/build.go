// Package source turns a type-checked package into SSA and its invariants.
package source

import (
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
}

func run(pass *analysis.Pass) (any, error) {
	prog := ssa.NewProgram(pass.Fset, 0)
	for _, imported := range pass.Pkg.Imports() {
		prog.CreatePackage(imported, nil, nil, true)
	}
	pkg := prog.CreatePackage(pass.Pkg, pass.Files, pass.TypesInfo, false)
	pkg.SetDebugMode(true)
	pkg.Build()
	return absint.Analyze(pkg, absint.Config{Sizes: pass.TypesSizes}), nil
}
