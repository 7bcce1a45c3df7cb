package finding

import (
	"go/ast"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/harm"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/sink"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// call is the kind of an operation that stands for one in another package.
// It is no part of the package's [operation.Set], and so has no verdict row.
const call operation.Op = "call"

// ApplyDirectives marks what the package's directives cover as intended: its
// operations, and the calls that pass input to those of other packages.
func (j *Judged) ApplyDirectives(root inspector.Cursor, calls []sink.Call) {
	j.sinks = map[*ssa.Call][]sink.Call{}
	for _, c := range calls {
		if j.sinks[c.Call] = append(j.sinks[c.Call], c); len(j.sinks[c.Call]) > 1 {
			continue
		}
		if cursor, ok := flow.CallAt(root, c.Pos()); ok {
			op := &operation.Operation{Op: call, Pos: c.Pos(), Cursor: cursor, Type: c.Call.Type(), Value: c.Call, Range: interval.All(), Verdict: operation.Unproven}
			for file := range cursor.Enclosing((*ast.File)(nil)) {
				op.File = file.Node().(*ast.File)
			}
			j.calls = append(j.calls, op)
		}
	}
	breaches := j.applyContracts(root)
	all := *j.Ops
	all.All = slices.Concat(j.Ops.All, j.calls)
	j.Problems = append(j.Directives.Apply(&all, breaches...), j.Contracts.Problems...)
}

// assessCall returns the evidence on the gravest sink of a call.
func (j *Judged) assessCall(op *operation.Operation) (best Evidence) {
	for _, c := range j.sinks[op.Value.(*ssa.Call)] {
		harms := []harm.Harm{{Kind: c.Harm}}
		if result := flow.Result(c.Call, 0); c.Returned && result != nil {
			harms = append(harms, harm.Of(j.Graph, result, harm.Direction{Up: c.Up, Down: c.Down}).Harms...)
			slices.SortStableFunc(harms, func(a, b harm.Harm) int { return int(a.Kind) - int(b.Kind) })
		}
		if e := rank(c.Drives, harms); best.Sink == nil || !e.Level.includes(best.Level) {
			best, best.Sink = e, &c.Sink
		}
	}
	return best
}

// aboutCalls returns the findings that stand at calls. They are risky or nothing:
// the operation has a finding of its own in its package.
func (j *Judged) aboutCalls(level Level, shown map[*ast.File]bool) (findings []Finding) {
	for _, op := range j.calls {
		if op.Risky && level.includes(Risky) && shown[op.File] {
			findings = append(findings, j.aboutCall(op))
		}
	}
	return findings
}
