package analyzer_test

import (
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
)

func TestRisk(t *testing.T) {
	t.Parallel()
	for _, dir := range []string{"../testdata/risk", "../testdata/risk/internal"} {
		for _, line := range analyse(t, dir, "level", "risky").marked(t, `^// (risky|calm):? ?(.*)$`) {
			risky := line.has(func(op analyzer.Operation) bool { return op.Risky && strings.Contains(op.Reason, line.detail) })
			want := line.mark == "risky"
			if risky != want || len(line.findings) > 0 != want || !line.has(isUnproven) {
				t.Error(line)
			}
		}
	}
}
