package intent

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// isPacking matches a shift that places bits rather than scales a number:
// hi<<32 | lo, x<<8>>8, int32(b)<<24 + ...
func (r *recognizer) isPacking(op *operation.Operation) bool {
	shift := flow.Binary(op.Value, token.SHL)
	if shift == nil || r.gathersDigits(shift) {
		return false
	}
	if r.fillsSignBit(op) || r.isBitBuffer(shift) || r.testsBit(shift) || r.carriesOver(shift) {
		return true
	}
	return r.isZigZag(shift) || flow.OnlyReaches(shift, flow.Use.Copies, func(u flow.Use) bool {
		right := flow.Binary(u.By, token.SHR)
		return takesBits(u.By) || right != nil && right.X == u.Value
	})
}

func (r *recognizer) fillsSignBit(op *operation.Operation) bool {
	shift := op.Value.(*ssa.BinOp)
	part := flow.Converted(shift.X)
	return part != nil && r.Bits(part) > 0 && r.Unsigned(part) && flow.IsConst(shift.Y, int64(r.Bits(shift)-r.Bits(part)))
}

// carriesOver matches x<<s where y>>(64-s) takes the other bits of a word, and x<<(64-s) beside y>>s.
func (r *recognizer) carriesOver(shift *ssa.BinOp) bool {
	completes := func(a, b ssa.Value) bool {
		rest := flow.Binary(flow.Unconverted(a), token.SUB)
		return rest != nil && flow.IsConst(rest.X, int64(r.Bits(shift))) && r.Alike(flow.Unconverted(rest.Y), flow.Unconverted(b))
	}
	neighbours := func(v ssa.Value) []ssa.Value { return slices.Concat(flow.Operands(v), flow.Results(v), r.Twins(v)) }
	return !flow.IsConst(shift.X) && flow.Reaches(shift, neighbours, func(v ssa.Value) bool {
		spill := flow.Binary(v, token.SHR)
		return spill != nil && (completes(spill.Y, shift.Y) || completes(shift.Y, spill.Y))
	})
}

// testsBit matches x<<7 < 0 for an x of any sign.
func (r *recognizer) testsBit(shift *ssa.BinOp) bool {
	return r.Range(shift.X, shift).Lo == r.Limits(shift).Lo && !r.Unsigned(shift) && flow.OnlyUsed(shift, func(user ssa.Instruction) bool {
		sign := flow.Binary(user, token.LSS, token.GEQ)
		return sign != nil && flow.IsConst(sign.Y, 0)
	})
}

// isBitBuffer matches bits <<= n for an unsigned variable whose top is read by shifting it right.
func (r *recognizer) isBitBuffer(shift *ssa.BinOp) bool {
	if !r.Unsigned(shift) || !r.Recurs(shift) {
		return false
	}
	reads := r.Twins(shift.X)
	if f := flow.Field(shift.X); f != nil {
		reads = r.Reads(f)
	}
	return slices.ContainsFunc(reads[:min(len(reads), flow.Reach)], func(read ssa.Value) bool {
		return flow.UsedBy(read, func(user ssa.Instruction) bool {
			top := flow.Binary(user, token.SHR, token.AND)
			return top != nil && top.X == read
		})
	})
}

// isZigZag matches the shift of: u := uint64(x) << 1; if x < 0 { u = ^u }.
func (r *recognizer) isZigZag(shift *ssa.BinOp) bool {
	return flow.IsConst(shift.Y, 1) && slices.ContainsFunc(flow.Results(shift), func(v ssa.Value) bool { return flow.Unary(v, token.XOR) != nil })
}

// gathersDigits reports whether shift builds a number from any count of octal,
// hexadecimal or base-128 digits. Bits that it drops are a wrong result.
func (r *recognizer) gathersDigits(shift *ssa.BinOp) bool {
	if flow.IsConst(shift.Y, 3, 4, 7) {
		return flow.Cycles(shift) && !r.isBitBuffer(shift) && !r.InShortLoop(shift.X, shift) &&
			!slices.ContainsFunc(flow.Results(shift), func(v ssa.Value) bool { return flow.Binary(v, token.XOR) != nil })
	}
	digit := flow.Binary(flow.Unconverted(shift.X), token.AND)
	return digit != nil && flow.IsConst(digit.Y, 0x7f) && !r.Range(shift.Y, shift).Hi.Less(interval.Of(int64(r.Bits(shift))))
}

