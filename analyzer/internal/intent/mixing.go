package intent

import (
	"go/token"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

func (r *recognizer) isMixing(op *operation.Operation) bool {
	if op.Op == operation.Quo {
		return false
	}
	fn := op.Value.Parent()
	if r.mixed[fn] == nil {
		r.mixed[fn] = r.findMixed(fn)
	}
	return r.mixed[fn][op.Value]
}

// findMixed returns the values of fn that are scrambled bits, not quantities:
// those that look so, what is computed from them, and what only feeds them.
func (r *recognizer) findMixed(fn *ssa.Function) map[ssa.Value]bool {
	mixed := map[ssa.Value]bool{}
	var found []ssa.Value
	mark := func(v ssa.Value) {
		if !mixed[v] {
			mixed[v] = true
			found = append(found, v)
		}
	}
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			if v, ok := instr.(ssa.Value); ok && r.scrambles(v) {
				mark(v)
			}
		}
	}
	for i := 0; i < len(found); i++ {
		for _, from := range r.Copies(found[i]) {
			for _, next := range flow.Results(from) {
				if r.staysMixed(from, next) {
					mark(next)
				} else if flow.Converted(next) != nil {
					mixed[next] = true // the conversion is meant, but its result is a number again
				}
			}
		}
	}
	for i := 0; i < len(found); i++ {
		for _, x := range mixedOperands(found[i]) {
			if _, computed := x.(ssa.Instruction); computed && flow.OnlyUsed(x, func(user ssa.Instruction) bool {
				v, ok := user.(ssa.Value)
				return ok && mixed[v]
			}) {
				mark(x)
			}
		}
	}
	return mixed
}

// mixedOperands returns the operands of v that matter only modulo its width.
func mixedOperands(v ssa.Value) []ssa.Value {
	switch {
	case flow.Binary(v, token.QUO, token.REM, token.SHR) != nil:
		return nil
	case flow.Binary(v, token.SHL) != nil:
		return flow.Operands(v)[:1]
	case isRotation(v):
		if call, ok := v.(*ssa.Call); ok {
			return call.Call.Args[:1]
		}
	}
	return flow.Operands(v)
}

// staysMixed reports whether next, computed from the scrambled v, is scrambled too.
func (r *recognizer) staysMixed(v, next ssa.Value) bool {
	if flow.Converted(next) != nil {
		return r.Unsigned(next) && r.Bits(next) <= r.Bits(v)
	}
	if shift := flow.Binary(next, token.SHL); shift != nil {
		return shift.X == v
	}
	_, call := next.(*ssa.Call)
	return !call && flow.Binary(next, token.QUO, token.REM, token.SHR, token.AND) == nil
}

// scrambles reports whether v is by itself a sign of mixing.
func (r *recognizer) scrambles(v ssa.Value) bool {
	if isRotation(v) {
		return true
	}
	if pkg, name := flow.Callee(v); pkg != "" {
		return r.Bits(v) > 0 && (pkg == "hash" || strings.HasPrefix(pkg, "hash/")) && name != "Size" && name != "BlockSize" && r.Unsigned(v)
	}
	b := flow.Binary(v, token.XOR, token.MUL, token.ADD, token.SUB)
	switch {
	case b == nil || r.Bits(b) == 0:
		return false
	case b.Op == token.XOR:
		return r.isMixingXor(b)
	case b.Op == token.MUL:
		return r.isMixingProduct(b)
	}
	if c, ok := flow.Const(b.Y); ok && r.Bits(b) >= 32 && c.BitLen() >= r.Bits(b)-2 && isIrregular(c) && (r.Unsigned(b) || r.Recurs(b)) {
		return true
	}
	if slices.ContainsFunc(flow.Results(b), func(next ssa.Value) bool {
		xor := flow.Binary(next, token.XOR)
		return xor != nil && (r.Unsigned(b) || r.shifts(flow.Other(xor, b), b)) && r.isMixingXor(xor)
	}) {
		return true
	}
	// h<<5 + h multiplies by 33.
	op := r.Ops.Of(b)
	return op != nil && op.Verdict == operation.Unproven && slices.ContainsFunc(r.SumOf(b).Terms, func(t absint.Term) bool { return isHashBase(t.Coefficient) }) &&
		r.Recurs(b) && !r.isReducedByPrime(b) && r.isShiftedSum(b)
}

// isShiftedSum reports whether the sum v holds a shift.
func (r *recognizer) isShiftedSum(v ssa.Value) bool {
	return flow.Reaches(v, flow.Summands, func(x ssa.Value) bool { return flow.Binary(x, token.SHL) != nil })
}

// isRotation matches bits.RotateLeft and x<<k | x>>(w-k).
func isRotation(v ssa.Value) bool {
	if pkg, name := flow.Callee(v); pkg == "math/bits" {
		return strings.HasPrefix(name, "RotateLeft")
	}
	b := flow.Binary(v, token.OR)
	if b == nil {
		return false
	}
	x, y := flow.Binary(b.X, token.SHL, token.SHR), flow.Binary(b.Y, token.SHL, token.SHR)
	return x != nil && y != nil && x.Op != y.Op && x.X == y.X
}

