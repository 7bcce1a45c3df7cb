package intent

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// A testKind says how well the code looks for a wrap after the fact.
type testKind int

const (
	untested testKind = iota
	possible          // a comparison would catch the wrap, but may mean something else
	weak              // a comparison looks for the wrap, and misses some
	valid             // a comparison catches every wrap
)

func (r *recognizer) isTested(op *operation.Operation) bool {
	return r.testOf(op.Value) == valid || r.isPartOfTest(op.Value)
}

// repeatsTested matches the second sum of
//
//	if a+b < a { return err }
//	return a + b
func (r *recognizer) repeatsTested(op *operation.Operation) bool {
	// Signed code may test each direction in a branch of its own.
	covered := r.Limits(op.Value)
	for _, twin := range r.Twins(op.Value) {
		if twin == op.Value || twin.Pos() > op.Value.Pos() || r.testOf(twin) != valid {
			continue
		}
		if flow.Precedes(twin.(ssa.Instruction), op.Instruction()) {
			return true
		}
		if !r.Unsigned(twin) && flow.OnlyUsed(twin, func(user ssa.Instruction) bool { return flow.IsComparison(user) }) {
			covered = covered.Join(r.Ops.Of(twin).Range)
		}
	}
	return op.Range.Within(covered)
}

// testOf returns the best test of v, or of a sum that v is a step of.
func (r *recognizer) testOf(v ssa.Value) testKind {
	if kind, ok := r.tested[v]; ok {
		return kind
	}
	kind := r.directTest(v)
	if op := r.Ops.Of(v); op != nil && op.Op != operation.Conv && kind != valid {
		for user := range flow.Users(v) {
			if sum := flow.Binary(user, token.ADD, token.SUB); sum != nil {
				kind = max(kind, r.inherited(v, sum))
			}
		}
	}
	r.tested[v] = kind
	return kind
}

// inherited returns what the tests of sum do for its operand v.
func (r *recognizer) inherited(v ssa.Value, sum *ssa.BinOp) testKind {
	kind := r.testOf(sum)
	if kind != valid {
		return kind
	}
	// In n*10 + d < n*10, the test starts from the wrapped product.
	for _, c := range r.Comparisons(sum) {
		if r.Alike(c.Other, v) || r.Alike(c.Other, flow.Other(sum, v)) {
			return untested
		}
	}
	if flow.Binary(v, token.ADD, token.SUB) == nil || !flow.OnlyUsed(v, func(user ssa.Instruction) bool { return user == ssa.Instruction(sum) }) {
		return possible
	}
	return valid
}

func (r *recognizer) directTest(v ssa.Value) testKind {
	op := r.Ops.Of(v)
	if op == nil {
		return untested
	}
	if r.isInverted(v) || r.isRecomputed(v) {
		return valid
	}
	best := untested
	for _, c := range r.Comparisons(v) {
		kind := max(r.againstOperand(op, c), r.againstZero(op, c, c.Instr))
		if kind == valid && usedBefore(v, c.Instr) {
			kind = possible
		}
		best = max(best, kind)
	}
	for user := range flow.Users(v) {
		if phi, ok := user.(*ssa.Phi); ok {
			best = max(best, r.afterMerge(op, phi))
		}
	}
	return best
}

// afterMerge judges the sign tests of a variable that op sets on one path only.
// They may be there for the other paths, unless they reject the value.
func (r *recognizer) afterMerge(op *operation.Operation, phi *ssa.Phi) testKind {
	best := untested
	for _, c := range r.Comparisons(phi) {
		kind := r.againstZero(op, c, op.Instruction())
		if low, _ := r.Rejects(c); !low && op.Op != operation.Neg {
			kind = min(kind, possible)
		}
		best = max(best, kind)
	}
	return best
}

// usedBefore reports whether v sizes or indexes something before test runs.
func usedBefore(v ssa.Value, test ssa.Instruction) bool {
	return flow.UsedBy(v, func(user ssa.Instruction) bool { return flow.IsSizing(user) && flow.Precedes(user, test) })
}

// againstOperand judges a comparison of a result with what it was computed
// from. a+b < a catches every wrap, because b is less than a full turn of the
// type. n*10 + d < n does not: the result can go round and pass n again.
func (r *recognizer) againstOperand(op *operation.Operation, c flow.Comparison) testKind {
	if flow.IsConst(c.Other) || op.Op == operation.Conv || op.Op == operation.Quo {
		return untested
	}
	operands := flow.Operands(op.Value)
	if op.Op != operation.Add && op.Op != operation.Mul {
		operands = operands[:1]
	}
	direct := r.isOneOf(c.Other, operands)
	switch {
	case op.Op == operation.Neg && direct && !c.Ordered():
		return valid
	case op.Op == operation.Neg || !c.Ordered():
		return untested
	case direct && (op.Op == operation.Add || op.Op == operation.Sub):
		return valid
	case direct:
		if _, factor, ok := flow.Scaled(op.Value); ok && factor == interval.Of(2) {
			return valid
		}
		return weak
	}
	return r.againstTerm(op, c)
}

// isOneOf reports whether v is a copy of one of the operands, or their maximum or minimum.
func (r *recognizer) isOneOf(v ssa.Value, operands []ssa.Value) bool {
	if flow.IsBuiltin(v, "min", "max") {
		return !slices.ContainsFunc(flow.Operands(v), func(x ssa.Value) bool { return !r.isOneOf(x, operands) })
	}
	return slices.ContainsFunc(operands, func(x ssa.Value) bool {
		return r.Alike(v, x) || r.Limits(v) == r.Limits(x) && flow.Converted(v) != nil && r.Alike(flow.Converted(v), x)
	})
}

