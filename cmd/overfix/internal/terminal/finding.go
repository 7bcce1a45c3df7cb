package terminal

import (
	"fmt"
	"go/token"
	"io"
	"strings"
	"unicode"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// margin is the most characters shown before an expression, of it, and after it.
const margin = 72

// Finding prints f with its line of source, the expression marked.
// File names are relative to dir.
func Finding(w io.Writer, dir string, f record.Finding) {
	place := func(at token.Position) string {
		at.Filename = record.ShortPath(dir, at.Filename)
		return at.String()
	}
	fmt.Fprintf(w, "%s %s\n", bold.paint(place(f.From)+":"), printable(f.Message))
	if f.File != nil {
		mark := yellow
		if f.Risky {
			mark = red
		}
		before, marked, after := split(f.Span)
		number := fmt.Sprintf("%6d", f.File.Position(f.Start).Line)
		fmt.Fprintf(w, "%s %s%s%s\n", faint.paint(number+" |"), before, mark.paint(marked), after)
		fmt.Fprintf(w, "%s %s%s\n", faint.paint(strings.Repeat(" ", len(number))+" |"),
			strings.Repeat(" ", width(before)), mark.paint(strings.Repeat("^", max(width(marked), 1))))
	}
	for _, r := range f.Related {
		fmt.Fprintf(w, "       %s\n", faint.paint(place(r.From)+": "+printable(r.Message)))
	}
	fmt.Fprintln(w)
}

// split returns the first line of s in three parts, without its indentation.
func split(s record.Span) (before, marked, after string) {
	at := s.File.Position(s.Start)
	line := string(s.File.Line(at.Line))
	start := min(at.Column-1, len(line))
	end := start + min(len(s.File.Text[s.Start:s.End]), len(line[start:]))
	before = printable(strings.TrimLeft(line[:start], " \t"+record.ByteOrderMark))
	if runes := []rune(before); len(runes) > margin {
		before = "…" + string(runes[len(runes)-margin:])
	}
	return before, clip(printable(line[start:end])), clip(printable(line[end:]))
}

func clip(text string) string {
	if runes := []rune(text); len(runes) > margin {
		return string(runes[:margin]) + "…"
	}
	return text
}

// printable replaces the characters that would move the cursor or command the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case unicode.IsControl(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// width estimates how many cells of a terminal text fills.
func width(text string) (cells int) {
	for _, r := range text {
		switch {
		case unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana):
			cells += 2
		case !unicode.Is(unicode.Mn, r):
			cells++
		}
	}
	return cells
}
