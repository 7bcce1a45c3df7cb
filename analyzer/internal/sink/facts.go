package sink

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"math/bits"
	"reflect"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/contract"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/harm"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"github.com/overfix/overfix/analyzer/internal/source"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// Analyzer tells importers of a package's sinks. Its result is a [*Package].
var Analyzer = &analysis.Analyzer{
	Name:       "overfixsink",
	Doc:        "find the parameters that reach an integer operation unchecked, for overfix",
	Requires:   []*analysis.Analyzer{source.Analyzer, directive.Analyzer, contract.Analyzer, origin.Analyzer},
	Run:        run,
	ResultType: reflect.TypeFor[*Package](),
	FactTypes:  []analysis.Fact{new(fact)},
}

// A Package holds the sinks of the functions that one package calls. It is never changed.
type Package struct{ imported map[*types.Func][]Sink }

// A fact lists the sinks of an exported function, gravest first.
type fact struct{ Sinks []Sink }

func (*fact) AFact() {}

func (*fact) String() string { return "sinks" }

// maxSinks is the most that one function tells of.
const maxSinks = 4

func run(pass *analysis.Pass) (any, error) {
	p := &Package{map[*types.Func][]Sink{}}
	origins := pass.ResultOf[origin.Analyzer].(*origin.Package)
	if !origins.HasFacts() {
		return p, nil
	}
	for _, obj := range pass.TypesInfo.Uses {
		var f fact
		if fn, ok := obj.(*types.Func); ok && fn.Pkg() != nil && fn.Pkg() != pass.Pkg && pass.ImportObjectFact(fn.Origin(), &f) {
			p.imported[fn.Origin()] = f.Sinks
		}
	}
	if pass.Pkg.Name() == "main" {
		return p, nil
	}
	// Verdicts are dear, and a mere dependency needs no others than these.
	pkg := pass.ResultOf[source.Analyzer].(*absint.Package)
	ops := operation.Collect(pass, declarations(pass.Files, pkg.Functions(), origins.ComputesWithArguments), pkg)
	g := flow.New(ops)
	directives := pass.ResultOf[directive.Analyzer].(*directive.Set)
	pass.ResultOf[contract.Analyzer].(*contract.Set).Assume(ops) // a call that may break one has a finding of its own
	directives.Apply(ops)
	hints := intent.Judge(g)
	f := &finder{Origins: origins.In(g), sinks: map[*ssa.Function][]Sink{}}
	for _, op := range ops.All {
		if op.Verdict == operation.Unproven && op.Value != nil && !(op.Op == operation.Conv && directives.Waives(op.Pos)) {
			ops.Contain(op, func() {
				if hints.Of(op) != intent.Refused {
					f.operation(op)
				}
			})
		}
	}
	f.calls(p)
	for _, fn := range pkg.Functions() {
		if obj := fn.Object(); obj != nil && obj.Exported() && len(f.sinks[fn]) > 0 {
			pass.ExportObjectFact(obj, &fact{f.sinks[fn]})
		}
	}
	return p, nil
}

// declarations returns the syntax of the declared functions that wanted accepts, generated ones aside.
func declarations(files []*ast.File, functions []*ssa.Function, wanted func(*ssa.Function) bool) inspector.Cursor {
	kept := map[ast.Node]bool{}
	for _, fn := range functions {
		kept[fn.Syntax()] = fn.Object() != nil && wanted(fn)
	}
	var parts []*ast.File
	for _, file := range files {
		if !ast.IsGenerated(file) {
			part := *file
			part.Decls = slices.DeleteFunc(slices.Clone(file.Decls), func(d ast.Decl) bool { return !kept[d] })
			parts = append(parts, &part)
		}
	}
	return inspector.New(parts).Root()
}

type finder struct {
	*origin.Origins
	sinks   map[*ssa.Function][]Sink
	changed []*ssa.Function
}

