package analyzer_test

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
)

// A shape is a way for code to be large. Its size is ten times what is usual.
type shape struct {
	name   string
	size   int
	source func(n int) string
}

var shapes = []shape{
	{"LongFunction", 20_000, func(lines int) string {
		const step = `
	if x > %[1]d && x < y {
		t.n = x - %[1]d
	}
	y = y&0xffff + t.n&7
	x += int32(len(s) & 3)`
		return "type T struct{ n int32 }\nfunc F(x, y int32, s []byte, t *T) int32 {" +
			repeat(step, lines/5) + "\nreturn x + y }"
	}},
	{"LiveIntegers", 2_000, func(n int) string {
		return "func F(s []int, r *[" + fmt.Sprint(n+1) + "]int) {\nv0 := s[0] & 0xff\n" +
			repeat("v%[1]d := v%[2]d + 1\n", n) +
			"for _, x := range s {\n" + repeat("if v%[2]d < x { v%[1]d = v%[2]d + 1 }\n", n) + "}\n" +
			repeat("r[%[1]d] = v%[1]d - v%[2]d\n", n) + "}"
	}},
	{"Switch", 5_000, func(n int) string {
		return "func F(code []int) (acc int) { for _, op := range code { switch op {\n" +
			repeat("case %[1]d: acc = acc&0xffff + op*%[1]d\n", n) + "} }; return acc + 1 }"
	}},
	{"NestedLoops", 30, func(n int) string {
		return "func F(n int) (sum int) { i0 := 0\n" +
			repeat("for i%[1]d := i%[2]d; i%[1]d < n; i%[1]d++ { sum += i%[1]d - i%[2]d\n", n) +
			strings.Repeat("}\n", n) + "return }"
	}},
	{"Sum", 500, func(n int) string {
		// At every size the second half of the additions may overflow.
		return fmt.Sprintf("const limit = 1<<32 / %d\n", n) + "func F(x0" + repeat(", x%[1]d", n) + " int32) bool {\n" +
			repeat("if x%[1]d < 0 || x%[1]d > limit { return false }\n", n) +
			"return 1" + repeat(" + x%[1]d", n) + " < x0 }"
	}},
	{"Table", 100_000, func(n int) string {
		return "var table = []struct{ key, value int32 }{\n" + repeat("{%[1]d, %[2]d},\n", n) + "}\n" +
			"func F(i int) int32 { return table[i].key + table[i].value }"
	}},
	{"CallChain", 1_000, func(n int) string {
		return "func f0(x int) int { return x + 1 }\n" +
			repeat("func f%[1]d(x int) int { return f%[2]d(x+1) - 1 }\n", n) +
			fmt.Sprintf("func F(x uint8) int { return f%d(int(x)) }", n)
	}},
	{"InputChain", 1_000, func(n int) string {
		// Input goes down through calls and back through fields, against the order of the source,
		// and each function has a check that a witness is sought for.
		return "type T struct { v0 uint32\n" + repeat("v%[1]d uint32\n", n) + "}\n" +
			"func f0(t *T, x uint32) bool { t.v0 = x; return true }\n" +
			repeat("func f%[1]d(t *T, x uint32) bool { if x*4 > 1<<20 || !f%[2]d(t, x) { return false }; t.v%[1]d = t.v%[2]d; return true }\n", n) +
			fmt.Sprintf("func F(t *T, b []byte) bool { return f%d(t, uint32(b[0])<<24|uint32(b[1])) }", n)
	}},
}

// repeat formats i and i-1 for each i from 1 to n.
func repeat(format string, n int) string {
	var b strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&b, format, i, i-1)
	}
	return b.String()
}

// BenchmarkScale measures SSA, verdicts, findings and repairs on each shape at
// two sizes. If cost is linear, the figures differ by a factor of ten.
func BenchmarkScale(b *testing.B) {
	eachShape(b, func(b *testing.B, pkg *packages.Package) {
		var proved float64
		for b.Loop() {
			proved = provedShare(b, pkg)
		}
		b.ReportMetric(100*proved, "%proved")
	})
}

// BenchmarkScaleOfSSA measures the part of BenchmarkScale that is spent in go/ssa.
func BenchmarkScaleOfSSA(b *testing.B) {
	eachShape(b, func(b *testing.B, pkg *packages.Package) {
		for b.Loop() {
			ssa.NewProgram(pkg.Fset, 0).CreatePackage(pkg.Types, pkg.Syntax, pkg.TypesInfo, false).Build()
		}
	})
}

var magnify = flag.Int("magnify", 1, "multiply the sizes of the scale benchmarks by `n`")

func eachShape(b *testing.B, measure func(*testing.B, *packages.Package)) {
	for _, s := range shapes {
		for _, size := range []int{*magnify * s.size / 10, *magnify * s.size} {
			b.Run(fmt.Sprint(s.name, "/", size), func(b *testing.B) {
				b.ReportAllocs()
				measure(b, typeCheck(b, s.source(size)))
			})
		}
	}
}

func typeCheck(tb testing.TB, declarations string) *packages.Package {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "scale.go", "package scale\n"+declarations, parser.SkipObjectResolution)
	if err != nil {
		tb.Fatal(err)
	}
	pkg := &packages.Package{
		ID: "scale", Name: "scale", PkgPath: "scale",
		Fset: fset, Syntax: []*ast.File{file}, TypesSizes: types.SizesFor("gc", "amd64"),
		TypesInfo: &types.Info{
			Types:        map[ast.Expr]types.TypeAndValue{},
			Defs:         map[*ast.Ident]types.Object{},
			Uses:         map[*ast.Ident]types.Object{},
			Implicits:    map[ast.Node]types.Object{},
			Instances:    map[*ast.Ident]types.Instance{},
			Scopes:       map[ast.Node]*types.Scope{},
			Selections:   map[*ast.SelectorExpr]*types.Selection{},
			FileVersions: map[*ast.File]string{},
		},
	}
	config := types.Config{Sizes: pkg.TypesSizes}
	if pkg.Types, err = config.Check(pkg.PkgPath, fset, pkg.Syntax, pkg.TypesInfo); err != nil {
		tb.Fatal(err)
	}
	return pkg
}

// provedShare analyses pkg at the level that does the most work.
func provedShare(tb testing.TB, pkg *packages.Package) float64 {
	a := analyzer.New()
	if err := a.Flags.Set("level", "all"); err != nil {
		tb.Fatal(err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{a}, []*packages.Package{pkg}, nil)
	if err == nil {
		err = graph.Roots[0].Err
	}
	if err != nil {
		tb.Fatal(err)
	}
	proved, ops := 0, graph.Roots[0].Result.(*analyzer.Result).Operations
	for _, op := range ops {
		if op.Verdict == "proved" {
			proved++
		}
	}
	return float64(proved) / float64(len(ops))
}
