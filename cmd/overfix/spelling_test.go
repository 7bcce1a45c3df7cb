package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

const (
	broken = `package m

func Fits(arr []byte, start, count int) bool {
	if start < 0 || count < 0 {
		return false
	}
	return start+count <= len(arr)
}
`
	brokenCheck = "start+count <= len(arr)"
	fixedCheck  = "start <= len(arr)-count"
)

// spellings write the same program in other ways. None touches the check's own spacing.
var spellings = map[string]*strings.Replacer{
	"plain":            strings.NewReplacer(),
	"CRLF":             strings.NewReplacer("\n", "\r\n"),
	"mixed endings":    strings.NewReplacer("{\n", "{\r\n"),
	"byte-order mark":  strings.NewReplacer("package", "\uFEFFpackage"),
	"mark and CRLF":    strings.NewReplacer("package", "\uFEFFpackage", "\n", "\r\n"),
	"one line":         strings.NewReplacer("package m\n\n", "\uFEFFpackage m; ", "{\n", "{", "\n", ";"),
	"non-ASCII":        strings.NewReplacer("start", "起点", "count", "größe", "\treturn", "\t/* 🙂 */ return"),
	"unformatted":      strings.NewReplacer("\t", "   ", " || ", "||", ") bool {", ")bool{  "),
	"no final newline": strings.NewReplacer("\n}\n", "\n}"),
	"line directive":   strings.NewReplacer("\nfunc", "\n//line grammar.y:100\nfunc"),
	"line comment":     strings.NewReplacer("\treturn", "\t/*line grammar.y:7:3*/ return"),
}

// fixers are the ways to get a fix into a file. Each returns the file's new text.
var fixers = map[string]func(t *testing.T, dir, file string) string{
	"overfix": func(t *testing.T, dir, file string) string {
		return fixByCommand(t, dir, file, "overfix: applied 1 fix in 1 file; 0 await review (-fixes=all applies those)\n", "overfix", "-fix", ".")
	},
	"go vet": func(t *testing.T, dir, file string) string {
		return fixByCommand(t, dir, file, "", "go", "vet", "-vettool="+binary(t), "-fix", ".")
	},
	"git apply": func(t *testing.T, dir, file string) string {
		return fixByPatch(t, dir, file, execute(t, dir, "overfix", "-diff", "."), gitApply)
	},
	"patch": func(t *testing.T, dir, file string) string {
		return fixByPatch(t, dir, file, execute(t, dir, "overfix", "-diff", "."), gnuPatch)
	},
	"JSON":  fixByJSON,
	"SARIF": fixBySARIF,
}

func TestFixesChangeOnlyTheirOwnBytes(t *testing.T) {
	for spelling, respell := range spellings {
		for name, fix := range fixers {
			t.Run(spelling+"/"+name, func(t *testing.T) {
				t.Parallel()
				dir, file := newModule(t, respell.Replace(broken))
				want := respell.Replace(strings.Replace(broken, brokenCheck, fixedCheck, 1))
				if got := fix(t, dir, file); got != want {
					t.Errorf("got\n%q\nwant\n%q", got, want)
				}
			})
		}
	}
}

func fixByCommand(t *testing.T, dir, file, wantOutput string, argv ...string) string {
	if out := execute(t, dir, argv...); out != wantOutput {
		t.Errorf("%s printed %s", argv, out)
	}
	return readFile(t, file)
}

func fixByJSON(t *testing.T, dir, file string) string {
	var tree map[string]map[string][]struct {
		Fixes []struct {
			Edits []struct {
				Filename, New string
				Start, End    int
			}
		} `json:"suggested_fixes"`
	}
	decode(t, execute(t, dir, "overfix", "-json", "."), &tree)
	text := readFile(t, file)
	for _, e := range slices.Backward(only(t, tree["example.com/m"]["overfix"]).Fixes[0].Edits) {
		if e.Filename != file {
			t.Errorf("an edit names %s", e.Filename)
		}
		text = text[:e.Start] + e.New + text[e.End:]
	}
	return text
}

func fixBySARIF(t *testing.T, dir, file string) string {
	type result struct {
		Fixes []struct {
			ArtifactChanges []struct {
				ArtifactLocation struct{ URI string }
				Replacements     []struct {
					DeletedRegion   struct{ StartLine, StartColumn, EndLine, EndColumn int }
					InsertedContent struct{ Text string }
				}
			}
		}
	}
	var log struct{ Runs []struct{ Results []result } }
	decode(t, execute(t, dir, "overfix", "report", "-format=sarif", "."), &log)
	change := only(t, only(t, only(t, log.Runs).Results).Fixes[0].ArtifactChanges)
	if !strings.HasSuffix(change.ArtifactLocation.URI, "my%20window.go") {
		t.Errorf("the fix names %s", change.ArtifactLocation.URI)
	}
	text := readFile(t, file)
	for _, r := range slices.Backward(change.Replacements) {
		region := r.DeletedRegion
		start, end := offsetOf(text, region.StartLine, region.StartColumn), offsetOf(text, region.EndLine, region.EndColumn)
		text = text[:start] + r.InsertedContent.Text + text[end:]
	}
	return text
}

// offsetOf reads a SARIF position: columns count UTF-16 code units after any byte-order mark.
func offsetOf(text string, line, column int) int {
	rest := strings.TrimPrefix(text, "\uFEFF")
	for range line - 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return len(text) - len(string(utf16.Decode(utf16.Encode([]rune(rest))[column-1:])))
}

func decode[T any](t *testing.T, text string, into *T) {
	if err := json.Unmarshal([]byte(text), into); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
}

func only[T any](t *testing.T, list []T) T {
	t.Helper()
	if len(list) != 1 {
		t.Fatalf("got %+v, want one element", list)
	}
	return list[0]
}
