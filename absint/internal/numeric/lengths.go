package numeric

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// The variable of a slice or string is its length, so len needs no instruction.
// Each slice has a variable of its own, which also serves as its identity.

// deriveLength gives the new slice or string v the length x op y.
func (l *lowerer) deriveLength(v ssa.Value, kind Kind, x, y Var) Var {
	result := l.value(v)
	if result > 0 && x > 0 && y >= 0 && !l.mayBeOvertaken(v.Pos()) {
		l.emit(Instr{Kind: kind, Result: result, X: x, Y: y, Panics: true})
	}
	return result
}

// lengthOf returns the length of a slice, a string, an array or a pointer to
// an array, or -1.
func (l *lowerer) lengthOf(v ssa.Value) Var {
	if array := arrayOf(v.Type()); array != nil {
		return l.small(array.Len())
	}
	return l.operand(v)
}

func arrayOf(t types.Type) *types.Array {
	if pointee := memory.Pointee(t); pointee != nil {
		t = pointee
	}
	array, _ := machine.Core(t).(*types.Array)
	return array
}

// capacityOf returns the capacity of v. Unless the function asks for some
// capacity, that of a slice is just the greatest there can be.
func (l *lowerer) capacityOf(v ssa.Value) Var {
	length := l.lengthOf(v)
	if _, isString := v.Type().Underlying().(*types.Basic); isString || length < 0 {
		return length
	}
	return l.capacityFor(length)
}

func (l *lowerer) capacityFor(length Var) Var {
	if l.isConstant(length) { // only an array and a nil slice have a constant length
		return length
	}
	if l.capacities == nil {
		return l.number(l.Vars[length].Limits.Hi)
	}
	if l.capacities[length] == 0 {
		l.capacities[length] = l.like(length, l.Vars[length].Block)
	}
	l.emit(Instr{Kind: RequireLessOrEqual, X: length, Y: l.capacities[length]})
	return l.capacities[length]
}

// require emits a check that the instruction at pos has passed.
func (l *lowerer) require(pos token.Pos, kind Kind, x, y Var) {
	if x <= 0 || y <= 0 {
		return
	}
	if left, right := l.Vars[x].Limits, l.Vars[y].Limits; left.Hi.Less(right.Lo) ||
		kind == RequireLessOrEqual && left.Hi == right.Lo || kind == RequireNotEqual && right.Hi.Less(left.Lo) {
		return
	}
	l.emitInSequence(pos, Instr{Kind: kind, X: x, Y: y, Pos: pos})
}

func (l *lowerer) requireIndex(pos token.Pos, index, length Var) {
	l.require(pos, RequireLessOrEqual, l.small(0), index)
	l.require(pos, RequireLess, index, length)
}

// index handles an element of a string or of an array value. Neither changes,
// so equal indexes give one value.
func (l *lowerer) index(instr *ssa.Index) {
	whole, index := l.value(instr.X), l.value(instr.Index)
	l.requireIndex(instr.Pos(), index, l.lengthOf(instr.X))
	if table, ok := instr.X.(*ssa.Const); ok && table.Value != nil && l.value(instr) > 0 {
		l.Vars[l.value(instr)].Limits = bytesOf(constant.StringVal(table.Value))
	}
	// Constant strings of one length share a variable, and a value whose type
	// is a parameter may be a slice.
	if whole == 0 || index <= 0 || l.isConstant(whole) || machine.IsParameter(instr.X.Type()) {
		return
	}
	key := step{parent: whole, index: index}
	if element := l.steps[key]; element <= 0 || !l.Dominates(l.Vars[element].Block, l.block) {
		var cell private.ID
		if whole < 0 {
			cell = l.object(whole).cell
		}
		l.steps[key] = l.unknown(instr.Type(), l.block, cell)
	}
	l.values[instr] = l.steps[key]
}

// maxTableBytes bounds the work for each use of a string as a table.
const maxTableBytes = 1024

