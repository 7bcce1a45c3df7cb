package fix

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// A fix changes every build of a package, but the analysis sees one.

// otherBuilds is what is known of the files that this build leaves out,
// for tests or for another system.
type otherBuilds struct {
	declared  map[string]bool // at package level
	mentioned map[string]bool
	exist     bool
}

func (t *tree) otherBuilds() *otherBuilds {
	if t.unseen != nil {
		return t.unseen
	}
	pass := t.ops.Pass
	t.unseen = &otherBuilds{declared: map[string]bool{}, mentioned: map[string]bool{}}
	seen := map[string]bool{}
	for _, file := range pass.Files {
		seen[filepath.Base(pass.Fset.File(file.Pos()).Name())] = true
		if ast.IsGenerated(file) {
			seen[filepath.Base(pass.Fset.Position(file.Package).Filename)] = true // what cgo made it from
		}
	}
	for _, path := range pass.IgnoredFiles {
		delete(seen, filepath.Base(path)) // whatever a //line comment says
	}
	// No host lists the test files, and gopls lists no ignored files either.
	for _, path := range slices.Concat(pass.IgnoredFiles, filesBeside(t.source.lines.Name())) {
		if name := filepath.Base(path); !seen[name] && strings.HasSuffix(name, ".go") {
			seen[name] = true
			t.unseen.add(path, pass.Pkg.Name())
		}
	}
	return t.unseen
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
func (b *otherBuilds) add(path, pkg string) {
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
		return is[*ast.File](n) || is[*ast.GenDecl](n)
	})
}

// invariantsOf returns what a repair in fn may rest on. Files that this build
// leaves out may call fn with any arguments, and write anything to what it reads.
func (t *tree) invariantsOf(fn *ssa.Function) *absint.Invariants {
	if !t.otherBuilds().exist {
		return t.ops.Invariants(fn)
	}
	if t.portable[fn] == nil {
		t.portable[fn] = t.ops.Package.Portable(fn)
	}
	return t.portable[fn]
}

// suitsOtherBuilds reports whether repaired compiles whatever values other builds
// give to its constants: it neither divides by such a one nor folds it with another.
func (t *tree) suitsOtherBuilds(original, repaired *repair.Expr) bool {
	varies := func(e *repair.Expr) bool {
		return e.Op == repair.Const && t.parts[e] != nil && t.variesWithBuild(t.parts[e].node(), maxDefinitions)
	}
	dividesBy := func(e, leaf *repair.Expr) bool {
		return contains(e, func(n *repair.Expr) bool {
			return (n.Op == repair.Quo || n.Op == repair.Rem) && slices.Contains(leavesOf(n.Y), leaf)
		})
	}
	return !contains(repaired, func(e *repair.Expr) bool {
		if e.Y != nil && t.parts[e] == nil && isConstant(e) {
			return contains(e, varies)
		}
		return e.Op == repair.Const && dividesBy(repaired, e) && !dividesBy(original, e) && varies(e)
	})
}

// maxDefinitions limits how far a constant is followed through those that define it.
const maxDefinitions = 3

// variesWithBuild reports whether n depends on a constant that another build declares too.
func (t *tree) variesWithBuild(n ast.Node, depth int) bool {
	for n := range ast.Preorder(n) {
		c, ok := objectOf(t.info, n).(*types.Const)
		if !ok || !is[*ast.Ident](n) || c.Pkg() != t.ops.Pass.Pkg {
			continue
		}
		if c.Parent() == c.Pkg().Scope() && t.otherBuilds().declared[c.Name()] {
			return true
		}
		if name, ok := t.index.root().FindByPos(c.Pos(), c.Pos()+1); ok && depth > 0 && t.variesWithBuild(name.Parent().Node(), depth-1) {
			return true
		}
	}
	return false
}
