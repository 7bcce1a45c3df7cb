package finding

import (
	"fmt"
	"go/token"
	"math"
	"slices"
	"strings"
	"time"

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

// maxAdvice bounds, in characters, what the length of an expression does not.
const maxAdvice = 160

func diagnostic(at analysis.Range, c category, message string) analysis.Diagnostic {
	return analysis.Diagnostic{Pos: at.Pos(), End: at.End(), Category: string(c), URL: Manual + "#" + string(c), Message: message}
}

func aboutDirective(p directive.Problem) Finding {
	return Finding{Diagnostic: diagnostic(p.Comment, misuse, p.Message)}
}

// aboutFailure reports the function around op, whose analysis failed with err.
func aboutFailure(op *operation.Operation, err error) Finding {
	cause, _, _ := strings.Cut(err.Error(), "\n")
	fn := op.Value.Parent()
	d := diagnostic(op.Cursor.Node(), failure, fmt.Sprintf(
		"overfix failed to analyse %s, so its operations are unproven and not reported one by one; this is a bug in overfix (%s)",
		fn.RelString(fn.Pkg.Pkg), phrase.Shorten(cause, maxAdvice)))
	if fn.Pos().IsValid() {
		d.Pos, d.End = fn.Pos(), fn.Pos()
	}
	return Finding{Diagnostic: d}
}

func (j *Judged) aboutOperation(op *operation.Operation, offer Offer) Finding {
	evidence, operands := j.Evidence[op], phrase.Operands(j.Ops, op)
	message := j.possibility(op, operands)
	if evidence.Witness != nil {
		message = fmt.Sprintf("severe: %s overflows %s and defeats the check on %s: %s",
			phrase.Operation(op), phrase.Type(j.Ops, op), phrase.Line(j.Ops.Pass.Fset, evidence.Harm.Pos, op.Pos), j.Witness(op))
	}
	if op.FromFloat {
		message += "; out of range, the result depends on the machine"
	}
	if hint := j.Intent.Of(op); hint == intent.WeakTest {
		message += "; " + string(hint)
	}
	d := diagnostic(op.Cursor.Node(), categoryOf(op, evidence), message+"; "+offer.Advice)
	d.Related = j.related(op, operands)
	return Finding{Diagnostic: d, Op: op, Fixes: offer.Fixes}
}

// possibility says how op, which has no witness, may go wrong.
func (j *Judged) possibility(op *operation.Operation, operands []phrase.Operand) string {
	e, verb := j.Evidence[op], "may overflow"
	if e.Always {
		verb = "always overflows"
	}
	message := fmt.Sprintf("%s %s %s", phrase.Operation(op), verb, phrase.Type(j.Ops, op))
	switch {
	case e.Transient:
		message += " on the way to a total that fits, so the result is right"
	case e.Harm.Kind.Decides() && e.Level != All:
		message += " and " + e.Harm.Kind.Phrase()
	case e.Loose:
		message += " within the bound that is checked"
	}
	if ranges := phrase.Ranges(operands); ranges != "" {
		message += " (" + ranges + ")"
	}
	return message
}

// Witness words the witness of op, which must have one: "ms = 7 gives 3s, if limit = 4".
func (j *Judged) Witness(op *operation.Operation) string {
	w := j.Evidence[op].Witness
	text := j.Bindings(op, w.Inputs) + " gives " + phrase.Value(w.Result, op.Type)
	if len(w.Assumed) > 0 {
		text += ", if " + j.Bindings(op, w.Assumed)
	}
	return text
}

// Bindings lists values of op's witness.
func (j *Judged) Bindings(op *operation.Operation, bindings []witness.Binding) string {
	return phrase.Shorten(phrase.Bindings(op.Cursor.Inspector().Root(), j.Ops.Pass.TypesInfo, bindings), maxAdvice)
}

// aboutCall reports a call that passes input to an operation in another package.
func (j *Judged) aboutCall(op *operation.Operation) Finding {
	e := j.Evidence[op]
	inside, advice := fmt.Sprintf("%s may overflow %s", e.Sink.Operation, e.Sink.Type), "check the range before the call"
	message := fmt.Sprintf("%s passes %s to %s, where %s", phrase.Operation(op), e.Causes[0].Kind.Phrase(), phrase.Callee(op.Cursor.Node()), inside)
	if e.Sink.Operation == "" {
		last := time.Unix(int64(min(e.Sink.Above, math.MaxInt64)), 0).UTC().Year()
		message = fmt.Sprintf("%s may overflow %s for a time after the year %d, which is %s", phrase.Operation(op), phrase.Type(j.Ops, op), last, e.Causes[0].Kind.Phrase())
	}
	if e.Harm.Kind.Decides() {
		message += ", and the result " + e.Harm.Kind.Phrase()
	}
	d := diagnostic(op.Cursor.Node(), risky, message+"; "+advice)
	d.Related = j.related(op, nil)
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

// related points at where the ranges come from and where the result is used.
func (j *Judged) related(op *operation.Operation, operands []phrase.Operand) []analysis.RelatedInformation {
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
	for _, o := range operands {
		if sources := j.Ops.Before(op.Instruction()).Sources(o.Value); !o.Constant && len(sources) > 0 {
			add(sources[len(sources)-1], "the range of "+o.Text+" comes from here")
		}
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
