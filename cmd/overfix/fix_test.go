package main

import (
	"strings"
	"testing"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
	"github.com/overfix/overfix/cmd/overfix/internal/rewrite"
)

func TestSaveKeepsAnEditMadeDuringTheAnalysis(t *testing.T) {
	_, file := newModule(t, "package edited")
	err := save(rewrite.Change{File: record.NewFile(file, []byte("package before")), Text: []byte("package fixed")})
	if got := readFile(t, file); got != "package edited" || err == nil || !strings.Contains(err.Error(), "changed during") {
		t.Errorf("the file holds %q, and the error is %v", got, err)
	}
}
