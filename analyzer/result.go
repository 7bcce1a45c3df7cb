package analyzer

import (
	"go/token"
	"go/types"
	"strings"
	"sync"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/baseline"
	"github.com/overfix/overfix/analyzer/internal/explain"
	"github.com/overfix/overfix/analyzer/internal/finding"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
)

// A Result holds the verdicts and findings of one package.
// Its methods are not safe for concurrent use.
type Result struct {
	Operations []Operation // in source order, an expression before its operands
	Findings   []Finding   // those that were reported

	// Invariants are large and few callers want prose,
	// so they are computed again when one does.
	judged func() *finding.Judged
}

// An Operation is a piece of source that could overflow, and its verdict.
type Operation struct {
	Op       string    // + - * / << neg conv
	OpPos    token.Pos // of the operator, or of a conversion's opening parenthesis
	Pos, End token.Pos // of the whole expression or statement
	Type     types.Type
	Range    interval.Interval // of the result over the integers; empty if it never runs
	Verdict  string            // proved, intended, assumed or unproven
	Reason   string
	Risky    bool

	// The rest describes an unproven operation.
	Severe  bool   // there is a witness that input defeats a check
	Origins string // those of input, setting, argument and growth that can make it overflow, with spaces between
	Harm    string // check, size, loop, order, duration or value

	// Transient says that it is a step of a sum whose total fits, so that a wrap does no harm.
	Transient bool
}

// A Finding is a diagnostic and what it is about.
type Finding struct {
	analysis.Diagnostic
	OpPos token.Pos // of the operation at its root; NoPos if it is about none
	Risky bool

	// Severe says that the message has a witness.
	Severe bool

	Origins, Harm string // as in an [Operation]

	// Path leads from where the value is chosen, through the operation, to its harm.
	// It is empty if no origin is known.
	Path []analysis.RelatedInformation

	// Fixes are the alternatives of both classes, best first.
	// The diagnostic has those that the flag -fixes selects.
	Fixes []Fix

	// Fingerprint tells the finding from all others,
	// and stays the same when the code around it moves.
	Fingerprint string

	key baseline.Key
}

func newResult(j *finding.Judged, findings []Finding) *Result {
	ops, pass := j.Ops, j.Ops.Pass
	r := &Result{
		Operations: make([]Operation, len(ops.All)),
		Findings:   findings,
		judged:     sync.OnceValue(func() *finding.Judged { return judge(pass) }),
	}
	for i, op := range ops.All {
		n := op.Cursor.Node()
		r.Operations[i] = Operation{
			Op: string(op.Op), OpPos: op.Pos, Pos: n.Pos(), End: n.End(), Type: op.Type,
			Range: op.Range, Verdict: string(op.Verdict), Reason: op.Reason, Risky: op.Risky,
		}
		r.Operations[i].Severe, r.Operations[i].Origins, r.Operations[i].Harm = rankOf(j, op)
		r.Operations[i].Transient = j.Evidence[op].Transient
	}
	return r
}

func rankOf(j *finding.Judged, op *operation.Operation) (severe bool, origins, harm string) {
	e, ok := j.Evidence[op]
	if !ok {
		return false, "", ""
	}
	return e.Witness != nil, strings.Join(e.Origins(), " "), e.Harm.Kind.String()
}

// Ranges returns one line with the ranges of the operands of Operations[i].
func (r *Result) Ranges(i int) string {
	j := r.judged()
	return explain.Ranges(j, j.Ops.All[i])
}

// Explain says why Operations[i] has its verdict, and how to repair it.
// The text is for people, and its wording may change.
func (r *Result) Explain(i int) string {
	j := r.judged()
	return explain.Operation(j, j.Ops.All[i])
}
