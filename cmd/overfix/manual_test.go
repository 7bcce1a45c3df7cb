package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

var update = flag.Bool("update", false, "rewrite the output that the manual shows")

var (
	consoleBlock   = regexp.MustCompile("(?s)```console\n.*?```")
	shownCommand   = regexp.MustCompile(`(?m)^\$ (.*)$`)
	trailingBlanks = regexp.MustCompile(`(?m)[ \t]+$`) // editors drop them from a page
)

// TestManual runs each command in a console block of the manual, and compares what
// it prints with the lines below it. A page's commands share a copy of the example.
// In the output, $PWD is the top of the checkout.
func TestManual(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	for _, page := range []string{"README.md", "docs/commands.md", "docs/ci.md", "docs/findings.md", "docs/test.md"} {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			checkPage(t, repositoryPath(t, page))
		})
	}
}

func checkPage(t *testing.T, name string) {
	dir := copyExample(t)
	text := strings.ReplaceAll(readFile(t, name), "\r", "")
	if !consoleBlock.MatchString(text) {
		t.Error("the page has no console block")
	}
	text = consoleBlock.ReplaceAllStringFunc(text, func(shown string) string {
		got := "```console\n"
		for _, command := range shownCommand.FindAllStringSubmatch(shown, -1) {
			got += command[0] + "\n" + runShown(t, dir, command[1])
		}
		got = trailingBlanks.ReplaceAllString(got, "") + "```"
		if got != shown && !*update {
			t.Errorf("the page is out of date; go test ./cmd/overfix -run Manual -update mends it\n%s",
				diff.Diff("shown", []byte(shown), "printed", []byte(got)))
		}
		return got
	})
	if *update {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func copyExample(t *testing.T) string {
	dir := t.TempDir()
	example := filepath.Dir(examplePath)
	if err := os.CopyFS(filepath.Join(dir, example), os.DirFS(repositoryPath(t, example))); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "testdata", "go.mod"), []byte(readFile(t, repositoryPath(t, "testdata/go.mod"))), 0o666); err != nil {
		t.Fatal(err)
	}
	return dir
}

// runShown runs go run at the top of the real checkout, where it must change nothing.
func runShown(t *testing.T, dir, command string) string {
	if strings.HasPrefix(command, "go run ") {
		dir = repositoryPath(t, ".")
	}
	return strings.ReplaceAll(execute(t, dir, "sh", "-c", command), dir, "$PWD")
}
