package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// code is Go text with what it takes to combine it with more.
type code struct {
	text       string
	precedence int
	untyped    types.BasicKind // Invalid if it has a type of its own
}

// operand returns c as an operand of the given precedence.
func (c code) operand(precedence int) string {
	if c.precedence < precedence {
		return "(" + c.text + ")"
	}
	return c.text
}

// A printer spells a repair in the names of the original.
// It adds a conversion only where Go's types demand one.
type printer struct {
	*tree
	comments map[*repair.Expr]string // yet to be printed, by the leaf they follow
	*edit.Namer
	failed bool
}

// A printout is a repair as Go text.
type printout struct {
	code
	names []edit.Name
}

// print spells repaired in place of original, and reports whether Go allows that.
func (t *tree) print(original, repaired *repair.Expr) (printout, bool) {
	at := t.parts[original]
	p := &printer{tree: t, Namer: t.source.NamerAt(t.root.Node().Pos())}
	p.collectComments(at.node())
	if t.removesDefinition {
		p.collectComments(t.inlined.value.Node())
	}
	var c code
	if assign, ok := at.node().(*ast.AssignStmt); ok {
		c = p.assignment(assign, original.X, repaired)
	} else if repaired.Op == repair.Conv && t.isConverted(at) {
		c = p.as(repaired.X, p.typeOf(repaired.X, at.typ))
	} else if original.Op == repair.Conv && repaired.Op != repair.Conv && t.renames(original) {
		c = p.converted(p.as(repaired, t.parts[original.X].typ), at.typ)
	} else if c = p.as(repaired, at.typ); c.untyped != types.Invalid {
		c = p.converted(c, at.typ)
	}
	return printout{c, p.Names}, !p.failed
}

// renames reports whether a conversion only gives another name to its operand's type.
// One such is better than one for each leaf.
func (t *tree) renames(conversion *repair.Expr) bool {
	return types.Identical(t.parts[conversion].typ.Underlying(), t.parts[conversion.X].typ.Underlying())
}

// isConverted reports whether the source converts p to a number itself,
// so that a repair need not convert back to the type of p.
func (t *tree) isConverted(p *part) bool {
	call, ok := edit.WithParens(p.cursor).Parent().Node().(*ast.CallExpr)
	if !ok || !edit.IsConversion(t.info, call) {
		return false
	}
	b, ok := t.info.TypeOf(call).Underlying().(*types.Basic)
	return ok && b.Info()&types.IsNumeric != 0 && t.operatorAt(call) == repair.Var
}

func (p *printer) fail() code {
	p.failed = true
	return code{}
}

// assignment spells target = e, in an assignment form if there is one.
func (p *printer) assignment(stmt *ast.AssignStmt, target, e *repair.Expr) code {
	typ := p.parts[target].typ
	left := p.as(target, typ).text
	if e.X == target && repair.Add <= e.Op && e.Op <= repair.Quo {
		return code{text: left + " " + tokens[e.Op].String() + "= " + p.as(e.Y, typ).text}
	}
	if p.hasEffect(stmt.Lhs[0]) {
		return p.fail()
	}
	return code{text: left + " = " + p.as(e, typ).text}
}

var tokens = [...]token.Token{
	repair.Add: token.ADD, repair.Sub: token.SUB, repair.Mul: token.MUL, repair.Quo: token.QUO, repair.Rem: token.REM,
	repair.Shl: token.SHL, repair.Shr: token.SHR, repair.And: token.LAND, repair.Or: token.LOR,
	repair.Eq: token.EQL, repair.Ne: token.NEQ, repair.Lt: token.LSS, repair.Le: token.LEQ, repair.Gt: token.GTR, repair.Ge: token.GEQ,
}

// as spells e so that it has the type want. For a comparison, want is the
// type that the original compared in.
func (p *printer) as(e *repair.Expr, want types.Type) code {
	if edit.IsWord(want) && isConstant(e) && !p.compilesOn32Bits(e) {
		return p.fail()
	}
	switch e.Op {
	case repair.Var, repair.Const:
		return p.leaf(e, want)
	case repair.Conv:
		return p.conversion(e.X, want)
	case repair.Neg:
		x := p.as(e.X, want)
		return code{"-" + x.operand(token.HighestPrec), token.UnaryPrec, x.untyped}
	case repair.Min, repair.Max:
		return p.call(p.Predeclared(map[repair.Op]string{repair.Min: "min", repair.Max: "max"}[e.Op]), e, want)
	case repair.Compare:
		return p.call(p.Standard("cmp", "Compare"), e, p.typeOf(e, want))
	}
	return p.binary(e, want)
}

