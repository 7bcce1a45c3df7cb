package absint_test

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"log"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

func Example() {
	built, pkg := analyze(`
func Middle(lo, hi int8) {
	if 0 <= lo && lo <= hi {
		println(lo+(hi-lo)/2, (lo+hi)/2)
	}
}`)
	fn := built.Func("Middle")
	invariants, call := pkg.Invariants(fn), findCall(fn, "println")

	middle, sum := call.Call.Args[0], call.Call.Args[1].(*ssa.BinOp).X
	fmt.Println("lo+(hi-lo)/2:", invariants.Result(middle).Range, invariants.Result(middle).Fits)
	fmt.Println("lo+hi:", invariants.Result(sum).Range, invariants.Result(sum).Fits)
	fmt.Println("hi-middle:", invariants.Before(call).Bound(
		absint.Term{Coefficient: interval.Of(1), Value: fn.Params[1]},
		absint.Term{Coefficient: interval.Of(-1), Value: middle},
	))
	// Output:
	// lo+(hi-lo)/2: [0, 127] true
	// lo+hi: [0, 254] false
	// hi-middle: [0, 64]
}

// analyze builds and analyses a package that has the given declarations.
func analyze(declarations string) (*ssa.Package, *absint.Package) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", "package p\n"+declarations, 0)
	if err != nil {
		log.Fatal(err)
	}
	sizes := types.SizesFor("gc", "amd64")
	built, _, err := ssautil.BuildPackage(&types.Config{Sizes: sizes, Importer: importer.Default()}, fset, types.NewPackage("p", "p"), []*ast.File{file}, 0)
	if err != nil {
		log.Fatal(err)
	}
	return built, absint.Analyze(built, absint.Config{Sizes: sizes})
}

// findCall returns the first call in fn of the named function.
func findCall(fn *ssa.Function, name string) *ssa.Call {
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			if call, ok := instr.(*ssa.Call); ok && call.Call.Value.Name() == name {
				return call
			}
		}
	}
	return nil
}
