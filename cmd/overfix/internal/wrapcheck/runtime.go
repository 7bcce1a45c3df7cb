package wrapcheck

import (
	_ "embed"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"strconv"
	"strings"
	"sync"

	"github.com/overfix/overfix/cmd/internal/instrument"
)

// The files that are added to a package.
const (
	checksFile   = "overfix_checks.go"
	watchFile    = "overfix_watch_test.go"
	reporterFile = "overfix_reporter_test.go"
)

// prefix keeps the names that are added to a package apart from its own.
const prefix = "overfix_"

var (
	//go:embed checks/checks.go
	checksSource string
	//go:embed reporter/reporter.go
	reporterSource string

	checksBody   = sync.OnceValue(func() string { return prefixed(checksSource) })
	reporterBody = sync.OnceValue(func() string { return prefixed(reporterSource) })
)

// watchBody lets a package's internal tests call the reporter, which is in its external ones.
const watchBody = `

import (
	overfix_testing "testing"
	_ "unsafe"
)

//go:linkname overfixWatch overfix.watch
var overfixWatch func(*overfix_testing.T)

type overfix_watchRelay struct{}

func (overfix_watchRelay) target() func(*overfix_testing.T) { return overfixWatch }

func overfix_watcher() func(*overfix_testing.T) {
	return interface{ target() func(*overfix_testing.T) }(overfix_watchRelay{}).target()
}
`

// added returns a file for the named package.
func added(packageName, body string) instrument.File {
	return instrument.File{Text: "package " + packageName + body, Upgrade: true}
}

// prefixed returns what follows the package clause of source, with the prefix on
// all that it declares or imports. Local names that are spelt alike get it too.
func prefixed(source string) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		panic(err) // it is compiled with this package
	}
	names := map[string]bool{}
	var edits []edit
	for _, decl := range file.Decls {
		ast.Inspect(decl, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.GenDecl:
				return true
			case *ast.FuncDecl:
				names[n.Name.Name] = n.Recv == nil
			case *ast.TypeSpec:
				names[n.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range n.Names {
					names[name.Name] = !strings.HasPrefix(name.Name, "overfix") // which go:linkname spells out
				}
			case *ast.ImportSpec:
				if imported, _ := strconv.Unquote(n.Path.Value); n.Name == nil {
					names[path.Base(imported)] = true
					edits = append(edits, edit{n.Pos(), n.Pos(), prefix + path.Base(imported) + " "})
				}
			}
			return false
		})
	}
	selected := map[*ast.Ident]bool{file.Name: true}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			selected[n.Sel] = true
		case *ast.Ident:
			if names[n.Name] && !selected[n] {
				edits = append(edits, edit{n.Pos(), n.Pos(), prefix})
			}
		}
	}
	return apply(file, []byte(source), edits)[file.Name.End()-file.FileStart:]
}
