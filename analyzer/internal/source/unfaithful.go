package source

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint"
	"golang.org/x/tools/go/types/typeutil"
)

// unfaithful holds the source that SSA evaluates though Go may not, or on the
// wrong side of a call or an assignment. That something there has been read,
// checked or called must teach the interpreter nothing.
type unfaithful struct {
	stretches []stretch

	// The functions that have been searched for each kind.
	deferring, rounding map[ast.Node]bool
}

type stretch struct{ pos, end token.Pos }

func (u *unfaithful) add(e ast.Expr) { u.stretches = append(u.stretches, stretch{e.Pos(), e.End()}) }

func (u *unfaithful) addAt(pos token.Pos) { u.stretches = append(u.stretches, stretch{pos, pos + 1}) }

func newUnfaithful() unfaithful {
	return unfaithful{deferring: map[ast.Node]bool{}, rounding: map[ast.Node]bool{}}
}

// visit looks at n, to which path leads from its file.
func (u *unfaithful) visit(info *types.Info, n ast.Node, path []ast.Node) {
	switch n := n.(type) {
	case *ast.DeferStmt:
		if body := enclosingBody(path); !u.deferring[body] {
			u.deferring[body] = true
			u.addResultLiterals(info, body)
		}
	case *ast.CallExpr:
		if len(n.Args) == 1 && measuresType(info, n) {
			u.add(n.Args[0])
		}
		if len(n.Args) == 1 && onlyRounds(info, n) {
			if body := enclosingBody(path); !u.rounding[body] {
				u.rounding[body] = true
				u.addFloatSums(info, body)
			}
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
		if SkipsOperand(info, n) {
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

// enclosingBody returns the body of the last function in path, or else the file.
func enclosingBody(path []ast.Node) ast.Node {
	for _, n := range slices.Backward(path) {
		switch fn := n.(type) {
		case *ast.FuncDecl:
			if fn.Body != nil {
				return fn.Body
			}
		case *ast.FuncLit:
			return fn.Body
		}
	}
	return path[0]
}

// onlyRounds reports whether call converts a float that may be computed to the
// precision that it has already. That stops fusion, but SSA does not show it.
func onlyRounds(info *types.Info, call *ast.CallExpr) bool {
	to, from := info.Types[call.Fun], info.Types[call.Args[0]]
	return to.IsType() && from.Value == nil && absint.MayBeFloat(to.Type) && absint.MayBeFloat(from.Type) &&
		(isParameter(to.Type) || isParameter(from.Type) || to.Type.Underlying() == from.Type.Underlying())
}

// addFloatSums adds the additions and subtractions of floats in a function's
// body. Two that SSA shows alike may be rounded differently.
func (u *unfaithful) addFloatSums(info *types.Info, body ast.Node) {
	inspectOwn(body, func(n ast.Node) {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			if (n.Op == token.ADD || n.Op == token.SUB) && absint.MayBeFloat(info.TypeOf(n)) {
				u.addAt(n.OpPos)
			}
		case *ast.AssignStmt:
			if (n.Tok == token.ADD_ASSIGN || n.Tok == token.SUB_ASSIGN) && absint.MayBeFloat(info.TypeOf(n.Lhs[0])) {
				u.addAt(n.Pos())
			}
		case *ast.IncDecStmt:
			if absint.MayBeFloat(info.TypeOf(n.X)) {
				u.addAt(n.Pos())
			}
		}
	})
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
	slices.SortFunc(u.stretches, func(a, b stretch) int { return cmp.Or(cmp.Compare(a.pos, b.pos), cmp.Compare(b.end, a.end)) })
	var outermost []stretch
	for _, s := range u.stretches {
		if len(outermost) == 0 || outermost[len(outermost)-1].end <= s.pos {
			outermost = append(outermost, s)
		}
	}
	*u = unfaithful{stretches: outermost}
}

func (u *unfaithful) contains(pos token.Pos) bool {
	i, _ := slices.BinarySearchFunc(u.stretches, pos, func(s stretch, pos token.Pos) int { return cmp.Compare(s.end-1, pos) })
	return i < len(u.stretches) && u.stretches[i].pos <= pos
}

// SkipsOperand reports whether the loop may range over just the indexes of an
// array, whose number is a constant.
func SkipsOperand(info *types.Info, loop *ast.RangeStmt) bool {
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
