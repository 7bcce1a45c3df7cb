package numeric

import (
	"go/constant"
	"go/token"
	"go/types"
	"unicode"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// instruction lowers instr. A value that gets no variable here is unknown.
func (l *lowerer) instruction(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.BinOp:
		l.binary(instr)
	case *ssa.UnOp:
		l.unary(instr)
	case *ssa.Convert:
		l.convert(instr, instr.X)
		if cell := l.Cells.Elements(instr); cell != 0 && private.DecodesRunes(instr) {
			l.observeRange(cell, runes)
		}
	case *ssa.MultiConvert:
		l.convert(instr, instr.X)
	case *ssa.ChangeType:
		if Describe(instr.Type(), l.Sizes, l.Instance).Sort == Describe(instr.X.Type(), l.Sizes, l.Instance).Sort {
			l.values[instr] = l.value(instr.X)
		}
	case *ssa.MakeInterface:
		// A type parameter may itself be an interface, and nil.
		if machine.IsError(instr.Type()) && !machine.IsParameter(instr.X.Type()) {
			l.values[instr] = l.small(1)
		}
	case *ssa.Alloc:
		l.allocate(instr)
	case *ssa.FieldAddr:
		l.fieldAddr(instr)
	case *ssa.IndexAddr:
		l.indexAddr(instr)
	case *ssa.Field:
		if s := memory.StructOf(instr.X.Type()); s != nil {
			l.values[instr] = l.project(l.value(instr.X), s, instr.Field)
		}
	case *ssa.Index:
		l.index(instr)
	case *ssa.Store:
		l.beginUpdate(instr)
		l.store(instr)
		l.endUpdate(instr)
	case *ssa.MapUpdate:
		l.updateMap(instr)
	case *ssa.Lookup:
		l.lookupMap(instr)
	case *ssa.Slice:
		l.slice(instr)
	case *ssa.MakeSlice:
		l.makeSlice(instr)
	case *ssa.MakeClosure:
		l.observeCaptures(instr)
	case *ssa.Next:
		if iter := instr.Iter.(*ssa.Range); instr.IsString && l.Position[iter.Block().Index] < l.block {
			l.Blocks[l.block].RangesOver = max(l.value(iter.X), 0)
		}
	case *ssa.Extract:
		l.extract(instr)
	case *ssa.Call:
		l.call(instr)
	case *ssa.Go:
		l.observeArguments(&instr.Call)
		l.clobber(instr)
	case *ssa.Defer:
		l.observeArguments(&instr.Call)
	case *ssa.RunDefers, *ssa.Send, *ssa.Select:
		l.clobber(instr)
	case *ssa.If:
		b := &l.Blocks[l.block]
		b.Cond, b.CondPos = max(l.value(instr.Cond), 0), l.pos
	case *ssa.Return:
		b := &l.Blocks[l.block]
		b.Returns = true
		l.observeResults(instr.Results)
		for _, result := range instr.Results {
			b.Results = append(b.Results, max(l.value(result), 0))
		}
	}
}

var arithmetic = [...]Kind{
	token.ADD: Add, token.SUB: Sub, token.MUL: Mul, token.QUO: Quo, token.REM: Rem,
	token.SHL: Shl, token.SHR: Shr, token.AND: And, token.OR: Or, token.XOR: Xor, token.AND_NOT: AndNot,
}

func (l *lowerer) binary(op *ssa.BinOp) {
	sort := Describe(op.X.Type(), l.Sizes, l.Instance).Sort
	if sort == 0 {
		return
	}
	x, y := l.operand(op.X), l.operand(op.Y)
	if int(op.Op) >= len(arithmetic) {
		l.compare(op, sort, x, y)
		return
	}
	switch sort {
	case Length:
		l.deriveLength(op, Add, x, y)
		return
	case Float:
		l.floatArithmetic(op, x, y)
		return
	}
	kind := arithmetic[op.Op]
	switch kind {
	case Add, Sub:
		l.noteMeasures(op)
	case Quo, Rem:
		l.require(op.Pos(), RequireNotEqual, y, l.small(0))
	case Shl, Shr:
		// A shift teaches nothing of its count: gc takes it to be free of side
		// effects, and may drop it together with its check for a negative count.
		if y < 0 { // the count has a type parameter's type
			y = l.unknown(types.Typ[types.Uint64], l.block, 0)
		}
	}
	l.compute(op, kind, x, y)
}

