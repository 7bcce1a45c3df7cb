package fixtest

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

var (
	seed    = flag.Uint64("seed", 1, "the seed of the generated expressions")
	samples = flag.Int("samples", 1200, "how many expressions to generate")
)

type integer struct {
	name     string
	min, max *big.Int
	wider    string
}

func integerType(name string, bits uint, wider string) integer {
	t := integer{name, new(big.Int), new(big.Int).Lsh(big.NewInt(1), bits), wider}
	if name[0] == 'i' {
		t.min.Neg(t.max.Rsh(t.max, 1))
	}
	t.max.Sub(t.max, big.NewInt(1))
	return t
}

func (t integer) holds(v *big.Int) bool { return v.Cmp(t.min) >= 0 && v.Cmp(t.max) <= 0 }

var integers = []integer{
	integerType("int8", 8, "int32"), integerType("uint8", 8, "int64"), integerType("int16", 16, "int64"),
	integerType("int32", 32, "int64"), integerType("uint32", 32, "uint64"),
	integerType("int64", 64, "int64"), integerType("int64", 64, "int64"), integerType("uint64", 64, "uint64"),
}

// In a shape, x, y and z stand for operands, ? for a comparison, T for their type and W for a wider one.
var shapes = strings.Split(`x+y ? z; x-y ? z; x ? y+z; x-y ? 0; a+1 ? b; a-1 ? b; a+b-c ? 7; a*b ? z; z ? a*y; a*9+b ? c
	a*2 ? b; a<<3 ? b; (a+b)/2; (a+b)>>1; (a+b+1)/2; (a+7)/8; (a+b-1)/b; (a+k-1)/k; (a+7)>>3; (a+5)/10; a*y/z; a*3/4
	a*4/k; min(a+y, z); max(a-y, z); min(z, a-y); a+b-c; a+y-a; a-b+c-1; 2*a-b; a*c-b*c; a*k-b*k
	W(a*y); W(a+y); W(a-y); W(-a); W(a*y)+W(c); W(a+y) ? W(c); W((a+b)/2); W(a*y/z); (a+b)/2 ? c; -a ? b
	T(W(a)+W(b)) ? z; c ? T(W(a)*3)`, ";")

// A sample is a function that returns an expression of a, b and c under guards.
type sample struct {
	typ    integer
	expr   string
	result string
	guards []string
	inputs [][3]*big.Int // that pass the guards
}

func pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }

func newSample(r *rand.Rand) sample {
	s := sample{typ: pick(r, integers...)}
	switch s.expr = s.draw(r); {
	case strings.ContainsAny(strings.NewReplacer("<<", "", ">>", "").Replace(s.expr), "<=>"):
		s.result = "bool"
	case strings.Contains(s.expr, s.typ.wider):
		s.result = s.typ.wider
	default:
		s.result = s.typ.name
	}
	half := new(big.Int).Rsh(s.typ.max, 1)
	for _, v := range []string{"a", "b", "c"} {
		s.guards = append(s.guards, v+" >= "+pick(r, "0", "0", "1", "2", s.typ.min.String()))
		s.guards = append(s.guards, v+" <= "+pick(r, s.typ.max, s.typ.max, s.typ.max, half, big.NewInt(100)).String())
	}
	if relation := pick(r, "", "", "a <= b", "b <= a", "b <= c"); relation != "" {
		s.guards = append(s.guards, relation)
	}
	s.drawInputs(r, half)
	return s
}

// draw returns an expression of the sample's variables.
func (s *sample) draw(r *rand.Rand) string {
	shape := strings.TrimSpace(pick(r, strings.Split(pick(r, shapes...), "\n")...))
	return strings.NewReplacer(
		"max", "max", "x", pick(r, "a", "a", "a*2", "(a-1)"), "y", pick(r, "b", "b", "5", "k"), "z", pick(r, "c", "c", "100", "k"),
		"?", pick(r, "<", "<=", ">", ">=", "==", "!="), "T", s.typ.name, "W", s.typ.wider,
	).Replace(shape)
}

