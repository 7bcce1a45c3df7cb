package output

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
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
		Rank         string `json:",omitempty"` // severe or risky
		Reason       string `json:",omitempty"`
		Origins      string `json:",omitempty"`
		Harm         string `json:",omitempty"`
		Ranges       string
	}
	htmlFinding struct {
		File    string
		Line    int
		Message string
		Rank    string
		Origins []string `json:",omitempty"`
		Harm    string   `json:",omitempty"`
		Path    []htmlStep
		Fixes   []htmlFix
	}
	htmlStep struct {
		File    string
		Line    int
		Message string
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
	}{title(pkgs), template.CSS(css), template.JS(js), newHTMLData(pkgs, root)})
}

// title names the modules of the packages, and the packages that have none.
func title(pkgs []record.Package) string {
	const most = 3
	var names []string
	for _, p := range pkgs {
		names = append(names, cmp.Or(p.Module, p.Path))
	}
	slices.Sort(names)
	if names = slices.Compact(names); len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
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
				data.Findings = append(data.Findings, newHTMLFinding(f, func(file *record.File) string { return fileOf(p, file).Name }))
			}
		}
	}
	slices.SortFunc(data.Files, func(f, g *htmlFile) int { return cmp.Compare(f.Name, g.Name) })
	slices.SortStableFunc(data.Findings, func(f, g htmlFinding) int {
		return cmp.Compare(slices.Index(record.Ranks, f.Rank), slices.Index(record.Ranks, g.Rank))
	})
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
	rank := ""
	if op.Risky {
		rank = record.Finding{Risky: true, Severe: op.Severe}.Rank()
	}
	return htmlOperation{
		From: op.File.Point(op.Start), To: op.File.Point(op.End), At: op.File.Point(op.Operator),
		Width: operatorWidth(op), Op: op.Op, Type: op.Type, Verdict: op.Verdict, Rank: rank,
		Reason: op.Reason, Origins: strings.Join(op.Origins, ", "), Harm: op.Harm, Ranges: op.Detail,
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

func newHTMLFinding(f record.Finding, nameOf func(*record.File) string) htmlFinding {
	h := htmlFinding{nameOf(f.File), f.File.Position(f.Start).Line, f.Message, f.Rank(), f.Origins, f.Harm, []htmlStep{}, []htmlFix{}}
	for _, step := range f.Path {
		if step.File != nil {
			h.Path = append(h.Path, htmlStep{nameOf(step.File), step.File.Position(step.Start).Line, step.Message})
		}
	}
	for _, fix := range f.Fixes {
		h.Fixes = append(h.Fixes, htmlFix{fix.Message, fix.Class, rewrite.Lines(fix)})
	}
	return h
}
