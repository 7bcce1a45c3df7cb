package output

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

func sarifResults(t *testing.T, findings ...record.Finding) []sarifResult {
	var text strings.Builder
	if err := SARIF(&text, []record.Package{{Findings: findings}}, "/m", "v1"); err != nil {
		t.Fatal(err)
	}
	var log sarifLog
	if err := json.Unmarshal([]byte(text.String()), &log); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0].Results
}

func TestSARIFEscapesMessagesButNotCode(t *testing.T) {
	const code, want = `f[T](1) + []int{0}['\n']`, `f\[T\](1) + \[\]int{{0}}\['\\n'\]`
	at := record.Span{File: record.NewFile("/m/p.go", []byte(code))}
	places := []record.Related{{Span: at, Message: code}}
	r := sarifResults(t, record.Finding{
		Span: at, Message: code, Related: places, Path: places,
		Fixes: []record.Fix{{Message: code, Edits: []record.Edit{{File: at.File, New: code}}}},
	})[0]
	for _, got := range []sarifText{r.Message, r.RelatedLocations[0].Message, r.CodeFlows[0].Threads[0].Steps[0].Location.Message, r.Fixes[0].Description} {
		if got.Text != want {
			t.Errorf("got the message %s, want %s", got.Text, want)
		}
	}
	if got := r.Fixes[0].Changes[0].Replacements[0].Inserted.Text; got != code {
		t.Errorf("the fix inserts %s, want %s", got, code)
	}
}

func TestSARIFLevelsFollowRanks(t *testing.T) {
	var got []string
	for _, r := range sarifResults(t,
		record.Finding{Severe: true, Risky: true, Harm: "check"}, record.Finding{Risky: true, Harm: "size"},
		record.Finding{Harm: "value"}, record.Finding{Category: "directive"},
	) {
		got = append(got, r.Level)
	}
	if want := []string{"error", "warning", "note", "warning"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
