// Package explain says in prose why an operation has its verdict.
package explain

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/finding"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/phrase"
)

// Ranges gives the ranges of op's operands and of its result on one line.
func Ranges(j *finding.Judged, op *operation.Operation) string {
	if op.Value == nil || op.Range.IsEmpty() {
		return "it never runs"
	}
	result := "result in " + phrase.NamerFor(j.Ops, op.Type).Interval(op.Range)
	if operands := phrase.Ranges(phrase.Operands(j.Ops, op)); operands != "" {
		return operands + "; " + result
	}
	return result
}

// Operation gives the whole account of op, on several lines.
func Operation(j *finding.Judged, op *operation.Operation) string {
	a := &account{Judged: j, op: op, namer: phrase.NamerFor(j.Ops, op.Type)}
	verdict := string(op.Verdict)
	if op.Risky {
		verdict += " and " + string(j.Evidence[op].Level)
	}
	fmt.Fprintf(&a.text, "%s (%s) is %s: %s\n", phrase.Operation(op), phrase.Type(j.Ops, op), verdict, op.Reason)
	if op.Value == nil || op.Range.IsEmpty() {
		return a.text.String()
	}
	a.point, a.operands = j.Ops.Before(op.Instruction()), phrase.Operands(j.Ops, op)
	a.ranges()
	if err := j.Ops.Invariants(op.Value.Parent()).Err(); err != nil {
		a.line("failure", "%v", err)
	} else if op.Verdict == operation.Unproven {
		if a.Evidence[op].Witness == nil {
			a.overflow()
		}
		a.evidence()
		a.missing()
		a.repairs()
		a.remedies()
	}
	return a.text.String()
}

// maxLine bounds a repair, in characters.
const maxLine = 1000

type account struct {
	*finding.Judged
	op       *operation.Operation
	operands []phrase.Operand
	gaps     []gap
	point    absint.Point
	namer    phrase.Namer
	text     strings.Builder
}

func (a *account) line(label, format string, args ...any) {
	fmt.Fprintf(&a.text, "%-10s%s\n", label+":", fmt.Sprintf(format, args...))
}

// places lists positions as ", from line 3, line 7", with the file where it is another.
func (a *account) places(preposition string, positions ...token.Pos) string {
	fset := a.Ops.Pass.Fset
	var places []string
	for _, pos := range positions {
		place := phrase.Line(fset, pos, a.op.Pos)
		if a.InPackage(pos) && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	if len(places) == 0 {
		return ""
	}
	return ", " + preposition + " " + strings.Join(places, ", ")
}

func (a *account) ranges() {
	for _, o := range a.operands {
		if !o.Constant {
			a.line("operand", "%s in %s%s", o.Text, o.Namer.Interval(o.Range), a.places("from", a.point.Sources(o.Value)...))
		}
	}
	if len(a.operands) == 2 && !a.operands[0].Constant && !a.operands[1].Constant {
		a.relation(token.ADD, 1)
		a.relation(token.SUB, -1)
	}
	a.line("result", "%s over the integers; the type holds %s", a.namer.Interval(a.op.Range), a.namer.Interval(a.Ops.Limits(a.op.Type)))
	if limit := a.Ops.Invariants(a.op.Value.Parent()).Limit(); limit != "" {
		a.line("budget", "%s", limit)
	}
}

// combined bounds x + sign*y for the operands x and y, using their relations.
func (a *account) combined(sign int64) interval.Interval {
	return a.point.Bound(
		absint.Term{Coefficient: interval.Of(1), Value: a.operands[0].Value},
		absint.Term{Coefficient: interval.Of(sign), Value: a.operands[1].Value})
}

// relation shows a bound on the operands' sum or difference that their ranges do not imply.
func (a *account) relation(operator token.Token, sign int64) {
	x, y := a.operands[0], a.operands[1]
	implied := x.Range.Add(y.Range.Mul(interval.New(sign, sign)))
	if known := a.combined(sign); !implied.Within(known) {
		right := y.Text
		if y.Binds <= operator.Precedence() {
			right = "(" + right + ")"
		}
		a.line("relation", "%s %s %s in %s", x.Text, operator, right, a.namer.Interval(known.Meet(implied)))
	}
}

func (a *account) evidence() {
	e := a.Evidence[a.op]
	a.line("rank", "-level=%s is the narrowest that includes it", e.Level)
	switch {
	case e.Transient:
		a.line("risk", "none: the total fits, so the wrap cancels out")
		return
	case e.Always:
		a.line("risk", "every run of it overflows")
	case e.Loose:
		a.line("risk", "the operands are checked, but the bound is too wide")
	}
	if len(e.Causes) == 0 {
		a.line("origin", "none known that makes the operands that large")
	}
	for _, c := range e.Causes {
		var steps []token.Pos
		for _, step := range c.Choice.Trail() {
			steps = append(steps, step.Pos)
		}
		a.line("origin", "%s: an operand is %s%s; width %d", c.Kind, c.Kind.Phrase(), a.places("by way of", steps...), c.Width)
	}
	a.line("harm", "%s: the result %s%s", e.Harm.Kind, e.Harm.Kind.Phrase(), a.places("at", e.Harm.Pos))
	if w := e.Witness; w != nil {
		a.line("witness", "%s; the true result is %s", a.Witness(a.op), w.True)
		for _, step := range a.Path(a.op) {
			a.line("path", "%s: %s", phrase.Line(a.Ops.Pass.Fset, step.Pos, a.op.Pos), step.Message)
		}
		if len(w.Passing) > 0 {
			a.line("assumed", "%s, to pass the tests on the way", a.Bindings(a.op, w.Passing))
		}
		a.line("assumed", "the calls on the way return, and leave these values alone")
	}
}

func (a *account) repairs() {
	if hint := a.Intent.Of(a.op); hint != "" {
		a.line("intent", "the wrap is possibly meant: %s", hint)
	}
	for _, line := range a.Offer(a.op).Account {
		a.line(line.Label, "%s", phrase.Code(line.Text, maxLine))
	}
}
