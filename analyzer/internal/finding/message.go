package finding

import (
	"fmt"
	"go/token"
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"github.com/overfix/overfix/analyzer/internal/witness"
	"golang.org/x/tools/go/analysis"
)

// Manual is the page that has a section for each category.
const Manual = "https://github.com/overfix/overfix/blob/main/docs/findings.md"

// A category is a kind of finding, and the name of its section of the manual.
type category string

const (
	risky      category = "risky"
	unproven   category = "unproven"
	transient  category = "transient"
	conversion category = "conversion"
	misuse     category = "directive"
	failure    category = "failure"
)

// maxMessage is the length, in characters, beyond which a message leaves its details to explain.
const maxMessage = 140

// firstThatFits returns the first of the wordings that fits in a message, or else the last.
func firstThatFits(wordings ...string) string {
	fits := func(text string) bool { return utf8.RuneCountInString(text) <= maxMessage }
	if i := slices.IndexFunc(wordings, fits); i >= 0 {
		return wordings[i]
	}
	return wordings[len(wordings)-1]
}

func diagnostic(at analysis.Range, c category, message string) analysis.Diagnostic {
	return analysis.Diagnostic{Pos: at.Pos(), End: at.End(), Category: string(c), URL: Manual + "#" + string(c), Message: message}
}

func aboutDirective(p directive.Problem) Finding {
	return Finding{Diagnostic: diagnostic(p.Comment, misuse, p.Message), Formerly: p.Formerly}
}

// aboutFailure reports the function around op, whose analysis failed with err.
func aboutFailure(op *operation.Operation, err error) Finding {
	cause, _, _ := strings.Cut(err.Error(), "\n")
	fn := op.Value.Parent()
	d := diagnostic(op.Cursor.Node(), failure, fmt.Sprintf(
		"overfix failed to analyse %s, so its operations are unproven and not reported one by one; this is a bug in overfix (%s)",
		fn.RelString(fn.Pkg.Pkg), phrase.Shorten(cause, maxMessage)))
	if fn.Pos().IsValid() {
		d.Pos, d.End = fn.Pos(), fn.Pos()
	}
	return Finding{Diagnostic: d}
}

func (j *Judged) aboutOperation(op *operation.Operation, offer Offer) Finding {
	evidence := j.Evidence[op]
	message := j.possibility(op)
	if evidence.Witness != nil {
		message = j.certainty(op)
	}
	if op.FromFloat {
		message += "; the result then depends on the machine"
	}
	if hint := j.Intent.Of(op); hint == intent.WeakTest {
		message += "; " + string(hint)
	}
	d := diagnostic(op.Cursor.Node(), categoryOf(op, evidence), firstThatFits(message+"; "+offer.Advice, message+"; "+offer.brief(), message))
	d.Related = j.related(op)
	return Finding{Diagnostic: d, Op: op, Fixes: offer.Fixes}
}

// certainty says how op, which has a witness, goes wrong.
func (j *Judged) certainty(op *operation.Operation) string {
	e := j.Evidence[op]
	start := fmt.Sprintf("severe: %s overflows and defeats the check on %s: ", phrase.Operation(op), phrase.Line(j.Ops.Pass.Fset, e.Harm.Pos, op.Pos))
	if len(e.Witness.Assumed) == 0 {
		return start + j.outcome(op)
	}
	return firstThatFits(start+j.Witness(op), start+j.outcome(op)+", if …")
}

// possibility says how op, which has no witness, may go wrong.
func (j *Judged) possibility(op *operation.Operation) string {
	e, verb := j.Evidence[op], "may overflow"
	if e.Always {
		verb = "always overflows"
	}
	message := fmt.Sprintf("%s %s %s", phrase.Operation(op), verb, phrase.Type(j.Ops, op))
	switch {
	case e.Transient:
		message += " on the way to a total that fits"
	case e.Harm.Kind.Decides() && e.Level != All:
		message += " and " + e.Harm.Kind.Phrase()
	case e.Loose:
		message += " within the bound that is checked"
	}
	if op.Risky {
		return "risky: " + message
	}
	return message
}

// Witness words the witness of op, which must have one: "ms = 7 gives 3s, if limit = 4".
func (j *Judged) Witness(op *operation.Operation) string {
	if assumed := j.Evidence[op].Witness.Assumed; len(assumed) > 0 {
		return j.outcome(op) + ", if " + j.Bindings(op, assumed)
	}
	return j.outcome(op)
}

