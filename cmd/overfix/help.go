package main

import (
	"flag"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/overfix/overfix/analyzer"
)

func (c command) invocation() string { return strings.TrimSpace("overfix " + c.name) }

// flags returns the command's flags, which print nothing, and what to run once they are parsed.
func (c command) flags() (*flag.FlagSet, func([]string) error) {
	flags := flag.NewFlagSet(c.invocation(), flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags, c.define(flags)
}

func isBoolFlag(f *flag.Flag) bool {
	_, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok
}

func (c command) synopsis() string {
	if c.operands == "" {
		return c.invocation()
	}
	return c.invocation() + " [flags] " + c.operands
}

func (c command) printHelp(w io.Writer) {
	if c.name == "" {
		printOverview(w)
	} else {
		fmt.Fprintf(w, "%s: %s\n\nUsage: %s\n", c.invocation(), c.summary, c.synopsis())
	}
	if c.operands != "" {
		fmt.Fprintln(w, "\nFlags:")
		flags, _ := c.flags()
		flags.SetOutput(w)
		flags.PrintDefaults()
	}
	if c.name == "test" {
		fmt.Fprint(w, testFlagsHelp)
	}
}

func printOverview(w io.Writer) {
	title, details, _ := strings.Cut(analyzer.Analyzer.Doc, "\n\n")
	fmt.Fprintf(w, "overfix: %s\n\nUsage:\n", title)
	for _, c := range commands() {
		fmt.Fprintf(w, "  %-35s %s\n", c.synopsis(), c.summary)
	}
	fmt.Fprintln(w, "  go vet -vettool=$(which overfix) [flags] packages")
	if details != "" {
		fmt.Fprintf(w, "\n%s\n", strings.TrimSpace(details))
	}
}

func defineVersion(*flag.FlagSet) func([]string) error {
	return func(args []string) error {
		if len(args) > 0 {
			return usageError("version takes no arguments")
		}
		_, err := fmt.Printf("overfix %s %s %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
		return err
	}
}

// version returns the module's version, which the go command derives from the commit in a checkout.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
