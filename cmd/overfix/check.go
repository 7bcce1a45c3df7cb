package main

import (
	"bufio"
	"cmp"
	"errors"
	"flag"
	"io"
	"os"
	"slices"

	"github.com/overfix/overfix/cmd/overfix/internal/output"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"github.com/overfix/overfix/cmd/overfix/internal/terminal"
)

// A mode says what to do with findings.
type mode struct{ json, fix, diff bool }

func modeFlags(flags *flag.FlagSet) *mode {
	m := new(mode)
	flags.BoolVar(&m.json, "json", false, "print findings and their fixes as JSON")
	flags.BoolVar(&m.fix, "fix", false, "apply the best fix of each finding, among those that -fixes selects")
	flags.BoolVar(&m.diff, "diff", false, "print what -fix would change as a unified diff, and change nothing")
	analyzerFlags(flags, "fixes")
	return m
}

func defineCheck(flags *flag.FlagSet) func([]string) error {
	config := loadFlags(flags)
	levelFlags(flags)
	baseline := baselineFlag(flags)
	m := modeFlags(flags)
	context := flags.Int("c", -1, "print the source of each finding, with `n` lines around it")
	return profiled(flags, func(patterns []string) error {
		if err := useBaseline(*baseline); err != nil {
			return err
		}
		pkgs, err := analyze(config, patterns, withFindings)
		failed, partial := errors.AsType[failedPackages](err)
		if err != nil && !partial {
			return err
		}
		switch {
		case m.diff:
			return errors.Join(err, diffPackages(pkgs))
		case m.fix:
			return fixPackages(pkgs, err)
		case m.json:
			return errors.Join(err, output.JSON(os.Stdout, pkgs, failed.messages()))
		}
		out := bufio.NewWriter(os.Stderr)
		findings := findingsOf(pkgs)
		if terminal.Is(os.Stderr) && *context < 0 {
			showOnTerminal(out, pkgs, invocation{flags, patterns})
		} else {
			for _, f := range findings {
				output.Plain(out, workingDir(), f, *context)
			}
		}
		if err = cmp.Or(err, out.Flush()); err == nil && len(findings) > 0 {
			return errFindings
		}
		return err
	})
}

func findingsOf(pkgs []record.Package) (findings []record.Finding) {
	for _, p := range pkgs {
		findings = append(findings, p.Findings...)
	}
	return findings
}

// showOnTerminal prints the findings, the gravest first, and a line of totals.
func showOnTerminal(w io.Writer, pkgs []record.Package, run invocation) {
	findings := findingsOf(pkgs)
	slices.SortStableFunc(findings, record.GravestFirst)
	for _, f := range findings {
		terminal.Finding(w, workingDir(), f)
	}
	if len(pkgs) > 0 {
		terminal.Totals(w, pkgs, run.next(pkgs, findings))
	}
}
