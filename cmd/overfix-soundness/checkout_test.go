package main

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A line is known by its file's path below the cases, and its number.
type line struct {
	file   string
	number int
}

// A checkout is a private copy of the cases, in which commands run for one target.
type checkout struct {
	t                   *testing.T
	root, overfix, arch string
	sources             map[string][]string // the original lines of each file for the target
}

func newCheckout(t *testing.T, overfix, arch string, sources map[string][]string) checkout {
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err == nil {
		err = os.CopyFS(root, os.DirFS(casesDir))
	}
	if err != nil {
		t.Fatal(err)
	}
	return checkout{t, root, overfix, arch, sources}
}

// readSources returns the lines of each Go file below root that is meant for a target.
func readSources(t *testing.T, root, arch string) map[string][]string {
	sources := map[string][]string{}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && path.Ext(name) == ".go" && strings.HasSuffix(path.Dir(name), "_32bit") == (arch == "386") {
			sources[name] = readLines(t, filepath.Join(root, name))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return sources
}

func readLines(t *testing.T, name string) (lines []string) {
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	for l := range strings.Lines(string(text)) {
		lines = append(lines, strings.TrimRight(l, "\r\n"))
	}
	return lines
}

func (c checkout) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = c.root, append(os.Environ(), "GOARCH="+c.arch)
	return cmd
}

// run returns the standard output of a command that must exit 0.
func (c checkout) run(name string, args ...string) []byte {
	c.t.Helper()
	var stderr bytes.Buffer
	cmd := c.command(name, args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		c.t.Fatalf("%s: %v\n%s%s", cmd, err, output, &stderr)
	}
	return output
}

// onPackages runs a command on the packages that are meant for the target.
func (c checkout) onPackages(name string, args ...string) []byte {
	c.t.Helper()
	return c.run(name, slices.Concat(args, packagesOf(c.sources))...)
}

func packagesOf(sources map[string][]string) (patterns []string) {
	for file := range sources {
		patterns = append(patterns, "./"+path.Dir(file))
	}
	slices.Sort(patterns)
	return slices.Compact(patterns)
}

func (c checkout) line(file string, number int) line {
	return line{filepath.ToSlash(strings.TrimPrefix(file, c.root+string(filepath.Separator))), number}
}

func (c checkout) verdicts() (arithmetic, conversions map[line][]string) {
	type row struct {
		File, Op, Verdict string
		Line              int
	}
	arithmetic, conversions = map[line][]string{}, map[line][]string{}
	for _, r := range decodeAll[row](c.t, c.onPackages(c.overfix, "verdicts")) {
		verdicts, at := arithmetic, c.line(r.File, r.Line)
		if r.Op == "conv" {
			verdicts = conversions
		}
		verdicts[at] = append(verdicts[at], r.Verdict)
	}
	return arithmetic, conversions
}

var position = regexp.MustCompile(`^(.*):(\d+):\d+$`)

// findings returns each line on which a finding starts.
func (c checkout) findings(flags ...string) map[line]bool {
	type tree map[string]struct{ Overfix []struct{ Posn string } }
	lines := map[line]bool{}
	for _, packages := range decodeAll[tree](c.t, c.onPackages(c.overfix, append(flags, "-json")...)) {
		for _, pkg := range packages {
			for _, finding := range pkg.Overfix {
				m := position.FindStringSubmatch(finding.Posn)
				number, _ := strconv.Atoi(m[2])
				lines[c.line(m[1], number)] = true
			}
		}
	}
	return lines
}

// passingTests runs the tests of a folder, as they are meant to run once it is fixed.
func (c checkout) passingTests(folder string) map[string]bool {
	type event struct{ Action, Test string }
	output, _ := c.command("go", "test", "-json", "-timeout=2m", "-tags=fixed", "./"+folder).Output() // the events tell
	passed := map[string]bool{}
	for _, e := range decodeAll[event](c.t, output) {
		passed[e.Test] = e.Action == "pass"
	}
	return passed
}

func decodeAll[T any](t *testing.T, text []byte) (all []T) {
	for decoder := json.NewDecoder(bytes.NewReader(text)); decoder.More(); {
		var document T
		if err := decoder.Decode(&document); err != nil {
			t.Fatal(err)
		}
		all = append(all, document)
	}
	return all
}
