package directive

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// Protects reports whether the source from pos up to end touches code that
// must never be rewritten: what a directive or //nolint:overfix covers, and what
// a misspelt or unknown directive would have covered. The stretch may be empty.
func (s *Set) Protects(pos, end token.Pos) bool {
	return touches(s.protected, pos, end)
}

// Waives reports whether pos is on a line whose conversions someone has
// accepted for gosec, with a comment there or on a line of its own above.
func (s *Set) Waives(pos token.Pos) bool {
	return touches(s.waived, pos, pos)
}

func touches(spans []span, pos, end token.Pos) bool {
	return slices.ContainsFunc(spans, func(s span) bool { return s.pos < max(end, pos+1) && pos < s.end })
}

// A mayWrapFact marks a type whose faulty directive may stand for //overfix:wraps.
type mayWrapFact struct{}

func (*mayWrapFact) AFact() {}

func (*mayWrapFact) String() string { return "may wrap" }

// protectMeant protects what a directive that has no effect was meant to cover.
func (s *Set) protectMeant(d *directive, group *ast.CommentGroup, scopes *scoper) {
	for _, verb := range []Verb{Ignore, Wraps} {
		if d.meant != verb && d.meant != "" && (d.meant != Requires || verb != Ignore) { // an unknown directive may stand for either
			continue
		}
		spans, names := scopes.of(verb, d.comment, group)
		s.protected = append(s.protected, spans...)
		for _, name := range names {
			s.mayWrap[name] = true
			if name.Parent() == name.Pkg().Scope() {
				scopes.pass.ExportObjectFact(name, &mayWrapFact{})
			}
		}
	}
}

// protectArithmetic protects the arithmetic of the types that may be meant to wrap.
func (s *Set) protectArithmetic(pass *analysis.Pass) {
	if len(s.mayWrap) == 0 {
		return
	}
	for _, file := range pass.Files {
		for n := range ast.Preorder(file) {
			if result := resultOf(n, pass.TypesInfo); result != nil {
				if named, ok := types.Unalias(pass.TypesInfo.TypeOf(result)).(*types.Named); ok && s.mayWrap[named.Obj()] {
					s.protected = append(s.protected, span{n.Pos(), n.End()})
				}
			}
		}
	}
}

// resultOf returns an expression with the type that n computes in, or nil if n computes nothing.
func resultOf(n ast.Node, info *types.Info) ast.Expr {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		return n
	case *ast.UnaryExpr:
		return n
	case *ast.CallExpr:
		if info.Types[n.Fun].IsType() {
			return n
		}
	case *ast.IncDecStmt:
		return n.X
	case *ast.AssignStmt:
		if n.Tok != token.ASSIGN && n.Tok != token.DEFINE {
			return n.Lhs[0]
		}
	}
	return nil
}
