package finding

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"github.com/overfix/overfix/analyzer/internal/risk"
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
	verb := "may overflow"
	if evidence.Always {
		verb = "always overflows"
	}
	message := fmt.Sprintf("%s %s %s", phrase.Operation(op), verb, phrase.Type(j.Ops, op))
	if evidence.Transient {
		message += " on the way to a total that fits, so the result is right"
	} else if evidence.Use.Sink != risk.NoSink {
		message += " and " + evidence.Use.Sink.String()
	}
	if ranges := phrase.Ranges(operands); ranges != "" {
		message += " (" + ranges + ")"
	}
	if hint := j.Intent.Of(op); hint == intent.WeakTest {
		message += "; " + string(hint)
	}
	d := diagnostic(op.Cursor.Node(), categoryOf(op, evidence), message+"; "+offer.Advice)
	d.Related = j.related(op, operands)
	return Finding{Diagnostic: d, Op: op, Fixes: offer.Fixes}
}

func categoryOf(op *operation.Operation, evidence risk.Evidence) category {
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
	add(evidence.Origin.Pos, "this value is "+evidence.Origin.Source.String())
	for _, o := range operands {
		if sources := j.Ops.Before(op.Instruction()).Sources(o.Value); !o.Constant && len(sources) > 0 {
			add(sources[len(sources)-1], "the range of "+o.Text+" comes from here")
		}
	}
	add(evidence.Use.Pos, "here the result "+evidence.Use.Sink.String())
	return related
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
