package main

import (
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
)

func TestWrongSettings(t *testing.T) {
	for _, variable := range []string{"OVERFIX_LEVEL", "OVERFIX_SKIP", "OVERFIX_BASELINE"} {
		server := atLevel(t, "", "version")
		server.Env = append(server.Env, variable+"=loud")
		if out, err := server.CombinedOutput(); err == nil || !strings.Contains(string(out), `invalid value "loud" for `+variable) {
			t.Errorf("got %q, %v; want a failure that names %s", out, err, variable)
		}
	}
}

func TestVersionIsGoplsVersion(t *testing.T) {
	out, err := atLevel(t, "", "version").CombinedOutput()
	if got := strings.TrimSpace(string(out)); err != nil || !strings.Contains(got, "gopls v0.") || !strings.HasSuffix(got, "+overfix") {
		t.Errorf("got %q, %v; want gopls's version with +overfix", got, err)
	}
}

func TestChangedInternals(t *testing.T) {
	a := new(analysis.Analyzer)
	renamed := struct{ wrapped *analysis.Analyzer }{}
	if err := setAnalyzerField(&renamed, a); err == nil || renamed.wrapped != nil {
		t.Error("a renamed field went unnoticed")
	}
	retyped := struct{ analyzer *int }{}
	if err := setAnalyzerField(&retyped, a); err == nil || retyped.analyzer != nil {
		t.Error("a field of another type went unnoticed")
	}
}

func TestDaemonPerLevel(t *testing.T) {
	for args, want := range map[string]string{
		"-remote=auto":             "-remote=auto;all",
		"serve --remote auto -v":   "serve --remote auto;all -v",
		"-remote=auto;work":        "-remote=auto;work-all",
		"-remote=unix;gopls.sock":  "-remote=unix;gopls.sock",
		"-logfile=auto check auto": "-logfile=auto check auto",
		"-remote":                  "-remote",
	} {
		if got := strings.Join(withOwnDaemon(strings.Fields(args), "all"), " "); got != want {
			t.Errorf("%s became %s, want %s", args, got, want)
		}
	}
}
