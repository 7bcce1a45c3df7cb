package edit

import (
	"go/ast"
	"go/token"
	"path"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// importing returns the edits that add a standard package where goimports would.
//
// Fixes that add different packages must apply together. So the parentheses are
// edits of their own, at places where no package is inserted.
func (s *Source) importing(name Name) []analysis.TextEdit {
	spec := strconv.Quote(name.importPath)
	if name.text != path.Base(name.importPath) {
		spec = name.text + " " + spec
	}
	for _, d := range s.file.Decls {
		decl, ok := d.(*ast.GenDecl)
		if !ok || decl.Tok != token.IMPORT || len(decl.Specs) == 0 || isCgoImport(decl) {
			continue
		}
		if decl.Lparen.IsValid() && !s.IsOneLine(decl) {
			return []analysis.TextEdit{s.addingTo(decl, name.importPath, spec)}
		}
		if first := decl.Specs[0]; !decl.Lparen.IsValid() && s.EndsLine(decl.End()) && s.CommentsIn(decl.Pos(), first.Pos()) == nil {
			return []analysis.TextEdit{s.writing(decl.Pos(), first.Pos(), "import (\n\t"), s.addingTo(decl, name.importPath, spec), s.closing(decl.End())}
		}
	}
	clause := s.file.Name
	if !s.EndsLine(clause.End()) {
		return []analysis.TextEdit{s.writing(clause.End(), clause.End(), "; import "+spec)}
	}
	end := s.EndOfLine(clause.End())
	opening := Replace(clause.Pos(), end, s.Between(clause.Pos(), end)+s.Newline()+s.Newline()+"import (")
	return []analysis.TextEdit{opening, s.writing(end, end, "\n\t"+spec), s.closing(end)}
}

// writing is [Replace] with the file's line endings.
func (s *Source) writing(pos, end token.Pos, text string) analysis.TextEdit {
	return Replace(pos, end, strings.ReplaceAll(text, "\n", s.Newline()))
}

// closing returns the edit that ends a group of imports below the line of pos.
func (s *Source) closing(pos token.Pos) analysis.TextEdit {
	next := s.lines.LineStart(s.Line(s.EndOfLine(pos)) + 1)
	return s.writing(next, next, ")\n")
}

func (s *Source) addingTo(decl *ast.GenDecl, pkgPath, spec string) analysis.TextEdit {
	first := decl.Specs[0].(*ast.ImportSpec)
	pos, text := first.Pos(), spec+"\n\n\t"
	switch previous := importBefore(decl, pkgPath); {
	case previous != nil:
		pos, text = s.EndOfLine(previous.End()), "\n\t"+spec
	case first.Doc != nil:
		pos = first.Doc.Pos()
	case isStandard(first):
		text = spec + "\n\t"
	}
	return s.writing(pos, pos, text)
}

// isCgoImport recognises import "C", and what cgo makes of it.
func isCgoImport(decl *ast.GenDecl) bool {
	spec := decl.Specs[0].(*ast.ImportSpec)
	return spec.Path.Value == `"C"` || spec.Path.Value == `"unsafe"` && spec.Name != nil && spec.Name.Name == "_"
}

// importBefore returns the last of the leading standard imports that sort before pkgPath, or nil.
func importBefore(decl *ast.GenDecl, pkgPath string) (previous *ast.ImportSpec) {
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ImportSpec)
		if !isStandard(spec) || spec.Path.Value > strconv.Quote(pkgPath) {
			break
		}
		previous = spec
	}
	return previous
}

func isStandard(spec *ast.ImportSpec) bool {
	first, _, _ := strings.Cut(spec.Path.Value, "/")
	return !strings.Contains(first, ".")
}
