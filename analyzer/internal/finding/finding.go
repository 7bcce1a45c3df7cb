// Package finding decides which operations to report, and words the reports.
package finding

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/fix"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/risk"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

// A Finding is one report.
type Finding struct {
	analysis.Diagnostic
	Op *operation.Operation // the root cause; nil if the finding is about a directive or a failure
}

// Judged is a package whose verdicts are final, with what stands behind them.
type Judged struct {
	*flow.Graph
	Problems []directive.Problem
	Cautions map[*operation.Operation]intent.Caution
	Evidence map[*operation.Operation]risk.Evidence
}

// Select returns the findings of a level, in source order.
func Select(j *Judged, level Level, generated bool) []Finding {
	s := &selector{Judged: j, fixer: fix.New(j.Ops), reported: map[ssa.Value]report{}, inputs: map[input]*operation.Operation{}}
	shown := map[*ast.File]bool{}
	for _, file := range j.Ops.Pass.Files {
		shown[file] = generated || !isGenerated(j.Ops.Pass.Fset, file)
	}

	var findings []Finding
	for _, p := range j.Problems {
		if shown[p.File] && (!p.Unused || level == All) {
			findings = append(findings, aboutDirective(p))
		}
	}
	failed := map[*ssa.Function]bool{}
	for _, e := range j.expressions() {
		fn := e[0].Value.Parent()
		if !shown[e[0].File] || failed[fn] {
			continue
		}
		j.Ops.Contain(e[0], func() {
			if f, ok := s.consider(e, level); ok {
				findings = append(findings, f)
			}
		})
		if err := j.Ops.Failure(fn); err != nil {
			failed[fn] = true
			findings = append(findings, aboutFailure(e[0], err))
		}
	}
	slices.SortStableFunc(findings, s.order)
	return findings
}

type selector struct {
	*Judged
	fixer    *fix.Fixer
	reported map[ssa.Value]report // the results that a finding accounts for
	inputs   map[input]*operation.Operation
}

// An input stands for the operations of one kind and one function that share an unchecked input.
type input struct {
	fn     *ssa.Function
	op     operation.Op
	origin risk.Origin
}

func (s *selector) inputOf(op *operation.Operation) (input, bool) {
	origin := s.Evidence[op].Origin
	return input{op.Value.Parent(), op.Op, origin}, op.Risky && (origin.Source >= risk.Input || origin.Source == risk.Byte)
}

type report struct{ risky, fixed bool }

// order sorts by file name, since hosts parse files in any order.
func (s *selector) order(a, b Finding) int {
	fset := s.Ops.Pass.Fset
	return cmp.Or(cmp.Compare(fset.File(a.Pos).Name(), fset.File(b.Pos).Name()), cmp.Compare(a.Pos, b.Pos))
}

// consider returns the finding for e, unless the level leaves it out or an
// earlier finding has the same root cause.
func (s *selector) consider(e expression, level Level) (Finding, bool) {
	root := s.root(e, level)
	if root == nil {
		return Finding{}, false
	}
	cause, follows := s.causeOf(root)
	var outcome fix.Outcome
	// A later use with a fix of its own would surface once the cause is fixed,
	// and one run of -fix must leave nothing for a second.
	if !follows || cause.fixed {
		outcome = s.repair(s.fixer, e, root)
	}
	own := !follows || len(outcome.Fixes) > 0
	if own {
		cause = report{root.Risky, len(outcome.Fixes) > 0}
	}
	for _, op := range e {
		if !s.Evidence[op].Transient { // its result is right, and causes nothing
			s.reported[op.Value] = cause
		}
	}
	if !own {
		return Finding{}, false
	}
	if key, ok := s.inputOf(root); ok {
		s.inputs[key] = root
	}
	return s.aboutOperation(root, outcome, s.caution(e)), true
}

// causeOf returns the earlier finding that op repeats, or takes its operands or its input from.
// One that is not risky does not hide one that is.
func (s *selector) causeOf(op *operation.Operation) (report, bool) {
	for v := range flow.Search(op.Value, s.carriers) {
		if r, ok := s.reported[v]; ok && (r.risky || !op.Risky) {
			return r, true
		}
	}
	for _, twin := range s.Twins(op.Value) {
		if r, ok := s.reported[twin]; ok && (r.risky || !op.Risky) && flow.Precedes(twin.(ssa.Instruction), op.Instruction()) {
			return r, true
		}
	}
	// One check where a number is parsed serves every branch that follows.
	if key, ok := s.inputOf(op); ok && s.inputs[key] != nil {
		if first := s.inputs[key]; key.origin.Source == risk.Parsed || flow.Precedes(first.Instruction(), op.Instruction()) {
			return s.reported[first.Value], true
		}
	}
	return report{}, false
}

// carriers returns the inputs of v whose magnitude it keeps.
func (s *selector) carriers(v ssa.Value) []ssa.Value {
	if flow.Binary(v, token.AND, token.REM) != nil {
		return nil
	}
	return s.Inputs(v)
}

// Repairs returns the fixes for the expression around op, or why there are none.
func (j *Judged) Repairs(op *operation.Operation) fix.Outcome {
	for _, e := range j.expressions() {
		if slices.Contains(e, op) {
			return j.repair(fix.New(j.Ops), e, op)
		}
	}
	return fix.Outcome{WhyNone: "nothing needs repair"}
}

func (j *Judged) repair(fixer *fix.Fixer, e expression, op *operation.Operation) fix.Outcome {
	if caution := j.caution(e); caution != "" {
		return fix.Outcome{WhyNone: string(caution) + ", and a rewrite would change that"}
	}
	return fixer.Repair(op)
}

func (j *Judged) caution(e expression) intent.Caution {
	for _, op := range e {
		if caution := j.Cautions[op]; caution != "" {
			return caution
		}
	}
	return ""
}
