package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// fitsWhen reports whether the sum fits its type in the branch where the
// whole condition is as given.
func (k *check) fitsWhen(holds bool) bool {
	_, negated := conditionOf(k.root)
	if holds = holds != negated; !isSettled(k.root, holds) {
		return false
	}
	// Beside a wider limit, such as a length, a narrow sum may yet wrap. But the test is mended.
	allowed := interval.All()
	if limit := k.rangeOf(k.limit).Meet(k.sum.Type.Range()); holds == k.exceeds {
		allowed.Lo = limit.Lo
	} else {
		allowed.Hi = limit.Hi
	}
	return k.rangeOf(k.sum).Meet(allowed).Within(k.sum.Type.Range())
}

// isSettled reports whether one branch of an if statement is taken only if the test at c has this outcome.
func isSettled(c inspector.Cursor, outcome bool) bool {
	for {
		c = edit.Chain(c, map[bool]token.Token{true: token.LAND, false: token.LOR}[outcome])
		if edit.EdgeOf(c) != edge.UnaryExpr_X {
			return edit.EdgeOf(c) == edge.IfStmt_Cond
		}
		c, outcome = c.Parent(), !outcome
	}
}

// moveDefinition returns the part of a fix that puts the definition where its value fits.
// It has no edits if that can stay, because the repaired test turns wrapped values away.
func (k *check) moveDefinition() (_ Fix, ok bool) {
	d, body := k.inlined, k.stmt.Body
	otherwise, _ := k.stmt.Else.(*ast.BlockStmt)
	turnsAway := k.fitsWhen(false) && edit.LeavesBlock(k.info, body)
	switch {
	case !d.isMovable():
	case len(k.uses) == 0:
		removal := Fix{Besides: ", in place of " + d.variable.Name()}
		removal.Edits, k.removesDefinition = []analysis.TextEdit{k.removing(d)}, true
		return removal, true
	case k.fitsWhen(true) && k.canHost(body):
		return k.moveTo(body.Lbrace+1, "\t"), true
	case k.fitsWhen(false) && k.canHost(otherwise):
		return k.moveTo(otherwise.Lbrace+1, "\t"), true
	case turnsAway && !k.usedIn(k.stmt) && k.stmt.Init == nil && k.stmt.Else == nil && k.source.EndsLine(k.stmt.End()):
		return k.moveTo(k.stmt.End(), ""), true
	}
	// An error message may want the variable. Other code gets it only when it fits.
	return Fix{Remains: true, Cost: "the sum is still computed before its test"}, turnsAway && !d.hidesOperand()
}

// canHost reports whether block, which may be nil, holds all the uses and has room for the definition.
func (k *check) canHost(block *ast.BlockStmt) bool {
	return block != nil && edit.Encloses(block, k.uses[0].Node()) && edit.Encloses(block, k.uses[len(k.uses)-1].Node()) &&
		k.info.Scopes[block].Lookup(k.inlined.variable.Name()) == nil && k.source.Line(block.Lbrace) < k.source.Line(block.List[0].Pos())
}

// moveTo returns the part of a fix that puts the definition on a new line after pos, indented beyond the check.
func (k *check) moveTo(pos token.Pos, indentation string) Fix {
	value := k.inlined.value.Node()
	remove, text := k.liftDefinition(k.source.Edited(value, k.nestedFix(value).Edits))
	newline := k.source.Newline() + k.source.Indentation(k.stmt.Pos()) + indentation
	doc := k.docOfDefinition()
	for _, c := range slices.Backward(doc) {
		remove.Pos, text = c.Pos(), c.Text+newline+text
	}
	pos = k.source.EndOfLine(pos)
	move := Fix{Besides: ", and compute " + k.inlined.variable.Name() + " after it"}
	move.Edits = []analysis.TextEdit{remove, edit.Replace(pos, pos, newline+text)}
	return move
}

// docOfDefinition returns the comment above the definition if it is about
// that alone: the statement after has a comment of its own, or is set apart.
func (k *check) docOfDefinition() []*ast.Comment {
	s, stmt := k.source, k.inlined.stmt.Node()
	line := s.Line(stmt.Pos())
	next := k.nextToken(s.EndOfLine(stmt.End()))
	if k.stmt.Init != nil || s.Line(next) <= line+1 && len(s.CommentsIn(next, next+1)) == 0 {
		return nil
	}
	return s.CommentAbove(stmt)
}

// liftDefinition returns the edit that removes the definition with the comment
// that follows it, and their text with value as the new right side.
func (k *check) liftDefinition(value string) (remove analysis.TextEdit, text string) {
	stmt, old := k.inlined.stmt.Node(), k.inlined.value.Node()
	end := k.source.EndOfLine(stmt.End())
	return edit.Replace(stmt.Pos(), k.nextToken(end), ""), k.source.Between(stmt.Pos(), old.Pos()) + value + k.source.Between(old.End(), end)
}

// withLaterDefinitions joins to fix those that move other definitions to the same place.
// Two insertions there would conflict, and leave one for a second run.
func (k *check) withLaterDefinitions(fix Fix) Fix {
	last := len(fix.Edits) - 1
	for next, ok := k.inlined.stmt.NextSibling(); ok && next.Node().End() < k.stmt.Pos(); next, ok = next.NextSibling() {
		assign, ok := next.Node().(*ast.AssignStmt)
		if !ok || k.ops.At(assign.Rhs[0]) == nil || k.ops.At(assign.Rhs[0]).Verdict != operation.Unproven {
			continue
		}
		for _, other := range k.plan(edit.WithoutParens(next.ChildAt(edge.AssignStmt_Rhs, 0))).Fixes {
			if end := other.Edits[len(other.Edits)-1]; end.Pos == end.End && end.Pos == fix.Edits[last].Pos {
				end.NewText = slices.Concat(fix.Edits[last].NewText, end.NewText)
				fix.Edits, other.Edits = fix.Edits[:last], slices.Concat(other.Edits[:len(other.Edits)-1], []analysis.TextEdit{end})
				fix.join(other)
				return fix
			}
		}
	}
	return fix
}

// removing returns the edit that deletes a definition.
func (t *tree) removing(d *definition) analysis.TextEdit {
	return edit.Replace(d.stmt.Node().Pos(), t.nextToken(d.stmt.Node().End()), "")
}

// nextToken skips white space and semicolons. Something else must follow pos.
func (t *tree) nextToken(pos token.Pos) token.Pos {
	for slices.Contains([]string{" ", "\t", "\r", "\n", ";"}, t.source.Between(pos, pos+1)) {
		pos++
	}
	return pos
}
