package load

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/tools/go/packages"
)

// defaultGoVersion is the language version of a module that names none.
const defaultGoVersion = "1.16"

// IsFileList reports whether an import path is the one that the go command gives
// to files named on its command line. It puts those in no module, and so compiles
// them as the newest Go, whatever the go.mod beside them says.
func IsFileList(importPath string) bool {
	return strings.TrimSuffix(importPath, "_test") == "command-line-arguments"
}

// ModuleOf returns the path, version and Go version of the module
// that holds a directory, or nil if there is none.
func ModuleOf(dir string) (*packages.Module, error) {
	for root := dir; ; root = filepath.Dir(root) {
		name := filepath.Join(root, "go.mod")
		switch text, err := os.ReadFile(name); {
		case err == nil:
			return parseModule(name, text)
		case !errors.Is(err, fs.ErrNotExist):
			return nil, err
		}
		if filepath.Base(root) == "vendor" {
			if list, err := os.ReadFile(filepath.Join(root, "modules.txt")); err == nil {
				return vendoredModule(string(list), filepath.ToSlash(strings.TrimPrefix(dir, root))), nil
			}
		}
		if root == filepath.Dir(root) {
			return nil, nil
		}
	}
}

func parseModule(name string, text []byte) (*packages.Module, error) {
	file, err := modfile.ParseLax(name, text, nil)
	if err != nil {
		return nil, err
	}
	module := &packages.Module{Path: modfile.ModulePath(text), GoVersion: defaultGoVersion}
	if file.Go != nil {
		module.GoVersion = file.Go.Version
	}
	return module, nil
}

// vendoredModule finds the module of the folder /IMPORTPATH in the text of modules.txt:
//
//	# example.com/dep v1.0.0
//	## explicit; go 1.24
//	example.com/dep/package
func vendoredModule(list, folder string) *packages.Module {
	var module packages.Module
	for line := range strings.Lines(list) {
		switch fields := strings.Fields(line); {
		case len(fields) >= 3 && fields[0] == "#":
			module = packages.Module{Path: fields[1], Version: fields[2]}
		case len(fields) > 0 && fields[0] == "##":
			for note := range strings.SplitSeq(line[len("##"):], ";") {
				if version, ok := strings.CutPrefix(strings.TrimSpace(note), "go "); ok {
					module.GoVersion = version
				}
			}
		case len(fields) == 1 && "/"+fields[0] == folder:
			module.GoVersion = cmp.Or(module.GoVersion, defaultGoVersion)
			return &module
		}
	}
	return nil
}

// restoreModules puts files that were named on the command line back in their module.
func restoreModules(roots []*packages.Package) (err error) {
	for p := range packages.Postorder(roots) {
		if IsFileList(p.PkgPath) && p.Module == nil && len(p.GoFiles) > 0 {
			if p.Module, err = ModuleOf(filepath.Dir(p.GoFiles[0])); err != nil {
				return err
			}
		}
	}
	return nil
}
