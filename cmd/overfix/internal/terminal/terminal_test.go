package terminal

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

func show(source, expression string) string {
	file := record.NewFile("/m/p.go", []byte(source))
	start := strings.Index(source, expression)
	span := record.Span{File: file, Start: start, End: start + len(expression), From: file.Position(start)}
	var out strings.Builder
	Finding(&out, "/m", record.Finding{Span: span, Message: "message", Risky: true})
	return out.String()
}

func TestFindingMarksTheExpression(t *testing.T) {
	t.Setenv("NO_COLOR", "1")
	long := strings.Repeat("x", margin)
	for _, test := range []struct{ source, expression, line, marks string }{
		{"\t\tif a+b < n {\r\n", "a+b", "if a+b < n {", "   ^^^"},
		{"größe := 起点 + 1", "起点 + 1", "größe := 起点 + 1", "         ^^^^^^^^"},
		{"x = a +\n\tb", "a +\n\tb", "x = a +", "    ^^^"},
		{"f(\"\x1b\",\ta+b)", "a+b", "f(\"\uFFFD\", a+b)", "       ^^^"},
		{"y" + long + "-z" + long + "y", "-z", "…" + long + "-z" + long + "…", strings.Repeat(" ", margin+1) + "^^"},
	} {
		_, got, _ := strings.Cut(show(test.source, test.expression), ": message\n")
		if want := "     1 | " + test.line + "\n       | " + test.marks + "\n\n"; got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestFindingIsColoured(t *testing.T) {
	t.Setenv("NO_COLOR", "")
	if got := show("x = a+b", "a+b"); !strings.Contains(got, "x = \x1b[1;31ma+b\x1b[0m\n") {
		t.Errorf("got %q", got)
	}
}

func TestTotals(t *testing.T) {
	t.Setenv("NO_COLOR", "1")
	safe, review := record.Fix{Class: record.Safe}, record.Fix{Class: record.Review}
	clean := record.Package{Proved: 3, Total: 4}
	found := record.Package{Proved: 1, Total: 6, Findings: []record.Finding{
		{Risky: true, Severe: true}, {Fixes: []record.Fix{safe, review}}, {Fixes: []record.Fix{review}}, {Fixes: []record.Fix{review}},
	}}
	for want, pkgs := range map[string][]record.Package{
		"overfix: proved 3 of 4 operations; no findings; next: rest\n":                                                        {clean},
		"overfix: proved 4 of 10 operations; findings: 1 severe, 0 risky, 3 other; fixes: 1 safe, 2 for review; next: rest\n": {clean, found},
	} {
		var out strings.Builder
		if Totals(&out, pkgs, "rest"); out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	}
}

func TestProgressShowsOnlyInLongRuns(t *testing.T) {
	const line = "overfix: analysed 3 of 7 packages"
	for length, want := range map[time.Duration]string{
		time.Second: "",
		time.Minute: "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r",
	} {
		synctest.Test(t, func(t *testing.T) {
			var out strings.Builder
			p := StartProgress(&out)
			p.Update(3, 7)
			time.Sleep(length)
			p.Stop()
			if out.String() != want {
				t.Errorf("a run of %v shows %q, want %q", length, &out, want)
			}
		})
	}
}
