package contract

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/analysis"
)

// scopeFor returns a stand-in for fn's package in which the names in e mean what they do in fn.
//
// A comment cannot keep an import in use. So e may also name a package that
// only another file imports, and the integer limits of math.
func scopeFor(pass *analysis.Pass, fn *types.Func, file *ast.File, e ast.Expr) *types.Package {
	pkg := types.NewPackage(pass.Pkg.Path(), pass.Pkg.Name())
	for n := range ast.Preorder(e) {
		id, ok := n.(*ast.Ident)
		if !ok {
			continue
		}
		if obj := declaredBy(fn, id.Name); obj != nil {
			pkg.Scope().Insert(obj)
			continue
		}
		switch _, obj := pass.TypesInfo.Scopes[file].LookupParent(id.Name, token.NoPos); obj := obj.(type) {
		case *types.PkgName:
			pkg.Scope().Insert(types.NewPkgName(token.NoPos, pkg, id.Name, obj.Imported()))
		case nil:
			if imported := packageNamed(pass, id.Name); imported != nil {
				pkg.Scope().Insert(types.NewPkgName(token.NoPos, pkg, id.Name, imported))
			}
		default:
			if obj.Parent() != types.Universe {
				pkg.Scope().Insert(obj)
			}
		}
	}
	return pkg
}

// declaredBy returns the receiver, parameter, result or type parameter of fn that has a name.
func declaredBy(fn *types.Func, name string) types.Object {
	if name == "_" {
		return nil
	}
	sig := fn.Signature()
	for _, v := range slices.AppendSeq(parameters(fn), sig.Results().Variables()) {
		if v.Name() == name {
			return v
		}
	}
	for _, t := range slices.AppendSeq(slices.Collect(sig.RecvTypeParams().TypeParams()), sig.TypeParams().TypeParams()) {
		if t.Obj().Name() == name {
			return t.Obj()
		}
	}
	return nil
}

// parameters returns those of fn, its receiver first.
func parameters(fn *types.Func) (all []*types.Var) {
	if recv := fn.Signature().Recv(); recv != nil {
		all = append(all, recv)
	}
	return slices.AppendSeq(all, fn.Signature().Params().Variables())
}

func packageNamed(pass *analysis.Pass, name string) *types.Package {
	named := slices.DeleteFunc(slices.Clone(pass.Pkg.Imports()), func(p *types.Package) bool { return p.Name() != name })
	switch {
	case len(named) == 1:
		return named[0]
	case name == "math":
		return integerLimits(pass.TypesSizes)
	}
	return nil
}

// integerLimits returns a package math that has only its MaxInt, MinInt8 and their kin.
func integerLimits(sizes types.Sizes) *types.Package {
	math := types.NewPackage("math", "math")
	for kind := types.Int; kind <= types.Uint64; kind++ {
		t := types.Typ[kind]
		limits := absint.IntegerTypes(t, sizes)[0].Range()
		declare := func(prefix string, value interval.Int) {
			name := prefix + strings.ToUpper(t.Name()[:1]) + t.Name()[1:]
			math.Scope().Insert(types.NewConst(token.NoPos, math, name, types.Typ[types.UntypedInt], constant.Make(value.Big())))
		}
		if declare("Max", limits.Hi); t.Info()&types.IsUnsigned == 0 {
			declare("Min", limits.Lo)
		}
	}
	math.MarkComplete()
	return math
}
