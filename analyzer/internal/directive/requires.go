package directive

import (
	"fmt"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// A Requirement is an //overfix:requires in the doc comment of a function.
type Requirement struct {
	Comment   *ast.Comment
	File      *ast.File
	Func      *ast.FuncDecl
	Condition string // not yet parsed
}

// Requirements returns those of the package, in source order.
// The caller must not change the slice.
func (s *Set) Requirements() []Requirement { return s.requirements }

// Requiring returns the directive that states a condition.
func Requiring(condition string) string { return fmt.Sprintf("//%s:%s %s", tool, Requires, condition) }

func (s *Set) addRequirement(d *directive, group *ast.CommentGroup) {
	if d.problem == "" {
		for _, decl := range d.file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Doc == group {
				s.requirements = append(s.requirements, Requirement{d.comment, d.file, fn, d.reason})
				return
			}
		}
		d.problem = fmt.Sprintf("//%s:%s has no effect here; put it in the doc comment of a function or method that is declared with func", tool, Requires)
	}
	s.written = append(s.written, d)
}

// Ignores reports whether an //overfix:ignore covers some of the source of a
// finding that is about no operation.
func (s *Set) Ignores(at analysis.Range) bool {
	return slices.ContainsFunc(s.written, func(d *directive) bool { return d.ignores(at) })
}

func (d *directive) ignores(at analysis.Range) bool {
	return d.verb == Ignore && touches(d.spans, at.Pos(), at.End())
}
