package instrument

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/ast/inspector"
)

// A rewriter instruments one file. It splices text, so that directives,
// comments and line numbers stay.
type rewriter struct {
	Runtime
	Package
	file    *ast.File
	source  []byte
	order   *order
	ids     map[ast.Node]string   // operations that a stand-in replaces, and what identifies each
	replays map[ast.Node][]string // effects, and the stand-ins that run after each
}

// watch arranges for op, which is at c, to be observed if it can be.
func (r *rewriter) watch(c inspector.Cursor, op analyzer.Operation) bool {
	n := c.Node()
	effect := r.order.overtaker(c)
	if !r.canStandIn(n) || r.isUnevaluated(c) || effect != nil && !r.order.canReplay(n, effect) {
		return false
	}
	id := r.Identify(Site{op, r.original(n)})
	if r.AwaitsPanics {
		id = r.guardedID(c, id)
	}
	if effect == nil {
		r.ids[n] = id
	} else {
		r.replays[effect] = append(r.replays[effect], "_ = "+r.standIn(n, id, r.original))
	}
	return true
}

// guardedID returns the expression for the id of the operation at c.
// In s[i] + (i+1), the stand-in would run before the bounds check that keeps
// i+1 from running at all. So it makes that check first.
func (r *rewriter) guardedID(c inspector.Cursor, id string) string {
	var checks []string
	for _, e := range r.order.pendingChecks(c) {
		if shift, ok := e.(*ast.BinaryExpr); ok && r.takesTypeFromContext(e) {
			checks = append(checks, "_ = 0 << ("+r.original(shift.Y)+")") // alone, e may not fit an int
		} else {
			checks = append(checks, "_ = "+r.original(e))
		}
	}
	if checks == nil {
		return id
	}
	return r.call("Unless", id, r.closure(checks, c.Node().Pos()))
}

// instrumented returns the text of n with every stand-in in place.
func (r *rewriter) instrumented(n ast.Node) string {
	var text string
	if id, ok := r.ids[n]; ok {
		text = r.standIn(n, id, r.instrumented)
	} else {
		text = r.splice(n, n.Pos(), n.End())
	}
	if replays := r.replays[n]; replays != nil {
		return r.call("After", text, r.closure(replays, n.End()))
	}
	return text
}

// splice returns the text from pos to end, with the nodes below root instrumented.
func (r *rewriter) splice(root ast.Node, pos, end token.Pos) string {
	var b strings.Builder
	ast.Inspect(root, func(n ast.Node) bool {
		if _, replaced := r.ids[n]; n == root || !replaced && r.replays[n] == nil {
			return true
		}
		b.WriteString(r.between(pos, n.Pos()))
		b.WriteString(r.instrumented(n))
		pos = n.End()
		return false
	})
	return b.String() + r.between(pos, end)
}

func (r *rewriter) original(n ast.Node) string { return r.between(n.Pos(), n.End()) }

func (r *rewriter) between(pos, end token.Pos) string {
	return string(r.source[pos-r.file.FileStart : end-r.file.FileStart])
}

// breaks returns the line breaks in text that a stand-in drops.
func (r *rewriter) breaks(pos, end token.Pos) string {
	return strings.Repeat("\n", strings.Count(r.between(pos, end), "\n"))
}

// inserted returns text that is to be added at pos, such that what follows keeps its line.
func (r *rewriter) inserted(text string, pos token.Pos) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	at := r.Fset.Position(pos)
	return fmt.Sprintf("%s/*line :%d:%d*/", text, at.Line, max(at.Column, 1))
}

func (r *rewriter) closure(statements []string, pos token.Pos) string {
	return r.inserted("func() { "+strings.Join(statements, "; ")+" }", pos)
}

func (r *rewriter) call(name string, args ...string) string {
	return r.Prefix + name + "(" + strings.Join(args, ", ") + ")"
}

var standInNames = map[token.Token]string{
	token.ADD: "Add", token.ADD_ASSIGN: "Add", token.INC: "Add",
	token.SUB: "Sub", token.SUB_ASSIGN: "Sub", token.DEC: "Sub",
	token.MUL: "Mul", token.MUL_ASSIGN: "Mul",
	token.QUO: "Quo", token.QUO_ASSIGN: "Quo",
	token.SHL: "Shl", token.SHL_ASSIGN: "Shl",
}

