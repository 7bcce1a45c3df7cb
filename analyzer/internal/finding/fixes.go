package finding

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/fix"
	"github.com/overfix/overfix/analyzer/internal/guard"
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

	guard *edit.Change // of the first fix, if that is a guard
}

// brief stands in for advice that is too long for a message.
func (o Offer) brief() string {
	switch {
	case len(o.Fixes) == 0:
		return "see overfix explain"
	case o.Fixes[0].Class == Safe:
		return "it has a safe fix"
	}
	return "it has a fix for review"
}

// A Line is one statement of an account.
type Line struct{ Label, Text string }

// maxTitle bounds the title of a fix, in characters. Code that is cut to it fits in no message.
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
	guards  *guard.Writer
	safety  safety.Judge
}

func (j *Judged) newFixer() *fixer {
	editor := edit.New(j.Ops.Pass)
	return &fixer{j, editor, fix.New(j.Graph, editor), guard.New(j.Graph, editor), safety.Judge{Graph: j.Graph, Intent: j.Intent, Builds: editor.Builds}}
}

// A proposal is a fix before it is offered.
type proposal struct {
	edit.Change
	title, advice string
	class         Class
	why           string       // it has that class
	partial       bool         // the finding, or another on its expression, would remain
	guard         *guard.Guard // nil for a repair
}

const claimed = "the fix for another finding rewrites this code"

// proposeRepairs returns the repairs for e, the safe ones first, or why there is none.
func (f *fixer) proposeRepairs(e expression, op *operation.Operation) (_ []proposal, whyNone string) {
	if slices.ContainsFunc(e, func(op *operation.Operation) bool { return f.Intent.Of(op) == intent.WeakTest }) {
		return nil, "over the integers its test for overflow is always false, so a rewrite would delete it"
	}
	outcome := f.repairs.Repair(op)
	var safe, review []proposal
	for _, r := range outcome.Fixes {
		text := phrase.Code(r.Text, maxTitle)
		p := proposal{Change: r.Change, title: "Write " + r.Text + r.Besides, advice: "write " + text, class: Safe, why: "corrects the result where it overflowed"}
		p.partial = r.Remains || !slices.ContainsFunc(r.Steps, func(s fix.Step) bool { return s.Operation == op })
		switch doubt := f.safety.Doubt(r); {
		case f.editor.IsClaimed(r.Change):
			outcome.WhyNone = claimed
		case doubt != "":
			p.class, p.why, p.advice = Review, doubt, "consider "+text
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

// proposeGuard returns the guard for the expression around op, or why there is none.
func (f *fixer) proposeGuard(op *operation.Operation) (_ []proposal, whyNone string) {
	g, whyNone := f.guards.Write(op)
	switch {
	case whyNone != "":
		return nil, whyNone
	case f.editor.IsClaimed(g.Change):
		return nil, claimed
	}
	return []proposal{{Change: g.Change, title: g.Title, advice: f.advice(op), class: Review, why: "only you know what should happen on overflow", guard: &g}}, ""
}

// advice says when the expression around op is safe.
func (f *fixer) advice(op *operation.Operation) string {
	if condition := f.guards.Advice(op); condition != "" {
		return "it is safe when " + phrase.Code(condition, maxTitle)
	}
	return "bound the operands or use a wider type"
}

func (f *fixer) offer(e expression, op *operation.Operation) Offer {
	proposals, whyNone := f.proposeRepairs(e, op)
	if len(proposals) > 0 && !proposals[0].partial {
		return f.accept(op, proposals)
	}
	var account []Line
	if len(proposals) == 0 {
		account = []Line{{"repair", "none: " + whyNone}}
	}
	if f.Evidence[op].Transient {
		return f.accept(op, proposals).or("nothing needs to change", account)
	}
	guards, whyNone := f.proposeGuard(op)
	if guards == nil {
		account = append(account, Line{"guard", "none: " + whyNone})
	}
	// A guard goes before a repair that leaves the operation as it is, but never before a safe one.
	if len(proposals) > 0 && (proposals[0].class == Safe || op.Op == operation.Conv || len(e) > 1) {
		proposals = append(proposals, guards...)
	} else {
		proposals = append(guards, proposals...)
	}
	return f.accept(op, proposals).or(f.advice(op), account)
}

// or returns o with advice if it has no fix, and with more of an account.
func (o Offer) or(advice string, account []Line) Offer {
	o.Advice, o.Account = cmp.Or(o.Advice, advice), append(account, o.Account...)
	return o
}

// accept offers the proposals, and reserves the source for the first.
func (f *fixer) accept(op *operation.Operation, proposals []proposal) (o Offer) {
	for _, p := range proposals {
		class := fmt.Sprintf(" (%s: %s)", map[Class]string{Safe: "safe", Review: "for review"}[p.class], p.why)
		o.Account = append(o.Account, Line{map[bool]string{true: "repair", false: "guard"}[p.guard == nil], p.title + class})
		suggested := analysis.SuggestedFix{Message: phrase.Code(p.title, maxTitle) + class, TextEdits: f.editor.Source(op.Cursor).TextEdits(p.Change)}
		o.Fixes = append(o.Fixes, Fix{suggested, p.class})
	}
	if len(proposals) > 0 {
		first := proposals[0]
		f.editor.Claim(first.Change)
		if o.Advice = first.advice; first.guard != nil {
			f.guards.Keep(*first.guard)
			o.guard = &first.Change
		}
	}
	return o
}

// follow deals with an expression that would be reported once its cause is fixed, so that one run
// of -fix leaves nothing for a second. One that has a repair gets an offer of its own. One that
// needs a guard gets none: its guard joins that of the cause.
func (f *fixer) follow(cause Offer, e expression, op *operation.Operation) Offer {
	if len(cause.Fixes) == 0 {
		return Offer{}
	}
	if repairs, _ := f.proposeRepairs(e, op); len(repairs) > 0 {
		return f.accept(op, repairs)
	}
	if cause.guard != nil && !f.Evidence[op].Transient {
		if guards, _ := f.proposeGuard(op); guards != nil {
			f.accept(op, guards)
			cause.guard.Add(guards[0].Change)
			cause.Fixes[0].TextEdits = f.editor.Source(op.Cursor).TextEdits(*cause.guard)
		}
	}
	return Offer{}
}
