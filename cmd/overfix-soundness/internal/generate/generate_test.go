package generate

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func mustLoad(t *testing.T) grammar {
	t.Helper()
	rules, err := loadGrammar()
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

func TestProgramsTypeCheck(t *testing.T) {
	rules, fset := mustLoad(t), token.NewFileSet()
	standard := importer.ForCompiler(fset, "gc", nil)
	for seed := range uint64(100) {
		sizes := types.SizesFor("gc", []string{"amd64", "386"}[seed%2])
		files := program(rules, seed, sizes)
		var lib *types.Package
		config := types.Config{Sizes: sizes, Importer: importerFunc(func(path string) (*types.Package, error) {
			if strings.HasPrefix(path, ModulePath+"/") {
				return lib, nil
			}
			return standard.Import(path)
		})}
		for _, name := range []string{"lib/lib.go", "app/app.go"} {
			name = "seed/" + strconv.FormatUint(seed, 10) + "/" + name
			file, err := parser.ParseFile(fset, name, files[name], 0)
			if err == nil {
				lib, err = config.Check(name, fset, []*ast.File{file}, nil)
			}
			if err != nil {
				t.Fatalf("%v\n%s", err, files[name])
			}
		}
	}
}

func TestSeedDecidesProgram(t *testing.T) {
	rules, sizes := mustLoad(t), types.SizesFor("gc", "amd64")
	if !maps.Equal(program(rules, 7, sizes), program(rules, 7, sizes)) {
		t.Error("one seed gave two programs")
	}
}

// A misspelt hole would only make its template fail, unseen.
func TestEveryHoleHasARule(t *testing.T) {
	rules := mustLoad(t)
	var all strings.Builder
	for _, r := range rules {
		all.WriteString(strings.Join(r.templates, "\n") + "\n")
	}
	g := &generator{}
	for _, m := range regexp.MustCompile(`\$(?:[A-Z]:)?([A-Za-z]+)`).FindAllStringSubmatch(all.String(), -1) {
		name := strings.TrimPrefix(m[1], "recent")
		_, _, builtin := g.builtin(name, &integer{bits: 8})
		if rules[name] == nil && !builtin && !strings.Contains(all.String(), "@"+name+"(") {
			t.Errorf("no rule for %s", m[0])
		}
	}
}
