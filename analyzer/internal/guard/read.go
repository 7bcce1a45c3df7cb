package guard

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// An expression is a largest piece of arithmetic, with the assignment form at its top if there is one.
type expression struct {
	*Writer
	source *edit.Source
	top    inspector.Cursor
	value  ssa.Value // of the whole
	at     ssa.Instruction

	operands []operand // the leaves that are not constant, in source order
	covered  []*operation.Operation
	generic  bool // a step needs the limits of a type that has several
}

// An operand is a leaf of an expression.
type operand struct {
	cursor inspector.Cursor
	value  ssa.Value // may be nil
}

// maxOperands keeps a guard short enough to read.
const maxOperands = 6

// expressionOf returns the expression that holds op.
func (w *Writer) expressionOf(op *operation.Operation) *expression {
	top := op.Cursor
	for outer := flow.Outer(top); w.isArithmetic(outer.Node()); outer = flow.Outer(top) {
		top = outer
	}
	e := &expression{Writer: w, source: w.editor.Source(top), top: top, value: w.ops.ValueOf(top), at: op.Instruction()}
	if last, ok := e.value.(ssa.Instruction); ok {
		e.at = last
	}
	e.findOperands(top)
	return e
}

// isArithmetic reports whether n computes an integer from others, and is not meant to wrap.
func (w *Writer) isArithmetic(n ast.Node) bool {
	if op := w.ops.At(n); op != nil {
		return op.Verdict != operation.Intended && op.Value != nil
	}
	switch n := n.(type) {
	case *ast.BinaryExpr:
		return w.isInteger(n) && w.info.Types[n].Value == nil
	case *ast.CallExpr:
		return edit.IsConversion(w.info, n) && w.isInteger(n) && w.isInteger(n.Args[0]) && w.info.Types[n].Value == nil
	}
	return false
}

func (w *Writer) isInteger(e ast.Expr) bool { return len(w.ops.IntegerTypes(w.info.TypeOf(e))) > 0 }

// operandsOf returns the operands of the arithmetic at c, as they are written.
func operandsOf(c inspector.Cursor) (operands []inspector.Cursor) {
	for child := range c.Children() {
		if edit.EdgeOf(child) != edge.CallExpr_Fun {
			operands = append(operands, edit.WithoutParens(child))
		}
	}
	return operands
}

// isStep reports whether the node at c is arithmetic that holds an unproven operation.
func (e *expression) isStep(c inspector.Cursor) bool {
	if !e.isArithmetic(c.Node()) {
		return false
	}
	op := e.ops.At(c.Node())
	return op != nil && op.Verdict == operation.Unproven && !e.repeatsGuarded(op) || slices.ContainsFunc(operandsOf(c), e.isStep)
}

// repeatsGuarded reports whether an earlier guard proves op too.
func (e *expression) repeatsGuarded(op *operation.Operation) bool {
	return slices.ContainsFunc(e.flow.Twins(op.Value), func(twin ssa.Value) bool {
		return e.guarded[twin] && flow.Precedes(twin.(ssa.Instruction), op.Instruction()) && e.ops.Invariants(twin.Parent()).Same(twin, op.Value)
	})
}

func (e *expression) findOperands(c inspector.Cursor) {
	if expr, ok := c.Node().(ast.Expr); ok && !e.isStep(c) {
		if e.info.Types[expr].Value == nil {
			e.operands = append(e.operands, operand{c, e.ops.ValueOf(c)})
		}
		return
	}
	if op := e.ops.At(c.Node()); op != nil && op.Verdict == operation.Unproven {
		e.covered = append(e.covered, op)
	}
	for _, child := range operandsOf(c) {
		if len(e.operands) <= maxOperands {
			e.findOperands(child)
		}
	}
}

// steps reads the expression. A leaf that spelling has is written so, and any other as in the source.
func (e *expression) steps(spelling map[ast.Node]code) *step {
	r := reader{expression: e, spelling: spelling}
	// n = n*10 + d may make n negative only by overflowing, which the guard will prevent.
	for _, o := range e.operands {
		if e.isInductive(o.value) {
			r.natural = append(r.natural, o.value)
		}
	}
	if s := r.read(e.top); s.atLeast(0) || r.natural == nil {
		return s
	}
	r.natural = nil
	return r.read(e.top)
}

// isInductive reports whether v is a variable of a loop that only this expression could make negative.
func (e *expression) isInductive(v ssa.Value) bool {
	doubtful := func(v ssa.Value) (edges []ssa.Value) {
		phi, ok := v.(*ssa.Phi)
		for i := 0; ok && i < len(phi.Edges); i++ {
			from := phi.Block().Preds[i]
			if edge := phi.Edges[i]; edge != e.value && e.flow.Range(edge, from.Instrs[len(from.Instrs)-1]).Lo.Sign() < 0 {
				edges = append(edges, edge)
			}
		}
		return edges
	}
	if !flow.IsPhi(v) || e.flow.Bits(v) == 0 {
		return false
	}
	reached := slices.Collect(flow.Search(v, doubtful))
	return len(reached) < flow.Reach && !slices.ContainsFunc(reached, func(v ssa.Value) bool { return !flow.IsPhi(v) })
}