// isMixingXor tells an xor that stirs two words from one that flips a flag or a sign.
func (r *recognizer) isMixingXor(xor *ssa.BinOp) bool {
	for _, x := range flow.Operands(xor) {
		x = flow.Unconverted(x)
		sign := flow.Binary(x, token.SHR)
		if flow.IsConst(x) || flow.Unary(x, token.SUB) != nil || sign != nil && flow.IsConst(sign.Y, int64(r.Bits(x))-1) && !r.Unsigned(x) {
			return false
		}
	}
	return r.Unsigned(xor) && r.Bits(xor) >= 16 || r.shifts(xor.X, xor.Y) || r.shifts(xor.Y, xor.X) || r.Recurs(xor)
}

// shifts reports whether the sum v holds x shifted by a constant, as in x ^ x>>16.
func (r *recognizer) shifts(v, x ssa.Value) bool {
	return flow.Reaches(v, flow.Summands, func(term ssa.Value) bool {
		shift := flow.Binary(term, token.SHL, token.SHR)
		return shift != nil && flow.IsConst(shift.Y) && r.Alike(flow.Unconverted(shift.X), flow.Unconverted(x))
	})
}

// isMixingProduct matches a multiplier that is no unit and no radix: one so
// large and irregular that nearly every product wraps, or the small prime of a
// polynomial hash, h*31 + c.
func (r *recognizer) isMixingProduct(product *ssa.BinOp) bool {
	x, c, ok := flow.Scaled(product)
	if !ok || r.isReducedByPrime(product) {
		return false
	}
	if c.BitLen() >= min(r.Bits(product)*3/4, 30) && r.Bits(product) >= 32 && isIrregular(c) {
		return true
	}
	return isHashBase(c) && (r.isCarried(product, x) || r.isNested(product, x, c) || isCongruential(product, c))
}

// isCongruential matches x*c + d for large, irregular c and d.
func isCongruential(product *ssa.BinOp, c interval.Int) bool {
	return c.BitLen() > 16 && isIrregular(c) && slices.ContainsFunc(flow.Results(product), func(v ssa.Value) bool {
		sum := flow.Binary(v, token.ADD)
		if sum == nil {
			return false
		}
		d, ok := flow.Const(sum.Y)
		return ok && d.BitLen() > 10 && isIrregular(d)
	})
}

// isCarried reports whether x, the operand of product, is what the product later becomes.
func (r *recognizer) isCarried(product *ssa.BinOp, x ssa.Value) bool {
	return flow.Cycles(product) || flow.Unary(x, token.MUL) != nil && r.Recurs(product)
}

// isHashBase reports whether c is odd, and neither a radix nor a count of days.
func isHashBase(c interval.Int) bool {
	n, small := c.Int64()
	return small && n%2 == 1 && n >= 17 && (n >= 1000 || n == 33 || c.Big().ProbablyPrime(0))
}

// isNested reports whether product is one of several in (a*31 + b)*31 + c.
func (r *recognizer) isNested(product *ssa.BinOp, x ssa.Value, c interval.Int) bool {
	again := func(v ssa.Value) bool {
		_, factor, ok := flow.Scaled(v)
		return ok && v != ssa.Value(product) && factor == c
	}
	sums := func(v ssa.Value) bool { return flow.Binary(v, token.ADD, token.XOR) != nil }
	return sums(x) && slices.ContainsFunc(flow.Operands(x), again) ||
		slices.ContainsFunc(flow.Results(product), func(sum ssa.Value) bool { return sums(sum) && slices.ContainsFunc(flow.Results(sum), again) })
}

// isReducedByPrime reports whether v is part of (h*k + c) % p, carried round a
// loop or stored. That arithmetic is modulo p, and a wrap spoils it.
func (r *recognizer) isReducedByPrime(v ssa.Value) bool {
	return flow.Reaches(v, func(v ssa.Value) []ssa.Value {
		return slices.DeleteFunc(flow.Results(v), func(next ssa.Value) bool { return flow.Binary(next, token.ADD, token.REM) == nil })
	}, func(v ssa.Value) bool {
		rem := flow.Binary(v, token.REM)
		if rem == nil {
			return false
		}
		p, ok := flow.Const(rem.Y)
		return ok && p.Big().Bit(0) == 1 && r.Recurs(rem)
	})
}

// isIrregular reports whether c is odd, and next to no round number, binary or decimal.
func isIrregular(c interval.Int) bool {
	near := func(unit int64) bool {
		shifted := c.Abs().Add(interval.Of(1))
		return shifted.Sub(shifted.Quo(interval.Of(unit)).Mul(interval.Of(unit))).Less(interval.Of(3))
	}
	return c.Big().Bit(0) == 1 && !near(1_000_000) && !near(1<<20)
}
