package fix

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A check is the if statement that first looks at a defined variable.
// Its tree is the comparison, with the variable read as its value.
type check struct {
	*tree
	stmt       *ast.IfStmt
	sum, limit *repair.Expr       // the value, and the other side
	exceeds    bool               // the comparison holds when sum is the greater
	uses       []inspector.Cursor // the later ones
}

// acrossStatements repairs a value that is computed first and tested after.
// It reports whether the tree is one.
//
//	end := off + n          if off > len(b)-n {
//	if end > len(b) {   →       return nil
//	    return nil          }
//	}                       end := off + n
func (t *tree) acrossStatements() (Outcome, bool) {
	d := t.definitionAt(t.root)
	if d == nil || isComparison(t.expr.Op) || !t.source.IsOneLine(d.stmt.Node()) || t.hasEffect(d.stmt.Node()) {
		return Outcome{}, false
	}
	k := t.checkOf(d)
	if k == nil {
		return t.intoReturn(d)
	}
	if k.isClamp() {
		return k.asClamp(), true
	}
	moves, ok := k.moveDefinition()
	if !ok {
		return Outcome{}, false
	}
	repairs, whyNone := k.solve(k.expr)
	if len(repairs) == 0 {
		return refused(whyNone), true
	}
	fix := k.replace(piece{k.expr, repairs[0]})
	fix.Add(moves.Change)
	fix.Besides, fix.Cost, fix.Remains = " in the test"+moves.Besides, cmp.Or(fix.Cost, moves.Cost), moves.Remains
	return Outcome{Fixes: []Fix{k.withLaterDefinitions(fix)}}, true
}

// intoReturn repairs a variable whose only use is a comparison that the next statement returns.
//
//	total := used + more    →   return used <= room-more
//	return total <= room
func (t *tree) intoReturn(d *definition) (Outcome, bool) {
	uses := t.laterUses(d)
	if !d.isMovable() || len(uses) != 1 || edit.EdgeOf(d.stmt) == edge.IfStmt_Init {
		return Outcome{}, false
	}
	comparison := t.rootOf(uses[0])
	next, _ := d.stmt.NextSibling()
	ret := edit.WithParens(comparison).Parent()
	if ret != next || !edit.Is[*ast.ReturnStmt](ret.Node()) || !isOrdering(t.operatorAt(comparison.Node())) || t.hasEffect(ret.Node()) {
		return Outcome{}, false
	}
	inlined, _ := t.read(comparison, d)
	if inlined == nil {
		return Outcome{}, false
	}
	inlined.removesDefinition = true
	repairs, whyNone := inlined.solve(inlined.expr)
	if len(repairs) == 0 {
		return refused(whyNone), true
	}
	fix := inlined.replace(piece{inlined.expr, repairs[0]})
	fix.Edits = append(fix.Edits, t.removing(d))
	fix.Besides = ", in place of " + d.variable.Name()
	return Outcome{Fixes: []Fix{fix}}, true
}

// checkOf finds the check of d, if nothing between them can change d's value.
func (t *tree) checkOf(d *definition) *check {
	uses := t.laterUses(d)
	if len(uses) == 0 || !edit.IsRead(uses[0]) {
		return nil
	}
	// An older variable might be among the operands, by name or through a pointer.
	if !d.declares && (d.hidesOperand() || t.ops.ValueOf(uses[0]) != t.ops.ValueOf(t.root)) {
		return nil
	}
	comparison := t.rootOf(uses[0])
	at, ok := edit.Enclosing(comparison, (*ast.IfStmt)(nil))
	if !ok || !isOrdering(t.operatorAt(comparison.Node())) || !t.leadsTo(d, at) {
		return nil
	}
	k := &check{stmt: at.Node().(*ast.IfStmt), uses: uses[1:]}
	if !edit.Encloses(k.stmt.Cond, comparison.Node()) || t.hasEffect(k.stmt.Cond) || k.usedIn(k.stmt.Cond) {
		return nil
	}
	// A panic in the value must not come to depend on other conditions.
	if next, _ := d.stmt.NextSibling(); edit.MayPanic(d.value.Node()) &&
		(comparison.Node().Pos() != k.stmt.Cond.Pos() || next != at && d.stmt.Parent() != at) {
		return nil
	}
	// Without the test, a variable that is only assigned would be unused.
	if (len(k.uses) > 0 || !d.isMovable()) && !slices.ContainsFunc(k.uses, edit.IsRead) {
		return nil
	}
	if k.tree, _ = t.read(comparison, d); k.tree == nil {
		return nil
	}
	k.sum, k.limit, k.exceeds = k.expr.X, k.expr.Y, !isLess(k.expr.Op)
	if edit.Encloses(comparison.Node().(*ast.BinaryExpr).Y, uses[0].Node()) {
		k.sum, k.limit, k.exceeds = k.limit, k.sum, !k.exceeds
	}
	for k.parts[k.sum].cursor != t.root {
		if k.sum.Op != repair.Conv {
			return nil
		}
		k.sum = k.sum.X
	}
	return k
}

