package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/gopls/internal/protocol"
	"golang.org/x/tools/gopls/internal/test/integration"
	"golang.org/x/tools/gopls/internal/test/integration/fake"
)

var fromOverfix = integration.FromSource("overfix")

const (
	overflowing = "start+count <= len(arr)"
	repaired    = "start <= len(arr)-count"
)

// window returns a file whose function ends in the statement last.
func window(last string) string {
	return `package m

func Fits(arr []byte, start, count int) bool {
	if start < 0 || count < 0 {
		return false
	}
	` + last + `
}
`
}

func atLevel(tb testing.TB, level string, args ...string) *exec.Cmd {
	server := exec.Command(overfixGopls(tb), args...)
	server.Env = append(os.Environ(), "OVERFIX_LEVEL="+level)
	return server
}

func TestQuickFix(t *testing.T) {
	for _, test := range []struct {
		name, prefix string
		unsaved      bool
		crlf         bool
	}{
		{name: "saved file"},
		{name: "unsaved edit", unsaved: true},
		// Bytes, code points and UTF-16 units all give different columns here.
		{name: "non-ASCII", prefix: "/* größe 世界 🙂 */ "},
		{name: "unsaved non-ASCII with CRLF", prefix: "/* größe 世界 🙂 */ ", unsaved: true, crlf: true},
	} {
		t.Run(test.name, func(t *testing.T) {
			before, after := window("return "+test.prefix+overflowing), window("return "+test.prefix+repaired)
			if test.crlf {
				before, after = strings.ReplaceAll(before, "\n", "\r\n"), strings.ReplaceAll(after, "\n", "\r\n")
			}
			saved := before
			if test.unsaved {
				saved = window("return true")
			}
			workspace := newWorkspace(t, "-- window.go --\n"+saved)
			env := startEditor(t, atLevel(t, ""), workspace, fake.EditorConfig{WindowsLineEndings: test.crlf})
			env.OpenFile("window.go")
			if test.unsaved {
				env.AfterChange(integration.NoDiagnostics())
				env.SetBufferContent("window.go", before)
			}

			var shown protocol.PublishDiagnosticsParams
			env.AfterChange(
				integration.Diagnostics(fromOverfix, env.AtRegexp("window.go", `start\+count`), integration.WithMessage("may overflow int")),
				integration.ReadDiagnostics("window.go", &shown),
			)
			fixes := env.GetQuickFixes("window.go", shown.Diagnostics)
			if len(fixes) == 0 {
				t.Fatalf("no quick fix for %v", shown.Diagnostics)
			}
			env.ApplyCodeAction(fixes[0])
			env.AfterChange(integration.NoDiagnostics())
			if got := env.BufferText("window.go"); got != after {
				t.Errorf("after the quick fix:\n%s\nwant:\n%s", got, after)
			}
		})
	}
}

func TestEachRepairIsAQuickFix(t *testing.T) {
	workspace := newWorkspace(t, `
-- mid.go --
package m

func Mid(lo, hi int32) int32 {
	if lo < 0 || lo > hi {
		return 0
	}
	return (lo + hi) / 2
}
`)
	env := startEditor(t, atLevel(t, ""), workspace, fake.EditorConfig{})
	env.OpenFile("mid.go")
	original := env.BufferText("mid.go")
	for i, want := range []string{"return lo + (hi-lo)/2\n", "return int32((int64(lo) + int64(hi)) / 2)\n"} {
		env.SetBufferContent("mid.go", original)
		fixes := quickFixes(env, "mid.go")
		if len(fixes) <= i {
			t.Fatalf("got %d quick fixes, want one with %q too", len(fixes), want)
		}
		env.ApplyCodeAction(fixes[i])
		env.AfterChange(integration.NoDiagnostics())
		if got := env.BufferText("mid.go"); !strings.Contains(got, want) {
			t.Errorf("after %q:\n%s\nwant %q", fixes[i].Title, got, want)
		}
	}
}

// quickFixes returns the quick fixes of a file, once it has a finding.
func quickFixes(env *integration.Env, file string) []protocol.CodeAction {
	var shown protocol.PublishDiagnosticsParams
	env.AfterChange(integration.Diagnostics(fromOverfix), integration.ReadDiagnostics(file, &shown))
	return env.GetQuickFixes(file, shown.Diagnostics)
}

func TestBothClassesAreQuickFixesOnly(t *testing.T) {
	source := window("return "+overflowing) + "\nfunc Area(w, h int32) int64 { return int64(w * h) }\n"
	env := startEditor(t, atLevel(t, ""), newWorkspace(t, "-- m.go --\n"+source), fake.EditorConfig{})
	env.OpenFile("m.go")
	fixes := quickFixes(env, "m.go")
	for repair, forReview := range map[string]bool{repaired: false, "int64(w) * int64(h)": true} {
		i := slices.IndexFunc(fixes, func(fix protocol.CodeAction) bool { return strings.Contains(fix.Title, repair) })
		if i < 0 {
			t.Errorf("no quick fix writes %s", repair)
		} else if title := fixes[i].Title; strings.Contains(strings.ToLower(title), "review") != forReview {
			t.Errorf("%q has the wrong class", title)
		}
	}
	// Editors apply source actions on saving, and a preferred fix without asking.
	for _, fix := range fixes {
		if fix.Kind != protocol.QuickFix || fix.IsPreferred {
			t.Errorf("%q has kind %s and preferred = %t", fix.Title, fix.Kind, fix.IsPreferred)
		}
	}
	bulk, err := env.Editor.CodeActions(env.Ctx, env.Sandbox.Workdir.EntireFile("m.go"), fixes[0].Diagnostics, protocol.SourceFixAll)
	if err != nil || len(bulk) > 0 {
		t.Errorf("source.fixAll gives %v, %v; want nothing", bulk, err)
	}
}

