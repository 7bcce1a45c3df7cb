package fix_test

import (
	"cmp"
	"flag"
	"go/format"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/builds"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/fix"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/source"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// eager asks for a fix of every unproven operation, whatever its intent or its risk.
var eager = &analysis.Analyzer{
	Name:     "eager",
	Doc:      "report each fix and each refusal",
	Requires: []*analysis.Analyzer{inspect.Analyzer, source.Analyzer, builds.Analyzer, directive.Analyzer},
	Run: func(pass *analysis.Pass) (any, error) {
		root := pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
		ops := operation.Collect(pass, root, pass.ResultOf[source.Analyzer].(*absint.Package))
		editor, said := edit.New(pass), map[string]bool{}
		fixer := fix.New(flow.New(ops), editor)
		for _, op := range ops.All {
			if op.Verdict != operation.Unproven {
				continue
			}
			d := diagnose(op, fixer.Repair(op), editor)
			position := pass.Fset.Position(op.Pos)
			position.Column = 0
			if key := position.String() + d.Message; d.Message != "" && (!said[key] || d.SuggestedFixes != nil) {
				said[key] = true
				pass.Report(d)
			}
		}
		return nil, nil
	},
}

func diagnose(op *operation.Operation, outcome fix.Outcome, editor *edit.Editor) analysis.Diagnostic {
	d := analysis.Diagnostic{Pos: op.Pos}
	if len(outcome.Fixes) == 0 {
		if !strings.HasPrefix(outcome.WhyNone, "no rewrite") {
			d.Message = outcome.WhyNone
		}
	} else if best := outcome.Fixes[0]; !editor.IsClaimed(best.Change) {
		editor.Claim(best.Change)
		d.Message = map[bool]string{false: "fix", true: "transient"}[best.Transient]
		d.SuggestedFixes = []analysis.SuggestedFix{{Message: best.Text, TextEdits: editor.Source(op.Cursor).TextEdits(best.Change)}}
	}
	return d
}

const fixtures = "../../../testdata"

func TestFixtures(t *testing.T) {
	for _, c := range []struct {
		dir      string
		patterns []string
	}{
		{fixtures, []string{"./fixes/..."}},
		{fixtures + "/fixes/before121", []string{"."}},
	} {
		dir, _ := filepath.Abs(c.dir)
		fixed := fixedFiles(t, analyze(t, eager, &packages.Config{Dir: dir}, c.patterns...))
		for name, content := range fixed {
			if formatted, _ := format.Source(content); !slices.Equal(withoutPadding(formatted), withoutPadding(content)) {
				t.Errorf("%s is not formatted after its fixes:\n%s", name, content)
			} else if *update {
				write(t, name+".golden", formatted)
			}
		}
		analysistest.RunWithSuggestedFixes(t, dir, eager, c.patterns...)

		fixedDir := t.TempDir()
		copyFixed(t, dir, fixedDir, fixed)
		for name, content := range fixedFiles(t, analyze(t, eager, &packages.Config{Dir: fixedDir}, c.patterns...)) {
			t.Errorf("a second run changes %s to\n%s", name, content)
		}
		analyze(t, inspect.Analyzer, &packages.Config{Dir: fixedDir, Env: append(os.Environ(), "GOARCH=386")}, c.patterns...)
	}
}

// copyFixed copies a module, with the fixed files in place of their originals.
func copyFixed(t *testing.T, from, to string, fixed map[string][]byte) {
	t.Helper()
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		t.Fatal(err)
	}
	for name, content := range fixed {
		write(t, to+strings.TrimPrefix(name, from), content)
	}
}

// withoutPadding drops the spaces that align trailing comments, which are no business of a fix.
func withoutPadding(content []byte) (lines []string) {
	for line := range strings.Lines(string(content)) {
		code, _, _ := strings.Cut(line, " // ")
		lines = append(lines, strings.TrimRight(code, " "))
	}
	return lines
}

func TestWindowsLineEndings(t *testing.T) {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "go.mod"), []byte("module fixtures\n\ngo 1.24\n"))
	for _, name := range []string{"across/across.go", "comparators/unimported.go", "units/units.go"} {
		content, err := os.ReadFile(filepath.Join(fixtures, "fixes", name))
		if err != nil {
			t.Fatal(err)
		}
		write(t, filepath.Join(dir, "fixes", name), []byte("\ufeff"+strings.ReplaceAll(string(content), "\n", "\r\n")))
	}
	fixed := fixedFiles(t, analyze(t, eager, &packages.Config{Dir: dir}, "./..."))
	if len(fixed) != 2 {
		t.Errorf("%d files were fixed, want 2", len(fixed))
	}
	for name, content := range fixed {
		if text := string(content); strings.Count(text, "\n") != strings.Count(text, "\r\n") || strings.Contains(text, "\r\r") {
			t.Errorf("%s has mixed line endings:\n%q", name, text)
		}
	}
	analyze(t, inspect.Analyzer, &packages.Config{Dir: dir, Overlay: fixed}, "./...")
}

func write(t *testing.T, name string, content []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, content, 0o666); err != nil {
		t.Fatal(err)
	}
}

// analyze runs a on packages, which must compile.
func analyze(t *testing.T, a *analysis.Analyzer, config *packages.Config, patterns ...string) []*checker.Action {
	t.Helper()
	config.Mode = packages.LoadAllSyntax | packages.NeedModule
	pkgs, err := packages.Load(config, patterns...)
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		t.Fatal("cannot load the packages: ", err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{a}, pkgs, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			t.Fatal(action.Err)
		}
	}
	return graph.Roots
}

// fixedFiles applies the first fix of each diagnostic, with no formatting.
func fixedFiles(t *testing.T, actions []*checker.Action) map[string][]byte {
	t.Helper()
	type splice struct {
		start, end int
		text       string
	}
	edits := map[string][]splice{}
	for _, action := range actions {
		for _, d := range action.Diagnostics {
			for _, f := range d.SuggestedFixes[:min(1, len(d.SuggestedFixes))] {
				for _, e := range f.TextEdits {
					file := action.Package.Fset.File(e.Pos)
					if s := (splice{file.Offset(e.Pos), file.Offset(e.End), string(e.NewText)}); !slices.Contains(edits[file.Name()], s) {
						edits[file.Name()] = append(edits[file.Name()], s)
					}
				}
			}
		}
	}
	fixed := map[string][]byte{}
	for _, name := range slices.Sorted(maps.Keys(edits)) {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		slices.SortStableFunc(edits[name], func(a, b splice) int { return cmp.Or(a.start-b.start, a.end-b.end) })
		limit := len(content)
		for _, e := range slices.Backward(edits[name]) {
			if e.end > limit {
				t.Fatalf("%s: edits overlap at offset %d", name, e.end)
			}
			content, limit = slices.Replace(content, e.start, e.end, []byte(e.text)...), e.start
		}
		fixed[name] = content
	}
	return fixed
}
