package numeric

import (
	"go/constant"
	"go/types"
	"math/big"
	"slices"

	"github.com/overfix/overfix/absint/internal/condition"
	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// Conditions are what one lowering of a function adds to its code.
type Conditions struct {
	Given       []condition.Literal // on entry
	Obligations []Obligation
}

// An Obligation is a condition that a call must keep.
type Obligation struct {
	Call      ssa.CallInstruction
	Args      []ssa.Value // for the parameters that Condition speaks of
	Condition condition.Expr
}

// A Formula is a condition over variables, with its negations pushed inward.
// The zero Formula is unknown: neither it nor its negation rules anything out.
type Formula struct {
	Kind  FormulaKind
	Parts []Formula
	Form  linear.Form // may mention aliases
	Flag  Var
}

// A FormulaKind says what a formula claims. Opposite kinds differ in sign.
type FormulaKind int8

const (
	AllOf       FormulaKind = 1 // its parts hold
	AnyOf       FormulaKind = -1
	NonPositive FormulaKind = 2 // its form is
	Positive    FormulaKind = -2
	Zero        FormulaKind = 3
	NonZero     FormulaKind = -3
	True        FormulaKind = 4 // its flag is
	False       FormulaKind = -4
)

// Negated returns the opposite of f.
func (f Formula) Negated() Formula {
	f.Kind, f.Parts = -f.Kind, slices.Clone(f.Parts) //overfix:ignore the kinds are symmetric
	for i, part := range f.Parts {
		f.Parts[i] = part.Negated()
	}
	return f
}

func (f *Formula) appendVars(vars []Var) []Var {
	if vars = append(vars, f.Form.Vars()...); f.Flag != 0 {
		vars = append(vars, f.Flag)
	}
	for i := range f.Parts {
		vars = f.Parts[i].appendVars(vars)
	}
	return vars
}

// LowerUnder is Lower with conditions: an Assume for each that is given,
// and an Ask, whose Index is that of the obligation, for each call that can run.
func LowerUnder(c *Context, g *Graph, instance Instance, conditions *Conditions) *Function {
	under := *c
	under.conditions = conditions
	f := Lower(&under, g, instance)
	for _, instr := range f.Instrs {
		if instr.Kind == Assume {
			for _, v := range instr.Args { // a quotient, for one, has no other use
				f.LastUse[v] = len(f.Instrs)
			}
		}
	}
	return f
}

// lowerConditions emits the conditions that come just before instr.
func (l *lowerer) lowerConditions(instr ssa.Instruction) {
	if l.conditions == nil {
		return
	}
	if l.Formulas == nil {
		l.lowerGiven()
	}
	call, ok := instr.(ssa.CallInstruction)
	if !ok {
		return
	}
	for i, o := range l.conditions.Obligations {
		if o.Call == call {
			b := binding{lowerer: l, args: o.Args, later: call.Value() == nil}
			l.emitFormula(Ask, i, b.formula(o.Condition, true))
		}
	}
}

func (l *lowerer) lowerGiven() {
	l.Formulas = make([]Formula, len(l.conditions.Obligations))
	if l.capacities == nil && (slices.ContainsFunc(l.conditions.Given, func(g condition.Literal) bool { return mentionsCap(g.Expr) }) ||
		slices.ContainsFunc(l.conditions.Obligations, func(o Obligation) bool { return mentionsCap(o.Condition) })) {
		l.capacities = map[Var]Var{}
	}
	b := binding{lowerer: l}
	for _, param := range l.graph.Func.Params {
		b.args = append(b.args, param)
	}
	for _, literal := range l.conditions.Given {
		l.Formulas = append(l.Formulas, Formula{})
		l.emitFormula(Assume, len(l.Formulas)-1, b.formula(literal.Expr, literal.Truth))
	}
}

func mentionsCap(e condition.Expr) bool {
	return e.Op == "cap" || slices.ContainsFunc(e.Args, mentionsCap)
}

func (l *lowerer) emitFormula(kind Kind, index int, f Formula) {
	l.Formulas[index] = f
	l.emit(Instr{Kind: kind, Index: index, Args: f.appendVars(nil)})
}

// A binding lowers conditions for one list of arguments.
type binding struct {
	*lowerer
	args     []ssa.Value
	later    bool  // the call is made by go or defer, when memory may have changed
	divisors []Var // of the comparison in hand
}

// formula returns the claim that e has the given truth.
func (b *binding) formula(e condition.Expr, truth bool) Formula {
	switch e.Op {
	case "!":
		return b.formula(e.Args[0], !truth)
	case "&&", "||":
		f := Formula{Kind: AnyOf}
		if (e.Op == "&&") == truth {
			f.Kind = AllOf
		}
		for _, part := range e.Args {
			f.Parts = append(f.Parts, b.formula(part, truth))
		}
		return f
	}
	b.divisors = nil
	literal := b.literal(e)
	if !truth {
		literal = literal.Negated()
	}
	// What divides by zero is neither true nor false.
	f := Formula{Kind: AllOf}
	for _, divisor := range b.divisors {
		f.Parts = append(f.Parts, Formula{Kind: NonZero, Form: linear.Of(divisor)})
	}
	f.Parts = append(f.Parts, literal)
	return f
}

func (b *binding) literal(e condition.Expr) Formula {
	if e.Op == "param" {
		if v, t := b.param(e); v > 0 && machine.IsBool(t) {
			return Formula{Kind: True, Flag: v}
		}
		return Formula{}
	}
	for _, side := range e.Args {
		if side.Op == "param" {
			if _, t := b.param(side); b.sortOf(t) == Float {
				return b.floatComparison(e, t)
			}
		}
	}
	f := condition.Difference(e, func(term condition.Expr) Var {
		v, _ := b.term(term)
		return v
	})
	if e.Op == "<" {
		f = f.Shift(interval.Of(1))
	}
	if !f.Valid() {
		return Formula{}
	}
	return Formula{Kind: map[string]FormulaKind{"<": NonPositive, "<=": NonPositive, "==": Zero, "!=": NonZero}[e.Op], Form: f}
}

func (b *binding) sortOf(t types.Type) Sort {
	if t == nil {
		return 0
	}
	return Describe(t, b.Sizes, b.Instance).Sort
}

func (b *binding) floatComparison(e condition.Expr, t types.Type) Formula {
	var sides [2]Var
	for i, side := range e.Args {
		switch side.Op {
		case "const":
			sides[i] = b.constantOf(side, t)
		case "param":
			sides[i], _ = b.param(side)
		}
		if sides[i] <= 0 {
			return Formula{}
		}
	}
	kind := map[string]Kind{"<": FloatLess, "<=": FloatLessOrEqual, "==": FloatEqual, "!=": FloatNotEqual}[e.Op]
	return Formula{Kind: True, Flag: b.share(Describe(types.Typ[types.Bool], b.Sizes, nil), Instr{Kind: kind, X: sides[0], Y: sides[1]})}
}

func (b *binding) constantOf(e condition.Expr, t types.Type) Var {
	if x, ok := new(big.Rat).SetString(e.Value); ok {
		return b.constant(ssa.NewConst(constant.Make(x), t))
	}
	return 0
}

// term returns the variable of an integer and its type, or 0.
func (b *binding) term(e condition.Expr) (Var, types.Type) {
	switch e.Op {
	case "param":
		if v, t := b.param(e); v > 0 && b.sortOf(t) == Integer {
			return v, t
		}
		return 0, nil
	case "len", "cap":
		return b.measure(e), types.Typ[types.Int]
	case "const":
		if x, ok := new(big.Int).SetString(e.Value, 10); ok {
			return b.number(interval.FromBig(x)), nil
		}
		return 0, nil
	}
	var t types.Type
	if e.Type != types.Invalid {
		t = types.Typ[e.Type]
	}
	var operands [2]Var
	for i, arg := range e.Args {
		v, own := b.term(arg)
		if v == 0 {
			return 0, nil
		}
		if operands[i] = v; t == nil {
			t = own
		}
	}
	kind := map[string]Kind{"/": Quo, ">>": Shr, "min": Min, "max": Max, "conv": Convert}[e.Op]
	if kind == Nothing || b.sortOf(t) != Integer {
		return 0, nil
	}
	if kind == Quo {
		b.divisors = append(b.divisors, operands[1])
	}
	return b.share(Describe(t, b.Sizes, b.Instance), Instr{Kind: kind, X: operands[0], Y: operands[1]}), t
}

// measure returns the variable of a len or a cap, or 0.
func (b *binding) measure(e condition.Expr) Var {
	v, t := b.param(e.Args[0])
	switch {
	case t == nil:
		return 0
	case v > 0 && e.Op == "cap":
		return b.capacityFor(v)
	case v > 0:
		return v
	}
	if _, isMap := machine.Core(t).(*types.Map); !isMap {
		return 0
	}
	return b.contentsAt(b.insideMap(step{parent: v, field: toLength, index: b.small(0)}, types.Typ[types.String], 0))
}

// param returns the variable or object that e leads to, and its type, or nil.
func (b *binding) param(e condition.Expr) (Var, types.Type) {
	arg := b.args[e.Path[0]]
	if memory.Pointee(arg.Type()) != nil && memory.IsPunned(arg) {
		return 0, nil
	}
	v, t, steps := b.value(arg), arg.Type(), e.Path[1:]
	for pointee := memory.Pointee(t); pointee != nil || len(steps) > 0; pointee = memory.Pointee(t) {
		if v >= 0 {
			return 0, nil
		}
		if pointee == nil {
			s := memory.StructOf(t)
			if s == nil {
				return 0, nil
			}
			v, t, steps = b.project(v, s, steps[0]), s.Field(steps[0]).Type(), steps[1:]
			continue
		}
		if o := b.object(v); o.footprint == nil {
			if t == arg.Type() {
				b.describeAddress(v, arg)
			} else {
				o.pointee, o.footprint = pointee, everything
			}
		}
		for t = pointee; len(steps) > 0 && memory.StructOf(t) != nil; steps = steps[1:] {
			s := memory.StructOf(t)
			v, t = b.field(v, s, steps[0]), s.Field(steps[0]).Type()
		}
		v = b.contentsAt(v)
	}
	return v, t
}

// contentsAt returns what the callee will find at addr.
func (b *binding) contentsAt(addr Var) Var {
	if b.later {
		return b.fresh(addr, b.block)
	}
	return b.read(addr)
}
