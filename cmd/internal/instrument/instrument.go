// Package instrument rewrites Go files so that functions stand in for their
// integer operations. A rewritten file computes what the original does, in the
// same order and on the same lines. It goes in an overlay for the go command;
// the original is never changed.
package instrument

import (
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"regexp"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/ast/inspector"
)

// A Runtime is the set of functions that rewritten code calls. Each but After
// takes the arguments that identify a site, and then these:
//
//	Add, Sub, Mul, Quo, Shl (x, y)   x op y
//	Neg(x)                           -x
//	Convert[T](x)                    T(x), for an integer x
//	Truncate[T](x)                   T(x), for an x that may be a float
//	Update(op, p, y)                 *p op= y, where op is one of the first five
//	UpdateEntry(op, m, key, y)       m[key] op= y
//	After(result, replay)            calls replay, and returns result
//
// Count is uint, the type of a shift count that is constant or untyped.
type Runtime struct {
	Prefix string // of each name
	Import string // a declaration to add to the file, if the names need one

	// Identify returns the leading arguments of the stand-in for a site.
	// It is called once for each, in source order.
	Identify func(Site) string

	// AwaitsPanics keeps an operation from being observed if an earlier operand
	// of its statement is about to panic. That is slow, and needs one more function:
	// Unless(id, checks) returns id, or one that observes nothing if checks panics.
	AwaitsPanics bool
}

// A Site is an operation that has a stand-in.
type Site struct {
	analyzer.Operation
	Text string
}

// A Package is the type-checked code that is to be rewritten.
type Package struct {
	Fset  *token.FileSet
	Types *types.Package
	Info  *types.Info
}

// A File is the new text of a Go file.
type File struct {
	Text string

	// Upgrade says that the file's version of the language is too old for the stand-ins.
	Upgrade bool
}

// language is the oldest version of Go that infers the stand-ins' type arguments.
// It is also the last in which a loop has one variable for all its iterations.
const language = "go1.21"

// An extent identifies the node of an operation.
type extent struct{ pos, end token.Pos }

// Rewrite returns file, which was parsed from source, with stand-ins for ops.
// It also returns the operations that can have none.
func (rt Runtime) Rewrite(pkg Package, file *ast.File, source []byte, ops []analyzer.Operation) (File, []analyzer.Operation) {
	byExtent := make(map[extent]analyzer.Operation, len(ops))
	for _, op := range ops {
		byExtent[extent{op.Pos, op.End}] = op
	}
	root := inspector.New([]*ast.File{file}).Root()
	r := &rewriter{
		Runtime: rt, Package: pkg, file: file, source: source,
		order: newOrder(pkg.Info, root),
		ids:   map[ast.Node]string{}, replays: map[ast.Node][]string{},
	}
	var left []analyzer.Operation
	for c := range root.Preorder() {
		at := extent{c.Node().Pos(), c.Node().End()}
		if op, ok := byExtent[at]; ok && !r.watch(c, op) {
			left = append(left, op)
		}
	}
	text := r.between(file.FileStart, file.Name.End())
	if rt.Import != "" {
		text += "; " + rt.Import
	}
	v := pkg.Info.FileVersions[file]
	return File{text + r.splice(file, file.Name.End(), file.FileEnd), v != "" && version.Compare(v, language) < 0}, left
}

// In returns those of ops that are in file.
func In(file *ast.File, ops []analyzer.Operation) (in []analyzer.Operation) {
	for _, op := range ops {
		if file.FileStart <= op.Pos && op.Pos < file.FileEnd {
			in = append(in, op)
		}
	}
	return in
}

var (
	buildConstraint = regexp.MustCompile(`(?m)^[ \t]*//(go:build|[ \t]*\+build)[ \t].*$`)
	leadingComments = regexp.MustCompile(`\A(\s|//.*|/\*(?s:.*?)\*/)*`)
)

// Source returns the whole text of f. Its positions are in the named file, even
// for go vet, which knows nothing of overlays. An upgrade replaces the file's
// build constraint, which the original has met.
func (f File) Source(name string) string {
	text := strings.TrimPrefix(f.Text, "\uFEFF")
	directive := "//line " + name + ":1:1\n"
	if !f.Upgrade {
		return directive + text
	}
	header := leadingComments.FindString(text)
	return "//go:build " + language + "\n\n" + directive + buildConstraint.ReplaceAllString(header, "//") + text[len(header):]
}
