package guard

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// joinCheck makes the comparison around the expression take the branch for bad values if it overflows.
//
//	if n*size > limit {   →   if n > math.MaxInt64/size || n*size > limit {
func (d *draft) joinCheck() bool {
	at := flow.Outer(d.top)
	test, ok := d.ops.ValueOf(at).(*ssa.BinOp)
	if !ok || !flow.IsComparison(test) || !edit.Is[*ast.BinaryExpr](at.Node()) {
		return false
	}
	outcome, ok := d.outcomeOnOverflow(flow.ComparisonOf(test, d.value))
	// A loop that went on would never end: no counter reaches a bound that overflows.
	host, always := hostOf(at)
	if !ok || edit.EdgeOf(host) == edge.ForStmt_Cond && outcome && d.continues {
		return false
	}
	if d.source.ReadsOf(at).Late && d.source.IsOvertaken(at) { // || would read it too soon
		d.misplaced = true
		return false
	}
	if !d.needsNoHoisting(at.Node()) {
		anchor, anchored := anchorOf(host)
		if d.misplaced = true; !always || !anchored || !d.hoist(host.Node()) {
			return false
		}
		d.insertBefore(anchor, d.hoists...)
	}
	op, first := token.LOR, d.overflows()
	if !outcome {
		op, first = token.LAND, first.negated()
	}
	text := joined(op, []condition{first, {op: verbatim, x: atom(d.rewritten(at.Node()))}}).code().text
	d.edits, d.title = append(d.edits, d.source.Replacing(at, text, op.Precedence())), "Make the check catch the overflow"
	return true
}

// outcomeOnOverflow returns the outcome that c should have for a value that
// overflows: the one that fails, or else the one that the true value has.
func (d *draft) outcomeOnOverflow(c flow.Comparison) (outcome, ok bool) {
	ifTrue, ifFalse := flow.Comparison{Instr: c.Instr}.Branches()
	if ifTrue != nil && d.flow.Fails(ifTrue) != d.flow.Fails(ifFalse) && (c.Ordered() || c.Op == token.NEQ == d.flow.Fails(ifTrue)) {
		return d.flow.Fails(ifTrue), true
	}
	greater := c.Op == token.GTR || c.Op == token.GEQ
	switch _, high := c.Branches(); {
	case d.drift.unknown || !c.Ordered():
		return false, false
	case d.drift.up != d.drift.down:
		d.continues = true
		return greater == d.drift.up, true
	default:
		return greater, high != nil && d.flow.Refuses(high)
	}
}

// endLoop leaves a loop whose counter is about to wrap, as the loop's own check is meant to.
//
//	for v := first; v <= last; v++ {   →   ...; if v == math.MaxUint16 { break } }
func (d *draft) endLoop() bool {
	host, _ := hostOf(d.top)
	if edit.EdgeOf(host) != edge.ForStmt_Post || host != d.top || d.drift.unknown || d.drift.up == d.drift.down {
		return false
	}
	cond := host.Parent().Node().(*ast.ForStmt).Cond
	for _, counter := range flow.Phis(d.value) {
		for _, c := range d.flow.Comparisons(counter) {
			whole, ok := ast.Unparen(cond).(*ast.BinaryExpr)
			if ok && whole.OpPos == c.Instr.Pos() && c.Ordered() && (c.Op == token.LSS || c.Op == token.LEQ) == d.drift.up {
				d.title = "Leave the loop before its counter wraps"
				return d.insert(token.BREAK.String())
			}
		}
	}
	return false
}

// maxShared is how many statements of a failing branch may be copied.
const maxShared = 3

// shareBranch fails as the later check of the result does.
//
//	                           if ms > math.MaxInt64/unit { return errRange }
//	delay := ms * unit     →   delay := ms * unit
//	if delay > longest {       if delay > longest {
//	    return errRange
func (d *draft) shareBranch() bool {
	host, _ := hostOf(d.top)
	for _, check := range d.laterChecks() {
		body, pos := check.stmt.Body, host.Node().Pos()
		if !d.takesOverflow(check) || len(body.List) > maxShared || !edit.LeavesBlock(d.info, body) || !d.meansTheSame(body, pos) ||
			d.isAssigned(body, pos, body.Pos()) || d.readsError(body) || d.hidesResult(body, pos) {
			continue
		}
		// A break belongs to its own loop, and cleaning up to what has been done by then.
		sibling := check.cursor.Parent() == host.Parent()
		if !sibling && (hasBranch(body, token.BREAK) || hasBranch(body, token.CONTINUE)) || len(body.List) > 1 && !d.isNext(check.cursor, host) {
			continue
		}
		if len(body.List) > 1 || !d.holdsLock() {
			d.title = "Fail on overflow as the check of the result does"
			return d.insert(d.source.Between(body.List[0].Pos(), body.List[len(body.List)-1].End()))
		}
	}
	return false
}

func (d *draft) isNext(stmt, host inspector.Cursor) bool {
	anchor, ok := anchorOf(host)
	if !ok {
		return false
	}
	next, _ := anchor.NextSibling()
	return stmt == next || stmt == anchor
}

