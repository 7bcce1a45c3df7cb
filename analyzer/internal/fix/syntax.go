package fix

import (
	"go/ast"
	"go/token"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"golang.org/x/tools/go/ast/inspector"
)

func (t *tree) hasEffect(n ast.Node) bool { return edit.HasEffect(t.info, n) }

// conditionOf climbs from c through ! && and ||. It reports whether the whole negates c.
func conditionOf(c inspector.Cursor) (_ inspector.Cursor, negated bool) {
	for {
		c = edit.WithParens(c)
		switch n := c.Parent().Node().(type) {
		case *ast.UnaryExpr:
			negated = !negated
		case *ast.BinaryExpr:
			if n.Op != token.LAND && n.Op != token.LOR {
				return c, negated
			}
		default:
			return c, negated
		}
		c = c.Parent()
	}
}
