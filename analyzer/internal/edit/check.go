package edit

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/origin"
	"golang.org/x/tools/go/ast/edge"
)

// A Fault says why a change cannot be made.
type Fault string

const (
	unreadable    Fault = "the source of the file cannot be read"
	protected     Fault = "a directive asks to leave this code alone"
	unparsable    Fault = "it would not parse"
	losesComment  Fault = "it would lose a comment"
	orphansImport Fault = "it would leave an import unused"
	hiddenName    Fault = "it needs a name that means something else here, in this build or another"
	importCycle   Fault = "it needs a package that may import this one"
	tooNew        Fault = "it needs a newer Go than the module asks for"
	unportable    Fault = "it leans on a constant that differs between targets"
)

// Check returns what is wrong with a finished change, or "".
func (s *Source) Check(c Change) Fault {
	if s.content == nil {
		return unreadable
	}
	for _, e := range c.Edits {
		if s.editor.directives.Protects(e.Pos, e.End) {
			return protected
		}
	}
	for _, name := range c.Names {
		if fault := s.checkName(name); fault != "" {
			return fault
		}
	}
	old := s.regionOf(c)
	text := s.EditedBetween(old.pos, old.end, c.Edits)
	after, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() {"+old.prefix+text+old.suffix+"\n}", parser.ParseComments|parser.SkipObjectResolution)
	switch {
	case err != nil:
		return unparsable
	case !keepsComments(s.CommentsIn(old.pos, old.end), after):
		return losesComment
	case !s.keepsImports(old.nodes, after):
		return orphansImport
	case s.leansOnTarget(old.nodes, after):
		return unportable
	}
	return ""
}

func (s *Source) checkName(name Name) Fault {
	switch {
	case s.Lookup(name.text, name.pos) != name.object, (name.object == nil || name.object.Pkg() == nil) && s.editor.Builds.Declare(name.text):
		return hiddenName
	case name.since != "" && !s.HasGo(name.since):
		return tooNew
	case name.importPath != "" && !mayImport(s.editor.pass.Pkg, name.importPath):
		return importCycle
	}
	return ""
}

// mayImport reports whether pkg can import the standard package at path without a cycle.
// The few that fixes need lie at the bottom of the library, beneath whatever imports errors or io.
func mayImport(pkg *types.Package, path string) bool {
	return !origin.IsLibrary(pkg.Path()) || slices.ContainsFunc(pkg.Imports(), func(imported *types.Package) bool {
		return slices.Contains([]string{path, "errors", "io", "fmt"}, imported.Path())
	})
}

// HasGo reports whether the file may use what a version of Go added.
func (s *Source) HasGo(v string) bool {
	have := s.info.FileVersions[s.file]
	return !version.IsValid(have) || version.Compare(have, v) >= 0
}

// A region is the least syntax that holds a change, with the text that makes it a list of statements.
type region struct {
	nodes          []ast.Node
	pos, end       token.Pos
	prefix, suffix string
}

func (s *Source) regionOf(c Change) region {
	edits := sorted(c.Edits)
	r := region{pos: edits[0].Pos, end: edits[len(edits)-1].End}
	at, _ := s.cursor.FindByPos(r.pos, r.end)
	for r.nodes == nil {
		switch n := at.Node().(type) {
		case *ast.BlockStmt:
			r.nodes = r.touched(n.List)
		case *ast.CaseClause:
			r.nodes = r.touchedAfter(n.Colon, n.Body)
		case *ast.CommClause:
			r.nodes = r.touchedAfter(n.Colon, n.Body)
		case *ast.BinaryExpr, *ast.UnaryExpr, *ast.CallExpr, *ast.ParenExpr:
			// Otherwise a statement may be put before it, or in its place.
			if (n.Pos() < r.pos || edits[0].Pos < edits[0].End) && EdgeOf(at) != edge.ExprStmt_X {
				r.nodes, r.prefix, r.suffix = []ast.Node{n}, "_ = (", ")"
			}
		case ast.Stmt, *ast.GenDecl, *ast.File:
			r.nodes = []ast.Node{n}
		}
		at = at.Parent()
	}
	r.pos, r.end = min(r.pos, r.nodes[0].Pos()), max(r.end, r.nodes[len(r.nodes)-1].End())
	return r
}

// touched returns the statements of list that the region touches. Clauses do not parse by themselves.
func (r region) touched(list []ast.Stmt) (nodes []ast.Node) {
	first, _ := slices.BinarySearchFunc(list, r.pos, func(stmt ast.Stmt, pos token.Pos) int { return cmp.Compare(stmt.End(), pos) })
	for _, stmt := range list[first:] {
		switch stmt.(type) {
		case *ast.CaseClause, *ast.CommClause:
			return nil
		}
		if stmt.Pos() > r.end && nodes != nil {
			break
		}
		nodes = append(nodes, stmt)
	}
	return nodes
}

func (r region) touchedAfter(colon token.Pos, body []ast.Stmt) []ast.Node {
	if r.pos <= colon {
		return nil
	}
	return r.touched(body)
}

// keepsComments reports whether after has all the comments. Prose may have moved into /* */, but a directive may not.
func keepsComments(before []*ast.Comment, after *ast.File) bool {
	words := func(c *ast.Comment) string {
		if !strings.HasPrefix(c.Text[2:], " ") {
			return c.Text
		}
		return strings.Join(strings.Fields(strings.TrimSuffix(c.Text[2:], "*/")), " ")
	}
	kept := map[string]int{}
	for _, group := range after.Comments {
		for _, c := range group.List {
			kept[words(c)]++
		}
	}
	return !slices.ContainsFunc(before, func(c *ast.Comment) bool {
		kept[words(c)]--
		return kept[words(c)] < 0
	})
}

// keepsImports reports whether after names every package that before does.
func (s *Source) keepsImports(before []ast.Node, after *ast.File) bool {
	for _, root := range before {
		for n := range ast.Preorder(root) {
			if id, ok := n.(*ast.Ident); ok {
				if _, ok := s.info.Uses[id].(*types.PkgName); ok && !UsesName(after, id.Name) {
					return false
				}
			}
		}
	}
	return true
}
