package main

import (
	"io"
	"strings"
	"testing"
)

func TestMistakesAreNamed(t *testing.T) {
	for args, want := range map[string]string{
		"":                    "usage:",
		"prove":               "usage:",
		"tests":               "usage:",
		"random -programs 0":  "usage:",
		"random -arch z80":    `unknown architecture "z80"`,
		"tests ./nonexistent": "nonexistent",
		"tests unsafe":        "no package with tests matches unsafe",
	} {
		t.Setenv("TMPDIR", t.TempDir())
		if _, err := run(strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", args, err, want)
		}
	}
}
