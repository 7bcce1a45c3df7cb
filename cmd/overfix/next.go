package main

import (
	"flag"
	"regexp"
	"slices"
	"strings"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// An invocation is the command line of a run that reports findings.
type invocation struct {
	flags    *flag.FlagSet
	patterns []string
}

// next returns the command to try after a run with these findings, of which the first is the gravest.
func (run invocation) next(pkgs []record.Package, findings []record.Finding) string {
	has := func(class string) bool {
		return slices.ContainsFunc(findings, func(f record.Finding) bool { return f.FixClass() == class })
	}
	// A finding about a directive has no harm, and nothing to explain.
	first := slices.IndexFunc(findings, func(f record.Finding) bool { return f.Harm != "" })
	selection := []string{"tags", "test", "level", "skip", "generated", "baseline"}
	switch {
	case first >= 0 && (findings[first].Severe || !has(record.Safe) && !has(record.Review)):
		at := findings[first].From
		at.Filename = record.ShortPath(workingDir(), at.Filename)
		return run.command("explain", []string{"tags", "test"}, at.String())
	case has(record.Safe):
		return run.command("-fix", selection, run.patterns...)
	case has(record.Review):
		return run.command("-diff -fixes=all", selection, run.patterns...)
	case slices.ContainsFunc(pkgs, func(p record.Package) bool { return p.Proved < p.Total }):
		return run.command("test", []string{"tags"}, run.patterns...)
	}
	return run.command("report", selection, run.patterns...)
}

// command writes a command line that keeps the named flags of this run.
func (run invocation) command(verb string, kept []string, args ...string) string {
	words := []string{"overfix", verb}
	run.flags.Visit(func(f *flag.Flag) {
		if slices.Contains(kept, f.Name) {
			words = append(words, shellQuote("-"+f.Name+"="+f.Value.String()))
		}
	})
	for _, arg := range args {
		words = append(words, shellQuote(arg))
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\pL\pN_@+=:,./-]+$`)

func shellQuote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
