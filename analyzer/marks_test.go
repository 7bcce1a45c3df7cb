package analyzer_test

import (
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

// configured returns a fresh analyzer with flags given as names and values in turn.
func configured(t *testing.T, flags ...string) *analysis.Analyzer {
	t.Helper()
	a := analyzer.New()
	for i := 0; i < len(flags); i += 2 {
		if err := a.Flags.Set(flags[i], flags[i+1]); err != nil {
			t.Fatal(err)
		}
	}
	return a
}

// An analysed is a package of fixtures and what the analyzer made of it.
type analysed struct {
	*analyzer.Result
	pkg *packages.Package
}

// analyse runs the analyzer on the package in dir, for amd64.
func analyse(t *testing.T, dir string, flags ...string) analysed {
	t.Helper()
	config := &packages.Config{Mode: packages.LoadAllSyntax, Dir: dir, Env: append(os.Environ(), "GOARCH=amd64")}
	pkgs, err := packages.Load(config, ".")
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		t.Fatalf("cannot load %s: %v", dir, err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{configured(t, flags...)}, pkgs, nil)
	if err != nil || graph.Roots[0].Err != nil {
		t.Fatalf("cannot analyse %s: %v, %v", dir, err, graph.Roots[0].Err)
	}
	return analysed{graph.Roots[0].Result.(*analyzer.Result), pkgs[0]}
}

func (a analysed) lineOf(pos token.Pos) string {
	p := a.pkg.Fset.Position(pos)
	return fmt.Sprintf("%s:%d", filepath.Base(p.Filename), p.Line)
}

// A markedLine is a line of a fixture that ends in a mark, and what lies on it.
type markedLine struct {
	where, mark, detail string
	operations          []analyzer.Operation
	findings            []analyzer.Finding
}

// marked returns the lines with a comment that pattern matches.
// Its two groups are the mark and the detail.
func (a analysed) marked(t *testing.T, pattern string) []markedLine {
	t.Helper()
	mark := regexp.MustCompile(pattern)
	var lines []markedLine
	for _, file := range a.pkg.Syntax {
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if m := mark.FindStringSubmatch(comment.Text); m != nil {
					lines = append(lines, a.gather(markedLine{where: a.lineOf(comment.Pos()), mark: m[1], detail: m[2]}))
				}
			}
		}
	}
	if len(lines) == 0 {
		t.Fatalf("no line is marked with %s", pattern)
	}
	return lines
}

func (a analysed) gather(line markedLine) markedLine {
	for _, op := range a.Operations {
		if a.lineOf(op.OpPos) == line.where {
			line.operations = append(line.operations, op)
		}
	}
	for _, f := range a.Findings {
		if a.lineOf(f.Pos) == line.where {
			line.findings = append(line.findings, f)
		}
	}
	return line
}

func (l markedLine) has(test func(analyzer.Operation) bool) bool {
	return slices.ContainsFunc(l.operations, test)
}

func (l markedLine) String() string {
	s := fmt.Sprintf("%s: want %s %s, got", l.where, l.mark, l.detail)
	for _, op := range l.operations {
		s += fmt.Sprintf("\n\t%s %s: %s", op.Op, op.Verdict, op.Reason)
	}
	for _, f := range l.findings {
		s += fmt.Sprintf("\n\t%s: %s", f.Category, f.Message)
	}
	return s
}

func isUnproven(op analyzer.Operation) bool { return op.Verdict == "unproven" }

// messages returns the findings as "file:line: message".
func (a analysed) messages() []string {
	var messages []string
	for _, f := range a.Findings {
		messages = append(messages, a.lineOf(f.Pos)+": "+f.Message)
	}
	return messages
}

// writeModule returns the folder of a new module that holds the files.
func writeModule(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	files["go.mod"] = "module scratch\n\ngo 1.26\n"
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
