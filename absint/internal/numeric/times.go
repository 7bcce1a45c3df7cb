package numeric

import (
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// Two times have no numbers, but their order has: -1, 0 or 1. All the calls
// that compare the same two share it. Each pair has its own, since the
// monotonic clock makes the order of three times inconsistent.

// timeOrder returns the variable of t.Compare(u).
func (l *lowerer) timeOrder(t, u ssa.Value) Var {
	x, y, sign := l.value(t), l.value(u), Describe(types.Typ[types.Int], l.Sizes, nil)
	sign.Limits, sign.Block = interval.New(-1, 1), l.block
	if x >= 0 || y >= 0 {
		return l.newVar(sign)
	}
	key := expression{x: min(x, y), y: max(x, y)}
	if v := l.expressions[key]; v == 0 || !l.Dominates(l.Vars[v].Block, l.block) {
		l.expressions[key] = l.newVar(sign)
	}
	if x > y {
		return l.share(Describe(types.Typ[types.Int], l.Sizes, nil), Instr{Kind: Neg, X: l.expressions[key]})
	}
	return l.expressions[key]
}

// timeCall lowers a call that only compares two times, and reports whether call is one.
func (l *lowerer) timeCall(call *ssa.Call, m *model.Model) bool {
	if m == nil || m.Ordering == token.ILLEGAL || m.Given != nil {
		return false
	}
	switch sign, zero := l.timeOrder(call.Call.Args[0], call.Call.Args[1]), l.small(0); m.Ordering {
	case token.LSS:
		l.compute(call, Less, sign, zero)
	case token.GTR:
		l.compute(call, Less, zero, sign)
	case token.EQL:
		l.compute(call, Equal, sign, zero)
	default:
		l.values[call] = sign
	}
	return true
}
