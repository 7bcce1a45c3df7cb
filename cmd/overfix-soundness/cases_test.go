package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the list of known misses")

const (
	casesDir    = "../../testdata/cases"
	knownMisses = casesDir + "/misses.txt"
)

// The flags of each -fix that the cases undergo.
const (
	unattended = "-fix"
	reviewed   = "-fix -fixes=all"
	widest     = "-fix -level=all"
)

// testedAfter names the folders whose tests must pass after each fix.
var testedAfter = map[string][]string{
	unattended: {"relies"},
	reviewed:   {"edits", "guards", "repairs"},
	widest:     {"relies"},
}

// TestCases scores the overfix command on the marks in testdata/cases, whose README
// explains them. The misses must be exactly the known ones.
func TestCases(t *testing.T) {
	t.Setenv("OVERFIX_CACHE", t.TempDir())
	overfix := filepath.Join(t.TempDir(), "overfix.exe")
	checkout{t: t, root: "."}.run("go", "build", "-o", overfix, "../overfix")
	var wide, narrow []string
	scored := parallel(t, map[string]func(*testing.T){
		"amd64": func(t *testing.T) { wide = score(t, overfix, "amd64") },
		"386":   func(t *testing.T) { narrow = score(t, overfix, "386") },
	})
	if !scored {
		return
	}
	misses := slices.Sorted(slices.Values(slices.Concat(wide, narrow)))
	if *update {
		if err := os.WriteFile(knownMisses, []byte(strings.Join(append(misses, ""), "\n")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	known := readLines(t, knownMisses)
	for _, miss := range without(misses, known) {
		t.Errorf("new miss: %s", miss)
	}
	for _, miss := range without(known, misses) {
		t.Errorf("no longer a miss, so run with -update: %s", miss)
	}
}

// without returns list less one occurrence of each element of others.
func without(list, others []string) []string {
	list = slices.Clone(list)
	for _, other := range others {
		if i := slices.Index(list, other); i >= 0 {
			list = slices.Delete(list, i, i+1)
		}
	}
	return list
}

// parallel runs subtests together, and reports whether all of them ran and passed.
func parallel(t *testing.T, tests map[string]func(*testing.T)) bool {
	var running sync.WaitGroup
	var mu sync.Mutex
	left := maps.Clone(tests)
	for name, test := range tests {
		running.Go(func() {
			t.Run(name, func(t *testing.T) {
				test(t)
				mu.Lock()
				defer mu.Unlock()
				delete(left, name)
			})
		})
	}
	running.Wait()
	return len(left) == 0 && !t.Failed()
}

// observed is what overfix did with the cases for one target.
type observed struct {
	arithmetic, conversions     map[line][]string // verdicts
	reported, severe, remaining map[line]bool     // remaining is after the reviewed fix

	unattended, reviewed, widest fixed
}

// fixed is the outcome of one -fix.
type fixed struct {
	kept    map[line]line // the new place of each line that is unchanged
	failing []string      // misses, one for each test
}

// score returns the misses among the cases that are meant for a target.
func score(t *testing.T, overfix, arch string) (misses []string) {
	var o observed
	sources := readSources(t, casesDir, arch)
	copyOf := func(t *testing.T) checkout { return newCheckout(t, overfix, arch, sources) }
	if !parallel(t, map[string]func(*testing.T){
		"verdicts":   func(t *testing.T) { o.arithmetic, o.conversions = copyOf(t).verdicts() },
		"findings":   func(t *testing.T) { o.reported = copyOf(t).findings() },
		"severe":     func(t *testing.T) { o.severe = copyOf(t).findings("-level=severe") },
		"unattended": func(t *testing.T) { o.unattended = copyOf(t).fix(unattended) },
		"widest":     func(t *testing.T) { o.widest = copyOf(t).fix(widest) },
		"reviewed": func(t *testing.T) {
			c := copyOf(t)
			o.reviewed = c.fix(reviewed)
			o.remaining = c.findings()
		},
	}) {
		t.FailNow()
	}
	marks := 0
	for file, lines := range sources {
		function := ""
		for i, text := range lines {
			if m := declaration.FindStringSubmatch(text); m != nil {
				function = m[1]
			}
			if m := mark.FindStringSubmatch(text); m != nil {
				marks++
				for _, miss := range o.misses(line{file, i + 1}, m[1], m[2]) {
					// No line number, so that an edit elsewhere in the file changes no entry.
					code := strings.Join(strings.Fields(strings.TrimSuffix(text, m[0])), " ")
					misses = append(misses, fmt.Sprintf("%s: %s: not %s: %s", file, function, miss, code))
				}
			}
		}
	}
	if marks == 0 {
		t.Fatal("no marks")
	}
	return slices.Concat(misses, o.unattended.failing, o.reviewed.failing, o.widest.failing)
}

var (
	mark        = regexp.MustCompile(`// (SAFE|FITS|DOUBT|QUIET|CHECKED|RELIES|SEVERE|MILD|BUG)( FIX| KEEP)?$`)
	declaration = regexp.MustCompile(`^(?:func|var|type) (?:\(.*?\) )?(\w+)`)
)

// misses returns what a mark asks of its line in vain.
func (o observed) misses(at line, mark, fix string) (misses []string) {
	require := func(what string, holds bool) {
		if !holds {
			misses = append(misses, what)
		}
	}
	_, leftAlone := o.unattended.kept[at]
	now, unrepaired := o.reviewed.kept[at]
	quiet := !o.reported[at] && leftAlone
	switch mark {
	case "SAFE":
		require("proved", allProved(o.arithmetic[at]) && quiet)
	case "FITS":
		require("proved", len(o.conversions[at]) > 0 && allProved(o.conversions[at]) && quiet)
	case "DOUBT":
		require("doubted", !allProved(o.arithmetic[at]) || len(o.arithmetic[at]) == 0 && !allProved(o.conversions[at]))
	case "QUIET", "CHECKED":
		require("quiet", quiet)
	case "RELIES":
		require("left alone", leftAlone)
	case "SEVERE":
		require("severe", o.severe[at])
	case "MILD":
		require("mild", !o.severe[at])
	case "BUG":
		require("reported", o.reported[at])
		if top, _, _ := strings.Cut(at.file, "/"); o.reported[at] && (top == "bugs" || top == "guards") {
			require("mended", !unrepaired || !o.remaining[now])
		}
	}
	switch fix {
	case " FIX":
		require("repaired", !unrepaired)
	case " KEEP":
		require("left alone", leftAlone)
	}
	return misses
}

func allProved(verdicts []string) bool {
	return !slices.ContainsFunc(verdicts, func(verdict string) bool { return verdict != "proved" })
}

var testFunction = regexp.MustCompile(`^func (Test\w*)\(\w+ \*testing\.T\)`)

// fix runs overfix with flags, which must succeed and leave code that compiles.
func (c checkout) fix(flags string) fixed {
	c.onPackages(c.overfix, strings.Fields(flags)...)
	sources := readSources(c.t, c.root, c.arch)
	changed := maps.Clone(sources)
	maps.DeleteFunc(changed, func(file string, after []string) bool { return slices.Equal(after, c.sources[file]) })
	if len(changed) > 0 {
		c.run("go", append([]string{"vet"}, packagesOf(changed)...)...)
	}
	f := fixed{kept: map[line]line{}}
	passed := map[string]map[string]bool{}
	for file, after := range sources {
		for from, to := range keptLines(c.sources[file], after) {
			f.kept[line{file, from}] = line{file, to}
		}
		folder := path.Dir(file)
		if !slices.Contains(testedAfter[flags], folder) {
			continue
		}
		if passed[folder] == nil {
			passed[folder] = c.passingTests(folder)
		}
		// A test that an earlier one's panic keeps from running is a miss too.
		for _, text := range after {
			if m := testFunction.FindStringSubmatch(text); m != nil && !passed[folder][m[1]] {
				for _, name := range failingParts(m[1], passed[folder]) {
					f.failing = append(f.failing, fmt.Sprintf("%s: %s: not passing: after %s", file, name, flags))
				}
			}
		}
	}
	return f
}

// failingParts returns a failed test and its failed subtests, so that a known one hides no other.
func failingParts(test string, passed map[string]bool) []string {
	parts := []string{test}
	for name, ok := range passed {
		if !ok && strings.HasPrefix(name, test+"/") {
			parts = append(parts, name)
		}
	}
	return parts
}

// keptLines maps the number of each line of before that is in its longest
// common subsequence with after, spacing aside, to its number there.
func keptLines(before, after []string) map[int]int {
	before, after = squeezed(before), squeezed(after)
	longest := make([][]int, len(before)+1) // of before[i:] and after[j:]
	longest[len(before)] = make([]int, len(after)+1)
	for i := range slices.Backward(before) {
		longest[i] = make([]int, len(after)+1)
		for j := range slices.Backward(after) {
			longest[i][j] = max(longest[i+1][j], longest[i][j+1])
			if before[i] == after[j] {
				longest[i][j] = longest[i+1][j+1] + 1
			}
		}
	}
	kept := map[int]int{}
	for i, j := 0, 0; i < len(before) && j < len(after); {
		switch {
		case before[i] == after[j]:
			i, j = i+1, j+1
			kept[i] = j
		case longest[i+1][j] >= longest[i][j+1]:
			i++
		default:
			j++
		}
	}
	return kept
}

func squeezed(lines []string) (out []string) {
	for _, text := range lines {
		out = append(out, strings.Join(strings.Fields(text), ""))
	}
	return out
}
