package flow

import (
	"go/constant"
	"go/token"
	"go/types"
	"math/big"

	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// Container returns the value that v is taken out of, points into or repackages,
// fields aside. It is nil if there is none.
func Container(v ssa.Value) ssa.Value {
	switch v := v.(type) {
	case *ssa.IndexAddr:
		return v.X
	case *ssa.Index:
		return v.X
	case *ssa.Lookup:
		return v.X
	case *ssa.Slice:
		return v.X
	case *ssa.SliceToArrayPointer:
		return v.X
	case *ssa.Range:
		return v.X
	case *ssa.Next:
		return v.Iter
	case *ssa.MakeInterface:
		return v.X
	case *ssa.ChangeInterface:
		return v.X
	case *ssa.TypeAssert:
		return v.X
	case *ssa.UnOp:
		if v.Op == token.MUL || v.Op == token.ARROW {
			return v.X
		}
	}
	return Converted(v)
}

// IsTable reports whether v is part of a constant or of a package variable.
func IsTable(v ssa.Value) bool {
	for range Reach {
		switch v.(type) {
		case *ssa.Const, *ssa.Global:
			return true
		}
		v = Container(v)
	}
	return false
}

// Spread returns the values that a call passes for a variadic parameter, or else arg alone.
func Spread(arg ssa.Value) []ssa.Value {
	values := []ssa.Value{arg}
	if slice, ok := arg.(*ssa.Slice); ok && !slice.Pos().IsValid() {
		for user := range Users(slice.X) {
			if element, ok := user.(*ssa.IndexAddr); ok {
				for user := range Users(element) {
					if store, ok := user.(*ssa.Store); ok && types.IsInterface(store.Val.Type()) {
						values = append(values, store.Val)
					}
				}
			}
		}
	}
	return values
}

// Result returns the value that is result i of call, or nil if it is not used.
func Result(call ssa.CallInstruction, i int) ssa.Value {
	v := call.Value()
	if v == nil {
		return nil
	}
	if call.Common().Signature().Results().Len() == 1 {
		return v
	}
	for user := range Users(v) {
		if result, ok := user.(*ssa.Extract); ok && result.Index == i {
			return result
		}
	}
	return nil
}

// Object returns the declared function or method that call names, or nil.
func Object(call *ssa.CallCommon) *types.Func {
	if fn := call.StaticCallee(); fn != nil {
		obj, _ := fn.Object().(*types.Func)
		return obj
	}
	return call.Method
}

// Function returns the function in the source that the value v is, or nil.
func Function(v ssa.Value) *ssa.Function {
	if closure, ok := v.(*ssa.MakeClosure); ok {
		v = closure.Fn
	}
	fn, ok := v.(*ssa.Function)
	if !ok {
		return nil
	}
	// A method expression takes its receiver first, and so is not the method.
	if source := declared(fn); source.Signature.Params().Len() == fn.Signature.Params().Len() {
		return source
	}
	return nil
}

// Rounded returns the value of a numeric constant, without any fraction.
func Rounded(v ssa.Value) (interval.Int, bool) {
	c, ok := v.(*ssa.Const)
	if !ok || c.Value == nil || c.Value.Kind() != constant.Float {
		return Const(v)
	}
	f, _ := constant.Float64Val(c.Value)
	n, _ := big.NewFloat(f).Int(nil)
	if n == nil {
		return interval.Int{}, false
	}
	return interval.FromBig(n), true
}

// IsTime reports whether t is the named type of package time.
func IsTime(t types.Type, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "time"
}

// IsFloat reports whether v is a floating-point number.
func IsFloat(v ssa.Value) bool {
	basic, ok := v.Type().Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsFloat != 0
}

// IsBool reports whether v is a boolean.
func IsBool(v ssa.Value) bool {
	basic, ok := v.Type().Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsBoolean != 0
}

// IsError reports whether v has the type error.
func IsError(v ssa.Value) bool { return isError(v.Type()) }

// After returns the last instruction of the block that defines v, by when v is known.
func After(v ssa.Value) ssa.Instruction {
	b := v.Parent().Blocks[0]
	if instr, ok := v.(ssa.Instruction); ok {
		b = instr.Block()
	}
	return b.Instrs[len(b.Instrs)-1]
}

// Assembles reports whether b joins parts of a number that are shifted into place.
func (g *Graph) Assembles(b *ssa.BinOp) bool {
	assembles, known := g.assemblies[b]
	if !known {
		assembles = joinsShiftedParts(b)
		g.assemblies[b] = assembles
	}
	return assembles
}

func joinsShiftedParts(b *ssa.BinOp) bool {
	parts := func(v ssa.Value) []ssa.Value {
		if Binary(v, b.Op) == nil {
			return nil
		}
		return Operands(v)
	}
	return (b.Op == token.OR || b.Op == token.ADD) && Reaches(b, parts, func(v ssa.Value) bool {
		shift := Binary(v, token.SHL)
		return shift != nil && IsConst(shift.Y, 7, 8, 16, 24, 32, 40, 48, 56)
	})
}
