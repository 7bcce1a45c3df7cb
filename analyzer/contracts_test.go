package analyzer_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis/analysistest"
)

func TestWhatFollowsFromAContract(t *testing.T) {
	t.Parallel()
	a := analyse(t, "../testdata/contracts/inside", "level", "all")
	for _, line := range a.marked(t, `^// (PROVED|ASSUMED|UNPROVEN) ?(.*)`) {
		weakest := "PROVED"
		if line.has(isUnproven) {
			weakest = "UNPROVEN"
		} else if line.has(func(op analyzer.Operation) bool { return op.Verdict != "proved" }) {
			weakest = "ASSUMED"
		}
		if len(line.operations) == 0 || weakest != line.mark || weakest == "ASSUMED" && !line.has(func(op analyzer.Operation) bool {
			return op.Verdict == "assumed" && strings.HasPrefix(op.Reason, "//overfix:requires ") && strings.Contains(op.Reason, line.detail)
		}) {
			t.Error(line)
		}
	}
	for _, f := range a.Findings {
		if f.Category == "directive" {
			t.Errorf("%s: %s", a.lineOf(f.Pos), f.Message)
		}
	}
}

func TestCallsKeepContracts(t *testing.T) {
	t.Parallel()
	analysistest.Run(t, "../testdata", configured(t, "level", "risky"), "./contracts/calls", "./contracts/user")
}

func TestFaultyContractsAndValues(t *testing.T) {
	t.Parallel()
	analysistest.Run(t, "../testdata", configured(t, "level", "all"), "./contracts/faulty", "./contracts/values")
	if found := analyse(t, "../testdata/contracts/values").messages(); found != nil {
		t.Errorf("the default level reports %q", found)
	}
}

// Without its contracts, a package has the same proofs, and the same fixes for what is still reported.
func TestNoProofOrFixRestsOnAContract(t *testing.T) {
	t.Parallel()
	text := readFixture(t, "../testdata/contracts/inside/inside.go")
	with := analyse(t, writeModule(t, map[string]string{"p.go": text}), "level", "all")
	without := analyse(t, writeModule(t, map[string]string{"p.go": strings.ReplaceAll(text, "\n//overfix:requires", "\n// it once required")}), "level", "all")
	for i, op := range with.Operations {
		if other := without.Operations[i]; op.Range != other.Range || (op.Verdict == "proved") != (other.Verdict == "proved") {
			t.Errorf("%s: %s in %v, but %s in %v without contracts", with.lineOf(op.Pos), op.Verdict, op.Range, other.Verdict, other.Range)
		}
	}
	// Reordered, the sum would fit if the contract were kept.
	const sum = "package p\n\n//overfix:requires 0 <= c && c <= a && 0 <= b && b <= c\nfunc F(a, b, c int32) int32 { return a + b - c }\n"
	found := analyse(t, writeModule(t, map[string]string{"p.go": sum})).Findings
	if len(found) != 1 || found[0].Category == "transient" || len(found[0].Fixes) > 0 {
		t.Errorf("got %+v, want one finding without a fix", found)
	}
}

// The contract hides that the other side of the comparison may wrap too, which is a reason for review.
func TestNoFixIsSafeByAContract(t *testing.T) {
	t.Parallel()
	const source = `package p

//overfix:requires base < 1000
func Fits(used, more, base int32) bool {
	if used < 0 || more < 0 || base < 0 {
		return false
	}
	if used+more > %s {
		return false
	}
	return true
}
`
	for _, c := range []struct{ limit, class string }{
		{"base", "safe"},
		{"base*2", "review"},
	} {
		found := analyse(t, writeModule(t, map[string]string{"p.go": fmt.Sprintf(source, c.limit)})).Findings
		if len(found) != 1 || len(found[0].Fixes) == 0 || found[0].Fixes[0].Class != c.class {
			t.Errorf("against %s: got %+v, want one finding whose fix is %s", c.limit, found, c.class)
		}
	}
}

func TestBaselineKnowsContractFindings(t *testing.T) {
	t.Parallel()
	const (
		before = "package p\n\n//overfix:requires n < 100\nfunc F(n int) {}\n\nfunc G(n int) { F(n) }\n"
		after  = "package p\n\n//overfix:requires n < 50\nfunc F(n int) {}\n\nfunc G(n int) {\n\tF(n)\n\tF(n | 1)\n}\n"
	)
	path := filepath.Join(t.TempDir(), "baseline.json")
	if err := os.WriteFile(path, analyzer.FormatBaseline(analyse(t, writeModule(t, map[string]string{"p.go": before})).Findings), 0o666); err != nil {
		t.Fatal(err)
	}
	got := analyse(t, writeModule(t, map[string]string{"p.go": after}), "baseline", path).messages()
	if len(got) != 1 || !strings.HasPrefix(got[0], "p.go:8: F(n | 1) may break") {
		t.Errorf("got %q, want only the new call", got)
	}
}

// The first release had no such directive, and its baselines have these words for it.
func TestBaselineKnowsMisspeltContractAsUnknown(t *testing.T) {
	t.Parallel()
	found := analyse(t, writeModule(t, map[string]string{"p.go": "package p\n\n//overfix:require n < 100\nfunc F(n int) {}\n"})).Findings
	const want = `unknown directive \"require\" has no effect; write //overfix:ignore reason or //overfix:wraps reason`
	if got := string(analyzer.FormatBaseline(found)); !strings.Contains(got, want) {
		t.Errorf("got %s, want an entry %s", got, want)
	}
}

// Each contract that explain offers is pasted back, and must make its operation assumed.
func TestExplainSaysWhatIsMissing(t *testing.T) {
	t.Parallel()
	const dir, marks = "../testdata/contracts/missing", `^// (CONTRACT|NONE) (.*)`
	a := analyse(t, dir)
	source := strings.Split(readFixture(t, dir+"/missing.go"), "\n")
	for _, line := range a.marked(t, marks) {
		i := slices.IndexFunc(line.operations, isUnproven)
		if i < 0 {
			t.Error(line)
			continue
		}
		text := a.Explain(slices.Index(a.Operations, line.operations[i]))
		_, offer, offered := strings.Cut(text, "doc comment has ")
		if !strings.Contains(text, line.detail) || offered != (line.mark == "CONTRACT") {
			t.Errorf("%s: want %s %s, got\n%s", line.where, line.mark, line.detail, text)
		}
		if offered {
			declaration := a.pkg.Fset.Position(line.operations[i].Pos).Line
			for !strings.HasPrefix(source[declaration], "func ") {
				declaration--
			}
			offer, _, _ = strings.Cut(offer, "\n")
			source[declaration] = offer + "\n" + source[declaration]
		}
	}
	pasted := analyse(t, writeModule(t, map[string]string{"missing.go": strings.Join(source, "\n")}))
	for _, line := range pasted.marked(t, marks) {
		if line.mark == "CONTRACT" && (line.has(isUnproven) || !line.has(func(op analyzer.Operation) bool { return op.Verdict == "assumed" })) {
			t.Error(line)
		}
	}
}

func readFixture(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
