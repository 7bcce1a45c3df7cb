package golangci

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
)

// cmd/overfix-golangci tests the plugin in golangci-lint itself.

func TestWrongSettings(t *testing.T) {
	t.Chdir(t.TempDir())
	for want, settings := range map[string]any{
		`unknown setting "levle": the settings are baseline, fixes, generated, level, skip`: map[string]any{"levle": "all"},
		`invalid value "loud" for setting level`:                                            map[string]any{"level": "loud"},
		`invalid value "some" for setting fixes`:                                            map[string]any{"fixes": "some"},
		`invalid value "2" for setting generated: want true or false`:                       map[string]any{"generated": 2},
		`setting level takes a single value`:                                                map[string]any{"level": []string{"all"}},
		`baseline no-such-baseline.json is not in `:                                         map[string]any{"baseline": "no-such-baseline.json"},
		`unknown word "noise"; the origins are input, setting`:                              map[string]any{"skip": []string{"value", "noise"}},
		`settings must be a mapping`:                                                        "all",
	} {
		if _, err := newPlugin(settings); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("settings %v: got error %v, want %s", settings, err, want)
		}
	}
}

func TestSettingsAreFlagsOfOnePlugin(t *testing.T) {
	root := t.TempDir()
	baseline, below := filepath.Join(root, "accepted.json"), filepath.Join(root, "below")
	if err := os.WriteFile(baseline, analyzer.FormatBaseline(nil), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Mkdir(below, 0o777); err != nil {
		t.Fatal(err)
	}
	t.Chdir(below)

	for _, test := range []struct {
		settings any
		want     map[string]string
	}{
		{
			map[string]any{"level": "all", "generated": true, "fixes": "all", "baseline": "accepted.json"},
			map[string]string{"level": "all", "generated": "true", "fixes": "all", "baseline": baseline},
		},
		{map[string]any{"level": nil, "baseline": baseline}, map[string]string{"level": "default", "baseline": baseline}},
		{map[string]any{"level": "severe", "skip": []string{"duration", "setting"}}, map[string]string{"level": "severe", "skip": "duration,setting"}},
		{map[string]any{"skip": "duration, setting"}, map[string]string{"skip": "duration,setting"}},
		{nil, map[string]string{"level": "default", "generated": "false", "fixes": "safe", "baseline": ""}},
	} {
		p, err := newPlugin(test.settings)
		if err != nil {
			t.Fatal(err)
		}
		for name, want := range test.want {
			if got := p.(plugin)[0].Flags.Lookup(name).Value.String(); got != want {
				t.Errorf("settings %v: -%s is %q, want %q", test.settings, name, got, want)
			}
		}
	}
}

func TestReportsHaveOneFixAndNothingRelated(t *testing.T) {
	a := &analysis.Analyzer{Run: func(pass *analysis.Pass) (any, error) {
		pass.Report(analysis.Diagnostic{
			SuggestedFixes: []analysis.SuggestedFix{{Message: "best"}, {Message: "second"}},
			Related:        []analysis.RelatedInformation{{Message: "used here"}},
		})
		pass.Report(analysis.Diagnostic{})
		return nil, nil
	}}
	adaptReports(a)
	var got []analysis.Diagnostic
	if _, err := a.Run(&analysis.Pass{Report: func(d analysis.Diagnostic) { got = append(got, d) }}); err != nil {
		t.Fatal(err)
	}
	if len(got) != 2 || len(got[0].SuggestedFixes) != 1 || got[0].SuggestedFixes[0].Message != "best" ||
		got[0].Related != nil || got[1].SuggestedFixes != nil {
		t.Errorf("got %+v, want the best fix alone, then no fix", got)
	}
}
