package numeric

import (
	"go/constant"
	"go/types"
	"math/big"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// While lowering, a negative Var names an object: a pointer, a map, a struct
// or an array, which has an identity but no number.

// Describe returns the variable that would stand for a value of type t.
// Its sort is zero if there is none.
func Describe(t types.Type, sizes types.Sizes, instance Instance) Variable {
	v := Variable{Def: order.None}
	if param, ok := types.Unalias(t).(*types.TypeParam); ok && instance[param] != nil {
		t = instance[param]
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		if m, ok := machine.Integer(u, sizes); ok {
			v.Sort, v.Type, v.Limits = Integer, m, m.Range()
			return v
		}
		if precision, ok := machine.Float(u); ok {
			v.Sort, v.Type, v.Limits, v.Precision = Float, interval.Type{Bits: 64, Signed: true}, float.All().Ordinals(), precision
			return v
		}
	case *types.Slice, *types.Interface:
	default:
		return v
	}
	if machine.IsBool(t) || machine.IsError(t) {
		v.Sort, v.Type, v.Limits = Flag, interval.Type{Bits: 1}, interval.New(0, 1)
	} else if lengths, ok := machine.Lengths(t, sizes); ok {
		v.Sort, v.Type, v.Limits = Length, machine.Int(sizes), lengths
	}
	return v
}

// unknown returns a new variable or object of type t, or 0 if t is not followed.
func (l *lowerer) unknown(t types.Type, block int, cell private.ID) Var {
	if v := Describe(t, l.Sizes, l.Instance); v.Sort != 0 {
		v.Block, v.Cell = block, cell
		return l.newVar(v)
	}
	switch machine.Core(t).(type) {
	case *types.Pointer, *types.Map, *types.Struct:
		return l.newObject(object{block: block})
	case *types.Array:
		return l.newObject(object{block: block, cell: cell})
	}
	return 0
}

// like returns a new variable of which only v's type is known.
func (l *lowerer) like(v Var, block int) Var {
	old := &l.Vars[v]
	return l.newVar(Variable{Limits: old.Limits, Sort: old.Sort, Type: old.Type, Precision: old.Precision, Block: block, Def: order.None})
}

func (l *lowerer) newVar(v Variable) Var {
	l.Vars = append(l.Vars, v)
	return Var(len(l.Vars) - 1) //overfix:ignore no function has 2^31 values
}

// number returns the variable of a constant of any sort.
func (l *lowerer) number(x interval.Int) Var {
	v := l.constants[x]
	if v == 0 {
		v = l.newVar(Variable{Limits: interval.Point(x), Sort: Integer, Def: order.None})
		l.constants[x] = v
	}
	return v
}

func (l *lowerer) small(n int64) Var { return l.number(interval.Of(n)) }

func (l *lowerer) isConstant(v Var) bool { return v > 0 && l.Vars[v].Limits.IsPoint() }

// value returns the variable or object of v. What no instruction has given
// one is unknown, and gets it on first use.
func (l *lowerer) value(v ssa.Value) Var {
	if c, ok := v.(*ssa.Const); ok {
		return l.constant(c)
	}
	id, ok := l.values[v]
	if !ok {
		block := 0
		if instr, ok := v.(ssa.Instruction); ok {
			block = l.Position[instr.Block().Index]
		}
		if id = l.unknown(v.Type(), block, 0); id < 0 {
			l.classify(id, v)
		}
		l.values[v] = id
	}
	return id
}

func (l *lowerer) constant(c *ssa.Const) Var {
	if c.Value == nil {
		return l.zero(c.Type())
	}
	// In an untyped shift count, a constant need not fit the type that gc picks.
	described := Describe(c.Type(), l.Sizes, l.Instance)
	x, ok := ConstantOf(c, described)
	if !ok || !described.Limits.Contains(x) {
		return 0
	}
	return l.number(x)
}

// ConstantOf returns the number that c has as a value like v.
func ConstantOf(c *ssa.Const, v Variable) (interval.Int, bool) {
	switch sort := v.Sort; {
	case sort == 0:
	case c.Value == nil:
		return interval.Int{}, true
	case sort == Length && c.Value.Kind() == constant.String:
		return interval.Of(int64(len(constant.StringVal(c.Value)))), true
	case sort == Flag && constant.BoolVal(c.Value):
		return interval.Of(1), true
	case sort == Flag:
		return interval.Int{}, true
	case sort == Float && v.Precision == 32:
		x, _ := constant.Float32Val(constant.ToFloat(c.Value))
		return float.Ordinal(float64(x)), true
	case sort == Float:
		x, _ := constant.Float64Val(constant.ToFloat(c.Value))
		return float.Ordinal(x), true
	case sort == Integer:
		switch n := constant.Val(constant.ToInt(c.Value)).(type) {
		case int64:
			return interval.Of(n), true
		case *big.Int:
			return interval.FromBig(n), n.BitLen() <= 64
		}
	}
	return interval.Int{}, false
}

// zero returns the zero value of type t.
func (l *lowerer) zero(t types.Type) Var {
	if Describe(t, l.Sizes, l.Instance).Sort != 0 {
		return l.small(0)
	}
	if memory.StructOf(t) != nil {
		return zeroStruct
	}
	return 0
}

// An expression is the key under which equal computations meet.
type expression struct {
	kind      Kind
	op        *float.Op
	x, y      Var
	t         interval.Type
	precision float.Precision
}

// compute emits v = x op y.
func (l *lowerer) compute(v ssa.Value, kind Kind, x, y Var) {
	l.define(v, Instr{Kind: kind, X: x, Y: y})
}

// define emits instr with v as its result.
func (l *lowerer) define(v ssa.Value, instr Instr) {
	result := Describe(v.Type(), l.Sizes, l.Instance)
	if result.Sort == 0 || instr.X <= 0 || instr.Y < 0 {
		return
	}
	if result.Sort == Integer {
		l.computes[v] = len(l.Instrs)
	}
	l.values[v] = l.share(result, instr)
}

// share emits instr and returns its result. If a dominating instruction has
// computed the same, the two share a variable, and so all that has been learnt
// about it since.
func (l *lowerer) share(result Variable, instr Instr) Var {
	key := expression{instr.Kind, instr.Op, instr.X, instr.Y, result.Type, result.Precision}
	if (key.kind == Add || key.kind == Mul || key.op == float.Mul) && key.y < key.x {
		key.x, key.y = key.y, key.x
	}
	instr.Result = l.expressions[key]
	instr.Repeated = instr.Result != 0 && l.Dominates(l.Vars[instr.Result].Block, l.block)
	if !instr.Repeated {
		result.Block = l.block
		instr.Result = l.newVar(result)
		l.expressions[key] = instr.Result
	}
	l.noteTwins(&instr)
	l.emit(instr)
	return instr.Result
}

// operand returns the variable of v, or -1, since 0 stands for no operand.
func (l *lowerer) operand(v ssa.Value) Var {
	if id := l.value(v); id > 0 {
		return id
	}
	return -1
}
