// Package fix turns repairs into edits of Go source.
package fix

import (
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
)

// A Fixer proposes the fixes of one package.
type Fixer struct{ ops *operation.Set }

// New returns a Fixer for ops, whose verdicts must be final.
func New(ops *operation.Set) *Fixer { return &Fixer{ops} }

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

// Repair looks for fixes of the expression around op, which is unproven.
// Call it once for each finding, in source order: the first fixes of
// different calls never overlap.
func (f *Fixer) Repair(op *operation.Operation) Outcome {
	return Outcome{WhyNone: "no repair is known"}
}
