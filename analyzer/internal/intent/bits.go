package intent

import (
	"go/token"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// bitwise returns v if it is &, |, ^ or &^, and otherwise nil.
func bitwise(v flow.Node) *ssa.BinOp {
	return flow.Binary(v, token.AND, token.OR, token.XOR, token.AND_NOT)
}

// takesBits reports whether user treats its operands as bits, not as numbers.
func takesBits(user ssa.Instruction) bool {
	v, ok := user.(ssa.Value)
	if !ok {
		return false
	}
	pkg, name := flow.Callee(v)
	return bitwise(v) != nil || flow.Unary(v, token.XOR) != nil || pkg == "math/bits" || pkg == "math" && strings.HasSuffix(name, "frombits")
}

// isBitTrick matches a result that is combined bitwise with its own operand,
// as in x & -x and x & (x-1), or of which only the borrow is kept: (x-1) >> 63.
func (r *recognizer) isBitTrick(op *operation.Operation) bool {
	if op.Op != operation.Add && op.Op != operation.Sub && op.Op != operation.Neg {
		return false
	}
	v := op.Value
	withOperand := func(user ssa.Instruction) bool {
		b := bitwise(user)
		if b == nil || flow.IsConst(flow.Other(b, v)) {
			return false
		}
		other := flow.Other(b, v)
		if x := flow.Unary(other, token.XOR); x != nil {
			other = x
		}
		// (n + mask) &^ mask rounds up, and can really overflow.
		roundsUp := op.Op == operation.Add && !flow.IsConst(v.(*ssa.BinOp).Y) && b.Op != token.XOR
		return !roundsUp && slices.ContainsFunc(flow.Operands(v), func(x ssa.Value) bool { return r.Alike(x, other) })
	}
	return flow.UsedBy(v, withOperand) || isSmeared(v) || isAverage(v) || flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		shift := flow.Binary(user, token.SHR)
		return shift != nil && shift.X == v && flow.IsConst(shift.Y, int64(r.Bits(v))-1)
	})
}

// isSmeared matches the decrement of: v--; v |= v >> 1; ...
func isSmeared(v ssa.Value) bool {
	return slices.ContainsFunc(flow.Results(v), func(next ssa.Value) bool {
		or := flow.Binary(next, token.OR)
		if or == nil {
			return false
		}
		shift := flow.Binary(flow.Other(or, v), token.SHR)
		return shift != nil && shift.X == v && flow.IsConst(shift.Y, 1) && flow.Binary(v, token.SUB) != nil
	})
}

// isAverage matches a&b + (a^b)>>1.
func isAverage(v ssa.Value) bool {
	sum := flow.Binary(v, token.ADD)
	if sum == nil {
		return false
	}
	both, half := flow.Binary(sum.X, token.AND), flow.Binary(sum.Y, token.SHR)
	if both == nil || half == nil || !flow.IsConst(half.Y, 1) {
		return false
	}
	either := flow.Binary(half.X, token.XOR)
	return either != nil && either.X == both.X && either.Y == both.Y
}

// isCarry matches hi + carry and hi - borrow after bits.Add or bits.Sub on the low words.
func (r *recognizer) isCarry(op *operation.Operation) bool {
	b := flow.Binary(op.Value, token.ADD, token.SUB)
	return b != nil && slices.ContainsFunc(flow.Operands(b), func(x ssa.Value) bool {
		carry, ok := x.(*ssa.Extract)
		pkg, name := flow.Callee(x)
		return ok && carry.Index == 1 && pkg == "math/bits" && (strings.HasPrefix(name, "Add") || strings.HasPrefix(name, "Sub"))
	})
}

// picksBit reports whether v is only the count of set & (1<<v). One that has wrapped picks no bit.
func (r *recognizer) picksBit(v ssa.Value) bool {
	return r.Unsigned(v) && flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		bit := flow.Binary(user, token.SHL)
		return bit != nil && flow.IsConst(bit.X, 1) && flow.OnlyUsed(bit, func(user ssa.Instruction) bool { return flow.Binary(user, token.AND) != nil })
	})
}

// isMask matches -1<<n, and 1<<n, 1<<n - 1, n-1 and -n where they are only used as bits.
// The difference is right even when the shift wraps to 0. It also matches the
// counts in set & (1<<uint(c)) and, for a set's second word, in set & (1<<(c-64)).
func (r *recognizer) isMask(op *operation.Operation) bool {
	v := op.Value
	b, _ := v.(*ssa.BinOp)
	switch op.Op {
	case operation.Conv:
		return r.Bits(v) >= r.Bits(flow.Converted(v)) && r.picksBit(v)
	case operation.Shl:
		return r.isAllOnes(b.X) || flow.IsConst(b.X) && (r.usedAsBits(v) || flow.OnlyUsed(v, func(user ssa.Instruction) bool {
			ones := flow.Binary(user, token.SUB)
			return takesBits(user) || ones != nil && r.isOnes(ones)
		}))
	case operation.Sub:
		return r.isOnes(b) || flow.IsConst(b.Y, 32, 64) && r.picksBit(v) || flow.IsConst(b.Y, 1) && flow.Binary(b.X, token.ADD) == nil && r.usedAsBits(v)
	case operation.Neg:
		return r.usedAsBits(v)
	}
	return false
}