// The manual states this limit: a file for another target is no part of gopls's cache key.
func TestOtherTargetCountsAfterTheNextEdit(t *testing.T) {
	workspace := newWorkspace(t, `
-- pages.go --
package m

func Fits(size uint64, pages []int) bool { return (size+4095)/4096 <= uint64(len(pages)) }
`)
	env := startEditor(t, atLevel(t, ""), workspace, fake.EditorConfig{})
	offersMin := func() bool {
		return slices.ContainsFunc(quickFixes(env, "pages.go"), func(fix protocol.CodeAction) bool { return strings.Contains(fix.Title, "min(") })
	}
	env.OpenFile("pages.go")
	if !offersMin() {
		t.Fatal("no fix uses min")
	}
	env.WriteWorkspaceFile("min_plan9.go", "package m\n\nfunc min(a, b float64) float64 { return a }\n")
	if !offersMin() {
		t.Error("gopls has noticed the new file, so the manual is out of date")
	}
	env.RegexpReplace("pages.go", "Fits", "HasRoom")
	if offersMin() {
		t.Error("a fix uses min, which another target declares")
	}
}

func TestUnsavedEditToDependency(t *testing.T) {
	workspace := newWorkspace(t, `
-- limit/limit.go --
package limit

func Pages(n int32) int32 { return n & 0xff }
-- size.go --
package m

import "example.com/m/limit"

func Size(n int32) int32 { return limit.Pages(n) * 4096 }
`)
	env := startEditor(t, atLevel(t, ""), workspace, fake.EditorConfig{})
	env.OpenFile("size.go")
	env.AfterChange(integration.NoDiagnostics())
	env.OpenFile("limit/limit.go")
	env.RegexpReplace("limit/limit.go", "0xff", "0xffffff")
	env.AfterChange(integration.Diagnostics(fromOverfix, integration.ForFile("size.go")))
	env.RegexpReplace("limit/limit.go", "0xffffff", "0xfff")
	env.AfterChange(integration.NoDiagnostics())
}

// The sessions share the workspace and the cache, and in one case the daemons.
func TestChangedLevel(t *testing.T) {
	workspace := newWorkspace(t, `
-- sum.go --
package m

var A, B func() int

func sum() { println(A() + B()) }

var _ = sum
`)
	for name, args := range map[string][]string{
		"alone":  nil,
		"daemon": {"-remote=auto", "-remote.listen.timeout=10s"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, level := range []string{"risky", "all", "risky"} {
				t.Run(level, func(t *testing.T) {
					want := integration.NoDiagnostics(fromOverfix)
					if level == "all" {
						want = integration.Diagnostics(fromOverfix)
					}
					env := startEditor(t, atLevel(t, level, args...), workspace, fake.EditorConfig{})
					env.OpenFile("sum.go")
					env.AfterChange(want)
				})
			}
		})
	}
}

func TestSwitchedOffBySetting(t *testing.T) {
	workspace := newWorkspace(t, "-- window.go --\n"+window("return "+overflowing))
	env := startEditor(t, atLevel(t, ""), workspace, fake.EditorConfig{})
	env.OpenFile("window.go")
	env.AfterChange(integration.Diagnostics(fromOverfix))
	env.ChangeConfiguration(fake.EditorConfig{Settings: map[string]any{"analyses": map[string]bool{"overfix": false}}})
	env.AfterChange(integration.NoDiagnostics())
}

// The sessions share the workspace and the cache, and only the contents of the baseline change.
func TestChangedSkipAndBaseline(t *testing.T) {
	workspace := newWorkspace(t, "-- window.go --\n"+window("return "+overflowing))
	const accepting = `{"package": "example.com/m", "function": "Fits", "expression": "start + count", "count": 1}`
	baseline := filepath.Join(t.TempDir(), "baseline.json")
	for _, session := range []struct {
		name, skip, accepted string
		shown                bool
	}{
		{"neither", "", "", true},
		{"skipped", "duration,argument", "", false},
		{"others skipped", "duration", "", true},
		{"accepted", "", accepting, false},
		{"no longer accepted", "", "", true},
	} {
		t.Run(session.name, func(t *testing.T) {
			if err := os.WriteFile(baseline, []byte(`{"version": 1, "findings": [`+session.accepted+`]}`), 0o666); err != nil {
				t.Fatal(err)
			}
			server := atLevel(t, "")
			server.Env = append(server.Env, "OVERFIX_SKIP="+session.skip, "OVERFIX_BASELINE="+baseline)
			want := integration.NoDiagnostics(fromOverfix)
			if session.shown {
				want = integration.Diagnostics(fromOverfix)
			}
			env := startEditor(t, server, workspace, fake.EditorConfig{})
			env.OpenFile("window.go")
			env.AfterChange(want)
		})
	}
}
