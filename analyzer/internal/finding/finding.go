// Package finding decides which operations to report, and words the reports.
package finding

import (
	"fmt"

	"github.com/overfix/overfix/analyzer/internal/fix"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/analysis"
)

// A Level selects how much is reported. It is a flag.Value.
type Level string

const (
	Risky   Level = "risky"
	Default Level = "default"
	All     Level = "all"
)

func (l *Level) String() string { return string(*l) }

// Set accepts the name of a level.
func (l *Level) Set(name string) error {
	switch Level(name) {
	case Risky, Default, All:
		*l = Level(name)
		return nil
	}
	return fmt.Errorf("want %s, %s or %s", Risky, Default, All)
}

// A Finding is one report.
type Finding struct {
	analysis.Diagnostic
	Op *operation.Operation // the root cause; nil if the finding is about a directive or a failure
}

// Select returns the findings of a level, in source order.
func Select(ops *operation.Set, level Level, generated bool) []Finding {
	var findings []Finding
	fixer := fix.New(ops)
	for _, op := range ops.All {
		if op.Verdict != operation.Unproven {
			continue
		}
		n := op.Cursor.Node()
		d := analysis.Diagnostic{Pos: n.Pos(), End: n.End(), Message: "may overflow", Category: "unproven"}
		for _, f := range fixer.Repair(op).Fixes {
			d.SuggestedFixes = append(d.SuggestedFixes, f.SuggestedFix)
		}
		findings = append(findings, Finding{d, op})
	}
	return findings
}
