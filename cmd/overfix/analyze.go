package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/cache"
	"github.com/overfix/overfix/cmd/overfix/internal/load"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"github.com/overfix/overfix/cmd/overfix/internal/terminal"
)

// loadFlags declares the flags that choose files.
func loadFlags(flags *flag.FlagSet) *load.Config {
	config := &load.Config{Analyzer: analyzer.Analyzer}
	flags.BoolVar(&config.Tests, "test", true, "analyse test files too")
	flags.StringVar(&config.Tags, "tags", "", "a comma-separated `list` of build tags")
	return config
}

// levelFlags declares the analyzer's flags that choose findings.
func levelFlags(flags *flag.FlagSet) { analyzerFlags(flags, "level", "skip", "generated") }

// analyzerFlags declares some of the analyzer's flags as a command's own.
func analyzerFlags(flags *flag.FlagSet, names ...string) {
	for _, name := range names {
		f := analyzer.Analyzer.Flags.Lookup(name)
		flags.Var(f.Value, f.Name, f.Usage)
	}
}

// A view is what a command takes from each package.
type view[T any] struct {
	name string // its key in the cache, which must cover all that take depends on; empty to stay out of it
	take func(load.Package, *analyzer.Result) T
}

var (
	withFindings = view[record.Package]{"findings", func(p load.Package, result *analyzer.Result) record.Package {
		return record.New(p.ID, p.Pass, result)
	}}
	withOperations = view[record.Package]{"operations", func(p load.Package, result *analyzer.Result) record.Package {
		return record.WithOperations(p.ID, p.Pass, result)
	}}
)

// A command may analyse more than once, but sets up and warns only once.
var (
	setUp = sync.OnceValue(func() *cache.Cache {
		paceCollector(600 << 20)
		return cache.Default()
	})
	cacheWarning sync.Once
)

// analyze returns the view of each package. If only some packages fail, it
// prints why, and returns the results of the others with a failedPackages error.
func analyze[T any](config *load.Config, patterns []string, v view[T]) ([]T, error) {
	if err := checkPatterns(patterns); err != nil {
		return nil, err
	}
	results, failures, err := analyzeQuietly(config, patterns, v)
	if err != nil || slices.ContainsFunc(failures, func(f load.Failure) bool { return f.ID == patterns[0] && !strings.Contains(f.ID, ".") }) {
		if slip := suggestCommand(patterns); slip != nil {
			return nil, slip
		}
	}
	if len(failures) > 0 {
		printFailures(failures)
		err = failures
	}
	return results, err
}

// analyzeQuietly leaves the failures to its caller.
func analyzeQuietly[T any](config *load.Config, patterns []string, v view[T]) ([]T, failedPackages, error) {
	config.Cache = setUp()
	stop := showProgress(config)
	results, failures, err := load.Run(*config, patterns, load.View[T]{Name: v.name, Take: func(p load.Package) T {
		return v.take(p, p.Result.(*analyzer.Result))
	}})
	stop()
	if err := config.Cache.Tidy(); err != nil {
		cacheWarning.Do(func() { printError(err) }) // the results are whole without it
	}
	return results, failures, err
}

func checkPatterns(patterns []string) error {
	if len(patterns) == 0 {
		return usageError("name the packages, such as ./...")
	}
	if c, ok := findCommand(patterns[0]); ok {
		return usageError(fmt.Sprintf("flags go after the command: %s", c.synopsis()))
	}
	for _, pattern := range patterns {
		if strings.HasPrefix(pattern, "-") {
			return cmp.Or(suggestCommand(patterns), error(usageError(fmt.Sprintf("flags go before the packages: %s", pattern))))
		}
	}
	return nil
}

func showProgress(config *load.Config) (stop func()) {
	if !terminal.Is(os.Stderr) {
		return func() {}
	}
	progress := terminal.StartProgress(os.Stderr)
	config.Progress = progress.Update
	return progress.Stop
}

// failedPackages is the error of a run in which the other packages have results.
type failedPackages []load.Failure

func (f failedPackages) Error() string {
	return count(len(f), "package", "packages") + " could not be analysed"
}

// messages returns the reason for each failure by package ID.
func (f failedPackages) messages() map[string]string {
	messages := map[string]string{}
	for _, failure := range f {
		messages[failure.ID] = "a package that it imports could not be analysed"
		if err := errors.Join(failure.Errors...); err != nil {
			messages[failure.ID] = err.Error()
		}
	}
	return messages
}

// printFailures prints each error once, though a package and its test variant both have it.
func printFailures(failures []load.Failure) {
	const limit = 10 // errors for each package
	here := workingDir() + string(os.PathSeparator)
	printed := map[string]bool{}
	for _, failure := range failures {
		for _, err := range failure.Errors[:min(len(failure.Errors), limit)] {
			if text := err.Error(); !printed[text] {
				printed[text] = true
				fmt.Fprintln(os.Stderr, strings.TrimPrefix(text, here))
			}
		}
	}
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
