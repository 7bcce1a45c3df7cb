package record

import (
	"go/token"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func recordedIn(root string) Package {
	file := NewFile(filepath.Join(root, "p", "p.go"), []byte("package p\n"))
	file.OffLimits = "it is generated"
	span := Span{File: file, End: 7, From: token.Position{Filename: filepath.Join(root, "grammar.y"), Line: 3}}
	return Package{
		Findings:   []Finding{{Span: span, Related: []Related{{}}, Fixes: []Fix{{Edits: []Edit{{File: file}}}}}},
		Operations: []Operation{{Span: span}},
	}
}

func TestResultsMoveWithTheCheckout(t *testing.T) {
	here, there := t.TempDir(), t.TempDir()
	original := recordedIn(here)
	detached, err := Detach(original, here)
	if err != nil {
		t.Fatal(err)
	}
	if f := detached.Findings[0]; f.File.Name != "p/p.go" || f.File.Text != nil || f.From.Filename != "grammar.y" {
		t.Errorf("detached to %+v in %+v", f, f.File)
	}
	if !reflect.DeepEqual(original, recordedIn(here)) {
		t.Error("Detach changed its argument")
	}
	moved, err := Attach(detached, there, func(string) ([]byte, error) { return []byte("package p\n"), nil })
	if err != nil || !reflect.DeepEqual(moved, recordedIn(there)) {
		t.Errorf("got %+v, %v", moved, err)
	}
	if f := moved.Findings[0]; f.File != f.Fixes[0].Edits[0].File {
		t.Error("one file has become two")
	}
	if _, err := Attach(detached, there, os.ReadFile); err == nil {
		t.Error("attached to a file that is missing")
	}
	if _, err := Detach(original, filepath.Join(here, "p")); err == nil {
		t.Error("detached a name outside the root")
	}
}
