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

// isReinterpretation matches a change of sign at one width where the value is
// a constant, a pattern of bits, or a signed number on its way to or from bytes.
func (r *recognizer) isReinterpretation(op *operation.Operation) bool {
	v := op.Value
	if op.Op != operation.Conv {
		return false
	}
	if again := r.isSignedAgain(v); again || !r.reinterprets(v) {
		return again
	}
	x := flow.Converted(v)
	if op.Range.IsPoint() || r.isPattern(x) || flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		shift := flow.Binary(user, token.SHL, token.SHR)
		return takesBits(user) || encodes(user) || r.Bits(v) == 8 && r.Unsigned(v) && storesElement(user) || shift != nil && shift.X == v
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
	// One of 16 bits is too small to be an offset, so a helper may decode it.
	decoded := r.isDecoded(x) || r.Bits(x) <= 16 && flow.Reaches(x, flow.ReturnedAs, r.isDecoded)
	return decoded && basic != nil && basic.Kind() != types.Int && !r.Unsigned(v) && !r.isTakenForNatural(v)
}

func (r *recognizer) isDecoded(v ssa.Value) bool {
	pkg, _ := flow.Callee(v)
	return pkg == "encoding/binary" || flow.Binary(v, token.OR) != nil || r.Bits(v) == 8 && flow.IsElement(v)
}

// isPattern reports whether v is made as bits: by an xor, from a float, or by the shift in int64(u) >> n.
func (r *recognizer) isPattern(v ssa.Value) bool {
	pkg, name := flow.Callee(v)
	shift := flow.Binary(v, token.SHR)
	return flow.Binary(v, token.XOR) != nil || flow.Unary(v, token.XOR) != nil || pkg == "math" && strings.HasSuffix(name, "bits") ||
		shift != nil && !r.Unsigned(v) && r.reinterprets(shift.X)
}

// isSignedAgain matches a signed number that is made unsigned only to be passed
// to a function, which makes it signed again to test its sign.
func (r *recognizer) isSignedAgain(v ssa.Value) bool {
	if x := flow.Converted(v); r.Unsigned(x) || !r.Unsigned(v) || r.narrows(v) || flow.Receivers(v) == nil {
		return false
	}
	isCall := func(user ssa.Instruction) bool { _, ok := user.(*ssa.Call); return ok }
	return flow.OnlyUsed(v, isCall) && flow.Reaches(v, flow.Receivers, func(param ssa.Value) bool {
		return slices.ContainsFunc(flow.Conversions(param), func(signed ssa.Value) bool {
			return r.reinterprets(signed) && slices.ContainsFunc(r.Comparisons(signed), func(c flow.Comparison) bool {
				low, _ := r.Rejects(c)
				return isSignTest(c) && !low
			})
		})
	})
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

// mayChangeSign matches the weaker shapes of a change of sign: a helper that only
// gives a number of a fixed width the other sign, a signed field that is read as
// unsigned, uint64(int64(u) + offset), and adding half of an unsigned type.
func (r *recognizer) mayChangeSign(v ssa.Value) bool {
	if sum := flow.Binary(v, token.ADD, token.SUB); sum != nil {
		half, constant := flow.Const(sum.Y)
		return constant && r.Unsigned(v) && half == interval.Pow2(uint(r.Bits(v)-1))
	}
	if !r.reinterprets(v) {
		return false
	}
	x := flow.Converted(v)
	if pkg, _ := flow.Callee(x); pkg != "" && pkg != "strconv" && hasFixedWidth(v) && hasFixedWidth(x) {
		if flow.OnlyUsed(v, flow.IsReturn) || r.Unsigned(v) && r.Bits(v) <= 32 {
			return true
		}
	}
	return r.Unsigned(v) && slices.ContainsFunc(flow.Summands(x), r.reinterprets) || !r.Unsigned(v) && flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		sum := flow.Binary(user, token.ADD, token.SUB)
		return sum != nil && flow.OnlyUsed(sum, r.isReinterpreting)
	})
}

// hasFixedWidth reports whether v's type is one such as int32, in which formats state their fields.
func hasFixedWidth(v ssa.Value) bool {
	basic, ok := v.Type().(*types.Basic)
	return ok && basic.Kind() != types.Int && basic.Kind() != types.Uint
}
