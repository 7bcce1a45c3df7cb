// Package golangci registers overfix as a module plugin of golangci-lint.
// It is imported for that effect alone; docs/hosts.md has the configuration.
package golangci

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"strings"

	"github.com/golangci/plugin-module-register/register"
	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
)

func init() { register.Plugin("overfix", newPlugin) }

// A plugin is the analyzers of one configuration.
type plugin []*analysis.Analyzer

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) { return p, nil }
func (plugin) GetLoadMode() string                             { return register.LoadModeTypesInfo }

func newPlugin(settings any) (register.LinterPlugin, error) {
	values, err := flagValues(settings)
	if err != nil {
		return nil, err
	}
	a := analyzer.New()
	adaptReports(a)
	assumeOldGoInFileLists(a)
	p := plugin{a}
	if name := values["baseline"]; name != "" {
		path, content, err := findBaseline(name)
		if err != nil {
			return nil, err
		}
		values["baseline"] = path
		p = append(p, cacheKey(content))
	}
	if err := setFlags(&a.Flags, values); err != nil {
		return nil, err
	}
	return p, nil
}

// adaptReports makes a report only what golangci-lint handles well.
func adaptReports(a *analysis.Analyzer) {
	run := a.Run
	a.Run = func(pass *analysis.Pass) (any, error) {
		adapted := *pass
		adapted.Report = func(d analysis.Diagnostic) {
			// --fix would apply all the alternatives at once.
			d.SuggestedFixes = d.SuggestedFixes[:min(1, len(d.SuggestedFixes))]
			// Each would become an issue of its own, out of //nolint's reach.
			d.Related = nil
			pass.Report(d)
		}
		return run(&adapted)
	}
}

// assumeOldGoInFileLists keeps a's fixes from naming anything new, such as min, in files
// that are named on the command line. Those belong to no module, so golangci-lint
// takes them for the newest Go, whatever the go.mod beside them says.
func assumeOldGoInFileLists(a *analysis.Analyzer) {
	run := a.Run
	a.Run = func(pass *analysis.Pass) (any, error) {
		if strings.TrimSuffix(pass.Pkg.Path(), "_test") != "command-line-arguments" {
			return run(pass)
		}
		adapted, info := *pass, *pass.TypesInfo
		adapted.TypesInfo, info.FileVersions = &info, map[*ast.File]string{}
		for _, file := range pass.Files {
			info.FileVersions[file] = "go1.16" // as for a go.mod that names no version
		}
		return run(&adapted)
	}
}

// cacheKey returns an analyzer that does nothing but bear a digest of the
// baseline in its name. golangci-lint caches issues by source, settings and
// analyzer names, so it would not otherwise notice that the baseline changed.
func cacheKey(baseline []byte) *analysis.Analyzer {
	digest := sha256.Sum256(baseline)
	return &analysis.Analyzer{
		Name: fmt.Sprintf("overfixbaseline_%x", digest[:8]),
		Doc:  "make overfix's baseline part of the cache key",
		Run:  func(*analysis.Pass) (any, error) { return nil, nil },
	}
}
