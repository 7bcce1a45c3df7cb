package fixtest

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/packages"
)

// TestLevelsNest checks that a wider level keeps every finding of a narrower
// one, with the same fixes, on expressions that feed and repeat one another.
func TestLevelsNest(t *testing.T) {
	r, dir := rand.New(rand.NewPCG(*seed, 1)), t.TempDir()
	text := "package p\n"
	for i := range *samples / 8 {
		s := newSample(r)
		text += fmt.Sprintf("\nfunc %s%d(a, b, c %s, n int, out []any) {\n\tif !(%s) {\n\t\tpanic(0)\n\t}\n\tconst k = 12\n",
			pick(r, "F", "F", "f"), i, s.typ.name, strings.Join(s.guards, " && "))
		for j := range 4 {
			text += pick(r, "", "", fmt.Sprintf("\t%s = %s(n * %d)\n", pick(r, "a", "b", "c"), s.typ.name, 2+j), "\ta += b\n", "\tn += int(c)\n")
			text += fmt.Sprintf("\tout[%d] = %s\n", j, pick(r, s.expr, s.draw(r)))
		}
		text += "}\n"
	}
	write(t, filepath.Join(dir, "go.mod"), []byte("module generated\n\ngo 1.24\n"))
	write(t, filepath.Join(dir, "p.go"), []byte(text))

	var narrower []string
	for _, level := range []string{"risky", "default", "all"} {
		action := analyze(t, configured(t, level), &packages.Config{Dir: dir}, ".")[0]
		var reported []string
		for _, f := range action.Result.(*analyzer.Result).Findings {
			reported = append(reported, fmt.Sprint(action.Package.Fset.Position(f.Pos), f.Message))
			for _, fix := range f.Fixes {
				reported = append(reported, fmt.Sprint(action.Package.Fset.Position(f.Pos), fix.Message))
			}
		}
		for _, kept := range narrower {
			if !slices.Contains(reported, kept) {
				t.Errorf("level %s loses %s", level, kept)
			}
		}
		if len(reported) <= len(narrower) {
			t.Errorf("level %s adds nothing, so the programs test too little", level)
		}
		narrower = reported
	}
}
