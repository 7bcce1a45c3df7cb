package edit

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// A Source is the text of a file.
type Source struct {
	editor  *Editor
	info    *types.Info
	cursor  inspector.Cursor
	file    *ast.File
	lines   *token.File
	content []byte // nil if it cannot be read, or is not what was parsed

	shared map[*types.Var]bool // made on demand
}

// Source returns the file that holds c.
func (e *Editor) Source(c inspector.Cursor) *Source {
	c, _ = Enclosing(c, (*ast.File)(nil))
	file := c.Node().(*ast.File)
	if e.sources[file] == nil {
		s := &Source{editor: e, info: e.pass.TypesInfo, cursor: c, file: file, lines: e.pass.Fset.File(file.Pos())}
		read := e.pass.ReadFile
		if read == nil {
			read = os.ReadFile
		}
		if content, err := read(s.lines.Name()); err == nil && len(content) == s.lines.Size() {
			s.content = content
		}
		e.sources[file] = s
	}
	return e.sources[file]
}

// Between returns the text from pos to end.
func (s *Source) Between(pos, end token.Pos) string {
	if s.content == nil {
		return ""
	}
	return string(s.content[s.lines.Offset(pos):s.lines.Offset(end)])
}

// TextOf returns n as it is written.
func (s *Source) TextOf(n ast.Expr) string {
	if s.content == nil {
		return types.ExprString(n)
	}
	return s.Between(n.Pos(), n.End())
}

// Edited returns the text of n after edits, which lie within it.
func (s *Source) Edited(n ast.Node, edits []analysis.TextEdit) string {
	return s.EditedBetween(n.Pos(), n.End(), edits)
}

// EditedBetween is [Source.Edited] for the text from pos to end.
func (s *Source) EditedBetween(pos, end token.Pos, edits []analysis.TextEdit) string {
	var b strings.Builder
	for _, e := range sorted(edits) {
		b.WriteString(s.Between(pos, e.Pos))
		b.Write(e.NewText)
		pos = e.End
	}
	return b.String() + s.Between(pos, end)
}

// Line ignores //line directives, as all positions here do.
func (s *Source) Line(pos token.Pos) int { return s.lines.PositionFor(pos, false).Line }

// IsOneLine reports whether n starts and ends on one line.
func (s *Source) IsOneLine(n ast.Node) bool { return s.Line(n.Pos()) == s.Line(n.End()) }

// Newline returns the file's line ending.
func (s *Source) Newline() string {
	if i := bytes.IndexByte(s.content, '\n'); i > 0 && s.content[i-1] == '\r' {
		return "\r\n"
	}
	return "\n"
}

// Indentation returns the white space that begins the line of pos.
func (s *Source) Indentation(pos token.Pos) string {
	line := s.Between(s.lines.LineStart(s.Line(pos)), pos)
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// EndsLine reports whether nothing but a comment follows pos on its line.
func (s *Source) EndsLine(pos token.Pos) bool {
	//overfix:ignore positions lie far below the limit of an int
	rest := strings.TrimLeft(s.Between(s.EndOfLine(pos), min(s.EndOfLine(pos)+maxPadding, s.file.FileEnd)), " \t")
	return strings.HasPrefix(rest, "\n") || strings.HasPrefix(rest, "\r")
}

// maxPadding is how much white space may end a line, in bytes.
const maxPadding = 80

// StartsLine reports whether only white space precedes n on its line.
func (s *Source) StartsLine(n ast.Node) bool {
	return s.Between(s.lines.LineStart(s.Line(n.Pos())), n.Pos()) == s.Indentation(n.Pos())
}

// EndOfLine returns pos, moved past a comment that follows it on its line.
func (s *Source) EndOfLine(pos token.Pos) token.Pos {
	for _, c := range s.CommentsOn(s.Line(pos), s.Line(pos)) {
		if c.Pos() >= pos && strings.TrimSpace(s.Between(pos, c.Pos())) == "" {
			pos = c.End()
		}
	}
	return pos
}

// CommentAbove returns the comments on lines of their own directly above n, which starts its line.
func (s *Source) CommentAbove(n ast.Node) (doc []*ast.Comment) {
	for line := s.Line(n.Pos()); s.StartsLine(n); line-- {
		above := s.CommentsOn(line-1, line-1)
		if len(above) != 1 || !s.IsOneLine(above[0]) || !s.StartsLine(above[0]) || !s.EndsLine(above[0].End()) {
			break
		}
		doc = append(above, doc...)
	}
	return doc
}

// CommentsOn returns the comments that start on the lines from first to last.
func (s *Source) CommentsOn(first, last int) []*ast.Comment {
	end := s.file.FileEnd
	if last < s.lines.LineCount() {
		end = s.lines.LineStart(last + 1)
	}
	return s.CommentsIn(s.lines.LineStart(max(first, 1)), end)
}

// CommentsIn returns the comments that start from pos up to end.
func (s *Source) CommentsIn(pos, end token.Pos) (list []*ast.Comment) {
	groups := s.file.Comments
	i, _ := slices.BinarySearchFunc(groups, pos, func(g *ast.CommentGroup, pos token.Pos) int { return cmp.Compare(g.End(), pos) })
	for ; i < len(groups) && groups[i].Pos() < end; i++ {
		for _, c := range groups[i].List {
			if pos <= c.Pos() && c.Pos() < end {
				list = append(list, c)
			}
		}
	}
	return list
}
