package fix

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// inWiderType repairs arithmetic of at most maxBits that stands where Go takes an integer of any type.
//
//	b[:n*3]          →  b[:int(n)*3]
//	for range n + 1  →  for range int64(n) + 1
func (t *tree) inWiderType(maxBits uint8) (Fix, bool) {
	at := edit.WithParens(t.root)
	if loop, ok := at.Parent().Node().(*ast.RangeStmt); ok && loop.Key == nil {
		maxBits = 32
	} else if !t.isExtent(at) {
		return Fix{}, false
	}
	// A result that is too low would panic in any type.
	values := t.rangeOf(t.expr)
	if isComparison(t.expr.Op) || t.expr.Type.Bits > maxBits || values.Lo.Less(t.expr.Type.Range().Lo) && t.expr.Op == repair.Sub {
		return Fix{}, false
	}
	wider := types.Typ[types.Int64]
	if values.Within(interval.Type{Bits: 32, Signed: true}.Range()) {
		wider = types.Typ[types.Int]
	}
	machine, _ := t.machine(wider)
	widened := &repair.Expr{Op: repair.Conv, Type: machine, X: t.expr}
	t.parts[widened] = &part{expr: widened, cursor: t.root, typ: wider}
	repairs, _ := t.solve(widened)
	if len(repairs) == 0 {
		return Fix{}, false
	}
	fix := t.replace(piece{widened, repairs[0]})
	fix.Steps = t.stepsOf(t.expr)
	return fix, true
}

// isExtent reports whether c is an index, a bound of a slice or a size.
func (t *tree) isExtent(c inspector.Cursor) bool {
	switch parent := c.Parent().Node(); edit.EdgeOf(c) {
	case edge.SliceExpr_Low, edge.SliceExpr_High, edge.SliceExpr_Max:
		return true
	case edge.IndexExpr_Index:
		switch t.info.TypeOf(parent.(*ast.IndexExpr).X).Underlying().(type) {
		case *types.Slice, *types.Array, *types.Pointer, *types.Basic:
			return true
		}
	case edge.CallExpr_Args:
		return edit.BuiltinName(t.info, parent.(*ast.CallExpr)) == "make"
	}
	return false
}

// withRepeats extends the fix of a check to the later repeats of its arithmetic.
// The repaired check lets through values that are too large for their type, and each repeat would wrap them.
//
//	if int(n*2) > len(b) { return }     →  if int(n)*2 > len(b) { return }
//	return b[:n*2]                         return b[:int(n)*2]
func (t *tree) withRepeats(fix Fix) Fix {
	if !isOrdering(t.expr.Op) || fix.Transient {
		return fix
	}
	for _, step := range fix.Steps {
		limit := t.expr.X
		if edit.Encloses(t.parts[limit].node(), step.Cursor.Node()) {
			limit = t.expr.Y
		}
		if !t.flow.Limits(step.Value).Hi.Less(t.rangeOf(limit).Hi) {
			continue
		}
		var widened *repeat // the latest one that was repaired
		for _, twin := range t.flow.Twins(step.Value) {
			op := t.ops.Of(twin)
			if op == nil || !flow.Precedes(t.last, twin.(ssa.Instruction)) ||
				covers(fix.Edits, op.Pos, op.Pos+1) || isComparison(t.operatorAt(t.rootOf(op.Cursor).Node())) {
				continue
			}
			var mended Fix
			var ok bool
			switch {
			case op.Verdict == operation.Unproven:
				if mended, ok = t.repairRepeat(op); ok {
					widened = &repeat{op, mended}
				}
			case op.Verdict == operation.Proved && widened != nil && t.invariants.Same(widened.op.Value, twin):
				// Its proof may be that the one before would have panicked, which it no longer does.
				mended, ok = t.copyRepair(*widened, op)
			default:
				continue
			}
			if ok {
				fix.Add(mended.Change)
				fix.Besides = ", and its repeats likewise"
			} else if t.flow.Bits(twin) < 32 {
				fix.Cost = "the expression is repeated further on, where it still wraps"
			}
		}
	}
	return fix
}

// A repeat is a repeated operation, and the repair of the expression around it.
type repeat struct {
	op  *operation.Operation
	fix Fix
}

// copyRepair writes the repair of r for op too, which has the same value. Each must be a whole
// extent, and the one must follow the other, so that all that the repair rests on still holds.
func (t *tree) copyRepair(r repeat, op *operation.Operation) (Fix, bool) {
	first, root := r.op.Cursor, op.Cursor
	if !t.isExtent(edit.WithParens(first)) || !t.isExtent(edit.WithParens(root)) || !flow.Precedes(r.op.Instruction(), op.Instruction()) ||
		edit.Formatted(t.source.TextOf(first.Node().(ast.Expr))) != edit.Formatted(t.source.TextOf(root.Node().(ast.Expr))) {
		return Fix{}, false
	}
	namer := t.source.NamerAt(root.Node().Pos())
	namer.Names = slices.Clone(r.fix.Names)
	namer.MoveTo(root.Node().Pos())
	text := t.source.Edited(first.Node(), r.fix.Edits)
	return Fix{Change: t.replacing(root, printout{code{text: text}, namer.Names})}, true
}

func (f *Fixer) repairRepeat(op *operation.Operation) (Fix, bool) {
	root := f.rootOf(op.Cursor)
	if outcome := f.plan(root); len(outcome.Fixes) > 0 {
		return outcome.Fixes[0], len(outcome.Fixes[0].Edits) == 1
	}
	if t, _ := f.read(root, nil); t != nil {
		return t.inWiderType(32)
	}
	return Fix{}, false
}
