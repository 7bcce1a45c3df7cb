package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// isBitTrick reports whether the step e belongs to code that works on bits.
func (t *tree) isBitTrick(e *repair.Expr) bool {
	switch e.Op {
	case repair.Shr:
		// x<<8>>8 extends a sign, x*k>>24 is a hash, and (x+y)>>16 takes a field of bits.
		return contains(e.X, func(n *repair.Expr) bool {
			return t.isUnproven(n) && (n.Op == repair.Shl || !n.Type.Signed && !t.isDivision(e))
		})
	case repair.Quo:
		return contains(e.X, func(n *repair.Expr) bool { return t.isUnproven(n) && n.Op == repair.Shl && !n.Type.Signed })
	case repair.Neg:
		return !e.Type.Signed && t.isUnproven(e)
	case repair.Shl:
		return t.isUnproven(e) && (e.Type.Bits < 32 || t.fillsSignBit(e))
	case repair.Mul:
		return t.isUnproven(e) && (t.isScrambler(e.X) || t.isScrambler(e.Y) || t.fillsSignBit(e))
	}
	return false
}

// fillsSignBit reports whether e moves whole bytes to the very top of a signed
// type, as int16(hi)*256 does to read a number that may be negative.
func (t *tree) fillsSignBit(e *repair.Expr) bool {
	x := e.X
	if isConstant(x) {
		x = e.Y
	}
	field, result := t.rangeOf(x), t.rangeOf(e)
	bits := field.Hi.BitLen()
	return e.Type.Signed && field.Lo.Sign() >= 0 && bits%8 == 0 && bits < int(e.Type.Bits) &&
		result.Hi == field.Hi.Lsh(uint(int(e.Type.Bits)-bits))
}

// isHashing reports whether e grows a value that is named as a hash or a seed.
// Whatever was stored or sent with the wrapped result would no longer match.
func (t *tree) isHashing(e *repair.Expr) bool {
	return t.isUnproven(e) && (isNamed(e.X, hashWords) || isNamed(e.Y, hashWords))
}

// isDivision reports whether the shift e takes a midpoint or rounds up.
func (t *tree) isDivision(e *repair.Expr) bool {
	count, one := t.rangeOf(e.Y), interval.New(1, 1)
	return e.X.Op == repair.Add && (count == one || isConstant(e.X.Y) && t.rangeOf(e.X.Y).Add(one) == one.Lsh(count))
}

// packsHalves reports whether the tree shifts something past all the bits of a
// narrower step, as uint64(a)<<32 + uint64(b+c) does.
func (t *tree) packsHalves() bool {
	for n := range ast.Preorder(t.root.Node()) {
		if shift, ok := n.(*ast.BinaryExpr); ok && shift.Op == token.SHL && t.info.Types[shift].Value == nil {
			count, _ := t.constantValue(shift.Y)
			if contains(t.expr, func(e *repair.Expr) bool { return t.isUnproven(e) && !count.Less(interval.Of(int64(e.Type.Bits))) }) {
				return true
			}
		}
	}
	return false
}

// isScrambler reports whether the factor e may be a prime or a modular inverse
// and not a unit, as in x*inverse[p] <= bound[p], a test for divisibility.
func (t *tree) isScrambler(e *repair.Expr) bool {
	if e.Op == repair.Const {
		return e.Value.BitLen() > 16 && e.Value.Rsh(1).Lsh(1) != e.Value
	}
	if e.Op != repair.Var || e.Type.Signed {
		return false
	}
	function := t.declaration()
	return isFromTable(t.parts[e].value) && t.rangeOf(e).Hi.BitLen() > 16 || t.mentions(e, inverseWords) ||
		function != nil && hasWord(function.Name.Name, inverseWords)
}

// isFromTable reports whether v is read from an element of a package-level variable.
func isFromTable(v ssa.Value) bool {
	indexed := false
	for range maxCopies {
		switch x := v.(type) {
		case *ssa.Global:
			return indexed
		case *ssa.IndexAddr:
			v, indexed = x.X, true
		case *ssa.Index:
			v, indexed = x.X, true
		case *ssa.FieldAddr:
			v = x.X
		case *ssa.Field:
			v = x.X
		case *ssa.UnOp:
			v = x.X
		case *ssa.Alloc:
			// A local copy of an entry is written once, before it is read.
			i := slices.IndexFunc(*x.Referrers(), func(use ssa.Instruction) bool { _, ok := use.(*ssa.Store); return ok })
			if i < 0 {
				return false
			}
			v = (*x.Referrers())[i].(*ssa.Store).Val
		default:
			return false
		}
	}
	return false
}
