package fix

import (
	"go/token"
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// maxCopies limits the conversions and phis through which a value is followed.
const maxCopies = 16

// usesOf yields the instructions that use v or a copy of it, each with the copy.
// If there are too many copies it yields a nil instruction, for a use unknown.
func usesOf(v ssa.Value) iter.Seq2[ssa.Instruction, ssa.Value] {
	return func(yield func(ssa.Instruction, ssa.Value) bool) {
		copies := []ssa.Value{v}
		for i := 0; i < len(copies); i++ {
			if i == maxCopies || copies[i] == nil || copies[i].Referrers() == nil {
				yield(nil, v)
				return
			}
			for _, use := range *copies[i].Referrers() {
				switch use := use.(type) {
				case *ssa.DebugRef:
				case *ssa.Phi, *ssa.ChangeType:
					if next := use.(ssa.Value); !slices.Contains(copies, next) {
						copies = append(copies, next)
					}
				default:
					if !yield(use, copies[i]) {
						return
					}
				}
			}
		}
	}
}

// otherOperand returns the operand of b that is not v.
func otherOperand(b *ssa.BinOp, v ssa.Value) ssa.Value {
	if b.X == v {
		return b.Y
	}
	return b.X
}

// usesRely says why the code that uses the tree's value may need e, which
// widens a wrapped result, to stay in the narrow range. Otherwise it returns "".
func (t *tree) usesRely(e *repair.Expr) string {
	var subtracts, narrow, addsBytes bool
	contains(e, func(n *repair.Expr) bool {
		if t.isUnproven(n) && n.Op != repair.Conv {
			narrow = narrow || n.Type.Bits < 32
			addsBytes = addsBytes || n.Type.Bits == 8 && n.Op == repair.Add && !isConstant(n.X) && !isConstant(n.Y)
			subtracts = subtracts || n.Op == repair.Sub && !n.Type.Signed
		}
		return false
	})
	// int(c-'0') and int(n-1) turn what is too small into something too large, on purpose or not.
	// So does pos += int64(size-8), which would otherwise step back and might never end.
	if contains(e, func(n *repair.Expr) bool {
		return n.Op == repair.Sub && !n.Type.Signed && isConstant(n.Y) && t.isUnproven(n) && (narrow || !t.isOnlyReturned())
	}) {
		return rangeCheck
	}
	if t.packsHalves() {
		return dropsBits
	}
	for use, v := range usesOf(t.ops.ValueOf(t.root)) {
		switch use := use.(type) {
		case *ssa.Index, *ssa.IndexAddr, *ssa.Slice, *ssa.Lookup, *ssa.MapUpdate:
			if narrow {
				return dropsBits
			}
		case *ssa.Call:
			// The callee may check only that a size or an index is not too large.
			if (subtracts || addsBytes) && isWord(v.Type()) || subtracts && passesAsExtent(use.Common(), v) {
				return rangeCheck
			}
			// A byte that is passed as 16 bits may be an address that stays in its page.
			if t.expr.Type == (interval.Type{Bits: 16}) && contains(e, t.wrapsByte) {
				return dropsBits
			}
		case *ssa.BinOp:
			if why := t.operationRelies(use, otherOperand(use, v), subtracts); why != "" {
				return why
			}
		}
	}
	return ""
}

func (t *tree) operationRelies(use *ssa.BinOp, other ssa.Value, subtracts bool) string {
	switch use.Op {
	case token.AND, token.OR, token.XOR, token.AND_NOT, token.SHR, token.REM:
		return dropsBits
	case token.QUO:
		if t.drawsOn(t.expr, other) || t.isOwnConstant(other) {
			return overflowTest
		}
	case token.EQL, token.NEQ:
		if _, constant := other.(*ssa.Const); constant || contains(t.expr, t.wrapsByte) {
			return equalsWrapped
		}
	}
	if !isComparison(operators[use.Op]) {
		return ""
	}
	switch {
	case t.drawsOn(t.expr, other):
		return overflowTest
	case isZero(other):
		if isOrdering(operators[use.Op]) && !subtracts && !subtractsVariable(t.expr) && contains(t.expr, t.wrapsToNegative) {
			return overflowTest
		}
	case subtracts && isOrdering(operators[use.Op]):
		return rangeCheck
	}
	return ""
}

func (t *tree) wrapsToNegative(e *repair.Expr) bool {
	return e.Type.Signed && t.isUnproven(e) && e.Op != repair.Conv
}

// isOwnConstant reports whether v is a constant that the tree has too.
func (t *tree) isOwnConstant(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.Value != nil && contains(t.expr, func(e *repair.Expr) bool {
		return e.Op == repair.Const && e.Value.String() == c.Value.ExactString()
	})
}

func (t *tree) isOnlyReturned() bool {
	for use := range usesOf(t.ops.ValueOf(t.root)) {
		if _, ok := use.(*ssa.Return); !ok {
			return false
		}
	}
	return true
}

// passesAsExtent reports whether call takes v for a parameter that is named as a size or an offset.
func passesAsExtent(call *ssa.CallCommon, v ssa.Value) bool {
	params := call.Signature().Params()
	i := slices.Index(call.Args, v) - (len(call.Args) - params.Len()) // Args may begin with a receiver
	return 0 <= i && i < params.Len() && hasWord(params.At(i).Name(), extentWords)
}

func isZero(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.Value != nil && c.Value.String() == "0"
}
