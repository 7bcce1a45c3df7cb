package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// CallAt returns the call whose opening parenthesis is at pos.
func CallAt(root inspector.Cursor, pos token.Pos) (inspector.Cursor, bool) {
	c, ok := root.FindByPos(pos, pos+1)
	if ok {
		_, ok = c.Node().(*ast.CallExpr)
	}
	return c, ok
}

// Naming returns the expression by which a reader knows v: the variable that
// it is assigned to, or else its own. It is nil if the source has none.
func Naming(root inspector.Cursor, info *types.Info, v ssa.Value) ast.Expr {
	pos, index := v.Pos(), 0
	if result, ok := v.(*ssa.Extract); ok {
		pos, index = result.Tuple.Pos(), result.Index
		if next, ok := result.Tuple.(*ssa.Next); ok {
			pos = next.Iter.Pos()
		}
	} else if addr := Unary(v, token.MUL); addr != nil && !pos.IsValid() {
		pos = addr.Pos()
	}
	c, ok := root.FindByPos(pos, pos+1)
	if !ok || !pos.IsValid() {
		return nil
	}
	if kind, _ := c.ParentEdge(); kind == edge.SelectorExpr_Sel {
		c = c.Parent()
	}
	// The element of a range loop has the position of the loop, or of what it ranges over.
	for outer := range c.Enclosing((*ast.RangeStmt)(nil)) {
		loop := outer.Node().(*ast.RangeStmt)
		if pos == loop.For || pos == loop.X.Pos() && IsElement(v) {
			return loop.Value
		}
	}
	own, _ := c.Node().(ast.Expr)
	if _, variable := own.(*ast.Ident); variable {
		return own
	}
	for {
		outer := Outer(c)
		switch n := outer.Node().(type) {
		case *ast.CallExpr:
			if info.Types[n.Fun].IsType() && UsedBy(v, keepsValue) {
				c = outer
				continue
			}
		case *ast.AssignStmt:
			if i := slices.IndexFunc(n.Rhs, func(e ast.Expr) bool { return ast.Unparen(e) == c.Node() }); i >= 0 && (n.Tok == token.DEFINE || n.Tok == token.ASSIGN) && i+index < len(n.Lhs) {
				return n.Lhs[i+index]
			}
		}
		return own
	}
}

// keepsValue reports whether instr only gives a value another name for its type.
func keepsValue(instr ssa.Instruction) bool {
	_, ok := instr.(*ssa.ChangeType)
	return ok
}
