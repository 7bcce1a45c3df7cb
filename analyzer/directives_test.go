package analyzer_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"
)

func TestDirectives(t *testing.T) {
	t.Parallel()
	analysistest.Run(t, "../testdata", configured(t, "level", "all"), "./directives/...")
}

func TestDirectivesWithCRLF(t *testing.T) {
	t.Parallel()
	const original = "../testdata/directives/basic"
	text, err := os.ReadFile(filepath.Join(original, "basic.go"))
	if err != nil {
		t.Fatal(err)
	}
	dir := writeModule(t, map[string]string{"basic.go": string(bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n")))})
	got, want := analyse(t, dir, "level", "all").messages(), analyse(t, original, "level", "all").messages()
	if len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("with CRLF got %q, want %q", got, want)
	}
}
