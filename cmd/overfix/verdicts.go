package main

import (
	"errors"
	"flag"
	"io"

	"github.com/overfix/overfix/cmd/overfix/internal/output"
)

func defineVerdicts(flags *flag.FlagSet) func([]string) error {
	config := loadFlags(flags)
	return func(patterns []string) error {
		pkgs, err := analyze(config, patterns, withOperations)
		return errors.Join(err, writeTo("", func(w io.Writer) error { return output.Verdicts(w, pkgs) }))
	}
}