func (l *lowerer) compare(op *ssa.BinOp, sort Sort, x, y Var) {
	equal, notEqual, less, lessOrEqual := Equal, NotEqual, Less, LessOrEqual
	if sort == Float {
		equal, notEqual, less, lessOrEqual = FloatEqual, FloatNotEqual, FloatLess, FloatLessOrEqual
	} else if sort != Integer && !isComparedByNumber(op) {
		return
	}
	switch op.Op {
	case token.EQL:
		l.compute(op, equal, x, y)
	case token.NEQ:
		l.compute(op, notEqual, x, y)
	case token.LSS:
		l.compute(op, less, x, y)
	case token.LEQ:
		l.compute(op, lessOrEqual, x, y)
	case token.GTR:
		l.compute(op, less, y, x)
	case token.GEQ:
		l.compute(op, lessOrEqual, y, x)
	}
}

// isComparedByNumber reports whether the numbers of two non-integers decide
// their comparison: two bools, an error and nil, or a string and "".
func isComparedByNumber(op *ssa.BinOp) bool {
	t := op.X.Type()
	if machine.IsBool(t) {
		return true
	}
	isZero := func(v ssa.Value) bool {
		c, ok := v.(*ssa.Const)
		return ok && (c.Value == nil || c.Value.Kind() == constant.String && constant.StringVal(c.Value) == "")
	}
	_, isBasic := t.Underlying().(*types.Basic)
	return (op.Op == token.EQL || op.Op == token.NEQ) && (isBasic || machine.IsError(t)) && (isZero(op.X) || isZero(op.Y))
}

func (l *lowerer) unary(op *ssa.UnOp) {
	switch op.Op {
	case token.MUL:
		l.assumeOrders(op.X, l.ordersOf(op.X))
		l.load(op)
	case token.ARROW:
		l.clobber(op)
	case token.SUB:
		if Describe(op.Type(), l.Sizes, l.Instance).Sort == Float {
			l.computeFloat(op, float.Neg, l.operand(op.X), 0)
		} else {
			l.compute(op, Neg, l.operand(op.X), 0)
		}
	case token.XOR:
		l.compute(op, Complement, l.operand(op.X), 0)
	case token.NOT:
		l.compute(op, Not, l.operand(op.X), 0)
	}
}

func (l *lowerer) convert(v, from ssa.Value) {
	source, target := Describe(from.Type(), l.Sizes, l.Instance), Describe(v.Type(), l.Sizes, l.Instance)
	switch {
	case source.Sort == Integer && target.Sort == Integer:
		l.compute(v, Convert, l.operand(from), 0)
	case source.Sort == Integer && target.Sort == Float:
		l.compute(v, ToFloat, l.operand(from), 0)
	case source.Sort == Float && target.Sort == Integer:
		l.compute(v, FromFloat, l.operand(from), 0)
	case source.Sort == Float && target.Sort == Float && source.Precision <= target.Precision:
		l.values[v] = l.value(from)
	case source.Sort == Float && target.Sort == Float:
		l.computeFloat(v, float.Convert, l.operand(from), 0)
	case source.Sort == Length && target.Sort == Length && holdsBytes(from.Type()) && holdsBytes(v.Type()):
		l.deriveLength(v, Convert, l.operand(from), 0)
	}
}

// holdsBytes reports whether t is a string or a slice of bytes.
func holdsBytes(t types.Type) bool {
	switch t := machine.Core(t).(type) {
	case *types.Slice:
		return types.Identical(t.Elem().Underlying(), types.Typ[types.Byte])
	case *types.Basic:
		return t.Info()&types.IsString != 0
	}
	return false
}

func (l *lowerer) extract(e *ssa.Extract) {
	switch tuple := e.Tuple.(type) {
	case *ssa.Call:
		if site := l.tuples[tuple]; site != nil && site.result(e.Index) != 0 {
			l.values[e] = site.result(e.Index)
		}
		l.takeFrom(l.resultCell(&tuple.Call, e.Index), e)
	case *ssa.Lookup:
		l.takeFrom(l.Cells.Elements(tuple.X), e)
	case *ssa.Next: // a loop extracts its key and value only after a successful one
		if tuple.IsString && e.Index != 0 {
			l.extractFromString(e, tuple)
		} else if e.Index == 2 {
			l.takeFrom(l.Cells.Elements(tuple.Iter.(*ssa.Range).X), e)
		}
	}
}

var runes = interval.New(0, unicode.MaxRune)

func (l *lowerer) extractFromString(e *ssa.Extract, next *ssa.Next) {
	v := l.value(e)
	if v <= 0 {
		return
	}
	if e.Index == 2 {
		l.Vars[v].Limits = runes
	} else {
		l.requireIndex(token.NoPos, v, l.value(next.Iter.(*ssa.Range).X))
	}
}
