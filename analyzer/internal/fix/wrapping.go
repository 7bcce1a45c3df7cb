package fix

import (
	"go/ast"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// A repair changes results exactly where the original wraps, so it breaks code
// that means to wrap. This file, with checked.go, branches.go, unsigned.go,
// bits.go, clocks.go, provenance.go and uses.go, refuses whatever looks like such code.
// That needs no certainty: a refusal only leaves a finding without a fix.

const (
	holdsIntended = "part of the expression wraps on purpose"
	overflowTest  = "it looks like a test for overflow, which a rewrite would delete"
	testedAgain   = "another comparison of the same arithmetic has no fix, and the two may rely on each other"
	rangeCheck    = "it may be a range check that relies on unsigned wrapping"
	rejectsWrap   = "the check rejects a wrapped result now, and a rewrite would let it pass"
	endsLoop      = "the wrap is what ends this loop, whose index could never reach the true limit"
	equalsWrapped = "the result is compared with a value that may be a wrapped one"
	addsNegative  = "an unsigned operand may stand for a negative number"
	dropsBits     = "it may drop high bits on purpose"
	cyclic        = "it may be arithmetic on a clock or counter that wraps around"
	neverFits     = "it wraps in every run, so a rewrite would change every result"
	commented     = "a comment there speaks of wrapping"
)

// testsForWrap says why nothing in the tree may be rewritten at all, or returns "".
func (t *tree) testsForWrap() string {
	for _, n := range t.extent() {
		for n := range ast.Preorder(n) {
			if op := t.ops.At(n); op != nil && op.Verdict == operation.Intended {
				return holdsIntended
			}
		}
	}
	if e := t.expr; isComparison(e.Op) && (t.shareVariable(e.X, e.Y) || t.shareVariable(e.Y, e.X) || t.isDecided(e)) {
		return overflowTest
	}
	return ""
}

// extent returns the source that the tree was read from.
func (t *tree) extent() []ast.Node {
	if t.inlined != nil {
		return []ast.Node{t.inlined.value.Node(), t.root.Node()}
	}
	return []ast.Node{t.root.Node()}
}

// shareVariable reports whether x and y have a variable in common, as in a+b < a.
func (t *tree) shareVariable(x, y *repair.Expr) bool {
	return contains(y, func(b *repair.Expr) bool {
		return b.Op == repair.Var && (t.drawsOn(x, t.parts[b].value) ||
			contains(x, func(a *repair.Expr) bool { return a.Op == repair.Var && a.Name == b.Name }))
	})
}

// drawsOn reports whether v is a variable of e, or is computed from one.
func (t *tree) drawsOn(e *repair.Expr, v ssa.Value) bool {
	others := ingredients(v, ingredientDepth)
	return contains(e, func(leaf *repair.Expr) bool {
		return leaf.Op == repair.Var && t.parts[leaf].value != nil && slices.ContainsFunc(others, func(other ssa.Value) bool {
			return t.invariants.Same(unconvertedValue(t.parts[leaf].value), other)
		})
	})
}

const ingredientDepth = 2

// ingredients lists v and the variables that it is computed from, as a and b
// are in the exact product that int64(a*b) may be held against.
func ingredients(v ssa.Value, depth int) []ssa.Value {
	v = unconvertedValue(v)
	switch v := v.(type) {
	case nil, *ssa.Const:
		return nil
	case *ssa.BinOp:
		if depth > 0 {
			return append(append(ingredients(v.X, depth-1), ingredients(v.Y, depth-1)...), v)
		}
	}
	return []ssa.Value{v}
}

func unconvertedValue(v ssa.Value) ssa.Value {
	for {
		switch c := v.(type) {
		case *ssa.Convert:
			v = c.X
		case *ssa.ChangeType:
			v = c.X
		default:
			return v
		}
	}
}

// isDecided reports whether only a wrap could change the outcome of a
// comparison, as in off+n < 0. Between variables it takes a relation to show
// that intent: ranges that merely lie apart do not.
func (t *tree) isDecided(e *repair.Expr) bool {
	difference := repair.Binary(repair.Sub, e.X, e.Y)
	if !decides(e.Op, t.rangeOf(difference)) {
		return false
	}
	if isConstant(e.X) || isConstant(e.Y) {
		return true
	}
	ranges := func(terms []repair.Term) (sum interval.Interval) {
		for i := range terms {
			sum = sum.Add(t.bounds(terms[i : i+1]))
		}
		return sum
	}
	return !decides(e.Op, repair.Problem{Expr: difference, Bounds: ranges}.Range())
}

// decides reports whether "d op 0" has one outcome.
func decides(op repair.Op, d interval.Interval) bool {
	switch lo, hi := d.Lo.Sign(), d.Hi.Sign(); op {
	case repair.Lt, repair.Ge:
		return lo >= 0 || hi < 0
	default:
		return lo > 0 || hi < 0 || hi == 0 && isOrdering(op)
	}
}

// reliesOnWrap says why the results of e, a node of the tree, may be right
// as they are, or returns "".
func (t *tree) reliesOnWrap(e *repair.Expr) string {
	switch root := t.expr; {
	case t.commentsOnWrapping(e):
		return commented
	case contains(e, t.alwaysWraps):
		return neverFits
	case contains(e, t.isCyclic):
		return cyclic
	case contains(root, t.isBitTrick), contains(e, t.isHashing), contains(e, t.emulates):
		return dropsBits
	case contains(e, t.addsNegative):
		return addsNegative
	case contains(e, t.widensWrap) && contains(e, t.isRebased), contains(e, t.widensDistance) && !t.isRisky(e):
		return cyclic
	case contains(root, t.undoesProduct):
		return overflowTest
	case isOrdering(root.Op) && t.movesBothSides(root):
		return cyclic
	case isOrdering(root.Op):
		if why := t.sideRelies(root.X, root.Y, isLess(root.Op)); why != "" {
			return why
		}
		return t.sideRelies(root.Y, root.X, !isLess(root.Op))
	case !contains(e, t.widensWrap):
	case isComparison(root.Op) && (isConstant(root.X) || isConstant(root.Y) || contains(e, t.wrapsByte)):
		return equalsWrapped
	default:
		return t.usesRely(e)
	}
	return ""
}

// alwaysWraps reports whether no result of the step e fits its type. Code that
// has ever worked must then mean the wrap. A signed term of a comparison is
// exempt: it stands for a quantity, and the paper's Algorithm 2 repairs it.
func (t *tree) alwaysWraps(e *repair.Expr) bool {
	if !t.isUnproven(e) || e.Type.Signed && isComparison(t.expr.Op) && !contains(t.expr, t.widensWrap) {
		return false
	}
	return t.rangeOf(e).Meet(e.Type.Range()).IsEmpty()
}

// sideRelies examines one side of an ordering; lesser says that it is the
// smaller one when the ordering holds.
func (t *tree) sideRelies(side, other *repair.Expr, lesser bool) string {
	inner := unconverted(side)
	if !contains(inner, t.isUnproven) {
		return ""
	}
	values, limits := t.rangeOf(inner), inner.Type.Range()
	above, below := limits.Hi.Less(values.Hi), values.Lo.Less(limits.Lo)
	limit := t.rangeOf(other)
	switch {
	// A sum that is too large turns negative, and pos+offset < 0 catches that too.
	case above && inner.Type.Signed && isConstant(other) && limit.Hi.Less(interval.Of(2)) && !subtractsVariable(inner):
		return overflowTest
	case isConstant(other) && t.checksSubtraction(inner):
		return overflowTest
	// x > math.MaxInt-y is a guard against overflow already.
	case inner.Op == repair.Sub && isConstant(inner.X) && t.rangeOf(inner.X).Lo == limits.Hi:
		return overflowTest
	case above != below && t.rejectsWhen(above == lesser):
		return rejectsWrap
	case !lesser && t.isLoopIndex(other) && unconverted(other).Type.Range().Hi.Less(values.Hi) && !subtractsVariable(inner):
		return endsLoop
	case contains(side, func(e *repair.Expr) bool { return t.isRangeCheck(e, other) }):
		return rangeCheck
	case below && !above && !inner.Type.Signed && t.skipsWhen(!lesser, inner):
		return rejectsWrap
	}
	return ""
}

func subtractsVariable(e *repair.Expr) bool {
	return contains(e, func(n *repair.Expr) bool { return n.Op == repair.Sub && !isConstant(n.Y) })
}

// undoesProduct reports whether e is a*b/b or a<<8/256, which differs from a only by overflow.
func (t *tree) undoesProduct(e *repair.Expr) bool {
	if e.Op != repair.Quo {
		return false
	}
	product, divisor := unconverted(e.X), unconverted(e.Y)
	if product.Op == repair.Shl {
		return isConstant(divisor) && t.rangeOf(divisor) == interval.New(1, 1).Lsh(t.rangeOf(product.Y))
	}
	return product.Op == repair.Mul &&
		(t.shareVariable(product, divisor) || divisor.Op == repair.Const && product.Y.Op == repair.Const && divisor.Value == product.Y.Value)
}

func (t *tree) wrapsByte(e *repair.Expr) bool { return e.Type.Bits == 8 && t.isUnproven(e) }

// widensWrap reports whether e converts a result that may have left its type.
func (t *tree) widensWrap(e *repair.Expr) bool {
	return e.Op == repair.Conv && contains(e.X, t.isUnproven) && !t.rangeOf(e.X).Within(e.X.Type.Range())
}
