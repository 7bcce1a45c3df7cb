package load

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/types"
	"os"
	"runtime"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// typeCheck sets u.types and returns u ready for analysis,
// or nil if u or a package that it imports does not compile.
func (r *run) typeCheck(u *unit) *passes {
	for _, err := range u.Errors {
		if err.Pos == "" {
			u.fail(errors.New(err.Msg))
		} else {
			u.fail(err)
		}
	}
	if u.errors != nil {
		return nil
	}
	files, sources := r.parse(u)
	if u.errors != nil || !u.importsCompile() {
		return nil
	}
	info := newInfo(sources)
	config := types.Config{Importer: u, Sizes: u.TypesSizes, GoVersion: u.goVersion(), Error: u.fail}
	pkg, err := config.Check(u.PkgPath, r.fset, files, info)
	if err != nil {
		if u.Module == nil && u.take == nil {
			// The standard library compiles, so it must be newer than go/types.
			u.fail(fmt.Errorf("this program was built with %s: rebuild it with the Go that is on PATH", runtime.Version()))
		}
		return nil
	}
	u.types = pkg
	return r.newPasses(u, analysis.Pass{
		Fset: r.fset, Files: files, Pkg: pkg, TypesInfo: info, TypesSizes: u.TypesSizes, Module: u.module(),
		OtherFiles: u.OtherFiles, IgnoredFiles: u.IgnoredFiles,
		ReadFile: func(name string) ([]byte, error) {
			if text, ok := sources[name]; ok {
				return text, nil
			}
			if slices.Contains(u.OtherFiles, name) || slices.Contains(u.IgnoredFiles, name) {
				return os.ReadFile(name)
			}
			return nil, fmt.Errorf("%s is not a file of package %s", name, u.ID)
		},
	})
}

// parse returns u's syntax, and the bytes that it was made from by file name.
func (r *run) parse(u *unit) (files []*ast.File, sources map[string][]byte) {
	sources = map[string][]byte{}
	for _, name := range u.CompiledGoFiles {
		text, err := os.ReadFile(name)
		if err != nil {
			u.fail(err)
			continue
		}
		file, err := parser.ParseFile(r.fset, name, text, parser.ParseComments|parser.SkipObjectResolution)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			u.fail(list[0]) // the rest mostly follow from it
		}
		files, sources[name] = append(files, file), text
	}
	return files, sources
}

func (u *unit) importsCompile() bool {
	for _, imported := range u.imports {
		if <-imported.typed; imported.types == nil {
			return false
		}
	}
	return true
}

// Import implements types.Importer.
func (u *unit) Import(path string) (*types.Package, error) {
	switch imported := u.imports[path]; {
	case path == "unsafe":
		return types.Unsafe, nil
	case imported == nil:
		return nil, errors.New("it is missing, or part of an import cycle")
	default:
		return imported.types, nil
	}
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

// newInfo returns maps that are about as large as the sources need,
// for growing them is much of the type checker's work.
func newInfo(sources map[string][]byte) *types.Info {
	size := 0
	for _, text := range sources {
		size += len(text)
	}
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
