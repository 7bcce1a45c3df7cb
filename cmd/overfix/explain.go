package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/load"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

func defineExplain(flags *flag.FlagSet) func([]string) error {
	config := loadFlags(flags)
	return func(args []string) error {
		if len(args) != 1 {
			return usageError("name one line, such as main.go:42")
		}
		at, err := parsePlace(args[0])
		if err != nil {
			return err
		}
		_, missing := os.Stat(at.Filename)
		if missing == nil && filepath.Ext(at.Filename) == ".go" {
			if err = at.explain(config, at.Filename, args[0]); err == nil {
				return nil
			}
		}
		for _, file := range filesNaming(projectRoot(), at.Filename) {
			if err = at.explain(config, file, args[0]); err == nil {
				return nil
			}
		}
		return cmp.Or(err, missing, fmt.Errorf("%s is no Go file, and no //line directive names it", record.ShortPath(workingDir(), at.Filename)))
	}
}

// explain looks for the place, which the user wrote as asked, in the package of a Go file.
func (at place) explain(config *load.Config, file, asked string) error {
	config.Dir = filepath.Dir(file)
	pattern := "."
	if _, inModule := findUp(config.Dir, "go.mod"); !inModule {
		pattern = file
	}
	name, _ := filepath.Rel(config.Dir, at.Filename)
	answers, err := analyze(config, []string{pattern}, view[answer]{fmt.Sprintf("explain %s:%d:%d", name, at.Line, at.Column), at.ask})
	if i := slices.IndexFunc(answers, func(a answer) bool { return a.HasFile }); i >= 0 {
		return answers[i].print(asked)
	}
	return cmp.Or(err, fmt.Errorf("%s is not part of this build: see its build constraints, -tags, -test, GOOS and GOARCH", record.ShortPath(workingDir(), file)))
}

// A place is a line of a file, or a column of it if Column is not 0.
type place token.Position

var placeSyntax = regexp.MustCompile(`^(.+?):(\d+)(?::(\d+))?:?$`)

// parsePlace accepts FILE:LINE, and the FILE:LINE:COL: that starts a finding.
func parsePlace(arg string) (place, error) {
	m := placeSyntax.FindStringSubmatch(arg)
	if m == nil {
		return place{}, usageError(fmt.Sprintf("%q is not of the form file:line", arg))
	}
	name, err := filepath.Abs(m[1])
	line, _ := strconv.Atoi(m[2])
	column, _ := strconv.Atoi(m[3])
	return place{Filename: name, Line: line, Column: column}, err
}

// An answer is what one package knows of a place.
type answer struct {
	HasFile    bool
	Operations []record.Operation // with the explanation as their Detail
}

func (at place) ask(p load.Package, result *analyzer.Result) (a answer) {
	for _, file := range p.Pass.Files {
		for _, obeyLine := range []bool{false, true} {
			a.HasFile = a.HasFile || p.Pass.Fset.PositionFor(file.Package, obeyLine).Filename == at.Filename
		}
	}
	operations := withOperations.take(p, result).Operations
	// A finding names its place as //line directives do, so that reading comes first.
	for _, obeyLine := range []bool{true, false} {
		for _, op := range operations {
			if at.selects(op, obeyLine) {
				op.Detail = result.Explain(op.Index)
				a.HasFile, a.Operations = true, append(a.Operations, op)
			}
		}
		if a.Operations != nil {
			break
		}
	}
	return a
}

// selects reports whether op starts on the line or has its operator there, and holds the column if there is one.
func (at place) selects(op record.Operation, obeyLine bool) bool {
	from, to, operator := op.File.Position(op.Start), op.File.Position(op.End), op.File.Position(op.Operator)
	if obeyLine {
		operator.Filename, operator.Line = op.From.Filename, op.From.Line+(operator.Line-from.Line)
		from, to = op.From, op.To
	}
	onLine := func(p token.Position) bool { return p.Filename == at.Filename && p.Line == at.Line }
	if !onLine(from) && !onLine(operator) {
		return false
	}
	return at.Column == 0 || from.Column == 0 ||
		(from.Line < at.Line || from.Column <= at.Column) && (at.Line < to.Line || at.Column < to.Column)
}

func (a answer) print(asked string) error {
	if len(a.Operations) == 0 {
		return errors.New(strings.TrimSuffix(asked, ":") + " has no operation that could overflow")
	}
	return writeTo("", func(w io.Writer) error {
		for i, op := range a.Operations {
			if i > 0 {
				fmt.Fprintln(w)
			}
			at := op.File.Position(op.Operator)
			at.Filename = record.ShortPath(workingDir(), at.Filename)
			fmt.Fprintf(w, "%s: %s\n", at, strings.ReplaceAll(strings.TrimSpace(op.Detail), "\n", "\n  "))
		}
		return nil
	})
}
