package fix

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// addedNames are those that a fix may bring in and that packages often declare themselves.
var addedNames = regexp.MustCompile(`(?m)^(func |var |const |type |\t)(min|max|cmp)\b`)

// isDeclaredInAnotherBuild reports whether a file that this build leaves out, for
// tests or for another system, declares one of addedNames in the package.
func (t *tree) isDeclaredInAnotherBuild(name string) bool {
	if t.otherBuilds == nil {
		t.otherBuilds = map[string]bool{}
		for _, path := range slices.Concat(t.ops.Pass.IgnoredFiles, testFilesBeside(t.source.lines.Name())) {
			if content, err := os.ReadFile(path); err == nil && strings.HasSuffix(path, ".go") && addedNames.Match(content) {
				t.noteDeclarations(content)
			}
		}
	}
	return t.otherBuilds[name]
}

func testFilesBeside(path string) (paths []string) {
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), "_test.go") {
			paths = append(paths, filepath.Join(filepath.Dir(path), entry.Name()))
		}
	}
	return paths
}

func (f *Fixer) noteDeclarations(content []byte) {
	file, err := parser.ParseFile(token.NewFileSet(), "", content, parser.SkipObjectResolution)
	if err != nil || file.Name.Name != f.ops.Pass.Pkg.Name() {
		return
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv == nil {
				f.otherBuilds[n.Name.Name] = true
			}
		case *ast.TypeSpec:
			f.otherBuilds[n.Name.Name] = true
		case *ast.ValueSpec:
			for _, name := range n.Names {
				f.otherBuilds[name.Name] = true
			}
		}
		return is[*ast.File](n) || is[*ast.GenDecl](n)
	})
}
