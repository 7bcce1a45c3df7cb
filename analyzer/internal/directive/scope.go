package directive

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// A scoper finds what the directives of one file cover. It counts lines as they
// are in the file, whatever //line comments say.
type scoper struct {
	pass *analysis.Pass
	file *ast.File

	first    map[int]ast.Node // by line: the outermost node that starts first on it
	simple   map[int]span     // by line: the statement without a body that starts or ends on it
	code     map[int]bool     // by line: whether it holds code
	endsExpr map[int]bool     // by line: whether an expression ends on it
}

// of returns the source and the types that verb covers, in a comment of group.
func (s *scoper) of(verb Verb, comment *ast.Comment, group *ast.CommentGroup) ([]span, []*types.TypeName) {
	line, trailing := s.line(comment.Pos()), s.trailsCode(comment)
	node := s.first[line]
	if !trailing {
		node = s.first[s.line(group.End())+1]
	}
	if verb == Wraps {
		if spans, names := s.ofWraps(group, node); spans != nil {
			return spans, names
		}
	}
	switch {
	case trailing:
		return []span{s.wholeLine(line), s.simple[line]}, nil
	case node != nil:
		return []span{s.wholeLine(s.line(node.Pos())), {node.Pos(), node.End()}}, nil
	}
	return nil, nil
}

// ofWraps returns the scope of //overfix:wraps, or nil where it is that of a statement.
func (s *scoper) ofWraps(group *ast.CommentGroup, node ast.Node) ([]span, []*types.TypeName) {
	if group == s.file.Doc && !strings.HasSuffix(s.pass.Fset.File(group.Pos()).Name(), "_test.go") {
		var spans []span
		for _, file := range s.pass.Files {
			spans = append(spans, span{file.FileStart, file.FileEnd})
		}
		return spans, nil
	}
	if statement, ok := node.(*ast.DeclStmt); ok {
		node = statement.Decl
	}
	switch node := node.(type) {
	case *ast.FuncDecl:
		return []span{{node.Pos(), node.End()}}, nil
	case *ast.TypeSpec:
		return s.ofTypes(node)
	case *ast.GenDecl:
		if node.Tok == token.TYPE {
			return s.ofTypes(node.Specs...)
		}
		if node.Tok != token.IMPORT {
			return nil, nil
		}
	}
	for _, decl := range s.file.Decls {
		if decl.Pos() <= group.Pos() && group.Pos() < decl.End() {
			return nil, nil
		}
	}
	return []span{{s.file.FileStart, s.file.FileEnd}}, nil
}

// ofTypes returns the types that specs declare, and their methods.
func (s *scoper) ofTypes(specs ...ast.Spec) (spans []span, names []*types.TypeName) {
	spans = []span{}
	for _, spec := range specs {
		name, _ := s.pass.TypesInfo.Defs[spec.(*ast.TypeSpec).Name].(*types.TypeName)
		if name == nil {
			continue
		}
		if named, ok := name.Type().(*types.Named); ok && !name.IsAlias() {
			names = append(names, name)
			for method := range named.Methods() {
				if scope := method.Scope(); scope != nil {
					spans = append(spans, span{scope.Pos(), scope.End()})
				}
			}
		}
	}
	return spans, names
}

func (s *scoper) trailsCode(comment *ast.Comment) bool {
	s.index()
	return s.code[s.line(comment.Pos())]
}

func (s *scoper) line(pos token.Pos) int { return s.pass.Fset.PositionFor(pos, false).Line }

func (s *scoper) wholeLine(line int) span {
	file := s.pass.Fset.File(s.file.FileStart)
	if line > file.LineCount() {
		return span{}
	}
	if line == file.LineCount() {
		return span{file.LineStart(line), s.file.FileEnd}
	}
	return span{file.LineStart(line), file.LineStart(line + 1)}
}

func (s *scoper) index() {
	if s.first != nil {
		return
	}
	s.first, s.simple, s.code, s.endsExpr = map[int]ast.Node{}, map[int]span{}, map[int]bool{}, map[int]bool{}
	for _, decl := range s.file.Decls {
		ast.Inspect(decl, s.visit)
	}
}

func (s *scoper) visit(n ast.Node) bool {
	switch n.(type) {
	case nil, *ast.CommentGroup:
		return false
	}
	start, end := s.line(n.Pos()), s.line(n.End()-1)
	if s.first[start] == nil {
		s.first[start] = n
	}
	s.code[start], s.code[end] = true, true
	if _, ok := n.(ast.Expr); ok {
		s.endsExpr[end] = true
	}
	if head := header(n); head.pos.IsValid() {
		for _, line := range []int{s.line(head.pos), s.line(head.end - 1)} {
			if s.simple[line] == (span{}) {
				s.simple[line] = head
			}
		}
	}
	return true
}

// header returns a statement without its body, or nothing if n is no statement
// or holds a function.
func header(n ast.Node) span {
	switch n := n.(type) {
	case *ast.IfStmt:
		return span{n.Pos(), n.Body.Lbrace + 1}
	case *ast.ForStmt:
		return span{n.Pos(), n.Body.Lbrace + 1}
	case *ast.AssignStmt, *ast.ReturnStmt, *ast.ExprStmt, *ast.ValueSpec, *ast.SendStmt:
		for inner := range ast.Preorder(n) {
			if _, ok := inner.(*ast.FuncLit); ok {
				return span{}
			}
		}
		return span{n.Pos(), n.End()}
	}
	return span{}
}
