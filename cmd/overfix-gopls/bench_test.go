package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"golang.org/x/tools/gopls/internal/protocol"
	"golang.org/x/tools/gopls/internal/test/integration"
	"golang.org/x/tools/gopls/internal/test/integration/fake"
)

var editLines = flag.Int("lines", 5000, "the size of BenchmarkEdit's package")

// BenchmarkEdit measures the time from an unsaved edit until the editor has the
// analyzers' diagnostics for it. That includes gopls's default diagnosticsDelay.
// It also reports how long the first diagnostics take with an empty cache, when
// every dependency must be analysed.
func BenchmarkEdit(b *testing.B) {
	b.Run("gopls", func(b *testing.B) { benchmarkEdit(b, stockGopls(b), integration.NoDiagnostics(fromOverfix)) })
	b.Run("overfix-gopls", func(b *testing.B) { benchmarkEdit(b, overfixGopls(b), integration.Diagnostics(fromOverfix)) })
}

func benchmarkEdit(b *testing.B, program string, findings integration.Expectation) {
	workspace := newWorkspace(b, "-- edited.go --\n"+editedFile+"-- decode.go --\n"+decoders(*editLines))
	server := exec.Command(program)
	server.Env = append(os.Environ(), "GOPLSCACHE="+b.TempDir())

	start := time.Now()
	env := startEditor(b, server, workspace, fake.EditorConfig{})
	env.OpenFile("decode.go")
	env.OpenFile("edited.go")
	env.AfterChange(findings)
	cold := time.Since(start)

	edits := 0
	for b.Loop() {
		edits++
		text := fmt.Sprintf("edit %d.", edits)
		env.EditBuffer("edited.go", protocol.TextEdit{
			Range:   env.RegexpSearch("edited.go", `edit \d+\.`).Range,
			NewText: text,
		})
		env.AfterChange(findings, integration.Diagnostics(integration.WithMessage(text)))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(b.Elapsed().Seconds()/float64(edits), "s/edit")
	b.ReportMetric(cold.Seconds(), "s/cold-start")
}

// editedFile has a mistake that the printf analyzer quotes,
// so that in both servers each edit has a diagnostic of its own.
const editedFile = `package m

import "fmt"

func Edited() { fmt.Printf("%d", "edit 0.") }
`

// decoders returns a file of at least the given number of lines. It is denser
// in arithmetic, loops and repairable findings than real code is.
func decoders(lines int) string {
	const decoder = `
func Decode%[1]d(b []byte, off, n int) (string, error) {
	if off < 0 || n < 0 || off+n > len(b) {
		return "", fmt.Errorf("record %[1]d: %%w", io.ErrUnexpectedEOF)
	}
	b = b[off:][:n]
	var out strings.Builder
	var total int64
	for i := 0; i+4 <= len(b); i += 4 {
		size := binary.BigEndian.Uint32(b[i:])
		if size > %[1]d {
			total += int64(size * 8)
		}
		for j := i; j < len(b) && b[j] != 0; j++ {
			out.WriteString(strconv.Itoa(int(b[j])*%[1]d + j - i))
		}
	}
	if total > int64(len(b))*2 {
		return "", io.ErrShortBuffer
	}
	return out.String(), nil
}
`
	var src strings.Builder
	src.WriteString("package m\n\nimport (\n\t\"encoding/binary\"\n\t\"fmt\"\n\t\"io\"\n\t\"strconv\"\n\t\"strings\"\n)\n")
	for i := range lines/strings.Count(decoder, "\n") + 1 {
		fmt.Fprintf(&src, decoder, i+2)
	}
	return src.String()
}
