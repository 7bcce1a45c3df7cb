package load

import (
	"bytes"
	"errors"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"golang.org/x/tools/go/gcexportdata"
)

// typeData is all that an importer needs to be type-checked.
type typeData struct {
	Export   []byte       // describes the types of other packages too, as far as they are reachable
	Digest   cache.Digest // of Export
	Mentions []string     // the paths of those packages
}

// exportTypes also returns the package as its importers will see it.
func exportTypes(pkg *types.Package) (*typeData, *types.Package, error) {
	var export bytes.Buffer
	// An empty file set leaves out all positions, which any edit would change.
	if err := gcexportdata.Write(&export, token.NewFileSet(), pkg); err != nil {
		return nil, nil, err
	}
	data := &typeData{Export: export.Bytes(), Digest: cache.DigestOf(export.Bytes())}
	exported, err := data.readAlone(pkg.Path())
	if err != nil {
		return nil, nil, err
	}
	for _, mentioned := range exported.Imports() {
		data.Mentions = append(data.Mentions, mentioned.Path())
	}
	return data, exported, nil
}

func (d *typeData) readAlone(path string) (*types.Package, error) {
	return gcexportdata.Read(bytes.NewReader(d.Export), token.NewFileSet(), map[string]*types.Package{}, path)
}

// An importer gives one package a copy of its own of the types that it imports, which dies with it.
type importer struct {
	unit     *unit
	fset     *token.FileSet
	packages map[string]*types.Package // by path; partial, if only mentioned
}

func newImporter(u *unit, fset *token.FileSet) *importer {
	return &importer{u, fset, map[string]*types.Package{}}
}

// Import implements types.Importer.
func (i *importer) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	imported := i.unit.imports[path]
	if imported == nil {
		return nil, errors.New("it is missing, or part of an import cycle")
	}
	if pkg := i.packages[imported.PkgPath]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	return gcexportdata.Read(bytes.NewReader(imported.types.Export), i.fset, i.packages, imported.PkgPath)
}
