package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// objection says why repaired cannot stand in Go code for original, or returns "".
func (t *tree) objection(original, repaired *repair.Expr) string {
	// A constant would have another type, or upset a switch or an index.
	if isConstant(repaired) || !t.keepsLeaves(original, repaired) || !t.keepsEffects(original, repaired) || !t.keepsPanics(repaired) {
		return noSpelling
	}
	if original == t.expr && t.outrunsCounter() {
		return endless
	}
	printed, ok := t.print(original, repaired)
	if !ok {
		return noSpelling
	}
	// The check is made early, so that the solver can try another rule.
	at := t.parts[original].node()
	draft := edit.Change{Edits: []analysis.TextEdit{edit.Replace(at.Pos(), at.End(), printed.text)}, Names: printed.names}
	if fault := t.source.Check(draft); fault != "" {
		return faulty(fault)
	}
	return ""
}

// outrunsCounter reports whether the tree ends a loop at a bound whose true value
// its counter may never reach, as i < a*b does for bytes.
func (t *tree) outrunsCounter() bool {
	test, ok := t.last.(*ssa.BinOp)
	if !ok || !isOrdering(t.expr.Op) || t.expr.Type.Bits == 64 || !flow.EndsLoop(test) {
		return false
	}
	counter, bound := t.expr.X, t.expr.Y
	if !isLess(t.expr.Op) {
		counter, bound = bound, counter
	}
	return counter.Op == repair.Var && flow.IsPhi(t.parts[counter].value) && counter.Type.Range().Hi.Less(t.rangeOf(bound).Hi)
}

// keepsLeaves reports whether repaired has the named constants of original,
// and all its variables that cannot go.
func (t *tree) keepsLeaves(original, repaired *repair.Expr) bool {
	kept := leavesOf(repaired)
	for _, leaf := range leavesOf(original) {
		if leaf.Name == "" || slices.ContainsFunc(kept, func(k *repair.Expr) bool { return k.Name == leaf.Name }) {
			continue
		}
		if leaf.Op == repair.Const || !t.mayDrop(t.parts[leaf].node()) {
			return false
		}
	}
	return true
}

// mayDrop reports whether n is a variable that stays in use without this tree.
func (t *tree) mayDrop(n ast.Node) bool {
	v, ok := edit.ObjectOf(t.info, n).(*types.Var)
	if !ok || !edit.Is[*ast.Ident](n) {
		return false
	}
	if v.Kind() != types.LocalVar {
		return true
	}
	uses := t.usesOf(v)
	return slices.ContainsFunc(uses, func(use inspector.Cursor) bool {
		// Another fix might cancel a use, if its arithmetic has a second one.
		arithmetic := t.rootOf(use).Node()
		return edit.IsRead(use) && !edit.Encloses(t.root.Node(), use.Node()) &&
			!slices.ContainsFunc(uses, func(other inspector.Cursor) bool { return other != use && edit.Encloses(arithmetic, other.Node()) })
	})
}

// keepsEffects reports whether repaired has the calls and receives of original,
// in order, and reads what they might change between the same ones.
func (t *tree) keepsEffects(original, repaired *repair.Expr) bool {
	overtaken := t.source.IsOvertaken(t.parts[original].cursor)
	if !t.impure && !overtaken {
		return true
	}
	effects, reads := t.schedule(original, overtaken)
	newEffects, newReads := t.schedule(repaired, overtaken)
	conditional := t.impure && (repaired.Op == repair.And || repaired.Op == repair.Or)
	return !conditional && slices.Equal(effects, newEffects) &&
		!slices.ContainsFunc(newReads, func(r read) bool { return !slices.Contains(reads, r) })
}

// keepsPanics reports whether repaired always evaluates the leaves that may panic.
func (t *tree) keepsPanics(repaired *repair.Expr) bool {
	if repaired.Op != repair.And && repaired.Op != repair.Or {
		return true
	}
	always := leavesOf(repaired.X)
	return !contains(repaired.Y, func(e *repair.Expr) bool {
		return e.Op == repair.Var && edit.MayPanic(t.parts[e].node()) && !slices.Contains(always, e)
	})
}

// A read is a leaf that reads memory.
type read struct {
	leaf    *repair.Expr
	written int // how many effects precede it in the source
	run     int // and how many when gc reads it, or pending
}

const pending = -1

// schedule lists the effects and reads of e. If it is overtaken, one more effect follows it.
func (t *tree) schedule(e *repair.Expr, overtaken bool) (effects []*repair.Expr, reads []read) {
	settle := func(reads []read, run int) {
		for i := range reads {
			if reads[i].run == pending {
				reads[i].run = run
			}
		}
	}
	var visit func(*repair.Expr)
	visit = func(e *repair.Expr) {
		first := len(reads)
		switch {
		case e == nil || e.Op == repair.Const:
		case e.X != nil:
			visit(e.X)
			visit(e.Y)
			if e.Op == repair.Min || e.Op == repair.Max || e.Op == repair.And || e.Op == repair.Or {
				settle(reads[first:], len(effects))
			}
		case t.hasEffect(t.parts[e].node()):
			effects = append(effects, e)
		case t.isStable(t.parts[e]):
		case t.source.ReadsOf(t.parts[e].cursor).Late:
			reads = append(reads, read{e, len(effects), pending})
		default:
			reads = append(reads, read{e, len(effects), len(effects)})
		}
	}
	if visit(e); overtaken {
		settle(reads, len(effects)+1)
	}
	settle(reads, len(effects))
	return effects, reads
}

// isStable reports whether p is a variable that no call can change, or the length of one.
func (t *tree) isStable(p *part) bool {
	n, v := p.node(), p.value
	if call, ok := n.(*ast.CallExpr); ok && edit.BuiltinName(t.info, call) == "len" {
		length, ok := v.(*ssa.Call)
		if !ok {
			return false
		}
		switch t.info.TypeOf(call.Args[0]).Underlying().(type) {
		case *types.Slice, *types.Basic:
			n, v = call.Args[0], length.Call.Args[0]
		}
	}
	// A load that precedes the tree is a copy, made by an earlier statement.
	load, isLoad := v.(*ssa.UnOp)
	isLoad = isLoad && load.Op == token.MUL && (!load.Pos().IsValid() || load.Pos() >= t.root.Node().Pos())
	return edit.Is[*ast.Ident](n) && v != nil && !isLoad
}

// compilesOn32Bits reports whether the constant expression e of a word type
// still fits a 32-bit word. Constants of a word type that are larger to begin
// with, such as math.MaxInt, are taken to shrink with the word.
func (t *tree) compilesOn32Bits(e *repair.Expr) bool {
	word := interval.Type{Bits: 32, Signed: e.Type.Signed}.Range()
	return t.rangeOf(e).Within(word) || contains(e, func(leaf *repair.Expr) bool {
		return leaf.Op == repair.Const && t.parts[leaf] != nil && edit.IsWord(t.parts[leaf].typ) && !word.Contains(leaf.Value)
	})
}
