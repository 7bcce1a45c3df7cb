package main

import (
	"bufio"
	"cmp"
	"errors"
	"flag"
	"os"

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
		default:
			return cmp.Or(err, printFindings(findingsOf(pkgs), *context))
		}
	})
}

func findingsOf(pkgs []record.Package) (findings []record.Finding) {
	for _, p := range pkgs {
		findings = append(findings, p.Findings...)
	}
	return findings
}

// printFindings returns errFindings if there are any.
func printFindings(findings []record.Finding, context int) error {
	if len(findings) == 0 {
		return nil
	}
	out := bufio.NewWriter(os.Stderr)
	dir, marked := workingDir(), terminal.Is(os.Stderr) && context < 0
	for _, f := range findings {
		if marked {
			terminal.Finding(out, dir, f)
		} else {
			output.Plain(out, dir, f, context)
		}
	}
	if marked {
		terminal.Totals(out, findings)
	}
	return cmp.Or(out.Flush(), errFindings)
}