func (p *printer) call(name string, e *repair.Expr, want types.Type) code {
	x, y := p.as(e.X, want), p.as(e.Y, want)
	if x.untyped != types.Invalid && y.untyped != types.Invalid {
		x = p.converted(x, want)
	}
	return code{text: name + "(" + x.text + ", " + y.text + ")", precedence: token.HighestPrec}
}

func (p *printer) binary(e *repair.Expr, want types.Type) code {
	if m, _ := p.machine(want); m != e.Type && isComparison(e.Op) {
		want = p.typeOf(e, want)
	}
	x, y := p.as(e.X, want), code{}
	untyped := x.untyped
	if isShift(e.Op) {
		y = p.as(e.Y, p.typeOf(e.Y, want))
	} else if y = p.as(e.Y, want); x.untyped != types.Invalid {
		untyped = y.untyped
	}
	// Constants such as 1e9 would divide as floats, and 1<<n < 5 would compare ints.
	isFloat := max(x.untyped, y.untyped) >= types.UntypedFloat
	if untyped != types.Invalid && (isFloat && e.Op >= repair.Quo || isComparison(e.Op)) {
		x, untyped = p.converted(x, want), types.Invalid
	} else if untyped != types.Invalid && !isShift(e.Op) {
		untyped = max(x.untyped, y.untyped)
	}
	if p.dividesInShortInt(e, want) {
		return p.fail()
	}
	precedence := tokens[e.Op].Precedence()
	left, right := x.operand(precedence), y.operand(precedence+1)
	// Few readers know that 1<<20/n and n*3>>2 group to the left.
	if isShift(e.Op) && e.X.Op >= repair.Mul && e.X.Op <= repair.Shr || e.Op == repair.Quo && p.isShiftLeaf(e.X) {
		left = x.operand(precedence + 1)
	}
	return code{left + " " + tokens[e.Op].String() + " " + right, precedence, untyped}
}

func (p *printer) isShiftLeaf(e *repair.Expr) bool {
	return e.X == nil && p.parts[e] != nil && isShift(p.operatorAt(p.parts[e].node()))
}

// dividesInShortInt reports whether e moves a division of uint32 values to int,
// which is no wider on a 32-bit target and would take them for negative.
func (p *printer) dividesInShortInt(e *repair.Expr, want types.Type) bool {
	return (e.Op == repair.Quo || e.Op == repair.Shr) && edit.IsWord(want) && e.Type.Signed &&
		contains(e, func(n *repair.Expr) bool {
			return n.Op == repair.Conv && p.parts[n] == nil && n.X.Type == interval.Type{Bits: 32} && !isConstant(n)
		})
}

func (p *printer) conversion(operand *repair.Expr, want types.Type) code {
	operand = unconverted(operand)
	if m, _ := p.machine(want); m == operand.Type || operand.X == nil || isConstant(operand) {
		return p.as(operand, want)
	}
	return p.converted(p.as(operand, p.typeOf(operand, want)), want)
}

func (p *printer) converted(c code, to types.Type) code {
	name, ok := p.typeName(to)
	if !ok {
		return p.fail()
	}
	return code{text: name + "(" + c.text + ")", precedence: token.HighestPrec}
}

// typeName spells typ. The original may know a way that the scope does not, such
// as an alias or an instance of a generic type.
func (p *printer) typeName(typ types.Type) (string, bool) {
	if name, ok := p.Type(typ); ok {
		return name, true
	}
	for n := range ast.Preorder(p.root.Node()) {
		if call, ok := n.(*ast.CallExpr); ok && edit.IsConversion(p.info, call) && types.Identical(p.info.TypeOf(call), typ) {
			return p.source.TextOf(call.Fun), true
		}
	}
	return "", false
}

