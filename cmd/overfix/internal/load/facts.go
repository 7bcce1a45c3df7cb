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
	facts sync.Map // factKey to analysis.Fact
}

// A factKey has an object or a package. Each type of fact belongs to one analyzer.
type factKey struct {
	object types.Object
	pkg    *types.Package
	kind   reflect.Type
}

// connect lets a pass export facts and look them up.
// It leaves out AllObjectFacts and AllPackageFacts, which overfix does not use.
func (s *factStore) connect(pass *analysis.Pass) {
	pass.ExportObjectFact = func(object types.Object, fact analysis.Fact) {
		s.facts.Store(factKey{object: object, kind: reflect.TypeOf(fact)}, fact)
	}
	pass.ExportPackageFact = func(fact analysis.Fact) {
		s.facts.Store(factKey{pkg: pass.Pkg, kind: reflect.TypeOf(fact)}, fact)
	}
	pass.ImportObjectFact = func(object types.Object, into analysis.Fact) bool {
		return s.load(factKey{object: object, kind: reflect.TypeOf(into)}, into)
	}
	pass.ImportPackageFact = func(pkg *types.Package, into analysis.Fact) bool {
		return s.load(factKey{pkg: pkg, kind: reflect.TypeOf(into)}, into)
	}
}

func (s *factStore) load(key factKey, into analysis.Fact) bool {
	fact, ok := s.facts.Load(key)
	if ok {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return ok
}
