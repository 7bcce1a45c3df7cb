package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// isRangeCheck reports whether e, compared with limit, may use unsigned wrapping
// to test both ends of a range at once.
func (t *tree) isRangeCheck(e, limit *repair.Expr) bool {
	if e.Type.Signed || !t.isUnproven(e) {
		return false
	}
	switch e.Op {
	case repair.Sub:
		// x-lo < n is written just like the mistake room-used < n.
		return !t.isRoomLeft(e, limit)
	case repair.Add:
		// x+128 < 256 asks whether x, read as signed, fits a byte.
		bias := e.Y
		if isConstant(e.X) {
			bias = e.X
		}
		window := t.rangeOf(bias).Hi.Lsh(1).Add(interval.Of(1))
		return isConstant(bias) && isConstant(limit) && !window.Less(t.rangeOf(limit).Hi)
	case repair.Shl:
		// bits<<1 > inf<<1 drops the sign of a float.
		return isConstant(limit)
	}
	return false
}

// addsNegative reports whether e is an unsigned sum whose wrap may undo that
// of an operand, as in pos + uint32(delta).
func (t *tree) addsNegative(e *repair.Expr) bool {
	return e.Op == repair.Add && !e.Type.Signed && t.isUnproven(e) && slices.ContainsFunc([]*repair.Expr{e.X, e.Y}, func(x *repair.Expr) bool {
		if x.Op != repair.Var {
			return x.Op == repair.Const && x.Value.BitLen() == int(x.Type.Bits) && e.Type.Range().Hi.Sub(x.Value).BitLen() < int(x.Type.Bits)/2
		}
		leaf, topHalf := t.parts[x], t.rangeOf(x).Lo.BitLen() == int(x.Type.Bits)
		return topHalf || mayStandForNegative(t.ops.Of(leaf.value)) || t.index.holdsNegative(objectOf(t.info, leaf.node())) || t.mentions(x, signedWords)
	})
}

// widensDistance matches int(a-b) for unsigned variables. If they go round a
// circle it is their distance, and no name need say so. Only risk outweighs that.
func (t *tree) widensDistance(e *repair.Expr) bool {
	return t.widensWrap(e) && contains(e.X, func(n *repair.Expr) bool {
		return n.Op == repair.Sub && !n.Type.Signed && !isConstant(n.X) && !isConstant(n.Y) && t.isUnproven(n)
	})
}

// isRebased reports whether the step e shifts the origin of a circle of values:
// by half a turn, as in int(x+128) - 128, or by a variable that the tree uses
// again, as in int(a-base) - int(b-base).
func (t *tree) isRebased(e *repair.Expr) bool {
	if e.Op != repair.Add && e.Op != repair.Sub || !t.isUnproven(e) {
		return false
	}
	if e.Y.Op == repair.Const {
		return e.Y.Value == interval.Pow2(uint(e.Type.Bits)-1)
	}
	return e.Op == repair.Sub && slices.ContainsFunc(t.leaves, func(leaf *part) bool {
		return leaf.expr == e.Y && !encloses(t.parts[e].node(), leaf.node())
	})
}

// movesBothSides reports whether the ordering e turns the circle of values alike
// on both sides: a+1 < b+1 puts the unsigned maximum first, a+1<<31 < b+1<<31
// compares as the other signedness would, and a<<8 < b<<8 ignores a byte.
func (t *tree) movesBothSides(e *repair.Expr) bool {
	x, y := unconverted(e.X), unconverted(e.Y)
	if x.Op != y.Op || !t.isUnproven(x) || !t.isUnproven(y) || x.Y == nil || !isConstant(x.Y) || t.rangeOf(x.Y) != t.rangeOf(y.Y) {
		return false
	}
	return x.Op == repair.Shl || isAdditive(x.Op) && (!x.Type.Signed || t.rangeOf(x.Y).Lo == x.Type.Range().Lo)
}

// isRoomLeft reports whether the unsigned difference e, compared with limit,
// is evidently meant as a quantity.
func (t *tree) isRoomLeft(e, limit *repair.Expr) bool {
	if isConstant(limit) {
		return t.rangeOf(limit) == interval.New(0, 0) && !isConstant(e.Y)
	}
	if t.isLoopIndex(limit) {
		return true
	}
	if isConstant(e.Y) && t.rangeOf(e.Y) == interval.New(1, 1) || t.mentions(e.Y, originWords) || t.mentions(limit, ceilingWords) {
		return false
	}
	minuend := e.X
	for minuend.Op == repair.Sub || minuend.Op == repair.Conv {
		minuend = minuend.X
	}
	if minuend.Op == repair.Var && t.parts[minuend].value != nil {
		if call, ok := unconvertedValue(t.parts[minuend].value).(*ssa.Call); ok {
			if b, ok := call.Call.Value.(*ssa.Builtin); ok && (b.Name() == "len" || b.Name() == "cap") {
				return true
			}
		}
	}
	return !isConstant(e.Y) && (isConstant(minuend) || t.mentions(minuend, capacityWords))
}

// isLoopIndex reports whether the tree is the condition of a loop that steps e.
func (t *tree) isLoopIndex(e *repair.Expr) bool {
	e = unconverted(e)
	loop, ok := chain(t.root, token.LAND).Parent().Node().(*ast.ForStmt)
	if !ok || e.Op != repair.Var {
		return false
	}
	var stepped ast.Expr
	switch post := loop.Post.(type) {
	case *ast.IncDecStmt:
		stepped = post.X
	case *ast.AssignStmt:
		stepped = post.Lhs[0]
	}
	return stepped != nil && t.source.textOf(stepped) == e.Name
}
