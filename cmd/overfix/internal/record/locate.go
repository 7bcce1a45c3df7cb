package record

import (
	"cmp"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// A locator finds the user's files behind the positions of one package.
type locator struct {
	pass    *analysis.Pass
	syntax  map[*token.File]*ast.File
	origins map[*token.File]*origin
}

// An origin is a file that was compiled. For one that imports "C" that is
// cgo's copy, whose //line directives lead back to the user's file.
type origin struct {
	compiled *File
	original *File // nil unless compiled is cgo's copy of it
	glue     bool  // cgo made it up
}

func newLocator(pass *analysis.Pass) *locator {
	l := &locator{pass, map[*token.File]*ast.File{}, map[*token.File]*origin{}}
	for _, file := range pass.Files {
		l.syntax[pass.Fset.File(file.FileStart)] = file
	}
	return l
}

// origin returns nil unless pos is in a readable file of the package.
func (l *locator) origin(pos token.Pos) *origin {
	file := l.pass.Fset.File(pos)
	o, ok := l.origins[file]
	if !ok && l.syntax[file] != nil {
		o = l.readOrigin(file)
		l.origins[file] = o
	}
	return o
}

// isUsers reports whether pos is in a file of the package that cgo did not make up.
func (l *locator) isUsers(pos token.Pos) bool {
	o := l.origin(pos)
	return o != nil && !o.glue
}

func (l *locator) readOrigin(file *token.File) *origin {
	text, err := l.pass.ReadFile(file.Name())
	if err != nil || len(text) != file.Size() {
		return nil
	}
	syntax := l.syntax[file]
	o := &origin{compiled: NewFile(file.Name(), text)}
	o.compiled.OffLimits = l.whyOffLimits(file.Name(), syntax)
	if len(syntax.Comments) == 0 || syntax.Comments[0].List[0].Text != cgoHeader {
		return o
	}
	name := file.Position(syntax.Package).Filename
	if o.glue = name == file.Name(); o.glue {
		return o
	}
	if text, err := os.ReadFile(name); err == nil {
		o.original = NewFile(name, text)
		rest := &ast.File{Package: syntax.Package, Comments: syntax.Comments[1:]}
		o.original.OffLimits = l.whyOffLimits(name, rest)
	}
	return o
}

// whyOffLimits says why a file of the package is never edited, or nothing if it may be.
func (l *locator) whyOffLimits(name string, syntax *ast.File) string {
	module := l.pass.Module
	required := module != nil && module.Version != ""
	switch {
	case strings.Contains("/"+l.pass.Pkg.Path(), "/vendor/"),
		required && strings.Contains(filepath.ToSlash(name), "/vendor/"+module.Path+"/"):
		return "it is vendored, and go mod vendor would undo a fix; run overfix in its own module"
	case required:
		return "it belongs to the dependency " + module.Path + "@" + module.Version + "; run overfix in a checkout of that module"
	case ast.IsGenerated(syntax):
		return "it is generated, and its generator would undo a fix"
	}
	return ""
}

// whyAllOffLimits says why no file of the package is ever edited, or nothing if one may be.
func (l *locator) whyAllOffLimits() (why string) {
	for _, file := range l.pass.Files {
		if o := l.origin(file.FileStart); o != nil && !o.glue {
			if why = cmp.Or(o.original, o.compiled).OffLimits; why == "" {
				break
			}
		}
	}
	return why
}

// span returns the place of the source from pos to end, which may be NoPos.
// It is exact unless cgo has changed the text or lost track of it.
func (l *locator) span(pos, end token.Pos) (s Span, exact bool) {
	s = Span{From: l.pass.Fset.Position(pos), To: l.pass.Fset.Position(max(pos, end))}
	o := l.origin(pos)
	if o == nil {
		return s, false
	}
	if o.original == nil || !o.original.hasLine(s.From) || !o.original.hasLine(s.To) {
		s.File, s.Start, s.End = o.compiled, s.From.Offset, s.To.Offset
		return s, true
	}
	return o.original.trace(o.compiled.Text[s.From.Offset:s.To.Offset], s.From, s.To)
}

// fix returns a fix of the finding d as edits of the user's file, if it can be.
func (l *locator) fix(d analysis.Diagnostic, suggested analysis.SuggestedFix) (fix Fix, ok bool) {
	// The edits are placed together, for one alone may be too short to recognise in a cgo file.
	pos, end := d.Pos, d.End
	for _, e := range suggested.TextEdits {
		pos, end = min(pos, e.Pos), max(end, e.Pos, e.End)
	}
	o := l.origin(pos)
	if o == nil || o != l.origin(end) {
		return Fix{}, false
	}
	whole, exact := l.span(pos, end)
	if !exact || whole.File.OffLimits != "" {
		return Fix{}, false
	}
	fix.Message = suggested.Message
	for _, e := range suggested.TextEdits {
		if o.original != nil && cgoSpelling.Match(e.NewText) {
			return Fix{}, false
		}
		fix.Edits = append(fix.Edits, Edit{
			whole.File, whole.offsetOf(pos, e.Pos), whole.offsetOf(pos, max(e.Pos, e.End)),
			whole.File.withLineEndings(string(e.NewText)),
		})
	}
	return fix, len(fix.Edits) > 0
}
