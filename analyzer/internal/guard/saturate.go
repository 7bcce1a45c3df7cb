package guard

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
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
	if assign, ok := stmt.(*ast.AssignStmt); ok && assign.Tok == token.DEFINE {
		return d.saturateDefinition(host, capped, limit)
	}
	replacement, ok := d.replacement(capped, limit)
	if !ok {
		return false
	}
	saturated := d.rewritten(stmt, replacement)
	switch stmt := stmt.(type) {
	case *ast.ReturnStmt:
		d.insertBefore(host, append(d.hoists, ifStatement(d.header(true), saturated))...)
		d.substitute()
		return true
	case *ast.AssignStmt:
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

// replacement returns the edit that puts limit in place of capped, as a value of the same type.
func (d *draft) replacement(capped inspector.Cursor, limit ast.Expr) (_ analysis.TextEdit, ok bool) {
	text, precedence := d.source.TextOf(limit), edit.PrecedenceOf(limit)
	old, isExpr := capped.Node().(ast.Expr)
	if !isExpr {
		return edit.Replace(capped.Node().Pos(), capped.Node().End(), text), true
	}
	if value, constant := edit.IntegerValue(d.info, limit); constant && !d.admitsConstant(capped, value) {
		return analysis.TextEdit{}, false
	}
	if t := d.info.TypeOf(old); !d.keepsType(limit, t) && !d.impliesType(capped) {
		name, named := d.namer.Type(t)
		if text, precedence = name+"("+text+")", token.HighestPrec; !named {
			return analysis.TextEdit{}, false
		}
	}
	return d.source.Replacing(capped, text, precedence), true
}

// keepsType reports whether limit has the type t wherever it stands.
func (d *draft) keepsType(limit ast.Expr, t types.Type) bool {
	kind := edit.UntypedKind(d.info, limit)
	return kind == types.Invalid || kind == types.UntypedInt && t == types.Typ[types.Int]
}

// impliesType reports whether an untyped constant at c would get the type of what stands there now.
func (d *draft) impliesType(c inspector.Cursor) bool {
	if call, ok := flow.Outer(c).Node().(*ast.CallExpr); ok {
		return edit.IsConversion(d.info, call) && d.isInteger(call)
	}
	kind, v := edit.EdgeOf(edit.WithParens(c)), d.ops.ValueOf(c)
	return (kind == edge.ReturnStmt_Results || kind == edge.AssignStmt_Rhs) && v != nil && !flow.UsedBy(v, func(user ssa.Instruction) bool {
		_, boxes := user.(*ssa.MakeInterface)
		return boxes
	})
}

// admitsConstant reports whether the code compiles with a constant at c.
// Go checks what it can work out from one, such as uint8(300) and n/0.
func (d *draft) admitsConstant(c inspector.Cursor, value interval.Int) bool {
	switch outer := flow.Outer(c); n := outer.Node().(type) {
	case *ast.BinaryExpr:
		return d.info.Types[n.X].Value == nil && d.info.Types[n.Y].Value == nil && value.Sign() > 0
	case *ast.UnaryExpr, *ast.IndexExpr:
		return false
	case *ast.CallExpr:
		if edit.IsConversion(d.info, n) && d.isInteger(n) {
			return d.typeOf(d.info.TypeOf(n)).on(wordSizes[0]).Range().Contains(value) && d.admitsConstant(outer, value)
		}
		if name := edit.BuiltinName(d.info, n); name == "min" || name == "max" {
			return d.admitsConstant(outer, value)
		}
	}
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
	if t := d.info.TypeOf(name); !d.keepsType(limit, t) {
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
			// It will be evaluated sooner, so it must be what the check evaluates anyway, or unable to panic.
			limit := assign.Rhs[0]
			isLimit := func(e ast.Expr) bool { return types.ExprString(e) == types.ExprString(limit) }
			if edit.Is[*ast.Ident](limit) || d.info.Types[limit].Value != nil || slices.ContainsFunc(slices.Concat(k.high, k.low), isLimit) {
				return limit
			}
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
		if host, always := hostOf(use); host != c || !always || d.capAround(use) == nil {
			return nil
		}
		limit = d.capAround(use)
	}
	return limit
}
