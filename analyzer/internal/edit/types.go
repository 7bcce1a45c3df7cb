package edit

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math/big"
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

// mayBe reports whether t is a basic type that satisfies match, or is a
// type parameter whose constraint lists one.
func mayBe(t types.Type, match func(*types.Basic) bool) bool {
	var terms []types.Type
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return match(t)
	case *types.Interface:
		terms = slices.Collect(t.EmbeddedTypes())
	case *types.Union:
		for term := range t.Terms() {
			terms = append(terms, term.Type())
		}
	}
	return slices.ContainsFunc(terms, func(term types.Type) bool { return mayBe(term, match) })
}

// IsWord reports whether the size of t may depend on the target.
func IsWord(t types.Type) bool {
	return mayBe(t, func(b *types.Basic) bool {
		return b.Kind() == types.Int || b.Kind() == types.Uint || b.Kind() == types.Uintptr
	})
}

// IsUnsigned reports whether t may be an unsigned type.
func IsUnsigned(t types.Type) bool {
	return mayBe(t, func(b *types.Basic) bool { return b.Info()&types.IsUnsigned != 0 })
}

// MayNotBeInteger reports whether t may be a basic type that is no integer.
func MayNotBeInteger(t types.Type) bool {
	return mayBe(t, func(b *types.Basic) bool { return b.Info()&(types.IsInteger|types.IsUntyped) == 0 })
}

// UntypedKind returns the kind of n if it takes its type from its context,
// or else types.Invalid. The type checker records only the type that it took.
func UntypedKind(info *types.Info, n ast.Expr) types.BasicKind {
	var operands []ast.Expr
	switch n := ast.Unparen(n).(type) {
	case *ast.BasicLit:
		if n.Kind == token.INT || n.Kind == token.CHAR {
			return types.UntypedInt
		}
		return types.UntypedFloat
	case *ast.Ident, *ast.SelectorExpr:
		if c, ok := ObjectOf(info, n).(*types.Const); ok {
			if b, ok := c.Type().(*types.Basic); ok && b.Info()&types.IsUntyped != 0 {
				return b.Kind()
			}
		}
	case *ast.UnaryExpr:
		operands = []ast.Expr{n.X}
	case *ast.BinaryExpr:
		if operands = []ast.Expr{n.X, n.Y}; n.Op == token.SHL || n.Op == token.SHR {
			operands = operands[:1]
		}
	case *ast.CallExpr:
		if name := BuiltinName(info, n); name == "min" || name == "max" {
			operands = n.Args
		}
	}
	kind := types.Invalid
	for _, operand := range operands {
		k := UntypedKind(info, operand)
		if k == types.Invalid {
			return k
		}
		kind = max(kind, k)
	}
	return kind
}

// IntegerValue returns the value of n if it is an integer constant.
func IntegerValue(info *types.Info, n ast.Expr) (interval.Int, bool) {
	if v := info.Types[n].Value; v != nil {
		switch v := constant.Val(constant.ToInt(v)).(type) {
		case int64:
			return interval.Of(v), true
		case *big.Int:
			return interval.FromBig(v), true
		}
	}
	return interval.Int{}, false
}
