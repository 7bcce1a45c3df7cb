package intent

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// isInverted reports whether v is undone and compared with where it started:
// a*b/b == a, x<<s>>s == x, int64(int32(x)) == x.
func (r *recognizer) isInverted(v ssa.Value) bool {
	for _, result := range r.Copies(v) {
		for user := range flow.Users(result) {
			if back, ok := user.(ssa.Value); ok && r.undoes(back, result, v) {
				return true
			}
		}
	}
	return false
}

// undoes reports whether back, a user of result, inverts v and is compared with v's operand.
func (r *recognizer) undoes(back, result, v ssa.Value) bool {
	var start ssa.Value
	forward := flow.Binary(v, token.MUL, token.SHL)
	inverse := flow.Binary(back, token.QUO, token.SHR)
	switch {
	case flow.Converted(v) != nil && flow.Converted(back) != nil:
		start = flow.Converted(v)
	case forward == nil || inverse == nil || inverse.X != result || (forward.Op == token.MUL) != (inverse.Op == token.QUO):
		return false
	case r.Alike(flow.Unconverted(inverse.Y), flow.Unconverted(forward.Y)):
		start = forward.X
	case forward.Op == token.MUL && r.Alike(inverse.Y, forward.X):
		start = forward.Y
	default:
		return false
	}
	return slices.ContainsFunc(r.Comparisons(back), func(c flow.Comparison) bool {
		return r.Alike(flow.Unconverted(c.Other), flow.Unconverted(start))
	})
}

// isPartOfTest reports whether v is the inverse step of such a test.
func (r *recognizer) isPartOfTest(v ssa.Value) bool {
	operands := flow.Operands(v)
	if len(operands) == 0 {
		return false
	}
	forward := operands[0]
	if stored := r.Stored(forward); stored != nil {
		forward = stored
	}
	return r.undoes(v, operands[0], forward)
}

// isRecomputed matches the narrow product of int64(a*b) != int64(a)*int64(b).
func (r *recognizer) isRecomputed(v ssa.Value) bool {
	narrow, ok := v.(*ssa.BinOp)
	return ok && slices.ContainsFunc(flow.Conversions(v), func(widened ssa.Value) bool {
		return slices.ContainsFunc(r.Comparisons(widened), func(c flow.Comparison) bool {
			wide := flow.Binary(c.Other, narrow.Op)
			return wide != nil && r.Alike(flow.Unconverted(wide.X), flow.Unconverted(narrow.X)) &&
				r.Alike(flow.Unconverted(wide.Y), flow.Unconverted(narrow.Y))
		})
	})
}

// testsWholeness matches float64(int64(f)) == f, where the integer has no other use.
func (r *recognizer) testsWholeness(conversion ssa.Value) bool {
	return flow.OnlyUsed(conversion, func(user ssa.Instruction) bool {
		back := asValue(user)
		return flow.Converted(back) != nil && flow.IsFloat(back) && flow.OnlyUsed(back, func(user ssa.Instruction) bool {
			test := flow.Binary(user, token.EQL, token.NEQ)
			return test != nil && r.Alike(flow.Unconverted(flow.Other(test, back)), flow.Unconverted(conversion))
		})
	})
}
