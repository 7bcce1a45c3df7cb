package directive

import (
	"go/ast"
	"go/token"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
)

// TestReach reports each product that is protected, and each conversion that is waived.
func TestReach(t *testing.T) {
	reach := &analysis.Analyzer{Name: "reach", Doc: "show what comments cover", Requires: []*analysis.Analyzer{Analyzer}}
	reach.Run = func(pass *analysis.Pass) (any, error) {
		set := pass.ResultOf[Analyzer].(*Set)
		for _, file := range pass.Files {
			for n := range ast.Preorder(file) {
				switch n := n.(type) {
				case *ast.BinaryExpr:
					if n.Op == token.MUL && set.Protects(n.Pos(), n.End()) {
						pass.Reportf(n.Pos(), "protected")
					}
				case *ast.CallExpr:
					if set.Waives(n.Lparen) {
						pass.Reportf(n.Pos(), "waived")
					}
				}
			}
		}
		return nil, nil
	}
	analysistest.Run(t, analysistest.TestData(), reach, "./...")
}

func TestTouches(t *testing.T) {
	spans := []span{{}, {10, 20}}
	for _, test := range []struct {
		pos, end token.Pos
		want     bool
	}{
		{5, 10, false}, {5, 11, true}, {5, 25, true}, {19, 25, true}, {20, 25, false},
		{9, 9, false}, {10, 10, true}, {15, token.NoPos, true}, {20, 20, false},
	} {
		if got := touches(spans, test.pos, test.end); got != test.want {
			t.Errorf("touches(%d, %d) = %t", test.pos, test.end, got)
		}
	}
}