// standIn returns what replaces operation n; text gives that of its operands.
func (r *rewriter) standIn(n ast.Node, id string, text func(ast.Node) string) string {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		y := r.breaks(n.X.End(), n.Y.Pos()) + r.rightOperand(n.Op, n.Y, text)
		return r.call(standInNames[n.Op]+r.typeArgument(n), id, text(n.X), y)
	case *ast.UnaryExpr:
		return r.call("Neg"+r.typeArgument(n), id, r.breaks(n.Pos(), n.X.Pos())+text(n.X))
	case *ast.CallExpr:
		name, x := "Convert", n.Args[0]
		if absint.MayBeFloat(r.Info.TypeOf(x)) {
			name = "Truncate"
		}
		operand := r.breaks(n.Fun.End(), x.Pos()) + text(x)
		if after := r.breaks(x.End(), n.End()); after != "" {
			operand += "," + after
		}
		return r.call(name+"["+r.original(n.Fun)+"]", id, operand)
	case *ast.AssignStmt:
		target, y := n.Lhs[0], n.Rhs[0]
		return r.update(id, n.Tok, target, r.breaks(target.End(), y.Pos())+r.rightOperand(n.Tok, y, text))
	case *ast.IncDecStmt:
		return r.update(id, n.Tok, n.X, "1")
	}
	panic(fmt.Sprintf("%T is not an operation", n))
}

// rightOperand returns the text of y. In x << (1<<n) the count is a uint, which an argument would not be.
func (r *rewriter) rightOperand(op token.Token, y ast.Expr, text func(ast.Node) string) string {
	if standInNames[op] == "Shl" && (r.isConstant(y) || r.Info.TypeOf(y) == types.Typ[types.UntypedInt]) {
		return r.call("Count", text(y))
	}
	return text(y)
}

// update returns the stand-in for target op= y.
func (r *rewriter) update(id string, op token.Token, target ast.Expr, y string) string {
	name := standInNames[op]
	if r.order.isRepeatable(target) {
		return r.instrumented(target) + " = " + r.call(name, id, r.inserted(r.original(target), target.End()), y)
	}
	if entry := r.mapEntry(target); entry != nil {
		key := r.breaks(entry.X.End(), entry.Index.Pos()) + r.instrumented(entry.Index)
		return r.call("UpdateEntry", id, r.Prefix+name, r.instrumented(entry.X), key, r.breaks(entry.Index.End(), entry.End())+y)
	}
	return r.call("Update", id, r.Prefix+name, "&"+r.instrumented(target), y)
}

// mapEntry returns target if it is m[key], and key needs no conversion.
func (r *rewriter) mapEntry(target ast.Expr) *ast.IndexExpr {
	if entry, ok := target.(*ast.IndexExpr); ok {
		m, isMap := r.Info.TypeOf(entry.X).Underlying().(*types.Map)
		if isMap && types.Identical(m.Key(), r.Info.TypeOf(entry.Index)) {
			return entry
		}
	}
	return nil
}

func (r *rewriter) isConstant(e ast.Expr) bool { return r.Info.Types[e].Value != nil }

// canStandIn reports whether a stand-in for n would compile.
func (r *rewriter) canStandIn(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.AssignStmt:
		return r.canUpdate(n.Lhs[0])
	case *ast.IncDecStmt:
		return r.canUpdate(n.X)
	case *ast.CallExpr:
		return isNumber(r.Info.TypeOf(n)) && isNumber(r.Info.TypeOf(n.Args[0]))
	}
	e := n.(ast.Expr)
	return isNumber(r.Info.TypeOf(e)) && (!r.takesTypeFromContext(e) || r.typeArgument(e) != "")
}

func (r *rewriter) canUpdate(target ast.Expr) bool {
	if !isNumber(r.Info.TypeOf(target)) {
		return false
	}
	return r.order.isRepeatable(target) || r.Info.Types[target].Addressable() || r.mapEntry(target) != nil
}

// isUnevaluated reports whether c is in an operand of which only the type
// matters. A call there would make Go evaluate it.
func (r *rewriter) isUnevaluated(c inspector.Cursor) bool {
	for outer := range c.Enclosing() {
		e, ok := outer.Node().(ast.Expr)
		if !ok {
			break
		}
		if r.isConstant(e) {
			return true
		}
		if loop, ok := outer.Parent().Node().(*ast.RangeStmt); ok && loop.X == e && loop.Value == nil {
			return isArray(r.Info.TypeOf(e))
		}
	}
	return false
}

func isArray(t types.Type) bool {
	if p, ok := t.Underlying().(*types.Pointer); ok {
		t = p.Elem()
	}
	_, ok := t.Underlying().(*types.Array)
	return ok
}
