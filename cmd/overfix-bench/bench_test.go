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
	if got := results.markdown("tool"); !strings.HasSuffix(got, want) {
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
		s, err := job{cmd: exec.Command("sh", "-c", script), findingsExit: 3}.measure()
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

func TestTargets(t *testing.T) {
	results := report{}
	results.add(cold, "floor", sample{wall: 4, peak: 1000})
	results.add(cold, "overfix", sample{wall: 6, peak: 600})
	results.add(warm, "overfix", sample{wall: 1}) // with nothing to hold it against
	results.add(largeCold, "overfix", sample{peak: 1200})
	const want = `| empty cache | wall | 6.00 s | 1.5 × floor, 6.00 s | yes |
| empty cache | peak memory | 600 MB | 0.5 × floor, 500 MB | no |
| large module, empty cache | peak memory | 1200 MB | 1500 MB | yes |
`
	if got := results.targets(); got != want {
		t.Errorf("got:\n%swant:\n%s", got, want)
	}
}

func TestEditorBenchmarkIsRead(t *testing.T) {
	results := report{}
	err := results.addEditor(`goos: linux
BenchmarkEdit/gopls-2         	      10	         3.012 s/cold-start	         1.140 s/edit
BenchmarkEdit/overfix-gopls   	      10	         4.800 s/cold-start	         1.670 s/edit
PASS`)
	edit, _ := results[editorEdit].median("overfix-gopls")
	start, _ := results[editorStart].median("gopls")
	if err != nil || edit.wall != 1.67 || start.wall != 3.012 {
		t.Errorf("got %v, %v and %v", edit, start, err)
	}
	if err := (report{}).addEditor("PASS"); err == nil {
		t.Error("a run without figures passed")
	}
}
