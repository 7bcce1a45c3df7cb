package edit

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// leansOnTarget reports whether after newly divides by a constant that differs
// between builds, or folds one into another constant. Either may not compile
// where the constant is zero, or too large.
func (s *Source) leansOnTarget(before []ast.Node, after *ast.File) bool {
	if !slices.ContainsFunc(before, s.editor.Builds.Vary) {
		return false
	}
	old := s.constantsOf(before)
	for n := range ast.Preorder(after) {
		b, ok := n.(*ast.BinaryExpr)
		if !ok {
			continue
		}
		_, written := old.varies[textKey(b)]
		if constant, varies := old.classify(b); constant && varies && !written {
			return true
		}
		if constant, varies := old.classify(b.Y); constant && varies && isDivision(b) && !old.divisors[textKey(b.Y)] {
			return true
		}
	}
	return false
}

// constants holds the constant expressions of some source by their text, since new text has no types.
type constants struct{ varies, divisors map[string]bool }

func textKey(e ast.Expr) string { return types.ExprString(ast.Unparen(e)) }

func isDivision(b *ast.BinaryExpr) bool { return b.Op == token.QUO || b.Op == token.REM }

func (s *Source) constantsOf(nodes []ast.Node) constants {
	c := constants{map[string]bool{}, map[string]bool{}}
	for _, root := range nodes {
		for n := range ast.Preorder(root) {
			if e, ok := n.(ast.Expr); ok && s.info.Types[e].Value != nil {
				c.varies[textKey(e)] = s.editor.Builds.Vary(e)
			}
			if b, ok := n.(*ast.BinaryExpr); ok && isDivision(b) && s.info.Types[b.Y].Value != nil {
				c.divisors[textKey(b.Y)] = true
			}
		}
	}
	return c
}

// classify reports whether e may be constant, and whether it then varies.
// What a fix adds is a literal, a limit such as math.MaxInt32, or a conversion.
func (c constants) classify(e ast.Expr) (constant, varies bool) {
	if varies, written := c.varies[textKey(e)]; written {
		return true, varies
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return true, false
	case *ast.SelectorExpr:
		pkg, _ := e.X.(*ast.Ident)
		return pkg != nil && (pkg.Name == "math" || pkg.Name == "stdmath"), false
	case *ast.UnaryExpr:
		return c.classify(e.X)
	case *ast.CallExpr:
		if len(e.Args) == 1 {
			return c.classify(e.Args[0])
		}
	case *ast.BinaryExpr:
		x, xVaries := c.classify(e.X)
		y, yVaries := c.classify(e.Y)
		return x && y, xVaries || yVaries
	}
	return false, false
}
