package output

import (
	"cmp"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// These types are the part of SARIF 2.1.0 that overfix writes.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		ColumnKind string        `json:"columnKind"`
		Results    []sarifResult `json:"results"`
	}
	sarifDriver struct {
		Name           string      `json:"name"`
		Version        string      `json:"version"`
		InformationURI string      `json:"informationUri"`
		Rules          []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID               string    `json:"id"`
		ShortDescription sarifText `json:"shortDescription"`
		FullDescription  sarifText `json:"fullDescription"`
		Help             sarifText `json:"help"`
		HelpURI          string    `json:"helpUri"`
		Properties       struct {
			Tags []string `json:"tags"`
		} `json:"properties"`
	}
	sarifResult struct {
		RuleID              string                `json:"ruleId"`
		RuleIndex           int                   `json:"ruleIndex"`
		Level               string                `json:"level"`
		Message             sarifText             `json:"message"`
		Locations           []sarifLocation       `json:"locations"`
		RelatedLocations    []sarifLocation       `json:"relatedLocations,omitempty"`
		CodeFlows           []sarifCodeFlow       `json:"codeFlows,omitempty"`
		PartialFingerprints map[string]string     `json:"partialFingerprints"`
		Fixes               []sarifFix            `json:"fixes,omitempty"`
		Properties          sarifResultProperties `json:"properties,omitzero"`
	}
	sarifResultProperties struct {
		Severe  bool     `json:"severe,omitempty"`
		Origins []string `json:"origins,omitempty"`
		Harm    string   `json:"harm,omitempty"`
	}
	sarifCodeFlow struct {
		Threads []sarifThreadFlow `json:"threadFlows"`
	}
	sarifThreadFlow struct {
		Steps []sarifStep `json:"locations"`
	}
	sarifStep struct {
		Location sarifLocation `json:"location"`
	}
	sarifLocation struct {
		ID       int `json:"id,omitempty"`
		Physical struct {
			Artifact sarifArtifact `json:"artifactLocation"`
			Region   sarifRegion   `json:"region"`
		} `json:"physicalLocation"`
		Message sarifText `json:"message,omitzero"`
	}
	sarifArtifact struct {
		URI  string `json:"uri"`
		Base string `json:"uriBaseId,omitempty"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
		EndColumn   int `json:"endColumn"`
	}
	sarifFix struct {
		Description sarifText          `json:"description"`
		Changes     []sarifChange      `json:"artifactChanges"`
		Properties  sarifFixProperties `json:"properties"`
	}
	sarifFixProperties struct {
		Class string `json:"class"`
	}
	sarifChange struct {
		Artifact     sarifArtifact      `json:"artifactLocation"`
		Replacements []sarifReplacement `json:"replacements"`
	}
	sarifReplacement struct {
		Deleted  sarifRegion `json:"deletedRegion"`
		Inserted sarifText   `json:"insertedContent"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
)

// SARIF prints the findings as SARIF 2.1.0, with paths relative to root.
func SARIF(w io.Writer, pkgs []record.Package, root, version string) error {
	run := sarifRun{ColumnKind: "utf16CodeUnits", Results: []sarifResult{}}
	driver := sarifDriver{analyzer.Analyzer.Name, version, analyzer.Analyzer.URL, []sarifRule{}}
	for _, p := range pkgs {
		for _, f := range p.Findings {
			result := newSARIFResult(f, root)
			result.RuleIndex = slices.IndexFunc(driver.Rules, func(r sarifRule) bool { return r.ID == f.Category })
			if result.RuleIndex < 0 {
				result.RuleIndex = len(driver.Rules)
				driver.Rules = append(driver.Rules, newSARIFRule(f))
			}
			run.Results = append(run.Results, result)
		}
	}
	run.Tool.Driver = driver
	const schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	return newEncoder(w, "  ").Encode(sarifLog{schema, "2.1.0", []sarifRun{run}})
}