func bytesOf(table string) interval.Interval {
	if table == "" || len(table) > maxTableBytes {
		return interval.New(0, math.MaxUint8)
	}
	return interval.New(int64(slices.Min([]byte(table))), int64(slices.Max([]byte(table))))
}

func (l *lowerer) slice(s *ssa.Slice) {
	low, high := l.small(0), l.lengthOf(s.X)
	if s.Low != nil {
		low = l.operand(s.Low)
	}
	var capacity Var
	if s.High != nil || l.capacities != nil {
		capacity = l.capacityOf(s.X)
	}
	if s.Max != nil {
		l.require(s.Pos(), RequireLessOrEqual, l.operand(s.Max), capacity)
		capacity = l.operand(s.Max)
	}
	if s.High != nil {
		high = l.operand(s.High)
		l.require(s.Pos(), RequireLessOrEqual, high, capacity)
	}
	l.require(s.Pos(), RequireLessOrEqual, l.small(0), low)
	l.require(s.Pos(), RequireLessOrEqual, low, high)
	result := l.deriveLength(s, Sub, high, low)
	if isSlice(s.Type()) {
		l.deriveCapacity(s.Pos(), result, capacity, low)
	}
}

func isSlice(t types.Type) bool {
	_, ok := machine.Core(t).(*types.Slice)
	return ok
}

// deriveCapacity gives a new slice the capacity x - y.
func (l *lowerer) deriveCapacity(pos token.Pos, slice, x, y Var) {
	if l.capacities != nil && slice > 0 && x > 0 && y > 0 && !l.mayBeOvertaken(pos) {
		l.capacities[slice] = l.like(slice, l.block)
		l.emit(Instr{Kind: Sub, Result: l.capacities[slice], X: x, Y: y, Panics: true})
	}
}

func (l *lowerer) makeSlice(m *ssa.MakeSlice) {
	length, capacity := l.operand(m.Len), l.operand(m.Cap)
	result := l.deriveLength(m, Convert, length, 0)
	if result > 0 && capacity != length {
		l.require(m.Pos(), RequireLessOrEqual, length, capacity)
		l.require(m.Pos(), RequireLessOrEqual, capacity, l.number(l.Vars[result].Limits.Hi))
	}
	l.deriveCapacity(m.Pos(), result, capacity, l.small(0))
}

func (l *lowerer) builtin(call *ssa.Call, name string) {
	args := call.Call.Args
	switch name {
	case "len":
		if _, isMap := machine.Core(args[0].Type()).(*types.Map); isMap {
			l.values[call] = l.mapLength(call)
		} else {
			l.setNatural(call, l.lengthOf(args[0]))
		}
	case "cap":
		l.setNatural(call, l.capacityOf(args[0]))
	case "append":
		l.deriveLength(call, Add, l.operand(args[0]), l.operand(args[len(args)-1]))
	case "copy":
		l.setNatural(call, -1)
		l.deriveLength(call, Min, l.operand(args[0]), l.operand(args[1]))
	case "min":
		l.extremum(call, Min, float.Min)
	case "max":
		l.extremum(call, Max, float.Max)
	}
}

// setNatural makes length the value of v; failing that, some natural number.
func (l *lowerer) setNatural(v ssa.Value, length Var) {
	if length <= 0 {
		length = l.unknown(types.Typ[types.Int], l.block, 0)
		l.Vars[length].Limits = machine.Naturals(l.Sizes)
	}
	l.values[v] = length
}

func (l *lowerer) extremum(call *ssa.Call, kind Kind, op *float.Op) {
	step := Instr{Kind: kind, X: l.operand(call.Call.Args[0])}
	switch Describe(call.Type(), l.Sizes, l.Instance).Sort {
	case Integer:
	case Float:
		step.Kind, step.Op = FloatOp, op
	default:
		return
	}
	for _, arg := range call.Call.Args[1:] {
		delete(l.values, call)
		step.Y = l.operand(arg)
		l.define(call, step)
		step.X = l.operand(call)
	}
}
