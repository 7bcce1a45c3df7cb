package source

import (
	"go/ast"
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// writtenByC returns what C writes behind the back of the code that cgo
// generates: the values of C's types, and the results of the functions that
// stand for C's, which in Go source seem to be always zero.
func writtenByC(pass *analysis.Pass) map[types.Object]bool {
	written := map[types.Object]bool{}
	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if fn, ok := pass.TypesInfo.Defs[decl.Name].(*types.Func); ok && hasDirective(decl.Doc, "//go:cgo_unsafe_args") {
					for result := range fn.Signature().Results().Variables() {
						written[result] = true
					}
				}
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					if t, ok := spec.(*ast.TypeSpec); ok && strings.HasPrefix(t.Name.Name, "_Ctype_") {
						written[pass.TypesInfo.Defs[t.Name]] = true
					}
				}
			}
		}
	}
	return written
}
