package fix

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A guard is the if statement that first looks at a defined variable.
// Its tree is the comparison, with the variable read as its value.
type guard struct {
	*tree
	stmt       *ast.IfStmt
	sum, limit *repair.Expr       // the value, and the other side
	exceeds    bool               // the comparison holds when sum is the greater
	uses       []inspector.Cursor // the later ones
}

// acrossStatements repairs a value that is computed first and tested after.
// It returns nil if the tree is not one.
//
//	end := off + n          if off > len(b)-n {
//	if end > len(b) {   →       return nil
//	    return nil          }
//	}                       end := off + n
func (t *tree) acrossStatements() *planned {
	d := t.definitionAt(t.root)
	if d == nil || isComparison(t.expr.Op) || !t.source.isOneLine(d.stmt.Node()) || t.hasEffect(d.stmt.Node()) {
		return nil
	}
	g := t.guardOf(d)
	if g == nil {
		return nil
	}
	if why := g.testsForWrap(); why != "" {
		return refused(why)
	}
	if !t.deservesEffort(t.expr) {
		return nil
	}
	if g.limitMayWrap() {
		return refused(testedAgain)
	}
	if p := g.asClamp(); p != nil {
		return p
	}
	moves, besides, ok := g.moveDefinition()
	if !ok {
		return nil
	}
	repairs, whyNone := g.solve(g.expr)
	if len(repairs) == 0 {
		return refused(whyNone)
	}
	c := g.replace([]piece{{g.expr, repairs}})
	c.edits, c.besides = append(c.edits, moves...), " in the test"+besides
	return &planned{changes: []change{g.withLaterDefinitions(c)}}
}

// limitMayWrap reports whether the other side is a variable that may hold a wrapped
// result too. Two that wrap alike compare better than a right one and a wrapped one.
func (g *guard) limitMayWrap() bool {
	limit := unconverted(g.limit)
	if limit.Op != repair.Var || !is[*ast.Ident](g.parts[limit].node()) {
		return false
	}
	op := g.ops.Of(g.parts[limit].value)
	return op != nil && op.Op != operation.Conv && op.Verdict == operation.Unproven && op.Risky
}

// guardOf finds the guard of d, if nothing between them can change d's value.
func (t *tree) guardOf(d *definition) *guard {
	uses := t.laterUses(d)
	if len(uses) == 0 || !isRead(uses[0]) {
		return nil
	}
	// An older variable might be among the operands, by name or through a pointer.
	if !d.declares && (d.hidesOperand() || t.ops.ValueOf(uses[0]) != t.ops.ValueOf(t.root)) {
		return nil
	}
	comparison := t.rootOf(uses[0])
	at, ok := enclosing(comparison, (*ast.IfStmt)(nil))
	if !ok || !isOrdering(t.operatorAt(comparison.Node())) || !t.leadsTo(d, at) {
		return nil
	}
	g := &guard{stmt: at.Node().(*ast.IfStmt), uses: uses[1:]}
	if !encloses(g.stmt.Cond, comparison.Node()) || t.hasEffect(g.stmt.Cond) || g.usedIn(g.stmt.Cond) {
		return nil
	}
	// A panic in the value must not come to depend on other conditions.
	if next, _ := d.stmt.NextSibling(); mayPanic(d.value.Node()) &&
		(comparison.Node().Pos() != g.stmt.Cond.Pos() || next != at && d.stmt.Parent() != at) {
		return nil
	}
	// Without the test, a variable that is only assigned would be unused.
	if (len(g.uses) > 0 || !d.isMovable()) && !slices.ContainsFunc(g.uses, isRead) {
		return nil
	}
	if g.tree, _ = t.read(comparison, d); g.tree == nil {
		return nil
	}
	g.sum, g.limit, g.exceeds = g.expr.X, g.expr.Y, !isLess(g.expr.Op)
	if encloses(comparison.Node().(*ast.BinaryExpr).Y, uses[0].Node()) {
		g.sum, g.limit, g.exceeds = g.limit, g.sum, !g.exceeds
	}
	for g.parts[g.sum].cursor != t.root {
		if g.sum.Op != repair.Conv {
			return nil
		}
		g.sum = g.sum.X
	}
	return g
}

// maxBetween limits the statements between a definition and its guard.
const maxBetween = 4

// leadsTo reports whether the if statement at follows d, with nothing between
// that could change or hide what d reads.
func (t *tree) leadsTo(d *definition, at inspector.Cursor) bool {
	if edgeOf(d.stmt) == edge.IfStmt_Init {
		return d.stmt.Parent() == at
	}
	if _, i := d.stmt.ParentEdge(); i < 0 || !is[ast.Stmt](d.stmt.Node()) {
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
		return stmt.Init == nil && stmt.Else == nil && !t.hasEffect(stmt.Cond) && t.leavesBlock(stmt.Body)
	case *ast.AssignStmt:
		return stmt.Tok == token.DEFINE && !t.hasEffect(stmt) && !slices.ContainsFunc(stmt.Lhs, func(name ast.Expr) bool {
			id := name.(*ast.Ident)
			return t.info.Defs[id] == nil || usesName(d.value.Node(), id.Name)
		})
	}
	return false
}

func (g *guard) usedIn(n ast.Node) bool {
	return slices.ContainsFunc(g.uses, func(use inspector.Cursor) bool { return encloses(n, use.Node()) })
}

// asClamp repairs a guard that limits the variable, or returns nil.
//
//	end := off + n
//	if end > len(b) {   →   end := off + min(n, len(b)-off)
//	    end = len(b)
//	}
func (g *guard) asClamp() *planned {
	if !g.inlined.isMovable() || len(g.stmt.Body.List) != 1 || g.stmt.Else != nil || g.stmt.Init != nil || withParens(g.root).Node() != g.stmt.Cond {
		return nil
	}
	assign, ok := g.stmt.Body.List[0].(*ast.AssignStmt)
	if !ok || assign.Tok != token.ASSIGN || len(assign.Lhs) != 1 || objectOf(g.info, assign.Lhs[0]) != g.inlined.variable ||
		g.sum.Type != g.limit.Type || visible(g.source.textOf(assign.Rhs[0])) != visible(g.limitText()) {
		return nil
	}
	if why := g.reliesOnWrap(g.expr); why != "" {
		return refused(why)
	}
	clamp := repair.Binary(map[bool]repair.Op{true: repair.Min, false: repair.Max}[g.exceeds], g.sum, g.limit)
	g.parts[clamp] = &part{expr: clamp, cursor: g.root, typ: g.inlined.variable.Type()}
	repairs, whyNone := g.solve(clamp)
	if len(repairs) == 0 {
		return refused(whyNone)
	}
	if len(g.source.commentsIn(g.stmt.Pos(), g.source.endOfLine(g.stmt.End()))) > 0 || !g.endsLine(g.stmt) {
		return refused(noSpelling)
	}
	printed, _ := g.print(clamp, repairs[0].Expr)
	value := formatted(printed.text)
	remove, text := g.liftDefinition(value)
	edits := []analysis.TextEdit{remove, edit(g.stmt.Pos(), g.stmt.End(), text)}
	if remove.End == g.stmt.Pos() {
		edits = []analysis.TextEdit{edit(remove.Pos, g.stmt.End(), text)}
	}
	return &planned{changes: []change{{edits: edits, text: value, besides: ", in place of the if statement"}}}
}

func (g *guard) limitText() string {
	comparison := g.root.Node().(*ast.BinaryExpr)
	if g.limit == g.expr.X {
		return g.source.textOf(comparison.X)
	}
	return g.source.textOf(comparison.Y)
}
