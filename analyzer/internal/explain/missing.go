package explain

import (
	"fmt"
	"go/token"
	"math"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"golang.org/x/tools/go/ssa"
)

// sides is a set of the two ends of a range.
type sides uint8

const (
	lower sides = 1 << iota
	upper
	both = lower | upper
)

func (s sides) flipped() sides { return [...]sides{0, upper, lower, both}[s] }

func (s sides) String() string { return [...]string{"", "lower bound", "upper bound", "bound"}[s] }

// A gap is a value that an operand is computed from, and that lacks a bound.
type gap struct {
	value   ssa.Value
	lacks   sides
	operand int
}

// maxGaps limits those that are listed.
const maxGaps = 4

// missing says which bounds a proof lacks, and why.
func (a *account) missing() {
	if a.Evidence[a.op].Always {
		return
	}
	t := &tracer{Graph: a.Graph, in: a.Ops.Invariants(a.op.Value.Parent()), seen: map[ssa.Value]bool{}}
	if c := a.Contracts.Around(a.op.Value.Parent()); c != nil {
		t.in = a.Contracts.Invariants(a.op.Value.Parent())
		operands := slices.Clone(a.operands)
		for i, o := range operands {
			operands[i].Range = o.Range.Meet(t.in.Before(a.op.Instruction()).Range(o.Value))
		}
		a.line("given", "%s is not enough: it leaves %s", phrase.Code(directive.Requiring(c.String()), maxLine), phrase.Ranges(operands))
	}
	if x, y := a.operands[0], a.operands[len(a.operands)-1]; a.op.Op == operation.Sub && a.Unsigned(a.op.Value) {
		a.line("missing", "nothing shows that %s >= %s", x.Text, y.Text)
	}
	var overshoots sides
	result, limits := t.in.Result(a.op.Value).Range, a.Limits(a.op.Value)
	if limits.Hi.Less(result.Hi) {
		overshoots |= upper
	}
	if result.Lo.Less(limits.Lo) {
		overshoots |= lower
	}
	for i, o := range a.operands {
		t.operand = i
		t.trace(o.Value, needs(a.op.Value, i, overshoots), a.op.Instruction())
	}
	for _, g := range t.gaps[:min(len(t.gaps), maxGaps)] {
		a.line("missing", "%s has no %s: %s", a.subject(g), g.lacks, a.cause(g))
	}
	if len(t.gaps) == 0 && (a.op.Op != operation.Sub || !a.Unsigned(a.op.Value)) {
		a.line("missing", "a tighter bound: those that are known leave room for an overflow")
	}
	a.gaps = t.gaps
}

// needs returns the bounds of the i'th operand of v that the wanted bounds of v depend on.
func needs(v ssa.Value, i int, wanted sides) sides {
	switch {
	case flow.Unary(v, token.SUB) != nil, flow.Binary(v, token.SUB) != nil && i == 1:
		return wanted.flipped()
	case flow.Binary(v, token.SHL) != nil && i == 1:
		return upper
	case flow.Binary(v, token.MUL, token.SHL) != nil:
		if _, factor, ok := flow.Scaled(v); ok && factor.Sign() > 0 {
			return wanted
		}
		return both
	case flow.Binary(v, token.QUO) != nil:
		return both
	}
	return wanted
}

// A tracer follows operands back to where their bounds are lost.
type tracer struct {
	*flow.Graph
	in      *absint.Invariants
	seen    map[ssa.Value]bool
	operand int // in hand
	gaps    []gap
}

func (t *tracer) trace(v ssa.Value, wanted sides, at ssa.Instruction) {
	if _, constant := v.(*ssa.Const); constant || t.seen[v] || len(t.seen) == flow.Reach {
		return
	}
	t.seen[v] = true
	lacks, inputs := wanted&open(t.Graph, v, t.in.Before(at).Range(v)), t.Inputs(v)
	isRepeat := func(g gap) bool { return t.Alike(g.value, v) }
	if lacks != 0 && (inputs == nil || flow.IsPhi(v) && flow.Cycles(v)) && !slices.ContainsFunc(t.gaps, isRepeat) {
		t.gaps = append(t.gaps, gap{v, lacks, t.operand})
	}
	if lacks == 0 && (flow.Binary(v, token.AND, token.REM) != nil || flow.IsBuiltin(v, "min", "max") || t.IsChecked(v, at)) {
		return
	}
	for i, input := range inputs {
		if phi, ok := v.(*ssa.Phi); ok {
			from := phi.Block().Preds[i].Instrs
			at = from[len(from)-1]
		}
		if i == 0 || flow.Binary(v, token.QUO, token.SHR) == nil { // a divisor only shrinks it
			t.trace(input, needs(v, i, wanted), at)
		}
	}
}

// open returns the sides on which r says no more of v than its type does.
func open(g *flow.Graph, v ssa.Value, r interval.Interval) (s sides) {
	limits := g.Limits(v)
	switch {
	case r.IsEmpty():
		return 0
	case flow.IsBuiltin(v, "len", "cap"):
		limits.Hi = interval.Of(math.MaxInt32)
	}
	if !r.Hi.Less(limits.Hi) {
		s |= upper
	}
	if !limits.Lo.Less(r.Lo) && !g.Unsigned(v) {
		s |= lower
	}
	return s
}

// subject names the value of g, and the operand that comes from it if that is another.
func (a *account) subject(g gap) string {
	o := a.operands[g.operand]
	if g.value == o.Value {
		return o.Text
	}
	name := spell(g.value)
	if e := flow.Naming(a.op.Cursor.Inspector().Root(), a.Ops.Pass.TypesInfo, g.value); name == "" && e != nil {
		name = phrase.Expr(e)
	}
	switch name {
	case o.Text:
		return name
	case "":
		name = "a value" + a.places("at", g.value.Pos())
	}
	return fmt.Sprintf("%s comes from %s, which", o.Text, name)
}
