package guard

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/source"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// hostOf returns the simple statement, or the expression in a statement's
// header, that holds c. It reports whether that always evaluates c.
func hostOf(c inspector.Cursor) (host inspector.Cursor, always bool) {
	for always = true; ; c = c.Parent() {
		switch parent := c.Parent().Node().(type) {
		case *ast.BinaryExpr:
			always = always && (parent.Op != token.LAND && parent.Op != token.LOR || edit.EdgeOf(c) == edge.BinaryExpr_X)
		case *ast.GenDecl:
			always = always && len(parent.Specs) == 1
		case *ast.File:
			return c, false
		case *ast.AssignStmt, *ast.DeclStmt, *ast.DeferStmt, *ast.ExprStmt, *ast.GoStmt, *ast.IncDecStmt, *ast.ReturnStmt, *ast.SendStmt:
		case ast.Stmt:
			return c, always
		}
	}
}

// anchorOf returns the statement of a list before which a guard runs exactly when host is about to.
func anchorOf(host inspector.Cursor) (inspector.Cursor, bool) {
	switch parent := host.Parent(); edit.EdgeOf(host) {
	case edge.BlockStmt_List, edge.CaseClause_Body, edge.CommClause_Body:
		return host, true
	case edge.IfStmt_Init, edge.SwitchStmt_Init, edge.TypeSwitchStmt_Init, edge.ForStmt_Init, edge.RangeStmt_X:
		return anchorOf(parent)
	case edge.IfStmt_Cond:
		if parent.Node().(*ast.IfStmt).Init == nil {
			return anchorOf(parent)
		}
	case edge.SwitchStmt_Tag:
		if parent.Node().(*ast.SwitchStmt).Init == nil {
			return anchorOf(parent)
		}
	}
	return inspector.Cursor{}, false
}

// insert adds a guard that runs body, which leaves the block, if the expression overflows.
func (d *draft) insert(body string) bool {
	host, always := hostOf(d.top)
	d.misplaced = true
	if !always || d.isUnevaluated(host) {
		return false
	}
	switch edit.EdgeOf(host) {
	case edge.CaseClause_List:
		return d.insertCase(host, body)
	case edge.ForStmt_Post:
		return d.insertAtEndOfLoop(host, body)
	case edge.ForStmt_Cond:
		if anchor, ok := anchorOf(host.Parent()); ok && d.needsNoHoisting(host.Node()) && d.isInvariant(host) {
			d.insertBefore(anchor, ifStatement(d.header(true), body))
			return true
		}
		return false
	}
	if anchor, ok := anchorOf(host); ok {
		if !d.hoist(host.Node()) {
			return false
		}
		d.insertBefore(anchor, append(d.hoists, ifStatement(d.header(true), body))...)
		d.substitute()
		return true
	}
	// } else if a*b > n {   →   } else if overflows { ... } else if a*b > n {
	stmt, ok := host.Parent().Node().(*ast.IfStmt)
	if !ok || edit.EdgeOf(host.Parent()) != edge.IfStmt_Else || stmt.Init != nil && stmt.Init != host.Node() || !d.needsNoHoisting(host.Node()) {
		return false
	}
	d.add(stmt.Pos(), d.laidOut(d.source.Indentation(stmt.Pos()), ifStatement(d.header(true), body))+" else ")
	return true
}

// isUnevaluated reports whether host is an array of which a loop may need only the length.
func (d *draft) isUnevaluated(host inspector.Cursor) bool {
	loop, ok := host.Parent().Node().(*ast.RangeStmt)
	return ok && loop.X == host.Node() && source.SkipsOperand(d.info, loop)
}

func (d *draft) add(pos token.Pos, text string) {
	d.edits = append(d.edits, edit.Replace(pos, pos, text))
}

// substitute puts the hoisted operands' names into the expression.
func (d *draft) substitute() {
	if top := d.top.Node(); len(d.hoists) > 0 && d.source.IsOneLine(top) {
		d.edits = append(d.edits, edit.Replace(top.Pos(), top.End(), d.source.LayOut(d.top, d.rewritten(top))))
	} else {
		d.edits = append(d.edits, d.substitutions()...)
	}
}

// insertBefore puts statements before the one at anchor, and above its comment.
func (d *draft) insertBefore(anchor inspector.Cursor, statements ...string) {
	if len(statements) == 0 {
		return
	}
	indentation, pos := d.openLine(anchor), anchor.Node().Pos()
	if doc := d.source.CommentAbove(anchor.Node()); doc != nil {
		pos = doc[0].Pos()
	}
	text := d.laidOut(indentation, statements...) + d.source.Newline()
	// The guard of an expression around this one evaluates it, so this must come first: before the indentation.
	if d.isInsideGuarded() && d.source.StartsLine(anchor.Node()) {
		d.add(pos-token.Pos(len(d.source.Indentation(pos))), indentation+text)
	} else {
		d.add(pos, text+indentation)
	}
}

