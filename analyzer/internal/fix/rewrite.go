package fix

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/analysis"
)

// A piece is a node of a tree and its repairs, best first.
type piece struct {
	original *repair.Expr
	repairs  []repair.Repair
}

// rewrite repairs the whole tree, or else those parts of it that give wrong
// results by themselves, as in total += int64(w*h).
func (t *tree) rewrite() *planned {
	repairs, whyNone := t.solve(t.expr)
	if len(repairs) == 0 {
		if pieces := t.piecesUnder(t.expr, &whyNone); len(pieces) > 0 {
			return &planned{changes: []change{t.replace(pieces)}}
		}
		return refused(whyNone)
	}
	p := &planned{}
	for i := range min(len(repairs), maxFixes) {
		p.changes = append(p.changes, t.replace([]piece{{t.expr, repairs[i:]}}))
	}
	return p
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
				pieces = append(pieces, piece{operand, repairs})
				continue
			} else if len(repairs) == 0 && *whyNone == noRepair {
				*whyNone = why
			}
		}
		pieces = append(pieces, t.piecesUnder(operand, whyNone)...)
	}
	return pieces
}

// solve returns the repairs of e that may be applied, or why there is none.
func (t *tree) solve(e *repair.Expr) (_ []repair.Repair, whyNone string) {
	whyNone = noRepair
	repairs, outcome := repair.Solve(repair.Problem{
		Expr:   e,
		Bounds: t.bounds,
		Accept: func(original, repaired *repair.Expr) bool {
			ok := t.acceptable(original, repaired)
			if !ok && original == e {
				whyNone = noSpelling
			}
			return ok
		},
	})
	switch {
	case outcome == repair.Exhausted:
		return nil, noBudget
	case outcome == repair.Impossible || repairs[0].Expr == e:
		return nil, whyNone
	case t.source.content == nil:
		return nil, noSource
	}
	if why := t.testsForWrap(); why != "" {
		return nil, why
	}
	if whyNone = t.reliesOnWrap(e); whyNone != "" {
		repairs = slices.DeleteFunc(repairs, func(r repair.Repair) bool { return !r.Transient })
	}
	if len(repairs) > 0 {
		repairs, whyNone = slices.DeleteFunc(repairs, func(r repair.Repair) bool { return !t.isWorthIt(e, r) }), notWorthIt
	}
	return repairs, whyNone
}

// replace returns the change that puts each piece's first repair in its place.
func (t *tree) replace(pieces []piece) change {
	c := change{transient: true}
	var texts []string
	for _, p := range pieces {
		at := t.parts[p.original].cursor
		printed, _ := t.print(p.original, p.repairs[0].Expr)
		if outer := withParens(at).Node(); at != t.root && printed.precedence == token.HighestPrec && t.source.commentsIn(outer.Pos(), outer.End()) == nil {
			at = withParens(at)
		}
		c.edits = append(c.edits, t.source.replacing(at, printed))
		c.imports = append(c.imports, printed.imports...)
		c.transient = c.transient && p.repairs[0].Transient
		texts = append(texts, formatted(printed.text))
	}
	c.text = strings.Join(texts, " and ")
	if root := t.root.Node(); t.source.isOneLine(root) {
		// Spacing depends on all the operators of an expression.
		nested := t.nestedChange(root, c.edits)
		text := t.source.edited(root, append(c.edits, nested.edits...))
		c.imports = append(c.imports, nested.imports...)
		c.edits = []analysis.TextEdit{edit(root.Pos(), root.End(), t.source.layOut(t.root, text))}
	}
	return c
}

// nestedChange returns the edits for the trees within the leaves of n, apart
// from those under the edits in done. An edit that covers another tree must
// repair that too, or a second run would.
func (t *tree) nestedChange(n ast.Node, done []analysis.TextEdit) (nested change) {
	for _, leaf := range t.leaves {
		if !encloses(n, leaf.node()) {
			continue
		}
		for c := range leaf.cursor.Preorder() {
			op := t.ops.At(c.Node())
			if op == nil || op.Verdict != operation.Unproven || covers(done, c.Node()) || covers(nested.edits, c.Node()) {
				continue
			}
			if root := t.rootOf(op.Cursor); encloses(leaf.node(), root.Node()) {
				if p := t.plan(root); len(p.changes) > 0 && !t.hasTwins(root) {
					nested.edits = append(nested.edits, p.changes[0].edits...)
					nested.imports = append(nested.imports, p.changes[0].imports...)
				}
			}
		}
	}
	return nested
}

func covers(edits []analysis.TextEdit, n ast.Node) bool {
	return slices.ContainsFunc(edits, func(e analysis.TextEdit) bool { return e.Pos < n.End() && n.Pos() < e.End })
}
