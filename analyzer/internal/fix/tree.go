package fix

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A tree is a largest piece of connected arithmetic, with the comparison or
// assignment form at its top if there is one. Whatever else it holds is a leaf.
type tree struct {
	*Fixer
	info   *types.Info
	source *edit.Source
	root   inspector.Cursor
	expr   *repair.Expr

	invariants *absint.Invariants
	last       ssa.Instruction // the last step of the tree
	point      absint.Point    // just before it
	floor      ssa.Value       // is not negative unless the tree has wrapped before; may be nil

	parts             map[*repair.Expr]*part
	leaves            []*part // in source order, one for each occurrence
	byText            map[string]*part
	inlined           *definition
	removesDefinition bool // the repair takes the place of inlined too
	impure            bool // a leaf has an effect
	broken            bool // a part has no one machine type
}

// A part ties a node of the tree to its source. Leaves that are written alike
// and have one value share a node.
type part struct {
	expr   *repair.Expr
	cursor inspector.Cursor
	typ    types.Type
	value  ssa.Value // may be nil
}

func (p *part) node() ast.Node { return p.cursor.Node() }

var operators = map[token.Token]repair.Op{
	token.ADD: repair.Add, token.SUB: repair.Sub, token.MUL: repair.Mul, token.QUO: repair.Quo,
	token.SHL: repair.Shl, token.SHR: repair.Shr,
	token.ADD_ASSIGN: repair.Add, token.SUB_ASSIGN: repair.Sub, token.MUL_ASSIGN: repair.Mul, token.QUO_ASSIGN: repair.Quo,
	token.EQL: repair.Eq, token.NEQ: repair.Ne, token.LSS: repair.Lt, token.LEQ: repair.Le, token.GTR: repair.Gt, token.GEQ: repair.Ge,
}

func isComparison(op repair.Op) bool { return repair.Eq <= op && op <= repair.Ge }
func isOrdering(op repair.Op) bool   { return repair.Lt <= op && op <= repair.Ge }
func isLess(op repair.Op) bool       { return op == repair.Lt || op == repair.Le }
func isShift(op repair.Op) bool      { return op == repair.Shl || op == repair.Shr }
func isAdditive(op repair.Op) bool   { return op == repair.Add || op == repair.Sub || op == repair.Neg }

// operatorAt returns the operator that a tree has for n, or repair.Var if n is a leaf.
func (f *Fixer) operatorAt(n ast.Node) repair.Op {
	if f.isIntended(n) {
		return repair.Var // what is meant is its wrapped value
	}
	info := f.ops.Pass.TypesInfo
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if isShift(operators[n.Op]) || f.isInteger(info.TypeOf(n.X)) && f.isInteger(info.TypeOf(n.Y)) {
			return operators[n.Op]
		}
	case *ast.AssignStmt:
		return operators[n.Tok]
	case *ast.UnaryExpr:
		if n.Op == token.SUB {
			return repair.Neg
		}
	case *ast.CallExpr:
		switch name := edit.BuiltinName(info, n); {
		case name == "min" && len(n.Args) == 2:
			return repair.Min
		case name == "max" && len(n.Args) == 2:
			return repair.Max
		case edit.IsConversion(info, n) && f.keepsValue(n):
			return repair.Conv
		}
	}
	return repair.Var
}

func (f *Fixer) isIntended(n ast.Node) bool {
	op := f.ops.At(n)
	return op != nil && op.Verdict == operation.Intended
}

func (f *Fixer) isInteger(t types.Type) bool { return t != nil && len(f.ops.IntegerTypes(t)) > 0 }

// keepsValue reports whether a conversion means its operand's value over the
// integers. One that may narrow or change a sign, as in int32(a-b) < 0, asks
// for the wrapped value instead.
func (f *Fixer) keepsValue(call *ast.CallExpr) bool {
	info := f.ops.Pass.TypesInfo
	source, target := info.TypeOf(call.Args[0]), info.TypeOf(call)
	from, ok1 := f.machine(source)
	to, ok2 := f.machine(target)
	if !ok1 || !ok2 || edit.IsWord(target) && !edit.IsWord(source) && from.Bits == 64 {
		return false
	}
	op, operand := f.ops.At(call), f.ops.At(call.Args[0])
	switch {
	case op == nil:
		return true
	case operand != nil && operand.Verdict != operation.Proved:
		return to.Bits > from.Bits && operand.Range.Lo.Sign() >= 0
	}
	return op.Verdict == operation.Proved
}

// machine returns the machine integer that t is, if it is always the same.
func (f *Fixer) machine(t types.Type) (interval.Type, bool) {
	if all := f.ops.IntegerTypes(t); len(all) == 1 && !edit.MayNotBeInteger(t) {
		return all[0], true
	}
	return interval.Type{Bits: 64}, false
}

// rootOf returns the top of the tree that holds c.
func (f *Fixer) rootOf(c inspector.Cursor) inspector.Cursor {
	for !isComparison(f.operatorAt(c.Node())) {
		outer := edit.WithParens(c)
		kind, _ := outer.ParentEdge()
		op := f.operatorAt(outer.Parent().Node())
		if op == repair.Var || isShift(op) && kind == edge.BinaryExpr_Y {
			break
		}
		c = outer.Parent()
	}
	return c
}

// bounds bounds a linear form where the tree is evaluated.
func (t *tree) bounds(terms []repair.Term) interval.Interval {
	var known []absint.Term
	var rest interval.Interval
	for _, term := range terms {
		if v := t.parts[term.Var].value; v != nil {
			known = append(known, absint.Term{Coefficient: term.Coefficient, Value: v})
		} else {
			rest = rest.Add(term.Var.Type.Range().Mul(interval.Point(term.Coefficient)))
		}
	}
	r := t.point.Bound(known...)
	if t.floor != nil {
		r.Lo = r.Max(t.aboveFloor(known)).Lo
	}
	return r.Add(rest)
}

// rangeOf bounds e over the integers.
func (t *tree) rangeOf(e *repair.Expr) interval.Interval {
	return repair.Problem{Expr: e, Bounds: t.bounds}.Range()
}

// operationOf returns the outermost operation of e itself, or nil.
func (t *tree) operationOf(e *repair.Expr) *operation.Operation {
	if p := t.parts[e]; p != nil && e.X != nil {
		return t.ops.At(p.node())
	}
	return nil
}

func (t *tree) isUnproven(e *repair.Expr) bool {
	op := t.operationOf(e)
	return op != nil && op.Verdict == operation.Unproven
}

// contains reports whether e or any node under it satisfies match.
func contains(e *repair.Expr, match func(*repair.Expr) bool) bool {
	return e != nil && (match(e) || contains(e.X, match) || contains(e.Y, match))
}

// leavesOf lists the variables and constants of e from left to right.
func leavesOf(e *repair.Expr) (list []*repair.Expr) {
	contains(e, func(n *repair.Expr) bool {
		if n.X == nil {
			list = append(list, n)
		}
		return false
	})
	return list
}

func isConstant(e *repair.Expr) bool {
	return !contains(e, func(n *repair.Expr) bool { return n.Op == repair.Var })
}

// unconverted returns e without the conversions around it.
func unconverted(e *repair.Expr) *repair.Expr {
	for e.Op == repair.Conv {
		e = e.X
	}
	return e
}
