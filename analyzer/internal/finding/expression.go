package finding

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ast/inspector"
)

// An expression holds the unproven operations of one piece of arithmetic, with
// the comparison or assignment form around it, in the order in which they run.
type expression []*operation.Operation

// expressions groups the unproven operations, in source order.
func (j *Judged) expressions() []expression {
	var all []expression
	index := map[ast.Node]int{}
	for _, op := range j.Ops.All {
		if op.Verdict != operation.Unproven || op.Value == nil {
			continue
		}
		// An enclosing operation comes first in All, so the climb is short.
		i, path := len(all), []ast.Node{}
		for c, inside := op.Cursor, true; inside; c, inside = j.enclosing(c) {
			if known, ok := index[c.Node()]; ok {
				i = known
				break
			}
			path = append(path, c.Node())
		}
		for _, n := range path {
			index[n] = i
		}
		if i == len(all) {
			all = append(all, nil)
		}
		all[i] = append(all[i], op)
	}
	for _, e := range all {
		slices.SortFunc(e, func(a, b *operation.Operation) int {
			x, y := a.Cursor.Node(), b.Cursor.Node()
			return cmp.Or(cmp.Compare(x.End(), y.End()), cmp.Compare(y.Pos(), x.Pos()))
		})
	}
	return all
}

// enclosing returns the syntax around c if it belongs to the same expression.
func (j *Judged) enclosing(c inspector.Cursor) (inspector.Cursor, bool) {
	outer := flow.Outer(c)
	switch n := outer.Node().(type) {
	case *ast.BinaryExpr:
		return outer, n.Op != token.LAND && n.Op != token.LOR
	case *ast.UnaryExpr:
		return outer, true
	case *ast.CallExpr:
		return outer, j.Ops.Pass.TypesInfo.Types[n.Fun].IsType()
	case *ast.AssignStmt:
		return outer, n.Tok != token.ASSIGN && n.Tok != token.DEFINE
	}
	return outer, false
}

// Siblings returns the other operations of op's expression, whatever their verdicts.
func (j *Judged) Siblings(op *operation.Operation) (siblings []*operation.Operation) {
	top := op.Cursor
	for outer, inside := j.enclosing(top); inside; outer, inside = j.enclosing(top) {
		top = outer
	}
	top.Inspect(nil, func(c inspector.Cursor) bool {
		if _, inside := j.enclosing(c); !inside && c != top {
			return false
		}
		if other := j.Ops.At(c.Node()); other != nil && other != op && other.Cursor == c {
			siblings = append(siblings, other)
		}
		return true
	})
	return siblings
}

// root returns the operation of e to report, or nil: the first to run that the
// level includes, and one whose result is wrong before a transient one.
func (j *Judged) root(e expression, level Level) *operation.Operation {
	var root *operation.Operation
	for _, op := range e {
		if ev := j.Evidence[op]; level.includes(ev.Level) && (root == nil || j.Evidence[root].Transient && !ev.Transient) {
			root = op
		}
	}
	return root
}
