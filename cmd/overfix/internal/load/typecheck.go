package load

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"runtime"

	"golang.org/x/tools/go/analysis"
)

// parse sets j.files, unless that is done, and reports whether the syntax is sound.
func (j *job) parse() bool {
	if j.fset == nil {
		j.fset = token.NewFileSet()
		for _, name := range j.CompiledGoFiles {
			file, err := parser.ParseFile(j.fset, name, j.source.texts[name], parser.ParseComments|parser.SkipObjectResolution)
			if list, ok := errors.AsType[scanner.ErrorList](err); ok {
				j.fail(list[0]) // the rest mostly follow from it
			}
			j.files = append(j.files, file)
		}
	}
	return j.errors == nil
}

// typeCheck sets j.passes, unless that is done, and reports whether the package compiles.
func (j *job) typeCheck() bool {
	if j.passes != nil {
		return true
	}
	if !j.parse() {
		return false
	}
	info := newInfo(j.source.size())
	imports := newImporter(j.unit, j.fset)
	config := types.Config{Importer: imports, Sizes: j.TypesSizes, GoVersion: j.goVersion(), Error: j.fail}
	pkg, err := config.Check(j.PkgPath, j.fset, j.files, info)
	if err != nil {
		if j.Module == nil && j.finish == nil {
			// The standard library compiles, so it must be newer than go/types.
			j.fail(fmt.Errorf("this program was built with %s: rebuild it with the Go that is on PATH", runtime.Version()))
		}
		return false
	}
	j.passes = newPasses(j.unit, newFactSet(pkg, imports.packages), analysis.Pass{
		Fset: j.fset, Files: j.files, Pkg: pkg, TypesInfo: info, TypesSizes: j.TypesSizes, Module: j.module(),
		OtherFiles: j.OtherFiles, IgnoredFiles: j.IgnoredFiles, ReadFile: j.source.readFile,
	})
	return true
}

// goVersion returns the language version that the compiler would use; empty for the newest.
func (u *unit) goVersion() string {
	if u.Module == nil {
		return ""
	}
	return "go" + cmp.Or(u.Module.GoVersion, defaultGoVersion)
}

func (u *unit) module() *analysis.Module {
	if u.Module == nil {
		return &analysis.Module{}
	}
	return &analysis.Module{Path: u.Module.Path, Version: u.Module.Version, GoVersion: u.Module.GoVersion}
}

// newInfo returns maps that are about as large as a source of this size needs,
// for growing them is much of the type checker's work.
func newInfo(size int64) *types.Info {
	return &types.Info{
		Types:        make(map[ast.Expr]types.TypeAndValue, size/16),
		Uses:         make(map[*ast.Ident]types.Object, size/32),
		Defs:         make(map[*ast.Ident]types.Object, size/160),
		Selections:   make(map[*ast.SelectorExpr]*types.Selection, size/256),
		Scopes:       make(map[ast.Node]*types.Scope, size/256),
		Implicits:    map[ast.Node]types.Object{},
		Instances:    map[*ast.Ident]types.Instance{},
		FileVersions: map[*ast.File]string{},
	}
}
