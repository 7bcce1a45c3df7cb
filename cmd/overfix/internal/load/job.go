package load

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"os"
	"slices"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"golang.org/x/tools/go/analysis"
)

// A job is a package in flight. It parses, type-checks and analyses
// only when a value that it needs is not in the cache.
type job struct {
	run *run
	*unit
	source *source

	typesKey, factsKey cache.Digest
	imported           visibleFacts

	fset     *token.FileSet
	files    []*ast.File
	passes   *passes
	exported *types.Package // as importers see it
}

// analyze takes the package through its stages. Importers can follow it one stage behind.
func (j *job) analyze() bool {
	ok := j.try(j.findTypes)
	close(j.typed)

	ok = ok && j.try(j.findFacts)
	close(j.summarised)

	return ok && (j.finish == nil || j.try(func() bool { return j.finish(j) }))
}

// await lets another job have the core until a stage of an import is done.
func (j *job) await(done <-chan struct{}) {
	select {
	case <-done:
	default:
		<-j.run.cores
		<-done
		j.run.cores <- struct{}{}
	}
}

// findTypes sets j.types, unless the package or one that it imports does not compile.
func (j *job) findTypes() bool {
	for _, err := range j.Errors {
		if err.Pos == "" {
			j.fail(errors.New(err.Msg))
		} else {
			j.fail(err)
		}
	}
	if j.errors == nil {
		j.errors = j.source.errors
	}
	if j.errors != nil {
		return false
	}
	// The target, the tags and the Go release act only through what is listed here.
	key := cache.NewKey("types").Digests(j.source.digest()).
		Strings(j.PkgPath, j.goVersion(), fmt.Sprint(j.TypesSizes), os.Getenv("GODEBUG"))
	for _, path := range slices.Sorted(maps.Keys(j.imports)) {
		imported := j.imports[path]
		if j.await(imported.typed); imported.types == nil {
			j.parse() // for its own syntax errors
			return false
		}
		key.Strings(path, imported.PkgPath).Digests(imported.types.Digest)
	}
	j.typesKey = key.Sum()

	data, ok := cache.Get[*typeData](j.run.Cache, j.typesKey)
	if !ok {
		if !j.typeCheck() {
			return false
		}
		var err error
		if data, j.exported, err = exportTypes(j.passes.shared.Pkg); err != nil {
			return j.failInternally(err)
		}
		cache.Put(j.run.Cache, j.typesKey, data)
	}
	j.types = data
	return true
}

// findFacts sets j.facts, unless the analysis of the package or of one that it imports fails.
func (j *job) findFacts() bool {
	j.imported = visibleFacts{}
	for _, imported := range j.imports {
		if j.await(imported.summarised); imported.facts == nil {
			return false
		}
		maps.Copy(j.imported, imported.facts)
	}
	module := j.module()
	key := cache.NewKey("facts").Digests(j.typesKey, j.run.factSettings).Strings(module.Path, module.Version)
	for _, path := range slices.Sorted(maps.Keys(j.imported)) {
		key.Strings(path).Digests(j.imported[path].digest)
	}
	j.factsKey = key.Sum()

	encoded, ok := cache.Get[encodedFacts](j.run.Cache, j.factsKey)
	if !ok {
		if !j.runAnalyzers(WithFacts(j.run.Analyzer)...) {
			return false
		}
		var err error
		if encoded, err = j.encodeFacts(); err != nil {
			return j.failInternally(err)
		}
		cache.Put(j.run.Cache, j.factsKey, encoded)
	}
	j.facts = visibleFacts{j.PkgPath: newPackageFacts(encoded)}
	for _, path := range j.types.Mentions {
		if facts, ok := j.imported[path]; ok {
			j.facts[path] = facts
		}
	}
	return true
}

func (j *job) encodeFacts() (encodedFacts, error) {
	exported := j.exported
	j.exported = nil
	if exported == nil {
		var err error
		if exported, err = j.types.readAlone(j.PkgPath); err != nil {
			return nil, err
		}
	}
	return j.passes.facts.encode(exported)
}

// runAnalyzers runs those of the analyzers that have not run.
func (j *job) runAnalyzers(analyzers ...*analysis.Analyzer) bool {
	if !j.typeCheck() {
		return false
	}
	j.passes.facts.imported = j.imported
	for _, a := range analyzers {
		if !j.passes.ensure(a) {
			return false
		}
	}
	return true
}

func (j *job) failInternally(err error) bool {
	j.fail(fmt.Errorf("%s: internal error: %w", j.ID, err))
	return false
}

// of returns the view of a named package whose facts are known.
func (v View[T]) of(j *job) (result T, ok bool) {
	if v.Name == "" || j.run.Cache == nil {
		return v.compute(j)
	}
	neighbours := j.source.neighbours()
	key := cache.NewKey("result").Strings(v.Name, j.ID, fmt.Sprint(j.isVendored())).
		Digests(j.factsKey, j.run.resultSettings, neighbours).Sum()
	if stored, ok := cache.Get[T](j.run.Cache, key); ok {
		if result, err := record.Attach(stored, j.source.root, j.source.readFile); err == nil {
			return result, true
		}
	}
	result, ok = v.compute(j)
	// The analyzer reads the neighbours for itself, and they may have been edited meanwhile.
	if ok && j.run.Cache.IsWritable() && !j.source.leadsElsewhere(j.fset, j.files) && j.source.neighbours() == neighbours {
		if stored, err := record.Detach(result, j.source.root); err == nil {
			cache.Put(j.run.Cache, key, stored)
		}
	}
	return result, ok
}

func (v View[T]) compute(j *job) (result T, ok bool) {
	j.source.mayReadIgnored = true
	if !j.runAnalyzers(j.run.Analyzer) {
		return result, false
	}
	return v.Take(Package{j.ID, &j.passes.shared, j.passes.results[j.run.Analyzer]}), true
}

// isVendored tells a vendored module from the same version in the module cache.
func (u *unit) isVendored() bool {
	return u.Module != nil && u.Module.Version != "" && u.Module.Dir == ""
}
