package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A definition is a statement "variable := value".
type definition struct {
	stmt, value inspector.Cursor
	variable    types.Object
}

// definitionAt returns the definition whose value is c, or nil.
func (t *tree) definitionAt(c inspector.Cursor) *definition {
	c = withParens(c)
	assign, ok := c.Parent().Node().(*ast.AssignStmt)
	if !ok || assign.Tok != token.DEFINE || len(assign.Lhs) != 1 {
		return nil
	}
	if v := t.info.Defs[assign.Lhs[0].(*ast.Ident)]; v != nil {
		return &definition{c.Parent(), c, v}
	}
	return nil
}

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
	if d == nil || t.impure || isComparison(t.expr.Op) || !t.source.isOneLine(d.stmt.Node()) {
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
	return &planned{changes: []change{c}}
}

// guardOf finds the guard of d, if nothing between them can change d's value.
func (t *tree) guardOf(d *definition) *guard {
	uses := t.index.usesOf(d.variable)
	if len(uses) == 0 {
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
	if len(g.uses) > 0 && !slices.ContainsFunc(g.uses, isRead) {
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

func usesName(n ast.Node, name string) bool {
	for n := range ast.Preorder(n) {
		if id, ok := n.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}

// leavesBlock reports whether body never runs on to the next statement.
// A goto does not count: it may not jump over a declaration.
func (t *tree) leavesBlock(body *ast.BlockStmt) bool {
	for n := range ast.Preorder(body) {
		if branch, ok := n.(*ast.BranchStmt); ok && branch.Tok == token.GOTO {
			return false
		}
	}
	if len(body.List) == 0 {
		return false
	}
	last := body.List[len(body.List)-1]
	return is[*ast.ReturnStmt](last) || is[*ast.BranchStmt](last) || t.isPanic(last)
}

func (g *guard) usedIn(n ast.Node) bool {
	return slices.ContainsFunc(g.uses, func(use inspector.Cursor) bool { return encloses(n, use.Node()) })
}

// fitsWhen reports whether the sum fits its type in the branch where the
// whole condition is as given.
func (g *guard) fitsWhen(holds bool) bool {
	link := map[bool]token.Token{true: token.LAND, false: token.LOR}[holds]
	if edgeOf(chain(g.root, link)) != edge.IfStmt_Cond {
		return false
	}
	// Beside a wider limit, such as a length, a narrow sum may yet wrap. But the test is mended.
	allowed := interval.All()
	if limit := g.rangeOf(g.limit).Meet(g.sum.Type.Range()); holds == g.exceeds {
		allowed.Lo = limit.Lo
	} else {
		allowed.Hi = limit.Hi
	}
	return g.rangeOf(g.sum).Meet(allowed).Within(g.sum.Type.Range())
}

// moveDefinition returns the edits that put the definition where its value fits.
func (g *guard) moveDefinition() (edits []analysis.TextEdit, besides string, ok bool) {
	body, name := g.stmt.Body, g.inlined.variable.Name()
	remove, text := g.liftDefinition(g.source.edited(g.inlined.value.Node(), g.nestedEdits(g.inlined.value.Node(), nil)))
	indentation := g.source.newline() + g.source.indentation(g.stmt.Pos())
	insert := func(after token.Pos, text string) ([]analysis.TextEdit, string, bool) {
		pos := g.source.endOfLine(after)
		return []analysis.TextEdit{remove, edit(pos, pos, text)}, ", and compute " + name + " after it", true
	}
	switch {
	case len(g.uses) == 0:
		remove.End = g.nextToken(g.inlined.stmt.Node().End())
		return []analysis.TextEdit{remove}, ", in place of " + name, true
	case g.fitsWhen(true) && encloses(body, g.uses[0].Node()) && encloses(body, g.uses[len(g.uses)-1].Node()):
		if g.info.Scopes[body].Lookup(name) == nil && g.source.line(body.Lbrace) < g.source.line(body.List[0].Pos()) {
			return insert(body.Lbrace+1, indentation+"\t"+text)
		}
	case !g.fitsWhen(false) || !g.leavesBlock(body):
	case g.usedIn(body):
		// An error message may want the variable. Other code gets it only when it fits.
		return nil, "", true
	case g.stmt.Else == nil && g.stmt.Init == nil && g.endsLine(g.stmt):
		return insert(g.stmt.End(), indentation+text)
	}
	return nil, "", false
}

// liftDefinition returns the edit that removes the definition with its comment,
// and their text with value as the new right side.
func (g *guard) liftDefinition(value string) (remove analysis.TextEdit, text string) {
	stmt := g.inlined.stmt.Node()
	end := g.source.endOfLine(stmt.End())
	return edit(stmt.Pos(), g.nextToken(end), ""), g.inlined.variable.Name() + " := " + value + g.source.between(stmt.End(), end)
}

// nextToken skips white space and semicolons.
func (g *guard) nextToken(pos token.Pos) token.Pos {
	for pos < g.stmt.Cond.Pos() && slices.Contains([]string{" ", "\t", "\r", "\n", ";"}, g.source.between(pos, pos+1)) {
		pos++
	}
	return pos
}

func (g *guard) endsLine(n ast.Node) bool {
	end := g.source.endOfLine(n.End())
	return slices.Contains([]string{"\r", "\n"}, g.source.between(end, end+1))
}

// asClamp repairs a guard that limits the variable, or returns nil.
//
//	end := off + n
//	if end > len(b) {   →   end := off + min(n, len(b)-off)
//	    end = len(b)
//	}
func (g *guard) asClamp() *planned {
	if len(g.stmt.Body.List) != 1 || g.stmt.Else != nil || g.stmt.Init != nil || withParens(g.root).Node() != g.stmt.Cond {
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
