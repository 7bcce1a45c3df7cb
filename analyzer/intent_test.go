package analyzer_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
)

func TestIntent(t *testing.T) {
	t.Parallel()
	a := analyse(t, "../testdata/intent", "level", "all")
	for _, line := range a.marked(t, `^// (intended|unproven|possible|plain):? ?(.*)$`) {
		var ok bool
		switch line.mark {
		case "intended":
			ok = !line.has(isUnproven) && len(line.findings) == 0 && line.has(func(op analyzer.Operation) bool {
				return op.Verdict == "intended" && strings.Contains(op.Reason, line.detail)
			})
		case "unproven":
			ok = line.has(isUnproven)
		case "possible":
			hint, possible := a.hintOf(line)
			ok = len(line.findings) == 1 && len(line.findings[0].SuggestedFixes) == 0 && possible && strings.Contains(hint, line.detail)
		case "plain":
			_, possible := a.hintOf(line)
			ok = line.has(isUnproven) && !possible
		}
		if !ok {
			t.Error(line)
		}
	}
}

// hintOf returns why explain says that a wrap on the line is possibly meant.
func (a analysed) hintOf(line markedLine) (string, bool) {
	for _, op := range line.operations {
		if _, hint, possible := strings.Cut(a.Explain(slices.Index(a.Operations, op)), "possibly meant: "); possible {
			return hint, true
		}
	}
	return "", false
}
