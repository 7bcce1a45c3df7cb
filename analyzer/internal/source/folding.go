package source

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
)

// The length of an array is no constant in Go if the array comes from a call or
// has a type parameter's type. SSA makes it one all the same, and then converts
// it with no instruction and without wrapping: uint8(len(f())) may be 300.

// foldedLength returns the name of len or cap if SSA may fold its call, which
// is e, into a constant. Otherwise it returns nil.
func foldedLength(info *types.Info, e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.ADD {
			return foldedLength(info, e.X)
		}
	case *ast.CallExpr:
		id, ok := ast.Unparen(e.Fun).(*ast.Ident)
		if !ok || id.Name != "len" && id.Name != "cap" {
			return nil
		}
		if info.Types[id].IsBuiltin() && info.Types[e].Value == nil && mayBeArray(info.TypeOf(e.Args[0])) {
			return id
		}
	}
	return nil
}

// withoutFolding returns a copy of info in which each of the lengths is a
// builtin that SSA leaves to run time, and whose result is unknown.
func withoutFolding(info *types.Info, lengths []*ast.Ident) *types.Info {
	if len(lengths) == 0 {
		return info
	}
	changed := *info
	changed.Uses = maps.Clone(info.Uses)
	for _, id := range lengths {
		changed.Uses[id] = types.Unsafe.Scope().Lookup("Sizeof")
	}
	return &changed
}

// mayBeArray reports whether t, which has a length or is ranged over, may be an
// array or a pointer to one.
func mayBeArray(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Array, *types.Pointer:
		return true
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			if mayBeArray(embedded) {
				return true
			}
		}
	case *types.Union:
		for term := range t.Terms() {
			if mayBeArray(term.Type()) {
				return true
			}
		}
	}
	return false
}