func (s *sample) drawInputs(r *rand.Rand, half *big.Int) {
	for try := 0; try < 300 && len(s.inputs) < 40; try++ {
		var input [3]*big.Int
		for i := range input {
			near := pick(r, s.typ.min, s.typ.max, s.typ.max, half, new(big.Int), big.NewInt(100), new(big.Int).Rsh(s.typ.max, r.UintN(64)))
			input[i] = new(big.Int).Add(near, big.NewInt(r.Int64N(9)-4))
		}
		if slices.ContainsFunc(input[:], func(v *big.Int) bool { return !s.typ.holds(v) }) {
			continue
		}
		passes := !slices.ContainsFunc(s.guards, func(g string) bool { v, _ := s.evaluate(g, input); return v.Sign() == 0 })
		if v, _ := s.evaluate(s.expr, input); passes && v != nil {
			s.inputs = append(s.inputs, input)
		}
	}
}

// evaluate computes text over the integers, and reports whether a step left the
// sample's type. It returns nil for a division by zero.
func (s *sample) evaluate(text string, input [3]*big.Int) (_ *big.Int, overflows bool) {
	var eval func(ast.Expr) *big.Int
	eval = func(e ast.Expr) (v *big.Int) {
		switch e := ast.Unparen(e).(type) {
		case *ast.BasicLit:
			v, _ = new(big.Int).SetString(e.Value, 10)
		case *ast.Ident:
			v = append(input[:], big.NewInt(12))[strings.Index("abck", e.Name)]
		case *ast.UnaryExpr:
			v = new(big.Int).Neg(eval(e.X))
		case *ast.BinaryExpr:
			v = binary(e.Op, eval(e.X), eval(e.Y))
		case *ast.CallExpr:
			v = eval(e.Args[0])
			if last := eval(e.Args[len(e.Args)-1]); v != nil && (last.Cmp(v) < 0) == (e.Fun.(*ast.Ident).Name == "min") {
				v = last
			}
		}
		overflows = overflows || v == nil || !s.typ.holds(v)
		return v
	}
	e, _ := parser.ParseExpr(text)
	return eval(e), overflows
}

func binary(op token.Token, x, y *big.Int) *big.Int {
	z := new(big.Int)
	switch op {
	case token.ADD:
		return z.Add(x, y)
	case token.SUB:
		return z.Sub(x, y)
	case token.MUL:
		return z.Mul(x, y)
	case token.SHL:
		return z.Lsh(x, uint(y.Uint64()))
	case token.SHR:
		return z.Rsh(x, uint(y.Uint64()))
	case token.QUO:
		if y.Sign() == 0 {
			return nil
		}
		return z.Quo(x, y)
	}
	if slices.Contains([][]token.Token{
		{token.LSS, token.LEQ, token.NEQ}, {token.EQL, token.LEQ, token.GEQ}, {token.GTR, token.GEQ, token.NEQ},
	}[x.Cmp(y)+1], op) {
		z.SetInt64(1)
	}
	return z
}

// A sample takes this many lines of the generated file, and returns on the last but two.
const linesOfSample, headerLines = 7, 4

func generate(t *testing.T, dir string, all []sample) {
	var functions, main strings.Builder
	functions.WriteString("package p\n\nconst k = 12\n\n")
	main.WriteString("package main\n\nimport (\n\"fmt\"\n\"generated/p\"\n)\n\n" +
		"func try[T, R any](f func(a, b, c T) R, in ...T) {\nfor ; len(in) > 0; in = in[3:] {\nfmt.Println(f(in[0], in[1], in[2]))\n}\n}\n\n")
	for i, s := range all {
		fmt.Fprintf(&functions, "func F%d(a, b, c %s) %s {\n\tif !(%s) {\n\t\tpanic(0)\n\t}\n\treturn %s\n}\n\n",
			i, s.typ.name, s.result, strings.Join(s.guards, " && "), s.expr)
		fmt.Fprintf(&main, "func init() { try(p.F%d", i)
		for _, in := range s.inputs {
			fmt.Fprintf(&main, ", %d, %d, %d", in[0], in[1], in[2])
		}
		main.WriteString(") }\n")
	}
	write(t, filepath.Join(dir, "go.mod"), []byte("module generated\n\ngo 1.24\n"))
	write(t, filepath.Join(dir, "p", "p.go"), []byte(functions.String()))
	write(t, filepath.Join(dir, "main.go"), []byte(main.String()+"\nfunc main() {}\n"))
}

