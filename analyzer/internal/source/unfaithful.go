package source

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"
)

// unfaithful holds the source that SSA evaluates though Go may not, or on the
// wrong side of a call or an assignment. That something there has been read,
// checked or called must teach the interpreter nothing.
type unfaithful []stretch

type stretch struct{ pos, end token.Pos }

func (u *unfaithful) add(e ast.Expr) { *u = append(*u, stretch{e.Pos(), e.End()}) }

func (u *unfaithful) visit(info *types.Info, n ast.Node) {
	switch n := n.(type) {
	case *ast.CallExpr:
		if len(n.Args) == 1 && measuresType(info, n) {
			u.add(n.Args[0])
		}
	case *ast.IndexExpr:
		// SSA evaluates the index of a string or an array value first.
		if hasCall(info, n.X) && isIndexedByValue(info, n) {
			u.add(n.Index)
		}
		if hasCall(info, n.Index) && isIndexedByValue(info, n) {
			u.add(n.X)
		}
	case *ast.AssignStmt:
		// In x, s[i].n = i, 1<<i, the compiler assigns to x before it checks i.
		for _, target := range n.Lhs[1:] {
			u.addChecks(target, true)
		}
		for _, value := range n.Rhs[1:] {
			u.addChecks(value, false)
		}
	case *ast.RangeStmt:
		if skipsOperand(info, n) {
			u.add(n.X)
		}
		if n.Value != nil { // then it is assigned together with the key
			if u.addChecks(n.Value, true); hasCall(info, n.Value) {
				u.add(n.Key)
			}
		}
	case *ast.CommClause:
		// In case i, ok[i] = <-c, SSA assigns to i before it evaluates ok[i].
		if receive, ok := n.Comm.(*ast.AssignStmt); ok && len(receive.Lhs) == 2 {
			u.add(receive.Lhs[1])
		}
	}
}

// addChecks adds the divisions and shifts in e. If e is assigned to, it adds
// the bounds checks too, except the last, which SSA makes in its turn.
func (u *unfaithful) addChecks(e ast.Expr, isTarget bool) {
	at := func(pos token.Pos) { *u = append(*u, stretch{pos, pos + 1}) }
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.BinaryExpr:
			if n.Op == token.QUO || n.Op == token.REM || n.Op == token.SHL || n.Op == token.SHR {
				at(n.OpPos)
			}
		case *ast.IndexExpr:
			if isTarget && n != e {
				at(n.Lbrack)
			}
		case *ast.SliceExpr:
			if isTarget {
				at(n.Lbrack)
			}
		}
		return true
	})
}

// finish sorts the stretches, and drops those that lie inside others.
func (u *unfaithful) finish() {
	slices.SortFunc(*u, func(a, b stretch) int { return cmp.Or(cmp.Compare(a.pos, b.pos), cmp.Compare(b.end, a.end)) })
	var outermost unfaithful
	for _, s := range *u {
		if len(outermost) == 0 || outermost[len(outermost)-1].end <= s.pos {
			outermost = append(outermost, s)
		}
	}
	*u = outermost
}

func (u unfaithful) contains(pos token.Pos) bool {
	i, _ := slices.BinarySearchFunc(u, pos, func(s stretch, pos token.Pos) int { return cmp.Compare(s.end-1, pos) })
	return i < len(u) && u[i].pos <= pos
}

// skipsOperand reports whether the loop may range over just the indexes of an
// array, whose number is a constant.
func skipsOperand(info *types.Info, loop *ast.RangeStmt) bool {
	if id, ok := loop.Value.(*ast.Ident); loop.Value != nil && !(ok && id.Name == "_") {
		return false
	}
	return mayBeArray(info.TypeOf(loop.X)) && !hasCall(info, loop.X)
}

// measuresType reports whether call looks only at the type of its argument.
// In generic code it is no constant.
func measuresType(info *types.Info, call *ast.CallExpr) bool {
	builtin, ok := typeutil.Callee(info, call).(*types.Builtin)
	return ok && (builtin.Name() == "Sizeof" || builtin.Name() == "Alignof" || builtin.Name() == "Offsetof")
}

func isIndexedByValue(info *types.Info, e *ast.IndexExpr) bool {
	_, isMap := info.TypeOf(e.X).Underlying().(*types.Map)
	return !isMap && !info.Types[e].Addressable()
}

// hasCall reports whether evaluating e makes a call or a receive.
func hasCall(info *types.Info, e ast.Expr) (found bool) {
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.CallExpr:
			if measuresType(info, n) {
				return false
			}
		}
		found = found || isCall(info, n)
		return !found
	})
	return found
}
