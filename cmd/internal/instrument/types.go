package instrument

import (
	"go/ast"
	"go/token"
	"go/types"
)

// number is the constraint on the operands of a stand-in.
var number = func() *types.Interface {
	var terms []*types.Term
	for kind := types.Int; kind <= types.Float64; kind++ {
		terms = append(terms, types.NewTerm(true, types.Typ[kind]))
	}
	return types.NewInterfaceType(nil, []types.Type{types.NewUnion(terms)}).Complete()
}()

func isNumber(t types.Type) bool { return types.Satisfies(t, number) }

// takesTypeFromContext reports whether e may be like 1<<n - 1, whose type a
// stand-in cannot infer from its operands.
func (r *rewriter) takesTypeFromContext(e ast.Expr) bool {
	if r.isConstant(e) {
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		return r.takesTypeFromContext(e.X)
	case *ast.BinaryExpr:
		shift := e.Op == token.SHL || e.Op == token.SHR
		return (shift || r.takesTypeFromContext(e.Y)) && r.takesTypeFromContext(e.X)
	}
	return false
}

// typeArgument returns "[T]" if the stand-in for e needs its type T, and T has a name there.
func (r *rewriter) typeArgument(e ast.Expr) string {
	if !r.takesTypeFromContext(e) {
		return ""
	}
	t := r.Info.TypeOf(e)
	name := types.TypeString(t, func(p *types.Package) string {
		if p == r.Types {
			return ""
		}
		return p.Name()
	})
	named, err := types.Eval(token.NewFileSet(), r.Types, e.Pos(), name)
	if err != nil || !named.IsType() || !types.Identical(named.Type, t) {
		return ""
	}
	return "[" + name + "]"
}
