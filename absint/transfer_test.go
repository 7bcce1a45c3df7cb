package absint_test

import (
	"fmt"
	"go/token"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A program is a list of steps over the 8-bit inputs a, b and c, such as
// "a < b; a + b; d / 3". A comparison returns if it is false. Any other step
// defines the next letter. Each operand is a letter or a constant.
type program struct {
	signed bool
	steps  []step
}

type step struct{ x, op, y string }

func parse(signed bool, text string) program {
	p := program{signed: signed}
	for s := range strings.SplitSeq(text, ";") {
		f := strings.Fields(s)
		p.steps = append(p.steps, step{f[0], f[1], f[2]})
	}
	return p
}

//overfix:ignore the numbers are tiny
var (
	comparisons = map[string]func(x, y int) bool{
		"<": func(x, y int) bool { return x < y }, "<=": func(x, y int) bool { return x <= y },
		">": func(x, y int) bool { return x > y }, ">=": func(x, y int) bool { return x >= y },
		"==": func(x, y int) bool { return x == y }, "!=": func(x, y int) bool { return x != y },
	}
	operators = map[string]func(x, y int) int{
		"+": func(x, y int) int { return x + y }, "-": func(x, y int) int { return x - y },
		"*": func(x, y int) int { return x * y }, "/": func(x, y int) int { return x / y },
		"%": func(x, y int) int { return x % y }, "&": func(x, y int) int { return x & y },
		"|": func(x, y int) int { return x | y }, "^": func(x, y int) int { return x ^ y },
		"&^": func(x, y int) int { return x &^ y }, ">>": func(x, y int) int { return x >> y },
		"<<":  func(x, y int) int { return x << min(y, 20) }, // too small beyond 20, but as far from fitting
		"min": func(x, y int) int { return min(x, y) }, "max": func(x, y int) int { return max(x, y) },
	}
)

func (p program) source(name string) string {
	typ, letters := "uint8", []string{"a", "b", "c"}
	if p.signed {
		typ = "int8"
	}
	text := fmt.Sprintf("func %s(a, b, c %s) {\n", name, typ)
	for _, s := range p.steps {
		next := string(rune('a' + len(letters)))
		switch {
		case comparisons[s.op] != nil:
			text += fmt.Sprintf("if !(%s %s %s) { return }\n", s.x, s.op, s.y)
			continue
		case s.op == "min" || s.op == "max":
			text += fmt.Sprintf("%s := %s(%s, %s)\n", next, s.op, s.x, s.y)
		case s.op == "<<" && s.x[0] < 'a' || s.op == ">>" && s.x[0] < 'a':
			text += fmt.Sprintf("%s := %s(%s) %s %s\n", next, typ, s.x, s.op, s.y)
		default:
			text += fmt.Sprintf("%s := %s %s %s\n", next, s.x, s.op, s.y)
		}
		letters = append(letters, next)
	}
	return text + "println(" + strings.Join(letters, ", ") + ")\n}\n"
}

// extremes records the least and greatest of some numbers.
type extremes struct {
	lo, hi int
	any    bool
}

func (e *extremes) add(x int) {
	if !e.any {
		*e = extremes{x, x, true}
	}
	e.lo, e.hi = min(e.lo, x), max(e.hi, x)
}

func (e extremes) within(r interval.Interval) bool {
	return !e.any || interval.New(int64(e.lo), int64(e.hi)).Within(r)
}

const maxLetters = 10

// truth is what happens over all inputs.
type truth struct {
	exact, value    [maxLetters]extremes // before wrapping, and at the end
	sum, difference [maxLetters][maxLetters]extremes
}

// compiled is a step that is quick to run: its operands index the values.
type compiled struct {
	x, y    int
	holds   func(x, y int) bool
	compute func(x, y int) int
	least   int // the least y that does not panic, zero aside
	divides bool
}

func (p program) run() *truth {
	var (
		values = make([]int, maxLetters)
		steps  []compiled
		t      truth
	)
	slot := func(operand string) int {
		if n, err := strconv.Atoi(operand); err == nil {
			values = append(values, n)
			return len(values) - 1
		}
		return int(operand[0] - 'a')
	}
	for _, s := range p.steps {
		c := compiled{slot(s.x), slot(s.y), comparisons[s.op], operators[s.op], math.MinInt, s.op == "/" || s.op == "%"}
		if s.op == "<<" || s.op == ">>" {
			c.least = 0
		}
		steps = append(steps, c)
	}
	wrap := func(x int) int { return int(uint8(x)) }
	if p.signed {
		wrap = func(x int) int { return int(int8(x)) }
	}
	for inputs := range 1 << 16 {
		for _, c := range [...]int{inputs * 37 >> 3, 127 + inputs%3, inputs%3 - 1} {
			values[0], values[1], values[2] = wrap(inputs), wrap(inputs>>8), wrap(c)
			t.record(steps, values, wrap)
		}
	}
	return &t
}

func (t *truth) record(steps []compiled, values []int, wrap func(int) int) {
	n := 3
	for i := range steps {
		s := &steps[i]
		x, y := values[s.x], values[s.y]
		if s.holds != nil && !s.holds(x, y) || y < s.least || s.divides && y == 0 {
			return
		}
		if s.compute != nil {
			exact := s.compute(x, y)
			t.exact[n].add(exact)
			values[n] = wrap(exact)
			n++
		}
	}
	for i, x := range values[:n] {
		t.value[i].add(x)
		for j, y := range values[:i] {
			t.sum[i][j].add(x + y)
			t.difference[i][j].add(x - y)
		}
	}
}

// check holds the invariants of fn against the truth, and reports whether
// every operation was shown to fit.
func (p program) check(t *testing.T, pkg *absint.Package, fn *ssa.Function) (fits bool) {
	end := findCall(fn, "println")
	invariants, truth, values := pkg.Invariants(fn), p.run(), end.Call.Args
	if err := invariants.Err(); err != nil {
		t.Fatalf("%v in\n%s", err, p.source("f"))
	}
	point, one := invariants.Before(end), interval.Of(1)
	expect := func(what string, e extremes, r interval.Interval) {
		if !e.within(r) {
			t.Errorf("%s is in [%d, %d], not within %v, in\n%s", what, e.lo, e.hi, r, p.source("f"))
		}
	}
	fits = true
	for i, v := range values {
		name := string(rune('a' + i))
		expect(name, truth.value[i], point.Range(v))
		for j, w := range values[:i] {
			expect(fmt.Sprintf("%s+%c", name, 'a'+j), truth.sum[i][j], point.Bound(absint.Term{Coefficient: one, Value: v}, absint.Term{Coefficient: one, Value: w}))
			expect(fmt.Sprintf("%s-%c", name, 'a'+j), truth.difference[i][j], point.Bound(absint.Term{Coefficient: one, Value: v}, absint.Term{Coefficient: one.Neg(), Value: w}))
		}
		if op, ok := v.(*ssa.BinOp); ok {
			result := invariants.Result(v)
			if fits = fits && result.Fits; result.Fits {
				expect("the exact "+name, truth.exact[i], interval.Type{Bits: 8, Signed: p.signed}.Range())
			}
			if op.Op != token.SHL || result.Fits {
				expect("the exact "+name, truth.exact[i], result.Range)
			}
		}
	}
	return fits
}

func checkAll(t *testing.T, programs []program) (fits []bool) {
	var source strings.Builder
	for i, p := range programs {
		source.WriteString(p.source(fmt.Sprint("F", i)))
	}
	built, pkg := analyze(source.String())
	for i, p := range programs {
		fits = append(fits, p.check(t, pkg, built.Func(fmt.Sprint("F", i))))
	}
	return fits
}

// TestGuards has each rule that reaches beyond intervals, and near misses of it.
func TestGuards(t *testing.T) {
	cases := []struct {
		text string
		fits bool
	}{
		{"a >= 0; b >= 0; 127 - b; a <= d; a + b", true},
		{"a >= 0; b >= 0; c >= 0; c - b; a <= d; a + b", true},
		{"a >= 0; b > 0; 127 / b; a <= d; a * b", true},
		{"a >= 0; b > 0; c >= 0; c / b; a <= d; b * a", true},
		{"a >= 0; b > 0; 127 / b; a >= d; a * b", false},
		{"b > 0; 127 / b; a <= d; a * b", false},
		{"b > 0; 127 / b; a <= d; -128 / b; a >= e; a * b", true},
		{"b < -1; 127 / b; a >= d; a <= 0; a * b", true},
		{"a >= 0; b > 1; 127 / b; d + 1; a <= e; a * b", false},
		{"a >= 0; 127 >> b; a <= d; a << b", true},
		{"a <= 0; b < 8; -128 >> b; a >= d; a << b", true},
		{"a <= 0; -100 >> b; a >= d; a << b", false},
		{"a >= 0; a <= b; b - a; d / 2; a + e", true},
		{"a >= 0; a <= b; b - a; d >> 1; a + e", true},
		{"a >= 0; b >= 0; b <= 9; 127 - b; d / 10; a <= e; a * 10; f + b", true},
		{"a >= 0; b >= 0; b <= 9; a <= 12; a * 10; d + b", false},
		{"a >= 0; b > 0; a / b; d * b; a - e", true},
		{"b != -1; a / b", true},
		{"b != 0; a / b", false},
		{"a != -128; a / b", true},
		{"a >= 0; b > 0; a % b; d != 0; a / b; e + 1", true},
		{"a >= 0; b > 0; a / b; d + 1", false},
		{"a >= 0; a < b; a < 12; a * 10; d / b; e + 118", true},
		{"a >= 0; a <= b; a < 12; a * 10; d / b; e + 118", false},
		{"a >= 0; b >= a; c >= 0; b - a; c min d; a + e", true},
		{"b >= 0; a max b; d - b", true},
		{"a >= 0; a &^ 7; a - d; e + 120", true},
		{"a >= 0; a &^ 15; a - d; e + 120", false},
		{"a > -12; a < 12; a * a; d - 127; e - 1", true},
	}
	var programs []program
	for _, c := range cases {
		programs = append(programs, parse(true, c.text))
	}
	for i, fits := range checkAll(t, programs) {
		if fits != cases[i].fits {
			t.Errorf("%s: fits = %v", cases[i].text, fits)
		}
	}
}

func TestTransferFunctionsAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var programs []program
	for _, signed := range []bool{true, false} {
		for _, op := range operatorNames {
			programs = append(programs, parse(signed, "a "+op+" b"))
		}
		for _, tested := range []string{"a + b; d >= a", "a - b; d <= a", "a - 48; d < 10", "a * 2; d >= a", "a + b; b >= 0; d >= a"} {
			programs = append(programs, parse(signed, tested))
		}
	}
	for range 200 {
		programs = append(programs, randomProgram(random))
	}
	checkAll(t, programs)
}

var operatorNames = strings.Fields("+ - * / % & | ^ &^ << >> min max")

func randomProgram(random *rand.Rand) program {
	p, letters := program{signed: random.IntN(2) == 0}, 3
	pick := func(list []string) string { return list[random.IntN(len(list))] }
	letter := func() string { return string(rune('a' + max(random.IntN(letters), random.IntN(letters+1)-1))) }
	for range 4 + random.IntN(5) {
		s := step{letter(), pick(operatorNames), letter()}
		if random.IntN(2) == 0 {
			s.y = pick(strings.Fields("1 2 3 7 8 10 100 127"))
		}
		switch {
		case random.IntN(5) < 2 || letters == maxLetters:
			s.op = pick(strings.Fields("< <= > >= < <= > >= != =="))
		case random.IntN(6) == 0:
			s.op, s.y = ">=", "0"
		default:
			letters++
		}
		p.steps = append(p.steps, s)
	}
	return p
}
