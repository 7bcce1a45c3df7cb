package fix

import (
	"go/ast"
	"go/types"
	"go/version"
)

// lookup returns what name means where the tree stands, or nil.
func (t *tree) lookup(name string) types.Object {
	pos := t.root.Node().Pos()
	scope := t.info.Scopes[t.source.file]
	if inner := scope.Innermost(pos); inner != nil {
		scope = inner
	}
	_, obj := scope.LookupParent(name, pos)
	return obj
}

func (t *tree) isPredeclared(name string) bool { return t.lookup(name) == types.Universe.Lookup(name) }

// hasGo reports whether the file may use what a version of Go added.
func (t *tree) hasGo(v string) bool {
	have := t.info.FileVersions[t.source.file]
	return !version.IsValid(have) || version.Compare(have, v) >= 0
}

// typeName spells typ, if it has a name that is in scope.
func (t *tree) typeName(typ types.Type) (string, bool) {
	var obj types.Object
	switch typ := typ.(type) {
	case *types.Basic:
		obj = types.Universe.Lookup(typ.Name())
	case interface{ Obj() *types.TypeName }:
		obj = typ.Obj()
	}
	if obj != nil && types.Identical(obj.Type(), typ) {
		if t.lookup(obj.Name()) == obj {
			return obj.Name(), true
		}
		if obj.Pkg() != nil && obj.Exported() {
			if qualifier, ok := t.qualifier(obj.Pkg().Path()); ok {
				return qualifier + obj.Name(), true
			}
		}
	}
	// The original may know a way, such as an alias or an instance of a generic type.
	for n := range ast.Preorder(t.root.Node()) {
		if call, ok := n.(*ast.CallExpr); ok && isConversion(t.info, call) && types.Identical(t.info.TypeOf(call), typ) {
			return t.source.textOf(call.Fun), true
		}
	}
	return "", false
}

// qualifier returns the prefix for the members of an imported package, if it is in scope.
func (t *tree) qualifier(path string) (string, bool) {
	for _, spec := range t.source.file.Imports {
		if name := t.info.PkgNameOf(spec); name != nil && name.Imported().Path() == path && t.lookup(name.Name()) == name {
			return name.Name() + ".", true
		}
	}
	return "", false
}