func (j *Judged) outcome(op *operation.Operation) string {
	w := j.Evidence[op].Witness
	return j.Bindings(op, w.Inputs) + " gives " + phrase.Value(w.Result, op.Type)
}

// Bindings lists values of op's witness.
func (j *Judged) Bindings(op *operation.Operation, bindings []witness.Binding) string {
	return phrase.Shorten(phrase.Bindings(op.Cursor.Inspector().Root(), j.Ops.Pass, bindings), maxMessage)
}

// aboutCall reports a call that passes input to an operation in another package.
func (j *Judged) aboutCall(op *operation.Operation) Finding {
	e := j.Evidence[op]
	message := fmt.Sprintf("risky: this call passes %s to %s, where %s may overflow %s",
		e.Causes[0].Kind.Phrase(), phrase.Callee(op.Cursor.Node()), e.Sink.Operation, e.Sink.Type)
	if e.Sink.Operation == "" {
		last := time.Unix(int64(min(e.Sink.Above, math.MaxInt64)), 0).UTC().Year()
		message = fmt.Sprintf("risky: %s may overflow %s for a time after the year %d", phrase.Operation(op), phrase.Type(j.Ops, op), last)
	}
	if e.Harm.Kind.Decides() {
		message += " and " + e.Harm.Kind.Phrase()
	}
	d := diagnostic(op.Cursor.Node(), risky, firstThatFits(message+"; check the range before the call", message))
	d.Related = j.related(op)
	return Finding{Diagnostic: d, Op: op}
}

func categoryOf(op *operation.Operation, evidence Evidence) category {
	switch {
	case evidence.Transient:
		return transient
	case op.Risky:
		return risky
	case op.Op == operation.Conv:
		return conversion
	}
	return unproven
}

// related points at the origin of op and at its harm.
func (j *Judged) related(op *operation.Operation) []analysis.RelatedInformation {
	var related []analysis.RelatedInformation
	node := op.Cursor.Node()
	add := func(pos token.Pos, message string) {
		inside := node.Pos() <= pos && pos < node.End()
		listed := slices.ContainsFunc(related, func(r analysis.RelatedInformation) bool { return r.Pos == pos })
		if j.InPackage(pos) && !inside && !listed {
			related = append(related, analysis.RelatedInformation{Pos: pos, End: pos, Message: message})
		}
	}
	evidence := j.Evidence[op]
	if trail := j.Trail(op); len(trail) > 0 && len(evidence.Causes) > 0 && evidence.Causes[0].Level != All {
		add(trail[0].Pos, trail[0].Message)
	}
	if evidence.Level != All {
		add(evidence.Harm.Pos, "here the result "+evidence.Harm.Kind.Phrase())
	}
	return related
}

// Trail returns the places in the package by which op's gravest origin reaches it.
func (j *Judged) Trail(op *operation.Operation) (trail []analysis.RelatedInformation) {
	causes := j.Evidence[op].Causes
	if len(causes) == 0 {
		return nil
	}
	for _, step := range causes[0].Choice.Trail() {
		if len(trail) == 0 {
			step.Text = "this value is " + causes[0].Kind.Phrase()
		}
		if j.InPackage(step.Pos) && step.Text != "" {
			trail = append(trail, analysis.RelatedInformation{Pos: step.Pos, End: step.Pos, Message: step.Text})
		}
	}
	return trail
}

// Path returns the way from op's origin through op to its harm, or nil if it has no origin.
func (j *Judged) Path(op *operation.Operation) []analysis.RelatedInformation {
	e, path := j.Evidence[op], j.Trail(op)
	if len(path) == 0 {
		return nil
	}
	wrap, use := "it may overflow", "the result "+e.Harm.Kind.Phrase()
	if e.Witness != nil {
		wrap, use = j.Witness(op), "the wrapped value passes this check, which "+phrase.Value(e.Witness.True, op.Type)+" would not"
	}
	path = append(path, analysis.RelatedInformation{Pos: op.Cursor.Node().Pos(), End: op.Cursor.Node().End(), Message: wrap})
	if j.InPackage(e.Harm.Pos) {
		path = append(path, analysis.RelatedInformation{Pos: e.Harm.Pos, End: e.Harm.Pos, Message: use})
	}
	return path
}

// InPackage reports whether pos lies in one of the package's own files.
// Hosts know the positions in other packages only roughly, if at all.
func (j *Judged) InPackage(pos token.Pos) bool {
	for _, file := range j.Ops.Pass.Files {
		if file.FileStart <= pos && pos < file.FileEnd {
			return true
		}
	}
	return false
}
