package guard

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// saturate gives the result the value of its cap if it overflows.
//
//	                         pause := longest
//	pause := first * n   →   if first <= math.MaxInt64/n {
//	if pause > longest {         pause = first * n
//	    pause = longest      }
func (d *draft) saturate() bool {
	host, always := hostOf(d.top)
	if d.drift.unknown || d.drift.up && d.drift.down && !d.isMagnitude() {
		return false
	}
	capped, limit := d.top, d.capAround(d.top)
	if limit != nil {
		capped = flow.Outer(d.top)
	} else if limit = d.laterCap(host); limit == nil {
		return false
	}
	stmt := host.Node()
	if anchor, _ := anchorOf(host); anchor != host || !always || edit.HasEffect(d.info, limit) || !d.meansTheSame(limit, stmt.Pos()) || !d.hoist(stmt) {
		d.misplaced = true
		return false
	}
	text := d.source.TextOf(limit)
	d.title, d.continues = "Saturate at "+text+" on overflow", true
	saturated := d.rewritten(stmt, edit.Replace(capped.Node().Pos(), capped.Node().End(), text))
	switch stmt := stmt.(type) {
	case *ast.ReturnStmt:
		d.insertBefore(host, append(d.hoists, ifStatement(d.header(true), saturated))...)
		d.substitute()
		return true
	case *ast.AssignStmt:
		if stmt.Tok == token.DEFINE {
			return d.saturateDefinition(host, capped, limit)
		}
		if host == d.top {
			saturated = d.source.TextOf(stmt.Lhs[0]) + " = " + text
		}
	case *ast.IncDecStmt:
		saturated = d.source.TextOf(stmt.X) + " = " + text
	case *ast.ExprStmt:
	default:
		return false
	}
	d.replace(host, ifStatement(d.header(true), saturated)+" else {\n"+d.withComment(stmt, d.rewritten(stmt))+"\n}")
	return true
}

// saturateDefinition starts the variable that host defines at the cap.
func (d *draft) saturateDefinition(host, capped inspector.Cursor, limit ast.Expr) bool {
	stmt := host.Node().(*ast.AssignStmt)
	name, ok := stmt.Lhs[0].(*ast.Ident)
	if !ok || len(stmt.Lhs) > 1 || ast.Unparen(stmt.Rhs[0]) != capped.Node() || edit.UsesName(stmt.Rhs[0], name.Name) {
		return false
	}
	start := d.source.TextOf(limit)
	if t := d.info.TypeOf(name); edit.UntypedKind(d.info, limit) != types.Invalid && !(t == types.Typ[types.Int] && edit.UntypedKind(d.info, limit) == types.UntypedInt) {
		typeName, named := d.namer.Type(t)
		if start = typeName + "(" + start + ")"; !named {
			return false
		}
	}
	assignment := d.withComment(stmt, d.rewritten(stmt, edit.Replace(stmt.TokPos, stmt.TokPos+token.Pos(len(":=")), "=")))
	d.replace(host, name.Name+" := "+start, ifStatement(d.header(false), assignment))
	return true
}

// replace puts the hoisted operands and statements in place of the one at c, and of the comment that follows it.
func (d *draft) replace(c inspector.Cursor, statements ...string) {
	text := d.laidOut(d.openLine(c), append(d.hoists, statements...)...)
	d.edits = append(d.edits, edit.Replace(c.Node().Pos(), d.source.EndOfLine(c.Node().End()), text))
}

func (d *draft) withComment(stmt ast.Node, text string) string {
	return text + d.source.Between(stmt.End(), d.source.EndOfLine(stmt.End()))
}

// capAround returns limit if c stands in min(c, limit), or in max where it overflows downwards.
func (d *draft) capAround(c inspector.Cursor) ast.Expr {
	call, ok := flow.Outer(c).Node().(*ast.CallExpr)
	if !ok || len(call.Args) != 2 || edit.BuiltinName(d.info, call) != map[bool]string{true: "min", false: "max"}[d.drift.up] {
		return nil
	}
	_, i := edit.WithParens(c).ParentEdge()
	return call.Args[1-i]
}

// laterCap returns the limit at which the next statement caps the variable that host sets to the expression.
func (d *draft) laterCap(host inspector.Cursor) ast.Expr {
	var target ast.Expr
	switch stmt := host.Node().(type) {
	case *ast.IncDecStmt:
		target = stmt.X
	case *ast.AssignStmt:
		if len(stmt.Lhs) == 1 && (host == d.top || ast.Unparen(stmt.Rhs[0]) == d.top.Node()) {
			target = stmt.Lhs[0]
		}
	}
	next, ok := host.NextSibling()
	if target == nil || !ok || edit.HasEffect(d.info, target) {
		return nil
	}
	isTarget := func(e ast.Expr) bool { return types.ExprString(e) == types.ExprString(target) }
	var limit ast.Expr
	if stmt, ok := next.Node().(*ast.IfStmt); ok {
		limit = d.clampIn(stmt, isTarget)
	} else if _, isBlock := next.Node().(*ast.BlockStmt); !isBlock {
		limit = d.onlyCapIn(next, isTarget)
	}
	if limit == nil || edit.UsesName(limit, flow.Name(d.info, target)) {
		return nil
	}
	return limit
}

// clampIn returns limit if stmt is: if target > limit { target = limit }.
func (d *draft) clampIn(stmt *ast.IfStmt, isTarget func(ast.Expr) bool) ast.Expr {
	for _, k := range d.laterChecks() {
		if k.stmt != stmt || stmt.Init != nil || len(stmt.Body.List) != 1 || d.drift.up && k.high == nil || !d.drift.up && k.low == nil {
			continue
		}
		if assign, ok := stmt.Body.List[0].(*ast.AssignStmt); ok && assign.Tok == token.ASSIGN && len(assign.Lhs) == 1 && isTarget(assign.Lhs[0]) {
			return assign.Rhs[0]
		}
	}
	return nil
}

// onlyCapIn returns limit if the simple statement at c reads the target only in min(target, limit).
func (d *draft) onlyCapIn(c inspector.Cursor, isTarget func(ast.Expr) bool) (limit ast.Expr) {
	for use := range c.Preorder((*ast.Ident)(nil), (*ast.SelectorExpr)(nil)) {
		if !isTarget(use.Node().(ast.Expr)) || !edit.IsRead(use) || edit.EdgeOf(use) == edge.SelectorExpr_Sel {
			continue
		}
		if host, _ := hostOf(use); host != c || d.capAround(use) == nil {
			return nil
		}
		limit = d.capAround(use)
	}
	return limit
}
