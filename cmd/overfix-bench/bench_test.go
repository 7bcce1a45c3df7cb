package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestTable(t *testing.T) {
	var results table
	results.add("floor", sample{wall: 9, cpu: 4, peak: 100})
	results.add("overfix", sample{wall: 2, cpu: 5, peak: 120, findings: 7})
	results.add("floor", sample{wall: 1, cpu: 3, peak: 300})
	results.add("overfix", sample{wall: 4, cpu: 5, peak: 140, findings: 7})
	results.add("floor", sample{wall: 2, cpu: 5, peak: 90})
	const want = `| floor | 2.00 s | 1.00 | 4.00 s | 1.00 | 100 MB | 1.00 | 0 |
| overfix | 3.00 s | 1.50 | 5.00 s | 1.25 | 130 MB | 1.30 | 7 |
`
	if got := results.markdown(); !strings.HasSuffix(got, want) {
		t.Errorf("got:\n%swant it to end in:\n%s", got, want)
	}
}

func TestMeasureTellsFindingsFromFailure(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	const finding = `printf 'a b.go:1:2: overflow\na b.go:3:4: \trelated\n';`
	for script, want := range map[string]float64{ // -1 for a failure
		"exit 0":           0,
		finding + "exit 3": 1,
		finding + "exit 2": -1,
		"exit 3":           -1,
	} {
		s, err := job{"sh", exec.Command("sh", "-c", script), 3}.measure()
		if err != nil {
			s.findings = -1
		}
		if s.findings != want {
			t.Errorf("%s: got %v findings and error %v, want %v", script, s.findings, err, want)
		}
	}
}

func TestUnknownTool(t *testing.T) {
	if _, err := selectTools([]string{"floor", "lint"}); err == nil || !strings.Contains(err.Error(), `"lint"`) {
		t.Errorf("got %v, want an error that names the tool", err)
	}
}