// A check is an if statement whose condition holds order comparisons of the result.
type check struct {
	cursor    inspector.Cursor
	stmt      *ast.IfStmt
	branch    *ssa.BasicBlock // where its body starts
	high, low []ast.Expr      // the limits beyond which the body is sure to run
	merged    bool            // the result reaches it through a phi
}

// laterChecks returns the checks of the expression's value, in source order.
func (d *draft) laterChecks() (checks []*check) {
	if d.value == nil {
		return nil
	}
	for v := range flow.Search(d.value, flow.Phis) {
		for _, c := range d.flow.Checks(v) {
			test, _ := d.function().FindByPos(c.Instr.Pos(), c.Instr.Pos()+1)
			comparison, ok := test.Node().(*ast.BinaryExpr)
			host, _ := hostOf(test)
			if !ok || comparison.Pos() < d.top.Node().End() || edit.EdgeOf(host) != edge.IfStmt_Cond || !d.reaches(c) {
				continue
			}
			i := slices.IndexFunc(checks, func(k *check) bool { return k.cursor == host.Parent() })
			if i < 0 {
				i, checks = len(checks), append(checks, &check{cursor: host.Parent(), stmt: host.Parent().Node().(*ast.IfStmt), merged: v != d.value})
			}
			checks[i].note(c, comparison, edit.Chain(test, token.LOR) == host, edit.Chain(edit.Chain(test, token.LAND), token.LOR) == host)
		}
	}
	checks = slices.DeleteFunc(checks, func(k *check) bool { return k.branch == nil })
	slices.SortStableFunc(checks, func(a, b *check) int { return int(a.stmt.Pos() - b.stmt.Pos()) })
	return checks
}

// reaches reports whether c may see the result, and not only an earlier or an unrelated value of the same variable.
func (d *draft) reaches(c flow.Comparison) bool {
	return flow.Precedes(d.at, c.Instr) || flow.IsPhi(flow.Unconverted(flow.Other(c.Instr, c.Other)))
}

// note records a comparison of the condition. It is decisive if it alone leads to the body, and positive if it helps to.
func (k *check) note(c flow.Comparison, comparison *ast.BinaryExpr, decisive, positive bool) {
	ifTrue, _ := flow.Comparison{Instr: c.Instr}.Branches()
	if positive && ifTrue != nil && (decisive || comparison.End() == k.stmt.Cond.End()) {
		k.branch = ifTrue
	}
	limit := comparison.Y
	if c.Instr.X == c.Other {
		limit = comparison.X
	}
	switch {
	case !decisive:
	case c.Op == token.GTR || c.Op == token.GEQ:
		k.high = append(k.high, limit)
	default:
		k.low = append(k.low, limit)
	}
}

// takesOverflow reports whether the body of k is right for a value that overflows.
func (d *draft) takesOverflow(k *check) bool {
	if d.flow.Fails(k.branch) {
		return true
	}
	return !d.drift.unknown && !k.merged && (!d.drift.up || k.high != nil) &&
		(!d.drift.down || k.low != nil || d.drift.up && (d.flow.Refuses(k.branch) || d.isMagnitude()))
}

// isMagnitude reports whether the expression is a time span or was a float. Such
// a value with a cap is a delay or a size, and nobody means it to be hugely negative.
func (e *expression) isMagnitude() bool {
	return e.value != nil && types.TypeString(e.value.Type(), nil) == "time.Duration" ||
		slices.ContainsFunc(e.operands, func(o operand) bool { return e.typeOf(e.info.TypeOf(o.cursor.Node().(ast.Expr))).float })
}

// readsError reports whether body reads a local error variable, which may be nil where the guard stands.
func (e *expression) readsError(body *ast.BlockStmt) bool {
	inBody, _ := e.function().FindNode(body)
	for c := range inBody.Preorder((*ast.Ident)(nil)) {
		v, ok := e.info.Uses[c.Node().(*ast.Ident)].(*types.Var)
		if ok && edit.IsRead(c) && isError(v.Type()) && !v.IsField() && v.Parent() != v.Pkg().Scope() && !(body.Pos() <= v.Pos() && v.Pos() < body.End()) {
			return true
		}
	}
	return false
}

// hidesResult reports whether body ends in a bare return, which Go refuses at pos if a result's name means something else there.
func (e *expression) hidesResult(body *ast.BlockStmt, pos token.Pos) bool {
	if ret, ok := body.List[len(body.List)-1].(*ast.ReturnStmt); !ok || ret.Results != nil {
		return false
	}
	return slices.ContainsFunc(e.results(), func(result *ast.Field) bool {
		return slices.ContainsFunc(result.Names, func(name *ast.Ident) bool {
			return name.Name != "_" && e.source.Lookup(name.Name, pos) != e.info.Defs[name]
		})
	})
}

func isError(t types.Type) bool {
	return t != nil && types.Identical(t, types.Universe.Lookup("error").Type())
}
