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

// isSequence matches numbers that go round, where only their distance has a
// meaning: int32(a-b) < 0, and a-b < 1<<31.
func (r *recognizer) isSequence(op *operation.Operation) bool {
	if op.Op == operation.Conv {
		return r.isSignedDistance(op.Value)
	}
	return op.Op == operation.Sub && r.isDistance(op.Value)
}

// isDistance reports whether the difference v is only read as signed, or is held against half a turn.
func (r *recognizer) isDistance(v ssa.Value) bool {
	return r.Unsigned(v) && slices.ContainsFunc(r.Comparisons(v), r.isHalfTurn) || flow.OnlyUsed(v, func(user ssa.Instruction) bool {
		signed, ok := user.(ssa.Value)
		return ok && r.isSignedDistance(signed)
	})
}

func isSignTest(c flow.Comparison) bool { return c.Ordered() && flow.IsConst(c.Other, 0) }

func (r *recognizer) isHalfTurn(c flow.Comparison) bool {
	k, ok := flow.Const(c.Other)
	half := interval.Pow2(uint(r.Bits(c.Other))).Rsh(1)
	return ok && c.Ordered() && (k == half || k == half.Sub(interval.Of(1)))
}

// isSignedDistance reports whether v reads an unsigned difference as signed,
// and it is then compared, returned or sign-extended.
func (r *recognizer) isSignedDistance(v ssa.Value) bool {
	if !r.reinterprets(v) || r.Unsigned(v) || flow.Binary(flow.Converted(v), token.SUB) == nil {
		return false
	}
	if basic, ok := v.Type().Underlying().(*types.Basic); ok && basic.Kind() != types.Int && r.Bits(v) <= 32 {
		return slices.ContainsFunc(r.Comparisons(v), flow.Comparison.Ordered) || flow.UsedBy(v, flow.IsReturn) ||
			slices.ContainsFunc(flow.Conversions(v), func(wider ssa.Value) bool { return r.Bits(wider) > r.Bits(v) })
	}
	return slices.ContainsFunc(r.Comparisons(v), isSignTest)
}

// isFreeRunning matches tail++ and tail-head, for unsigned fields that are never
// compared by order, and that are reduced to find a slot or have a distance taken.
func (r *recognizer) isFreeRunning(op *operation.Operation) bool {
	b := flow.Binary(op.Value, token.ADD, token.SUB)
	if b == nil || !r.Unsigned(b) || !r.runsFree(flow.Field(b.X)) {
		return false
	}
	return b.Op == token.ADD && r.Recurs(b) || b.Op == token.SUB && r.runsFree(flow.Field(b.Y))
}

func (r *recognizer) runsFree(f *types.Var) bool {
	if f == nil {
		return false
	}
	free, known := r.rings[f]
	if !known {
		free = slices.ContainsFunc(r.Reads(f), r.goesRound) && !slices.ContainsFunc(r.Reads(f), func(read ssa.Value) bool {
			return slices.ContainsFunc(r.Comparisons(read), flow.Comparison.Ordered)
		})
		r.rings[f] = free
	}
	return free
}

func (r *recognizer) goesRound(v ssa.Value) bool {
	return r.findsSlot(v) || slices.ContainsFunc(flow.Results(v), func(next ssa.Value) bool {
		return flow.Binary(next, token.SUB) != nil && r.isDistance(next)
	})
}

// findsSlot reports whether v is reduced by & or % and then indexes something.
func (r *recognizer) findsSlot(v ssa.Value) bool {
	return flow.Reaches(v, flow.Conversions, func(v ssa.Value) bool {
		return flow.UsedBy(v, func(user ssa.Instruction) bool {
			slot := flow.Binary(user, token.AND, token.REM)
			return slot != nil && slot.X == v && flow.Reaches(slot, flow.Conversions, isIndex)
		})
	})
}

// isIndex reports whether v picks an element, or the start of a slice.
func isIndex(v ssa.Value) bool {
	return flow.UsedBy(v, func(user ssa.Instruction) bool {
		switch user := user.(type) {
		case *ssa.Index, *ssa.IndexAddr:
			return true
		case *ssa.Slice:
			return user.Low == v
		}
		return false
	})
}

// isUndone matches a wrap into the sign bit that a conversion to the other
// sign makes good, and that conversion: uint64(-x) for x < 0, uint(i+j) >> 1.
func (r *recognizer) isUndone(op *operation.Operation) bool {
	if op.Op == operation.Conv {
		return r.undoesWrap(op.Value) || r.isHalvedSum(op.Value)
	}
	return flow.Reaches(op.Value, flow.Phis, func(v ssa.Value) bool {
		return flow.OnlyUsed(v, func(user ssa.Instruction) bool {
			return r.isReinterpreting(user) && (r.isHalvedSum(user.(ssa.Value)) || r.isExact(op, user.(ssa.Value)))
		}) && (v == op.Value || flow.OnlyUsed(op.Value, func(user ssa.Instruction) bool { return user == v.(ssa.Instruction) }))
	})
}

