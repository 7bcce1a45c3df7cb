package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"
)

// signTakers are the functions that use only the sign of a callback's result.
var signTakers = []string{
	"slices.SortFunc", "slices.SortStableFunc", "slices.SortedFunc", "slices.SortedStableFunc", "slices.IsSortedFunc",
	"slices.BinarySearchFunc", "slices.MinFunc", "slices.MaxFunc", "sort.Find",
}

// asComparator repairs a difference of which only the sign is used.
// It returns nil if the tree is not one.
//
//	return a.Rank - b.Rank       →  return cmp.Compare(a.Rank, b.Rank)
//	return int(a.Size - b.Size)  →  return cmp.Compare(a.Size, b.Size)
func (t *tree) asComparator() *planned {
	difference := unconverted(t.expr)
	if difference.Op != repair.Sub || !t.isUnproven(difference) || !is[ast.Expr](t.root.Node()) {
		return nil
	}
	whole := t.root
	if call, ok := withParens(whole).Parent().Node().(*ast.CallExpr); ok && isConversion(t.info, call) {
		whole = withParens(whole).Parent()
	}
	if !types.Identical(t.info.TypeOf(whole.Node().(ast.Expr)), types.Typ[types.Int]) || !t.isComparatorResult(whole) {
		return nil
	}
	switch why := t.testsForWrap(); {
	case why != "":
		return refused(why)
	case t.commentsOnWrapping(difference):
		return refused(commented)
	case t.isSerial(difference), difference.Type.Bits < 64 && t.mentions(difference, timeWords):
		return refused(cyclic)
	case t.source.content == nil:
		return refused(noSource)
	}
	sign := repair.Binary(repair.Compare, difference, repair.Literal(interval.Int{}, difference.Type))
	t.parts[sign] = &part{expr: sign, cursor: whole, typ: t.parts[difference].typ}
	repairs, outcome := repair.Solve(repair.Problem{Expr: sign, Bounds: t.bounds, Accept: t.acceptable})
	if outcome != repair.Repaired || len(leavesOf(repairs[0].Expr)) > len(leavesOf(difference)) {
		return nil
	}
	printed, _ := t.print(sign, repairs[0].Expr)
	return &planned{changes: []change{{
		edits:   []analysis.TextEdit{t.source.replacing(whole, printed)},
		imports: printed.imports,
		text:    formatted(printed.text),
	}}}
}

// isComparatorResult reports whether the value at c is returned by a
// comparator, and otherwise only compared with zero.
func (t *tree) isComparatorResult(c inspector.Cursor) bool {
	returned := false
	for use, v := range usesOf(t.ops.ValueOf(t.outermostOr(c))) {
		if _, ok := use.(*ssa.Return); ok {
			returned = true
		} else if !testsSign(use, v) {
			return false
		}
	}
	function, ok := enclosingFunction(c)
	return returned && ok && t.isComparator(function)
}

// outermostOr climbs the calls of cmp.Or around c, which hand a sign on.
func (t *tree) outermostOr(c inspector.Cursor) inspector.Cursor {
	for t.calleeAround(c) == "cmp.Or" {
		c = withParens(c).Parent()
	}
	return c
}

// calleeAround returns the full name of the function that c is an argument of, or "".
func (t *tree) calleeAround(c inspector.Cursor) string {
	if c = withParens(c); edgeOf(c) == edge.CallExpr_Args {
		if fn := typeutil.StaticCallee(t.info, c.Parent().Node().(*ast.CallExpr)); fn != nil {
			return fn.FullName()
		}
	}
	return ""
}

func testsSign(use ssa.Instruction, v ssa.Value) bool {
	b, ok := use.(*ssa.BinOp)
	return ok && isComparison(operators[b.Op]) && isZero(otherOperand(b, v))
}

// isComparator reports whether every caller of a function is known to use only the sign of its result.
func (t *tree) isComparator(function inspector.Cursor) bool {
	var name types.Object
	switch n := function.Node().(type) {
	case *ast.FuncDecl:
		if n.Recv == nil || !t.index.isInInterface(n.Name.Name) {
			name = t.info.Defs[n.Name]
		}
	case *ast.FuncLit:
		if slices.Contains(signTakers, t.calleeAround(function)) {
			return true
		}
		if d := t.definitionAt(function); d != nil && d.declares {
			name = d.variable
		}
	}
	if name == nil {
		return false
	}
	// A method has no scope.
	isLocal := name.Parent() != nil && name.Parent() != name.Pkg().Scope()
	if !isLocal && (name.Exported() || t.otherBuilds().mentioned[name.Name()]) {
		return false
	}
	uses := t.index.usesOf(name)
	// A function that measures a distance should go on doing so, though today's callers want only its sign.
	isMeant := hasWord(name.Name(), comparatorWords) && len(uses) > 0
	for _, use := range uses {
		if use = wholeName(use); !t.takesSign(use) {
			return false
		}
		isMeant = isMeant || edgeOf(use) != edge.CallExpr_Fun
	}
	return isMeant
}

var comparatorWords = strings.Fields(`cmp compare comparator order ascending descending by`)

// wholeName returns the use of a function with its receiver and type arguments.
func wholeName(use inspector.Cursor) inspector.Cursor {
	for k := edgeOf(use); k == edge.SelectorExpr_Sel || k == edge.IndexExpr_X || k == edge.IndexListExpr_X; k = edgeOf(use) {
		use = use.Parent()
	}
	return use
}

// takesSign reports whether a use of a function needs only the sign of its result.
func (t *tree) takesSign(use inspector.Cursor) bool {
	if edgeOf(use) != edge.CallExpr_Fun {
		return slices.Contains(signTakers, t.calleeAround(use))
	}
	for instr, v := range usesOf(t.ops.ValueOf(use.Parent())) {
		if !testsSign(instr, v) {
			return false
		}
	}
	return true
}
