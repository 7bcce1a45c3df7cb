package fixtest

import (
	"fmt"
	"go/format"
	"go/token"
	"go/types"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/packages"
)

// TestGuardFixtures holds the guards against golden files. Afterwards just the
// lines that are marked as unguarded have findings, and none has a fix.
func TestGuardFixtures(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ dir, pattern string }{{fixtures, "./guards/..."}, {fixtures + "/guards/old", "."}} {
		dir, _ := filepath.Abs(c.dir)
		fixed := fixedFiles(t, analyze(t, configured(t, "all"), &packages.Config{Dir: dir}, c.pattern))
		checkFormatted(t, fixed)
		for name, content := range fixed {
			formatted, _ := format.Source(content)
			if golden, err := os.ReadFile(name + ".golden"); string(golden) != string(formatted) {
				t.Errorf("%s differs from its golden file (%v):\n%s", name, err, formatted)
			}
		}
		fixedDir := t.TempDir()
		copyFixed(t, dir, fixedDir, fixed)
		for _, action := range analyze(t, configured(t, "all"), &packages.Config{Dir: fixedDir}, c.pattern) {
			checkUnguarded(t, action)
		}
		analyze(t, inspect.Analyzer, &packages.Config{Dir: fixedDir, Env: append(os.Environ(), "GOARCH=386")}, c.pattern)
	}
}

func checkUnguarded(t *testing.T, action *checker.Action) {
	marked := map[string]bool{}
	for _, file := range action.Package.Syntax {
		for _, group := range file.Comments {
			if at := action.Package.Fset.Position(group.Pos()); group.List[0].Text == "// unguarded" {
				marked[fmt.Sprint(at.Filename, ":", at.Line)] = true
			}
		}
	}
	for _, d := range action.Diagnostics {
		at := action.Package.Fset.Position(d.Pos)
		if line := fmt.Sprint(at.Filename, ":", at.Line); marked[line] && len(d.SuggestedFixes) == 0 {
			delete(marked, line)
		} else {
			t.Errorf("after the guards, %s: %s", line, d.Message)
		}
	}
	for line := range marked {
		t.Errorf("%s has no finding", line)
	}
}

// In a place, E stands for an expression and R for its type. One that begins
// with a test of a evaluates it only if a is not 3.
var places = []string{
	"return E, nil",
	"x := E\nif x > R(50) {\nreturn 0, errLarge\n}\nreturn x, nil",
	"if E > R(50) {\nreturn 0, errLarge\n}\nreturn 1, nil",
	"if E <= R(50) {\nreturn 1, nil\n}\nreturn 0, errLarge",
	"if a == 3 {\nreturn 7, nil\n} else if E|1 == 5 {\nreturn 1, nil\n}\nreturn 2, nil",
	"switch {\ncase a == 3:\nreturn 7, nil\ncase E|1 != 5:\nreturn 1, nil\n}\nreturn 2, nil",
	"if a != 3 && E|1 == 5 {\nreturn 1, nil\n}\nreturn 2, nil",
	"x := E\nif x > 50 {\nx = 50\n}\nreturn x, nil",
	"return min(E, 50), nil",
	"f := func() (R, error) { return E, nil }\nreturn f()",
	"r = E\nreturn",
	"for x := E; ; {\nreturn x, nil\n}",
	"_, x := t.note(c), E\nreturn x, nil",
	"x, _ := E, t.note(c)\nreturn x, nil",
	"switch E {\ncase 4:\nreturn 1, nil\n}\nreturn 2, nil",
	"x := E\ny := E\nreturn x | y, nil",
}

var guardShapes = strings.Fields(`a+b a-b a*b a*b*c a*b+c a*10+b a*24*5 (a-1)*b -a a/b a+b+c a*3-b a*7+9 100-a (a+b)*2 a<<2`)

// A guarded is a function that computes an expression in one of the places.
type guarded struct {
	sample
	place, spelt string
}

func newGuarded(r *rand.Rand) guarded {
	g := guarded{sample: newSample(r), place: pick(r, places...)}
	g.expr = pick(r, guardShapes...)
	g.inputs = nil
	g.drawInputs(r, new(big.Int).Rsh(g.typ.max, 1))
	g.spelt = regexp.MustCompile(`[abc]`).ReplaceAllStringFunc(g.expr, func(v string) string {
		return pick(r, v, v, v, "t."+v, "t.note("+v+")")
	})
	return g
}

func (g guarded) source(i int) string {
	body := strings.NewReplacer("E|", "("+g.spelt+")|", "E", g.spelt, "R", g.typ.name).Replace(g.place)
	return fmt.Sprintf("func F%d(a, b, c %s, t *Trace[%[2]s]) (r %[2]s, err error) {\nif !(%s) {\nreturn 0, nil\n}\nt.a, t.b, t.c = a, b, c\n%s\n}\n\n",
		i, g.typ.name, strings.Join(g.guards, " && "), body)
}

const guardedPrelude = `package p

import "errors"

var errLarge = errors.New("too large")

// A Trace records the calls that an expression makes.
type Trace[T any] struct {
	a, b, c T
	Calls []T
}

func (t *Trace[T]) note(v T) T {
	t.Calls = append(t.Calls, v)
	return v
}

`

