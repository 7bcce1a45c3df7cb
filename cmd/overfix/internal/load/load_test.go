package load

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/go/analysis"
)

// A chain is a fact: the packages from a package down to the end of its imports.
type chain struct{ Names string }

func (*chain) AFact() {}

var chains = &analysis.Analyzer{
	Name:       "chains",
	FactTypes:  []analysis.Fact{new(chain)},
	ResultType: reflect.TypeFor[string](),
	Run: func(pass *analysis.Pass) (any, error) {
		if pass.Pkg.Name() == "panics" {
			panic("boom")
		}
		var below chain
		for _, imported := range pass.Pkg.Imports() {
			pass.ImportPackageFact(imported, &below)
		}
		own := &chain{pass.Pkg.Name() + " " + below.Names}
		pass.ExportPackageFact(own)
		return own.Names, nil
	},
}

func TestFactsFlowAndPanicsStayPut(t *testing.T) {
	t.Setenv("GOTRACEBACK", "")
	module := fstest.MapFS{"go.mod": {Data: []byte("module m\ngo 1.24\n")}}
	for name, imports := range map[string]string{"a": `_ "m/b"`, "b": `_ "m/c"`, "c": "", "stopped": `_ "m/panics"`, "panics": ""} {
		module[name+"/p.go"] = &fstest.MapFile{Data: fmt.Appendf(nil, "package %s; import (%s)", name, imports)}
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, module); err != nil {
		t.Fatal(err)
	}
	top := &analysis.Analyzer{
		Requires: []*analysis.Analyzer{chains},
		Run:      func(pass *analysis.Pass) (any, error) { return pass.ResultOf[chains], nil },
	}
	got, failures, err := Run(Config{Analyzer: top, Dir: dir}, []string{"./stopped", "./c", "./a"}, View[string]{Take: func(p Package) string {
		return p.Result.(string)
	}})
	if want := []string{"a b c ", "c "}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	const want = "[{m/panics [m/panics: internal error: boom (set GOTRACEBACK=single for a stack trace)]} {m/stopped []}]"
	if fmt.Sprint(failures) != want {
		t.Errorf("failures are %v, want %v", failures, want)
	}
}

func TestPassesCanReadFilesThatAreNotCompiled(t *testing.T) {
	dir := t.TempDir()
	const assembly, excluded = "// assembly\n", "//go:build never\n\npackage m\n"
	err := os.CopyFS(dir, fstest.MapFS{
		"go.mod":   {Data: []byte("module m\ngo 1.24\n")},
		"m.go":     {Data: []byte("package m\n")},
		"m.s":      {Data: []byte(assembly)},
		"never.go": {Data: []byte(excluded)},
	})
	if err != nil {
		t.Fatal(err)
	}
	idle := &analysis.Analyzer{Run: func(*analysis.Pass) (any, error) { return nil, nil }}
	got, _, err := Run(Config{Analyzer: idle, Dir: dir}, []string{"."}, View[string]{Take: func(p Package) (all string) {
		for _, name := range slices.Concat(p.Pass.OtherFiles, p.Pass.IgnoredFiles) {
			text, _ := p.Pass.ReadFile(name)
			all += string(text)
		}
		return all
	}})
	if err != nil || !slices.Equal(got, []string{assembly + excluded}) {
		t.Errorf("got %q, %v", got, err)
	}
}
