package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// unreportedAllowed is how many bugs may go without a finding at the default level.
const unreportedAllowed = 2

var mark = regexp.MustCompile(`// (SAFE|DOUBT|QUIET|CHECKED|BUG)( FIX| KEEP)?$`)

// TestCases scores the overfix command on the marks in testdata/cases.
func TestCases(t *testing.T) {
	overfix := filepath.Join(t.TempDir(), "overfix.exe")
	module{t, ".", ""}.mustRun("go", "build", "-o", overfix, "../overfix")
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err == nil {
		err = os.CopyFS(root, os.DirFS("../../testdata/cases"))
	}
	if err != nil {
		t.Fatal(err)
	}
	var unreported []string
	for _, arch := range []string{"amd64", "386"} {
		for _, line := range (module{t, root, arch}).markedLines(overfix) {
			for _, miss := range line.misses() {
				if miss == "reported" {
					unreported = append(unreported, line.where)
				} else {
					t.Errorf("not %s: %s", miss, line.where)
				}
			}
		}
	}
	if len(unreported) > unreportedAllowed {
		t.Errorf("not reported:\n%s", strings.Join(unreported, "\n"))
	}
	module{t, root, ""}.mustRun("go", "test", "-tags=fixed", "./repairs")
}

// A markedLine is a mark, and what overfix did on its line.
type markedLine struct {
	where, mark, fix        string
	doubted, reported, kept bool
}

func (l markedLine) misses() (misses []string) {
	require := func(applies bool, what string, holds bool) {
		if applies && !holds {
			misses = append(misses, what)
		}
	}
	quiet := !l.reported && l.kept
	require(l.mark == "SAFE", "proved", !l.doubted && quiet)
	require(l.mark == "DOUBT", "doubted", l.doubted)
	require(l.mark == "QUIET" || l.mark == "CHECKED", "quiet", quiet)
	require(l.mark == "BUG", "reported", l.reported)
	require(l.fix == " FIX", "repaired", !l.kept)
	require(l.fix == " KEEP", "left alone", l.kept)
	return misses
}

// A module runs commands in a directory, for a target.
type module struct {
	t          *testing.T
	root, arch string
}

func (m module) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = m.root, append(os.Environ(), "GOARCH="+m.arch)
	return cmd
}

func (m module) mustRun(name string, args ...string) []byte {
	m.t.Helper()
	var stderr bytes.Buffer
	cmd := m.command(name, args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		m.t.Fatalf("%s: %v\n%s%s", cmd, err, output, &stderr)
	}
	return output
}

// markedLines analyses and fixes the cases for the module's target.
func (m module) markedLines(overfix string) (marked []markedLine) {
	before := m.sources()
	var dirs []string
	for name := range before {
		dirs = append(dirs, filepath.Dir(name))
	}
	slices.Sort(dirs)
	dirs = slices.Compact(dirs)
	doubted, reported := m.doubted(overfix, dirs), m.reported(overfix, dirs)
	_ = m.command(overfix, append([]string{"-fix"}, dirs...)...).Run() // findings that have no fix may fail it
	m.mustRun("go", append([]string{"vet"}, dirs...)...)
	for name, after := range m.sources() {
		kept := common(before[name], after)
		for i, text := range before[name] {
			if match := mark.FindStringSubmatch(text); match != nil {
				at := fmt.Sprintf("%s:%d", name, i+1)
				where := strings.TrimPrefix(at, m.root) + ": " + strings.TrimSpace(text)
				marked = append(marked, markedLine{where, match[1], match[2], doubted[at], reported[at], kept[i]})
			}
		}
	}
	if len(marked) == 0 {
		m.t.Fatalf("no marks for %s", m.arch)
	}
	return marked
}

// sources returns the lines of each Go file that is meant for the module's target.
func (m module) sources() map[string][]string {
	sources := map[string][]string{}
	err := filepath.WalkDir(m.root, func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".go" || strings.HasSuffix(filepath.Dir(name), "_32bit") != (m.arch == "386") {
			return err
		}
		text, err := os.ReadFile(name)
		sources[name] = strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n")
		return err
	})
	if err != nil {
		m.t.Fatal(err)
	}
	return sources
}

// doubted returns each file:line whose arithmetic is not all proved.
func (m module) doubted(overfix string, dirs []string) map[string]bool {
	type row struct {
		File, Op, Verdict string
		Line              int
	}
	lines := map[string]bool{}
	for _, r := range decodeAll[row](m.t, m.mustRun(overfix, append([]string{"verdicts"}, dirs...)...)) {
		if r.Op != "conv" && r.Verdict != "proved" {
			lines[fmt.Sprintf("%s:%d", r.File, r.Line)] = true
		}
	}
	return lines
}

// reported returns each file:line on which a finding starts.
func (m module) reported(overfix string, dirs []string) map[string]bool {
	type tree map[string]struct{ Overfix []struct{ Posn string } }
	lines := map[string]bool{}
	for _, packages := range decodeAll[tree](m.t, m.mustRun(overfix, append([]string{"-json"}, dirs...)...)) {
		for _, pkg := range packages {
			for _, finding := range pkg.Overfix {
				lines[finding.Posn[:strings.LastIndex(finding.Posn, ":")]] = true
			}
		}
	}
	return lines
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

// common marks the lines of before that are in its longest common subsequence
// with after, spacing aside.
func common(before, after []string) []bool {
	same := func(i, j int) bool {
		return strings.Join(strings.Fields(before[i]), "") == strings.Join(strings.Fields(after[j]), "")
	}
	longest := map[[2]int]int{}
	for i := range slices.Backward(before) {
		for j := range slices.Backward(after) {
			longest[[2]int{i, j}] = max(longest[[2]int{i + 1, j}], longest[[2]int{i, j + 1}])
			if same(i, j) {
				longest[[2]int{i, j}] = longest[[2]int{i + 1, j + 1}] + 1
			}
		}
	}
	kept := make([]bool, len(before))
	for i, j := 0, 0; i < len(before) && j < len(after); {
		switch {
		case same(i, j):
			kept[i], i, j = true, i+1, j+1
		case longest[[2]int{i + 1, j}] >= longest[[2]int{i, j + 1}]:
			i++
		default:
			j++
		}
	}
	return kept
}
