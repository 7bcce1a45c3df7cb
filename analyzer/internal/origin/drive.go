package origin

import (
	"go/token"
	"go/types"
	"slices"
	"sort"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// A Wrap says how extreme an operation's operands must be for it to overflow.
type Wrap struct {
	// Width is the number of bits of the smallest values that do it: 1 for an
	// unsigned difference, 17 for uint16(n), 32 for a 64-bit product.
	Width    int
	Needs    interval.Int // the magnitude of those values
	Up, Down bool         // the true result can be above the type, or below it
}

// The two greatest widths are set apart from the mere number of bits.
const (
	HalfOfAll = 63 // a 64-bit sum of two, or a conversion that only changes the sign
	LastFew   = 64 // only the very ends of a 64-bit type, as for n+1, or the low end of a signed one; other ends of a 32-bit type count as 33
)

// digitWidth is the width of a number that a loop gathers: it takes only more digits.
const digitWidth = 8

// A Drive is an origin that can make an operation overflow.
type Drive struct {
	Kind    Kind
	Operand ssa.Value // the furthest from it of those that it must choose
	Choice  Choice
	Wrap
}

// Drives returns the origins that can make op overflow, gravest first,
// while the operands that they do not choose have everyday values.
// An origin is listed again if operands that are further from it do it too.
func (o *Origins) Drives(op *operation.Operation) (drives []Drive) {
	if problem, failed := o.failures[op.Value.Parent()]; failed {
		panic(problem)
	}
	sets := o.operandSets(op)
	for _, k := range Kinds {
		// The nearest operands may do without the others.
		for _, distance := range []uint8{Direct, Stored, remote} {
			var chosen [2]Extent
			last := -1
			for i := range chosen {
				if c := sets[i][k]; c.Bits > 0 && c.Distance <= distance {
					if chosen[i] = c.Extent; last < 0 || c.Distance > chosen[last].Distance {
						last = i
					}
				}
			}
			if w, ok := o.wrap(op, chosen); ok {
				drives = append(drives, Drive{k, flow.Operands(op.Value)[last], sets[last][k], w})
			}
			if max(sets[0][k].Distance, sets[1][k].Distance) <= distance {
				break
			}
		}
	}
	return drives
}

// DrivenBy is Drives for a caller that passes the parameters in the mask, and chooses nothing else.
func (o *Origins) DrivenBy(op *operation.Operation, params uint32) (Wrap, bool) {
	var chosen [2]Extent
	sets := o.operandSets(op)
	for i, v := range flow.Operands(op.Value) {
		if o.taintOf(v).params&params != 0 {
			chosen[i] = sets[i][Argument].Extent
		}
	}
	return o.wrap(op, chosen)
}

// Unchosen returns what it takes to make op overflow if its operands can be anything.
// It is for a difference of two variables that nothing compares.
func (o *Origins) Unchosen(op *operation.Operation) (Wrap, bool) {
	_, basic := op.Type.Underlying().(*types.Basic)
	if op.Op != operation.Sub || !basic || slices.ContainsFunc(flow.Operands(op.Value), func(v ssa.Value) bool {
		return flow.IsConst(flow.Unconverted(v)) || flow.IsLength(v) || len(o.Checks(v)) > 0
	}) {
		return Wrap{}, false
	}
	chosen := [2]Extent{nonNegative, nonNegative}
	return o.wrap(op, chosen)
}

// operandSets returns the origins of op's operands. A loop's variable gets as far as its bound.
func (o *Origins) operandSets(op *operation.Operation) (sets [2]Set) {
	for i, v := range flow.Operands(op.Value) {
		t := o.taintAt(v, op.Instruction(), nil)
		if o.Combines(v, token.ADD, token.SUB, token.MUL) {
			grown := t.all[Growth] // growth is worked out by nature
			t = t.further(1)
			t.all[Growth] = grown
		}
		sets[i] = t.all
		if bound, ok := o.LoopBound(v, op.Value); ok {
			sets[i] = o.At(bound.Other, bound.Instr)
			if step := op.Value.(*ssa.BinOp); !sets[i].IsEmpty() && o.MultipliesItself(step) {
				sets[i] = sets[i].join(only(Growth, sets[i].widest(), step.Pos()))
			}
		}
	}
	// Growth that starts here lies in the count of a shift, or in what is multiplied.
	if b, ok := op.Value.(*ssa.BinOp); ok {
		if grown := o.taintOf(b).own[Growth]; grown.Bits > 0 && grown.last.Pos == b.Pos() {
			if flow.IsConst(b.X) || b.Op == token.SHL && !flow.IsConst(b.Y) {
				sets[1][Growth] = grown
			} else {
				sets[0][Growth] = grown
			}
		}
	}
	return sets
}

// wrap finds the least magnitude at which the chosen operands take op out of its type.
func (o *Origins) wrap(op *operation.Operation, chosen [2]Extent) (Wrap, bool) {
	if chosen == [2]Extent{} || o.isOrdered(op, chosen) {
		return Wrap{}, false
	}
	var ranges [2]interval.Interval
	for i := range flow.Operands(op.Value) {
		ranges[i], chosen[i] = o.operandRange(op, i, chosen[i])
	}
	limits := o.Ops.Limits(op.Type)
	within := func(magnitude interval.Int) interval.Interval {
		r := ranges
		for i := range r {
			if chosen[i].Bits > 0 {
				r[i] = r[i].Meet(interval.Interval{Lo: magnitude.Neg(), Hi: magnitude})
			}
		}
		return op.Op.Apply(r[0], r[1]).Meet(op.Range)
	}
	whole := within(interval.Inf(1))
	if chosen == [2]Extent{} || whole.Within(limits) {
		return Wrap{}, false
	}
	w := Wrap{Up: limits.Hi.Less(whole.Hi), Down: whole.Lo.Less(limits.Lo)}
	if op.Op == operation.Conv && w.Up {
		limits.Lo = limits.Lo.Min(limits.Hi.Neg()) // a negative value is not a small one
	}
	w.Width = 1 + sort.Search(LastFew, func(i int) bool { return !within(interval.Pow2(uint(i + 1)).Sub(interval.Of(1))).Within(limits) })
	for bit := w.Width - 1; bit >= 0; bit-- {
		if n := w.Needs.Add(interval.Pow2(uint(bit))); within(n).Within(limits) {
			w.Needs = n
		}
	}
	w.Needs = w.Needs.Add(interval.Of(1))
	switch top := o.Ops.Limits(op.Type).Hi; {
	case slices.ContainsFunc(flow.Operands(op.Value), o.GathersDigits):
		w.Width = min(w.Width, digitWidth)
	case op.Op == operation.Conv && (!w.Up || o.Bits(flow.Operands(op.Value)[0]) == o.Bits(op.Value)):
		w.Width = HalfOfAll
	case !w.Up && !o.Unsigned(op.Value) && flow.Summands(op.Value) != nil && top.Sub(top.Rsh(3)).Less(w.Needs):
		w.Width = LastFew // any other negative number does the same harm without a wrap
	case o.Bits(op.Value) >= 32 && op.Op != operation.Conv && top.Sub(top.Rsh(3)).Less(w.Needs):
		w.Width = min(o.Bits(op.Value)+1, LastFew)
	default:
		w.Width = min(w.Width, HalfOfAll)
	}
	return w, true
}

// isOrdered reports whether op is an unsigned difference whose order the author
// has seen to, in a way that the invariants do not show. That of addresses is nobody's to choose.
func (o *Origins) isOrdered(op *operation.Operation, chosen [2]Extent) bool {
	if op.Op != operation.Sub || o.Limits(op.Value).Lo.Sign() != 0 {
		return false
	}
	b := op.Value.(*ssa.BinOp)
	return op.Type.Underlying() == types.Typ[types.Uintptr] || chosen[0].Least == floored || !flow.IsConst(b.Y) && slices.ContainsFunc(o.Checks(b.X), func(c flow.Comparison) bool {
		return o.Alike(flow.Unconverted(c.Other), flow.Unconverted(b.Y))
	})
}

// operandRange returns the values of operand i: the chosen ones that the
// invariants allow, with what is left of the choice, or else everyday ones.
func (o *Origins) operandRange(op *operation.Operation, i int, chosen Extent) (interval.Interval, Extent) {
	v, possible := flow.Operands(op.Value)[i], op.Range
	if !op.FromFloat {
		possible = o.Range(v, op.Instruction())
	}
	if chosen.Bits > 0 {
		// Where only the least value of a type goes wrong, whoever can choose the greatest can choose that.
		if int(chosen.Bits) >= o.Bits(v)-1 && (op.Op == operation.Neg || op.Op == operation.Quo || op.Op == operation.Sub && o.Orders(op.Value)) {
			chosen.Least = -1
		}
		if r := chosen.Range().Meet(possible); !r.IsEmpty() {
			return r, chosen
		}
	}
	bits := o.Bits(v)
	if int(extentOf(possible).Bits) <= bits/2 && (op.Op != operation.Shl || i == 0) {
		return possible, Extent{}
	}
	everyday := interval.Interval{Hi: interval.Pow2(uint(bits / 4))}
	switch {
	case op.Op == operation.Sub && i == 0:
		everyday = interval.Point(interval.Pow2(uint(bits / 2)))
	case op.Op == operation.Sub, op.Op == operation.Shl && i == 1:
		everyday.Hi = interval.Of(1)
	case flow.IsTime(v.Type(), "Duration") && flow.Converted(v) == nil:
		everyday.Hi = interval.Pow2(30)
	}
	return everyday.Max(interval.Point(possible.Lo)).Min(interval.Point(possible.Hi)), Extent{}
}
