// Package builds says what may differ in the other builds of a package: those
// for other targets or tags, and the one with tests. A fix changes them all,
// but the analysis sees one.
package builds

import (
	"go/ast"
	"reflect"
	"sync"

	"golang.org/x/tools/go/analysis"
)

// Analyzer runs on dependencies too, to learn which of their constants vary.
// Its result is a [*Set].
var Analyzer = &analysis.Analyzer{
	Name:       "overfixbuilds",
	Doc:        "find the constants that differ between targets, for overfix",
	Run:        run,
	FactTypes:  []analysis.Fact{(*varyingFact)(nil)},
	ResultType: reflect.TypeFor[*Set](),
}

// A Set describes the other builds of one package. It is safe for concurrent use.
type Set struct {
	mu        sync.Mutex
	constants *constants
	files     func() *otherFiles
}

func run(pass *analysis.Pass) (any, error) {
	s := &Set{constants: newConstants(pass), files: sync.OnceValue(func() *otherFiles { return readOtherFiles(pass) })}
	s.constants.export()
	return s, nil
}

// Exist reports whether this build leaves out any Go file of the package.
func (s *Set) Exist() bool { return s.files().exist }

// Declare reports whether a file that is left out declares name at package level.
func (s *Set) Declare(name string) bool { return s.files().declared[name] }

// Mention reports whether a file that is left out has an identifier of this name.
func (s *Set) Mention(name string) bool { return s.files().mentioned[name] }

// Vary reports whether n holds a constant whose value may differ between builds.
func (s *Set) Vary(n ast.Node) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.constants.holdsVarying(n)
}
