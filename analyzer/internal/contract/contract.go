// Package contract reads what functions require of their callers, assumes it
// inside them, and finds the calls that may break it.
//
// What follows from a contract stays inside its function: no summary, no range
// of a field and no fix rests on it.
package contract

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/source"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

// Analyzer reads a package's contracts and tells its importers of them.
// Its result is a [*Set].
var Analyzer = &analysis.Analyzer{
	Name:       "overfixcontract",
	Doc:        "read the //overfix:requires contracts for overfix",
	Requires:   []*analysis.Analyzer{source.Analyzer, directive.Analyzer},
	Run:        run,
	FactTypes:  []analysis.Fact{(*fact)(nil)},
	ResultType: reflect.TypeFor[*Set](),
}

// A Contract is all that a function requires.
type Contract []Clause

// A Clause is an operand of the outermost && of a requirement.
type Clause struct {
	Text      string
	Condition absint.Condition
}

// String writes c as one condition.
func (c Contract) String() (text string) {
	for i, clause := range c {
		if i > 0 {
			text += " && "
		}
		if len(c) > 1 && clause.Condition.Op == "||" && len(clause.Condition.Args) > 0 {
			text += "(" + clause.Text + ")"
		} else {
			text += clause.Text
		}
	}
	return text
}

func (c Contract) conditions() (all []absint.Condition) {
	for _, clause := range c {
		all = append(all, clause.Condition)
	}
	return all
}

// A fact carries the contract of an exported function or method.
type fact struct{ Contract Contract }

func (*fact) AFact() {}

func (f *fact) String() string { return "requires " + f.Contract.String() }

// A Set holds the contracts that bear on one package. It is never changed.
type Set struct {
	Problems []directive.Problem // the requirements that have no effect

	pass      *analysis.Pass
	pkg       *absint.Package
	contracts map[*types.Func]Contract
}

func run(pass *analysis.Pass) (any, error) {
	s := &Set{pass: pass, pkg: pass.ResultOf[source.Analyzer].(*absint.Package), contracts: map[*types.Func]Contract{}}
	for _, imported := range pass.AllObjectFacts() {
		s.contracts[imported.Object.(*types.Func)] = imported.Fact.(*fact).Contract
	}
	requirements := pass.ResultOf[directive.Analyzer].(*directive.Set).Requirements()
	if len(requirements) == 0 {
		return s, nil
	}
	bodies := map[types.Object]*ssa.Function{}
	for _, fn := range s.pkg.Functions() {
		bodies[fn.Object()] = fn
	}
	for _, r := range requirements {
		obj := pass.TypesInfo.Defs[r.Func.Name].(*types.Func)
		extended, err := s.extend(obj, bodies[obj], r.File, r.Condition)
		if err != nil {
			s.Problems = append(s.Problems, directive.Problem{Comment: r.Comment, File: r.File, Message: "//overfix:requires has no effect: " + err.Error()})
			continue
		}
		if s.contracts[obj] = extended; obj.Exported() {
			pass.ExportObjectFact(obj, &fact{extended})
		}
	}
	return s, nil
}

// extend returns the contract of obj with one more requirement. Its SSA function may be nil.
func (s *Set) extend(obj *types.Func, fn *ssa.Function, file *ast.File, text string) (Contract, error) {
	clauses, err := read(s.pass, obj, file, text)
	if err != nil {
		return nil, err
	}
	c := slices.Concat(s.contracts[obj], clauses)
	if err := (absint.Condition{Op: "&&", Args: c.conditions()}).Validate(); err != nil {
		return nil, beyondError{why: err.Error()}
	}
	// Everything would follow from a contradiction.
	if fn != nil && fn.Blocks != nil && s.pkg.Under(fn, absint.Premise{Given: c.conditions()}).Before(fn.Blocks[0].Instrs[0]).Bound().IsEmpty() {
		return nil, errNeverHolds
	}
	return c, nil
}

// Around returns the contract of the declared function that is or encloses fn.
func (s *Set) Around(fn *ssa.Function) Contract { return s.of(outermost(fn).Object()) }

func (s *Set) of(obj types.Object) Contract {
	if fn, ok := obj.(*types.Func); ok {
		return s.contracts[fn.Origin()]
	}
	return nil
}

func outermost(fn *ssa.Function) *ssa.Function {
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	return fn
}