const guardedDriver = `package main

import (
	"fmt"
	after "generated/after"
	before "generated/before"
)

func try[T any](f func(a, b, c T, t *before.Trace[T]) (T, error), g func(a, b, c T, t *after.Trace[T]) (T, error), in ...T) {
	for ; len(in) > 0; in = in[3:] {
		t, u := new(before.Trace[T]), new(after.Trace[T])
		r, err := f(in[0], in[1], in[2], t)
		s, errAfter := g(in[0], in[1], in[2], u)
		fmt.Printf("%v %t %v;%v %t %v\n", r, err != nil, t.Calls, s, errAfter != nil, u.Calls)
	}
}

func main() {}
`

// TestGuardedCodeFailsJustWhereItWrapped applies the guards of random functions, and runs both versions.
func TestGuardedCodeFailsJustWhereItWrapped(t *testing.T) {
	t.Parallel()
	r, dir := rand.New(rand.NewPCG(*seed, 2)), t.TempDir()
	all, text, driver := make([]guarded, *samples/3), guardedPrelude, guardedDriver
	for i := range all {
		all[i] = newGuarded(r)
		text += all[i].source(i)
		driver += fmt.Sprintf("func init() { try(before.F%d, after.F%[1]d", i)
		for _, in := range all[i].inputs {
			driver += fmt.Sprintf(", %d, %d, %d", in[0], in[1], in[2])
		}
		driver += ") }\n"
	}
	source, err := format.Source([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(dir, "go.mod"), []byte("module generated\n\ngo 1.24\n"))
	write(t, filepath.Join(dir, "main.go"), []byte(driver))
	write(t, filepath.Join(dir, "before", "p.go"), source)

	actions := analyze(t, configured(t, "all"), &packages.Config{Dir: dir}, "./before")
	// Repairs have a test of their own, and a step that looks like a range check is meant to wrap.
	result, meant, isGuarded := actions[0].Result.(*analyzer.Result), map[string]bool{}, map[string]bool{}
	for _, op := range result.Operations {
		if op.Verdict == "intended" {
			meant[functionAt(actions[0], op.Pos)] = true
		}
	}
	actions[0].Diagnostics = nil
	for _, f := range result.Findings {
		if hasGuard(f.Diagnostic) && !meant[functionAt(actions[0], f.Pos)] {
			isGuarded[functionAt(actions[0], f.Pos)], actions[0].Diagnostics = true, append(actions[0].Diagnostics, f.Diagnostic)
		}
	}
	if t.Logf("%d of %d functions got a guard", len(isGuarded), len(all)); len(isGuarded) < len(all)/3 {
		t.Error("that is too few")
	}
	for _, content := range fixedFiles(t, actions) {
		write(t, filepath.Join(dir, "after", "p.go"), content)
	}
	after := analyze(t, configured(t, "all"), &packages.Config{Dir: dir}, "./after")[0]
	for _, f := range after.Result.(*analyzer.Result).Findings {
		if name := functionAt(after, f.Pos); isGuarded[name] {
			t.Errorf("after its guard, %s has the finding %s\n%s", name, f.Message, textOf(t, dir, name))
		}
	}
	compareRuns(t, dir, all, isGuarded)
}

func functionAt(action *checker.Action, pos token.Pos) string {
	for _, name := range action.Package.Types.Scope().Names() {
		if fn, ok := action.Package.Types.Scope().Lookup(name).(*types.Func); ok && fn.Scope().Contains(pos) {
			return name
		}
	}
	return ""
}

func textOf(t *testing.T, dir, function string) string {
	content, err := os.ReadFile(filepath.Join(dir, "after", "p.go"))
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(content), "func "+function+"(")
	text, _, _ = strings.Cut(text, "\n}\n")
	return text
}

func compareRuns(t *testing.T, dir string, all []guarded, isGuarded map[string]bool) {
	cmd := exec.Command("go", "run", "-gcflags=generated/...=-N -l", ".")
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out[max(len(out)-2000, 0):])
	}
	lines, refused := strings.Split(string(out), "\n"), 0
	for i, g := range all {
		name := fmt.Sprint("F", i)
		for j, input := range g.inputs {
			before, after, _ := strings.Cut(lines[j], ";")
			_, wraps := g.evaluate(g.expr, input)
			wraps = wraps && isGuarded[name] && !(strings.Contains(g.place, "= 3") && input[0].Cmp(big.NewInt(3)) == 0)
			outcome := strings.Fields(after)
			if saturates := outcome[0] == "50" && capped.MatchString(g.place); wraps && (outcome[1] == "true" || saturates) {
				refused++
			} else if wraps || before != after {
				t.Errorf("at %v, where it wraps: %t, %s gave %s and now gives %s\n%s", input, wraps, name, before, after, textOf(t, dir, name))
				break
			}
		}
		lines = lines[len(g.inputs):]
	}
	if refused < len(all) {
		t.Errorf("only %d inputs wrapped", refused)
	}
}

var capped = regexp.MustCompile(`x = 50|min\(E, 50\)`)
