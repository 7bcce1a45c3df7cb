package wrapcheck

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"
)

// dropIllTyped leaves as it is each file that would no longer compile, so that
// the only errors that go test shows are the user's own.
func (p *Package) dropIllTyped(pass *analysis.Pass) {
	for len(p.Checked) > 0 {
		name, err := p.typeCheck(pass)
		if err == nil {
			return
		}
		culprits := []string{name}
		if _, ok := p.Checked[name]; !ok { // the package clashes with the checks themselves
			culprits = slices.Sorted(maps.Keys(p.Checked))
		}
		for _, name := range culprits {
			delete(p.Checked, name)
			p.skip(name, "it would not compile with checks: "+err.Error())
		}
	}
}

// typeCheck returns the first error in the instrumented package, and the base name of its file.
func (p *Package) typeCheck(pass *analysis.Pass) (string, error) {
	checks, err := parser.ParseFile(pass.Fset, checksFile, added(pass.Pkg.Name(), checksBody()).Source(checksFile), parser.SkipObjectResolution)
	if err != nil {
		return checksFile, err
	}
	files := []*ast.File{checks}
	imported := importer{"unsafe": types.Unsafe}
	for _, file := range pass.Files {
		for _, spec := range file.Imports {
			path, _ := strconv.Unquote(spec.Path.Value)
			imported[path] = pass.TypesInfo.PkgNameOf(spec).Imported()
		}
		name := filepath.Base(fileName(pass.Fset, file))
		if rewritten, ok := p.Checked[name]; ok {
			if file, err = parser.ParseFile(pass.Fset, name, rewritten.Source(name), parser.SkipObjectResolution); err != nil {
				return name, err
			}
		}
		files = append(files, file)
	}
	config := types.Config{Importer: imported, Sizes: pass.TypesSizes, GoVersion: pass.Pkg.GoVersion()}
	_, err = config.Check(pass.Pkg.Path(), pass.Fset, files, nil)
	if e, ok := errors.AsType[types.Error](err); ok {
		return filepath.Base(pass.Fset.PositionFor(e.Pos, false).Filename), errors.New(e.Msg)
	}
	return checksFile, err
}

// An importer has the packages that the original files import.
type importer map[string]*types.Package

func (i importer) Import(path string) (*types.Package, error) { return i[path], nil }
