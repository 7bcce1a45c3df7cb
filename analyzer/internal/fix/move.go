package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// fitsWhen reports whether the sum fits its type in the branch where the
// whole condition is as given.
func (g *guard) fitsWhen(holds bool) bool {
	_, negated := conditionOf(g.root)
	if holds = holds != negated; !isSettled(g.root, holds) {
		return false
	}
	// Beside a wider limit, such as a length, a narrow sum may yet wrap. But the test is mended.
	allowed := interval.All()
	if limit := g.rangeOf(g.limit).Meet(g.sum.Type.Range()); holds == g.exceeds {
		allowed.Lo = limit.Lo
	} else {
		allowed.Hi = limit.Hi
	}
	return g.rangeOf(g.sum).Meet(allowed).Within(g.sum.Type.Range())
}

// isSettled reports whether one branch of an if statement is taken only if the test at c has this outcome.
func isSettled(c inspector.Cursor, outcome bool) bool {
	for {
		c = chain(c, map[bool]token.Token{true: token.LAND, false: token.LOR}[outcome])
		if edgeOf(c) != edge.UnaryExpr_X {
			return edgeOf(c) == edge.IfStmt_Cond
		}
		c, outcome = c.Parent(), !outcome
	}
}

// moveDefinition returns the edits that put the definition where its value fits.
// There are none if it can stay, because the repaired test turns wrapped values away.
func (g *guard) moveDefinition() (edits []analysis.TextEdit, besides string, ok bool) {
	d, body := g.inlined, g.stmt.Body
	otherwise, _ := g.stmt.Else.(*ast.BlockStmt)
	turnsAway := g.fitsWhen(false) && g.leavesBlock(body)
	switch {
	case !d.isMovable():
	case len(g.uses) == 0:
		stmt := d.stmt.Node()
		return []analysis.TextEdit{edit(stmt.Pos(), g.nextToken(stmt.End()), "")}, ", in place of " + d.variable.Name(), true
	case g.fitsWhen(true) && g.canHost(body):
		return g.moveTo(body.Lbrace+1, "\t")
	case g.fitsWhen(false) && g.canHost(otherwise):
		return g.moveTo(otherwise.Lbrace+1, "\t")
	case turnsAway && !g.usedIn(g.stmt) && g.stmt.Init == nil && g.stmt.Else == nil && g.endsLine(g.stmt):
		return g.moveTo(g.stmt.End(), "")
	}
	// An error message may want the variable. Other code gets it only when it fits.
	return nil, "", turnsAway && !d.hidesOperand()
}

// canHost reports whether block, which may be nil, holds all the uses and has room for the definition.
func (g *guard) canHost(block *ast.BlockStmt) bool {
	return block != nil && encloses(block, g.uses[0].Node()) && encloses(block, g.uses[len(g.uses)-1].Node()) &&
		g.info.Scopes[block].Lookup(g.inlined.variable.Name()) == nil && g.source.line(block.Lbrace) < g.source.line(block.List[0].Pos())
}

// moveTo returns the edits that put the definition on a new line after pos, indented beyond the guard.
func (g *guard) moveTo(pos token.Pos, indentation string) (_ []analysis.TextEdit, besides string, ok bool) {
	value := g.inlined.value.Node()
	remove, text := g.liftDefinition(g.source.edited(value, g.nestedChange(value, nil).edits))
	newline := g.source.newline() + g.source.indentation(g.stmt.Pos()) + indentation
	doc := g.docOfDefinition()
	for _, c := range slices.Backward(doc) {
		remove.Pos, text = c.Pos(), c.Text+newline+text
	}
	pos = g.source.endOfLine(pos)
	return []analysis.TextEdit{remove, edit(pos, pos, newline+text)}, ", and compute " + g.inlined.variable.Name() + " after it", true
}

// docOfDefinition returns the comment above the definition if it is about
// that alone: the statement after has a comment of its own, or is set apart.
func (g *guard) docOfDefinition() (doc []*ast.Comment) {
	s, stmt := g.source, g.inlined.stmt.Node()
	line := s.line(stmt.Pos())
	next := g.nextToken(s.endOfLine(stmt.End()))
	if g.stmt.Init != nil || s.line(next) <= line+1 && len(s.commentsIn(next, next+1)) == 0 {
		return nil
	}
	for ; ; line-- {
		above := s.commentsOn(line-1, line-1)
		if len(above) != 1 || !s.isOneLine(above[0]) || !s.startsLine(above[0]) {
			return doc
		}
		doc = append(above, doc...)
	}
}

// liftDefinition returns the edit that removes the definition with the comment
// that follows it, and their text with value as the new right side.
func (g *guard) liftDefinition(value string) (remove analysis.TextEdit, text string) {
	stmt, old := g.inlined.stmt.Node(), g.inlined.value.Node()
	end := g.source.endOfLine(stmt.End())
	return edit(stmt.Pos(), g.nextToken(end), ""), g.source.between(stmt.Pos(), old.Pos()) + value + g.source.between(old.End(), end)
}

// withLaterDefinitions joins to c the changes that move other definitions to the same place.
// Two insertions there would conflict, and leave one for a second run.
func (g *guard) withLaterDefinitions(c change) change {
	last := len(c.edits) - 1
	for next, ok := g.inlined.stmt.NextSibling(); ok && next.Node().End() < g.stmt.Pos(); next, ok = next.NextSibling() {
		assign, ok := next.Node().(*ast.AssignStmt)
		if !ok || g.ops.At(assign.Rhs[0]) == nil || g.ops.At(assign.Rhs[0]).Verdict != operation.Unproven {
			continue
		}
		for _, other := range g.plan(withoutParens(next.ChildAt(edge.AssignStmt_Rhs, 0))).changes {
			if end := other.edits[len(other.edits)-1]; end.Pos == end.End && end.Pos == c.edits[last].Pos {
				end.NewText = slices.Concat(c.edits[last].NewText, end.NewText)
				c.edits = slices.Concat(c.edits[:last], other.edits[:len(other.edits)-1], []analysis.TextEdit{end})
				return c
			}
		}
	}
	return c
}

// nextToken skips white space and semicolons.
func (g *guard) nextToken(pos token.Pos) token.Pos {
	for pos < g.stmt.Cond.Pos() && slices.Contains([]string{" ", "\t", "\r", "\n", ";"}, g.source.between(pos, pos+1)) {
		pos++
	}
	return pos
}

func (g *guard) endsLine(n ast.Node) bool {
	end := g.source.endOfLine(n.End())
	return slices.Contains([]string{"\r", "\n"}, g.source.between(end, end+1))
}
