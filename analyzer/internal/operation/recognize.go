package operation

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ast/inspector"
)

var operationNodes = []ast.Node{
	(*ast.BinaryExpr)(nil), (*ast.UnaryExpr)(nil), (*ast.CallExpr)(nil),
	(*ast.AssignStmt)(nil), (*ast.IncDecStmt)(nil),
}

func opOf(operator token.Token) Op {
	switch operator {
	case token.ADD, token.ADD_ASSIGN, token.INC:
		return Add
	case token.SUB, token.SUB_ASSIGN, token.DEC:
		return Sub
	case token.MUL, token.MUL_ASSIGN:
		return Mul
	case token.QUO, token.QUO_ASSIGN:
		return Quo
	case token.SHL, token.SHL_ASSIGN:
		return Shl
	}
	return ""
}

// recognize returns the operation that the node at c is, or nil.
func (s *Set) recognize(c inspector.Cursor) *Operation {
	var (
		op     Op
		pos    token.Pos
		result ast.Expr
	)
	switch n := c.Node().(type) {
	case *ast.BinaryExpr:
		op, pos, result = opOf(n.Op), n.OpPos, n
	case *ast.AssignStmt:
		op, pos, result = opOf(n.Tok), n.TokPos, n.Lhs[0]
	case *ast.IncDecStmt:
		op, pos, result = opOf(n.Tok), n.TokPos, n.X
	case *ast.UnaryExpr:
		if n.Op == token.SUB {
			op, pos, result = Neg, n.OpPos, n
		}
	case *ast.CallExpr:
		if s.isLossyConversion(n) {
			op, pos, result = Conv, n.Lparen, n
		}
	}
	if op == "" {
		return nil
	}
	info := s.Pass.TypesInfo
	t := info.TypeOf(result)
	if t == nil || info.Types[result].Value != nil || len(s.IntegerTypes(t)) == 0 {
		return nil
	}
	fromFloat := op == Conv && absint.MayBeFloat(info.TypeOf(result.(*ast.CallExpr).Args[0]))
	return &Operation{Op: op, Pos: pos, Cursor: c, Type: t, FromFloat: fromFloat}
}

// isLossyConversion reports whether call converts a number to an integer
// type that cannot hold every value of the source type.
func (s *Set) isLossyConversion(call *ast.CallExpr) bool {
	info := s.Pass.TypesInfo
	if len(call.Args) != 1 || !info.Types[call.Fun].IsType() {
		return false
	}
	from, to := info.Types[call.Args[0]], info.TypeOf(call)
	if from.Value != nil || types.Identical(from.Type, to) {
		return false
	}
	return absint.MayBeFloat(from.Type) || !s.Values(from.Type).Within(s.Limits(to))
}

// IntegerTypes returns the machine integers that t may be on the target:
// one for an integer type, several for a type parameter, else none.
func (s *Set) IntegerTypes(t types.Type) []interval.Type {
	return absint.IntegerTypes(t, s.Pass.TypesSizes)
}

// Limits returns the integers that t holds, however it is instantiated.
func (s *Set) Limits(t types.Type) interval.Interval {
	limits := interval.All()
	for _, m := range s.IntegerTypes(t) {
		limits = limits.Meet(m.Range())
	}
	return limits
}

// Values returns the integers that some instantiation of t holds.
func (s *Set) Values(t types.Type) interval.Interval {
	values := interval.Empty()
	for _, m := range s.IntegerTypes(t) {
		values = values.Join(m.Range())
	}
	return values
}

// isIdentityConversion reports whether call converts a value to its own type.
func (s *Set) isIdentityConversion(call *ast.CallExpr) bool {
	info := s.Pass.TypesInfo
	return len(call.Args) == 1 && info.Types[call.Fun].IsType() &&
		types.Identical(info.TypeOf(call.Args[0]), info.TypeOf(call))
}
