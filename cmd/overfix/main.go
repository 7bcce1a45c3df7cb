// Overfix reports integer arithmetic that may overflow, and repairs it.
//
// It runs alone, under go vet -vettool and under go fix -fixtool.
// Run overfix -h for its commands and flags.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
)

// Exit codes, as the go/analysis drivers have them.
const (
	exitError    = 1
	exitUsage    = 2
	exitFindings = 3
)

// A command is one way to run overfix.
type command struct {
	name, operands, summary string

	// define declares the command's flags, and returns what to run on the other arguments.
	define func(*flag.FlagSet) func(args []string) error
}

// commands starts with the one that has no name.
func commands() []command {
	return []command{
		{"", "packages", "report findings, or repair them with -fix", defineCheck},
		{"explain", "file:line", "say why each operation on a line has its verdict", defineExplain},
		{"report", "packages", "write a summary, annotated source or SARIF", defineReport},
		{"baseline", "packages", "record today's findings, so that only new ones are reported", defineBaseline},
		{"verdicts", "packages", "print each operation and its verdict as a line of JSON", defineVerdicts},
		{"test", "packages", "run go test, and fail each test in which an unproven operation wraps", defineTest},
		{"version", "", "print the version", defineVersion},
	}
}

// errFindings ends a run whose findings have been printed.
var errFindings = errors.New("there are findings")

// errPrinted ends a run whose errors have been printed.
var errPrinted = errors.New("there were errors")

// A usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() {
	args := os.Args[1:]
	c := commands()[0]
	switch {
	case len(args) == 0:
		c.printHelp(os.Stderr)
		os.Exit(exitError)
	case calledByGo(args):
		c = command{define: defineVet}
	case len(args) == 1 && (args[0] == "-version" || args[0] == "--version"):
		c, _ = findCommand("version")
		args = nil
	case args[0] == "help":
		args = slices.Concat(args[1:], []string{"-h"})
		fallthrough
	default:
		if named, ok := findCommand(args[0]); ok {
			c, args = named, args[1:]
		}
	}
	if c.name == "test" {
		args = testArguments(args)
	}
	os.Exit(c.exitCode(c.run(args)))
}

func findCommand(name string) (command, bool) {
	for _, c := range commands()[1:] {
		if c.name == name {
			return c, true
		}
	}
	return command{}, false
}

func (c command) run(args []string) error {
	flags, run := c.flags()
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		c.printHelp(os.Stdout)
		return nil
	case err != nil:
		return usageError(err.Error())
	}
	return run(flags.Args())
}

func printError(err error) { fmt.Fprintln(os.Stderr, "overfix:", err) }

// exitCode prints err if the user has yet to see it.
func (c command) exitCode(err error) int {
	switch err {
	case nil:
		return 0
	case errFindings:
		return exitFindings
	case errPrinted:
		return exitError
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	printError(err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(os.Stderr, "Run '%s -h' for usage.\n", c.invocation())
		return exitUsage
	}
	return exitError
}
