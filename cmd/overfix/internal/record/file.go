package record

import (
	"bytes"
	"go/token"
	"slices"
	"strings"
	"unicode/utf16"
)

// A File is a source file as it was when it was analysed.
type File struct {
	Name      string // absolute
	Text      []byte
	OffLimits string // why it is never edited, if it is generated or part of a dependency

	lineStarts []int
}

// NewFile returns an editable file.
func NewFile(name string, text []byte) *File {
	f := &File{Name: name, Text: text}
	start := 0
	for line := range bytes.SplitAfterSeq(text, []byte("\n")) {
		f.lineStarts = append(f.lineStarts, start)
		start += len(line)
	}
	return f
}

// Position returns where an offset lies in the file itself, whatever //line says.
func (f *File) Position(offset int) token.Position {
	i, found := slices.BinarySearch(f.lineStarts, offset)
	if !found {
		i--
	}
	return token.Position{Filename: f.Name, Offset: offset, Line: i + 1, Column: offset - f.lineStarts[i] + 1}
}

// LineCount returns the number of lines, without the empty one after a final newline.
func (f *File) LineCount() int { return f.Position(max(len(f.Text)-1, 0)).Line }

// Line returns the text of line n, counted from 1, without its ending.
func (f *File) Line(n int) []byte {
	line, _, _ := bytes.Cut(f.Text[f.lineStarts[n-1]:], []byte("\n"))
	return bytes.TrimSuffix(line, []byte("\r"))
}

// withLineEndings returns text with the line endings that the file starts with.
func (f *File) withLineEndings(text string) string {
	if !bytes.HasPrefix(f.Text[len(f.Line(1)):], []byte("\r\n")) {
		return text
	}
	return strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(text)
}

// A Point is a place in a file as editors and browsers count it:
// from 1, in UTF-16 code units, without a byte-order mark.
type Point struct{ Line, Column int }

// Point returns the place of an offset.
func (f *File) Point(offset int) Point {
	line := f.Position(offset).Line
	point := Point{line, 1}
	for _, r := range string(bytes.TrimPrefix(f.Text[f.lineStarts[line-1]:offset], []byte(ByteOrderMark))) {
		point.Column += utf16.RuneLen(r)
	}
	return point
}

// ByteOrderMark may open a Go file.
const ByteOrderMark = "\uFEFF"

// A Span is a stretch of source.
type Span struct {
	File       *File // nil for related information outside the package
	Start, End int   // offsets in File

	From, To token.Position // as the compiler would print them, after //line
}

// offsetOf returns the offset of pos in an exact span that starts at base.
func (s Span) offsetOf(base, pos token.Pos) int { return s.Start + int(pos-base) }
