package output

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

func TestHTMLData(t *testing.T) {
	const source = "\uFEFFx = `</script><!--🙂`; n <<= 1\r\nm++"
	root := t.TempDir()
	file := record.NewFile(filepath.Join(root, "p", "p.go"), []byte(source))
	shift := record.Span{File: file, Start: strings.Index(source, "n <<"), End: strings.Index(source, "\r")}
	fix := record.Fix{Class: record.Review, Edits: []record.Edit{{File: file, Start: len(source) - 2, End: len(source), New: "--"}}}
	var page strings.Builder
	err := HTML(&page, []record.Package{{
		Operations: []record.Operation{{Span: shift, Operator: strings.Index(source, "<<"), Verdict: "unproven"}},
		Findings: []record.Finding{
			{Span: shift, Message: "mild"},
			{Span: shift, Message: "risky", Risky: true, Origins: []string{"input"}, Harm: "size", Fixes: []record.Fix{fix}},
		},
	}}, root)
	if err != nil {
		t.Fatal(err)
	}

	// Read the data as a browser does: up to the first closing tag.
	_, text, _ := strings.Cut(page.String(), `type="application/json">`)
	text, _, _ = strings.Cut(text, "</script")
	var data htmlData
	if err := json.Unmarshal([]byte(text), &data); err != nil {
		t.Fatal(err)
	}
	if f := data.Files[0]; f.Name != "p/p.go" || "\uFEFF"+f.Text != source {
		t.Errorf("file %s holds %q", f.Name, f.Text)
	}
	if op := data.Files[0].Operations[0]; op.At != (record.Point{Line: 1, Column: 26}) || op.Width != len("<<=") {
		t.Errorf("the operator is at %v and %d wide", op.At, op.Width)
	}
	if first := data.Findings[0]; first.Rank != "risky" || first.Harm != "size" || !slices.Equal(first.Origins, []string{"input"}) ||
		!slices.Equal(first.Fixes[0].Lines, [][2]string{{"m++", "m--"}}) {
		t.Errorf("the first finding is %+v", first)
	}
	if class := data.Findings[0].Fixes[0].Class; class != "review" || data.Totals["review"] != 1 || data.Totals["safe"] != 0 {
		t.Errorf("the fix has class %q, and the totals are %v", class, data.Totals)
	}
}

func TestTitle(t *testing.T) {
	for want, pkgs := range map[string][]record.Package{
		"example.com/m":             {{Module: "example.com/m", Path: "example.com/m/a"}, {Module: "example.com/m", Path: "example.com/m/b"}},
		"bufio, fmt, io and 1 more": {{Path: "io"}, {Path: "os"}, {Path: "fmt"}, {Path: "bufio"}},
	} {
		if got := title(pkgs); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
