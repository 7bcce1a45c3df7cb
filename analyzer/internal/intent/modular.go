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

var (
	startWords    = []string{"base", "lo", "low", "lower", "start", "begin", "first", "min", "from", "origin"}
	capacityWords = []string{"end", "hi", "high", "len", "length", "size", "cap", "capacity", "limit", "max", "total", "quota", "budget", "avail", "available", "free", "left", "remaining", "balance"}
	clockWords    = []string{"now", "tick", "ticks", "nanotime", "cputicks", "clock", "uptime"}
	sequenceWords = []string{"seq", "seqno", "seqnum", "sequence", "serial", "jiffies", "isn"}
)

func (r *recognizer) isRangeCheck(op *operation.Operation) bool {
	return r.rangeCheckOf(op) == valid
}

// rangeCheckOf recognises one comparison doing the work of two, because what
// lies below the range wraps to far above it: c-'0' < 10, uint(i) < uint(n).
func (r *recognizer) rangeCheckOf(op *operation.Operation) testKind {
	v := op.Value
	switch {
	case op.Op == operation.Conv:
		if r.checksAsUnsigned(v) || onlyUsed(v, func(user ssa.Instruction) bool {
			sum := flow.Binary(user, token.ADD)
			return sum != nil && r.isBiased(sum)
		}) {
			return valid
		}
	case op.Op != operation.Sub && !(op.Op == operation.Add && flow.IsConst(v.(*ssa.BinOp).Y)):
	case !r.Unsigned(v):
		if onlyUsed(v, func(user ssa.Instruction) bool {
			return r.isReinterpreting(user) && r.checksAsUnsigned(user.(ssa.Value))
		}) &&
			(op.Op == operation.Sub || r.comparedWithConstant(v)) {
			return valid
		}
	case op.Op == operation.Sub:
		return r.unsignedRangeCheck(op)
	case r.isBiased(v.(*ssa.BinOp)):
		return valid
	}
	return untested
}

// checksAsUnsigned reports whether v makes a signed value unsigned to compare it with a bound.
func (r *recognizer) checksAsUnsigned(v ssa.Value) bool {
	x := flow.Converted(v)
	if !r.Unsigned(v) || r.Unsigned(x) || r.Bits(v) < r.Bits(x) {
		return false
	}
	return slices.ContainsFunc(r.Comparisons(v), func(c flow.Comparison) bool {
		lowFails, _ := r.Rejects(c) // then a negative value, seeming large, would get through
		return c.Ordered() && !lowFails && (flow.Converted(c.Other) != nil || r.Range(c.Other, c.Instr).Within(r.Limits(x)))
	})
}

// comparedWithConstant reports whether a conversion of v is compared with a constant.
func (r *recognizer) comparedWithConstant(v ssa.Value) bool {
	return slices.ContainsFunc(flow.Results(v), func(converted ssa.Value) bool {
		return slices.ContainsFunc(r.Comparisons(converted), isConstantBound)
	})
}

func isConstantBound(c flow.Comparison) bool { return c.Ordered() && flow.IsConst(c.Other) }

// isBiased matches uint32(x)+128 < 256, the check of a range around zero.
func (r *recognizer) isBiased(sum *ssa.BinOp) bool {
	return r.reinterprets(sum.X) && r.Unsigned(sum) && flow.IsConst(sum.Y) && slices.ContainsFunc(r.Comparisons(sum), isConstantBound)
}

// unsignedRangeCheck tells x-lo < n, which relies on the wrap,
// from size-used < n, which the wrap defeats.
func (r *recognizer) unsignedRangeCheck(op *operation.Operation) testKind {
	diff := op.Value.(*ssa.BinOp)
	x, lo := r.operandNames(op)
	capacity := flow.IsLength(diff.X) || flow.IsConst(diff.X) || flow.Mentions(x, capacityWords...) ||
		flow.Binary(diff.X, token.ADD) != nil
	best := untested
	for _, c := range r.comparisonsOfDifference(diff) {
		lowFails, highFails := r.Rejects(c)
		width := flow.Binary(c.Other, token.SUB)
		switch {
		case !c.Ordered() || usedBefore(diff, c.Instr) || flow.IsConst(c.Other, 0):
		case width != nil && r.Alike(width.Y, diff.Y),
			highFails,
			flow.IsConst(diff.Y) && flow.IsConst(c.Other) && !(lowFails && capacity):
			return valid
		case lowFails || capacity:
		case flow.IsLength(c.Other) || flow.Mentions(lo, startWords...) || flow.IsConst(diff.Y, 1) && (c.Op == token.LSS || c.Op == token.GEQ):
			return valid
		default:
			best = possible
		}
	}
	if r.countsDown(diff) {
		return valid
	}
	return best
}

