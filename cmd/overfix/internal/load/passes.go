package load

import (
	"fmt"

	"golang.org/x/tools/go/analysis"
)

// passes runs analyzers on one type-checked package.
type passes struct {
	*run
	unit    *unit
	shared  analysis.Pass // the fields that do not depend on the analyzer
	results map[*analysis.Analyzer]any
}

func (r *run) newPasses(u *unit, shared analysis.Pass) *passes {
	p := &passes{r, u, shared, map[*analysis.Analyzer]any{}}
	p.shared.ResultOf = p.results
	p.shared.Report = func(analysis.Diagnostic) {} // callers take findings from the result
	return p
}

// runRequired computes the facts that importers of the package need.
func (p *passes) runRequired() bool {
	for _, a := range WithFacts(p.Analyzer) {
		if !p.ensure(a) {
			return false
		}
	}
	return true
}

// runAnalyzer finishes a named package and hands it over.
func (p *passes) runAnalyzer() bool {
	if !p.ensure(p.Analyzer) {
		return false
	}
	p.unit.take(Package{p.unit.ID, &p.shared, p.results[p.Analyzer]})
	return true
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