func (r *recognizer) undoesWrap(conversion ssa.Value) bool {
	sources := []ssa.Value{flow.Converted(conversion)}
	if phi, ok := sources[0].(*ssa.Phi); ok {
		sources = slices.DeleteFunc(slices.Clone(flow.Operands(phi)), func(v ssa.Value) bool { return flow.Unary(v, token.SUB) == nil })
	}
	return r.reinterprets(conversion) && slices.ContainsFunc(sources, func(v ssa.Value) bool {
		inner := r.Ops.Of(v)
		return inner != nil && r.isExact(inner, conversion)
	})
}

// isExact reports whether conversion's type holds all that op is meant to compute.
func (r *recognizer) isExact(op *operation.Operation, conversion ssa.Value) bool {
	return op.Range.Within(r.Limits(conversion)) || r.Unsigned(conversion) && r.isBranchlessAbs(op.Value)
}

// isBranchlessAbs matches (x ^ m) - m, where m is x >> 63.
func (r *recognizer) isBranchlessAbs(v ssa.Value) bool {
	diff := flow.Binary(v, token.SUB)
	if diff == nil {
		return false
	}
	flipped, sign := flow.Binary(diff.X, token.XOR), flow.Binary(diff.Y, token.SHR)
	return flipped != nil && sign != nil && flow.IsConst(sign.Y, int64(r.Bits(v))-1) && flipped.X == sign.X && r.Alike(flipped.Y, sign)
}

func (r *recognizer) isHalvedSum(conversion ssa.Value) bool {
	return r.reinterprets(conversion) && r.Unsigned(conversion) && flow.Binary(flow.Converted(conversion), token.ADD) != nil &&
		flow.OnlyUsed(conversion, func(user ssa.Instruction) bool {
			half := flow.Binary(user, token.SHR, token.QUO)
			return half != nil && (half.Op == token.SHR && flow.IsConst(half.Y, 1) || half.Op == token.QUO && flow.IsConst(half.Y, 2))
		})
}

// isComplement matches -x, 0-x and ^x+1 for an unsigned x, which can mean nothing else.
func (r *recognizer) isComplement(op *operation.Operation) bool {
	if !r.Unsigned(op.Value) {
		return false
	}
	switch b, _ := op.Value.(*ssa.BinOp); op.Op {
	case operation.Sub:
		x, _ := flow.Syntax(op) // a variable that holds zero is no idiom
		return flow.IsConst(b.X, 0) && r.info.Types[x].Value != nil
	case operation.Add:
		return flow.Unary(b.X, token.XOR) != nil && flow.IsConst(b.Y, 1)
	case operation.Conv:
		return r.reinterprets(op.Value) && flow.OnlyUsed(op.Value, func(user ssa.Instruction) bool {
			v, ok := user.(ssa.Value)
			return ok && flow.Unary(v, token.SUB) != nil
		})
	}
	return op.Op == operation.Neg
}

// isByteDelta matches row[i] += row[i-1] and out[i] = a[i] - b[i] on bytes, in one step or several.
func (r *recognizer) isByteDelta(op *operation.Operation) bool {
	b := flow.Binary(op.Value, token.ADD, token.SUB)
	if b == nil || r.Bits(b) != 8 || !r.Unsigned(b) || flow.IsConst(b.X) || flow.IsConst(b.Y) {
		return false
	}
	isStep := func(v ssa.Value) bool {
		step := flow.Binary(v, token.ADD, token.SUB)
		return step != nil && !flow.IsConst(step.X) && !flow.IsConst(step.Y)
	}
	earlier := func(v ssa.Value) []ssa.Value {
		if !isStep(v) {
			return nil
		}
		return flow.Summands(v)[:1]
	}
	later := func(v ssa.Value) []ssa.Value {
		return slices.DeleteFunc(flow.Results(v), func(next ssa.Value) bool { return !slices.Contains(earlier(next), v) })
	}
	return flow.Reaches(b, earlier, flow.IsElement) && flow.Reaches(b, later, func(v ssa.Value) bool { return flow.UsedBy(v, storesElement) })
}

func storesElement(instr ssa.Instruction) bool {
	store, ok := instr.(*ssa.Store)
	if !ok {
		return false
	}
	_, element := store.Addr.(*ssa.IndexAddr)
	return element
}

// indexesFullTable matches s[i+j] and j += s[i] for bytes that look something up in a table of 256.
func (r *recognizer) indexesFullTable(op *operation.Operation) bool {
	if r.Bits(op.Value) != 8 || !r.Unsigned(op.Value) || op.Op == operation.Quo {
		return false
	}
	indexes := func(user ssa.Instruction) bool {
		element, ok := user.(*ssa.IndexAddr)
		if !ok {
			return false
		}
		pointer, ok := element.X.Type().Underlying().(*types.Pointer)
		if !ok {
			return false
		}
		table, ok := pointer.Elem().Underlying().(*types.Array)
		return ok && table.Len() == 256 && flow.UsedBy(element, func(user ssa.Instruction) bool {
			_, read := user.(*ssa.UnOp)
			return read
		})
	}
	return slices.ContainsFunc(r.Copies(op.Value), func(v ssa.Value) bool { return flow.UsedBy(v, indexes) })
}
