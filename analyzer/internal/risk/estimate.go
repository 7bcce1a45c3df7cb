package risk

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// An estimate is the range that a value plausibly takes. Unlike an invariant it
// may leave values out: a value of unknown origin is taken to be modest.
type estimate struct {
	interval.Interval
	origin Origin

	hops    int  // how many fields and calls lie between it and the origin
	stored  bool // it has been read from a field
	passed  bool // the origin lies in one of the function's callers
	derived bool // it is no longer the number that entered the program
}

func (e estimate) join(f estimate) estimate {
	return e.with(e.Join(f.Interval), f)
}

// with returns r, blamed on the stronger origin of e and f.
func (e estimate) with(r interval.Interval, f estimate) estimate {
	if e.origin.Source < f.origin.Source {
		e = f
	}
	e.Interval = r
	return e
}

// within narrows e to bounds. If they leave nothing, the guess was off, and
// the nearest value that is possible takes its place.
func (e estimate) within(bounds interval.Interval) estimate {
	switch met := e.Meet(bounds); {
	case !met.IsEmpty() || bounds.IsEmpty():
		e.Interval = met
	case e.Hi.Less(bounds.Lo):
		e = estimate{Interval: interval.Point(bounds.Lo)}
	default:
		e.Interval = interval.Point(bounds.Hi)
	}
	return e
}

// modest is the estimate of a value of which nothing is known.
func (a *assessor) modest(v ssa.Value) estimate {
	return estimate{Interval: interval.Interval{Hi: interval.Pow2(uint(a.Bits(v) / 4))}}
}

// at estimates v just before instr runs.
func (a *assessor) at(v ssa.Value, instr ssa.Instruction) estimate {
	e := a.estimate(v)
	if e.origin.Source == NoSource && flow.IsConst(v) || a.Bits(v) == 0 {
		return e
	}
	e = e.within(a.Range(v, instr))
	if e.origin.Source == NoSource {
		return e
	}
	// A value that is held below a modest one is modest too.
	for _, c := range a.guards(v) {
		if low, _ := c.Branches(); low != nil && len(low.Preds) == 1 && low.Dominates(instr.Block()) {
			e = a.below(e, c)
		}
	}
	return e
}

// below narrows e to what passes the comparison c on its low side.
func (a *assessor) below(e estimate, c flow.Comparison) estimate {
	limit := a.estimate(c.Other)
	if limit.Hi.Less(e.Hi) {
		e = e.within(interval.Interval{Lo: e.Lo, Hi: limit.Hi.Max(e.Lo)})
		if !flow.IsConst(c.Other) && e.Lo.Sign() >= 0 {
			e.origin = limit.origin
		}
	}
	return e
}

// A spelling stands for the values of one function that are spelt alike.
type spelling struct {
	fn     *ssa.Function
	number flow.Number
}

// guards returns the ordered comparisons of v, however it is converted or read again.
func (a *assessor) guards(v ssa.Value) []flow.Comparison {
	v = flow.Unconverted(v)
	key := spelling{v.Parent(), a.Number(v)}
	guards, known := a.guarded[key]
	if known || flow.IsConst(v) {
		return guards
	}
	for _, twin := range a.Twins(v) {
		for alias := range flow.Search(twin, flow.Conversions) {
			for _, c := range a.Comparisons(alias) {
				if c.Ordered() && len(guards) < flow.Reach {
					guards = append(guards, c)
				}
			}
		}
	}
	a.guarded[key] = guards
	return guards
}

// estimate estimates v where it is defined.
func (a *assessor) estimate(v ssa.Value) estimate {
	if c, ok := flow.Const(v); ok {
		return estimate{Interval: interval.Point(c)}
	}
	e, ok := a.estimates[v]
	if !ok {
		a.estimates[v] = a.modest(v) // for a value that depends on itself
		e = a.wrap(v, a.compute(v))
		a.estimates[v] = e
	}
	return e
}

