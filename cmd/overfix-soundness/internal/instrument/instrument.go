// Package instrument rewrites packages so that running them shows what their
// integer operations really compute. The rewritten files go in an overlay for
// the go command; the originals are never changed.
package instrument

import (
	"go/ast"
	"go/token"
	"go/version"
	"os"
	"regexp"
	"slices"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/packages"
)

// A Site is an operation under observation.
type Site struct {
	analyzer.Operation
	Position token.Position // of the operator
	Text     string
}

// A Program is a set of instrumented packages that are linked together.
type Program struct {
	Sites     []Site
	Unwatched int // operations that could not be instrumented

	probePath, probeDir string
	files               map[string]string // the overlay
}

// New returns an empty program. Its probes will be a new package below the
// existing one with the given import path and directory.
func New(importPath, dir string) *Program {
	return &Program{
		probePath: importPath + "/" + probeName,
		probeDir:  dir + string(os.PathSeparator) + probeName,
		files:     map[string]string{},
	}
}

// An extent identifies the node of an operation.
type extent struct{ pos, end token.Pos }

// Add instruments the operations of pkg.
func (p *Program) Add(pkg *packages.Package, ops []analyzer.Operation) error {
	byExtent := make(map[extent]analyzer.Operation, len(ops))
	for _, op := range ops {
		byExtent[extent{op.Pos, op.End}] = op
	}
	before := len(p.Sites)
	for file := range inspector.New(pkg.Syntax).Root().Children() {
		if err := p.addFile(pkg, file, byExtent); err != nil {
			return err
		}
	}
	p.Unwatched += len(ops) - (len(p.Sites) - before)
	return nil
}

func (p *Program) addFile(pkg *packages.Package, file inspector.Cursor, ops map[extent]analyzer.Operation) error {
	name := pkg.Fset.File(file.Node().Pos()).Name()
	if !slices.Contains(pkg.GoFiles, name) {
		return nil // cgo wrote it
	}
	source, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	r := &rewriter{
		pkg: pkg, file: file.Node().(*ast.File), source: source,
		order:  newOrder(pkg.TypesInfo, file),
		probed: map[ast.Node]string{}, replays: map[ast.Node][]string{},
	}
	before := len(p.Sites)
	for c := range file.Preorder() {
		if op, ok := ops[extent{c.Node().Pos(), c.Node().End()}]; ok && r.watch(c, len(p.Sites)) {
			p.Sites = append(p.Sites, Site{op, pkg.Fset.PositionFor(op.OpPos, false), r.original(c.Node())})
		}
	}
	if len(p.Sites) > before {
		p.files[name] = r.header() + "; import " + probeName + ` "` + p.probePath + `"` +
			r.splice(r.file, r.file.Name.End(), r.file.FileEnd)
	}
	return nil
}

var buildConstraint = regexp.MustCompile(`(?m)^//(go:build| \+build) .*$`)

// header returns the file up to the end of its package clause,
// in a version of the language that has generics.
func (r *rewriter) header() string {
	text := r.between(r.file.FileStart, r.file.Name.End())
	if v := r.pkg.TypesInfo.FileVersions[r.file]; v != "" && version.Compare(v, "go1.18") < 0 {
		return "//go:build go1.21\n\n" + buildConstraint.ReplaceAllString(text, "")
	}
	return text
}