func (f *finder) add(fn *ssa.Function, s Sink) {
	sinks := f.sinks[fn]
	if len(sinks) == maxSinks && sinks[maxSinks-1].Harm <= s.Harm || slices.ContainsFunc(sinks, func(known Sink) bool {
		return known.Params == s.Params && known.Harm <= s.Harm && known.Width <= s.Width
	}) {
		return
	}
	sinks = append(slices.Clip(sinks), s)
	slices.SortStableFunc(sinks, func(a, b Sink) int { return cmp.Compare(a.Harm, b.Harm) })
	f.sinks[fn], f.changed = sinks[:min(len(sinks), maxSinks)], append(f.changed, fn)
}

// operation adds the sinks that op is: for each parameter alone, and for all together.
func (f *finder) operation(op *operation.Operation) {
	fn := op.Value.Parent()
	var all uint32
	gain := 0
	for _, v := range flow.Operands(op.Value) {
		if params, more := f.Parameters(v); params&f.integers(fn) != 0 {
			all, gain = all|params&f.integers(fn), max(gain, more)
		}
	}
	masks := []uint32{all}
	for rest := all; rest != 0 && bits.OnesCount32(all) > 1; rest &= rest - 1 {
		masks = append(masks, 1<<bits.TrailingZeros32(rest))
	}
	for _, mask := range masks {
		w, ok := f.DrivenBy(op, mask)
		if !ok {
			continue
		}
		report := harm.Of(f.Graph, op.Value, harm.Direction{Up: w.Up, Down: w.Down})
		s := Sink{
			Params: mask, Others: all &^ mask, Above: w.Needs.Sub(interval.Of(1)).Rsh(uint(gain)).Big().Uint64(),
			Width: w.Width, Up: w.Up, Down: w.Down, Harm: report.Harms[0].Kind, Returned: report.Returned,
			Operation: phrase.Operation(op), Type: phrase.Type(f.Ops, op),
		}
		if difference := flow.Binary(op.Value, token.SUB); difference != nil && !w.Up {
			c, constant := flow.Const(difference.Y)
			if _, direct := flow.Unconverted(difference.X).(*ssa.Parameter); !constant || !direct {
				continue // the range of an argument shows neither the order of two values nor how small a computed one is
			}
			s.Below = c.Big().Uint64()
		}
		if !report.Expected {
			f.add(fn, s)
		}
	}
}

// integers returns the mask of fn's parameters that are integers.
func (f *finder) integers(fn *ssa.Function) (mask uint32) {
	for i, p := range fn.Params {
		if f.Bits(p) > 0 {
			mask |= 1 << i
		}
	}
	return mask
}

// calls hands sinks up to the functions that pass their own parameters on.
func (f *finder) calls(p *Package) {
	for _, fn := range f.Ops.Package.Functions() {
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				if call, ok := instr.(*ssa.Call); ok {
					f.call(call, p.sinksOf(call))
				}
			}
		}
	}
	for i := 0; i < len(f.changed); i++ {
		for _, call := range f.Calls(f.changed[i]) {
			f.call(call, f.sinks[f.changed[i]])
		}
	}
}

func (f *finder) call(call *ssa.Call, sinks []Sink) {
	fn := call.Parent()
	for _, inner := range sinks {
		outer, passed := inner, true
		outer.Params, outer.Others = 0, 0
		for i, arg := range call.Call.Args {
			params, gain := f.Parameters(arg)
			if params &= f.integers(fn); inner.Params&(1<<i) != 0 {
				outer.Params, passed = outer.Params|params, passed && params != 0 && gain >= 0
			} else if inner.Others&(1<<i) != 0 {
				outer.Others |= params
			}
		}
		if !passed || len(inner.drives(f.Origins, call, origin.Argument)) == 0 {
			continue
		}
		if result := flow.Result(call, 0); inner.Returned && result != nil {
			report := harm.Of(f.Graph, result, harm.Direction{Up: inner.Up, Down: inner.Down})
			outer.Harm, outer.Returned = min(inner.Harm, report.Harms[0].Kind), report.Returned
		}
		f.add(fn, outer)
	}
}
