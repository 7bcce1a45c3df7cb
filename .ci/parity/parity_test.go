// Package parity checks that every host reports the same findings. It builds
// golangci-lint and gopls, so it lies where `go test ./...` does not look.
package parity

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const repository = "../.."

// fixtures is a copy of testdata, and the hosts to run on it.
type fixtures struct {
	dir, bin string
	patterns []string // one for each module
}

func TestSameFindingsInEveryHost(t *testing.T) {
	f := setUp(t)
	for _, level := range []string{"severe", "risky", "default", "all"} {
		t.Run(level, func(t *testing.T) {
			want := f.findings(t, f.onPackages(f.program("overfix"), "-level="+level), 3)
			if len(want) == 0 {
				t.Fatal("the fixtures have no findings")
			}
			t.Logf("%d findings", len(want))
			for _, host := range []struct {
				name     string
				findings func(t *testing.T, level string) []string
			}{{"vet", f.vet}, {"golangci-lint", f.golangci}, {"gopls", f.gopls}} {
				t.Run(host.name, func(t *testing.T) {
					got, required := host.findings(t, level), want
					if host.name == "golangci-lint" {
						required = f.outsideNolint(t, want)
					}
					reportAbsent(t, "missing", required, got)
					reportAbsent(t, "extra", got, want)
				})
			}
		})
	}
}

func reportAbsent(t *testing.T, label string, findings, from []string) {
	t.Helper()
	for _, finding := range findings {
		if _, ok := slices.BinarySearch(from, finding); !ok {
			t.Errorf("%s: %s", label, finding)
		}
	}
}

var nolint = regexp.MustCompile(`(?m)// ?nolint(:all|:.*overfix|\s|$)`)

// outsideNolint drops the findings of each file in which //nolint hides some from golangci-lint.
func (f fixtures) outsideNolint(t *testing.T, findings []string) []string {
	return slices.DeleteFunc(slices.Clone(findings), func(finding string) bool {
		file, _, _ := strings.Cut(finding, ":")
		text, err := os.ReadFile(filepath.Join(f.dir, file))
		if err != nil {
			t.Fatal(err)
		}
		return nolint.Match(text)
	})
}

func setUp(t *testing.T) fixtures {
	t.Setenv("GOLANGCI_LINT_CACHE", t.TempDir())
	t.Setenv("OVERFIX_CACHE", t.TempDir())
	t.Setenv("GOPLSCACHE", t.TempDir())
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	// go vet's cache is keyed on the directory too, so a copy is analysed anew.
	f := fixtures{dir: dir, bin: t.TempDir()}
	if err := os.CopyFS(f.dir, os.DirFS(filepath.Join(repository, "testdata"))); err != nil {
		t.Fatal(err)
	}
	// Some fixtures are modules of their own. A workspace lets one run reach them all.
	run(t, exec.Command("go", "-C", f.dir, "work", "init"), 0)
	run(t, exec.Command("go", "-C", f.dir, "work", "use", "-r", "."), 0)
	f.patterns = lines(run(t, exec.Command("go", "-C", f.dir, "list", "-m", "-f={{.Dir}}/..."), 0))

	for _, name := range []string{"overfix", "overfix-golangci", "overfix-gopls"} {
		run(t, exec.Command("go", "-C", filepath.Join(repository, "cmd", name), "build", "-o", f.bin), 0)
	}
	run(t, exec.Command("go", "-C", filepath.Join(repository, "cmd/overfix-gopls"), "build", "-o", f.bin, "golang.org/x/tools/gopls"), 0)
	return f
}

func (f fixtures) vet(t *testing.T, level string) []string {
	return f.findings(t, f.onPackages("go", "vet", "-vettool="+f.program("overfix"), "-level="+level), 1)
}

func (f fixtures) golangci(t *testing.T, level string) []string {
	const config = `version: "2"
run: {allow-parallel-runners: true}
linters:
  default: none
  enable: [overfix]
  settings: {custom: {overfix: {type: module, settings: {level: %s}}}}
issues: {uniq-by-line: false, max-same-issues: 0, max-issues-per-linter: 0}
output: {formats: {text: {print-linter-name: false, print-issued-lines: false}}}
`
	if err := os.WriteFile(filepath.Join(f.dir, ".golangci.yml"), fmt.Appendf(nil, config, level), 0o666); err != nil {
		t.Fatal(err)
	}
	return f.findings(t, f.onPackages(f.program("overfix-golangci"), "run"), 1)
}

// gopls returns what `gopls check` prints with overfix and not without.
func (f fixtures) gopls(t *testing.T, level string) []string {
	list := f.onPackages("go", "list", `-f={{range .GoFiles}}{{$.Dir}}/{{println .}}{{end}}`+
		`{{range .TestGoFiles}}{{$.Dir}}/{{println .}}{{end}}{{range .XTestGoFiles}}{{$.Dir}}/{{println .}}{{end}}`)
	list.Dir = f.dir
	check := append([]string{"check"}, lines(run(t, list, 0))...)
	stock := f.findings(t, exec.Command(f.program("gopls"), check...), 0)
	cmd := exec.Command(f.program("overfix-gopls"), check...)
	cmd.Env = append(os.Environ(), "OVERFIX_LEVEL="+level)
	return slices.DeleteFunc(f.findings(t, cmd, 0), func(finding string) bool { return slices.Contains(stock, finding) })
}

func (f fixtures) program(name string) string { return filepath.Join(f.bin, name) }

func (f fixtures) onPackages(program string, args ...string) *exec.Cmd {
	return exec.Command(program, slices.Concat(args, f.patterns)...)
}

// gopls adds the end to a position. Related information starts with a tab or "- ".
var findingLine = regexp.MustCompile(`(?m)^(\S.*?\.go):(\d+:\d+)(?:-[\d:]+)?: ((?:[^\s-]|-\S).*)$`)

// findings runs cmd in the fixtures and returns a sorted set of "file:line:col: message".
func (f fixtures) findings(t *testing.T, cmd *exec.Cmd, exitCode int) []string {
	cmd.Dir = f.dir
	var findings []string
	for _, m := range findingLine.FindAllStringSubmatch(run(t, cmd, exitCode), -1) {
		file := filepath.Clean(strings.TrimPrefix(m[1], f.dir+string(filepath.Separator)))
		findings = append(findings, fmt.Sprintf("%s:%s: %s", file, m[2], m[3]))
	}
	slices.Sort(findings)
	return slices.Compact(findings)
}

func run(t *testing.T, cmd *exec.Cmd, exitCode int) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitCode {
		t.Fatalf("%s: %v, want exit status %d\n%s", cmd.Args[0], err, exitCode, out)
	}
	return string(out)
}

func lines(text string) []string { return strings.Split(strings.TrimSpace(text), "\n") }
