package operation

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/cfg"
	"golang.org/x/tools/go/types/typeutil"
)

// isDead reports whether the syntax shows that the node at c is never
// evaluated: it is part of a constant, of a statement that control cannot
// reach, or of a function that has no name to call it by.
func (s *Set) isDead(c inspector.Cursor) bool {
	for outer := range c.Enclosing() {
		switch n := outer.Node().(type) {
		case *ast.FuncDecl:
			if n.Name.Name == "_" {
				return true
			}
		case ast.Expr:
			if s.Pass.TypesInfo.Types[n].Value != nil {
				return true
			}
		}
	}
	for fn := range c.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		unreachable := s.unreachableIn(fn.Node())
		for outer := range c.Enclosing() {
			if unreachable[outer.Node()] {
				return true
			}
		}
	}
	return false
}

// unreachableIn returns the statements and conditions of a function that no
// path from its entry leads to.
func (s *Set) unreachableIn(fn ast.Node) map[ast.Node]bool {
	if nodes, ok := s.unreachable[fn]; ok {
		return nodes
	}
	var body *ast.BlockStmt
	switch fn := fn.(type) {
	case *ast.FuncDecl:
		body = fn.Body
	case *ast.FuncLit:
		body = fn.Body
	}
	nodes := map[ast.Node]bool{}
	mayReturn := func(call *ast.CallExpr) bool {
		return typeutil.Callee(s.Pass.TypesInfo, call) != types.Universe.Lookup("panic")
	}
	for _, block := range cfg.New(body, mayReturn).Blocks {
		for _, n := range block.Nodes {
			if !block.Live {
				nodes[n] = true
			}
		}
	}
	s.unreachable[fn] = nodes
	return nodes
}
