package check

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer"
)

func needMmap(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("instrumented programs need mmap")
	}
}

// needToRun skips the test if the kernel cannot run programs for arch, as many cannot for 386.
func needToRun(t *testing.T, arch string) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "empty.go"), []byte("package main\nfunc main() {}\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	build := exec.Command("go", "build", "empty.go")
	build.Dir, build.Env = dir, append(os.Environ(), "GOARCH="+arch)
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	if err := exec.Command(filepath.Join(dir, "empty")).Run(); err != nil {
		t.Skipf("cannot run %s programs: %v", arch, err)
	}
}

func fixture(t *testing.T, name string) string {
	t.Helper()
	needMmap(t)
	dir, err := filepath.Abs(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// provesAll is a checker with a false proof planted on every wrap.
var provesAll = Checker{Arch: runtime.GOARCH, Tamper: func(op *analyzer.Operation) { op.Verdict = "proved" }}

func TestRandomPrograms(t *testing.T) {
	needMmap(t)
	programs := map[string]int{runtime.GOARCH: 8}
	if runtime.GOOS == "linux" && runtime.GOARCH == "amd64" && !testing.Short() {
		programs["386"] = 4
	}
	for arch, count := range programs {
		t.Run(arch, func(t *testing.T) {
			needToRun(t, arch)
			report, err := Checker{Arch: arch}.Random(t.TempDir(), 1, count)
			if err != nil {
				t.Fatal(err)
			}
			for _, v := range report.Violations {
				t.Error(v)
			}
			if report.Ran < report.Operations/2 || report.Wrapped < report.Ran/10 {
				t.Errorf("the programs test too little: %v", report)
			}
		})
	}
}

func TestPlantedRangesAreCaught(t *testing.T) {
	needMmap(t)
	for name, claim := range map[string]interval.Interval{"empty": interval.Empty(), "narrow": interval.New(0, 100)} {
		c := Checker{Arch: runtime.GOARCH, Tamper: func(op *analyzer.Operation) { op.Verdict, op.Range = "unproven", claim }}
		report, err := c.Random(t.TempDir(), 1, 1)
		if err != nil {
			t.Fatal(err)
		}
		if n := len(report.Violations); n == 0 || (n == report.Ran) != claim.IsEmpty() {
			t.Errorf("%s range: %v", name, report)
		}
		for _, v := range report.Violations {
			if v.FalseProof || claim.Contains(interval.FromBig(v.Result.Big())) {
				t.Errorf("%s range: %v", name, v)
			}
		}
	}
}

// The instrumented program must behave as the original, and show its wraps.
func TestPlantedProofsAreCaughtInGcOrder(t *testing.T) {
	dir := fixture(t, "order")
	want, err := provesAll.goCommand(dir, "run", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, want)
	}
	report, got, err := provesAll.Program(dir, "order", ".")
	if err != nil {
		t.Fatal(err)
	}
	if string(got) != string(want) {
		t.Errorf("instrumented, it prints\n%s\nwant\n%s", got, want)
	}
	expectMarkedWraps(t, report, filepath.Join(dir, "main.go"))
}

func TestTraps(t *testing.T) {
	dir := fixture(t, "traps")
	report, _, err := Checker{Arch: runtime.GOARCH}.Program(dir, "traps", "./...")
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range report.Violations {
		t.Error(v)
	}
}

// A trap that does not spring tests nothing.
func TestTrapsWrap(t *testing.T) {
	dir := fixture(t, "traps")
	report, _, err := provesAll.Program(dir, "traps", "./...")
	if err != nil {
		t.Fatal(err)
	}
	files, _ := filepath.Glob(filepath.Join(dir, "*", "*.go"))
	if len(files) == 0 {
		t.Fatal("no traps")
	}
	for _, file := range files {
		expectMarkedWraps(t, report, file)
	}
}

// expectMarkedWraps expects false proofs on just the lines of file that end in "// wraps".
func expectMarkedWraps(t *testing.T, report Report, file string) {
	t.Helper()
	source, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range strings.Split(string(source), "\n") {
		caught := slices.ContainsFunc(report.Violations, func(v Violation) bool {
			return v.FalseProof && v.Position.Filename == file && v.Position.Line == i+1
		})
		if caught != strings.HasSuffix(strings.TrimSpace(line), "// wraps") {
			t.Errorf("%s:%d: wrapped = %v: %s", file, i+1, caught, line)
		}
	}
}

func TestTestsAreHeldAgainstTheirVariant(t *testing.T) {
	for violations, c := range map[int]Checker{0: {Arch: runtime.GOARCH}, 2: provesAll} {
		var total Report
		for run, err := range c.Tests(fixture(t, "variants"), []string{"./..."}, nil) {
			if err != nil || run.Failure != "" {
				t.Fatal(err, run.Failure)
			}
			total.Add(run.Report)
		}
		if total.Wrapped != 2 || len(total.Violations) != violations {
			t.Errorf("got %v, want 2 wrapped and %d violations", total, violations)
		}
	}
}
