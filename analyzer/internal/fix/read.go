package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// maxLeaves keeps the relational questions about one tree few and small.
const maxLeaves = 64

// read returns the tree at root, or why it cannot be rewritten.
// A variable that inlined defines is read as its definition.
func (f *Fixer) read(root inspector.Cursor, inlined *definition) (*tree, string) {
	t := &tree{
		Fixer: f, info: f.ops.Pass.TypesInfo, source: f.editor.Source(root), root: root,
		parts: map[*repair.Expr]*part{}, byText: map[string]*part{}, inlined: inlined,
	}
	last, ok := f.ops.ValueOf(root).(ssa.Instruction)
	if !ok || f.operatorAt(root.Node()) == repair.Var {
		return nil, noRepair
	}
	t.invariants = t.invariantsOf(last.Parent())
	t.last, t.point = last, t.invariants.Before(last)
	t.impure = t.hasEffect(root.Node())
	t.expr = t.readInner(root, f.operatorAt(root.Node()))
	switch {
	case t.broken:
		return nil, generic
	case len(t.leaves) > maxLeaves:
		return nil, noBudget
	case slices.ContainsFunc(t.leaves, func(leaf *part) bool { return f.isIntended(leaf.node()) && edit.Is[*ast.BinaryExpr](leaf.node()) }):
		return nil, holdsIntended
	}
	t.noteBisection()
	return t, ""
}

func (t *tree) readOperand(c inspector.Cursor) *repair.Expr {
	c = edit.WithoutParens(c)
	n := c.Node().(ast.Expr)
	if id, ok := n.(*ast.Ident); ok && t.inlined != nil && t.info.Uses[id] == t.inlined.variable {
		return t.readOperand(t.inlined.value)
	}
	op := t.operatorAt(n)
	if t.info.Types[n].Value != nil {
		// Rounding up needs to see the 1 in (n + (size-1)) / size. Other constants are kept as written.
		if b, ok := n.(*ast.BinaryExpr); !ok || !isAdditive(op) || !t.isInDividend(c) || !t.fitsType(b.X, n) || !t.fitsType(b.Y, n) {
			op = repair.Var
		}
	} else if !t.isLinear(n, op) && !t.holdsDoubt(n) {
		// The interpreter knows more about this value than its operands' ranges show.
		op = repair.Var
	}
	if op == repair.Var || len(t.leaves) > maxLeaves {
		return t.readLeaf(c)
	}
	return t.readInner(c, op)
}

func (t *tree) isInDividend(c inspector.Cursor) bool {
	for c = edit.WithParens(c); isAdditive(t.operatorAt(c.Parent().Node())); {
		c = edit.WithParens(c.Parent())
	}
	return edit.EdgeOf(c) == edge.BinaryExpr_X && t.operatorAt(c.Parent().Node()) == repair.Quo
}

func (t *tree) isLinear(n ast.Expr, op repair.Op) bool {
	if b, ok := n.(*ast.BinaryExpr); ok && op == repair.Mul {
		return t.info.Types[b.X].Value != nil || t.info.Types[b.Y].Value != nil
	}
	return isAdditive(op) || op == repair.Conv
}

// holdsDoubt reports whether the arithmetic from n down to the leaves has an
// operation that is not proved.
func (t *tree) holdsDoubt(n ast.Node) (found bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		if _, paren := n.(*ast.ParenExpr); !paren && (found || t.operatorAt(n) == repair.Var) {
			return false
		}
		op := t.ops.At(n)
		found = found || op != nil && op.Verdict != operation.Proved
		return !found
	})
	return found
}

func (t *tree) readInner(c inspector.Cursor, op repair.Op) *repair.Expr {
	e := &repair.Expr{Op: op}
	var typ types.Type
	switch n := c.Node().(type) {
	case *ast.BinaryExpr:
		e.X = t.readOperand(c.ChildAt(edge.BinaryExpr_X, -1))
		if y := c.ChildAt(edge.BinaryExpr_Y, -1); isShift(op) {
			e.Y = t.readLeaf(edit.WithoutParens(y))
		} else {
			e.Y = t.readOperand(y)
		}
		if typ = t.info.TypeOf(n); isComparison(op) {
			typ = t.info.TypeOf(n.X)
		}
	case *ast.AssignStmt:
		e.X = t.readLeaf(edit.WithoutParens(c.ChildAt(edge.AssignStmt_Lhs, 0)))
		e.Y = t.readOperand(c.ChildAt(edge.AssignStmt_Rhs, 0))
		typ = t.info.TypeOf(n.Lhs[0])
	case *ast.UnaryExpr:
		e.X, typ = t.readOperand(c.ChildAt(edge.UnaryExpr_X, -1)), t.info.TypeOf(n)
	case *ast.CallExpr:
		e.X, typ = t.readOperand(c.ChildAt(edge.CallExpr_Args, 0)), t.info.TypeOf(n)
		if op != repair.Conv {
			e.Y = t.readOperand(c.ChildAt(edge.CallExpr_Args, 1))
		}
	}
	t.parts[e] = &part{expr: e, cursor: c, typ: typ}
	e.Type = t.typeAt(c)
	return e
}

// typeAt returns the machine type in which the node at c computes.
// The parts of a constant expression have that of the whole.
func (t *tree) typeAt(c inspector.Cursor) interval.Type {
	var typ types.Type
	switch n := c.Node().(type) {
	case *ast.AssignStmt:
		typ = t.info.TypeOf(n.Lhs[0])
	case ast.Expr:
		if b, ok := n.(*ast.BinaryExpr); ok && isComparison(operators[b.Op]) {
			n = b.X
		}
		if outer, ok := c.Parent().Node().(ast.Expr); ok && t.info.Types[outer].Value != nil {
			return t.typeAt(c.Parent())
		}
		typ = t.info.TypeOf(n)
	}
	m, ok := t.machine(typ)
	t.broken = t.broken || !ok
	return m
}

func (t *tree) readLeaf(c inspector.Cursor) *repair.Expr {
	n := c.Node().(ast.Expr)
	p := &part{cursor: c, typ: t.info.TypeOf(n), value: t.ops.ValueOf(c)}
	p.expr = &repair.Expr{Op: repair.Var, Type: t.typeAt(c), Name: t.source.TextOf(n)}
	if v, ok := edit.IntegerValue(t.info, n); ok {
		p.expr.Op, p.expr.Value = repair.Const, v
		if isPlainNumber(n) {
			p.expr.Name = ""
		}
	} else if earlier := t.byText[p.expr.Name]; earlier != nil && t.sameValue(earlier, p) {
		p.expr = earlier.expr
	} else {
		t.byText[p.expr.Name] = p
	}
	if t.parts[p.expr] == nil {
		t.parts[p.expr] = p
	}
	t.leaves = append(t.leaves, p)
	return p.expr
}

// sameValue reports whether two leaves that are written alike have one value.
func (t *tree) sameValue(a, b *part) bool {
	if t.hasEffect(a.node()) || !types.Identical(a.typ, b.typ) {
		return false
	}
	return !t.impure || a.value != nil && a.value == b.value
}

func isPlainNumber(n ast.Expr) bool {
	if u, ok := n.(*ast.UnaryExpr); ok && u.Op == token.SUB {
		n = u.X
	}
	lit, ok := n.(*ast.BasicLit)
	return ok && lit.Kind == token.INT
}

// fitsType reports whether n is an integer constant that the type of whole holds.
func (t *tree) fitsType(n, whole ast.Expr) bool {
	v, ok := edit.IntegerValue(t.info, n)
	return ok && t.ops.Limits(t.info.TypeOf(whole)).Contains(v)
}
