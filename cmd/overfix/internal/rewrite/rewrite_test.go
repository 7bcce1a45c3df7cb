package rewrite

import (
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// fix returns a fix that replaces the first occurrence of each old text by the new one after it.
func fix(file *record.File, oldNew ...string) (f record.Fix) {
	f.Selected = true
	for pair := range slices.Chunk(oldNew, 2) {
		start := strings.Index(string(file.Text), pair[0])
		f.Edits = append(f.Edits, record.Edit{File: file, Start: start, End: start + len(pair[0]), New: pair[1]})
	}
	return f
}

func changes(text string, fixes ...[]string) ([]Change, []error) {
	file := record.NewFile("p.go", []byte(text))
	var findings []record.Finding
	for _, oldNew := range fixes {
		findings = append(findings, record.Finding{Span: record.Span{File: file}, Fixes: []record.Fix{fix(file, oldNew...)}})
	}
	return Changes(findings)
}

func TestChanges(t *testing.T) {
	const aligned = "package p\n\nvar (\n\ta = 1 // one\n\tb = 2 // two\n)\n"
	const realigned = "package p\n\nvar (\n\ta = 100 // one\n\tb = 2   // two\n)\n"
	windows := strings.NewReplacer("package", "\uFEFFpackage", "\n", "\r\n").Replace
	for _, test := range []struct {
		name, text string
		fixes      [][]string
		want       string
		skipped    int
	}{
		{"formatted stays so", aligned, [][]string{{"1", "100"}}, realigned, 0},
		{"also on Windows", windows(aligned), [][]string{{"1", "100"}}, windows(realigned), 0},
		{"unformatted stays so", "package p;var x=1+2", [][]string{{"2", "4"}, {"1+", "3*"}}, "package p;var x=3*4", 0},
		{
			"a shared edit is made once", "package p;var x=1+2",
			[][]string{{"1", "m.A", ";", `;import "m";`}, {"2", "m.B", ";", `;import "m";`}},
			`package p;import "m";var x=m.A+m.B`, 0,
		},
		{"an overlapping fix is dropped whole", "package p;var x=1+2+3", [][]string{{"1+2", "3"}, {"x", "y", "2+3", "5"}}, "package p;var x=3+3", 1},
		{"so is an enclosing one", "package p;var x=1+2+3", [][]string{{"2", "7"}, {"1+2+3", "6"}}, "package p;var x=1+7+3", 1},
	} {
		got, errs := changes(test.text, test.fixes...)
		if len(got) != 1 || errs != nil {
			t.Fatalf("%s: got %v, %v", test.name, got, errs)
		}
		if c := got[0]; string(c.Text) != test.want || c.Skipped != test.skipped || c.Applied != len(test.fixes[test.skipped:]) {
			t.Errorf("%s: got %q with %d applied and %d skipped, want %q", test.name, c.Text, c.Applied, c.Skipped, test.want)
		}
	}
}

func TestChangesRefusesSyntaxErrors(t *testing.T) {
	if got, errs := changes("package p;var x=1", []string{"1", "(1"}); got != nil || len(errs) != 1 {
		t.Errorf("got %v, %v; want only an error", got, errs)
	}
}

func TestLines(t *testing.T) {
	file := record.NewFile("p.go", []byte("a b\r\nc\r\nd\r\ne f"))
	got := Lines(fix(file, "f", "F", "b", "B", "c", "C"))
	if want := [][2]string{{"a b\r\nc", "a B\r\nC"}, {"e f", "e F"}}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