func sampleAt(action *checker.Action, pos token.Pos) int {
	return (action.Package.Fset.Position(pos).Line - headerLines - 1) / linesOfSample
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

// TestFixedCodeIsExact fixes generated expressions, then analyses and runs them.
func TestFixedCodeIsExact(t *testing.T) {
	r, dir := rand.New(rand.NewPCG(*seed, 0)), t.TempDir()
	all := make([]sample, *samples)
	for i := range all {
		all[i] = newSample(r)
	}
	generate(t, dir, all)
	overfix := configured(t, "all")
	config := &packages.Config{Dir: dir}
	before := withoutGuards(analyze(t, overfix, config, "./p"))
	var lines []string
	for name, content := range fixedFiles(t, before) {
		write(t, name, content)
		lines = strings.Split(string(content), "\n")
	}

	// A fix of a part only, whose title does not hold the whole, promises less.
	whole := map[int]string{}
	for _, d := range before[0].Diagnostics {
		i := sampleAt(before[0], d.Pos)
		text := strings.TrimPrefix(lines[headerLines+i*linesOfSample+4], "\treturn ")
		if len(d.SuggestedFixes) > 0 && strings.Contains(squeezed(d.SuggestedFixes[0].Message), squeezed(text)) {
			whole[i] = text
		}
	}
	if t.Logf("%d of %d expressions were repaired", len(whole), len(all)); len(whole) < len(all)/5 {
		t.Error("that is too few")
	}

	after := withoutGuards(analyze(t, overfix, config, "./p"))
	for _, d := range after[0].Diagnostics {
		if s := all[sampleAt(after[0], d.Pos)]; len(d.SuggestedFixes) > 0 {
			t.Errorf("%s %v: after a fix of %s, a second run has another: %s", s.typ.name, s.guards, s.expr, d.SuggestedFixes[0].Message)
		}
	}
	for _, op := range after[0].Result.(*analyzer.Result).Operations {
		if i := sampleAt(after[0], op.OpPos); whole[i] != "" && op.Verdict != "proved" {
			t.Errorf("%s %v: %s became %s, whose %s is %s", all[i].typ.name, all[i].guards, all[i].expr, whole[i], op.Op, op.Verdict)
		}
	}
	checkRun(t, dir, all, whole)
}

func checkRun(t *testing.T, dir string, all []sample, whole map[int]string) {
	cmd := exec.Command("go", "run", "-gcflags=generated=-N -l", ".")
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out[max(len(out)-2000, 0):])
	}
	results := strings.Fields(strings.NewReplacer("true", "1", "false", "0").Replace(string(out)))
	for i, s := range all {
		for j, input := range s.inputs {
			if want, overflows := s.evaluate(s.expr, input); (whole[i] != "" || !overflows) && results[j] != want.String() {
				t.Errorf("%s: %s became %q, which is %s at %v, not %s", s.typ.name, s.expr, whole[i], results[j], input, want)
				break
			}
		}
		results = results[len(s.inputs):]
	}
}

// withoutGuards drops the diagnostics whose best fix is a guard.
func withoutGuards(actions []*checker.Action) []*checker.Action {
	for _, action := range actions {
		action.Diagnostics = slices.DeleteFunc(action.Diagnostics, hasGuard)
	}
	return actions
}
