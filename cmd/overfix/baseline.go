package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/load"
)

func defineBaseline(flags *flag.FlagSet) func([]string) error {
	config := loadFlags(flags)
	levelFlags(flags)
	file := outputFlag(flags)
	return func(patterns []string) error {
		parts, err := analyze(config, patterns, view[[]byte]{"baseline", func(_ load.Package, result *analyzer.Result) []byte {
			return analyzer.FormatBaseline(result.Findings)
		}})
		if err != nil {
			return err // part of a baseline must not replace a whole one
		}
		return writeTo(*file, func(w io.Writer) error {
			whole, err := analyzer.MergeBaselines(parts...)
			if err == nil {
				_, err = w.Write(whole)
			}
			return err
		})
	}
}

// baselineFlag declares -baseline apart from the analyzer's own flag, which reads
// its file at once: trouble with the file is no mistake on the command line.
func baselineFlag(flags *flag.FlagSet) *string {
	return flags.String("baseline", "", analyzer.Analyzer.Flags.Lookup("baseline").Usage)
}

// useBaseline makes the analyzer obey the named file, if there is a name.
func useBaseline(name string) error {
	err := analyzer.Analyzer.Flags.Set("baseline", name)
	if err == nil {
		return nil
	}
	if unread, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot read baseline %s: %w", name, unread.Err)
	}
	return fmt.Errorf("%s: %w", name, err)
}