// newSARIFRule describes the category of f.
func newSARIFRule(f record.Finding) sarifRule {
	about := cmp.Or(categories[f.Category], category{title: f.Category, text: "A finding of overfix."})
	rule := sarifRule{
		ID: f.Category, HelpURI: f.URL, Help: sarifText{about.text + " See " + f.URL},
		ShortDescription: sarifText{about.title}, FullDescription: sarifText{about.text},
	}
	rule.Properties.Tags = []string{"maintainability"}
	if about.cwe != "" {
		rule.Properties.Tags = []string{"correctness", "external/cwe/cwe-" + about.cwe}
	}
	return rule
}

func newSARIFResult(f record.Finding, root string) sarifResult {
	result := sarifResult{
		RuleID: f.Category, Level: sarifLevel(f), Message: sarifMessage(f.Message),
		Locations:           []sarifLocation{},
		PartialFingerprints: map[string]string{"overfix/v1": f.Fingerprint},
		Properties:          sarifResultProperties{f.Severe, f.Origins, f.Harm},
		CodeFlows:           newSARIFCodeFlows(f.Path, root),
	}
	if f.File != nil {
		result.Locations = append(result.Locations, newSARIFLocation(f.Span, root))
	}
	for i, r := range f.Related {
		if r.File != nil {
			related := newSARIFLocation(r.Span, root)
			related.ID, related.Message = i+1, sarifMessage(r.Message)
			result.RelatedLocations = append(result.RelatedLocations, related)
		}
	}
	for _, fix := range f.Fixes {
		change := sarifChange{Artifact: newSARIFArtifact(f.File, root)}
		for _, e := range fix.Edits {
			change.Replacements = append(change.Replacements, sarifReplacement{newSARIFRegion(e.File, e.Start, e.End), sarifText{e.New}})
		}
		result.Fixes = append(result.Fixes, sarifFix{sarifMessage(fix.Message), []sarifChange{change}, sarifFixProperties{fix.Class}})
	}
	return result
}

func sarifLevel(f record.Finding) string {
	switch {
	case f.Severe:
		return "error"
	case f.Risky, f.Harm == "": // the latter is a faulty directive or a failure, which is certain
		return "warning"
	}
	return "note"
}

// sarifEscaper keeps Go text from being read as a placeholder, {0}, or a link, [text](1).
// See sections 3.11.5 and 3.11.6 of the standard.
var sarifEscaper = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

func sarifMessage(text string) sarifText { return sarifText{sarifEscaper.Replace(text)} }

func newSARIFCodeFlows(path []record.Related, root string) []sarifCodeFlow {
	var thread sarifThreadFlow
	for _, r := range path {
		if r.File != nil {
			step := sarifStep{newSARIFLocation(r.Span, root)}
			step.Location.Message = sarifMessage(r.Message)
			thread.Steps = append(thread.Steps, step)
		}
	}
	if len(thread.Steps) == 0 {
		return nil
	}
	return []sarifCodeFlow{{[]sarifThreadFlow{thread}}}
}

func newSARIFLocation(s record.Span, root string) (l sarifLocation) {
	l.Physical.Artifact = newSARIFArtifact(s.File, root)
	l.Physical.Region = newSARIFRegion(s.File, s.Start, s.End)
	return l
}

func newSARIFRegion(file *record.File, start, end int) sarifRegion {
	from, to := file.Point(start), file.Point(end)
	return sarifRegion{from.Line, from.Column, to.Line, to.Column}
}

func newSARIFArtifact(file *record.File, root string) sarifArtifact {
	if name, ok := within(root, file.Name); ok {
		return sarifArtifact{(&url.URL{Path: name}).String(), "%SRCROOT%"}
	}
	rooted := "/" + strings.TrimPrefix(filepath.ToSlash(file.Name), "/") // C:/x has no slash of its own
	return sarifArtifact{URI: (&url.URL{Scheme: "file", Path: rooted}).String()}
}

// within returns name relative to root, with slashes, if it lies there.
func within(root, name string) (string, bool) {
	rel, err := filepath.Rel(root, name)
	return filepath.ToSlash(rel), err == nil && filepath.IsLocal(rel)
}