func (e *expression) isInsideGuarded() bool {
	for c := e.top.Parent(); edit.Is[ast.Expr](c.Node()) || e.ops.At(c.Node()) != nil; c = c.Parent() {
		if op := e.ops.At(c.Node()); op != nil && e.guarded[op.Value] {
			return true
		}
	}
	return false
}

// openLine gives the statement at c a line of its own if it is all of a block on one line, and returns its indentation.
func (d *draft) openLine(c inspector.Cursor) string {
	stmt, indentation := c.Node(), d.source.Indentation(c.Node().Pos())
	block, ok := c.Parent().Node().(*ast.BlockStmt)
	if !ok || len(block.List) > 1 || !d.source.IsOneLine(block) || d.source.CommentsIn(block.Pos(), block.End()) != nil ||
		block.Lbrace+1 == stmt.Pos() || stmt.End() == block.Rbrace {
		return indentation
	}
	newline := d.source.Newline() + indentation
	d.edits = append(d.edits, edit.Replace(block.Lbrace+1, stmt.Pos(), newline+"\t"), edit.Replace(stmt.End(), block.Rbrace, newline))
	return indentation + "\t"
}

// insertCase adds a clause before the one whose first expression is host, in a switch without a tag.
func (d *draft) insertCase(host inspector.Cursor, body string) bool {
	clause := host.Parent()
	stmt, ok := clause.Parent().Parent().Node().(*ast.SwitchStmt)
	if _, i := host.ParentEdge(); !ok || stmt.Tag != nil || i > 0 || !d.needsNoHoisting(host.Node()) || !d.source.StartsLine(clause.Node()) {
		return false
	}
	if previous, ok := clause.PrevSibling(); ok && hasBranch(previous.Node(), token.FALLTHROUGH) || strings.Contains(body, token.BREAK.String()) {
		return false
	}
	indentation, newline := d.source.Indentation(clause.Node().Pos()), d.source.Newline()
	label := "case " + edit.Formatted(d.overflows().code().text) + ":"
	d.add(clause.Node().Pos(), label+newline+indentation+"\t"+d.laidOut(indentation+"\t", body)+newline+indentation)
	return true
}

// insertAtEndOfLoop guards the post statement host at the end of the loop's body, if no continue skips that.
func (d *draft) insertAtEndOfLoop(host inspector.Cursor, body string) bool {
	block := host.Parent().Node().(*ast.ForStmt).Body
	if hasBranch(block, token.CONTINUE) || edit.LeavesBlock(d.info, block) || strings.Contains(body, token.CONTINUE.String()) || !d.needsNoHoisting(host.Node()) ||
		!d.source.StartsLine(&ast.BadStmt{From: block.Rbrace}) || !d.meansTheSame(host.Node(), block.Rbrace) {
		return false
	}
	d.namer.MoveTo(block.Rbrace)
	indentation := d.source.Indentation(block.Rbrace)
	d.add(block.Rbrace, "\t"+d.laidOut(indentation+"\t", ifStatement(d.header(true), body))+d.source.Newline()+indentation)
	return true
}

func hasBranch(n ast.Node, kind token.Token) bool {
	for n := range ast.Preorder(n) {
		if branch, ok := n.(*ast.BranchStmt); ok && branch.Tok == kind {
			return true
		}
	}
	return false
}

// isInvariant reports whether the operands in host, a loop's condition, have the same values before the loop.
func (d *draft) isInvariant(host inspector.Cursor) bool {
	loop := host.Parent().Node()
	return !slices.ContainsFunc(d.operands, func(o operand) bool {
		return !d.isLocal(o, host.Node()) || !d.meansTheSame(o.cursor.Node(), loop.Pos()) || d.isAssigned(o.cursor.Node(), loop.Pos(), loop.End())
	})
}

// meansTheSame reports whether the text of n could be copied to pos.
func (e *expression) meansTheSame(n ast.Node, pos token.Pos) bool {
	for inner := range ast.Preorder(n) {
		id, ok := inner.(*ast.Ident)
		if !ok {
			continue
		}
		obj := e.info.Uses[id]
		if obj == nil || obj.Parent() == nil || n.Pos() <= obj.Pos() && obj.Pos() < n.End() {
			continue // it is declared in n, or is a field or a method
		}
		if qualified := obj.Pkg() != nil && obj.Pkg() != e.ops.Pass.Pkg; !qualified && e.source.Lookup(id.Name, pos) != obj {
			return false
		}
	}
	return true
}

// isAssigned reports whether the source from pos to end assigns to a variable or field that n names.
func (e *expression) isAssigned(n ast.Node, pos, end token.Pos) bool {
	var named []types.Object
	for inner := range ast.Preorder(n) {
		if id, ok := inner.(*ast.Ident); ok {
			named = append(named, e.info.Uses[id])
		}
	}
	around, _ := e.function().FindByPos(pos, end)
	for c := range around.Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		if obj := e.info.Uses[id]; obj != nil && pos <= id.Pos() && id.Pos() < end && slices.Contains(named, obj) {
			if edit.EdgeOf(c) == edge.SelectorExpr_Sel {
				c = c.Parent()
			}
			if !edit.IsRead(c) {
				return true
			}
		}
	}
	return false
}
