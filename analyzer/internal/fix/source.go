package fix

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A source is the text of a file.
type source struct {
	file    *ast.File
	lines   *token.File
	content []byte // nil if it cannot be read, or is not what was parsed
}

func (f *Fixer) sourceOf(c inspector.Cursor) *source {
	c, _ = enclosing(c, (*ast.File)(nil))
	file := c.Node().(*ast.File)
	if f.sources[file] == nil {
		s := &source{file: file, lines: f.ops.Pass.Fset.File(file.Pos())}
		read := f.ops.Pass.ReadFile
		if read == nil {
			read = os.ReadFile
		}
		if content, err := read(s.lines.Name()); err == nil && len(content) == s.lines.Size() {
			s.content = content
		}
		f.sources[file] = s
	}
	return f.sources[file]
}

func edit(pos, end token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
}

func (s *source) between(pos, end token.Pos) string {
	if s.content == nil {
		return ""
	}
	return string(s.content[s.lines.Offset(pos):s.lines.Offset(end)])
}

func (s *source) textOf(n ast.Expr) string {
	if s.content == nil {
		return types.ExprString(n)
	}
	return s.between(n.Pos(), n.End())
}

// edited returns the text of n after edits, which lie within it.
func (s *source) edited(n ast.Node, edits []analysis.TextEdit) string {
	var b strings.Builder
	pos := n.Pos()
	for _, e := range slices.SortedFunc(slices.Values(edits), func(a, b analysis.TextEdit) int { return int(a.Pos - b.Pos) }) {
		b.WriteString(s.between(pos, e.Pos))
		b.Write(e.NewText)
		pos = e.End
	}
	return b.String() + s.between(pos, n.End())
}

// line ignores //line directives, as all positions here do.
func (s *source) line(pos token.Pos) int { return s.lines.PositionFor(pos, false).Line }

func (s *source) isOneLine(n ast.Node) bool { return s.line(n.Pos()) == s.line(n.End()) }

func (s *source) newline() string {
	if i := bytes.IndexByte(s.content, '\n'); i > 0 && s.content[i-1] == '\r' {
		return "\r\n"
	}
	return "\n"
}

// indentation returns the white space that begins the line of pos.
func (s *source) indentation(pos token.Pos) string {
	line := s.between(s.lines.LineStart(s.line(pos)), pos)
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (s *source) startsLine(n ast.Node) bool {
	return s.between(s.lines.LineStart(s.line(n.Pos())), n.Pos()) == s.indentation(n.Pos())
}

// endOfLine returns pos, moved past a comment that follows it on its line.
func (s *source) endOfLine(pos token.Pos) token.Pos {
	for _, c := range s.commentsOn(s.line(pos), s.line(pos)) {
		if c.Pos() >= pos && strings.TrimSpace(s.between(pos, c.Pos())) == "" {
			pos = c.End()
		}
	}
	return pos
}

// commentsOn returns the comments that start on the lines from first to last.
func (s *source) commentsOn(first, last int) []*ast.Comment {
	end := s.file.FileEnd
	if last < s.lines.LineCount() {
		end = s.lines.LineStart(last + 1)
	}
	return s.commentsIn(s.lines.LineStart(max(first, 1)), end)
}

func (s *source) commentsIn(pos, end token.Pos) (list []*ast.Comment) {
	groups := s.file.Comments
	i, _ := slices.BinarySearchFunc(groups, pos, func(g *ast.CommentGroup, pos token.Pos) int { return int(g.End() - pos) })
	for ; i < len(groups) && groups[i].Pos() < end; i++ {
		for _, c := range groups[i].List {
			if pos <= c.Pos() && c.Pos() < end {
				list = append(list, c)
			}
		}
	}
	return list
}

// replacing returns the edit that puts new code at c, in parentheses if it needs them.
func (s *source) replacing(c inspector.Cursor, p printout) analysis.TextEdit {
	least := token.LowestPrec
	switch parent := c.Parent().Node(); edgeOf(c) {
	case edge.BinaryExpr_X:
		least = precedenceOf(parent)
	case edge.BinaryExpr_Y:
		// Only && and || are associative. After other operators a minus sign could make a--b.
		if least = precedenceOf(parent); least > token.LAND.Precedence() {
			if least++; least > token.ADD.Precedence() && strings.HasPrefix(p.text, "-") {
				least = token.HighestPrec
			}
		}
	case edge.UnaryExpr_X, edge.SelectorExpr_X:
		least = token.HighestPrec
	}
	return edit(c.Node().Pos(), c.Node().End(), s.layOut(c, p.operand(least)))
}

// maxContext limits the text around an edit that is formatted with it, in bytes.
const maxContext = 400

// layOut spaces text as gofmt would at c. That depends on what surrounds it.
func (s *source) layOut(c inspector.Cursor, text string) string {
	outer := c
	for {
		parent := outer.Parent().Node()
		inner := is[ast.Expr](parent) && !is[*ast.KeyValueExpr](parent) && !is[*ast.CompositeLit](parent)
		if assign, ok := parent.(*ast.AssignStmt); !inner && (!ok || len(assign.Rhs) < 2) || parent.End()-parent.Pos() > maxContext {
			break
		}
		outer = outer.Parent()
	}
	before, after := s.between(outer.Node().Pos(), c.Node().Pos()), s.between(c.Node().End(), outer.Node().End())
	whole := formatted(before + text + after)
	// Formatting moves only white space, so the other bytes show where text went.
	start := skipVisible(whole, len(visible(before)))
	laidOut := strings.TrimSpace(whole[start : start+skipVisible(whole[start:], len(visible(text)))])
	if visible(laidOut) != visible(text) || strings.Contains(laidOut, "\n") {
		return text
	}
	return laidOut
}

// formatted returns an expression or a simple statement as gofmt prints it.
func formatted(text string) string {
	out, err := format.Source([]byte(text))
	if err != nil {
		return text
	}
	return string(out)
}

func visible(text string) string { return strings.Join(strings.Fields(text), "") }

// skipVisible returns the offset in text after n bytes that are not white space.
func skipVisible(text string, n int) int {
	for i, r := range text {
		if n <= 0 {
			return i
		}
		if !unicode.IsSpace(r) {
			n -= len(string(r))
		}
	}
	return len(text)
}
