package load

import (
	"go/types"
	"reflect"
	"sync"

	"golang.org/x/tools/go/analysis"
)

// A factStore holds the facts of a whole run, each once. A pass can name only
// the objects and packages that it imports, so nothing is copied along imports.
type factStore struct {
	groups sync.Map // factGroup to map[types.Object]analysis.Fact; the package's own fact is at nil
}

// A factGroup names the facts of one type in one package. Only that package's
// pass writes them, and it ends before those of its importers start.
type factGroup struct {
	pkg  *types.Package
	kind reflect.Type
}

// connect lets a pass export facts and look them up.
func (s *factStore) connect(pass *analysis.Pass) {
	pass.ExportObjectFact = func(object types.Object, fact analysis.Fact) { s.store(pass.Pkg, object, fact) }
	pass.ExportPackageFact = func(fact analysis.Fact) { s.store(pass.Pkg, nil, fact) }
	pass.ImportObjectFact = func(object types.Object, into analysis.Fact) bool { return s.load(object.Pkg(), object, into) }
	pass.ImportPackageFact = func(pkg *types.Package, into analysis.Fact) bool { return s.load(pkg, nil, into) }
	pass.AllObjectFacts = func() (all []analysis.ObjectFact) {
		s.eachVisible(pass, func(_ *types.Package, object types.Object, fact analysis.Fact) {
			if object != nil {
				all = append(all, analysis.ObjectFact{Object: object, Fact: fact})
			}
		})
		return all
	}
	pass.AllPackageFacts = func() (all []analysis.PackageFact) {
		s.eachVisible(pass, func(pkg *types.Package, object types.Object, fact analysis.Fact) {
			if object == nil {
				all = append(all, analysis.PackageFact{Package: pkg, Fact: fact})
			}
		})
		return all
	}
}

// group returns the facts of pkg that have the type of like; nil if there are none.
func (s *factStore) group(pkg *types.Package, like analysis.Fact) map[types.Object]analysis.Fact {
	untyped, _ := s.groups.Load(factGroup{pkg, reflect.TypeOf(like)})
	group, _ := untyped.(map[types.Object]analysis.Fact)
	return group
}

func (s *factStore) store(pkg *types.Package, object types.Object, fact analysis.Fact) {
	if group := s.group(pkg, fact); group != nil {
		group[object] = fact
		return
	}
	s.groups.Store(factGroup{pkg, reflect.TypeOf(fact)}, map[types.Object]analysis.Fact{object: fact})
}

func (s *factStore) load(pkg *types.Package, object types.Object, into analysis.Fact) bool {
	fact, ok := s.group(pkg, into)[object]
	if ok {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return ok
}

// eachVisible visits the facts of the pass's package and of all that it imports, at any depth.
func (s *factStore) eachVisible(pass *analysis.Pass, visit func(*types.Package, types.Object, analysis.Fact)) {
	seen := map[*types.Package]bool{}
	var walk func(*types.Package)
	walk = func(pkg *types.Package) {
		if seen[pkg] {
			return
		}
		seen[pkg] = true
		for _, like := range pass.Analyzer.FactTypes {
			for object, fact := range s.group(pkg, like) {
				visit(pkg, object, fact)
			}
		}
		for _, imported := range pkg.Imports() {
			walk(imported)
		}
	}
	walk(pass.Pkg)
}
