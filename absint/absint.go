// Package absint infers invariants of the integers in an SSA package.
//
// It is an abstract interpreter over intervals and octagons, with Go's exact
// integer semantics for the target. [Analyze] finds what the functions of a
// package tell each other; [Package.Invariants] then answers questions about
// any point of one function. What is not modelled has its type's whole range.
//
// The invariants hold in every run that has no data race, that does not break
// the type system or write private memory through unsafe, reflect, cgo,
// assembly or linkname, and in which the standard library does what it
// documents.
package absint

import (
	"go/token"
	"go/types"
	"sync"

	"github.com/overfix/overfix/absint/internal/solve"
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// A Config describes what lies around a package. Only Sizes is required.
type Config struct {
	Sizes types.Sizes

	// Import returns the summary of another package's function, or nil.
	// It is called only during [Analyze].
	Import func(*types.Func) *Summary

	// IsForeign reports whether code outside the package's Go source can reach
	// one of its unexported functions or variables, as assembly can; or can write
	// the values of one of its types, or a result of a function, as C can.
	IsForeign func(types.Object) bool

	// Unsequenced makes up for SSA's reading of variables from left to right,
	// which Go does not promise: in p.n + f(), the compiler reads p.n after the
	// call. Given the position of a read, it returns the end of the source in
	// which calls may come first, or NoPos; or the position itself, if Go may skip
	// the read, check or call there, or make it at some other time than SSA does.
	// If it is nil, SSA's order is taken.
	Unsequenced func(token.Pos) token.Pos
}

// A Package holds what is known of an SSA package as a whole.
// It is safe for concurrent use.
type Package struct {
	sizes types.Sizes

	// Functions are prepared on demand, and queries use scratch space that
	// Invariants of one function share.
	mu       sync.Mutex
	solution *solve.Package
}

// Analyze analyses pkg, which must be built, and without
// [ssa.InstantiateGenerics]. The packages that it imports need no bodies.
func Analyze(pkg *ssa.Package, config Config) *Package {
	around := solve.Surroundings{
		Sizes: config.Sizes,
		Import: func(fn *types.Func) *summary.Summary {
			if config.Import != nil {
				if s := config.Import(fn); s != nil {
					return &s.summary
				}
			}
			return nil
		},
		IsForeign:   config.IsForeign,
		Unsequenced: config.Unsequenced,
	}
	if around.IsForeign == nil {
		around.IsForeign = func(types.Object) bool { return false }
	}
	if around.Unsequenced == nil {
		around.Unsequenced = func(token.Pos) token.Pos { return token.NoPos }
	}
	return &Package{sizes: config.Sizes, solution: solve.New(pkg, around)}
}

// Functions returns the package's functions, closures and initialiser.
// The caller must not change the slice.
func (p *Package) Functions() []*ssa.Function { return p.solution.Functions }

// Invariants computes what holds in every run of fn.
func (p *Package) Invariants(fn *ssa.Function) *Invariants { return p.analyze(fn, summary.Proving) }

// Assuming computes what holds in fn if 64-bit counters stay within physical
// limits, the clock among them, interfaces keep their documented promises, and
// error variables such as io.EOF are not nil.
func (p *Package) Assuming(fn *ssa.Function) *Invariants { return p.analyze(fn, summary.Assuming) }

// Portable computes what holds in fn whatever the rest of its package passes
// to it or stores in private fields and variables. That survives files which
// build constraints have left out.
func (p *Package) Portable(fn *ssa.Function) *Invariants {
	p.mu.Lock()
	defer p.mu.Unlock()
	return &Invariants{pkg: p, fn: fn, analysis: p.solution.AnalyzeAlone(fn)}
}

func (p *Package) analyze(fn *ssa.Function, mode summary.Mode) *Invariants {
	p.mu.Lock()
	defer p.mu.Unlock()
	return &Invariants{pkg: p, fn: fn, analysis: p.solution.Analyze(fn, mode)}
}
