// Package output writes results in each of overfix's formats.
package output

import (
	"fmt"
	"io"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// Plain prints a finding as go vet does, with file names relative to dir.
// Unless context is negative, each place is followed by its source
// and that many lines around it.
func Plain(w io.Writer, dir string, f record.Finding, context int) {
	plainLine(w, dir, f.Span, f.Message, context)
	for _, r := range f.Related {
		plainLine(w, dir, r.Span, "\t"+r.Message, context)
	}
}

func plainLine(w io.Writer, dir string, s record.Span, message string, context int) {
	s.From.Filename = record.ShortPath(dir, s.From.Filename)
	fmt.Fprintf(w, "%s: %s\n", s.From, message)
	if context < 0 || s.File == nil {
		return
	}
	context = min(context, s.File.LineCount())
	first := max(s.File.Position(s.Start).Line-context, 1)
	//overfix:ignore both terms are at most the number of lines
	last := min(s.File.Position(s.End).Line+context, s.File.LineCount())
	for n := first; n <= last; n++ {
		fmt.Fprintf(w, "%d\t%s\n", n, s.File.Line(n))
	}
}
