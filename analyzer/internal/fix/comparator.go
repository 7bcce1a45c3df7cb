package fix

import (
	"go/ast"
	"go/types"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/inspector"
)

// asComparator repairs a difference of which only the sign is used.
//
//	return a.Rank - b.Rank       →  return cmp.Compare(a.Rank, b.Rank)
//	return int(a.Size - b.Size)  →  return cmp.Compare(a.Size, b.Size)
func (t *tree) asComparator() (Fix, bool) {
	difference := unconverted(t.expr)
	if difference.Op != repair.Sub || !t.isUnproven(difference) || !edit.Is[ast.Expr](t.root.Node()) {
		return Fix{}, false
	}
	whole := t.root
	if call, ok := edit.WithParens(whole).Parent().Node().(*ast.CallExpr); ok && edit.IsConversion(t.info, call) {
		whole = edit.WithParens(whole).Parent()
	}
	result := t.ops.ValueOf(whole)
	if result == nil || !types.Identical(result.Type(), types.Typ[types.Int]) || t.isMentionedElsewhere(whole) || !t.flow.OnlySignMatters(result) {
		return Fix{}, false
	}
	sign := repair.Binary(repair.Compare, difference, repair.Literal(interval.Int{}, difference.Type))
	t.parts[sign] = &part{expr: sign, cursor: whole, typ: t.parts[difference].typ}
	repairs, _ := t.solve(sign)
	if len(repairs) == 0 || len(leavesOf(repairs[0].Expr)) > len(leavesOf(difference)) {
		return Fix{}, false
	}
	printed, _ := t.print(sign, repairs[0].Expr)
	return Fix{Change: t.replacing(whole, printed), Text: edit.Formatted(printed.text), Steps: t.stepsOf(sign)}, true
}

// isMentionedElsewhere reports whether another build may use the function or variable whose declaration holds c.
func (t *tree) isMentionedElsewhere(c inspector.Cursor) bool {
	function, _ := edit.Enclosing(c, (*ast.FuncDecl)(nil), (*ast.FuncLit)(nil))
	if decl, ok := function.Node().(*ast.FuncDecl); ok {
		return t.editor.Builds.Mention(decl.Name.Name)
	}
	d := t.definitionAt(function)
	return d != nil && d.variable.Parent() == d.variable.Pkg().Scope() && t.editor.Builds.Mention(d.variable.Name())
}
