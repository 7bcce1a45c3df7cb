package numeric

import (
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/order"
	"golang.org/x/tools/go/ssa"
)

func (l *lowerer) computeFloat(v ssa.Value, op *float.Op, x, y Var) {
	l.define(v, Instr{Kind: FloatOp, Op: op, X: x, Y: y})
}

func (l *lowerer) floatArithmetic(op *ssa.BinOp, x, y Var) {
	operation := [...]*float.Op{token.ADD: float.Add, token.SUB: float.Sub, token.MUL: float.Mul, token.QUO: float.Quo}[op.Op]
	// SSA does not show the conversion that keeps float64(x*y) + z from being
	// fused. Such a sum need not equal one that looks the same.
	if pos := op.Pos(); pos.IsValid() && l.Unsequenced(pos) == pos && x > 0 && y > 0 {
		l.emit(Instr{Kind: FloatOp, Op: operation, Result: l.value(op), X: x, Y: y})
		return
	}
	l.computeFloat(op, operation, x, y)
}

// floatCall lowers a call of the standard library that is an operation on
// floats, and reports whether call is one.
func (l *lowerer) floatCall(call *ssa.Call, m *model.Model) bool {
	switch {
	case m == nil:
		return false
	case m.TestsNaN:
		x := l.operand(call.Call.Args[0])
		l.compute(call, FloatNotEqual, x, x)
	case m.Float != nil:
		var operands [2]Var
		for i, arg := range call.Call.Args {
			if operands[i] = l.operand(arg); operands[i] > 0 && Describe(arg.Type(), l.Sizes, l.Instance).Sort == Integer {
				operands[i] = l.share(Describe(types.Typ[types.Float64], l.Sizes, nil), Instr{Kind: ToFloat, X: operands[i]})
			}
		}
		l.computeFloat(call, m.Float, operands[0], operands[1])
	}
	return m.TestsNaN || m.Float != nil
}

// maxCeilings limits the comparisons that are consulted for one float.
const maxCeilings = 32

// findCeilings lists the comparisons of each float, whose results must last.
func (l *lowerer) findCeilings() {
	for i := range l.Instrs {
		instr := &l.Instrs[i]
		if instr.Kind != FloatLess && instr.Kind != FloatLessOrEqual || instr.Repeated {
			continue
		}
		if l.Ceilings == nil {
			l.Ceilings = map[Var][]int{}
		}
		l.LastUse[instr.Result] = len(l.Instrs) + 1
		for _, v := range [...]Var{instr.X, instr.Y, l.Signed(instr.X), l.Signed(instr.Y)} {
			if v != 0 && !l.isConstant(v) && len(l.Ceilings[v]) < maxCeilings {
				l.Ceilings[v] = append(l.Ceilings[v], i)
			}
		}
	}
}

// Signed returns x if v is math.Abs(x), and otherwise 0.
func (f *Function) Signed(v Var) Var {
	if def := f.Vars[v].Def; def != order.None && f.Instrs[def].Op == float.Abs {
		return f.Instrs[def].X
	}
	return 0
}
