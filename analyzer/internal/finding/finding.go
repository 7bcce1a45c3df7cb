// Package finding decides which operations to report, and words the reports.
package finding

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/contract"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"github.com/overfix/overfix/analyzer/internal/sink"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
)

// A Finding is one report.
type Finding struct {
	analysis.Diagnostic
	Op    *operation.Operation // the root cause; nil if the finding is about a directive or a failure
	Fixes []Fix                // best first; the diagnostic has none

	Breach   *contract.Breach // if it is about a contract
	Formerly string           // the message by which baselines know it, if that is another
}

// Judged is a package whose verdicts are final, with what stands behind them.
type Judged struct {
	*flow.Graph
	Directives *directive.Set
	Contracts  *contract.Set
	Problems   []directive.Problem
	Intent     *intent.Hints
	Evidence   map[*operation.Operation]Evidence

	calls    []*operation.Operation
	sinks    map[*ssa.Call][]sink.Call
	breaches []contract.Breach
}

// Select returns the findings of a level, in source order.
func Select(j *Judged, level Level, skip Skip, generated bool) []Finding {
	s := &selector{Judged: j, fixer: j.newFixer(), reported: map[ssa.Value]report{}, inputs: map[input]*operation.Operation{}}
	shown := map[*ast.File]bool{}
	for _, file := range j.Ops.Pass.Files {
		shown[file] = generated || !isGenerated(j.Ops.Pass.Fset, file)
	}

	var findings []Finding
	for _, p := range j.Problems {
		if shown[p.File] && level != Severe && (!p.Unused || level == All) {
			findings = append(findings, aboutDirective(p))
		}
	}
	open := slices.DeleteFunc(j.expressions(), func(e expression) bool { return !shown[e[0].File] })
	// Narrower levels choose first, so a wider one only adds findings and fixes.
	for _, step := range levels[:level.index()+1] {
		open = slices.DeleteFunc(open, func(e expression) bool {
			root := j.root(e, step)
			if root != nil {
				j.Ops.Contain(root, func() { findings = append(findings, s.consider(e, root)...) })
			}
			return root != nil
		})
	}
	findings = append(findings, j.aboutCalls(level, shown)...)
	findings = append(findings, j.aboutContracts(level, shown)...)
	findings = slices.DeleteFunc(findings, func(f Finding) bool { return f.Op != nil && skip.drops(j.Evidence[f.Op], level) })
	if level != Severe {
		findings = append(findings, j.failures(shown)...)
	}
	slices.SortStableFunc(findings, s.order)
	return findings
}

// failures returns one finding for each function whose analysis failed.
func (j *Judged) failures(shown map[*ast.File]bool) (findings []Finding) {
	seen := map[*ssa.Function]bool{}
	for _, op := range j.Ops.All {
		if op.Verdict != operation.Unproven || op.Value == nil || !shown[op.File] || seen[op.Value.Parent()] {
			continue
		}
		seen[op.Value.Parent()] = true
		if err := j.Ops.Failure(op.Value.Parent()); err != nil {
			findings = append(findings, aboutFailure(op, err))
		}
	}
	return findings
}

type selector struct {
	*Judged
	fixer    *fixer
	reported map[ssa.Value]report // the results that a finding accounts for
	inputs   map[input]*operation.Operation
}

// An input stands for the operations of one kind and one function that share an unchecked input.
type input struct {
	fn      *ssa.Function
	op      operation.Op
	operand flow.Number
}

func (s *selector) inputOf(op *operation.Operation) (input, bool) {
	causes := s.Evidence[op].Causes
	if !op.Risky || len(causes) == 0 || causes[0].Kind != origin.Input {
		return input{}, false
	}
	return input{op.Value.Parent(), op.Op, s.Number(flow.Unconverted(causes[0].Operand))}, true
}

type report struct {
	risky bool
	offer Offer
}

// order sorts by file name, since hosts parse files in any order.
func (s *selector) order(a, b Finding) int {
	fset := s.Ops.Pass.Fset
	return cmp.Or(cmp.Compare(fset.File(a.Pos).Name(), fset.File(b.Pos).Name()), cmp.Compare(a.Pos, b.Pos))
}

// consider returns the finding for e, unless an earlier one has the same root cause.
func (s *selector) consider(e expression, root *operation.Operation) []Finding {
	cause, follows := s.causeOf(root)
	var offer Offer
	if follows {
		offer = s.fixer.follow(cause.offer, e, root)
	} else {
		offer = s.fixer.offer(e, root)
	}
	own := !follows || len(offer.Fixes) > 0
	if own {
		cause = report{root.Risky, offer}
	}
	for _, op := range e {
		if !s.Evidence[op].Transient { // its result is right, and causes nothing
			s.reported[op.Value] = cause
		}
	}
	if !own {
		return nil
	}
	if key, ok := s.inputOf(root); ok {
		s.inputs[key] = root
	}
	return []Finding{s.aboutOperation(root, offer)}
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
	// One check where a number is read serves all that follows.
	if key, ok := s.inputOf(op); ok && s.inputs[key] != nil {
		if first := s.inputs[key]; flow.Precedes(first.Instruction(), op.Instruction()) {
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
