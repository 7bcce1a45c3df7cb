package finding

import (
	"fmt"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/fix"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"github.com/overfix/overfix/analyzer/internal/safety"
	"golang.org/x/tools/go/analysis"
)

// A Class says whether a fix needs a person.
type Class string

const (
	Safe   Class = "safe"
	Review Class = "review"
)

// A Fix is a suggested fix and its class.
type Fix struct {
	analysis.SuggestedFix
	Class Class
}

// An Offer is what can be done about a finding.
type Offer struct {
	Fixes   []Fix  // best first, and a safe one before any for review
	Advice  string // the end of the message
	Account []Line // for explain
}

// A Line is one statement of an account.
type Line struct{ Label, Text string }

// maxTitle bounds the title of a fix, in characters.
const maxTitle = 240

// Offer returns what can be done about the expression around op, which is unproven.
func (j *Judged) Offer(op *operation.Operation) Offer {
	for _, e := range j.expressions() {
		if slices.Contains(e, op) {
			return j.newFixer().offer(e, op)
		}
	}
	return Offer{}
}

// A fixer makes the offers of one package, whose first fixes never overlap.
type fixer struct {
	*Judged
	editor  *edit.Editor
	repairs *fix.Fixer
	safety  safety.Judge
}

func (j *Judged) newFixer() *fixer {
	editor := edit.New(j.Ops.Pass)
	return &fixer{j, editor, fix.New(j.Graph, editor), safety.Judge{Graph: j.Graph, Intent: j.Intent, Builds: editor.Builds}}
}

// A proposal is a fix before it is offered.
type proposal struct {
	edit.Change
	text, title string
	class       Class
	why         string // it has that class
}

// propose returns the repairs for e, the safe ones first, or why there is none.
func (f *fixer) propose(e expression, op *operation.Operation) (_ []proposal, whyNone string) {
	if slices.ContainsFunc(e, func(op *operation.Operation) bool { return f.Intent.Of(op) == intent.WeakTest }) {
		return nil, "over the integers its test for overflow is always false, so a rewrite would delete it"
	}
	outcome := f.repairs.Repair(op)
	var safe, review []proposal
	for _, r := range outcome.Fixes {
		p := proposal{r.Change, r.Text, "Write " + r.Text + r.Besides, Safe, "corrects the result where it overflowed"}
		switch doubt := f.safety.Doubt(r); {
		case f.editor.IsClaimed(r.Change):
			outcome.WhyNone = "the fix for another finding rewrites this code"
		case doubt != "":
			p.class, p.why = Review, doubt
			review = append(review, p)
		case r.Transient:
			p.why = "same results; removes a harmless intermediate wrap"
			fallthrough
		default:
			safe = append(safe, p)
		}
	}
	return append(safe, review...), outcome.WhyNone
}

func (f *fixer) offer(e expression, op *operation.Operation) (o Offer) {
	proposals, whyNone := f.propose(e, op)
	for _, p := range proposals {
		class := fmt.Sprintf(" (%s: %s)", map[Class]string{Safe: "safe", Review: "for review"}[p.class], p.why)
		o.Account = append(o.Account, Line{"repair", p.title + class})
		suggested := analysis.SuggestedFix{Message: phrase.Code(p.title, maxTitle) + class, TextEdits: f.editor.Source(op.Cursor).TextEdits(p.Change)}
		o.Fixes = append(o.Fixes, Fix{suggested, p.class})
	}
	if len(proposals) > 0 {
		f.editor.Claim(proposals[0].Change)
		o.Advice = map[Class]string{Safe: "write ", Review: "consider "}[proposals[0].class] + phrase.Code(proposals[0].text, maxAdvice)
		return o
	}
	o.Account, o.Advice = []Line{{"repair", "none: " + whyNone}}, "bound the operands or use a wider type"
	guard := phrase.Guard(op.Op, phrase.Operands(f.Ops, op), phrase.NamerFor(f.Ops, op.Type))
	if f.Evidence[op].Transient {
		o.Advice = "nothing needs to change"
	} else if guard != "" && len(guard) <= maxAdvice && !f.Evidence[op].Always {
		o.Advice = "it is safe when " + guard
		o.Account = append(o.Account, Line{"guard", o.Advice})
	}
	return o
}
