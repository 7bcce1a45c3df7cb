package output

import (
	"encoding/json"
	"io"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// These types follow the JSON of the go/analysis drivers, which x/tools does not export.
// A fix's class is overfix's own.
type (
	jsonFinding struct {
		Category string `json:"category,omitempty"`
		jsonNote
		Fixes   []jsonFix  `json:"suggested_fixes,omitempty"`
		Related []jsonNote `json:"related,omitempty"`
	}
	jsonNote struct {
		Posn    string `json:"posn"`
		End     string `json:"end"`
		Message string `json:"message"`
	}
	jsonFix struct {
		Message string     `json:"message"`
		Class   string     `json:"class"`
		Edits   []jsonEdit `json:"edits"`
	}
	jsonEdit struct {
		Filename string `json:"filename"`
		Start    int    `json:"start"`
		End      int    `json:"end"`
		New      string `json:"new"`
	}
)

// JSON prints the findings, and the error of each package ID in failed, as go vet -json does.
func JSON(w io.Writer, pkgs []record.Package, failed map[string]string) error {
	tree := map[string]map[string]any{} // a leaf is a list of findings or an error
	for id, message := range failed {
		tree[id] = map[string]any{analyzer.Analyzer.Name: map[string]string{"error": message}}
	}
	for _, p := range pkgs {
		var findings []jsonFinding
		for _, f := range p.Findings {
			findings = append(findings, newJSONFinding(f))
		}
		if findings != nil {
			tree[p.ID] = map[string]any{analyzer.Analyzer.Name: findings}
		}
	}
	return newEncoder(w, "\t").Encode(tree)
}

func newJSONFinding(f record.Finding) jsonFinding {
	found := jsonFinding{Category: f.Category, jsonNote: jsonNote{f.From.String(), f.To.String(), f.Message}}
	for _, fix := range f.Fixes {
		var edits []jsonEdit
		for _, e := range fix.Edits {
			edits = append(edits, jsonEdit{e.File.Name, e.Start, e.End, e.New})
		}
		found.Fixes = append(found.Fixes, jsonFix{fix.Message, fix.Class, edits})
	}
	for _, r := range f.Related {
		found.Related = append(found.Related, jsonNote{r.From.String(), r.To.String(), r.Message})
	}
	return found
}

// newEncoder returns an encoder that leaves < and & readable.
func newEncoder(w io.Writer, indent string) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	return encoder
}
