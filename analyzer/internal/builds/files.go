package builds

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// otherFiles is what is known of the files that this build leaves out.
type otherFiles struct {
	declared  map[string]bool // at package level
	mentioned map[string]bool
	exist     bool
}

func readOtherFiles(pass *analysis.Pass) *otherFiles {
	others := &otherFiles{declared: map[string]bool{}, mentioned: map[string]bool{}}
	beside, listed := []string(nil), false
	seen := map[string]bool{}
	for _, file := range pass.Files {
		name := pass.Fset.File(file.Pos()).Name()
		seen[filepath.Base(name)] = true
		if ast.IsGenerated(file) {
			original := pass.Fset.Position(file.Package).Filename
			seen[filepath.Base(original)] = true // what cgo made it from
			if beside == nil && original != name {
				beside = filesBeside(original)
			}
		} else if !listed {
			beside, listed = filesBeside(name), true
		}
	}
	for _, path := range pass.IgnoredFiles {
		delete(seen, filepath.Base(path)) // whatever a //line comment says
	}
	// No host lists the test files, and gopls lists no ignored files either.
	for _, path := range slices.Concat(pass.IgnoredFiles, beside) {
		if name := filepath.Base(path); !seen[name] && strings.HasSuffix(name, ".go") {
			seen[name] = true
			others.add(path, pass.Pkg.Name())
		}
	}
	return others
}

// filesBeside returns the files in path's folder that the go command would consider.
func filesBeside(path string) (paths []string) {
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), "_") && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(filepath.Dir(path), entry.Name()))
		}
	}
	return paths
}

// add notes the file at path, unless it belongs to another package than pkg.
func (b *otherFiles) add(path, pkg string) {
	if clause, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly); err == nil && clause.Name.Name != pkg {
		return
	}
	b.exist = true // even if it is written for a Go that this parser does not know
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	if err != nil {
		return
	}
	for n := range ast.Preorder(file) {
		if id, ok := n.(*ast.Ident); ok {
			b.mentioned[id.Name] = true
		}
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv == nil {
				b.declared[n.Name.Name] = true
			}
		case *ast.TypeSpec:
			b.declared[n.Name.Name] = true
		case *ast.ValueSpec:
			for _, name := range n.Names {
				b.declared[name.Name] = true
			}
		}
		_, group := n.(*ast.GenDecl)
		return group || n == file
	})
}
