package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The fixture prints values that depend on when each operand is read. One copy
// of it serves both users of the instrumenter, for checks are inlined and probes are not.
func TestChecksKeepTheOrderOfEvaluation(t *testing.T) {
	source := readFile(t, repositoryPath(t, "cmd/overfix-soundness/internal/check/testdata/order/main.go"))
	dir, _ := newModule(t, source)
	const test = "package main\n\nimport \"testing\"\n\nfunc TestMainFunction(*testing.T) { main() }\n"
	if err := os.WriteFile(filepath.Join(dir, "main_test.go"), []byte(test), 0o666); err != nil {
		t.Fatal(err)
	}
	values := func(output string) (lines []string) {
		for line := range strings.Lines(output) {
			if strings.ContainsAny(line[:1], "-0123456789") && !strings.HasPrefix(line, "--- ") {
				lines = append(lines, line)
			}
		}
		return lines
	}
	plain, checked := execute(t, dir, "go", "test"), execute(t, dir, "overfix", "test")
	if want := strings.Join(values(plain), ""); want == "" || strings.Join(values(checked), "") != want {
		t.Errorf("with checks it prints\n%s\nand without\n%s", checked, plain)
	}
	if !strings.Contains(checked, ": g + 1 is -128, not 128") {
		t.Errorf("an operation that a call overtakes is not checked:\n%s", checked)
	}
}

var (
	slowdownDir      = flag.String("slowdown.dir", ".", "where BenchmarkSlowdown finds its packages")
	slowdownPackages = flag.String("slowdown.packages", "compress/flate encoding/json image/png", "the patterns for BenchmarkSlowdown")
	slowdownRun      = flag.String("slowdown.run", "", "the tests for BenchmarkSlowdown")
)

// BenchmarkSlowdown compares the CPU time of test binaries with and without
// checks. They are built beforehand, and take turns to run with -short.
func BenchmarkSlowdown(b *testing.B) {
	run := func(argv ...string) string {
		cmd := exec.Command(argv[0], argv[1:]...)
		cmd.Dir, cmd.Stderr = *slowdownDir, os.Stderr
		output, err := cmd.Output()
		if err != nil {
			b.Fatal(argv, err)
		}
		return string(output)
	}
	patterns := strings.Fields(*slowdownPackages)
	plain, checked := b.TempDir(), b.TempDir()
	run(append([]string{"go", "test", "-vet=off", "-c", "-o", plain}, patterns...)...)
	run(append([]string{"overfix", "test", "-vet=off", "-c", "-o", checked}, patterns...)...)
	const format = "-f={{if or .TestGoFiles .XTestGoFiles}}{{.ImportPath}} {{.Dir}}{{end}}"
	for line := range strings.Lines(run(append([]string{"go", "list", format}, patterns...)...)) {
		path, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		b.Run(path, func(b *testing.B) {
			var without, with float64
			for b.Loop() {
				without += cpuTime(b, plain, path, dir)
				with += cpuTime(b, checked, path, dir)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(without/float64(b.N), "plain-s")
			b.ReportMetric(with/float64(b.N), "checked-s")
			b.ReportMetric(with/without, "ratio")
		})
	}
}

// cpuTime runs a package's test binary, which must reach its end but may fail.
func cpuTime(b *testing.B, binaries, path, dir string) (seconds float64) {
	cmd := exec.Command(filepath.Join(binaries, filepath.Base(path)+".test"), "-test.short", "-test.run="+*slowdownRun)
	cmd.Dir = dir
	output, err := cmd.Output()
	if text := string(output); !strings.HasSuffix(text, "PASS\n") && !strings.HasSuffix(text, "FAIL\n") {
		b.Skipf("%s did not finish: %v", cmd.Path, err)
	}
	return cmd.ProcessState.UserTime().Seconds() + cmd.ProcessState.SystemTime().Seconds()
}
