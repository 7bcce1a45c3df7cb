package guard

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"golang.org/x/tools/go/analysis"
)

// A draft is one attempt to write a guard.
type draft struct {
	*expression
	drift drift
	namer *edit.Namer

	title     string
	edits     []analysis.TextEdit
	spelling  map[ast.Node]code // of the operands that are hoisted
	hoists    []string          // their definitions, in order
	declared  []hoistedName
	continues bool // the code that follows runs after an overflow too
	misplaced bool // it could fail, but not from a place that is safe
}

func (e *expression) newDraft(d drift) *draft {
	return &draft{expression: e, drift: d, namer: e.source.NamerAt(e.top.Node().Pos()), spelling: map[ast.Node]code{}}
}

func (d *draft) finish() Guard {
	var text strings.Builder
	for _, e := range d.edits {
		text.Write(e.NewText)
	}
	// A form may ask for a limit that it then has no use for.
	names := slices.DeleteFunc(slices.Clone(d.namer.Names), func(n edit.Name) bool { return !strings.Contains(text.String(), n.String()) })
	g := Guard{Change: edit.Change{Edits: d.edits, Names: names}, Title: d.title, hoisted: d.declared}
	if !d.continues {
		g.proves = d.covered
	}
	return g
}

func (d *draft) limit(name string) code {
	if old := olderLimits[name]; old != "" && !d.source.HasGo("go1.17") {
		d.predeclared("int")
		d.predeclared("uint")
		return atom(old)
	}
	return atom(d.namer.Standard("math", name))
}

// olderLimits spell what package math has not always had.
var olderLimits = map[string]string{"MaxInt": "int(^uint(0)>>1)", "MinInt": "^int(^uint(0)>>1)", "MaxUint": "^uint(0)"}

func (d *draft) predeclared(name string) string { return d.namer.Predeclared(name) }
func (d *draft) bits(member string) string      { return d.namer.Standard("math/bits", member) }

// overflows returns the condition of the guard, for a place that admits no statement.
func (d *draft) overflows() condition { return (&forms{names: d}).cover(d.steps(d.spelling)) }

// maxWidth is how long the condition of an if statement may be on one line, in bytes.
const maxWidth = 100

// header returns what follows "if" in a statement that runs when the expression overflows, or else when it fits.
func (d *draft) header(overflows bool) string {
	f := &forms{names: d, variable: func(preferred string) string { return d.freeName(preferred, d.declares) }}
	c := f.cover(d.steps(d.spelling))
	if !overflows {
		c = c.negated()
	}
	text := c.code().text
	if len(edit.Formatted(text)) > maxWidth {
		text = c.spaced("\n").text
	}
	if f.init != "" {
		text = f.init + "; " + text
	}
	return text
}

// rewritten returns the text of n with the hoisted operands, and any further edits, in place.
func (d *draft) rewritten(n ast.Node, edits ...analysis.TextEdit) string {
	for _, e := range d.substitutions() {
		inside := n.Pos() <= e.Pos && e.End <= n.End()
		if inside && !slices.ContainsFunc(edits, func(outer analysis.TextEdit) bool { return outer.Pos <= e.Pos && e.End <= outer.End }) {
			edits = append(edits, e)
		}
	}
	return d.source.Edited(n, edits)
}

// substitutions returns the edits that put the name of each hoisted operand in its place.
func (d *draft) substitutions() (edits []analysis.TextEdit) {
	for _, o := range d.operands {
		if name, hoisted := d.spelling[o.cursor.Node()]; hoisted {
			n := o.cursor.Node()
			if outer := edit.WithParens(o.cursor).Node(); d.source.CommentsIn(outer.Pos(), outer.End()) == nil {
				n = outer
			}
			edits = append(edits, edit.Replace(n.Pos(), n.End(), name.text))
		}
	}
	return edits
}

// laidOut formats statements with an indentation, which the first line is taken to have.
func (d *draft) laidOut(indentation string, statements ...string) string {
	text := strings.TrimSpace(edit.Formatted(strings.ReplaceAll(strings.Join(statements, "\n"), "\r", "")))
	return edit.Indented(text, d.source.Newline(), indentation)
}

func ifStatement(header, body string) string {
	return token.IF.String() + " " + header + " {\n" + body + "\n}"
}
