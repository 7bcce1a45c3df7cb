package load

import (
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"golang.org/x/tools/go/analysis"
)

// A note is a fact: the doc comment of a function or method.
type note struct{ Text string }

func (*note) AFact() {}

// A project is a module in which app imports mid, and mid imports leaf.
type project struct {
	t          *testing.T
	dir, cache string
	level      string // a flag of the top analyzer
	during     func() // is called by the top analyzer
}

const (
	leafSource = "package leaf\n\ntype T struct{}\n\n// one\nfunc (T) M() { _ = 1 }\n\ntype hidden struct{}\n\n// unseen\nfunc (hidden) M() {}\n"
	midSource  = "package mid\n\nimport \"m/leaf\"\n\nfunc New() leaf.T { return leaf.T{} }\n"
	appSource  = "package app\n\nimport \"m/mid\"\n\nfunc F() { mid.New().M() }\n"
)

func newProject(t *testing.T) *project {
	p := &project{t: t, dir: t.TempDir(), cache: t.TempDir(), during: func() {}}
	p.write("go.mod", "module m\ngo 1.24\n")
	p.write("leaf/leaf.go", leafSource)
	p.write("mid/mid.go", midSource)
	p.write("app/app.go", appSource)
	return p
}

func (p *project) write(name, text string) {
	name = filepath.Join(p.dir, name)
	err := os.MkdirAll(filepath.Dir(name), 0o777)
	if err == nil {
		err = os.WriteFile(name, []byte(text), 0o666)
	}
	if err != nil {
		p.t.Error(err)
	}
}

func exportNotes(pass *analysis.Pass) {
	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Doc != nil {
				pass.ExportObjectFact(pass.TypesInfo.Defs[fn.Name], &note{strings.TrimSpace(fn.Doc.Text())})
			}
		}
	}
}

// run returns the notes of the functions that app calls, and the packages that were analysed.
func (p *project) run() (notes, analysed string) {
	var (
		mu    sync.Mutex
		names []string
	)
	noter := &analysis.Analyzer{
		Name: "notes", FactTypes: []analysis.Fact{new(note)}, ResultType: reflect.TypeFor[string](),
		Run: func(pass *analysis.Pass) (any, error) {
			mu.Lock()
			defer mu.Unlock()
			names = append(names, pass.Pkg.Name())
			exportNotes(pass)
			var used string
			for _, object := range pass.TypesInfo.Uses {
				if fn, ok := object.(*types.Func); ok {
					var n note
					pass.ImportObjectFact(fn, &n)
					used += n.Text
				}
			}
			return used, nil
		},
	}
	top := &analysis.Analyzer{Name: "top", Requires: []*analysis.Analyzer{noter}, Run: func(pass *analysis.Pass) (any, error) {
		p.during()
		return pass.ResultOf[noter], nil
	}}
	top.Flags.String("level", p.level, "")
	c := cache.Open(p.cache)
	got, failures, err := Run(Config{Analyzer: top, Dir: p.dir, Cache: c}, []string{"./app"},
		View[string]{"notes", func(p Package) string { return p.Result.(string) }})
	if trouble := c.Tidy(); err != nil || failures != nil || trouble != nil {
		p.t.Fatal(err, failures, trouble)
	}
	slices.Sort(names)
	return got[0], strings.Join(names, " ")
}

func (p *project) expect(step, wantNotes, wantAnalysed string) {
	p.t.Helper()
	if notes, analysed := p.run(); notes != wantNotes || analysed != wantAnalysed {
		p.t.Errorf("%s: got notes %q and analysed %q, want %q and %q", step, notes, analysed, wantNotes, wantAnalysed)
	}
}

func TestOnlyWhatAnEditReachesIsAnalysed(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.expect("empty cache", "one", "app leaf mid")
	leaf := leafSource
	editLeaf := func(old, new string) func() {
		return func() { leaf = strings.Replace(leaf, old, new, 1); p.write("leaf/leaf.go", leaf) }
	}
	add := func(name, text string) func() { return func() { p.write(name, text) } }
	for _, step := range []struct {
		name            string
		change          func()
		notes, analysed string
	}{
		{"nothing", func() {}, "one", ""},
		{"a flag", func() { p.level = "all" }, "one", "app"},
		{"a body", editLeaf("_ = 1", "_ = 2"), "one", "leaf"},
		{"every position", editLeaf("\n", "\n\n\n"), "one", "leaf"},
		{"an unexported function", add("leaf/more.go", "package leaf\n\n// private\nfunc f() {}\n"), "one", "leaf"},
		{"a fact out of reach", editLeaf("unseen", "still unseen"), "one", "leaf"},
		{"a type that mid does not pass on", add("leaf/u.go", "package leaf\n\ntype U int\n"), "one", "leaf mid"},
		{"a fact that app sees through mid", editLeaf("one", "two"), "two", "app leaf mid"},
		{"a type that app sees through mid", editLeaf("T struct{}", "T struct{ n int }"), "two", "app leaf mid"},
		{"a dependency's test", add("leaf/leaf_test.go", "package leaf\n"), "two", ""},
		{"a dependency's assembly", add("leaf/leaf.s", "// nothing\n"), "two", "leaf"},
		{"a test", add("app/app_test.go", "package app\n"), "two", "app"},
		{"a file for another target", add("app/never.go", "//go:build never\n\npackage app\n"), "two", "app"},
		{"the language version", add("go.mod", "module m\ngo 1.21\n"), "two", "app leaf mid"},
		{"a file that is no code", add("app/README", "text"), "two", ""},
	} {
		step.change()
		p.expect(step.name, step.notes, step.analysed)
	}
}

func TestFactsStopWhereTheirTypesDo(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.write("mid/mid.go", "package mid\n\nimport \"m/leaf\"\n\nfunc G() { leaf.T{}.M() }\n")
	p.write("app/app.go", "package app\n\nimport \"m/mid\"\n\nfunc F() { mid.G() }\n")
	p.expect("empty cache", "", "app leaf mid")
	p.write("leaf/leaf.go", strings.Replace(leafSource, "one", "two", 1))
	p.expect("a fact that only mid sees", "", "leaf mid")
}

func (p *project) move() {
	moved := filepath.Join(p.t.TempDir(), "elsewhere")
	if err := os.CopyFS(moved, os.DirFS(p.dir)); err != nil {
		p.t.Fatal(err)
	}
	p.dir = moved
}

func TestAnotherCheckoutHits(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.expect("empty cache", "one", "app leaf mid")
	p.move()
	restored := filepath.Join(t.TempDir(), "restored")
	if err := os.CopyFS(restored, os.DirFS(p.cache)); err != nil {
		t.Fatal(err)
	}
	p.cache = restored
	p.expect("another checkout", "one", "")
}

func TestResultsThatDependOnMoreThanTheirKeyAreNotKept(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.write("app/app_test.go", "package app // before\n")
	p.during = func() { p.write("app/app_test.go", "package app // after\n") }
	p.expect("an edit during the run", "one", "app leaf mid")
	p.during = func() {}
	p.write("app/app_test.go", "package app // before\n")
	p.expect("the edit undone", "one", "app")

	for name, text := range map[string]string{
		"an absolute //line":            appSource + "//line " + filepath.Join(p.dir, "app.y") + ":1\n",
		"generated from another folder": "// Code generated by hand. DO NOT EDIT.\n\n//line ../mid/app.y:1\n" + appSource,
	} {
		p.write("app/app.go", text)
		p.expect(name, "one", "app")
		p.expect(name+", again", "one", "app")
	}
}
