package fix

import (
	"go/ast"
	"go/types"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"
)

// withoutNarrowing repairs a conversion that is only there to make two types meet in a comparison.
//
//	uint16(r.Len()) < size  →  r.Len() < int(size)
//	uint32(len(b)) < size   →  int64(len(b)) < int64(size)
func (f *Fixer) withoutNarrowing(op *operation.Operation) Outcome {
	at := edit.WithParens(op.Cursor)
	test, ok := at.Parent().Node().(*ast.BinaryExpr)
	if !ok || !isOrdering(operators[test.Op]) || op.Value == nil || op.FromFloat {
		return refused(noRepair)
	}
	compared, ok := f.ops.ValueOf(at.Parent()).(*ssa.BinOp)
	if !ok {
		return refused(noRepair)
	}
	// A value that is too low seems large once it has wrapped, and the test may rely on that.
	limits, other := f.flow.Limits(op.Value), flow.Other(compared, op.Value)
	if op.Range.Lo.Less(limits.Lo) || f.flow.Bits(op.Value) > 32 || f.mayWrap(other) {
		return refused(noRepair)
	}
	if flow.EndsLoop(compared) && !flow.IsConst(other) {
		return refused(endless)
	}
	info, source, operand := f.ops.Pass.TypesInfo, f.editor.Source(op.Cursor), op.Cursor.Node().(*ast.CallExpr).Args[0]
	common, ok := f.commonType(info.TypeOf(operand), limits)
	namer := source.NamerAt(test.Pos())
	name, named := namer.Type(common)
	if !ok || !named {
		return refused(noSpelling)
	}
	side := func(e ast.Expr) string {
		if e == at.Node() {
			if e = operand; types.Identical(info.TypeOf(e), common) && needsItsParens(op.Cursor.ChildAt(edge.CallExpr_Args, 0)) {
				return "(" + source.TextOf(e) + ")"
			}
		}
		if types.Identical(info.TypeOf(e), common) || info.Types[e].Value != nil && edit.UntypedKind(info, e) != types.Invalid {
			return source.TextOf(e)
		}
		return name + "(" + source.TextOf(ast.Unparen(e)) + ")"
	}
	text := side(test.X) + " " + test.Op.String() + " " + side(test.Y)
	fix := Fix{
		Change: edit.Change{Edits: []analysis.TextEdit{source.Replacing(at.Parent(), text, test.Op.Precedence())}, Names: namer.Names},
		Text:   edit.Formatted(text), Steps: []Step{{op, compared}},
		Cost: "the comparison may be meant of the low bits",
	}
	if fault := source.Check(fix.Change); fault != "" {
		return refused(faulty(fault))
	}
	return Outcome{Fixes: []Fix{fix}}
}

// mayWrap reports whether v is the result of an operation that is not known to fit.
func (f *Fixer) mayWrap(v ssa.Value) bool {
	op := f.ops.Of(v)
	return op != nil && (op.Verdict == operation.Unproven || op.Verdict == operation.Intended)
}

// commonType returns a type that holds every value of wide, and those within narrow, on any target.
func (f *Fixer) commonType(wide types.Type, narrow interval.Interval) (_ types.Type, ok bool) {
	values := f.ops.Limits(wide)
	least := values
	if edit.IsWord(wide) {
		least = interval.Type{Bits: 32, Signed: !edit.IsUnsigned(wide)}.Range()
	}
	if _, isBasic := wide.Underlying().(*types.Basic); !isBasic {
		return wide, false
	}
	if narrow.Within(least) {
		return wide, true
	}
	return types.Typ[types.Int64], !edit.IsUnsigned(wide) || !edit.IsWord(wide) && values.Within(f.ops.Limits(types.Typ[types.Int64]))
}
