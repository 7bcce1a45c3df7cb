package fix

import (
	"go/ast"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// twinReach is how many repetitions of the same arithmetic are looked at on each side.
const twinReach = 3

// withTwins ties the changes of a comparison to those of its twins, the other
// comparisons of the same arithmetic.
//
// In x+d < lo || x+d > hi a wrapped sum fails one test or the other. Were only
// one repaired, it could pass both.
func (f *Fixer) withTwins(root inspector.Cursor, p *planned) *planned {
	if len(p.changes) == 0 || !isOrdering(f.operatorAt(root.Node())) {
		return p
	}
	joint := p.changes[0]
	joined := []inspector.Cursor{root}
	for operand := range root.Children() {
		side := withoutParens(operand)
		for _, twin := range f.twinsOf(side) {
			comparison := withParens(twin.Cursor).Parent()
			switch {
			case twin.Verdict == operation.Proved && twin.Pos > side.Node().End():
				// It may owe its proof to this comparison, which keeps wrapped values from it.
				return refused(rejectsWrap)
			case twin.Verdict == operation.Proved || !isOrdering(f.operatorAt(comparison.Node())):
				continue
			}
			other := f.plan(comparison)
			if len(other.changes) == 0 {
				return refused(testedAgain)
			}
			if isLesser(twin.Cursor) != isLesser(side) && !slices.Contains(joined, comparison) {
				joined = append(joined, comparison)
				joint.edits = slices.Concat(joint.edits, other.changes[0].edits)
				joint.imports = slices.Concat(joint.imports, other.changes[0].imports)
				joint.besides = ", and its counterpart likewise"
			}
		}
	}
	if len(joined) > 1 {
		return &planned{changes: []change{joint}}
	}
	return p
}

// hasTwins reports whether root is a comparison whose arithmetic is written again nearby.
func (f *Fixer) hasTwins(root inspector.Cursor) bool {
	if isOrdering(f.operatorAt(root.Node())) {
		for operand := range root.Children() {
			if len(f.twinsOf(withoutParens(operand))) > 0 {
				return true
			}
		}
	}
	return false
}

func (f *Fixer) twinsOf(side inspector.Cursor) []*operation.Operation {
	op := f.ops.At(side.Node())
	if op == nil || op.Verdict == operation.Proved {
		return nil
	}
	all := f.index.writtenAlike(side)
	i, found := slices.BinarySearchFunc(all, op, func(a, b *operation.Operation) int { return int(a.Pos - b.Pos) })
	if !found {
		return nil
	}
	return slices.Concat(all[max(i-twinReach, 0):i], all[i+1:min(i+1+twinReach, len(all))])
}

// isLesser reports whether side is the smaller one when its ordering holds.
func isLesser(side inspector.Cursor) bool {
	side = withParens(side)
	return isLess(operators[side.Parent().Node().(*ast.BinaryExpr).Op]) == (edgeOf(side) == edge.BinaryExpr_X)
}

func isLess(op repair.Op) bool { return op == repair.Lt || op == repair.Le }