// wrap brings the estimate e of v's mathematical value into v's type.
func (a *assessor) wrap(v ssa.Value, e estimate) estimate {
	limits := a.Ops.Values(v.Type())
	op := a.Ops.Of(v)
	switch {
	case e.Within(limits):
		return e
	case e.origin.Source <= Length || op != nil && op.Verdict == operation.Intended && op.Op != operation.Conv && op.Op != operation.Shl:
		return a.modest(v)
	case op != nil && op.Verdict == operation.Unproven:
		e.derived = true // the fault is this operation's, not that of what follows
	}
	if e.origin.Source >= Input && op != nil && op.Op == operation.Conv && op.Verdict != operation.Proved {
		e.Interval = limits
	}
	return e.within(limits)
}

// compute estimates v over the integers, from its operands.
func (a *assessor) compute(v ssa.Value) estimate {
	instr, _ := v.(ssa.Instruction)
	switch v := v.(type) {
	case *ssa.BinOp:
		return a.binary(v)
	case *ssa.Phi:
		return a.merge(v)
	}
	operands := flow.Operands(v)
	if len(operands) == 0 || a.Bits(operands[0]) == 0 {
		return a.source(v)
	}
	e := a.at(operands[0], instr)
	switch {
	case flow.Unary(v, token.SUB) != nil:
		e.Interval = e.Neg()
	case flow.Unary(v, token.XOR) != nil:
		return a.modest(v)
	}
	for _, operand := range operands[1:] {
		f := a.at(operand, instr)
		if !flow.IsBuiltin(v, "min") {
			e = e.with(e.Max(f.Interval), f)
		} else if r := e.Min(f.Interval); f.Hi.Less(e.Hi) {
			e, e.Interval = f, r
		} else {
			e.Interval = r
		}
	}
	return e
}

func (a *assessor) binary(b *ssa.BinOp) estimate {
	if a.Bits(b) == 0 {
		return a.modest(b)
	}
	x, y := a.at(b.X, b), a.at(b.Y, b)
	e := a.apply(b, x, y)
	assembled := flow.Binary(b, token.OR, token.ADD) != nil && x.origin.Source >= Byte && y.origin.Source == Byte &&
		slices.ContainsFunc(flow.Operands(b), func(v ssa.Value) bool { return flow.Binary(v, token.SHL, token.OR) != nil })
	if assembled && e.origin.Source != Growth {
		e.origin.Source = max(e.origin.Source, Input)
	} else if !x.IsPoint() && !y.IsPoint() {
		e.derived = true
	}
	return e
}

func (a *assessor) apply(b *ssa.BinOp, x, y estimate) estimate {
	switch b.Op {
	case token.ADD:
		return x.with(x.Add(y.Interval), y)
	case token.SUB:
		return x.with(x.Sub(y.Interval), y)
	case token.MUL:
		return x.with(x.Mul(y.Interval), y)
	case token.SHL:
		if y.origin.Source <= Length {
			y.Hi = y.Lo
		}
		return x.with(x.Lsh(y.Interval), y)
	case token.OR:
		return x.with(x.Or(y.Interval), y)
	case token.AND:
		if x.origin.Source < y.origin.Source {
			x, y = y, x
		}
		x.Interval = x.And(y.Interval)
	case token.QUO:
		if !y.IsPoint() {
			y.Interval = interval.New(2, 2)
		}
		x.Interval = x.Quo(y.Interval)
	case token.SHR:
		x.Interval = x.Rsh(y.Interval)
	case token.REM:
		y.Interval = x.Rem(y.Interval)
		return y
	case token.AND_NOT:
	default:
		return a.modest(b)
	}
	return x
}

