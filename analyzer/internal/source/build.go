// Package source turns a type-checked package into SSA and its invariants,
// and passes summaries of functions between packages as facts.
package source

import (
	"go/ast"
	"go/token"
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
	fromC := writtenByC(pass)
	pkg := absint.Analyze(build(pass, syntax), absint.Config{
		Sizes: pass.TypesSizes,
		Import: func(fn *types.Func) *absint.Summary {
			var f fact
			if fn.Pkg() == nil || !pass.ImportObjectFact(fn, &f) {
				return nil
			}
			return &f.Summary
		},
		IsForeign:   func(obj types.Object) bool { return fromC[obj] || foreign[obj.Name()] && !isResult(obj) },
		Unsequenced: syntax.unsequenced,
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
func build(pass *analysis.Pass, syntax *scanned) *ssa.Package {
	prog := ssa.NewProgram(pass.Fset, 0)
	for _, imported := range pass.Pkg.Imports() {
		prog.CreatePackage(imported, nil, nil, true)
	}
	pkg := prog.CreatePackage(pass.Pkg, pass.Files, withoutFolding(pass.TypesInfo, syntax.convertedLengths), false)
	pkg.SetDebugMode(syntax.convertsTypeParameter)
	pkg.Build()
	return pkg
}

// scanned holds what one walk over the syntax finds.
type scanned struct {
	sequences        sequences
	unfaithful       unfaithful
	convertedLengths []*ast.Ident // that SSA would fold

	// Only debug information leads from such a conversion to its instruction.
	convertsTypeParameter bool
}

func scan(pass *analysis.Pass) *scanned {
	var (
		s     = scanned{unfaithful: newUnfaithful()}
		info  = pass.TypesInfo
		order = sequencer{info: info}
	)
	for _, file := range pass.Files {
		ast.Inspect(file, func(n ast.Node) bool {
			if call, ok := n.(*ast.CallExpr); ok && len(call.Args) == 1 && info.Types[call.Fun].IsType() {
				s.noteConversion(info, call)
			}
			s.unfaithful.visit(info, n, order.path)
			order.visit(n)
			return true
		})
	}
	s.sequences = order.finish()
	s.unfaithful.finish()
	return &s
}

func (s *scanned) noteConversion(info *types.Info, call *ast.CallExpr) {
	if isParameter(info.TypeOf(call.Fun)) || isParameter(info.TypeOf(call.Args[0])) {
		s.convertsTypeParameter = true
	}
	if id := foldedLength(info, call.Args[0]); id != nil {
		s.convertedLengths = append(s.convertedLengths, id)
	}
}

func (s *scanned) unsequenced(pos token.Pos) token.Pos {
	if s.unfaithful.contains(pos) {
		return pos
	}
	return s.sequences.unsequenced(pos)
}

func isParameter(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}

func isResult(obj types.Object) bool {
	v, ok := obj.(*types.Var)
	return ok && v.Kind() == types.ResultVar
}