// comparisonsOfDifference includes those made after widening a difference from a constant.
func (r *recognizer) comparisonsOfDifference(diff *ssa.BinOp) []flow.Comparison {
	all := r.Comparisons(diff)
	if !flow.IsConst(diff.Y) {
		return all
	}
	for _, wider := range flow.Results(diff) {
		if flow.Converted(wider) != nil && r.Bits(wider) >= r.Bits(diff) {
			all = append(all, slices.DeleteFunc(r.Comparisons(wider), func(c flow.Comparison) bool {
				_, high := r.Rejects(c)
				return !high && !(isConstantBound(c) && r.Bits(diff) == 8)
			})...)
		}
	}
	return all
}

// countsDown matches both subtractions of: for i := n-1; i < n; i--.
func (r *recognizer) countsDown(diff *ssa.BinOp) bool {
	if !flow.IsConst(diff.Y, 1) {
		return false
	}
	for user := range flow.Users(diff) {
		phi, ok := user.(*ssa.Phi)
		if !ok || !slices.ContainsFunc(flow.Operands(phi), func(e ssa.Value) bool {
			step := flow.Binary(e, token.SUB)
			return step != nil && step.X == phi
		}) {
			continue
		}
		for _, c := range r.Comparisons(phi) {
			limit, constant := flow.Const(c.Other)
			endsAtMax := constant && limit == r.Limits(phi).Hi
			if c.Instr.Block() == phi.Block() && (c.Op == token.LSS || c.Op == token.LEQ || endsAtMax) {
				return true
			}
		}
	}
	return false
}

// isSequence matches numbers that go round, where only their distance has a
// meaning: int32(a-b) < 0, and the steps of a counter that is named for it.
func (r *recognizer) isSequence(op *operation.Operation) bool {
	if op.Op == operation.Conv {
		return r.isSignedDistance(op.Value)
	}
	if op.Op != operation.Add && op.Op != operation.Sub {
		return false
	}
	b := op.Value.(*ssa.BinOp)
	if onlyUsed(b, func(user ssa.Instruction) bool {
		v, ok := user.(ssa.Value)
		return ok && r.isSignedDistance(v)
	}) || r.Unsigned(b) && op.Op == operation.Sub && slices.ContainsFunc(r.Comparisons(b), r.isHalfTurn) {
		return true
	}
	x, y := r.operandNames(op)
	typed := flow.Mentions(flow.TypeName(op.Type), sequenceWords...)
	first, second := typed || namesSequence(x), typed || namesSequence(y)
	if op.Op == operation.Sub && flow.Mentions(x, "now") || op.Op == operation.Sub && flow.Mentions(x, clockWords...) && flow.Mentions(y, clockWords...) {
		// The time since a reading of a clock is right across the clock's wrap.
		return !flow.IsConst(b.Y) && slices.ContainsFunc(r.Comparisons(b), func(c flow.Comparison) bool {
			return isSignTest(c) || c.Ordered() && r.Unsigned(b) && r.Bits(b) <= 32
		})
	}
	if op.Op == operation.Sub && first && second && !flow.IsConst(b.Y) {
		return r.Unsigned(b) && r.Bits(b) <= 32 || slices.ContainsFunc(r.Comparisons(b), isSignTest)
	}
	return first && r.Unsigned(b) && r.Bits(b) <= 32 && !some(flow.Users(b), sizes) && !r.boundsLoop(b)
}

func namesSequence(name string) bool {
	return flow.Mentions(name, sequenceWords...) && !flow.Mentions(name, "len", "length", "size", "count", "max")
}

