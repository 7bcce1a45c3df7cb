package intent

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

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

// carriesOver matches x<<s where x>>(64-s) picks up the bits that it drops.
func (r *recognizer) carriesOver(shift *ssa.BinOp) bool {
	completes := func(a, b ssa.Value) bool {
		rest := flow.Binary(flow.Unconverted(a), token.SUB)
		return rest != nil && flow.IsConst(rest.X, int64(r.Bits(shift))) && r.Alike(flow.Unconverted(rest.Y), flow.Unconverted(b))
	}
	return slices.ContainsFunc(r.Twins(shift.X), func(x ssa.Value) bool {
		return flow.UsedBy(x, func(user ssa.Instruction) bool {
			spill := flow.Binary(user, token.SHR)
			return spill != nil && spill.X == x && (completes(spill.Y, shift.Y) || completes(shift.Y, spill.Y))
		})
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
	if op.Op != operation.Conv || r.Bits(op.Value) >= r.Bits(x) {
		return false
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
		if k, ok := flow.Const(shift.Y); !ok && r.Bits(op.Value) == 8 || ok && !k.Less(interval.Of(int64(r.Bits(op.Value)))) {
			return true
		}
	}
	return slices.ContainsFunc(r.Twins(whole), func(twin ssa.Value) bool {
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

func isShiftRight(instr ssa.Instruction) bool { return flow.Binary(instr, token.SHR) != nil }

// isReinterpretation matches a change of sign at one width where the value is
// a constant, a pattern of bits, or a signed number on its way to or from bytes.
func (r *recognizer) isReinterpretation(op *operation.Operation) bool {
	v := op.Value
	if op.Op != operation.Conv || !r.reinterprets(v) {
		return false
	}
	x := flow.Converted(v)
	if op.Range.IsPoint() || flow.Binary(x, token.XOR) != nil || flow.Unary(x, token.XOR) != nil || flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		shift := flow.Binary(user, token.SHL, token.SHR)
		return takesBits(user) || encodes(user) || shift != nil && shift.X == v
	}) {
		return true
	}
	if !r.Unsigned(v) && flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		wider, ok := user.(*ssa.Convert)
		return ok && r.Bits(wider) > r.Bits(v) && !r.Unsigned(wider)
	}) {
		return true // int(int16(u)) extends a sign
	}
	// Formats have signed fields of fixed widths. What is decoded as an int is a length.
	basic, _ := v.Type().Underlying().(*types.Basic)
	pkg, _ := flow.Callee(x)
	decoded := pkg == "encoding/binary" || flow.Binary(x, token.OR) != nil || r.Bits(x) == 8 && flow.IsElement(x)
	return decoded && basic != nil && basic.Kind() != types.Int && !r.Unsigned(v) && !r.isTakenForNatural(v)
}

// isTakenForNatural reports whether v goes on to size something, or to meet a check that refuses only what is too large.
func (r *recognizer) isTakenForNatural(v ssa.Value) bool {
	var capped, floored bool
	for later := range flow.Search(v, r.Successors) {
		for _, c := range r.Comparisons(later) {
			low, high := r.Rejects(c)
			capped, floored = capped || high && c.Ordered(), floored || low && c.Ordered()
		}
	}
	return capped && !floored || flow.Reaches(v, flow.Results, func(later ssa.Value) bool { return flow.UsedBy(later, flow.IsSizing) })
}

// encodes reports whether user writes an integer out as bytes.
func encodes(user ssa.Instruction) bool {
	call, ok := user.(*ssa.Call)
	if !ok {
		return false
	}
	pkg, name := flow.Callee(call)
	return pkg == "encoding/binary" && (strings.HasPrefix(name, "PutUint") || strings.HasPrefix(name, "AppendUint"))
}
