package baseline

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/tools/go/ast/inspector"
)

// version1 stands for the files in users' repositories. Never regenerate it:
// whatever breaks a test of it breaks their builds.
//
//go:embed testdata/version1.json
var version1 string

// version1Source has a finding wherever a comment /*!*/ precedes a node.
const version1Source = `package m

var limit = /*!*/int32(len("a b")*scale(1,
	2,
))

func (q *Queue[T]) Push(größe int) { /*!*/q.size+=größe<<2 }

func Window(start, count int) {
	var end = /*!*/start+count
	func() {
		use(/*!*/start + // why
			count)
	}()
}`

func version1Baseline(t testing.TB) Baseline {
	file, err := parser.ParseFile(token.NewFileSet(), "m.go", version1Source, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	marked := map[token.Pos]bool{}
	for _, c := range file.Comments {
		marked[c.End()] = c.Text() == "!\n"
	}
	b := Baseline{{Package: "example.com/m", Expression: "a finding about no operation"}: 1}
	for c := range inspector.New([]*ast.File{file}).Root().Preorder() {
		if pos := c.Node().Pos(); marked[pos] {
			b[KeyOf("example.com/m", c)]++
			marked[pos] = false
		}
	}
	return b
}

func TestFormatWritesVersion1(t *testing.T) {
	if got := string(version1Baseline(t).Format()); got != strings.ReplaceAll(version1, "\r", "") {
		t.Errorf("got\n%s\nwant\n%s", got, version1)
	}
}

func TestParseReadsVersion1(t *testing.T) {
	inUTF16 := func(order binary.ByteOrder) string {
		data, _ := binary.Append(nil, order, utf16.Encode([]rune("\uFEFF"+version1)))
		return string(data)
	}
	window := `{"package":"example.com/m","function":"Window","expression":"start + count","count":2},`
	for name, text := range map[string]string{
		"as written":       version1,
		"CRLF":             strings.ReplaceAll(version1, "\n", "\r\n"),
		"byte-order mark":  "\uFEFF" + version1,
		"no final newline": strings.TrimSpace(version1),
		"UTF-16LE":         inUTF16(binary.LittleEndian),
		"UTF-16BE":         inUTF16(binary.BigEndian),
		"a line twice":     strings.Replace(version1, window, window+window, 1),
	} {
		if got, err := Parse([]byte(text)); err != nil || !maps.Equal(got, version1Baseline(t)) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestFingerprintIsFrozen(t *testing.T) {
	const want = "2d3040f11d841f69:2"
	if got := (Key{"example.com/m", "Window", "start + count"}).Fingerprint(2); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestParseErrors(t *testing.T) {
	change := func(old, new string) string { return strings.Replace(version1, old, new, 1) }
	for _, test := range []struct{ text, want string }{
		{"", "the file is empty"},
		{version1[:150], "line 5: unexpected end"},
		{version1 + version1, "line 10: invalid character"},
		{change("    {", "<<<<<<< HEAD\n    {"), "merge conflict"},
		{change("ö", "\xf6"), "not UTF-8"},
		{change(`"count":2`, `"count":"2"`), "line 6: unexpected string"},
		{change(`"count":2`, `"count":0`), "entry 3 needs"},
		{change(`"expression"`, `"expr"`), "entry 1 needs"},
		{`{"version": 1}`, `no "findings"`},
		{`{"name": "a package.json"}`, "not a baseline"},
		{`{"version": 2, "findings": {"new": "layout"}}`, "has version 2"},
	} {
		if _, err := Parse([]byte(test.text)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("Parse(%q) = %v, want an error with %q", test.text, err, test.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(version1))
	f.Add([]byte("\xff\xfe{\x00}\x00"))
	f.Add(Baseline{}.Format())
	f.Fuzz(func(t *testing.T, data []byte) {
		b, err := Parse(data)
		if err != nil {
			return
		}
		text := b.Format()
		again, err := Parse(text)
		if err != nil || !maps.Equal(again, b) || !bytes.Equal(again.Format(), text) {
			t.Errorf("%v is written as\n%s\nand read as %v, %v", b, text, again, err)
		}
	})
}
