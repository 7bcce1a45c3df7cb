package contract

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// values returns the places that hand on a function with a contract, or a type that has it as a method.
func (s *Set) values(root inspector.Cursor) (breaches []Breach) {
	info := s.pass.TypesInfo
	for c := range root.Preorder() {
		e, ok := c.Node().(ast.Expr)
		if !ok {
			continue
		}
		if id, ok := e.(*ast.Ident); ok {
			if contract := s.of(info.Uses[id]); contract != nil && !isCalled(reference(c)) {
				breaches = append(breaches, Breach{Cursor: reference(c), Kind: AsValue, Func: info.Uses[id].(*types.Func), Clauses: contract})
			}
			if instance, ok := info.Instances[id]; ok {
				for i, param := range typeParams(info.Uses[id]) {
					breaches = append(breaches, s.satisfactions(c, instance.TypeArgs.At(i), param.Constraint())...)
				}
			}
		}
		if kind, _ := c.ParentEdge(); kind == edge.RangeStmt_Value {
			if t := element(info.TypeOf(c.Parent().Node().(*ast.RangeStmt).X)); t != nil {
				breaches = append(breaches, s.satisfactions(c, t, info.TypeOf(e))...)
			}
		}
		switch t := info.Types[e].Type.(type) {
		case nil:
		case *types.Tuple:
			for i := range t.Len() {
				breaches = append(breaches, s.satisfactions(c, t.At(i).Type(), destination(info, c, i))...)
			}
		default:
			if info.Types[e].IsValue() {
				breaches = append(breaches, s.satisfactions(c, t, destination(info, c, 0))...)
			}
		}
	}
	return breaches
}

// reference returns the expression that names a function, with its qualifier and type arguments.
func reference(c inspector.Cursor) inspector.Cursor {
	for {
		switch kind, _ := c.ParentEdge(); kind {
		case edge.SelectorExpr_Sel, edge.ParenExpr_X, edge.IndexExpr_X, edge.IndexListExpr_X:
			c = c.Parent()
		default:
			return c
		}
	}
}

func isCalled(c inspector.Cursor) bool {
	kind, _ := c.ParentEdge()
	return kind == edge.CallExpr_Fun
}

func typeParams(generic types.Object) []*types.TypeParam {
	if t, ok := generic.Type().(interface{ TypeParams() *types.TypeParamList }); ok {
		return slices.Collect(t.TypeParams().TypeParams())
	}
	return nil
}

// satisfactions returns a breach at c for each method with a contract by which t satisfies target, which may be nil.
func (s *Set) satisfactions(c inspector.Cursor, t, target types.Type) (breaches []Breach) {
	if target == nil || types.IsInterface(t) {
		return nil
	}
	if wanted, ok := target.Underlying().(*types.Interface); ok {
		for method := range wanted.Methods() {
			obj, _, _ := types.LookupFieldOrMethod(t, true, method.Pkg(), method.Name())
			if contract := s.of(obj); contract != nil {
				breaches = append(breaches, Breach{Cursor: c, Kind: InInterface, Func: obj.(*types.Func), Clauses: contract})
			}
		}
	}
	return breaches
}

// destination returns the type that the nth value of the expression at c is
// assigned or converted to, or nil if there is none or the value is dropped.
func destination(info *types.Info, c inspector.Cursor, nth int) types.Type {
	kind, i := c.ParentEdge()
	named := func(e ast.Expr) types.Type {
		if id, ok := e.(*ast.Ident); ok && id.Name == "_" {
			return nil
		}
		return info.TypeOf(e)
	}
	switch parent := c.Parent().Node().(type) {
	case *ast.AssignStmt:
		if kind == edge.AssignStmt_Rhs && (parent.Tok == token.ASSIGN || parent.Tok == token.DEFINE) {
			return named(parent.Lhs[i+nth])
		}
	case *ast.ValueSpec:
		if kind == edge.ValueSpec_Values {
			return named(parent.Names[i+nth])
		}
	case *ast.ReturnStmt:
		return enclosingSignature(info, c).Results().At(i + nth).Type()
	case *ast.SendStmt:
		if kind == edge.SendStmt_Value {
			return element(info.TypeOf(parent.Chan))
		}
	case *ast.CallExpr:
		if kind == edge.CallExpr_Args {
			return parameter(info, parent, i+nth)
		}
	case *ast.CompositeLit:
		if s, ok := literalType(info, parent).(*types.Struct); ok && kind == edge.CompositeLit_Elts {
			return s.Field(i).Type()
		}
		return element(literalType(info, parent))
	case *ast.KeyValueExpr:
		t := literalType(info, c.Parent().Parent().Node().(*ast.CompositeLit))
		if _, ok := t.(*types.Struct); ok {
			return info.TypeOf(parent.Key)
		}
		if kind == edge.KeyValueExpr_Value {
			return element(t)
		}
		return key(t)
	case *ast.IndexExpr:
		if kind == edge.IndexExpr_Index {
			return key(info.TypeOf(parent.X))
		}
	}
	return nil
}

func enclosingSignature(info *types.Info, c inspector.Cursor) *types.Signature {
	for fn := range c.Enclosing((*ast.FuncLit)(nil), (*ast.FuncDecl)(nil)) {
		if fn == c { // it is the literal that is returned
			continue
		}
		if decl, ok := fn.Node().(*ast.FuncDecl); ok {
			return info.Defs[decl.Name].Type().(*types.Signature)
		}
		return info.TypeOf(fn.Node().(*ast.FuncLit)).(*types.Signature)
	}
	return nil
}

func parameter(info *types.Info, call *ast.CallExpr, i int) types.Type {
	callee := info.Types[call.Fun]
	if callee.IsType() {
		return callee.Type
	}
	sig, ok := callee.Type.Underlying().(*types.Signature)
	if !ok {
		return nil
	}
	if last := sig.Params().Len() - 1; sig.Variadic() && i >= last && !call.Ellipsis.IsValid() {
		return element(sig.Params().At(last).Type())
	} else if i <= last {
		return sig.Params().At(i).Type()
	}
	return nil
}

func literalType(info *types.Info, literal *ast.CompositeLit) types.Type {
	t := info.TypeOf(literal).Underlying()
	if pointer, ok := t.(*types.Pointer); ok { // &T is left out
		return pointer.Elem().Underlying()
	}
	return t
}

func element(t types.Type) types.Type {
	if container, ok := t.Underlying().(interface{ Elem() types.Type }); ok {
		return container.Elem()
	}
	return nil
}

func key(t types.Type) types.Type {
	if m, ok := t.Underlying().(*types.Map); ok {
		return m.Key()
	}
	return nil
}