// maxBetween limits the statements between a definition and its check.
const maxBetween = 4

// leadsTo reports whether the if statement at follows d, with nothing between
// that could change or hide what d reads.
func (t *tree) leadsTo(d *definition, at inspector.Cursor) bool {
	if edit.EdgeOf(d.stmt) == edge.IfStmt_Init {
		return d.stmt.Parent() == at
	}
	if _, i := d.stmt.ParentEdge(); i < 0 || !edit.Is[ast.Stmt](d.stmt.Node()) {
		return false
	}
	next, ok := d.stmt.NextSibling()
	for i := 0; ok && next != at; i++ {
		if i == maxBetween || !t.isTransparent(next.Node(), d) {
			return false
		}
		next, ok = next.NextSibling()
	}
	return ok && at.Node().(*ast.IfStmt).Init == nil
}

func (t *tree) isTransparent(stmt ast.Node, d *definition) bool {
	switch stmt := stmt.(type) {
	case *ast.IfStmt:
		return stmt.Init == nil && stmt.Else == nil && !t.hasEffect(stmt.Cond) && edit.LeavesBlock(t.info, stmt.Body)
	case *ast.AssignStmt:
		return stmt.Tok == token.DEFINE && !t.hasEffect(stmt) && !slices.ContainsFunc(stmt.Lhs, func(name ast.Expr) bool {
			id := name.(*ast.Ident)
			return t.info.Defs[id] == nil || edit.UsesName(d.value.Node(), id.Name)
		})
	}
	return false
}

func (k *check) usedIn(n ast.Node) bool {
	return slices.ContainsFunc(k.uses, func(use inspector.Cursor) bool { return edit.Encloses(n, use.Node()) })
}

// isClamp reports whether the if statement does nothing but set the variable to the limit.
func (k *check) isClamp() bool {
	if !k.inlined.isMovable() || len(k.stmt.Body.List) != 1 || k.stmt.Else != nil || k.stmt.Init != nil || edit.WithParens(k.root).Node() != k.stmt.Cond {
		return false
	}
	assign, ok := k.stmt.Body.List[0].(*ast.AssignStmt)
	return ok && assign.Tok == token.ASSIGN && len(assign.Lhs) == 1 && edit.ObjectOf(k.info, assign.Lhs[0]) == k.inlined.variable &&
		k.sum.Type == k.limit.Type && edit.Formatted(k.source.TextOf(assign.Rhs[0])) == edit.Formatted(k.limitText())
}

// asClamp repairs a variable and the if statement that limits it.
//
//	end := off + n
//	if end > len(b) {   →   end := off + min(n, len(b)-off)
//	    end = len(b)
//	}
func (k *check) asClamp() Outcome {
	clamp := repair.Binary(map[bool]repair.Op{true: repair.Min, false: repair.Max}[k.exceeds], k.sum, k.limit)
	k.parts[clamp] = &part{expr: clamp, cursor: k.root, typ: k.inlined.variable.Type()}
	k.removesDefinition = true
	repairs, whyNone := k.solve(clamp)
	if len(repairs) == 0 {
		return refused(whyNone)
	}
	if end := k.stmt.End(); k.source.EndOfLine(end) != end || !k.source.EndsLine(end) {
		return refused(noSpelling)
	}
	printed, _ := k.print(clamp, repairs[0].Expr)
	fix := Fix{Text: edit.Formatted(printed.text), Besides: ", in place of the if statement", Cost: k.cost(clamp, repairs[0]), Steps: k.stepsOf(clamp)}
	remove, text := k.liftDefinition(fix.Text)
	fix.Names, fix.Edits = printed.names, []analysis.TextEdit{remove, edit.Replace(k.stmt.Pos(), k.stmt.End(), text)}
	if remove.End == k.stmt.Pos() {
		fix.Edits = []analysis.TextEdit{edit.Replace(remove.Pos, k.stmt.End(), text)}
	}
	for _, n := range []ast.Node{k.inlined.value.Node(), k.root.Node()} {
		nested := k.nestedFix(n)
		nested.Edits = nil // the printed leaves hold them
		fix.join(nested)
	}
	return Outcome{Fixes: []Fix{fix}}
}

func (k *check) limitText() string {
	comparison := k.root.Node().(*ast.BinaryExpr)
	if k.limit == k.expr.X {
		return k.source.TextOf(comparison.X)
	}
	return k.source.TextOf(comparison.Y)
}
