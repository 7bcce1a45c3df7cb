package fix

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A definition is a statement that gives a variable a value.
type definition struct {
	stmt, value inspector.Cursor
	variable    types.Object
	names       []ast.Expr // all that the statement defines or assigns
	declares    bool       // the variable is new
}

// definitionAt returns the definition whose value is c, or nil.
func (t *tree) definitionAt(c inspector.Cursor) *definition {
	c = edit.WithParens(c)
	d := &definition{stmt: c.Parent(), value: c}
	kind, i := c.ParentEdge()
	switch n := d.stmt.Node().(type) {
	case *ast.AssignStmt:
		if kind == edge.AssignStmt_Rhs && (n.Tok == token.DEFINE || n.Tok == token.ASSIGN) {
			d.names = n.Lhs
		}
	case *ast.ValueSpec:
		if decl := d.stmt.Parent(); n.Type == nil && !decl.Node().(*ast.GenDecl).Lparen.IsValid() {
			d.stmt = decl.Parent()
			for _, name := range n.Names {
				d.names = append(d.names, name)
			}
		}
	}
	if len(d.names) == 0 || slices.ContainsFunc(d.names, func(name ast.Expr) bool { return !edit.Is[*ast.Ident](name) }) {
		return nil
	}
	name := d.names[i].(*ast.Ident)
	if d.variable, d.declares = t.info.ObjectOf(name), t.info.Defs[name] != nil; d.variable == nil {
		return nil
	}
	return d
}

// isMovable reports whether d does nothing but declare its variable.
func (d *definition) isMovable() bool { return d.declares && len(d.names) == 1 }

// hidesOperand reports whether a name in d's value means something else after d, as in n := off + n.
func (d *definition) hidesOperand() bool {
	return slices.ContainsFunc(d.names, func(name ast.Expr) bool { return edit.UsesName(d.value.Node(), name.(*ast.Ident).Name) })
}

// laterUses returns the uses of d's variable that follow d.
func (t *tree) laterUses(d *definition) []inspector.Cursor {
	uses := t.usesOf(d.variable)
	i, _ := slices.BinarySearchFunc(uses, d.stmt.Node().End(), func(use inspector.Cursor, pos token.Pos) int {
		return cmp.Compare(use.Node().Pos(), pos)
	})
	return uses[i:]
}

// usesOf returns the identifiers that refer to a variable, in source order.
func (f *Fixer) usesOf(obj types.Object) []inspector.Cursor {
	if f.uses == nil {
		f.uses = map[types.Object][]inspector.Cursor{}
		root := f.ops.Pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
		for c := range root.Preorder((*ast.Ident)(nil)) {
			if used, ok := f.ops.Pass.TypesInfo.Uses[c.Node().(*ast.Ident)].(*types.Var); ok {
				f.uses[used] = append(f.uses[used], c)
			}
		}
	}
	return f.uses[obj]
}
