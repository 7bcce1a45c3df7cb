package output

import (
	"bytes"
	"cmp"
	"embed"
	"html/template"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"github.com/overfix/overfix/cmd/overfix/internal/rewrite"
)

//go:embed page
var page embed.FS

// These types are what page/page.js reads. It draws one file at a time,
// so a large project costs the browser little more than a small one.
type (
	htmlData struct {
		Totals   tally
		Files    []*htmlFile
		Findings []htmlFinding
	}
	htmlFile struct {
		Name, Text string
		Counts     tally
		Operations []htmlOperation
	}
	htmlOperation struct {
		From, To, At record.Point // the expression and its operator
		Width        int          // of the operator
		Op, Type     string
		Verdict      string
		Risky        bool   `json:",omitempty"`
		Reason       string `json:",omitempty"`
		Ranges       string
	}
	htmlFinding struct {
		File    string
		Line    int
		Message string
		Risky   bool
		Fixes   []htmlFix
	}
	htmlFix struct {
		Message, Class string
		Lines          [][2]string // before and after
	}
)

// HTML prints one self-contained page with the findings and the annotated source.
// It shows each operation's Detail as its ranges.
func HTML(w io.Writer, pkgs []record.Package, root string) error {
	t, err := template.ParseFS(page, "page/page.html")
	if err != nil {
		return err
	}
	css, _ := page.ReadFile("page/page.css")
	js, _ := page.ReadFile("page/page.js")
	return t.Execute(w, struct {
		Title string
		CSS   template.CSS
		JS    template.JS
		Data  htmlData
	}{filepath.Base(root), template.CSS(css), template.JS(js), newHTMLData(pkgs, root)})
}

func newHTMLData(pkgs []record.Package, root string) htmlData {
	data := htmlData{Totals: tally{}, Files: []*htmlFile{}, Findings: []htmlFinding{}}
	files := map[*record.File]*htmlFile{}
	fileOf := func(p record.Package, f *record.File) *htmlFile {
		if files[f] == nil {
			files[f] = newHTMLFile(p, f, root)
			data.Files = append(data.Files, files[f])
		}
		return files[f]
	}
	for _, p := range pkgs {
		data.Totals.addPackage(p)
		for _, op := range p.Operations {
			file := fileOf(p, op.File)
			file.Counts.addOperation(op)
			file.Operations = append(file.Operations, newHTMLOperation(op))
		}
		for _, f := range p.Findings {
			if f.File != nil {
				data.Findings = append(data.Findings, newHTMLFinding(f, fileOf(p, f.File).Name))
			}
		}
	}
	slices.SortFunc(data.Files, func(f, g *htmlFile) int { return cmp.Compare(f.Name, g.Name) })
	risky := slices.DeleteFunc(slices.Clone(data.Findings), func(f htmlFinding) bool { return !f.Risky })
	data.Findings = append(risky, slices.DeleteFunc(data.Findings, func(f htmlFinding) bool { return f.Risky })...)
	return data
}

func newHTMLFile(p record.Package, f *record.File, root string) *htmlFile {
	name, ok := within(root, f.Name)
	if !ok {
		name = path.Join(p.Path, filepath.Base(f.Name))
	}
	text := strings.TrimPrefix(string(f.Text), record.ByteOrderMark)
	return &htmlFile{name, text, tally{}, []htmlOperation{}}
}

func newHTMLOperation(op record.Operation) htmlOperation {
	return htmlOperation{
		From: op.File.Point(op.Start), To: op.File.Point(op.End), At: op.File.Point(op.Operator),
		Width: operatorWidth(op), Op: op.Op, Type: op.Type, Verdict: op.Verdict, Risky: op.Risky,
		Reason: op.Reason, Ranges: op.Detail,
	}
}

func operatorWidth(op record.Operation) int {
	for _, long := range []string{"<<=", "<<", "++", "--", "+=", "-=", "*=", "/="} {
		if bytes.HasPrefix(op.File.Text[op.Operator:], []byte(long)) {
			return len(long)
		}
	}
	return 1
}

func newHTMLFinding(f record.Finding, file string) htmlFinding {
	h := htmlFinding{file, f.File.Position(f.Start).Line, f.Message, f.Risky, []htmlFix{}}
	for _, fix := range f.Fixes {
		h.Fixes = append(h.Fixes, htmlFix{fix.Message, fix.Class, rewrite.Lines(fix)})
	}
	return h
}
