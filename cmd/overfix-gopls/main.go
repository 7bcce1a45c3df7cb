// Overfix-gopls is gopls with the overfix analyzer built in.
//
// It takes gopls's arguments and settings. The environment variables
// OVERFIX_LEVEL, OVERFIX_SKIP and OVERFIX_BASELINE choose the findings to show,
// as overfix's flags -level, -skip and -baseline do.
package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/gopls/internal/cmd"
	"golang.org/x/tools/gopls/internal/filecache"
	"golang.org/x/tools/gopls/internal/tool"
	"golang.org/x/tools/gopls/internal/version"
)

func main() {
	a := analyzer.New()
	key, err := configure(a)
	if err == nil {
		err = setUp(a, key)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "overfix-gopls:", err)
		os.Exit(1)
	}
	tool.Main(context.Background(), cmd.New(), withOwnDaemon(os.Args[1:], key))
}

// configure sets a's flags from the environment. It returns a word that differs
// whenever those settings do, the contents of the baseline among them.
func configure(a *analysis.Analyzer) (key string, err error) {
	for _, name := range []string{"level", "skip", "baseline"} {
		variable := "OVERFIX_" + strings.ToUpper(name)
		if value := os.Getenv(variable); value != "" {
			if err := a.Flags.Set(name, value); err != nil {
				return "", fmt.Errorf("invalid value %q for %s: %w", value, variable, err)
			}
		}
	}
	value := func(name string) string { return a.Flags.Lookup(name).Value.String() }
	var accepted []byte
	if value("baseline") != "" {
		if accepted, err = os.ReadFile(value("baseline")); err != nil {
			return "", err
		}
	} else if value("skip") == "" {
		return value("level"), nil
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%s\n%s", value("skip"), accepted))
	return fmt.Sprintf("%s_%x", value("level"), digest[:6]), nil
}

// setUp adds overfix to gopls. Unlike gopls's own main it starts no telemetry:
// the counters and crashes of a changed gopls would mislead the Go team.
func setUp(a *analysis.Analyzer, key string) error {
	version.VersionOverride = hostVersion() // editors choose features by it

	// A person picks each quick fix, and its title says its class.
	if err := a.Flags.Set("fixes", "all"); err != nil {
		return err
	}
	a.Requires = append(a.Requires, cacheKey(key))
	if err := register(a); err != nil {
		return fmt.Errorf("the internals of gopls %s have changed (%w); build with the version that overfix's go.mod names", version.Version(), err)
	}

	// gopls counts on its cache having been opened at start.
	if _, err := filecache.Get("overfix", [32]byte{}, filecache.Bytes); err != nil && !errors.Is(err, filecache.ErrNotFound) {
		return fmt.Errorf("cannot open gopls's cache: %w", err)
	}
	return nil
}

// cacheKey returns an analyzer that does nothing but bear the key in its name.
// gopls caches diagnostics by the names of analyzers, not by their flags. The
// summaries of dependencies, which are the costly part, stay shared by all settings.
func cacheKey(key string) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name: "overfixsettings_" + key,
		Doc:  "make overfix's settings part of the cache key",
		Run:  func(*analysis.Pass) (any, error) { return nil, nil },
	}
}

// withOwnDaemon adds the key to the daemon's name in -remote=auto[;name].
// A daemon keeps the settings that it started with and outlives the editor.
func withOwnDaemon(args []string, key string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		name, address, joined := strings.Cut(arg, "=")
		if name != "-remote" && name != "--remote" {
			continue
		}
		if !joined && i < len(args)-1 {
			i++
			address = args[i]
		}
		if address == "auto" {
			args[i] += ";" + key
		} else if strings.HasPrefix(address, "auto;") {
			args[i] += "-" + key
		}
	}
	return args
}

func hostVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range info.Deps {
			if dep.Path == "golang.org/x/tools/gopls" {
				return dep.Version + "+overfix"
			}
		}
	}
	return ""
}
