// Package fix turns repairs into edits of Go source.
//
// It reads the arithmetic around an operation into a tree, asks package repair
// for rewrites, and prints them as Go. Whether a wrap is meant is not its
// question: it rewrites whatever has the verdict unproven.
package fix

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A Fixer proposes the fixes of one package.
type Fixer struct {
	flow     *flow.Graph
	ops      *operation.Set
	editor   *edit.Editor
	plans    map[ast.Node]Outcome // by the root of a tree
	portable map[*ssa.Function]*absint.Invariants
	uses     map[types.Object][]inspector.Cursor // built on first use
}

// New returns a Fixer for the operations of g, whose verdicts must be final.
func New(g *flow.Graph, editor *edit.Editor) *Fixer {
	return &Fixer{flow: g, ops: g.Ops, editor: editor, plans: map[ast.Node]Outcome{}, portable: map[*ssa.Function]*absint.Invariants{}}
}

// A Fix is a repair as a change of the source.
type Fix struct {
	edit.Change
	Text    string // the repaired expression
	Besides string // what else it does, to follow Text in a title

	Transient bool   // it changes no result
	Remains   bool   // the operation stays in the source, though it no longer decides its check
	Cost      string // in speed or clarity; empty if there is none
	Steps     []Step
}

// A Step is an unproven operation that a fix rewrites.
type Step struct {
	*operation.Operation
	At ssa.Instruction // where the repair is evaluated: later than the operation, if the fix moves it
}

// join makes g part of f.
func (f *Fix) join(g Fix) {
	f.Add(g.Change)
	f.Steps, f.Transient = slices.Concat(f.Steps, g.Steps), f.Transient && g.Transient
	if f.Cost == "" {
		f.Cost = g.Cost
	}
}

// An Outcome holds the fixes for an operation, best first, or why there is none.
type Outcome struct {
	Fixes   []Fix
	WhyNone string
}

// Reasons for an [Outcome] without fixes.
const (
	noRepair      = "no rewrite with the same value is safe"
	noBudget      = "the search for a rewrite ran out of steps"
	noSpelling    = "a rewrite exists, but not one that Go code here could use as it stands"
	holdsIntended = "part of the expression wraps on purpose"
	endless       = "the true bound of the loop could be beyond its counter"
	generic       = "how its type computes depends on a type argument"
)

func refused(why string) Outcome { return Outcome{WhyNone: why} }

func faulty(fault edit.Fault) string { return "a rewrite exists, but " + string(fault) }

// Repair looks for fixes of the expression around op, which is unproven.
func (f *Fixer) Repair(op *operation.Operation) Outcome {
	if op.Op == operation.Conv {
		// No rewrite makes a value fit a type, but one may mend the operand or do without the conversion.
		operand := f.ops.At(op.Cursor.Node().(*ast.CallExpr).Args[0])
		if operand == nil || operand.Verdict != operation.Unproven {
			return f.withoutNarrowing(op)
		}
		op = operand
	}
	root := f.rootOf(op.Cursor)
	proposed := f.withCounterparts(root, f.plan(root))
	checked := refused(proposed.WhyNone)
	for _, fix := range proposed.Fixes {
		if fault := f.editor.Source(root).Check(fix.Change); fault != "" {
			checked.WhyNone = faulty(fault)
		} else {
			checked.Fixes = append(checked.Fixes, fix)
		}
	}
	return checked
}

// plan looks for fixes of the tree at root.
func (f *Fixer) plan(root inspector.Cursor) Outcome {
	outcome, known := f.plans[root.Node()]
	if !known {
		outcome = f.makePlan(root)
		f.plans[root.Node()] = outcome
	}
	return outcome
}

func (f *Fixer) makePlan(root inspector.Cursor) Outcome {
	t, whyNot := f.read(root, nil)
	if t == nil {
		return refused(whyNot)
	}
	if fix, ok := t.asComparator(); ok {
		return Outcome{Fixes: []Fix{fix}}
	}
	outcome := t.rewrite()
	for i, fix := range outcome.Fixes {
		outcome.Fixes[i] = t.withRepeats(fix)
	}
	if len(outcome.Fixes) > 0 {
		return outcome
	}
	if across, ok := t.acrossStatements(); ok {
		return across
	}
	// Beyond 16 bits a wrapped extent and the true one both panic, unless memory is huge.
	if fix, ok := t.inWiderType(16); ok {
		return Outcome{Fixes: []Fix{fix}}
	}
	return outcome
}

// invariantsOf returns what a repair in fn may rest on. Files that this build
// leaves out may call fn with any arguments, and write anything to what it reads.
func (f *Fixer) invariantsOf(fn *ssa.Function) *absint.Invariants {
	if !f.editor.Builds.Exist() {
		return f.ops.Invariants(fn)
	}
	if f.portable[fn] == nil {
		f.portable[fn] = f.ops.Package.Portable(fn)
	}
	return f.portable[fn]
}
