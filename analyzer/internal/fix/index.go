package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// An index answers questions about a whole package. Few packages raise them,
// so each table is built on first use.
type index struct {
	ops       *operation.Set
	uses      map[types.Object][]inspector.Cursor
	counters  map[types.Object]bool
	negatives map[types.Object]bool
	orderings map[*ssa.Function][]*ssa.BinOp
	spellings map[spelling][]*operation.Operation
}

func (x *index) root() inspector.Cursor {
	return x.ops.Pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
}

// usesOf returns the identifiers that refer to a variable or function, in source order.
func (x *index) usesOf(obj types.Object) []inspector.Cursor {
	if x.uses == nil {
		x.uses = map[types.Object][]inspector.Cursor{}
		for c := range x.root().Preorder((*ast.Ident)(nil)) {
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

// isInInterface reports whether an interface of the package has a method of this name.
func (x *index) isInInterface(method string) bool {
	for c := range x.root().Preorder((*ast.InterfaceType)(nil)) {
		if usesName(c.Node(), method) {
			return true
		}
	}
	return false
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

// orderingReach is how many orderings before and after a position count as near it.
const orderingReach = 16

// orderingsNear returns the uses of < <= > and >= in fn that are near pos.
func (x *index) orderingsNear(fn *ssa.Function, pos token.Pos) []*ssa.BinOp {
	all, known := x.orderings[fn]
	if !known {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				if b, ok := instr.(*ssa.BinOp); ok && isOrdering(operators[b.Op]) {
					all = append(all, b)
				}
			}
		}
		slices.SortStableFunc(all, func(a, b *ssa.BinOp) int { return int(a.Pos() - b.Pos()) })
		x.orderings[fn] = all
	}
	i, _ := slices.BinarySearchFunc(all, pos, func(b *ssa.BinOp, pos token.Pos) int { return int(b.Pos() - pos) })
	return all[max(i-orderingReach, 0):min(i+orderingReach, len(all))]
}

// A spelling is the text of some arithmetic in one function.
type spelling struct {
	function token.Pos
	text     string
}

// maxSpelling limits the arithmetic that is looked up by its text, in bytes.
const maxSpelling = 200

func spellingAt(c inspector.Cursor) (spelling, bool) {
	e, ok := c.Node().(ast.Expr)
	if !ok || e.End()-e.Pos() > maxSpelling {
		return spelling{}, false
	}
	fn, ok := enclosingFunction(c)
	if !ok {
		return spelling{}, false
	}
	return spelling{fn.Node().Pos(), types.ExprString(e)}, true
}

// writtenAlike returns the operations of a function that are written like the
// one at c, in source order and with that one among them.
func (x *index) writtenAlike(c inspector.Cursor) []*operation.Operation {
	if x.spellings == nil {
		x.spellings = map[spelling][]*operation.Operation{}
		for _, op := range x.ops.All {
			if key, ok := spellingAt(op.Cursor); ok {
				x.spellings[key] = append(x.spellings[key], op)
			}
		}
	}
	key, _ := spellingAt(c)
	return x.spellings[key]
}

// holdsNegative reports whether obj is a field that the package sets to an
// unsigned value that may stand for a negative one.
func (x *index) holdsNegative(obj types.Object) bool {
	if x.negatives == nil {
		x.negatives = map[types.Object]bool{}
		for _, op := range x.ops.All {
			if !mayStandForNegative(op) {
				continue
			}
			var target ast.Expr
			switch c := withParens(op.Cursor); edgeOf(c) {
			case edge.AssignStmt_Rhs:
				if assign := c.Parent().Node().(*ast.AssignStmt); assign.Tok == token.ASSIGN {
					_, i := c.ParentEdge()
					target = assign.Lhs[i]
				}
			case edge.KeyValueExpr_Value:
				target = c.Parent().Node().(*ast.KeyValueExpr).Key
			}
			if v, ok := objectOf(x.ops.Pass.TypesInfo, target).(*types.Var); ok && v.IsField() && !usesName(op.Cursor.Node(), v.Name()) {
				x.negatives[v.Origin()] = true
			}
		}
	}
	v, ok := obj.(*types.Var)
	return ok && x.negatives[v.Origin()]
}

// mayStandForNegative reports whether op, which may be nil, can wrap below zero in an unsigned type.
func mayStandForNegative(op *operation.Operation) bool {
	return op != nil && op.Verdict != operation.Proved && isUnsigned(op.Type) && op.Range.Lo.Sign() < 0
}
