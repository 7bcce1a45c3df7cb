package fix

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// A piece is a node of a tree and a repair of it.
type piece struct {
	original *repair.Expr
	repair.Repair
}

// maxFixes limits the alternatives, since go vet -fix mentions each that it skips.
const maxFixes = 2

// rewrite repairs the whole tree, or else those parts of it that give wrong
// results by themselves, as in total += int64(w*h).
func (t *tree) rewrite() (outcome Outcome) {
	repairs, whyNone := t.solve(t.expr)
	if len(repairs) == 0 {
		if pieces := t.piecesUnder(t.expr, &whyNone); len(pieces) > 0 {
			return Outcome{Fixes: []Fix{t.replace(pieces...)}}
		}
		return refused(whyNone)
	}
	for _, r := range repairs[:min(len(repairs), maxFixes)] {
		outcome.Fixes = append(outcome.Fixes, t.replace(piece{t.expr, r}))
	}
	return outcome
}

// piecesUnder repairs the largest parts of e that it can. If it refuses one,
// that is a better reason than noRepair.
func (t *tree) piecesUnder(e *repair.Expr, whyNone *string) (pieces []piece) {
	for _, operand := range []*repair.Expr{e.X, e.Y} {
		if !contains(operand, t.isUnproven) {
			continue
		}
		// A sum or product that is wrong by itself has no repair by itself.
		if !isAdditive(operand.Op) && operand.Op != repair.Mul {
			repairs, why := t.solve(operand)
			if len(repairs) > 0 && !repairs[0].Transient {
				pieces = append(pieces, piece{operand, repairs[0]})
				continue
			} else if len(repairs) == 0 && *whyNone == noRepair {
				*whyNone = why
			}
		}
		pieces = append(pieces, t.piecesUnder(operand, whyNone)...)
	}
	return pieces
}

// solve returns the repairs of e that can be written, or why there is none.
func (t *tree) solve(e *repair.Expr) (_ []repair.Repair, whyNone string) {
	repairs, outcome := repair.Solve(repair.Problem{
		Expr:   e,
		Bounds: t.bounds,
		Accept: func(original, repaired *repair.Expr) bool {
			why := t.objection(original, repaired)
			if original == e {
				whyNone = cmp.Or(whyNone, why)
			}
			return why == ""
		},
	})
	switch {
	case outcome == repair.Exhausted:
		return nil, noBudget
	case outcome == repair.Impossible || repairs[0].Expr == e:
		return nil, cmp.Or(whyNone, noRepair)
	}
	return repairs, ""
}

// replace returns the fix that puts each piece's repair in its place.
func (t *tree) replace(pieces ...piece) Fix {
	fix := Fix{Transient: true}
	var texts []string
	for _, p := range pieces {
		at := t.parts[p.original].cursor
		printed, _ := t.print(p.original, p.Expr)
		if outer := edit.WithParens(at).Node(); at != t.root && printed.precedence == token.HighestPrec && t.source.CommentsIn(outer.Pos(), outer.End()) == nil {
			at = edit.WithParens(at)
		}
		fix.join(Fix{Change: t.replacing(at, printed), Transient: p.Transient, Cost: t.cost(p.original, p.Repair), Steps: t.stepsOf(p.original)})
		texts = append(texts, edit.Formatted(printed.text))
	}
	fix.Text = strings.Join(texts, " and ")
	root := t.root.Node()
	nested := t.nestedFix(root)
	// The printed pieces hold their own leaves' edits already.
	nested.Edits = slices.DeleteFunc(nested.Edits, func(e analysis.TextEdit) bool { return covers(fix.Edits, e.Pos, e.End) })
	fix.join(nested)
	if t.source.IsOneLine(root) {
		// Spacing depends on all the operators of an expression.
		fix.Edits = []analysis.TextEdit{edit.Replace(root.Pos(), root.End(), t.source.LayOut(t.root, t.source.Edited(root, fix.Edits)))}
	}
	return fix
}

// replacing returns the change that puts a printed repair at c.
func (t *tree) replacing(c inspector.Cursor, p printout) edit.Change {
	return edit.Change{Edits: []analysis.TextEdit{t.source.Replacing(c, p.text, p.precedence)}, Names: p.names}
}

// stepsOf returns the unproven operations of e.
func (t *tree) stepsOf(e *repair.Expr) (steps []Step) {
	contains(e, func(e *repair.Expr) bool {
		if t.isUnproven(e) {
			steps = append(steps, Step{t.operationOf(e), t.last})
		}
		return false
	})
	return steps
}

// nestedFix joins the fixes of the trees within the leaves of n. An edit that
// covers another tree must repair that too, or a second run would.
func (t *tree) nestedFix(n ast.Node) Fix {
	nested := Fix{Transient: true}
	for _, leaf := range t.leaves {
		if !edit.Encloses(n, leaf.node()) {
			continue
		}
		for c := range leaf.cursor.Preorder() {
			op := t.ops.At(c.Node())
			if op == nil || op.Verdict != operation.Unproven || covers(nested.Edits, c.Node().Pos(), c.Node().End()) {
				continue
			}
			if root := t.rootOf(op.Cursor); edit.Encloses(leaf.node(), root.Node()) {
				if inner := t.plan(root); len(inner.Fixes) > 0 && len(t.counterparts(root)) == 0 {
					nested.join(inner.Fixes[0])
				}
			}
		}
	}
	return nested
}

func covers(edits []analysis.TextEdit, pos, end token.Pos) bool {
	return slices.ContainsFunc(edits, func(e analysis.TextEdit) bool { return e.Pos < end && pos < e.End })
}
