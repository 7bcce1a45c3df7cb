package contract

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A Breach is a place where a contract may be broken.
type Breach struct {
	Cursor  inspector.Cursor // at the call, or at the value that hands the function on
	Kind    Kind
	Func    *types.Func
	Clauses Contract   // that cannot be shown to hold
	Known   []Argument // of a call: the integer arguments that they speak of
}

// A Kind says how a contract may be broken.
type Kind uint8

const (
	MayBreak    Kind = iota // by a call
	Breaks                  // by every run of a call
	AsValue                 // the function is used as a value, whose calls are out of sight
	InInterface             // the method is one by which its type satisfies an interface
)

// An Argument is what a call may pass for a parameter.
type Argument struct {
	Param *types.Var
	Type  types.Type
	Range interval.Interval
}

// Pos is where b starts.
func (b Breach) Pos() token.Pos { return b.Cursor.Node().Pos() }

// End is where the head of b ends. A directive among the arguments of a call is not about the call.
func (b Breach) End() token.Pos {
	if call, ok := b.Cursor.Node().(*ast.CallExpr); ok {
		return call.Lparen
	}
	return b.Pos()
}

// Breaches returns the places under root where the package may break a contract.
func (s *Set) Breaches(root inspector.Cursor) (all []Breach) {
	if len(s.contracts) == 0 {
		return nil
	}
	for _, fn := range s.pkg.Functions() {
		all = append(all, s.callsIn(fn, root)...)
	}
	return append(all, s.values(root)...)
}

// A site is a call of a function that has a contract.
type site struct {
	call   ssa.CallInstruction
	callee *types.Func
	args   []ssa.Value // for its parameters, the receiver first
	embeds []int       // the fields that lead from the first of args to the receiver
}

func (s *Set) callsIn(fn *ssa.Function, root inspector.Cursor) (breaches []Breach) {
	var sites []site
	// A caller may rely on its own contract, and on what any assumed verdict does.
	premise := absint.Premise{Given: s.Around(fn).conditions(), Assuming: true}
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			if site, ok := s.siteOf(instr); ok {
				sites = append(sites, site)
				for _, clause := range s.of(site.callee) {
					premise.Obligations = append(premise.Obligations, absint.Obligation{Call: site.call, Args: site.args, Condition: promoted(clause.Condition, site.embeds)})
				}
			}
		}
	}
	if len(sites) == 0 {
		return nil
	}
	in, next := s.pkg.Under(fn, premise), 0
	for _, site := range sites {
		var open, broken Contract
		for _, clause := range s.of(site.callee) {
			if mayHold, mayFail := in.Decide(next); mayFail && mayHold {
				open = append(open, clause)
			} else if mayFail {
				broken = append(broken, clause)
			}
			next++
		}
		b := Breach{Kind: MayBreak, Func: site.callee, Clauses: open}
		if broken != nil {
			b.Kind, b.Clauses = Breaks, broken
		}
		lparen := site.call.Common().Pos()
		if cursor, ok := root.FindByPos(lparen, lparen+1); ok && b.Clauses != nil {
			b.Cursor, b.Known = cursor, s.known(site, b.Clauses, in.Before(site.call))
			breaches = append(breaches, b)
		}
	}
	return breaches
}

func (s *Set) siteOf(instr ssa.Instruction) (site, bool) {
	call, ok := instr.(ssa.CallInstruction)
	if !ok {
		return site{}, false
	}
	common := call.Common()
	fn := common.StaticCallee()
	if fn == nil || s.of(fn.Object()) == nil {
		return site{}, false
	}
	found := site{call: call, callee: fn.Object().(*types.Func), args: common.Args}
	if bound, ok := common.Value.(*ssa.MakeClosure); ok { // a method value
		found.args = slices.Concat(bound.Bindings, common.Args)
	}
	if found.callee.Signature().Recv() != nil { // a method expression may name a promoted method
		if _, index, _ := types.LookupFieldOrMethod(found.args[0].Type(), true, found.callee.Pkg(), found.callee.Name()); len(index) > 1 {
			found.embeds = index[:len(index)-1]
		}
	}
	return found, true
}

// promoted returns c for a receiver that is embedded in the first argument.
func promoted(c absint.Condition, embeds []int) absint.Condition {
	if c.Op == "param" && c.Path[0] == 0 {
		c.Path = slices.Concat(c.Path[:1], embeds, c.Path[1:])
	}
	c.Args = slices.Clone(c.Args)
	for i, arg := range c.Args {
		c.Args[i] = promoted(arg, embeds)
	}
	return c
}

func (s *Set) known(site site, clauses Contract, at absint.Point) (known []Argument) {
	for i, param := range parameters(site.callee) {
		t := site.args[i].Type()
		if len(absint.IntegerTypes(t, s.pass.TypesSizes)) > 0 && mentions(apply("&&", clauses.conditions()...), i) {
			known = append(known, Argument{param, t, at.Range(site.args[i])})
		}
	}
	return known
}

func mentions(c absint.Condition, param int) bool {
	return c.Op == "param" && c.Path[0] == param || slices.ContainsFunc(c.Args, func(arg absint.Condition) bool { return mentions(arg, param) })
}
