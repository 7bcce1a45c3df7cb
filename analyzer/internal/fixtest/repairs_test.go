package fixtest

import (
	"os"
	"path/filepath"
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
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/packages"
)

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

func TestRepairFixtures(t *testing.T) {
	for _, c := range []struct {
		dir      string
		patterns []string
	}{
		{fixtures, []string{"./fixes/..."}},
		{fixtures + "/fixes/before121", []string{"."}},
	} {
		dir, _ := filepath.Abs(c.dir)
		fixed := fixedFiles(t, analyze(t, eager, &packages.Config{Dir: dir}, c.patterns...))
		checkFormatted(t, fixed)
		analysistest.RunWithSuggestedFixes(t, dir, eager, c.patterns...)

		fixedDir := t.TempDir()
		copyFixed(t, dir, fixedDir, fixed)
		for name, content := range fixedFiles(t, analyze(t, eager, &packages.Config{Dir: fixedDir}, c.patterns...)) {
			t.Errorf("a second run changes %s to\n%s", name, content)
		}
		analyze(t, inspect.Analyzer, &packages.Config{Dir: fixedDir, Env: append(os.Environ(), "GOARCH=386")}, c.patterns...)
	}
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
