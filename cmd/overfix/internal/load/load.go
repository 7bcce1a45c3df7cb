// Package load runs an analyzer on the packages that patterns name.
//
// The stock driver, go/analysis/checker, holds the syntax, types and SSA of
// every package until the last one is done. This one takes only the import
// graph from go/packages, and lets go of each package as soon as its results
// are taken, so that only types and facts pile up.
package load

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"os"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/packages"
)

// A Config says what to load and to run.
type Config struct {
	// Analyzer runs on the named packages, and what it requires on their
	// dependencies too. It must have no facts of its own.
	Analyzer *analysis.Analyzer

	Dir   string // where patterns are resolved; empty for the working directory
	Tags  string // build tags, separated by commas
	Tests bool

	// Progress, if set, is called after each package, one call at a time.
	Progress func(done, total int)
}

// A Package is a named package that has just been analysed.
type Package struct {
	ID     string // as go list has it: "fmt" or "fmt [fmt.test]"
	Pass   *analysis.Pass
	Result any // of the analyzer
}

// A Failure is a package that could not be analysed.
type Failure struct {
	ID     string
	Errors []error // empty if the fault lies in a package that it imports
}

// Run analyses the packages, and returns what take makes of each, in order of ID.
// Calls of take are concurrent, and what it returns should not refer to its argument.
// A package that fails stops only those that import it.
func Run[T any](config Config, patterns []string, take func(Package) T) ([]T, []Failure, error) {
	roots, err := list(config, patterns)
	if err != nil {
		return nil, nil, err
	}
	r := newRun(config, roots)
	taken := make([]T, len(roots))
	for i, p := range roots {
		r.units[p].take = func(p Package) { taken[i] = take(p) }
	}
	r.analyzeAll()

	var results []T
	for i, p := range roots {
		if !r.units[p].failed {
			results = append(results, taken[i])
		}
	}
	return results, r.failures(), nil
}

// A run is the state of one call of Run.
type run struct {
	Config
	fset  *token.FileSet
	units map[*packages.Package]*unit
	order []*unit // each after those that it imports
	facts factStore
}

// A unit is what is kept of a package.
type unit struct {
	*packages.Package
	imports map[string]*unit // by the path in the import declaration
	height  int              // of the longest chain of importers
	take    func(Package)    // nil for a mere dependency

	types      *types.Package // nil if it does not compile
	typed      chan struct{}  // closed when types is final
	hasFacts   bool
	summarised chan struct{} // closed when hasFacts is final

	failed bool
	errors []error
}

func newRun(config Config, roots []*packages.Package) *run {
	r := &run{Config: config, fset: token.NewFileSet(), units: map[*packages.Package]*unit{}}
	for p := range packages.Postorder(roots) {
		u := &unit{Package: p, imports: map[string]*unit{}, typed: make(chan struct{}), summarised: make(chan struct{})}
		for path, imported := range p.Imports {
			u.imports[path] = r.units[imported]
		}
		r.units[p] = u
		r.order = append(r.order, u)
	}
	for _, u := range slices.Backward(r.order) {
		for _, imported := range u.imports {
			imported.height = max(imported.height, u.height+1)
		}
	}
	// Long chains start first. Packages of one height are independent, so neighbours seldom wait.
	slices.SortStableFunc(r.order, func(u, v *unit) int { return cmp.Compare(v.height, u.height) })
	return r
}

// readAhead is how many packages may be type-checked while they wait for facts.
// Nearly everything waits for the runtime's, and the other cores would idle.
const readAhead = 24

// analyzeAll has a bounded number of packages in memory. They start in order,
// so one that waits does so for another that has started.
func (r *run) analyzeAll() {
	var (
		running sync.WaitGroup
		slots   = make(chan struct{}, 2*runtime.GOMAXPROCS(0)+readAhead)
		mu      sync.Mutex
		done    int
	)
	for _, u := range r.order {
		slots <- struct{}{}
		running.Go(func() {
			u.failed = !r.analyze(u)
			<-slots
			if r.Progress != nil {
				mu.Lock()
				defer mu.Unlock()
				done++
				r.Progress(done, len(r.order))
			}
		})
	}
	running.Wait()
}

// analyze takes u through its stages. Importers can follow it one stage behind.
func (r *run) analyze(u *unit) (ok bool) {
	var passes *passes
	ok = u.try(func() bool {
		passes = r.typeCheck(u)
		return passes != nil
	})
	close(u.typed)

	u.hasFacts = ok && u.importsHaveFacts() && u.try(passes.runRequired)
	close(u.summarised)

	return u.hasFacts && (u.take == nil || u.try(passes.runAnalyzer))
}

func (u *unit) importsHaveFacts() bool {
	for _, imported := range u.imports {
		if <-imported.summarised; !imported.hasFacts {
			return false
		}
	}
	return true
}

// try runs a stage, and makes a panic the failure of this package alone.
func (u *unit) try(stage func() bool) (ok bool) {
	if os.Getenv("GOTRACEBACK") == "" {
		defer func() {
			if cause := recover(); cause != nil {
				u.fail(fmt.Errorf("%s: internal error: %v (set GOTRACEBACK=single for a stack trace)", u.ID, cause))
			}
		}()
	}
	return stage()
}

func (u *unit) fail(err error) { u.errors = append(u.errors, err) }

// failures returns the packages at fault and the named packages that they stopped.
func (r *run) failures() []Failure {
	var failures []Failure
	for _, u := range r.order {
		if len(u.errors) > 0 || u.failed && u.take != nil {
			failures = append(failures, Failure{u.ID, u.errors})
		}
	}
	return failures
}
