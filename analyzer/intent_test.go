package analyzer_test

import (
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
)

func TestIntent(t *testing.T) {
	t.Parallel()
	for _, line := range analyse(t, "../testdata/intent", "level", "all").marked(t, `^// (intended|unproven|keep):? ?(.*)$`) {
		var ok bool
		switch line.mark {
		case "intended":
			ok = !line.has(isUnproven) && len(line.findings) == 0 && line.has(func(op analyzer.Operation) bool {
				return op.Verdict == "intended" && strings.Contains(op.Reason, line.detail)
			})
		case "unproven":
			ok = line.has(isUnproven)
		case "keep":
			ok = len(line.findings) == 1 && len(line.findings[0].SuggestedFixes) == 0
		}
		if !ok {
			t.Error(line)
		}
	}
}
