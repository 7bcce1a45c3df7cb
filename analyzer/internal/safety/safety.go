// Package safety decides whether a repair may be applied unattended.
//
// A repair changes results exactly where the original wraps, and no rule can
// tell the mistake in int64(w*h) from the same text in an emulator. So a repair
// is safe only on positive evidence: it changes no result, or
//
//   - the wrap is not even possibly meant;
//   - the operands are quantities, and the arithmetic is not that of hashes or bit fields;
//   - every use of the wrapped value, and of its quotients and minima, is in sight
//     and treats it as a quantity; and
//   - nothing that it is compared with depends on the same operands.
//
// A repair that costs speed or clarity, or that mends next to nothing, is for review too.
package safety

import (
	"cmp"
	"go/ast"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/builds"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/fix"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// A Judge classes the repairs of one package.
type Judge struct {
	*flow.Graph
	Intent *intent.Hints
	Builds *builds.Set
}

// Doubt says why a person should review f, or returns "" if f is safe.
func (j Judge) Doubt(f fix.Fix) string {
	switch {
	case f.Cost != "":
		return f.Cost
	case len(f.Steps) == 0:
		return "what it mends wraps only in another build"
	case !slices.ContainsFunc(f.Steps, j.isWorthAnEdit):
		return "nothing suggests that the operands get large enough"
	case f.Transient && slices.ContainsFunc(f.Steps, func(step fix.Step) bool { return !(evidence{j, step, f.Steps}).hasQuantities() }):
		return "it changes no result, and no check suggests the new order"
	case f.Transient:
		return ""
	}
	for _, step := range f.Steps {
		if doubt := (evidence{j, step, f.Steps}).doubt(); doubt != "" {
			return doubt
		}
	}
	// What is assumed raises none of the doubts above, but a caller may break a contract.
	if slices.ContainsFunc(j.Ops.All, func(op *operation.Operation) bool {
		return op.ByContract && op.Value.Parent() == f.Steps[0].Value.Parent()
	}) {
		return "the evidence for it may rest on the function's contract"
	}
	if j.InTest(f.Steps[0].Pos) {
		return "a test may overflow on purpose"
	}
	if function, ok := edit.Enclosing(f.Steps[0].Cursor, (*ast.FuncDecl)(nil), (*ast.GenDecl)(nil)); ok && j.Builds.Vary(function.Node()) {
		return "its proof may rest on a constant that differs between targets"
	}
	return ""
}

// isWorthAnEdit reports whether the wrap of a step is more than theoretical.
// Adding a constant or a length takes an operand next to its type's limit, which
// only a risky one of 32 bits or fewer is likely to be. In 64 bits it takes two
// huge operands or a product, and a reason to expect one: the operation is risky,
// or the author checks the operand.
func (j Judge) isWorthAnEdit(step fix.Step) bool {
	operands, narrow := flow.Operands(step.Value), j.Bits(step.Value) < 64
	if flow.Summands(step.Value) != nil && slices.ContainsFunc(operands, func(v ssa.Value) bool { return flow.IsConst(v) || flow.IsLength(v) }) {
		return narrow && step.Risky
	}
	return narrow || step.Risky || slices.ContainsFunc(operands, func(v ssa.Value) bool {
		return flow.IsBuiltin(v, "max") || slices.ContainsFunc(j.Checks(v), func(c flow.Comparison) bool { return flow.IsConst(c.Other) })
	})
}

// evidence weighs one step of a fix.
type evidence struct {
	Judge
	fix.Step
	steps []fix.Step // all of the fix's
}

func (e evidence) doubt() string {
	for _, twin := range e.Twins(e.Value) {
		switch op := e.Ops.Of(twin); {
		case op == nil:
		case op.Verdict == operation.Intended:
			return "the same expression wraps on purpose elsewhere"
		case e.Intent.Of(op) != "":
			return "the wrap may be meant: " + string(e.Intent.Of(op))
		}
	}
	switch {
	case e.Op == operation.Shl || e.Op == operation.Sub && e.Unsigned(e.Value):
		return "shifts and unsigned differences often wrap on purpose"
	case e.Step.Range.Meet(e.Limits(e.Value)).IsEmpty():
		return "it wraps in every run, so the fix changes every result"
	case flow.Recovers(e.Value.Parent()):
		return "the function may rely on a panic that it recovers from"
	case !e.hasQuantities():
		return "nothing shows that the operands are quantities"
	}
	return cmp.Or(e.doubtOfArithmetic(), e.doubtOfUses())
}

// isStep reports whether the fix rewrites the operation that computes v.
func (e evidence) isStep(v ssa.Value) bool {
	return slices.ContainsFunc(e.steps, func(s fix.Step) bool { return s.Value == v })
}