// againstTerm is againstOperand for an operand that lies deeper in a sum.
func (r *recognizer) againstTerm(op *operation.Operation, c flow.Comparison) testKind {
	if op.Op != operation.Add || !r.growsFrom(op.Value, c.Other) {
		return untested
	}
	step := r.SumOf(op.Value)
	step.Terms = append(step.Terms, absint.Term{Coefficient: interval.Of(-1), Value: c.Other})
	bound := r.Bound(step, op.Instruction())
	if bound.Within(r.Limits(op.Value)) {
		return valid
	}
	// After n <= Max/10, only the addition of n*10 + d can wrap, and only a little.
	for _, x := range flow.Operands(op.Value) {
		base, factor, scaled := flow.Scaled(x)
		if scaled && r.Alike(base, c.Other) && r.Ops.Of(x) != nil && r.Ops.Of(x).Verdict == operation.Proved {
			digit := r.Range(flow.Other(op.Value.(*ssa.BinOp), x), op.Instruction())
			if digit.Mul(interval.Point(factor.Add(interval.Of(1)))).Within(r.Limits(op.Value)) {
				return valid
			}
		}
	}
	return weak
}

// growsFrom reports whether v is base with things added and multiplied in.
func (r *recognizer) growsFrom(v, base ssa.Value) bool {
	return flow.Reaches(v, func(x ssa.Value) []ssa.Value {
		if flow.Binary(x, token.ADD, token.MUL, token.SHL) == nil {
			return nil
		}
		return flow.Operands(x)
	}, func(x ssa.Value) bool { return x != v && r.Alike(x, base) })
}

// againstZero judges a test for the value that a wrap leaves behind: a negative
// one where none is possible over the integers, or the 0 after the maximum.
// The operands' signs count as they are known at the instruction at.
func (r *recognizer) againstZero(op *operation.Operation, c flow.Comparison, at ssa.Instruction) testKind {
	if op.Op == operation.Quo || !flow.IsConst(c.Other, 0, 1, -1) {
		return untested
	}
	meant := op.Range
	if op.Op == operation.Add || op.Op == operation.Sub {
		meant = r.Bound(r.SumOf(op.Value), at)
	}
	turn := interval.Pow2(uint(r.Bits(op.Value)))
	positive := meant.Lo.Sign() > 0
	if r.Unsigned(op.Value) {
		return r.againstUnsignedZero(op, c, positive && meant.Hi == turn)
	}
	if !c.Ordered() {
		return untested
	}
	low, _ := r.Rejects(c)
	strict := flow.IsConst(c.Other, 0) && (c.Op == token.LSS || c.Op == token.GEQ)
	deliberate := meant.Lo.Sign() >= 0 && (strict || positive || low)
	oneTurn := meant.Hi.Less(turn)
	switch {
	case deliberate && (oneTurn || isPowerOfTwo(op) && !strict):
		return valid
	case deliberate:
		return weak
	case meant.Hi.Sign() < 0 && !meant.Lo.Less(turn.Neg()):
		return valid
	case strict && flow.Summands(op.Value) != nil && r.comparesSigns(op, c):
		return valid
	case op.Op == operation.Sub:
		return untested // a-b < 0 compares a with b
	case (low || r.restarts(c)) && oneTurn && !meant.Lo.Less(r.Limits(op.Value).Lo):
		return valid // it can only wrap upwards, to a value that is rejected or replaced
	}
	return possible
}

// comparesSigns matches the test of the sum in (sum < 0) != (a < 0).
func (r *recognizer) comparesSigns(op *operation.Operation, c flow.Comparison) bool {
	return flow.UsedBy(c.Instr, func(user ssa.Instruction) bool {
		differ := flow.Binary(user, token.EQL, token.NEQ)
		if differ == nil {
			return false
		}
		sign := flow.Binary(flow.Other(differ, c.Instr), token.LSS, token.GEQ)
		return sign != nil && flow.IsConst(sign.Y, 0) && slices.ContainsFunc(flow.Operands(op.Value), func(x ssa.Value) bool { return r.Alike(x, sign.X) })
	})
}

// restarts matches the test of: if *id <= 0 { *id = 1 }.
func (r *recognizer) restarts(c flow.Comparison) bool {
	low, _ := c.Branches()
	counter := flow.Unary(c.Instr.X, token.MUL)
	return low != nil && counter != nil && slices.ContainsFunc(low.Instrs[:min(len(low.Instrs), 4)], func(instr ssa.Instruction) bool {
		store, ok := instr.(*ssa.Store)
		return ok && flow.IsConst(store.Val) && r.Alike(store.Addr, counter)
	})
}

func (r *recognizer) againstUnsignedZero(op *operation.Operation, c flow.Comparison, endsAtZero bool) testKind {
	if !flow.IsConst(c.Other, 0) || op.Op == operation.Sub || op.Op == operation.Conv {
		return untested
	}
	if endsAtZero || isPowerOfTwo(op) || op.Op == operation.Shl && flow.Cycles(op.Value) {
		return valid
	}
	return possible
}

// isPowerOfTwo reports whether op is 1<<n, which wraps to nothing but the sign bit and 0.
func isPowerOfTwo(op *operation.Operation) bool {
	b := flow.Binary(op.Value, token.SHL)
	return b != nil && flow.IsConst(b.X, 1)
}

// hasExactLimit reports whether v is n*10, and n is compared with a tenth of the greatest value of its type.
func (r *recognizer) hasExactLimit(v ssa.Value) bool {
	n, factor, scaled := flow.Scaled(v)
	return scaled && factor.Sign() > 0 && slices.ContainsFunc(r.Checks(n), func(c flow.Comparison) bool {
		limit, constant := flow.Const(c.Other)
		return constant && limit == r.Limits(v).Hi.FloorDiv(factor)
	})
}
