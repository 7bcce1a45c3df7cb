package load

import (
	"fmt"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/objectpath"
)

// A factSet holds the facts that the passes on one package export and import.
type factSet struct {
	pkg      *types.Package
	packages map[string]*types.Package // the others that it can name, by path
	imported visibleFacts

	mu     sync.Mutex
	groups map[factGroup]map[types.Object]analysis.Fact // a package's own fact is at nil
}

// A factGroup names the facts of one type in one package.
type factGroup struct {
	pkg  *types.Package
	kind reflect.Type
}

func newFactSet(pkg *types.Package, packages map[string]*types.Package) *factSet {
	return &factSet{pkg: pkg, packages: packages, groups: map[factGroup]map[types.Object]analysis.Fact{}}
}

// connect lets a pass export facts and look them up.
func (s *factSet) connect(pass *analysis.Pass) {
	pass.ExportObjectFact = func(object types.Object, fact analysis.Fact) { s.store(object, fact) }
	pass.ExportPackageFact = func(fact analysis.Fact) { s.store(nil, fact) }
	pass.ImportObjectFact = func(object types.Object, into analysis.Fact) bool { return s.load(object.Pkg(), object, into) }
	pass.ImportPackageFact = func(pkg *types.Package, into analysis.Fact) bool { return s.load(pkg, nil, into) }
	pass.AllObjectFacts = func() (all []analysis.ObjectFact) {
		s.each(pass.Analyzer, func(_ *types.Package, object types.Object, fact analysis.Fact) {
			if object != nil {
				all = append(all, analysis.ObjectFact{Object: object, Fact: fact})
			}
		})
		return all
	}
	pass.AllPackageFacts = func() (all []analysis.PackageFact) {
		s.each(pass.Analyzer, func(pkg *types.Package, object types.Object, fact analysis.Fact) {
			if object == nil {
				all = append(all, analysis.PackageFact{Package: pkg, Fact: fact})
			}
		})
		return all
	}
}

// group returns the facts of pkg that have the type of like. It ties those of another
// package to their objects on first use: most that are visible are never asked for.
func (s *factSet) group(pkg *types.Package, like analysis.Fact) map[types.Object]analysis.Fact {
	name := factGroup{pkg, reflect.TypeOf(like)}
	group, ok := s.groups[name]
	if ok || pkg == nil {
		return group
	}
	group = map[types.Object]analysis.Fact{}
	s.groups[name] = group
	if facts := s.imported[pkg.Path()]; facts != nil && pkg != s.pkg {
		for _, f := range facts.ofType(name.kind) {
			if f.path == "" {
				group[nil] = f.fact
			} else if object, err := objectpath.Object(pkg, f.path); err == nil { // or else it is out of this package's reach
				group[object] = f.fact
			}
		}
	}
	return group
}

func (s *factSet) store(object types.Object, fact analysis.Fact) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.group(s.pkg, fact)[object] = fact
}

func (s *factSet) load(pkg *types.Package, object types.Object, into analysis.Fact) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	fact, ok := s.group(pkg, into)[object]
	if ok {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return ok
}

// each visits an analyzer's facts about the package and all that it can name.
func (s *factSet) each(a *analysis.Analyzer, visit func(*types.Package, types.Object, analysis.Fact)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, pkg := range append(slices.Collect(maps.Values(s.packages)), s.pkg) {
		for _, like := range a.FactTypes {
			for object, fact := range s.group(pkg, like) {
				visit(pkg, object, fact)
			}
		}
	}
}

// encode returns the package's own facts, less those on objects that its export data leaves out.
func (s *factSet) encode(exported *types.Package) (encodedFacts, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var paths objectpath.Encoder
	byType := map[reflect.Type][]placedFact{}
	for name, group := range s.groups {
		if name.pkg != s.pkg {
			continue
		}
		for object, fact := range group {
			var path objectpath.Path
			var err error
			if object != nil {
				if object.Pkg() != s.pkg {
					return nil, fmt.Errorf("a fact was exported on %s, which is of another package", object)
				}
				if path, err = paths.For(object); err == nil {
					_, err = objectpath.Object(exported, path)
				}
			}
			if err == nil {
				byType[name.kind] = append(byType[name.kind], placedFact{path, fact})
			}
		}
	}
	return encodeFacts(byType)
}
