package flow

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// MultipliesItself reports whether b scales a variable and the result goes
// straight back into it, as in delay *= 2.
func (g *Graph) MultipliesItself(b *ssa.BinOp) bool {
	if b.Op != token.MUL && (b.Op != token.SHL || !IsConst(b.Y)) && (b.Op != token.ADD || b.X != b.Y) {
		return false
	}
	copies := func(v ssa.Value) []ssa.Value { return append(Conversions(v), Phis(v)...) }
	return slices.ContainsFunc(Operands(b), func(operand ssa.Value) bool {
		operand = Unconverted(operand)
		addr := Unary(operand, token.MUL)
		return (addr != nil || IsPhi(operand)) && Reaches(b, copies, func(v ssa.Value) bool {
			return v == operand || addr != nil && g.Stored(operand) == nil && IsTime(operand.Type(), "Duration") && UsedBy(v, func(user ssa.Instruction) bool {
				store, ok := user.(*ssa.Store)
				return ok && g.Alike(store.Addr, addr)
			})
		})
	})
}

// ScalesDuration reports whether v is a time.Duration, or is converted or multiplied into one.
func (g *Graph) ScalesDuration(v ssa.Value) bool {
	scaled := func(v ssa.Value) []ssa.Value {
		return slices.DeleteFunc(Results(v), func(next ssa.Value) bool { return Converted(next) == nil && Binary(next, token.MUL) == nil })
	}
	return Reaches(v, scaled, func(v ssa.Value) bool { return IsTime(v.Type(), "Duration") })
}

// LoopBound returns the comparison that keeps the loop variable v below a bound
// for as long as step advances it, and whether there is one.
func (g *Graph) LoopBound(v ssa.Value, step ssa.Value) (Comparison, bool) {
	if !IsPhi(v) || !Reaches(step, Phis, func(next ssa.Value) bool { return next == v }) {
		return Comparison{}, false
	}
	for _, c := range g.Checks(v) {
		if low, _ := g.Holds(c, step.(ssa.Instruction), nil); low && EndsLoop(c.Instr) {
			return c, true
		}
	}
	return Comparison{}, false
}

// GathersDigits reports whether phi is n in a loop that does n = n*base + digit,
// and that counts neither its rounds nor its digits up to a constant.
func (g *Graph) GathersDigits(phi ssa.Value) bool {
	return IsPhi(phi) && slices.ContainsFunc(Results(phi), func(v ssa.Value) bool {
		x, base, scaled := Scaled(v)
		return scaled && x == phi && base.BitLen() <= 9 && !g.MultipliesItself(v.(*ssa.BinOp)) && Cycles(v) &&
			!g.InShortLoop(phi, v.(ssa.Instruction)) && !g.isCounted(v.(*ssa.BinOp)) && !g.isWindowed(phi.(*ssa.Phi), v.(ssa.Instruction))
	})
}

// maxDigits is the most that a 64-bit number has in octal or a greater base.
const maxDigits = 22

// isCounted reports whether a counter steps along with b, and a check holds it to a number of digits.
func (g *Graph) isCounted(b *ssa.BinOp) bool {
	return slices.ContainsFunc(capped(b.Block().Instrs), func(instr ssa.Instruction) bool {
		step := Binary(instr, token.ADD)
		return step != nil && IsPhi(step.X) && IsConst(step.Y, 1) && slices.ContainsFunc(slices.Concat(g.Checks(step.X), g.Checks(step)), func(c Comparison) bool {
			limit, constant := Const(c.Other)
			_, high := g.Rejects(c)
			return constant && high && interval.New(2, maxDigits).Contains(limit)
		})
	})
}

// isWindowed reports whether at runs only while a counter of phi's loop is within
// a number of digits of some start: i < start+3, or i-start < 18.
func (g *Graph) isWindowed(phi *ssa.Phi, at ssa.Instruction) bool {
	isWidth := func(v ssa.Value) bool {
		n, constant := Const(v)
		return constant && interval.New(1, maxDigits).Contains(n)
	}
	holds := func(c Comparison) bool {
		low, _ := g.Holds(c, at, nil)
		return low
	}
	return slices.ContainsFunc(capped(phi.Block().Instrs), func(instr ssa.Instruction) bool {
		counter, ok := instr.(*ssa.Phi)
		if !ok || !isCounter(counter) {
			return false
		}
		return slices.ContainsFunc(g.Checks(counter), func(c Comparison) bool {
			end := Binary(c.Other, token.ADD)
			return end != nil && isWidth(end.Y) && !IsLength(end.X) && holds(c)
		}) || slices.ContainsFunc(Results(counter), func(v ssa.Value) bool {
			passed := Binary(v, token.SUB)
			return passed != nil && passed.X == counter && slices.ContainsFunc(g.Checks(passed), func(c Comparison) bool { return isWidth(c.Other) && holds(c) })
		})
	})
}

// Combines reports whether v is worked out by applying one of the operators to
// two variables, other than to put the bytes or the digits of a number together.
func (g *Graph) Combines(v ssa.Value, operators ...token.Token) bool {
	parts := func(v ssa.Value) []ssa.Value {
		if b, ok := v.(*ssa.BinOp); ok && g.Assembles(b) {
			return nil
		}
		return Operands(v)
	}
	found := false
	for part := range Search(v, parts) {
		if g.GathersDigits(part) {
			return false
		}
		b := Binary(part, operators...)
		found = found || b != nil && !isLiteral(b.X) && !isLiteral(b.Y) && !g.Assembles(b)
	}
	return found
}

func isLiteral(v ssa.Value) bool {
	_, ok := v.(*ssa.Const)
	return ok
}

// SizedByParameter reports whether v is gathered by shifts, of which an integer
// parameter says how many or how far, as in a function that reads n bits.
func (g *Graph) SizedByParameter(v ssa.Value) bool {
	fromParameter := func(v ssa.Value) bool {
		return Reaches(v, Operands, func(v ssa.Value) bool {
			_, parameter := v.(*ssa.Parameter)
			return parameter && g.Bits(v) > 0
		})
	}
	return Reaches(v, Operands, func(part ssa.Value) bool {
		shift := Binary(part, token.SHL)
		if shift == nil || !IsPhi(shift.X) && !IsConst(shift.X) {
			return false
		}
		if phi, ok := shift.X.(*ssa.Phi); ok && IsConst(shift.Y) {
			head := phi.Block().Instrs
			test, ends := head[len(head)-1].(*ssa.If)
			return ends && fromParameter(test.Cond)
		}
		return fromParameter(shift.Y)
	})
}
