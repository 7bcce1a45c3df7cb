package analyzer

import (
	"fmt"

	"github.com/overfix/overfix/analyzer/internal/finding"
	"golang.org/x/tools/go/analysis"
)

// A Fix is a suggested fix and its class.
type Fix struct {
	analysis.SuggestedFix

	// Class is "safe" if the fix may be applied unattended,
	// and "review" if a person should look at it first.
	Class string
}

func publicFixes(fixes []finding.Fix) (public []Fix) {
	for _, f := range fixes {
		public = append(public, Fix{f.SuggestedFix, string(f.Class)})
	}
	return public
}

// fixesFlag is the flag.Value behind -fixes.
type fixesFlag string

const (
	safeFixes fixesFlag = "safe"
	allFixes  fixesFlag = "all"
)

func (f *fixesFlag) String() string { return string(*f) }

func (f *fixesFlag) Set(name string) error {
	if name != string(safeFixes) && name != string(allFixes) {
		return fmt.Errorf("want %s or %s", safeFixes, allFixes)
	}
	*f = fixesFlag(name)
	return nil
}

// selects returns the fixes to report. Drivers apply what they are given without asking.
func (f fixesFlag) selects(fixes []Fix) (selected []analysis.SuggestedFix) {
	for _, fix := range fixes {
		if f == allFixes || fix.Class == string(finding.Safe) {
			selected = append(selected, fix.SuggestedFix)
		}
	}
	return selected
}
