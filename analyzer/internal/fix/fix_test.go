package fix_test

import (
	"flag"
	"go/ast"
	"go/format"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/fix"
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

// eager asks for a fix of every unproven operation, and judges intent and risk
// by the name of the function alone. So it shows what this package refuses by itself.
var eager = &analysis.Analyzer{
	Name:     "eager",
	Doc:      "report each fix and each refusal",
	Requires: []*analysis.Analyzer{inspect.Analyzer, source.Analyzer},
	Run: func(pass *analysis.Pass) (any, error) {
		root := pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
		ops := operation.Collect(pass, root, pass.ResultOf[source.Analyzer].(*absint.Package))
		for _, op := range ops.All {
			for decl := range op.Cursor.Enclosing((*ast.FuncDecl)(nil)) {
				name := decl.Node().(*ast.FuncDecl).Name.Name
				if op.Risky = !strings.HasPrefix(name, "calm"); name == "intended" && op.Op == operation.Mul {
					op.Verdict = operation.Intended
				}
			}
		}
		fixer, said := fix.New(ops), map[string]bool{}
		for _, op := range ops.All {
			if op.Verdict != operation.Unproven {
				continue
			}
			d := diagnose(op, fixer.Repair(op))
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

func diagnose(op *operation.Operation, outcome fix.Outcome) analysis.Diagnostic {
	d := analysis.Diagnostic{Pos: op.Pos, Message: outcome.WhyNone}
	switch {
	case strings.HasPrefix(d.Message, "no rewrite"), strings.Contains(d.Message, "earlier finding"):
		d.Message = ""
	case len(outcome.Fixes) > 0:
		d.Message, d.SuggestedFixes = "fix", []analysis.SuggestedFix{outcome.Fixes[0].SuggestedFix}
		if strings.Contains(outcome.Fixes[0].Message, "same results") {
			d.Message = "transient"
		}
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
	type edit struct {
		start, end int
		text       string
	}
	edits := map[string][]edit{}
	for _, action := range actions {
		for _, d := range action.Diagnostics {
			for _, f := range d.SuggestedFixes[:min(1, len(d.SuggestedFixes))] {
				for _, e := range f.TextEdits {
					file := action.Package.Fset.File(e.Pos)
					edits[file.Name()] = append(edits[file.Name()], edit{file.Offset(e.Pos), file.Offset(e.End), string(e.NewText)})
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
		slices.SortStableFunc(edits[name], func(a, b edit) int { return b.start - a.start })
		limit := len(content)
		for _, e := range slices.Compact(edits[name]) {
			if e.end > limit {
				t.Fatalf("%s: edits overlap at offset %d", name, e.end)
			}
			content, limit = slices.Replace(content, e.start, e.end, []byte(e.text)...), e.start
		}
		fixed[name] = content
	}
	return fixed
}
