package output

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// columns names the counts of a tally. The first four are the verdicts.
var columns = [...]string{"proved", "intended", "assumed", "unproven", "risky", "findings", "repairable", record.Safe, record.Review}

// A tally counts operations and findings by column.
type tally map[string]int

func (t tally) addOperation(op record.Operation) {
	t[op.Verdict]++
	if op.Risky {
		t["risky"]++
	}
	if op.Severe {
		t["severe"]++
	}
}

func (t tally) addFinding(f record.Finding) {
	t["findings"]++
	if len(f.Fixes) > 0 {
		t["repairable"]++
		t[f.FixClass()]++
	}
}

func (t tally) addPackage(p record.Package) tally {
	for _, op := range p.Operations {
		t.addOperation(op)
	}
	for _, f := range p.Findings {
		t.addFinding(f)
	}
	return t
}

const whyFewerFindings = `
There are fewer findings than unproven operations: the level leaves out those that are unlikely to matter,
one finding covers an expression and what follows from it, and generated files, -skip and a baseline hide some.
`

// Summary prints a table with the counts of each package that has any, and their totals.
func Summary(w io.Writer, pkgs []record.Package) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	row := func(name string, t tally) {
		for _, column := range columns {
			fmt.Fprintf(table, "%d\t", t[column])
		}
		fmt.Fprintf(table, "  %s\n", name)
	}
	for _, column := range columns {
		fmt.Fprintf(table, "%s\t", column)
	}
	fmt.Fprintln(table, "  package")
	total := tally{}
	for _, p := range pkgs {
		if t := (tally{}).addPackage(p); len(t) > 0 {
			row(p.Path, t)
		}
		total.addPackage(p)
	}
	row("total", total)
	if total["unproven"] > total["findings"] {
		fmt.Fprint(table, whyFewerFindings)
	}
	return table.Flush()
}
