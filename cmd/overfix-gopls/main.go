// Overfix-gopls is gopls with the overfix analyzer built in.
//
// It takes gopls's arguments and settings. The environment variable
// OVERFIX_LEVEL chooses the findings to show: risky, default or all.
package main

import (
	"cmp"
	"context"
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
	level := cmp.Or(os.Getenv("OVERFIX_LEVEL"), "default")
	if err := setUp(level); err != nil {
		fmt.Fprintln(os.Stderr, "overfix-gopls:", err)
		os.Exit(1)
	}
	tool.Main(context.Background(), cmd.New(), withDaemonPerLevel(os.Args[1:], level))
}

// setUp adds overfix to gopls. Unlike gopls's own main it starts no telemetry:
// the counters and crashes of a changed gopls would mislead the Go team.
func setUp(level string) error {
	version.VersionOverride = hostVersion() // editors choose features by it

	a := analyzer.New()
	if err := a.Flags.Set("level", level); err != nil {
		return fmt.Errorf("invalid value %q for OVERFIX_LEVEL: %w", level, err)
	}
	// A person picks each quick fix, and its title says its class.
	if err := a.Flags.Set("fixes", "all"); err != nil {
		return err
	}
	a.Requires = append(a.Requires, cacheKey(level))
	if err := register(a); err != nil {
		return fmt.Errorf("the internals of gopls %s have changed (%w); build with the version that overfix's go.mod names", version.Version(), err)
	}

	// gopls counts on its cache having been opened at start.
	if _, err := filecache.Get("overfix", [32]byte{}, filecache.Bytes); err != nil && !errors.Is(err, filecache.ErrNotFound) {
		return fmt.Errorf("cannot open gopls's cache: %w", err)
	}
	return nil
}

// cacheKey returns an analyzer that does nothing but bear the level in its name.
// gopls caches diagnostics by the names of analyzers, not by their flags. The
// summaries of dependencies, which are the costly part, stay shared by all levels.
func cacheKey(level string) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name: "overfixlevel_" + level,
		Doc:  "make overfix's level part of the cache key",
		Run:  func(*analysis.Pass) (any, error) { return nil, nil },
	}
}

// withDaemonPerLevel adds the level to the daemon's name in -remote=auto[;name].
// A daemon keeps the level that it started with and outlives the editor.
func withDaemonPerLevel(args []string, level string) []string {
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
			args[i] += ";" + level
		} else if strings.HasPrefix(address, "auto;") {
			args[i] += "-" + level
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
