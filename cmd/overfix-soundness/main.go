// Overfix-soundness looks for false proofs by running code.
//
// Usage:
//
//	overfix-soundness random [-arch GOARCH] [-seed N] [-programs N]
//	overfix-soundness tests [-arch GOARCH] [-short] [-timeout D] [-skip RE] [-v] PKGS
//
// The first form generates programs and runs them on edge inputs; the second
// runs the tests of real packages. Either reports each operation that is proved
// yet wraps, or whose exact result lies outside its inferred range.
//
// The exit code is 3 if there is such an operation, and 1 after an error.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"time"

	"github.com/overfix/overfix/cmd/overfix-soundness/internal/check"
)

const usage = `usage: overfix-soundness random [flags]
       overfix-soundness tests [flags] PKGS`

// buildBatch is how many random programs are built and run as one.
const buildBatch = 25

func main() {
	report, err := run(os.Args[1:], os.Stdout)
	if err != nil {
		fmt.Fprintln(os.Stderr, "overfix-soundness:", err)
		os.Exit(1)
	}
	fmt.Println("total:", report)
	if len(report.Violations) > 0 {
		os.Exit(3)
	}
}

func run(args []string, out io.Writer) (check.Report, error) {
	if len(args) == 0 {
		return check.Report{}, errors.New(usage)
	}
	flags := flag.NewFlagSet(args[0], flag.ExitOnError)
	arch := flags.String("arch", runtime.GOARCH, "the `GOARCH` to analyse for and run as")
	switch args[0] {
	case "random":
		seed := flags.Uint64("seed", 1, "the seed of the first program")
		programs := flags.Int("programs", buildBatch, "how many programs to check")
		flags.Parse(args[1:])
		if flags.NArg() == 0 && *programs > 0 {
			return random(check.Checker{Arch: *arch}, *seed, *programs, out)
		}
	case "tests":
		short := flags.Bool("short", false, "pass -short to the tests")
		timeout := flags.Duration("timeout", 10*time.Minute, "the time allowed to each package's tests")
		skip := flags.String("skip", "", "leave out the tests that match this `regexp`")
		verbose := flags.Bool("v", false, "show the output of tests that fail")
		flags.Parse(args[1:])
		if flags.NArg() > 0 {
			testFlags := []string{fmt.Sprint("-short=", *short), fmt.Sprint("-timeout=", *timeout), "-skip=" + *skip}
			return tests(check.Checker{Arch: *arch}, flags.Args(), testFlags, *verbose, out)
		}
	}
	return check.Report{}, errors.New(usage)
}

// random keeps the programs of a batch only if there is something to look into.
func random(c check.Checker, seed uint64, programs int, out io.Writer) (total check.Report, err error) {
	for done := 0; done < programs; done += buildBatch {
		first, count := seed+uint64(done), min(buildBatch, programs-done)
		dir, err := os.MkdirTemp("", "overfix-random-")
		if err != nil {
			return total, err
		}
		report, err := c.Random(dir, first, count)
		if err != nil {
			return total, err
		}
		show(out, fmt.Sprintf("seeds %d to %d", first, first+uint64(count-1)), report)
		total.Add(report)
		if len(report.Violations) == 0 {
			os.RemoveAll(dir)
		}
	}
	return total, nil
}

// tests goes on after tests fail: probes upset those that count allocations or stack frames.
func tests(c check.Checker, patterns, flags []string, verbose bool, out io.Writer) (total check.Report, err error) {
	for run, err := range c.Tests(".", patterns, flags) {
		if err != nil {
			return total, err
		}
		if run.Failure != "" {
			run.Package += " (go test failed)"
			if verbose || run.Report.Ran == 0 {
				fmt.Fprintln(out, run.Failure)
			}
		}
		show(out, run.Package, run.Report)
		total.Add(run.Report)
	}
	if total.Ran == 0 {
		return total, errors.New("the tests ran no operation")
	}
	return total, nil
}

func show(out io.Writer, title string, report check.Report) {
	for _, v := range report.Violations {
		fmt.Fprintln(out, v)
	}
	fmt.Fprintf(out, "%s: %v\n", title, report)
}
