package edit

import (
	"go/token"
	"go/types"
	"path"
)

// A Name is an identifier that a change brings into the source, and what it must mean there.
type Name struct {
	text       string
	selector   string // what follows a package's name
	pos        token.Pos
	object     types.Object // nil if it is yet to be imported
	importPath string       // of the package that it is to name
	since      string       // the first Go that has what it is used for; empty for any
}

// String returns the name as it is spelt.
func (n Name) String() string { return n.text + n.selector }

// additions gives the first Go that has each of the newer things that fixes name.
var additions = map[string]string{
	"min": "go1.21", "max": "go1.21", "cmp.Compare": "go1.21",
	"math.MaxInt": "go1.17", "math.MinInt": "go1.17", "math.MaxUint": "go1.17",
	"math/bits.Mul64": "go1.12",
}

// A Namer spells names for one place, and keeps them for [Source.Check].
type Namer struct {
	Names []Name

	source *Source
	pos    token.Pos
}

// NamerAt returns a namer for code that will stand at pos.
func (s *Source) NamerAt(pos token.Pos) *Namer { return &Namer{source: s, pos: pos} }

// MoveTo says that the code will stand at pos instead, with the names that it has so far.
func (n *Namer) MoveTo(pos token.Pos) {
	n.pos = pos
	for i := range n.Names {
		n.Names[i].pos = pos
	}
}

// Object spells something that is predeclared, or declared in this package.
func (n *Namer) Object(obj types.Object) string {
	name := Name{text: obj.Name(), pos: n.pos, object: obj}
	if obj.Pkg() == nil {
		name.since = additions[obj.Name()]
	}
	n.Names = append(n.Names, name)
	return name.text
}

// Predeclared spells a name of the universe.
func (n *Namer) Predeclared(name string) string { return n.Object(types.Universe.Lookup(name)) }

// Standard spells a member of a standard package, which is imported if need be.
func (n *Namer) Standard(pkgPath, member string) string {
	name := Name{selector: "." + member, pos: n.pos, since: additions[pkgPath+"."+member]}
	if imported := n.imported(pkgPath); imported != nil {
		name.text, name.object = imported.Name(), imported
	} else {
		// Every fix in a file must choose the same name, whatever its own scope hides.
		if name.text, name.importPath = path.Base(pkgPath), pkgPath; n.source.isTaken(name.text) {
			name.text = "std" + name.text
		}
	}
	n.Names = append(n.Names, name)
	return name.String()
}

// Type spells t, if it has a name that is in scope.
func (n *Namer) Type(t types.Type) (string, bool) {
	var obj types.Object
	switch t := t.(type) {
	case *types.Basic:
		obj = types.Universe.Lookup(t.Name())
	case interface{ Obj() *types.TypeName }:
		obj = t.Obj()
	}
	if obj == nil || !types.Identical(obj.Type(), t) {
		return "", false
	}
	if n.source.Lookup(obj.Name(), n.pos) == obj {
		return n.Object(obj), true
	}
	if obj.Pkg() != nil && obj.Exported() {
		if imported := n.imported(obj.Pkg().Path()); imported != nil {
			return n.Object(imported) + "." + obj.Name(), true
		}
	}
	return "", false
}

// imported returns the name under which the file imports a package, if it is in scope.
func (n *Namer) imported(pkgPath string) *types.PkgName {
	for _, spec := range n.source.file.Imports {
		if name := n.source.info.PkgNameOf(spec); name != nil && name.Imported().Path() == pkgPath && n.source.Lookup(name.Name(), n.pos) == name {
			return name
		}
	}
	return nil
}

// Lookup returns what name means at pos, or nil.
func (s *Source) Lookup(name string, pos token.Pos) types.Object {
	scope := s.info.Scopes[s.file]
	if inner := scope.Innermost(pos); inner != nil {
		scope = inner
	}
	_, obj := scope.LookupParent(name, pos)
	return obj
}

// isTaken reports whether any build of the package, or any scope of the file, declares name.
func (s *Source) isTaken(name string) bool {
	return s.editor.pass.Pkg.Scope().Lookup(name) != nil || s.editor.Builds.Declare(name) || declares(s.info.Scopes[s.file], name)
}

// declares reports whether scope, or a scope within it, declares name.
func declares(scope *types.Scope, name string) bool {
	for child := range scope.Children() {
		if declares(child, name) {
			return true
		}
	}
	return scope.Lookup(name) != nil
}
