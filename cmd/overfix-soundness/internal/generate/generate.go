// Package generate writes random Go programs that tempt an analyzer into a
// false proof. They compile, terminate and have no data race.
//
// The programs come from the rules in grammar/*.txt. A rule is a line "name:"
// and then its templates, each indented by a tab; two tabs continue a line,
// and a leading "3*" is a weight. "name: limit 2 else other" bounds nesting.
// A template is Go, expanded for some integer type, with these additions:
//
//	$name        an expansion of that rule; the template is dropped if there is none
//	$name1       likewise, but the same text each time in this template
//	$U:name      likewise, for another type: P primary, Q secondary, N named,
//	             I int, G the type parameter, U any
//	$(a?b?c)     one of a, b and c
//	@name(text)  adds a template to a rule that has none in the files, until the
//	             closing brace. It serves this type only, unless name has a capital
//	@hide(name)  hides the templates added to that rule so far
//	@export(x)   gives x to package exercise, if it is exported
//
// The rules x, w, a and s remember what their numbered holes became, in
// recentx and so on. That makes guards, stores and uses meet on one place.
package generate

import (
	"fmt"
	"go/format"
	"go/token"
	"go/types"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/overfix/overfix/cmd/overfix-soundness/internal/exercise"
)

const (
	ModulePath = "random"     // the path of the module that Module writes
	Programs   = "./seed/..." // its packages that are random
)

// Module returns a module of count programs, with seeds from first up.
// The main package at its root exercises them all.
func Module(first uint64, count int, sizes types.Sizes) (fs.FS, error) {
	rules, err := loadGrammar()
	if err != nil {
		return nil, err
	}
	files := fstest.MapFS{
		"go.mod":  {Data: []byte("module " + ModulePath + "\n\ngo 1.26\n")},
		"main.go": {Data: []byte(mainFile)},
	}
	for i := range count {
		seed := first + uint64(i)
		for name, text := range program(rules, seed, sizes) {
			source, err := format.Source([]byte(text))
			if err != nil {
				return nil, fmt.Errorf("%s: %w\n%s", name, err, text)
			}
			files[name] = &fstest.MapFile{Data: source}
		}
	}
	return files, addExercise(files)
}

func addExercise(files fstest.MapFS) error {
	entries, err := exercise.Source.ReadDir(".")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		source, err := exercise.Source.ReadFile(entry.Name())
		if err != nil {
			return err
		}
		files["exercise/"+entry.Name()] = &fstest.MapFile{Data: source}
	}
	return nil
}

const mainFile = `package main

var programs []func()

func main() {
	for _, run := range programs {
		run()
	}
}
`

// runner adds one program to the main package.
const runner = `package main

import (
	"random/exercise"
	%q
	%q
)

func init() {
	programs = append(programs, func() { exercise.Run(%d, &lib.Fuel, %s) })
}
`

// program returns the files of one program: package app, which imports package lib.
func program(rules grammar, seed uint64, sizes types.Sizes) map[string]string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), grammar: rules, nesting: map[string]int{}}
	g.chooseTypes(sizes)
	dir := fmt.Sprintf("seed/%d/", seed)
	libPath, appPath := ModulePath+"/"+dir+"lib", ModulePath+"/"+dir+"app"
	var exports []string
	pkg := func(name, imports string) string {
		body, ok := g.expandRule(name, g.types.primary)
		if !ok {
			panic(fmt.Sprintf("seed %d: the grammar has no expansion of %s", seed, name))
		}
		for _, export := range g.exports {
			exports = append(exports, qualify(name, export))
		}
		g.exports = nil
		g.scope = slices.DeleteFunc(g.scope, func(e entry) bool { return !token.IsExported(e.template) })
		return "package " + name + "\n\n" + imports + standardImports(body) + body
	}
	lib := pkg("lib", "")
	app := pkg("app", fmt.Sprintf("import . %q\n", libPath))
	return map[string]string{
		dir + "lib/lib.go":            lib,
		dir + "app/app.go":            app,
		fmt.Sprintf("run%d.go", seed): fmt.Sprintf(runner, libPath, appPath, seed, strings.Join(exports, ", ")),
	}
}

// qualify names the package in an export such as &V or (*T).M.
func qualify(pkg, export string) string {
	name := strings.TrimLeft(export, "&(*")
	return strings.TrimSuffix(export, name) + pkg + "." + name
}

// standardImports returns the imports that body needs.
func standardImports(body string) string {
	var b strings.Builder
	for _, path := range []string{"bytes", "cmp", "encoding/binary", "errors", "math", "math/bits", "slices", "sort", "strconv", "strings", "sync", "sync/atomic", "time", "unicode/utf8"} {
		if strings.Contains(body, path[strings.LastIndex(path, "/")+1:]+".") {
			fmt.Fprintf(&b, "import %q\n", path)
		}
	}
	return b.String()
}