func (r *recognizer) isAllOnes(v ssa.Value) bool {
	c, ok := flow.Const(v)
	return ok && (c == interval.Of(-1) || r.Unsigned(v) && c == r.Limits(v).Hi)
}

// isOnes reports whether diff is 1<<n - 1, with a count that makes it right or used as bits.
func (r *recognizer) isOnes(diff *ssa.BinOp) bool {
	shift := flow.Binary(diff.X, token.SHL)
	if shift == nil || !flow.IsConst(shift.X, 1) || !flow.IsConst(diff.Y, 1) {
		return false
	}
	placed := flow.OnlyUsed(diff, func(user ssa.Instruction) bool {
		up := flow.Binary(user, token.SHL)
		return up != nil && up.X == ssa.Value(diff) && r.usedAsBits(up)
	})
	return placed || r.usedAsBits(diff) || r.Range(shift.Y, shift).Hi.Cmp(interval.Of(int64(r.Limits(diff).Hi.BitLen()))) <= 0
}

// usedAsBits reports whether v, however it is converted or merged, is only used as bits.
func (r *recognizer) usedAsBits(v ssa.Value) bool {
	return flow.OnlyReaches(v, flow.Use.Copies, func(u flow.Use) bool { return takesBits(u.By) })
}

// isMasked matches arithmetic of which only low bits survive. Those are the
// same whether or not it wraps.
func (r *recognizer) isMasked(op *operation.Operation) bool {
	if op.Op == operation.Quo {
		return false
	}
	bits := r.Bits(op.Value)
	return r.comparesLowBits(op.Value) || flow.OnlyReaches(op.Value, r.isModularStep, func(u flow.Use) bool { return r.keepsLowBits(u.Value, u.By, bits) })
}

// comparesLowBits matches either side of uint16(a) == uint16(b).
func (r *recognizer) comparesLowBits(v ssa.Value) bool {
	isTest := func(user ssa.Instruction) bool {
		test := flow.Binary(user, token.EQL, token.NEQ)
		return test != nil && r.narrows(test.X) && r.narrows(test.Y)
	}
	return flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		return isTest(user) && flow.OnlyUsed(flow.Other(user.(*ssa.BinOp), v), isTest)
	})
}

// isModularStep reports whether the low bits of u's result depend on no higher bits of its operand.
func (r *recognizer) isModularStep(u flow.Use) bool {
	next := u.By.(ssa.Value)
	_, _, scaled := flow.Scaled(next)
	return scaled || u.Copies() && r.Bits(next) > 0 || flow.Binary(next, token.ADD, token.SUB, token.MUL, token.OR, token.XOR) != nil
}

// keepsLowBits reports whether user keeps no more of v than its lowest bits.
func (r *recognizer) keepsLowBits(v ssa.Value, user ssa.Instruction, bits int) bool {
	b := flow.Binary(user, token.AND, token.REM)
	if b == nil {
		return false
	}
	other := flow.Other(b, v)
	c, constant := flow.Const(other)
	switch {
	case b.Op == token.REM:
		return b.X == v && constant && r.Unsigned(v) && c.BitLen() <= bits && c.BitLen() != c.Sub(interval.Of(1)).BitLen()
	case constant:
		// A mask that clears low bits and keeps the rest rounds; it does not reduce.
		lowOnes := c.BitLen() != c.Add(interval.Of(1)).BitLen()
		return c.Sign() >= 0 && c.BitLen() <= bits && (lowOnes || c.BitLen() < bits-1)
	}
	return r.isSizeLessOne(other) || flow.Unary(other, token.XOR) == nil && flow.Unary(other, token.SUB) == nil && r.findsSlot(b.X)
}

// isSizeLessOne reports whether mask is n-1, or a field that is only ever set to that.
func (r *recognizer) isSizeLessOne(mask ssa.Value) bool {
	lessOne := func(v ssa.Value) bool {
		size := flow.Binary(flow.Unconverted(v), token.SUB)
		return size != nil && flow.IsConst(size.Y, 1)
	}
	writes := r.Writes(flow.Field(flow.Unconverted(mask)))
	return lessOne(mask) || len(writes) > 0 && len(writes) < flow.Reach &&
		!slices.ContainsFunc(writes, func(store *ssa.Store) bool { return !lessOne(store.Val) })
}
