package load

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"sync"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/objectpath"
)

// visibleFacts holds the facts of some packages, by their paths.
type visibleFacts map[string]*packageFacts

// A placedFact is a fact and the path to its object, which is empty for a fact about the package.
type placedFact struct {
	path objectpath.Path
	fact analysis.Fact
}

// encodedFacts holds a gob stream for each type of fact in one package: the paths, then the facts.
// Equal facts give equal bytes, unless they hold maps; that would cost only a needless analysis.
type encodedFacts map[string][]byte

func factName(kind reflect.Type) string { return kind.Elem().PkgPath() + "." + kind.Elem().Name() }

// numberFactTypes makes the encoding of facts the same in every run.
// Gob numbers types as the process first meets them, which must not be left to the scheduler.
func numberFactTypes(top *analysis.Analyzer) {
	encoder := gob.NewEncoder(io.Discard)
	_ = encoder.Encode([]objectpath.Path{})
	eachAnalyzer([]*analysis.Analyzer{top}, func(a *analysis.Analyzer) {
		for _, like := range a.FactTypes {
			_ = encoder.EncodeValue(reflect.New(reflect.TypeOf(like).Elem())) // encodeFacts reports what cannot be encoded
		}
	})
}

func encodeFacts(byType map[reflect.Type][]placedFact) (encodedFacts, error) {
	encoded := encodedFacts{}
	for kind, facts := range byType {
		slices.SortFunc(facts, func(f, g placedFact) int { return cmp.Compare(f.path, g.path) })
		paths := make([]objectpath.Path, len(facts))
		for i, f := range facts {
			paths[i] = f.path
		}
		var stream bytes.Buffer
		encoder := gob.NewEncoder(&stream)
		err := encoder.Encode(paths)
		for i := 0; err == nil && i < len(facts); i++ {
			err = encoder.Encode(facts[i].fact)
		}
		if err != nil {
			return nil, fmt.Errorf("encoding %s: %w", factName(kind), err)
		}
		encoded[factName(kind)] = stream.Bytes()
	}
	return encoded, nil
}

// packageFacts are the facts of one package. They refer to no types.Object, so all its importers share them.
type packageFacts struct {
	digest  cache.Digest
	encoded encodedFacts

	mu      sync.Mutex
	decoded map[reflect.Type][]placedFact
}

func newPackageFacts(encoded encodedFacts) *packageFacts {
	key := cache.NewKey("fact data")
	for _, name := range slices.Sorted(maps.Keys(encoded)) {
		key.Strings(name).Bytes(encoded[name])
	}
	return &packageFacts{digest: key.Sum(), encoded: encoded, decoded: map[reflect.Type][]placedFact{}}
}

// ofType decodes the facts of one type on first use.
func (p *packageFacts) ofType(kind reflect.Type) []placedFact {
	stream, ok := p.encoded[factName(kind)]
	if !ok {
		return nil
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if facts, ok := p.decoded[kind]; ok {
		return facts
	}
	decoder := gob.NewDecoder(bytes.NewReader(stream))
	var paths []objectpath.Path
	err := decoder.Decode(&paths)
	facts := make([]placedFact, len(paths))
	for i := 0; err == nil && i < len(paths); i++ {
		facts[i] = placedFact{paths[i], reflect.New(kind.Elem()).Interface().(analysis.Fact)}
		err = decoder.Decode(facts[i].fact)
	}
	if err != nil {
		// The bytes passed a checksum, so the fact's own GobDecode is at fault. A Pass cannot return an error here.
		panic(fmt.Sprintf("decoding %s: %v", factName(kind), err))
	}
	p.decoded[kind] = facts
	return facts
}
