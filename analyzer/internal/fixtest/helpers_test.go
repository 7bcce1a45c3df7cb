// Package fixtest tests repairs and guards together with all that they rest on:
// it applies them to source, and then analyses, compiles and runs the result.
package fixtest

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

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "rewrite the golden files")

const fixtures = "../../../testdata"

// configured returns the analyzer with both classes of fix, at a level.
func configured(t *testing.T, level string) *analysis.Analyzer {
	t.Helper()
	a := analyzer.New()
	if err := cmp.Or(a.Flags.Set("level", level), a.Flags.Set("fixes", "all")); err != nil {
		t.Fatal(err)
	}
	return a
}

// checkFormatted checks that the fixed files need no gofmt, and writes their golden files if asked to.
func checkFormatted(t *testing.T, fixed map[string][]byte) {
	t.Helper()
	for name, content := range fixed {
		if formatted, _ := format.Source(content); !slices.Equal(withoutPadding(formatted), withoutPadding(content)) {
			t.Errorf("%s is not formatted after its fixes:\n%s", name, content)
		} else if *update {
			write(t, name+".golden", formatted)
		}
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

func hasGuard(d analysis.Diagnostic) bool {
	return len(d.SuggestedFixes) > 0 && !strings.HasPrefix(d.SuggestedFixes[0].Message, "Write ")
}
