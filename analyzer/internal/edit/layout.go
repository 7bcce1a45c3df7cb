package edit

import (
	"go/ast"
	"go/format"
	"go/scanner"
	"go/token"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// Replacing returns the edit that puts new code at c, in parentheses if it needs them.
func (s *Source) Replacing(c inspector.Cursor, text string, precedence int) analysis.TextEdit {
	least := token.LowestPrec
	switch parent := c.Parent().Node(); EdgeOf(c) {
	case edge.BinaryExpr_X:
		least = PrecedenceOf(parent)
	case edge.BinaryExpr_Y:
		// Only && and || are associative. After other operators a minus sign could make a--b.
		if least = PrecedenceOf(parent); least > token.LAND.Precedence() {
			if least++; least > token.ADD.Precedence() && strings.HasPrefix(text, "-") {
				least = token.HighestPrec
			}
		}
	case edge.UnaryExpr_X, edge.SelectorExpr_X:
		least = token.HighestPrec
	}
	if precedence < least {
		text = "(" + text + ")"
	}
	return Replace(c.Node().Pos(), c.Node().End(), s.LayOut(c, text))
}

// maxContext limits the text around an edit that is formatted with it, in bytes.
const maxContext = 400

// LayOut spaces text as gofmt would at c. That depends on what surrounds it.
func (s *Source) LayOut(c inspector.Cursor, text string) string {
	outer := c
	for {
		parent := outer.Parent().Node()
		inner := Is[ast.Expr](parent) && !Is[*ast.KeyValueExpr](parent) && !Is[*ast.CompositeLit](parent)
		if assign, ok := parent.(*ast.AssignStmt); !inner && (!ok || len(assign.Rhs) < 2) || parent.End()-parent.Pos() > maxContext {
			break
		}
		outer = outer.Parent()
	}
	before, after := s.Between(outer.Node().Pos(), c.Node().Pos()), s.Between(c.Node().End(), outer.Node().End())
	whole := Formatted(before + text + after)
	// Formatting moves only white space, so the other bytes show where text went.
	start := skipVisible(whole, len(visible(before)))
	laidOut := strings.TrimSpace(whole[start : start+skipVisible(whole[start:], len(visible(text)))])
	if visible(laidOut) != visible(text) || strings.Contains(laidOut, "\n") {
		return text
	}
	return laidOut
}

// Formatted returns an expression or a simple statement as gofmt prints it.
func Formatted(text string) string {
	out, err := format.Source([]byte(text))
	if err != nil {
		return text
	}
	return string(out)
}

// Indented returns code, which has no carriage return, with newline and indentation
// at each line break. A raw string keeps its value.
func Indented(code, newline, indentation string) string {
	var (
		b      strings.Builder
		tokens scanner.Scanner
	)
	file, done := token.NewFileSet().AddFile("", -1, len(code)), 0
	tokens.Init(file, []byte(code), nil, 0)
	for pos, kind, text := tokens.Scan(); kind != token.EOF; pos, kind, text = tokens.Scan() {
		if kind == token.STRING {
			b.WriteString(strings.ReplaceAll(code[done:file.Offset(pos)], "\n", newline+indentation))
			b.WriteString(strings.ReplaceAll(text, "\n", newline))
			done = file.Offset(pos) + len(text)
		}
	}
	return b.String() + strings.ReplaceAll(code[done:], "\n", newline+indentation)
}

// visible returns text without its white space.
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