// boundsLoop reports whether v steps a loop whose end compares it by order.
func (r *recognizer) boundsLoop(v ssa.Value) bool {
	return some(flow.Users(v), func(user ssa.Instruction) bool {
		phi, ok := user.(*ssa.Phi)
		return ok && slices.ContainsFunc(r.Comparisons(phi), flow.Comparison.Ordered)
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
		return slices.ContainsFunc(r.Comparisons(v), flow.Comparison.Ordered) || some(flow.Users(v), isReturn) ||
			slices.ContainsFunc(conversionsOf(v), func(wider ssa.Value) bool { return r.Bits(wider) > r.Bits(v) })
	}
	return slices.ContainsFunc(r.Comparisons(v), isSignTest)
}

// isRingIndex matches tail++ and tail-head, for unsigned fields that are only
// ever stepped and that are reduced to find a slot.
func (r *recognizer) isRingIndex(op *operation.Operation) bool {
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
		free = slices.ContainsFunc(r.Reads(f), r.findsSlot) && !slices.ContainsFunc(r.Reads(f), func(read ssa.Value) bool {
			return slices.ContainsFunc(r.Comparisons(read), flow.Comparison.Ordered)
		})
		r.rings[f] = free
	}
	return free
}

// findsSlot reports whether v is reduced by & or % and then indexes something.
func (r *recognizer) findsSlot(v ssa.Value) bool {
	return some(flow.Search(v, conversionsOf), func(v ssa.Value) bool {
		return some(flow.Users(v), func(user ssa.Instruction) bool {
			slot := flow.Binary(user, token.AND, token.REM)
			return slot != nil && slot.X == v && some(flow.Search(slot, conversionsOf), func(index ssa.Value) bool {
				return some(flow.Users(index), sizes)
			})
		})
	})
}

func conversionsOf(v ssa.Value) []ssa.Value {
	return slices.DeleteFunc(flow.Results(v), func(result ssa.Value) bool { return flow.Converted(result) == nil })
}

// isUndone matches a wrap into the sign bit that a conversion to the other
// sign makes good, and that conversion: uint64(-x) for x < 0, uint(i+j) >> 1.
func (r *recognizer) isUndone(op *operation.Operation) bool {
	if op.Op == operation.Conv {
		return r.undoesWrap(op.Value) || r.isHalvedSum(op.Value)
	}
	return some(flow.Search(op.Value, phisOf), func(v ssa.Value) bool {
		return onlyUsed(v, func(user ssa.Instruction) bool {
			return r.isReinterpreting(user) && (r.isHalvedSum(user.(ssa.Value)) || r.isExact(op, user.(ssa.Value)))
		}) && (v == op.Value || onlyUsed(op.Value, func(user ssa.Instruction) bool { return user == v.(ssa.Instruction) }))
	})
}

func phisOf(v ssa.Value) []ssa.Value {
	return slices.DeleteFunc(flow.Results(v), func(result ssa.Value) bool {
		_, phi := result.(*ssa.Phi)
		return !phi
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
	return op.Range.Within(r.Limits(conversion))
}

func (r *recognizer) isHalvedSum(conversion ssa.Value) bool {
	return r.reinterprets(conversion) && r.Unsigned(conversion) && flow.Binary(flow.Converted(conversion), token.ADD) != nil &&
		onlyUsed(conversion, func(user ssa.Instruction) bool {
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
		return flow.IsConst(b.X, 0)
	case operation.Add:
		return flow.Unary(b.X, token.XOR) != nil && flow.IsConst(b.Y, 1)
	case operation.Conv:
		return r.reinterprets(op.Value) && onlyUsed(op.Value, func(user ssa.Instruction) bool {
			v, ok := user.(ssa.Value)
			return ok && flow.Unary(v, token.SUB) != nil
		})
	}
	return op.Op == operation.Neg
}

// isByteDelta matches row[i] += row[i-1] and out[i] = a[i] - b[i] on bytes.
func (r *recognizer) isByteDelta(op *operation.Operation) bool {
	b := flow.Binary(op.Value, token.ADD, token.SUB)
	if b == nil || r.Bits(b) != 8 || !r.Unsigned(b) || flow.IsConst(b.X) || flow.IsConst(b.Y) || !flow.IsElement(b.X) {
		return false
	}
	return some(flow.Users(b), func(user ssa.Instruction) bool {
		store, ok := user.(*ssa.Store)
		if !ok {
			return false
		}
		_, element := store.Addr.(*ssa.IndexAddr)
		return element
	})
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
		return ok && table.Len() == 256 && some(flow.Users(element), func(user ssa.Instruction) bool {
			_, read := user.(*ssa.UnOp)
			return read
		})
	}
	return slices.ContainsFunc(r.Copies(op.Value), func(v ssa.Value) bool { return some(flow.Users(v), indexes) })
}
