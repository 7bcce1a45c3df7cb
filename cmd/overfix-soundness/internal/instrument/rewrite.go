package instrument

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/packages"
)

// probeName is what instrumented files call the probe package.
const probeName = "overfixprobe"

// A rewriter instruments one file. It splices text, so that directives,
// comments and line numbers stay.
type rewriter struct {
	pkg     *packages.Package
	file    *ast.File
	source  []byte
	order   *order
	probed  map[ast.Node]string   // operations that a probe replaces, and their ids
	replays map[ast.Node][]string // calls, and the probes that run after each
}

// watch arranges for the operation at c to be observed, if it can be.
func (r *rewriter) watch(c inspector.Cursor, index int) bool {
	n := c.Node()
	if !r.canProbe(n) || r.isUnevaluated(c) {
		return false
	}
	id := r.guardedID(c, index)
	switch effect := r.order.overtaker(c); {
	case effect == nil:
		r.probed[n] = id
	case r.order.canReplay(n, effect):
		r.replays[effect] = append(r.replays[effect], "_ = "+r.probe(n, id, r.original))
	default:
		return false
	}
	return true
}

// guardedID returns the expression for the id of the operation at c.
// In s[i] + (i+1), the probe would run before the bounds check that keeps
// i+1 from running at all. So it makes that check first.
func (r *rewriter) guardedID(c inspector.Cursor, index int) string {
	var checks []string
	for _, e := range r.order.pendingChecks(c) {
		if shift, ok := e.(*ast.BinaryExpr); ok && r.takesTypeFromContext(e) {
			checks = append(checks, "_ = 0 << ("+r.original(shift.Y)+")") // alone, e may not fit an int
		} else {
			checks = append(checks, "_ = "+r.original(e))
		}
	}
	if checks == nil {
		return fmt.Sprint(index)
	}
	return fmt.Sprintf("%s.Unless(%d, func() { %s })", probeName, index, strings.Join(checks, "; "))
}

// instrumented returns the text of n with every probe in place.
func (r *rewriter) instrumented(n ast.Node) string {
	var text string
	if id, ok := r.probed[n]; ok {
		text = r.probe(n, id, r.instrumented)
	} else {
		text = r.splice(n, n.Pos(), n.End())
	}
	if replays := r.replays[n]; replays != nil {
		return fmt.Sprintf("%s.After(%s, func() { %s })", probeName, text, strings.Join(replays, "; "))
	}
	return text
}

// splice returns the text from pos to end, with the nodes below root instrumented.
func (r *rewriter) splice(root ast.Node, pos, end token.Pos) string {
	var b strings.Builder
	ast.Inspect(root, func(n ast.Node) bool {
		if _, probed := r.probed[n]; n == root || !probed && r.replays[n] == nil {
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

// probe returns the stand-in for operation n; text gives that of its operands.
func (r *rewriter) probe(n ast.Node, id string, text func(ast.Node) string) string {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		lines := strings.Repeat("\n", strings.Count(r.between(n.X.End(), n.Y.Pos()), "\n"))
		return binaryProbe(id, n.Op, r.typeArgument(n), text(n.X), lines+r.rightOperand(n.Op, n.Y, text))
	case *ast.UnaryExpr:
		return fmt.Sprintf("%s.Negate%s(%s, %s)", probeName, r.typeArgument(n), id, text(n.X))
	case *ast.CallExpr:
		return fmt.Sprintf("%s.Convert[%s](%s, %s)", probeName, r.original(n.Fun), id, text(n.Args[0]))
	case *ast.AssignStmt:
		return r.update(id, n.Tok, n.Lhs[0], r.rightOperand(n.Tok, n.Rhs[0], text))
	case *ast.IncDecStmt:
		return r.update(id, n.Tok, n.X, "1")
	}
	panic(fmt.Sprintf("%T is not an operation", n))
}

func (r *rewriter) rightOperand(op token.Token, y ast.Expr, text func(ast.Node) string) string {
	if isShift(op) && r.isConstant(y) {
		return fmt.Sprintf("%s.Count(%s)", probeName, text(y))
	}
	return text(y)
}

// update returns the stand-in for target op= y.
func (r *rewriter) update(id string, op token.Token, target ast.Expr, y string) string {
	if r.order.isRepeatable(target) {
		return r.instrumented(target) + " = " + binaryProbe(id, op, "", r.original(target), y)
	}
	return binaryProbe(id, op, "At", "&"+r.instrumented(target), y)
}

func binaryProbe(id string, op token.Token, suffix, x, y string) string {
	if isShift(op) {
		return fmt.Sprintf("%s.Shift%s(%s, %s, %s)", probeName, suffix, id, x, y)
	}
	return fmt.Sprintf("%s.Binary%s(%s, '%c', %s, %s)", probeName, suffix, id, op.String()[0], x, y)
}

func isShift(op token.Token) bool { return op == token.SHL || op == token.SHL_ASSIGN }

func (r *rewriter) isConstant(e ast.Expr) bool { return r.pkg.TypesInfo.Types[e].Value != nil }

// canProbe reports whether a stand-in for n would compile.
func (r *rewriter) canProbe(n ast.Node) bool {
	info := r.pkg.TypesInfo
	switch n := n.(type) {
	case *ast.AssignStmt:
		return r.canUpdate(n.Lhs[0])
	case *ast.IncDecStmt:
		return r.canUpdate(n.X)
	case *ast.CallExpr:
		return isNumber(info.TypeOf(n)) && isNumber(info.TypeOf(n.Args[0]))
	}
	e := n.(ast.Expr)
	return isNumber(info.TypeOf(e)) && (!r.takesTypeFromContext(e) || r.typeArgument(e) != "")
}

func (r *rewriter) canUpdate(target ast.Expr) bool {
	if !isNumber(r.pkg.TypesInfo.TypeOf(target)) {
		return false
	}
	return r.order.isRepeatable(target) || r.pkg.TypesInfo.Types[target].Addressable()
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
			return isArray(r.pkg.TypesInfo.TypeOf(e))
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
