package builds

import (
	"cmp"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/constant"
	"go/token"
	"go/types"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/typeutil"
)

// A varyingFact says which exported numeric constants of a package differ between builds.
type varyingFact struct {
	Names  []string // sorted
	AllBut bool     // Names are those that do not, which in package syscall are far fewer
}

func (*varyingFact) AFact() {}

func (*varyingFact) String() string { return "varying constants" }

func (f *varyingFact) has(name string) bool {
	_, listed := slices.BinarySearch(f.Names, name)
	return listed != f.AllBut
}

// constants finds those that are declared in a file that only some builds have,
// or computed from the size of a word or of a type.
type constants struct {
	pass        *analysis.Pass
	imported    map[*types.Package]*varyingFact
	definitions map[types.Object]ast.Node // of constants, variables, fields and types; filled on demand
	constrained map[*ast.File]bool
	varying     map[types.Object]bool
}

func newConstants(pass *analysis.Pass) *constants {
	c := &constants{
		pass:        pass,
		imported:    map[*types.Package]*varyingFact{},
		definitions: map[types.Object]ast.Node{},
		constrained: map[*ast.File]bool{},
		varying:     map[types.Object]bool{},
	}
	for _, pkg := range pass.Pkg.Imports() {
		if fact := new(varyingFact); pass.ImportPackageFact(pkg, fact) {
			c.imported[pkg] = fact
		}
	}
	for _, file := range pass.Files {
		c.constrained[file] = isConstrained(pass.Fset.Position(file.Package).Filename, file)
	}
	return c
}

func (c *constants) export() {
	var varying, fixed []string
	for _, name := range c.pass.Pkg.Scope().Names() {
		if obj, ok := c.pass.Pkg.Scope().Lookup(name).(*types.Const); !ok || !obj.Exported() || !isNumber(obj.Val()) {
			continue
		} else if c.varies(obj) {
			varying = append(varying, name)
		} else {
			fixed = append(fixed, name)
		}
	}
	switch {
	case len(varying) > len(fixed):
		c.pass.ExportPackageFact(&varyingFact{fixed, true})
	case len(varying) > 0:
		c.pass.ExportPackageFact(&varyingFact{varying, false})
	}
}

func isNumber(v constant.Value) bool {
	return v != nil && (v.Kind() == constant.Int || v.Kind() == constant.Float)
}

// holdsVarying reports whether a numeric constant expression within n varies.
func (c *constants) holdsVarying(n ast.Node) (found bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		if e, ok := n.(ast.Expr); ok && isNumber(c.pass.TypesInfo.Types[e].Value) {
			found = found || c.dependsOnBuild(e)
			return false
		}
		return !found
	})
	return found
}

// dependsOnBuild reports whether a constant expression or a type may differ.
// A variable occurs in one only for its type, as in len(array).
func (c *constants) dependsOnBuild(n ast.Node) bool {
	info := c.pass.TypesInfo
	for n := range ast.Preorder(n) {
		switch n := n.(type) {
		case *ast.Ident:
			if obj := info.Uses[n]; obj != nil && c.varies(obj) {
				return true
			}
		case *ast.CallExpr:
			if builtin, ok := typeutil.Callee(info, n).(*types.Builtin); ok && builtin.Pkg() == types.Unsafe {
				return true
			}
		case *ast.UnaryExpr:
			if word, ok := info.TypeOf(n).Underlying().(*types.Basic); ok && n.Op == token.XOR && (word.Kind() == types.Uint || word.Kind() == types.Uintptr) {
				return true
			}
		}
	}
	return false
}

func (c *constants) varies(obj types.Object) bool {
	_, isConstant := obj.(*types.Const)
	if obj.Pkg() != c.pass.Pkg {
		return isConstant && c.imported[obj.Pkg()] != nil && c.imported[obj.Pkg()].has(obj.Name())
	}
	varies, known := c.varying[obj]
	if known {
		return varies
	}
	i := slices.IndexFunc(c.pass.Files, func(f *ast.File) bool { return f.FileStart <= obj.Pos() && obj.Pos() < f.FileEnd })
	if i < 0 {
		return false
	}
	c.varying[obj] = false // for a type that refers to itself
	if isConstant && obj.Parent() == obj.Pkg().Scope() && c.constrained[c.pass.Files[i]] {
		varies = true
	} else if definition := c.definitionOf(obj, c.pass.Files[i]); definition != nil {
		varies = c.dependsOnBuild(definition)
	}
	c.varying[obj] = varies
	return varies
}

// definitionOf returns the syntax that gives a constant its value, or anything else an array type.
func (c *constants) definitionOf(obj types.Object, file *ast.File) ast.Node {
	if _, known := c.definitions[obj]; !known {
		c.definitions[obj] = nil
		i, _ := slices.BinarySearchFunc(file.Decls, obj.Pos(), func(d ast.Decl, pos token.Pos) int { return cmp.Compare(d.End(), pos) })
		if i < len(file.Decls) {
			ast.Inspect(file.Decls[i], c.noteDefinitions)
		}
	}
	return c.definitions[obj]
}

func (c *constants) noteDefinitions(n ast.Node) bool {
	define := func(definition ast.Node, names ...*ast.Ident) {
		for _, name := range names {
			c.definitions[c.pass.TypesInfo.Defs[name]] = definition
		}
	}
	switch n := n.(type) {
	case *ast.GenDecl:
		var repeated ast.Node // by a constant without a value
		for _, spec := range n.Specs {
			if v, ok := spec.(*ast.ValueSpec); ok && n.Tok == token.CONST {
				if len(v.Values) > 0 {
					repeated = v
				}
				define(repeated, v.Names...)
			} else if ok && v.Type != nil {
				define(v.Type, v.Names...)
			}
		}
	case *ast.TypeSpec:
		if array, ok := n.Type.(*ast.ArrayType); ok {
			define(array, n.Name)
		}
	case *ast.Field:
		define(n.Type, n.Names...)
	}
	return true
}

// isConstrained reports whether only some builds have the file, by its name or by a //go:build line.
func isConstrained(name string, file *ast.File) bool {
	for _, group := range file.Comments {
		if group.Pos() > file.Package {
			break
		}
		if slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return constraint.IsGoBuild(c.Text) || constraint.IsPlusBuild(c.Text) }) {
			return true
		}
	}
	nowhere := build.Context{OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("package p")), nil }}
	everywhere, _ := nowhere.MatchFile("", filepath.Base(name))
	return !everywhere
}
