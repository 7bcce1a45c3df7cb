package wrapcheck

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// testFunctions returns the signatures of what package testing calls in files:
// tests, subtests and fuzz targets.
func testFunctions(info *types.Info, files []*ast.File) map[*ast.FuncType]*ast.BlockStmt {
	found := map[*ast.FuncType]*ast.BlockStmt{}
	passed := map[types.Object]bool{}
	var declared []*ast.FuncDecl
	for _, file := range files {
		for n := range ast.Preorder(file) {
			switch n := n.(type) {
			case *ast.FuncDecl:
				declared = append(declared, n)
			case *ast.CallExpr:
				switch arg := testArgument(info, n).(type) {
				case *ast.FuncLit:
					found[arg.Type] = arg.Body
				case *ast.Ident:
					passed[info.Uses[arg]] = true
				}
			}
		}
	}
	for _, decl := range declared {
		if decl.Recv == nil && decl.Body != nil && (strings.HasPrefix(decl.Name.Name, "Test") || passed[info.Defs[decl.Name]]) {
			found[decl.Type] = decl.Body
		}
	}
	return found
}

// testArgument returns the function in t.Run(name, function) or f.Fuzz(function).
func testArgument(info *types.Info, call *ast.CallExpr) ast.Expr {
	if callee := typeutil.StaticCallee(info, call); callee != nil {
		if name := callee.FullName(); name == "(*testing.T).Run" || name == "(*testing.F).Fuzz" {
			return ast.Unparen(call.Args[len(call.Args)-1])
		}
	}
	return nil
}

// watchEdits makes a function whose first parameter is a *testing.T hand it to the reporter.
func watchEdits(info *types.Info, signature *ast.FuncType, body *ast.BlockStmt) (edits []edit) {
	params := signature.Params.List
	if len(params) == 0 || types.TypeString(types.Unalias(info.TypeOf(params[0].Type)), nil) != "*testing.T" {
		return nil
	}
	name := prefix + "t"
	switch first := params[0]; {
	case first.Names == nil:
		edits = append(edits, edit{first.Pos(), first.Pos(), name + " "})
		for _, param := range params[1:] {
			edits = append(edits, edit{param.Pos(), param.Pos(), "_ "})
		}
	case first.Names[0].Name == "_":
		edits = append(edits, edit{first.Pos(), first.Names[0].End(), name})
	default:
		name = first.Names[0].Name
	}
	return append(edits, edit{body.Lbrace + 1, body.Lbrace + 1, " " + prefix + "watcher()(" + name + ");"})
}

// An edit replaces the text from pos to end.
type edit struct {
	pos, end token.Pos
	text     string
}

// apply returns the source of file after edits, which do not overlap.
func apply(file *ast.File, source []byte, edits []edit) string {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.pos, b.pos) })
	var b strings.Builder
	pos := file.FileStart
	for _, e := range edits {
		b.Write(source[pos-file.FileStart : e.pos-file.FileStart])
		b.WriteString(e.text)
		pos = e.end
	}
	b.Write(source[pos-file.FileStart:])
	return b.String()
}
