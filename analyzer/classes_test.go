package analyzer_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
)

func TestClasses(t *testing.T) {
	t.Parallel()
	for _, line := range analyse(t, "../testdata/classes", "level", "all").marked(t, `^// (safe|review|none|relies):? ?(.*)$`) {
		var fixes []analyzer.Fix
		applied := 0
		for _, f := range line.findings {
			fixes, applied = append(fixes, f.Fixes...), applied+len(f.SuggestedFixes)
		}
		var ok bool
		switch line.mark {
		case "safe":
			ok = applied > 0 && fixes[0].Class == "safe" && strings.Contains(fixes[0].Message, "(safe: ")
		case "review":
			ok = applied == 0 && len(fixes) > 0 && fixes[0].Class == "review" && strings.Contains(fixes[0].Message, "(for review: ") &&
				strings.Contains(fixes[0].Message, line.detail)
		case "none":
			ok = len(line.findings) > 0 && len(fixes) == 0
		case "relies":
			ok = applied == 0 && !slices.ContainsFunc(fixes, func(f analyzer.Fix) bool { return f.Class == "safe" })
		}
		if !ok {
			t.Errorf("%v\n\tfixes: %v", line, titles(fixes))
		}
	}
}

func titles(fixes []analyzer.Fix) (all []string) {
	for _, f := range fixes {
		all = append(all, f.Message)
	}
	return all
}

func TestAllFixesAreReportedOnRequest(t *testing.T) {
	t.Parallel()
	reviewed := 0
	for _, f := range analyse(t, "../testdata/classes", "fixes", "all").Findings {
		if len(f.SuggestedFixes) != len(f.Fixes) {
			t.Errorf("%s: %d of %d fixes are reported", f.Message, len(f.SuggestedFixes), len(f.Fixes))
		}
		if len(f.Fixes) > 0 && f.Fixes[0].Class == "review" {
			reviewed++
		}
	}
	if reviewed == 0 {
		t.Error("no fix is for review")
	}
}
