// Package load runs an analyzer on the packages that patterns name.
//
// The stock driver, go/analysis/checker, holds the syntax, types and SSA of
// every package until the last one is done. This one takes only the import
// graph from go/packages. Each package is type-checked apart, against the
// export data of its imports, and all that outlives it is three values:
//
//	value   computed from
//	types   its files, and the types of its imports
//	facts   the same, and the facts of the packages that those types mention
//	result  the same, the other Go files in its folder, and the analyzer's flags
//
// Each is cached under the digest of what it is computed from. Types and facts
// hold no position, so an edit that changes neither stops at its own package.
package load

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"golang.org/x/sync/semaphore"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/packages"
)

// A Config says what to load and to run.
type Config struct {
	// Analyzer runs on the named packages, and what it requires on their
	// dependencies too. It must have no facts of its own. It may read any Go
	// file in a package's folder, but facts must rest on this build's files alone.
	Analyzer *analysis.Analyzer

	Dir   string // where patterns are resolved; empty for the working directory
	Tags  string // build tags, separated by commas
	Tests bool

	BuildFlags []string // others for the go command, such as -race or -mod

	Cache *cache.Cache // may be nil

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

// A View is what a caller wants of each named package.
type View[T any] struct {
	// Name tells the view from all others in the cache. If it is empty the
	// results are not cached; otherwise they must suit gob and [record.Detach].
	Name string

	// Take is called concurrently. What it returns should not refer to its argument.
	Take func(Package) T
}

// Run analyses the packages, and returns the view of each, in order of ID.
// A package that fails stops only those that import it.
func Run[T any](config Config, patterns []string, view View[T]) ([]T, []Failure, error) {
	roots, err := list(config, patterns)
	if err != nil {
		return nil, nil, err
	}
	r := newRun(config, roots)
	taken := make([]T, len(roots))
	for i, p := range roots {
		r.units[p].finish = func(j *job) (ok bool) {
			taken[i], ok = view.of(j)
			return ok
		}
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
	units map[*packages.Package]*unit
	order []*unit // each after those that it imports

	// cores has an element for each job that is at work. More jobs than
	// cores would share the processor's caches, and each hold its memory for longer.
	cores chan struct{}

	factSettings, resultSettings cache.Digest
}

// A unit is what is kept of a package.
type unit struct {
	*packages.Package
	imports map[string]*unit // by the path in the import declaration
	height  int              // of the longest chain of importers
	finish  func(*job) bool  // takes the result; nil for a mere dependency

	types      *typeData     // nil if it does not compile
	typed      chan struct{} // closed when types is set
	facts      visibleFacts  // for importers; nil if they could not be computed
	summarised chan struct{} // closed when facts is set
	users      atomic.Int32  // the unfinished among itself and its importers

	failed bool
	errors []error
}

func newRun(config Config, roots []*packages.Package) *run {
	numberFactTypes(config.Analyzer)
	r := &run{Config: config, units: map[*packages.Package]*unit{}, cores: make(chan struct{}, runtime.GOMAXPROCS(0))}
	r.factSettings, r.resultSettings = settings(WithFacts(config.Analyzer)...), settings(config.Analyzer)
	for p := range packages.Postorder(roots) {
		u := &unit{Package: p, imports: map[string]*unit{}, typed: make(chan struct{}), summarised: make(chan struct{})}
		u.users.Add(1)
		for path, imported := range p.Imports {
			u.imports[path] = r.units[imported]
			u.imports[path].users.Add(1)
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

// The memory of a package in flight follows the size of its source, so that is what is rationed.
const (
	// sourcePerCore keeps the cores busy.
	sourcePerCore = 512 << 10
	// readAhead lets packages be type-checked while they wait for facts, as nearly all do for the runtime's.
	readAhead = 4 << 20
	// importWeight is the source that takes about as much memory as the types of one import.
	importWeight = 8 << 10
)

// analyzeAll has a bounded amount of source in flight; a package that exceeds it runs alone.
// Packages start in order, so one that waits does so for another that has started.
func (r *run) analyzeAll() {
	var (
		running sync.WaitGroup
		budget  = readAhead + sourcePerCore*int64(runtime.GOMAXPROCS(0))
		room    = semaphore.NewWeighted(budget)
		mu      sync.Mutex
		done    int
	)
	for _, u := range r.order {
		j := &job{run: r, unit: u, source: readSource(u)}
		weight := min(j.source.size()+importWeight*int64(len(u.imports)), budget)
		_ = room.Acquire(context.Background(), weight) // fails only if cancelled
		r.cores <- struct{}{}
		running.Go(func() {
			u.failed = !j.analyze()
			<-r.cores
			u.release()
			for _, imported := range u.imports {
				imported.release()
			}
			room.Release(weight)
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

// release lets go of u's types and facts when their last user is done.
func (u *unit) release() {
	if u.users.Add(-1) == 0 {
		u.types, u.facts = nil, nil
	}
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
		if len(u.errors) > 0 || u.failed && u.finish != nil {
			failures = append(failures, Failure{u.ID, u.errors})
		}
	}
	return failures
}
