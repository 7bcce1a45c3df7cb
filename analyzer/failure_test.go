package analyzer_test

import (
	"go/types"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

// brittleSizes panics when it is asked about int16.
type brittleSizes struct{ types.Sizes }

func (s brittleSizes) Sizeof(t types.Type) int64 {
	if t == types.Typ[types.Int16] {
		panic("planted")
	}
	return s.Sizes.Sizeof(t)
}

func TestPanicIsContained(t *testing.T) {
	t.Parallel()
	dir := writeModule(t, map[string]string{"p.go": `package p

func Odd(x int32, p *int16) {
	println(x&1+1, x&1+2, *p)
}

func Plain(x int32) {
	println(x&1+1, x+1)
}
`})
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: dir}, ".")
	if err != nil {
		t.Fatal(err)
	}
	pkgs[0].TypesSizes = brittleSizes{pkgs[0].TypesSizes}
	graph, err := checker.Analyze([]*analysis.Analyzer{analyzer.New()}, pkgs, nil)
	if err != nil || graph.Roots[0].Err != nil {
		t.Fatal(err, graph.Roots[0].Err)
	}
	result := graph.Roots[0].Result.(*analyzer.Result)

	var verdicts, categories []string
	for _, op := range result.Operations {
		verdicts = append(verdicts, op.Verdict)
	}
	for _, f := range result.Findings {
		categories = append(categories, f.Category)
	}
	if got, want := strings.Join(verdicts, " "), "unproven unproven proved unproven"; got != want {
		t.Errorf("the verdicts are %s, want %s", got, want)
	}
	if got, want := strings.Join(categories, " "), "failure unproven"; got != want || !strings.Contains(result.Findings[0].Message, "planted") {
		t.Errorf("the findings are %v, want %s", result.Findings, want)
	}
}