// typeOf chooses the Go type in which to compute e, for use where outer is wanted:
// that of its operands if they are not converted, or else a predeclared one.
func (p *printer) typeOf(e *repair.Expr, outer types.Type) types.Type {
	if typ := p.ownType(e); typ != nil {
		return typ
	}
	switch m, _ := p.machine(outer); {
	case edit.IsWord(outer) && m.Signed && e.Type == interval.Type{Bits: m.Bits} && m.Bits == 64:
		return types.Typ[types.Uint]
	case e.Type.Bits <= 32 && e.Type.Signed:
		return types.Typ[types.Int]
	case e.Type.Signed:
		return types.Typ[types.Int64]
	}
	return types.Typ[types.Uint64]
}

func (p *printer) ownType(e *repair.Expr) types.Type {
	switch {
	case e == nil || isConstant(e):
		return nil
	case p.parts[e] != nil:
		return p.parts[e].typ
	case e.Op == repair.Conv:
		return nil
	}
	if typ := p.ownType(e.X); typ != nil || isShift(e.Op) {
		return typ
	}
	return p.ownType(e.Y)
}

func (p *printer) leaf(e *repair.Expr, want types.Type) code {
	at := p.parts[e]
	if at == nil {
		return code{e.Value.String(), precedenceOfNumber(e.Value), types.UntypedInt}
	}
	n := at.node().(ast.Expr)
	if e.Op == repair.Const && !types.Identical(at.typ, want) {
		n = p.withoutConversions(n)
	}
	nested := p.nestedFix(n)
	p.Names = append(p.Names, nested.Names...)
	c := code{p.source.Edited(n, nested.Edits), edit.PrecedenceOf(n), edit.UntypedKind(p.info, n)}
	if n == at.node() && needsItsParens(at.cursor) {
		c.precedence = token.LowestPrec
	}
	switch have := p.info.TypeOf(n); {
	case strings.Contains(c.text, "\n"):
		return p.fail()
	case types.Identical(have, want), c.untyped != types.Invalid && e.Op == repair.Const:
	case c.untyped != types.Invalid:
		// In int64(1<<n | 1) the shift itself would change its type.
		return p.fail()
	case e.Op == repair.Var && edit.IsWord(have) && edit.IsUnsigned(have) && !edit.IsUnsigned(want) && e.Type.Bits == 32:
		// It fits on this 32-bit target only.
		return p.fail()
	default:
		c = p.converted(c, want)
	}
	c.text += p.comments[e]
	delete(p.comments, e)
	return c
}

// needsItsParens reports whether the leaf at c should be in parentheses as an operand:
// its author put a shift or a mask in them, or it holds a literal such as T{},
// which the header of an if or for statement admits only in them.
func needsItsParens(c inspector.Cursor) bool {
	if b, ok := c.Node().(*ast.BinaryExpr); ok && edit.EdgeOf(c) == edge.ParenExpr_X && b.Op >= token.AND && b.Op <= token.AND_NOT {
		return true
	}
	for literal := range c.Preorder((*ast.CompositeLit)(nil)) {
		switch literal.Node().(*ast.CompositeLit).Type.(type) {
		case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.IndexListExpr:
			return true
		}
	}
	return false
}

// withoutConversions strips a constant such as int(time.Second) of its conversions.
func (p *printer) withoutConversions(n ast.Expr) ast.Expr {
	for {
		call, ok := n.(*ast.CallExpr)
		if !ok || !edit.IsConversion(p.info, call) {
			return n
		}
		n = ast.Unparen(call.Args[0])
	}
}

func precedenceOfNumber(v interval.Int) int {
	if v.Sign() < 0 {
		return token.UnaryPrec
	}
	return token.HighestPrec
}

// collectComments assigns each comment between the leaves of n to the leaf before it.
func (p *printer) collectComments(n ast.Node) {
	for _, comment := range p.source.CommentsIn(n.Pos(), n.End()) {
		var owner *part
		for _, leaf := range p.leaves {
			if edit.Encloses(n, leaf.node()) && (owner == nil || leaf.node().Pos() < comment.Pos()) {
				owner = leaf
			}
		}
		if owner == nil || edit.Encloses(owner.node(), comment) {
			continue
		}
		text := comment.Text
		if line, ok := strings.CutPrefix(text, "//"); ok {
			text = "/*" + line + " */" // the repair takes one line
		}
		if p.comments == nil {
			p.comments = map[*repair.Expr]string{}
		}
		p.comments[owner.expr] += " " + text
	}
}