// isUnpacking matches a narrowing that takes one part of a value whose other
// parts are taken too: byte(v>>8), byte(v).
func (r *recognizer) isUnpacking(op *operation.Operation) bool {
	x := flow.Converted(op.Value)
	if op.Op != operation.Conv || !r.narrows(op.Value) {
		return false
	}
	if flow.Unary(x, token.XOR) != nil || flow.Binary(x, token.SHL) != nil && r.spillsOver(x.(*ssa.BinOp)) || r.comparesPrefix(op.Value) {
		return true
	}
	if b := flow.Binary(x, token.OR, token.AND); b != nil && flow.IsConst(b.Y) {
		if mask, _ := flow.Const(b.Y); b.Op == token.AND && mask.Sign() >= 0 && mask.BitLen() <= r.Bits(op.Value) {
			return true
		}
		x = b.X
	}
	whole := x
	if shift := flow.Binary(x, token.SHR); shift != nil {
		whole = shift.X
		width := interval.Of(int64(r.Bits(op.Value)))
		_, stride, _ := flow.Scaled(flow.Unconverted(shift.Y))
		if k, ok := flow.Const(shift.Y); !ok && (r.Bits(op.Value) == 8 || stride == width) || ok && !k.Less(width) {
			return true
		}
	}
	return slices.ContainsFunc(slices.Concat(r.Twins(whole), flow.Phis(whole)), func(twin ssa.Value) bool {
		return flow.UsedBy(twin, func(user ssa.Instruction) bool {
			if part := flow.Binary(user, token.SHR); part != nil {
				return part.X == twin && part != x && !flow.IsConst(part.Y, 1, 2, 3)
			}
			if masked := flow.Binary(user, token.AND); masked != nil {
				mask, _ := flow.Const(masked.Y)
				return whole == x && mask.BitLen() > r.Bits(op.Value) && flow.UsedBy(masked, isShiftRight)
			}
			part, ok := user.(*ssa.Convert)
			return ok && whole != x && r.Bits(part) > 0 && r.Bits(part) < r.Bits(twin)
		})
	})
}

// comparesPrefix matches uint32(load64(b, i)) == load32(b, j): the first bytes of a word, held against other bytes.
func (r *recognizer) comparesPrefix(v ssa.Value) bool {
	loads := func(v ssa.Value) bool {
		call, ok := v.(*ssa.Call)
		return ok && r.Unsigned(v) && slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool {
			return types.Identical(arg.Type().Underlying(), types.NewSlice(types.Typ[types.Byte]))
		})
	}
	words := func(v ssa.Value) []ssa.Value {
		if shift := flow.Binary(v, token.SHR); shift != nil {
			return []ssa.Value{shift.X}
		} else if flow.IsPhi(v) {
			return flow.Operands(v)
		}
		return nil
	}
	return r.Bits(flow.Converted(v)) == 64 && flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		test := flow.Binary(user, token.EQL, token.NEQ)
		return test != nil && loads(flow.Other(test, v))
	}) && flow.Reaches(flow.Converted(v), words, loads)
}

// spillsOver matches the shift in byte(v<<6), where v>>2 takes the bits that do not fit.
func (r *recognizer) spillsOver(shift *ssa.BinOp) bool {
	count, ok := flow.Const(shift.Y)
	return ok && slices.ContainsFunc(r.Twins(shift.X), func(x ssa.Value) bool {
		return flow.UsedBy(x, func(user ssa.Instruction) bool {
			rest := flow.Binary(user, token.SHR)
			if rest == nil || rest.X != x {
				return false
			}
			kept, ok := flow.Const(rest.Y)
			return ok && slices.ContainsFunc(flow.Conversions(shift), func(part ssa.Value) bool { return count.Add(kept) == interval.Of(int64(r.Bits(part))) })
		})
	})
}

func isShiftRight(instr ssa.Instruction) bool { return flow.Binary(instr, token.SHR) != nil }
