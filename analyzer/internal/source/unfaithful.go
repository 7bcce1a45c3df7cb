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

func (u *unfaithful) addAt(pos token.Pos) { *u = append(*u, stretch{pos, pos + 1}) }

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
		// gc may skip every check on the way into an array that takes no space.
		if entersEmptyArray(info, n) {
			u.addChecks(n, nil)
		}
	case *ast.AssignStmt:
		// In x, s[i].n = i, 1/i, gc assigns to x before it checks i.
		for _, target := range n.Lhs[1:] {
			u.addChecks(target, target)
		}
		u.addDivisions(n.Rhs[1:])
	case *ast.ReturnStmt:
		if len(n.Results) > 1 { // likewise, it assigns to each result in turn
			u.addDivisions(n.Results[1:])
		}
	case *ast.RangeStmt:
		if skipsOperand(info, n) {
			u.add(n.X)
		}
		if n.Value != nil { // then it is assigned together with the key
			if u.addChecks(n.Value, n.Value); hasCall(info, n.Value) {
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

// addResultLiterals adds the checks in the literals that a function's body
// returns or assigns to a result. gc builds those in place, so a caller may see
// one half built if the function recovers.
func (u *unfaithful) addResultLiterals(info *types.Info, body ast.Node) {
	add := func(e ast.Expr) {
		if literal, ok := ast.Unparen(e).(*ast.CompositeLit); ok {
			u.addChecks(literal, nil)
		}
	}
	inspectOwn(body, func(n ast.Node) {
		switch n := n.(type) {
		case *ast.ReturnStmt:
			for _, result := range n.Results {
				add(result)
			}
		case *ast.AssignStmt:
			for i, value := range n.Rhs {
				if id, ok := ast.Unparen(n.Lhs[i]).(*ast.Ident); ok && isResult(info.Uses[id]) {
					add(value)
				}
			}
		}
	})
}

// addChecks adds the divisions and bounds checks in e, except that of last,
// which SSA makes in its turn.
func (u *unfaithful) addChecks(e, last ast.Expr) {
	u.addDivisions([]ast.Expr{e})
	inspectOwn(e, func(n ast.Node) {
		switch n := n.(type) {
		case *ast.IndexExpr:
			if n != last {
				u.addAt(n.Lbrack)
			}
		case *ast.SliceExpr:
			u.addAt(n.Lbrack)
		}
	})
}

func (u *unfaithful) addDivisions(list []ast.Expr) {
	for _, e := range list {
		inspectOwn(e, func(n ast.Node) {
			if n, ok := n.(*ast.BinaryExpr); ok && (n.Op == token.QUO || n.Op == token.REM) {
				u.addAt(n.OpPos)
			}
		})
	}
}

// inspectOwn visits the nodes below root, function literals aside.
func inspectOwn(root ast.Node, visit func(ast.Node)) {
	ast.Inspect(root, func(n ast.Node) bool {
		_, isLiteral := n.(*ast.FuncLit)
		visit(n)
		return !isLiteral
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

// entersEmptyArray reports whether e is part of an array that may take no space.
func entersEmptyArray(info *types.Info, e ast.Expr) bool {
	for {
		switch part := ast.Unparen(e).(type) {
		case *ast.SelectorExpr:
			e = part.X
		case *ast.IndexExpr:
			if t := info.TypeOf(part.X); t != nil && mayBeArray(t) && mayBeEmpty(t) {
				return true
			}
			e = part.X
		default:
			return false
		}
	}
}

// mayBeEmpty reports whether some instantiation of t may have size zero.
func mayBeEmpty(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Array:
		return u.Len() == 0 || mayBeEmpty(u.Elem())
	case *types.Struct:
		for field := range u.Fields() {
			if !mayBeEmpty(field.Type()) {
				return false
			}
		}
		return true
	}
	return isParameter(t)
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
