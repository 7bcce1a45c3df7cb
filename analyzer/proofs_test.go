package analyzer_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
)

func TestProofs(t *testing.T) {
	t.Parallel()
	checkVerdicts(t, "../testdata/proofs")
}

func TestNothingIsKnownOfC(t *testing.T) {
	t.Parallel()
	checkVerdicts(t, "testdata/cgoshape")
}

func checkVerdicts(t *testing.T, dir string) {
	for _, line := range analyse(t, dir).marked(t, `^// (proved|assumed|unproven):? ?(.*)$`) {
		marked := line.has(func(op analyzer.Operation) bool {
			return op.Verdict == line.mark && strings.Contains(op.Reason, line.detail)
		})
		other := line.has(func(op analyzer.Operation) bool { return op.Verdict != line.mark && op.Verdict != "proved" })
		if !marked || other {
			t.Error(line)
		}
	}
}

func TestBudgetsFallBackSoundly(t *testing.T) {
	t.Parallel()
	var source strings.Builder
	source.WriteString(`package p

type Integer interface {
	~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

func Many[A, B, C Integer](a A, b B, c C, n int32) {
	println(a/2, b/2, c/2) // unproven: type parameters exceed the budget
	println(n / 2) // proved
}

func Deep(n, m int32, more func() bool) (sum int32) {
	var i0, j0 int32
`)
	const depth = 100
	for d := 1; d <= depth; d++ {
		fmt.Fprintf(&source, "for i%d, j%[1]d := i%d, j%[2]d; i%[1]d < n && more(); i%[1]d, j%[1]d = j%[1]d/2, min(i%[1]d, m)|1 {\n", d, d-1)
	}
	source.WriteString("sum += m // unproven: exhausted its budget\nprintln(m / 2) // proved\n" + strings.Repeat("}\n", depth) + "return }\n")

	dir := writeModule(t, map[string]string{"p.go": source.String()})
	for _, line := range analyse(t, dir).marked(t, `^// (proved|unproven):? ?(.*)$`) {
		if len(line.operations) == 0 || line.has(func(op analyzer.Operation) bool {
			return op.Verdict != line.mark || !strings.Contains(op.Reason, line.detail)
		}) {
			t.Error(line)
		}
	}
}

// A caller in a file for another platform may break what the callers here keep.
func TestFixesDoNotRestOnOnePlatformsCallers(t *testing.T) {
	t.Parallel()
	files := map[string]string{"p.go": `package p

func beyond(n, limit int64) bool { return n+12 > limit }

func Beyond(n, limit int64) bool { return limit >= 0 && beyond(n, limit) }
`}
	moved := func() bool {
		findings := analyse(t, writeModule(t, files)).Findings
		if len(findings) != 1 {
			t.Fatalf("got %d findings, want 1", len(findings))
		}
		return slices.ContainsFunc(findings[0].Fixes, func(f analyzer.Fix) bool { return strings.Contains(f.Message, "limit-12") })
	}
	if !moved() {
		t.Error("no repair, though every caller is known")
	}
	files["p_plan9.go"] = "package p\n\nvar _ = beyond(0, -1<<63)\n"
	if moved() {
		t.Error("a fix relies on limit >= 0")
	}
	files["p_plan9.go"] += "\nsyntax of a later Go\n"
	if moved() {
		t.Error("a fix relies on limit >= 0 when the other file cannot be parsed")
	}
	files["p.go"] = "//line p_plan9.go:1\n" + files["p.go"]
	if moved() {
		t.Error("a fix relies on limit >= 0 when a //line comment names the other file")
	}
}
