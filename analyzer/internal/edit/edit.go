// Package edit holds what all fixes share: the text of files, the spelling of
// names, and the one check that a finished change must pass.
package edit

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/builds"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"golang.org/x/tools/go/analysis"
)

// An Editor makes the changes of one package.
type Editor struct {
	Builds *builds.Set

	pass       *analysis.Pass
	directives *directive.Set
	sources    map[*ast.File]*Source
	claimed    []analysis.TextEdit // in order
}

// New returns an editor for the package of pass, which requires the analyzers of builds and directive.
func New(pass *analysis.Pass) *Editor {
	return &Editor{
		Builds:     pass.ResultOf[builds.Analyzer].(*builds.Set),
		pass:       pass,
		directives: pass.ResultOf[directive.Analyzer].(*directive.Set),
		sources:    map[*ast.File]*Source{},
	}
}

// A Change is edits of one declaration, and the names that they bring into it.
type Change struct {
	Edits []analysis.TextEdit
	Names []Name
}

// Add makes d part of c.
func (c *Change) Add(d Change) {
	c.Edits, c.Names = slices.Concat(c.Edits, d.Edits), slices.Concat(c.Names, d.Names)
}

// Replace returns the edit that puts text in place of the source from pos to end.
func Replace(pos, end token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
}

// TextEdits returns the edits of c and those that add its imports, in order.
// Changes that need the same import have equal edits for it, which drivers merge.
func (s *Source) TextEdits(c Change) []analysis.TextEdit {
	var edits []analysis.TextEdit
	for _, name := range slices.SortedFunc(slices.Values(c.Names), func(a, b Name) int { return cmp.Compare(a.importPath, b.importPath) }) {
		if name.importPath == "" {
			continue
		}
		for _, e := range s.importing(name) {
			if !slices.ContainsFunc(edits, func(f analysis.TextEdit) bool { return e.Pos == f.Pos && slices.Equal(e.NewText, f.NewText) }) {
				edits = append(edits, e)
			}
		}
	}
	return sorted(append(edits, c.Edits...))
}

func sorted(edits []analysis.TextEdit) []analysis.TextEdit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b analysis.TextEdit) int {
		return cmp.Or(cmp.Compare(a.Pos, b.Pos), cmp.Compare(a.End, b.End))
	})
}

// Claim reserves the source that c edits, so that it can be applied together with all other claimed changes.
func (e *Editor) Claim(c Change) {
	for _, claim := range c.Edits {
		e.claimed = slices.Insert(e.claimed, e.claimAfter(claim.End), claim)
	}
}

// IsClaimed reports whether c overlaps a claimed change. Insertions at one place do not: each is whole statements.
func (e *Editor) IsClaimed(c Change) bool {
	return slices.ContainsFunc(c.Edits, func(wanted analysis.TextEdit) bool {
		for _, claim := range e.claimed[e.claimAfter(wanted.Pos):] {
			if claim.Pos > wanted.End {
				break
			}
			if claim.Pos < wanted.End && wanted.Pos < claim.End {
				return true
			}
		}
		return false
	})
}

// claimAfter returns the index of the first claimed edit that ends at or after pos.
func (e *Editor) claimAfter(pos token.Pos) int {
	i, _ := slices.BinarySearchFunc(e.claimed, pos, func(claim analysis.TextEdit, pos token.Pos) int { return cmp.Compare(claim.End, pos) })
	return i
}