type reader struct {
	*expression
	spelling map[ast.Node]code
	natural  []ssa.Value // taken not to be negative
}

var assignmentOperators = map[token.Token]token.Token{
	token.ADD_ASSIGN: token.ADD, token.SUB_ASSIGN: token.SUB, token.MUL_ASSIGN: token.MUL, token.QUO_ASSIGN: token.QUO, token.SHL_ASSIGN: token.SHL,
	token.INC: token.ADD, token.DEC: token.SUB,
}

func (r reader) read(c inspector.Cursor) *step {
	if expr, ok := c.Node().(ast.Expr); ok && !r.isStep(c) {
		return r.leaf(c, expr)
	}
	operands := operandsOf(c)
	s := &step{x: r.read(operands[0])}
	if s.typ = s.x.typ; len(operands) > 1 {
		s.y = r.read(operands[1])
	}
	switch n := c.Node().(type) {
	case *ast.BinaryExpr:
		s.op, s.typ = n.Op, r.typeOf(r.info.TypeOf(n))
	case *ast.AssignStmt:
		s.op = assignmentOperators[n.Tok]
	case *ast.IncDecStmt:
		s.op, s.y = assignmentOperators[n.Tok], &step{op: leaf, code: number(1), typ: s.typ, values: interval.New(1, 1), constant: true}
	case *ast.UnaryExpr:
		s.op, s.code = negation, code{"-" + s.x.code.operand(token.HighestPrec), token.UnaryPrec}
	case *ast.CallExpr:
		s.op, s.typ, s.code = conversion, r.typeOf(r.info.TypeOf(n)), call(r.source.TextOf(n.Fun), s.x.code)
		_, isBasic := r.info.TypeOf(n.Args[0]).Underlying().(*types.Basic)
		r.generic = r.generic || !isBasic && !r.hasOneSize(r.info.TypeOf(n.Args[0]))
	}
	if s.y != nil {
		s.code = binary(s.x.code, s.op, s.y.code)
	}
	known := interval.All()
	if op := r.ops.At(c.Node()); op != nil {
		known, s.unproven = op.Range, op.Verdict == operation.Unproven
		// Only an unsigned difference has a condition that names no limit.
		r.generic = r.generic || s.unproven && !r.hasOneSize(op.Type) && !(s.op == token.SUB && !s.y.constant && r.flow.Unsigned(op.Value))
	} else if v := r.ops.ValueOf(c); v != nil && s.op != conversion {
		known = r.flow.Range(v, r.at)
	}
	s.settle(known)
	return r.withOwnType(c, s)
}

func (r reader) leaf(c inspector.Cursor, expr ast.Expr) *step {
	t := r.info.TypeOf(expr)
	s := &step{op: leaf, code: code{r.source.TextOf(expr), edit.PrecedenceOf(expr)}, typ: r.typeOf(t)}
	known := r.ops.Values(t)
	if v := r.ops.ValueOf(c); s.typ.float {
		known = interval.All()
	} else if n, ok := edit.IntegerValue(r.info, expr); ok {
		known, s.constant, s.typed = interval.Point(n), true, edit.UntypedKind(r.info, expr) == types.Invalid
		// 1e9 would make a limit divide as a float.
		if edit.UntypedKind(r.info, expr) >= types.UntypedFloat {
			s.code = literal(n).code
		}
	} else if v != nil {
		if known = r.flow.Range(v, r.at); r.guarded[v] {
			known = known.Meet(r.ops.Of(v).Range)
		}
		if slices.Contains(r.natural, v) {
			known.Lo = known.Lo.Max(interval.Int{})
		}
	}
	s.values, s.exact = known, known
	if spelt, ok := r.spelling[expr]; ok {
		s.code = spelt
		return s
	}
	return r.withOwnType(c, s)
}

// withOwnType converts 1<<n, which would take its type from the condition, to the type that it has in the source.
func (r reader) withOwnType(c inspector.Cursor, s *step) *step {
	expr, ok := c.Node().(ast.Expr)
	if !ok || s.constant || edit.UntypedKind(r.info, expr) == types.Invalid || edit.EdgeOf(edit.WithParens(c)) == edge.CallExpr_Args {
		return s
	}
	name, named := r.source.NamerAt(expr.Pos()).Type(r.info.TypeOf(expr))
	s.code, r.generic = call(name, s.code), r.generic || !named
	return s
}

func (w *Writer) hasOneSize(t types.Type) bool {
	return len(w.ops.IntegerTypes(t)) == 1 && !edit.MayNotBeInteger(t)
}

func (w *Writer) typeOf(t types.Type) numberType {
	basic, _ := t.Underlying().(*types.Basic)
	if absint.MayBeFloat(t) {
		return numberType{Type: interval.Type{Bits: map[bool]uint8{true: 64, false: 32}[basic != nil && basic.Kind() == types.Float64], Signed: true}, float: true}
	}
	typ := numberType{Type: interval.Type{Bits: 64, Signed: true}, word: edit.IsWord(t), plain: basic != nil && types.Identical(t, basic)}
	if machines := w.ops.IntegerTypes(t); len(machines) > 0 {
		typ.Type = slices.MaxFunc(machines, func(a, b interval.Type) int { return int(a.Bits) - int(b.Bits) })
	}
	return typ
}
