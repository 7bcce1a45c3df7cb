package fix

import (
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
)

// cost says what r, a repair of the node e, costs in speed or clarity, or returns "".
func (t *tree) cost(e *repair.Expr, r repair.Repair) string {
	adds := func(match func(*repair.Expr) bool) bool { return count(r.Expr, match) > count(e, match) }
	switch {
	case adds(dividesByVariable):
		return "it adds a division"
	case r.Expr.Op == repair.And || r.Expr.Op == repair.Or:
		return "it needs two comparisons"
	case adds(isNonlinear) && adds(isVariable):
		return "it repeats an operand"
	case adds(t.convertsTwice):
		return "it converts a value twice"
	case r.Transient && (e.Op == repair.Eq || e.Op == repair.Ne || len(leavesOf(r.Expr)) >= len(leavesOf(e)) && (!e.Type.Signed || e.Type.Bits < 32)):
		// Nobody prefers id-1 == prev to id-prev == 1, or c + 'e' - 'g' to c - 'g' + 'e'.
		return "it changes no result, and reads no better"
	}
	return ""
}

func count(e *repair.Expr, match func(*repair.Expr) bool) (n int) {
	contains(e, func(e *repair.Expr) bool {
		if match(e) {
			n++
		}
		return false
	})
	return n
}

func isVariable(e *repair.Expr) bool { return e.Op == repair.Var }

func dividesByVariable(e *repair.Expr) bool {
	return (e.Op == repair.Quo || e.Op == repair.Rem) && !isConstant(e.Y)
}

func isNonlinear(e *repair.Expr) bool {
	return e.Op == repair.Quo || e.Op == repair.Rem || e.Op == repair.Min || e.Op == repair.Max
}

// convertsTwice matches the detour of int32(int64(n) * 75 / 100), and int64(int32(n)).
func (t *tree) convertsTwice(e *repair.Expr) bool {
	if e.Op != repair.Conv {
		return false
	}
	if leaf := t.parts[e.X]; leaf != nil && e.X.Op == repair.Var {
		op := t.ops.At(leaf.node())
		return op != nil && op.Op == operation.Conv
	}
	return contains(e.X, func(inner *repair.Expr) bool { return inner.Op == repair.Conv && !isConstant(inner) })
}
