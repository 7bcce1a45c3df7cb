package analyzer

import (
	_ "embed"
	"reflect"
	"strings"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/builds"
	"github.com/overfix/overfix/analyzer/internal/contract"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/finding"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"github.com/overfix/overfix/analyzer/internal/sink"
	"github.com/overfix/overfix/analyzer/internal/source"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
)

//go:embed doc.go
var doc string

// Analyzer is overfix. Its result is a [*Result].
var Analyzer = New()

// New returns an analyzer like [Analyzer] with flags of its own,
// for hosts that run several configurations in one process.
func New() *analysis.Analyzer {
	o := &options{level: finding.Default, fixes: safeFixes}
	a := &analysis.Analyzer{
		Name:       "overfix",
		Doc:        helpText(),
		URL:        finding.Manual,
		Requires:   []*analysis.Analyzer{inspect.Analyzer, source.Analyzer, directive.Analyzer, contract.Analyzer, builds.Analyzer, origin.Analyzer, sink.Analyzer},
		ResultType: reflect.TypeFor[*Result](),
		Run:        o.run,
	}
	a.Flags.Var(&o.level, "level", "the `level` of findings to report: severe, risky, default or all")
	a.Flags.Var(&o.skip, "skip", "leave out the findings with these origins or harms, as `words` with commas between them")
	a.Flags.Var(&o.fixes, "fixes", "the `class` of fixes that -fix applies: safe, or all to include those for review")
	a.Flags.BoolVar(&o.generated, "generated", false, "report findings in generated files too")
	a.Flags.Var(&o.baseline, "baseline", "report only the findings that the baseline in `file` does not accept")
	return a
}

// helpText returns the part of the package comment that is the analyzer's help.
func helpText() string {
	_, text, _ := strings.Cut(doc, "// overfix: ")
	text, _, _ = strings.Cut(text, "\npackage ")
	return strings.NewReplacer("\r", "", "\n// ", "\n", "\n//", "\n").Replace(text)
}

type options struct {
	level     finding.Level
	skip      finding.Skip
	fixes     fixesFlag
	generated bool
	baseline  baselineFlag
}

func (o *options) run(pass *analysis.Pass) (any, error) {
	judged := judge(pass)
	findings := o.baseline.unaccepted(judged, finding.Select(judged, o.level, o.skip, o.generated))
	for i, f := range findings {
		findings[i].SuggestedFixes = o.fixes.selects(f.Fixes)
		pass.Report(findings[i].Diagnostic)
	}
	return newResult(judged, findings), nil
}

// judge gives every operation of the package its final verdict.
func judge(pass *analysis.Pass) *finding.Judged {
	root := pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
	ops := operation.Collect(pass, root, pass.ResultOf[source.Analyzer].(*absint.Package))
	j := &finding.Judged{Graph: flow.New(ops), Directives: pass.ResultOf[directive.Analyzer].(*directive.Set)}
	j.Contracts = pass.ResultOf[contract.Analyzer].(*contract.Set)
	origins := pass.ResultOf[origin.Analyzer].(*origin.Package).In(j.Graph)
	j.ApplyDirectives(root, pass.ResultOf[sink.Analyzer].(*sink.Package).Calls(origins))
	j.Intent = intent.Judge(j.Graph)
	j.Assess(origins)
	return j
}
