// Package fix turns repairs into edits of Go source.
//
// It reads the arithmetic around an operation into a tree, asks package repair
// for rewrites, refuses those that correct code would not survive, and prints
// the rest as Go.
package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A Fixer proposes the fixes of one package.
type Fixer struct {
	ops     *operation.Set
	index   index
	sources map[*ast.File]*source
	plans   map[ast.Node]*planned // by the root of a tree
	claimed []analysis.TextEdit   // of the first fixes so far, in order

	unseen   *otherBuilds // read on first use
	portable map[*ssa.Function]*absint.Invariants
}

// New returns a Fixer for ops, whose verdicts must be final.
func New(ops *operation.Set) *Fixer {
	return &Fixer{
		ops:      ops,
		index:    index{ops: ops, orderings: map[*ssa.Function][]*ssa.BinOp{}},
		sources:  map[*ast.File]*source{},
		plans:    map[ast.Node]*planned{},
		portable: map[*ssa.Function]*absint.Invariants{},
	}
}

// A Fix is a repair as a text edit.
type Fix struct {
	analysis.SuggestedFix
	Text string // the repaired expression, for "write ..." in a message
}

// An Outcome holds the fixes for an operation, best first, or why there is none.
type Outcome struct {
	Fixes   []Fix
	WhyNone string
}

// Reasons for an [Outcome] without fixes. Those about wrapping are in wrapping.go.
const (
	noRepair   = "no rewrite with the same value is safe"
	noBudget   = "the search for a rewrite ran out of steps"
	noSpelling = "a safe rewrite exists, but not one that Go code here could use as it stands"
	noSource   = "the source of the file cannot be read"
	generic    = "how its type computes depends on a type argument"
	overlaps   = "the fix for an earlier finding rewrites this code"
)

// maxFixes limits the alternatives, since go vet -fix mentions each that it skips.
const maxFixes = 2

// Repair looks for fixes of the expression around op, which is unproven.
// Call it once for each finding, in source order: the first fixes of
// different calls never overlap.
func (f *Fixer) Repair(op *operation.Operation) Outcome {
	p := f.planFor(op)
	var fixes []Fix
	for _, c := range p.changes {
		if slices.ContainsFunc(c.edits, f.isClaimed) {
			return Outcome{WhyNone: overlaps}
		}
		fixes = append(fixes, c.fix())
	}
	if len(fixes) == 0 {
		return Outcome{WhyNone: p.whyNone}
	}
	for _, e := range p.changes[0].edits {
		f.claimed = slices.Insert(f.claimed, f.claimAfter(e.End), e)
	}
	return Outcome{Fixes: fixes}
}

// claimAfter returns the index of the first claimed edit that ends at or after pos.
func (f *Fixer) claimAfter(pos token.Pos) int {
	i, _ := slices.BinarySearchFunc(f.claimed, pos, func(e analysis.TextEdit, pos token.Pos) int { return int(e.End - pos) })
	return i
}

// isClaimed reports whether e overlaps a claimed edit. An insertion does if it touches one.
func (f *Fixer) isClaimed(e analysis.TextEdit) bool {
	for _, c := range f.claimed[f.claimAfter(e.Pos):] {
		if c.Pos > e.End {
			break
		}
		if c.Pos < e.End && e.Pos < c.End || c.Pos == c.End || e.Pos == e.End {
			return true
		}
	}
	return false
}

// A change is a fix in the making.
type change struct {
	edits     []analysis.TextEdit
	imports   []analysis.TextEdit // fixes may share these: drivers merge equal edits
	text      string
	besides   string // what else it does, for the title
	transient bool
}

func (c change) fix() Fix {
	effect := " (corrects the result where it overflowed)"
	if c.transient {
		effect = " (same results; removes a harmless intermediate wrap)"
	}
	edits := slices.Concat(c.imports, c.edits)
	slices.SortStableFunc(edits, func(a, b analysis.TextEdit) int { return int(a.Pos - b.Pos) })
	// Several parts may add the same import.
	edits = slices.CompactFunc(edits, func(a, b analysis.TextEdit) bool {
		return a.Pos == b.Pos && a.End == b.End && slices.Equal(a.NewText, b.NewText)
	})
	return Fix{analysis.SuggestedFix{Message: "Write " + c.text + c.besides + effect, TextEdits: edits}, c.text}
}

// planned holds the changes for one tree, best first.
type planned struct {
	changes []change
	whyNone string
}

func refused(why string) *planned { return &planned{whyNone: why} }

func (f *Fixer) planFor(op *operation.Operation) *planned {
	if op.Op == operation.Conv {
		// No rewrite makes a value fit a type, but one may mend the operand.
		if op = f.ops.At(op.Cursor.Node().(*ast.CallExpr).Args[0]); op == nil || op.Verdict != operation.Unproven {
			return refused(noRepair)
		}
	}
	root := f.rootOf(op.Cursor)
	return f.withTwins(root, f.plan(root))
}

// plan looks for changes of the tree at root.
func (f *Fixer) plan(root inspector.Cursor) *planned {
	p := f.plans[root.Node()]
	if p == nil {
		p = f.makePlan(root)
		f.plans[root.Node()] = p
	}
	return p
}

func (f *Fixer) makePlan(root inspector.Cursor) *planned {
	t, whyNot := f.read(root, nil)
	if t == nil {
		return refused(whyNot)
	}
	if p := t.asComparator(); p != nil {
		return p
	}
	p := t.rewrite()
	if len(p.changes) == 0 {
		if across := t.acrossStatements(); across != nil {
			return across
		}
	}
	return p
}
