// Package directive reads the //overfix: comments of a package and applies them.
// It also reads what golangci-lint and gosec are told about the same code.
package directive

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"sort"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
)

// Analyzer finds a package's directives. It runs on dependencies too, because
// a type that wraps does so in every package. Its result is a [*Set].
var Analyzer = &analysis.Analyzer{
	Name:       "overfixdirective",
	Doc:        "find the //overfix: directives for overfix",
	Run:        run,
	FactTypes:  []analysis.Fact{(*wrapsFact)(nil), (*mayWrapFact)(nil)},
	ResultType: reflect.TypeFor[*Set](),
}

// A wrapsFact marks a type that carries //overfix:wraps.
type wrapsFact struct{ Reason string }

func (*wrapsFact) AFact() {}

func (f *wrapsFact) String() string { return "wraps: " + f.Reason }

// A Problem is a directive that does not do what its author meant.
type Problem struct {
	Comment  *ast.Comment
	File     *ast.File
	Message  string
	Formerly string // the message by which baselines know it, if that is another
	Unused   bool   // it is well formed, and silences nothing
}

type directive struct {
	parsed
	comment *ast.Comment
	file    *ast.File
	spans   []span
	shared  bool // other packages may need it
}

// A span is the source from pos up to end.
type span struct{ pos, end token.Pos }

// A Set holds the directives that bear on one package. It is never changed.
type Set struct {
	written []*directive // in source order
	types   map[*types.TypeName]*directive
	mayWrap map[*types.TypeName]bool // the types with a faulty directive

	protected, waived []span
	requirements      []Requirement
}

func run(pass *analysis.Pass) (any, error) {
	s := &Set{types: map[*types.TypeName]*directive{}, mayWrap: map[*types.TypeName]bool{}}
	for _, imported := range pass.AllObjectFacts() {
		name, _ := imported.Object.(*types.TypeName)
		switch fact := imported.Fact.(type) {
		case *wrapsFact:
			s.types[name] = &directive{parsed: parsed{verb: Wraps, reason: fact.Reason}}
		case *mayWrapFact:
			s.mayWrap[name] = true
		}
	}
	for _, file := range pass.Files {
		scopes := scoper{pass: pass, file: file}
		for _, group := range file.Comments {
			for _, comment := range group.List {
				s.read(comment, group, &scopes)
			}
		}
	}
	s.protectArithmetic(pass)
	return s, nil
}

func (s *Set) read(comment *ast.Comment, group *ast.CommentGroup, scopes *scoper) {
	if p := parse(comment.Text, func() bool { return scopes.trailsCode(comment) }); p != (parsed{}) {
		s.add(&directive{parsed: p, comment: comment, file: scopes.file}, group, scopes)
	}
	if isNolint(comment.Text) {
		s.protected = append(s.protected, scopes.ofNolint(comment, group)...)
	}
	if isGosecWaiver(comment.Text) {
		s.waived = append(s.waived, scopes.ofWaiver(comment, group))
	}
}

func (s *Set) add(d *directive, group *ast.CommentGroup, scopes *scoper) {
	if d.verb == Requires {
		s.addRequirement(d, group)
		return
	}
	s.written = append(s.written, d)
	if d.verb == "" {
		s.protectMeant(d, group, scopes)
		return
	}
	var names []*types.TypeName
	d.spans, names = scopes.of(d.verb, d.comment, group)
	s.protected = append(s.protected, d.spans...)
	for _, name := range names {
		s.types[name] = d
		if name.Parent() == name.Pkg().Scope() {
			d.shared = d.shared || name.Exported()
			scopes.pass.ExportObjectFact(name, &wrapsFact{d.reason})
		}
	}
}

// Apply marks the unproven operations that a directive covers as intended,
// and returns what is wrong with the package's directives. One that
// [Set.Ignores] any of the other findings has a use.
func (s *Set) Apply(ops *operation.Set, others ...analysis.Range) []Problem {
	if len(s.written) == 0 && len(s.types) == 0 {
		return nil
	}
	open := slices.DeleteFunc(slices.Clone(ops.All), func(op *operation.Operation) bool { return op.Verdict != operation.Unproven })
	slices.SortFunc(open, func(a, b *operation.Operation) int { return cmp.Compare(a.Pos, b.Pos) })
	used := map[*directive]bool{}
	cover := func(d *directive, op *operation.Operation) {
		used[d] = true
		op.Verdict, op.Reason = operation.Intended, fmt.Sprintf("//%s:%s %s", tool, d.verb, d.reason)
	}
	for _, op := range open {
		if named, ok := types.Unalias(op.Type).(*types.Named); ok && s.types[named.Obj()] != nil {
			cover(s.types[named.Obj()], op)
		}
	}
	// Later directives lie further in, so the closest one gives the reason.
	for _, d := range s.written {
		used[d] = used[d] || slices.ContainsFunc(others, d.ignores)
		for _, span := range d.spans {
			first := sort.Search(len(open), func(i int) bool { return open[i].Pos >= span.pos })
			for i := first; i < len(open) && open[i].Pos < span.end; i++ {
				cover(d, open[i])
			}
		}
	}
	return s.problems(used)
}

func (s *Set) problems(used map[*directive]bool) []Problem {
	var problems []Problem
	for _, d := range s.written {
		switch {
		case d.problem != "":
			problems = append(problems, Problem{Comment: d.comment, File: d.file, Message: d.problem, Formerly: d.formerly})
		case !used[d] && !d.shared:
			problems = append(problems, Problem{Comment: d.comment, File: d.file, Message: fmt.Sprintf("//%s:%s silences nothing; remove it", tool, d.verb), Unused: true})
		}
	}
	return problems
}
