package main

import (
	"flag"
	"go/token"
	"strings"
	"testing"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

func TestTerminalRun(t *testing.T) {
	t.Setenv("NO_COLOR", "1")
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.String("tags", "", "")
	flags.String("level", "", "")
	flags.String("cpuprofile", "", "")
	if err := flags.Parse([]string{"-tags=a b", "-level=all", "-cpuprofile=x"}); err != nil {
		t.Fatal(err)
	}
	at := func(line int) record.Span {
		return record.Span{From: token.Position{Filename: "p.go", Line: line, Column: 2}}
	}
	var (
		directive = record.Finding{Span: at(1)}
		plain     = record.Finding{Span: at(2), Harm: "value"}
		review    = record.Finding{Span: at(3), Harm: "value", Fixes: []record.Fix{{Class: record.Review}}}
		safe      = record.Finding{Span: at(4), Harm: "check", Risky: true, Fixes: []record.Fix{{Class: record.Safe}}}
		severe    = record.Finding{Span: at(5), Harm: "check", Risky: true, Severe: true}
	)
	for _, test := range []struct {
		pkg         record.Package
		first, next string
	}{
		{record.Package{Findings: []record.Finding{review, safe, severe}}, "p.go:5:2:", "explain '-tags=a b' p.go:5:2"},
		{record.Package{Findings: []record.Finding{review, safe}}, "p.go:4:2:", "-fix -level=all '-tags=a b' ./..."},
		{record.Package{Findings: []record.Finding{plain, review}}, "p.go:2:2:", "-diff -fixes=all -level=all '-tags=a b' ./..."},
		{record.Package{Findings: []record.Finding{directive, plain}}, "p.go:1:2:", "explain '-tags=a b' p.go:2:2"},
		{record.Package{Proved: 1, Total: 2}, "overfix: proved 1 of 2", "test '-tags=a b' ./..."},
		{record.Package{Proved: 2, Total: 2}, "overfix: proved 2 of 2", "report -level=all '-tags=a b' ./..."},
	} {
		var out strings.Builder
		showOnTerminal(&out, []record.Package{test.pkg}, invocation{flags, []string{"./..."}})
		if got := out.String(); !strings.HasPrefix(got, test.first) || !strings.HasSuffix(got, "; next: overfix "+test.next+"\n") {
			t.Errorf("got\n%swant %q first and %q next", got, test.first, test.next)
		}
	}
}
