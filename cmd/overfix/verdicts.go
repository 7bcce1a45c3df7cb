package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"flag"
	"go/types"
	"os"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

type verdictRow struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Col     int    `json:"col"`
	Op      string `json:"op"`
	Type    string `json:"type"`
	Verdict string `json:"verdict"`
	Risky   bool   `json:"risky"`
	Reason  string `json:"reason"`
	Lo      string `json:"lo"`
	Hi      string `json:"hi"`
}

// verdicts prints one JSON object for each operation.
func verdicts(args []string) error {
	flags := flag.NewFlagSet("verdicts", flag.ExitOnError)
	tests := flags.Bool("test", true, "analyse test files too")
	flags.Parse(args)
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule | packages.NeedForTest, Tests: *tests}, flags.Args()...)
	if err != nil {
		return err
	}
	if packages.PrintErrors(pkgs) > 0 {
		return errors.New("packages contain errors")
	}
	tested := map[string]bool{}
	for _, p := range pkgs {
		if p.ForTest == p.PkgPath {
			tested[p.PkgPath] = true
		}
	}
	pkgs = slices.DeleteFunc(pkgs, func(p *packages.Package) bool {
		return tested[p.ID] || p.Name == "main" && strings.HasSuffix(p.ID, ".test")
	})
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.Analyzer}, pkgs, nil)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, act := range graph.Roots {
		if act.Err != nil {
			return act.Err
		}
		for _, op := range act.Result.(*analyzer.Result).Operations {
			at := act.Package.Fset.Position(op.OpPos)
			encoder.Encode(verdictRow{
				at.Filename, at.Line, at.Column, op.Op, types.TypeString(op.Type, (*types.Package).Name),
				op.Verdict, op.Risky, op.Reason, op.Range.Lo.String(), op.Range.Hi.String(),
			})
		}
	}
	return out.Flush()
}
