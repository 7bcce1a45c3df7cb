package main

import (
	"flag"
	"io"
	"slices"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/load"
)

func defineBaseline(flags *flag.FlagSet) func([]string) error {
	config := loadFlags(flags, "level", "generated")
	file := outputFlag(flags)
	return func(patterns []string) error {
		findings, err := analyze(config, patterns, func(_ load.Package, result *analyzer.Result) []analyzer.Finding {
			return result.Findings
		})
		if err != nil {
			return err // part of a baseline must not replace a whole one
		}
		return writeTo(*file, func(w io.Writer) error {
			_, err := w.Write(analyzer.FormatBaseline(slices.Concat(findings...)))
			return err
		})
	}
}
