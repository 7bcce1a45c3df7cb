// Package guard writes the test that an overflow needs when no equal expression avoids it.
//
// A guard refuses exactly the values that overflow, and fails the way that its
// function already does. In order of preference it joins the check that the
// wrap defeats, saturates at the cap that the result goes to, or returns an error.
package guard

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// A Writer writes the guards of one package, so that they can be applied together.
type Writer struct {
	flow   *flow.Graph
	ops    *operation.Set
	info   *types.Info
	editor *edit.Editor

	guarded     map[ssa.Value]bool // past its guard, each has not wrapped
	hoisted     map[hoistedName]bool
	habits      map[*ast.File]*habit
	identifiers map[ast.Node]map[string]bool // by declaration
}

// New returns a Writer for the operations of g, whose verdicts must be final.
func New(g *flow.Graph, editor *edit.Editor) *Writer {
	return &Writer{
		flow: g, ops: g.Ops, info: g.Ops.Pass.TypesInfo, editor: editor,
		guarded: map[ssa.Value]bool{}, hoisted: map[hoistedName]bool{}, habits: map[*ast.File]*habit{}, identifiers: map[ast.Node]map[string]bool{},
	}
}

// A Guard is a guard as a change of the source.
type Guard struct {
	edit.Change
	Title string

	proves  []*operation.Operation // for the code that follows it
	hoisted []hoistedName
}

// Reasons why there is no guard.
const (
	noCondition = "no short condition tells the values that overflow"
	noNeed      = "an earlier guard covers it"
	noFailure   = "the function has no way to fail"
	noPlace     = "there is no place where a guard would see the same operands, and only when they are evaluated"
)

// Write returns a guard for the expression around op, which is unproven, or why there is none.
func (w *Writer) Write(op *operation.Operation) (_ Guard, whyNone string) {
	e := w.expressionOf(op)
	if e.isTooLong() {
		return Guard{}, noCondition
	}
	s := e.steps(nil)
	switch {
	case !s.mayOverflow():
		return Guard{}, noNeed
	case !e.hasCondition(s):
		return Guard{}, noCondition
	}
	whyNone = noFailure
	for _, way := range []func(*draft) bool{(*draft).joinCheck, (*draft).endLoop, (*draft).shareBranch, (*draft).saturate, (*draft).fail} {
		d := e.newDraft(s.drift())
		if !way(d) {
			if d.misplaced {
				whyNone = noPlace
			}
		} else if fault := e.source.Check(d.finish().Change); fault != "" {
			whyNone = "a guard exists, but " + string(fault)
		} else {
			return d.finish(), ""
		}
	}
	return Guard{}, whyNone
}

// Keep says that g will be applied together with the guards that are written later.
func (w *Writer) Keep(g Guard) {
	for _, op := range g.proves {
		w.guarded[op.Value] = true
	}
	for _, name := range g.hoisted {
		w.hoisted[name] = true
	}
}

// isTooLong is asked before the steps are read, for their text grows with the square of the expression.
func (e *expression) isTooLong() bool { return len(e.operands) > maxOperands }

// hasCondition reports whether the steps of e have a condition that some values pass.
func (e *expression) hasCondition(s *step) bool {
	return !e.generic && !s.holds(func(s *step) bool { return s.values.IsEmpty() })
}

// Advice returns the condition under which the expression around op does not overflow, for people, or "".
func (w *Writer) Advice(op *operation.Operation) string {
	e := w.expressionOf(op)
	if e.isTooLong() {
		return ""
	}
	spelling, where := map[ast.Node]code{}, ""
	for _, o := range e.operands {
		if n := o.cursor.Node(); e.mustHoist(o) {
			name := e.freeName(e.nameFor(o), func(name string) bool { return strings.Contains(where, " "+name+" is ") })
			spelling[n], where = atom(name), where+" and "+name+" is "+e.source.TextOf(n.(ast.Expr))
		}
	}
	s := e.steps(spelling)
	overflows := (&forms{names: bareNames{}}).cover(s)
	if overflows.isFalse() || !e.hasCondition(s) {
		return ""
	}
	return edit.Formatted(overflows.negated().code().text) + strings.Replace(where, " and ", ", where ", 1)
}

// bareNames leaves out the packages, to keep a message short.
type bareNames struct{}

func (bareNames) limit(name string) code         { return atom(name) }
func (bareNames) predeclared(name string) string { return name }
func (bareNames) bits(member string) string      { return member }
