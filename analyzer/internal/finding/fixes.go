package finding

import (
	"slices"

	"github.com/overfix/overfix/analyzer/internal/fix"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/phrase"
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
	repairs *fix.Fixer
}

func (j *Judged) newFixer() *fixer { return &fixer{j, fix.New(j.Ops)} }

func (f *fixer) offer(e expression, op *operation.Operation) (o Offer) {
	var outcome fix.Outcome
	for _, op := range e {
		if hint := f.Intent.Of(op); hint != "" {
			outcome.WhyNone = string(hint) + ", and a rewrite would change that"
		}
	}
	if outcome.WhyNone == "" {
		outcome = f.repairs.Repair(op)
	}
	for _, found := range outcome.Fixes {
		o.Account = append(o.Account, Line{"repair", found.Message})
		found.Message = phrase.Code(found.Message, maxTitle)
		o.Fixes = append(o.Fixes, Fix{found.SuggestedFix, Safe})
	}
	if len(o.Fixes) > 0 {
		o.Advice = "write " + phrase.Code(outcome.Fixes[0].Text, maxAdvice)
		return o
	}
	o.Account, o.Advice = []Line{{"repair", "none: " + outcome.WhyNone}}, "bound the operands or use a wider type"
	guard := phrase.Guard(op.Op, phrase.Operands(f.Ops, op), phrase.NamerFor(f.Ops, op.Type))
	if f.Evidence[op].Transient {
		o.Advice = "nothing needs to change"
	} else if guard != "" && len(guard) <= maxAdvice && !f.Evidence[op].Always {
		o.Advice = "it is safe when " + guard
		o.Account = append(o.Account, Line{"guard", o.Advice})
	}
	return o
}