// merge estimates a phi. Adding in a loop is taken to stay modest, since it
// takes time to get far; multiplying is not.
func (a *assessor) merge(phi *ssa.Phi) estimate {
	if a.Bits(phi) == 0 {
		return a.modest(phi)
	}
	e, loop := estimate{Interval: interval.Empty()}, false
	for i, edge := range flow.Operands(phi) {
		from := phi.Block().Preds[i]
		if phi.Block().Dominates(from) {
			loop = true
			continue
		}
		e = e.join(a.alongEdge(edge, from, phi.Block()))
	}
	if step := a.multiplication(phi); loop && step != nil {
		return a.grown(phi, step)
	}
	if loop && e.origin.Source < Input && isStepped(phi) {
		return a.modest(phi) // a counter is not its start
	}
	if loop {
		e = e.join(a.modest(phi))
		e.derived = true
	}
	return e
}

// isStepped reports whether the loop adds to phi or subtracts from it.
func isStepped(phi *ssa.Phi) bool {
	return slices.ContainsFunc(flow.Operands(phi), func(edge ssa.Value) bool {
		step := flow.Summands(edge)
		return step != nil && step[0] == ssa.Value(phi)
	})
}

// alongEdge estimates v on the way from one block to the next, as in: if v > limit { v = limit }.
func (a *assessor) alongEdge(v ssa.Value, from, to *ssa.BasicBlock) estimate {
	e := a.at(v, from.Instrs[len(from.Instrs)-1])
	if e.origin.Source != NoSource {
		for _, c := range a.guards(v) {
			if low, _ := c.Branches(); c.Instr.Block() == from && low == to {
				e = a.below(e, c)
			}
		}
	}
	return e
}

// multiplication returns the step of a loop that multiplies phi, or nil.
func (a *assessor) multiplication(phi *ssa.Phi) *ssa.BinOp {
	for user := range flow.Users(phi) {
		step := flow.Binary(user, token.MUL, token.SHL, token.ADD)
		if step == nil || step.Op == token.ADD && step.X != step.Y || step.Op == token.SHL && step.X != phi {
			continue
		}
		if a.mayWrap(step) && slices.Contains(carried(step), ssa.Value(phi)) && !(flow.IsConst(step.Y) && a.InShortLoop(phi, step)) {
			return step
		}
	}
	return nil
}

// carried returns the values that keep the magnitude of v.
func carried(v ssa.Value) []ssa.Value {
	return slices.Collect(flow.Search(v, func(v ssa.Value) []ssa.Value {
		return slices.DeleteFunc(flow.Results(v), func(next ssa.Value) bool {
			return flow.Binary(next, token.QUO, token.REM, token.SHR, token.AND) != nil || flow.IsBuiltin(next, "min")
		})
	}))
}

// grown estimates a variable that is multiplied in a loop. It rises to the bound
// that it is compared with. Without one, digits and delays rise for good, while
// a table doubles only until something else is satisfied.
func (a *assessor) grown(phi *ssa.Phi, step *ssa.BinOp) estimate {
	e := estimate{Interval: interval.Interval{Hi: a.Limits(phi).Hi}, origin: Origin{Growth, step.Pos()}, derived: true}
	cycle, bounded := carried(step), false
	for _, v := range cycle {
		if slices.ContainsFunc(flow.Results(v), func(next ssa.Value) bool { return flow.Binary(next, token.SHR, token.AND) != nil }) {
			return a.modest(phi) // its top is watched or taken off
		}
		for _, c := range a.Comparisons(v) {
			if c.Ordered() && !slices.Contains(cycle, c.Other) && !flow.IsConst(c.Other, -1, 0, 1) && inLoop(c.Instr.Block(), phi.Block()) {
				e.Hi, bounded = e.Hi.Min(a.estimate(c.Other).Hi.Max(interval.Int{})), true
			}
		}
	}
	_, factor, scaled := flow.Scaled(step)
	doubles := step.Op == token.ADD || scaled && factor == interval.Of(2)
	if doubles && !bounded && !isDuration(phi.Type()) {
		return a.modest(phi)
	}
	return e
}

// inLoop reports whether b runs on the way round the loop that starts at head.
func inLoop(b, head *ssa.BasicBlock) bool {
	return head.Dominates(b) && slices.ContainsFunc(head.Preds, func(latch *ssa.BasicBlock) bool { return b.Dominates(latch) })
}
