package fix

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
)

// An index answers questions about a whole package. Few packages raise them,
// so each table is built on first use.
type index struct {
	ops      *operation.Set
	uses     map[types.Object][]inspector.Cursor
	counters map[types.Object]bool
	compared map[comparand][]inspector.Cursor
}

// usesOf returns the identifiers that refer to a variable or function, in source order.
func (x *index) usesOf(obj types.Object) []inspector.Cursor {
	if x.uses == nil {
		x.uses = map[types.Object][]inspector.Cursor{}
		root := x.ops.Pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
		for c := range root.Preorder((*ast.Ident)(nil)) {
			switch used := x.ops.Pass.TypesInfo.Uses[c.Node().(*ast.Ident)].(type) {
			case *types.Var:
				x.uses[used] = append(x.uses[used], c)
			case *types.Func:
				x.uses[used.Origin()] = append(x.uses[used.Origin()], c)
			}
		}
	}
	return x.uses[obj]
}

// isCounter reports whether obj is a field or package variable that the
// package steps up and never down.
func (x *index) isCounter(obj types.Object) bool {
	if x.counters == nil {
		x.counters = map[types.Object]bool{}
		for _, op := range x.ops.All {
			var target ast.Expr
			switch n := op.Cursor.Node().(type) {
			case *ast.IncDecStmt:
				target = n.X
			case *ast.AssignStmt:
				target = n.Lhs[0]
			}
			if v, ok := objectOf(x.ops.Pass.TypesInfo, target).(*types.Var); ok && (v.IsField() || v.Parent() == v.Pkg().Scope()) {
				rising, seen := x.counters[v.Origin()]
				x.counters[v.Origin()] = op.Op == operation.Add && (rising || !seen)
			}
		}
	}
	v, ok := obj.(*types.Var)
	return ok && x.counters[v.Origin()]
}

// A comparand is the text of one side of an ordering in one function.
type comparand struct {
	function token.Pos
	text     string
}

// comparandAt identifies the arithmetic at c if it is a side of an ordering.
func comparandAt(c inspector.Cursor) (comparand, bool) {
	b, ok := withParens(c).Parent().Node().(*ast.BinaryExpr)
	if !ok || !isOrdering(operators[b.Op]) {
		return comparand{}, false
	}
	fn, ok := enclosingFunction(c)
	if !ok {
		return comparand{}, false
	}
	return comparand{fn.Node().Pos(), types.ExprString(c.Node().(ast.Expr))}, true
}

// comparedAlike returns the sides of orderings that may wrap and are written
// like the one at c, in source order and with c among them.
func (x *index) comparedAlike(c inspector.Cursor) []inspector.Cursor {
	if x.compared == nil {
		x.compared = map[comparand][]inspector.Cursor{}
		for _, op := range x.ops.All {
			if op.Verdict == operation.Proved {
				continue
			}
			if key, ok := comparandAt(op.Cursor); ok {
				x.compared[key] = append(x.compared[key], op.Cursor)
			}
		}
	}
	key, _ := comparandAt(c)
	return x.compared[key]
}
