package load

import (
	"flag"
	"fmt"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"golang.org/x/tools/go/analysis"
)

// passes runs analyzers on one type-checked package.
type passes struct {
	unit    *unit
	facts   *factSet
	shared  analysis.Pass // the fields that do not depend on the analyzer
	results map[*analysis.Analyzer]any
}

func newPasses(u *unit, facts *factSet, shared analysis.Pass) *passes {
	p := &passes{u, facts, shared, map[*analysis.Analyzer]any{}}
	p.shared.ResultOf = p.results
	p.shared.Report = func(analysis.Diagnostic) {} // callers take findings from the result
	return p
}

// ensure runs a, after what it requires, unless it has run.
func (p *passes) ensure(a *analysis.Analyzer) bool {
	if _, done := p.results[a]; done {
		return true
	}
	for _, required := range a.Requires {
		if !p.ensure(required) {
			return false
		}
	}
	pass := p.shared
	pass.Analyzer = a
	p.facts.connect(&pass)
	result, err := a.Run(&pass)
	if err != nil {
		p.unit.fail(fmt.Errorf("%s: %w", p.unit.ID, err))
		return false
	}
	p.results[a] = result
	return true
}

// WithFacts returns the part of a's work that a mere dependency needs:
// the topmost analyzers with facts among a and those that it requires.
func WithFacts(a *analysis.Analyzer) []*analysis.Analyzer {
	if len(a.FactTypes) > 0 {
		return []*analysis.Analyzer{a}
	}
	var found []*analysis.Analyzer
	for _, required := range a.Requires {
		found = append(found, WithFacts(required)...)
	}
	return found
}

// eachAnalyzer visits the analyzers and all that they require, each once and in a fixed order.
func eachAnalyzer(analyzers []*analysis.Analyzer, visit func(*analysis.Analyzer)) {
	seen := map[*analysis.Analyzer]bool{}
	var walk func([]*analysis.Analyzer)
	walk = func(analyzers []*analysis.Analyzer) {
		for _, a := range analyzers {
			if !seen[a] {
				seen[a] = true
				walk(a.Requires)
				visit(a)
			}
		}
	}
	walk(analyzers)
}

// settings returns the digest of the flags of the analyzers and of all that they require.
// A flag that names a file must be a [flag.Getter] that returns what it read.
func settings(analyzers ...*analysis.Analyzer) cache.Digest {
	key := cache.NewKey("settings")
	eachAnalyzer(analyzers, func(a *analysis.Analyzer) {
		key.Strings(a.Name)
		a.Flags.VisitAll(func(f *flag.Flag) {
			value := f.Value.String()
			if getter, ok := f.Value.(flag.Getter); ok {
				value = fmt.Sprint(getter.Get())
			}
			key.Strings(f.Name, value)
		})
	})
	return key.Sum()
}
