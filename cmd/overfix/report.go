package main

import (
	"flag"
	"fmt"
	"io"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/load"
	"github.com/overfix/overfix/cmd/overfix/internal/output"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// A format says what a report needs of each package, and how to write it.
type format struct {
	view  view[record.Package]
	write func(io.Writer, []record.Package) error
}

var formats = map[string]format{
	"text": {withOperations, output.Summary},
	"html": {withRanges, func(w io.Writer, pkgs []record.Package) error {
		return output.HTML(w, pkgs, projectRoot())
	}},
	"sarif": {withFindings, func(w io.Writer, pkgs []record.Package) error {
		return output.SARIF(w, pkgs, projectRoot(), version())
	}},
}

func defineReport(flags *flag.FlagSet) func([]string) error {
	config := loadFlags(flags)
	levelFlags(flags)
	baseline := baselineFlag(flags)
	name := flags.String("format", "text", "the `format`: text, html or sarif")
	file := outputFlag(flags)
	return func(patterns []string) error {
		f, ok := formats[*name]
		if !ok {
			return usageError(fmt.Sprintf("invalid value %q for flag -format: want text, html or sarif", *name))
		}
		if err := useBaseline(*baseline); err != nil {
			return err
		}
		pkgs, err := analyze(config, patterns, f.view)
		if err != nil {
			return err // a report without some packages would show their findings as solved
		}
		return writeTo(*file, func(w io.Writer) error { return f.write(w, pkgs) })
	}
}

func outputFlag(flags *flag.FlagSet) *string {
	return flags.String("o", "", "write to `file` instead of standard output")
}

var withRanges = view[record.Package]{"ranges", func(p load.Package, result *analyzer.Result) record.Package {
	recorded := withOperations.take(p, result)
	for i, op := range recorded.Operations {
		recorded.Operations[i].Detail = result.Ranges(op.Index)
	}
	return recorded
}}
