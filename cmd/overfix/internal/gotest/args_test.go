package gotest

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for args, want := range map[string]string{
		"":                                  " [] []",
		"-run X a b -v":                     " [a b] [-run=X -v=true]",
		"--count=2 -test.run X a":           " [a] [-count=2 -run=X]",
		"-C dir -race a":                    "dir [a] [-race=true]",
		"-C=dir":                            "dir [] []",
		"a -tags t b -cover":                " [a] [-tags=t]",
		"a -args -cover b":                  " [a] []",
		"a -- -cover":                       " [a] []",
		"-mine a":                           " [] []",
		"a -mine value -cover":              " [a] [-cover=true]",
		"a -mine=value positional -cover":   " [a] []",
		"-run -cover a":                     " [a] [-run=-cover]",
		"a -test.coverprofile c -test.tags": " [a] [-coverprofile=c]",
	} {
		line := Parse(strings.Fields(args))
		if got := fmt.Sprint(line.Dir, " ", line.Patterns, line.Flags); got != want {
			t.Errorf("%q: got %q, want %q", args, got, want)
		}
	}
}

func TestFilesFollowThePatterns(t *testing.T) {
	got := Parse(strings.Fields("-C dir -v a.go b.go -run X")).Args("c.go")
	if want := "-v a.go b.go c.go -run X"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryDocumentedFlagIsKnown(t *testing.T) {
	entry := regexp.MustCompile(`(?m)^\t-([a-zA-Z]+)( .*)?$`)
	for _, topic := range []string{"build", "test", "testflag"} {
		help, err := exec.Command("go", "help", topic).Output()
		entries := entry.FindAllStringSubmatch(string(help), -1)
		if err != nil || len(entries) == 0 {
			t.Fatalf("go help %s lists no flags: %v", topic, err)
		}
		for _, e := range entries {
			if _, needsValue, known := lookUp(e[1]); e[1] != "args" && (!known || needsValue != (e[2] != "")) {
				t.Errorf("%s: known = %v, needs a value = %v", e[0], known, needsValue)
			}
		}
	}
}
