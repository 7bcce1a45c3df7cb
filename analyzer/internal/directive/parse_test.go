package directive

import (
	"strings"
	"testing"
)

var comments = []struct {
	text    string
	verb    Verb
	reason  string
	problem string
}{
	{"//overfix:ignore both are small", Ignore, "both are small", ""},
	{"//overfix:wraps\tsee https://example.com/a \r", Wraps, "see https://example.com/a", ""},
	{"//overfix:ignore small // another comment", Ignore, "small", ""},
	{"//overfix:ignore", Ignore, "", "needs a reason"},
	{"//overfix:wraps \r", Wraps, "", "needs a reason"},
	{"// overfix:ignore small", "", "", "write //overfix:ignore"},
	{"//overfix: ignore small", "", "", "write //overfix:ignore"},
	{"/*overfix:ignore small*/", "", "", "write //overfix:ignore"},
	{"//Overfix:Ignore small", "", "", "write //overfix:ignore"},
	{"//ovrefix:wraps modular", "", "", "write //overfix:wraps"},
	{"//overfix:wrap modular", "", "", "write //overfix:wraps"},
	{"//overfix:ignored small", "", "", "write //overfix:ignore"},
	{"//overfix:requires n  <\tlimit/2 // why\r", Requires, "n < limit/2", ""},
	{"//nolint:lll //overfix:requires n < 8 //nolint:gosec", Requires, "n < 8", ""},
	{"//overfix:requires // why", Requires, "", "needs a condition"},
	{"//overfix:require n < 8", "", "", "write //overfix:requires"},
	{"// overfix:requires n < 8", "", "", "write //overfix:requires"},
	{"// overfix requires Go 1.26.", "", "", ""},
	{"//overfix:disable small", "", "", `unknown directive "disable"`},
	{"//overfix:", "", "", "unknown directive"},
	{"//overfix-ignore small", "", "", "write //overfix:ignore"},
	{"// overfix_wraps: modular", "", "", "write //overfix:wraps"},
	{"//overfix-ignore-next-line", "", "", "write //overfix:ignore"},
	{"//overfixignore small", "", "", "write //overfix:ignore"},
	{"//overfix :ignore small", "", "", "write //overfix:ignore"},
	{"//overfix wraps modular", "", "", "write //overfix:wraps"},
	{"// overfix ignore", "", "", "write //overfix:ignore"},
	{"///overfix:ignore small", "", "", "write //overfix:ignore"},
	{"//ignore:overfix", "", "", "write //overfix:ignore"},
	{"//nolint:gosec //overfix:ignore why", Ignore, "why", ""},
	{"// nolint:gosec // checked //overfix:wraps why // more", Wraps, "why", ""},
	{"// #nosec G115 //overfix:ignore why", Ignore, "why", ""},
	{"//lint:ignore SA4003 old\t//overfix:ignore", Ignore, "", "needs a reason"},
	{"//nolint:gosec // overfix:ignore why", "", "", "write //overfix:ignore"},
	{"//overfix:ignore why //nolint:gosec", Ignore, "why //nolint:gosec", ""},
	{"//nolint:overfix // overfix ignores the check", "", "", ""},
	{"// //overfix:ignore is commented out, or starts a line of prose.", "", "", ""},
	{"// overfix wraps nothing.", "", "", ""},
	{"// overfix-gopls is gopls.", "", "", ""},
	{"// overfix: report integer arithmetic", "", "", ""},
	{"//\t//overfix:ignore reason", "", "", ""},
	{"// Use //overfix:ignore here.", "", "", ""},
	{"//nolint:overfix", "", "", ""},
	{"// overflow: ignore it", "", "", ""},
	{"//", "", "", ""},
}

func onItsOwn() bool { return false }

func TestParse(t *testing.T) {
	for _, c := range comments {
		got := parse(c.text, onItsOwn)
		if got.verb != c.verb || got.reason != c.reason || !strings.Contains(got.problem, c.problem) || (got.problem == "") != (c.problem == "") {
			t.Errorf("parse(%q) = %+v, want %+v", c.text, got, c)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range comments {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := parse(text, onItsOwn)
		if got.verb != "" && !strings.Contains(text, "//overfix:"+string(got.verb)) {
			t.Errorf("%q takes effect, though it is misspelt", text)
		}
		if strings.HasPrefix(text, "//overfix:") && got.reason == "" && got.problem == "" {
			t.Errorf("%q is neither a directive with a reason nor a problem", text)
		}
		if strings.ContainsAny(got.reason+got.problem, "\r\n") || len(got.problem) > 600 {
			t.Errorf("%q gives %+v, which does not fit on a line", text, got)
		}
		if again := parse("//overfix:"+string(got.verb)+" "+got.reason, onItsOwn); got.reason != "" && again.verb != got.verb {
			t.Errorf("%q gives %+v, and written out again %+v", text, got, again)
		}
	})
}
