// Package absint infers invariants of the integers in an SSA package.
package absint

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A Config describes what lies around a package.
type Config struct {
	Sizes types.Sizes
}

// A Package holds what is known of an SSA package as a whole.
type Package struct {
	functions []*ssa.Function
	config    Config
}

// Analyze analyses pkg, which must be built.
func Analyze(pkg *ssa.Package, config Config) *Package {
	p := &Package{config: config}
	var add func(*ssa.Function)
	add = func(fn *ssa.Function) {
		p.functions = append(p.functions, fn)
		for _, anon := range fn.AnonFuncs {
			add(anon)
		}
	}
	for _, m := range pkg.Members {
		switch m := m.(type) {
		case *ssa.Function:
			add(m)
		case *ssa.Type:
			if named, ok := m.Type().(*types.Named); ok {
				for method := range named.Methods() {
					add(pkg.Prog.FuncValue(method))
				}
			}
		}
	}
	slices.SortFunc(p.functions, func(f, g *ssa.Function) int { return int(f.Pos() - g.Pos()) })
	return p
}

// Functions returns the package's functions, closures and initialiser.
func (p *Package) Functions() []*ssa.Function { return p.functions }

// Invariants computes what holds in every run of fn.
func (p *Package) Invariants(fn *ssa.Function) *Invariants { return &Invariants{p} }

// Assuming computes what holds in fn if counters stay small and interfaces keep their promises.
func (p *Package) Assuming(fn *ssa.Function) *Invariants { return &Invariants{p} }

// Invariants are the facts that hold at each point of one function.
type Invariants struct{ p *Package }

// Err reports a failure of the interpreter; the invariants are then the types' ranges.
func (in *Invariants) Err() error { return nil }

// Limit names the budget that made the invariants coarser, or is empty.
func (in *Invariants) Limit() string { return "" }

// A Result describes an arithmetic instruction or conversion.
type Result struct {
	Range       interval.Interval // over the integers, before wrapping; empty if unreachable
	Fits        bool              // it never wraps
	Assumptions []string          // what Fits rests on, under [Package.Assuming]
}

// Result describes the instruction that computes v.
func (in *Invariants) Result(v ssa.Value) Result { return Result{Range: interval.All()} }

// Same reports whether a and b are known to be one value, as a field read twice may be.
func (in *Invariants) Same(a, b ssa.Value) bool { return a == b }

// Before returns the point just before instr runs.
func (in *Invariants) Before(instr ssa.Instruction) Point { return Point{in} }

// A Point answers questions about one program point.
type Point struct{ in *Invariants }

// Range bounds an integer, or the length of a slice or string.
// It is empty if the point is unreachable.
func (p Point) Range(v ssa.Value) interval.Interval {
	if b, ok := v.Type().Underlying().(*types.Basic); ok && b.Info()&types.IsInteger != 0 {
		return interval.Type{Bits: uint8(8 * p.in.p.config.Sizes.Sizeof(b)), Signed: b.Info()&types.IsUnsigned == 0}.Range()
	}
	return interval.All()
}

// A Term is a multiple of a value.
type Term struct {
	Coefficient interval.Int
	Value       ssa.Value
}

// Bound bounds the sum of the terms over the integers, using the relations between them.
func (p Point) Bound(terms ...Term) interval.Interval {
	var sum interval.Interval
	for _, t := range terms {
		sum = sum.Add(p.Range(t.Value).Mul(interval.Point(t.Coefficient)))
	}
	return sum
}

// Sources returns where v's range comes from: its definition, then the guards that narrowed it.
func (p Point) Sources(v ssa.Value) []token.Pos { return []token.Pos{v.Pos()} }
