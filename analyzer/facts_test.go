package analyzer_test

import (
	"bytes"
	"encoding/gob"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

// Build caches share a package's facts only if every run writes the same bytes.
func TestFactsAreTheSameInEveryRun(t *testing.T) {
	t.Parallel()
	first, second := encodedFacts(t, "strconv"), encodedFacts(t, "strconv")
	if len(first) == 0 || len(first) != len(second) {
		t.Fatalf("the runs gave %d and %d facts", len(first), len(second))
	}
	for name, fact := range first {
		if !bytes.Equal(fact, second[name]) {
			t.Errorf("the fact %s differs", name)
		}
	}
}

// encodedFacts loads pattern afresh and returns the facts of all that it needs.
func encodedFacts(t *testing.T, pattern string) map[string][]byte {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax}, pattern)
	if err != nil {
		t.Fatal(err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.New()}, pkgs, nil)
	if err != nil {
		t.Fatal(err)
	}
	facts := map[string][]byte{}
	for action := range graph.All() {
		for _, fact := range action.AllObjectFacts() {
			var encoded bytes.Buffer
			if err := gob.NewEncoder(&encoded).Encode(fact.Fact); err != nil {
				t.Fatal(err)
			}
			facts[action.String()+" on "+fact.Object.String()] = encoded.Bytes()
		}
	}
	return facts
}
