package repair

import (
	"fmt"
	"strings"
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

func best(p Problem) string {
	switch repairs, outcome := Solve(p); {
	case outcome == Impossible:
		return "impossible"
	case outcome == Exhausted:
		return "exhausted"
	case repairs[0].Expr == p.Expr:
		return "safe"
	case repairs[0].Transient:
		return repairs[0].Expr.String() + " (transient)"
	default:
		return repairs[0].Expr.String()
	}
}

func TestRules(t *testing.T) {
	const natural = "a 0 max; b 0 max; c 0 max"
	for _, c := range []struct {
		typ               interval.Type
		facts, expr, want string
	}{
		{i64, "a 0 9", "a + 1", "safe"},
		{i64, "", "a + b", "impossible"},
		{i32, "a min -1", "-a", "impossible"},
		{i64, "", "a + b - a", "b (transient)"},
		{i64, natural + "; c-b 0 max", "a + b - c", "a - c + b (transient)"},

		{i64, natural, "a+b <= c", "a <= c - b"},
		{i64, natural, "a+b == c", "a == c - b (transient)"},
		{i64, natural, "a+4 > c", "c - a < 4"},
		{i64, natural, "2*a > c", "a > c - a"},
		{i64, "", "a-b < 0", "a < b"},
		{i64, "", "compare(a-b, 0)", "compare(a, b)"},
		{i64, "", "a+1 <= b", "a < b"},
		{i64, "", "a > b-1", "a >= b"},
		{i64, "", "a+K1 <= b", "impossible"},
		{i64, "", "a+5 > 100", "a > 100 - 5"},
		{i64, "b 0 9; c 0 9; d 0 99", "a+(b-c) > d", "a > d - (b - c)"},
		{i64, "b min 0; a 0 max", "a-b < 8", "a < b + 8"},
		{i64, "", "a+K5 > K100", "a > K100 - K5"},
		{u64, "a 12 max", "a < K12+b", "a - K12 < b"},
		{u64, "", "a < K12+b", "a < K12 || b > a - K12"},
		{u64, "", "a+b > c", "a > c || b > c - a"},
		{u64, "", "c-a >= b", "a <= c && b <= c - a"},
		{i64, "a 0 max; b 0 max", "a+b < c", "a <= c && b < c - a"},
		{i64, "", "a+b > c", "impossible"},

		{i32, "", "int64(a*b)", "int64(a) * int64(b)"},
		{i32, "", "int64(-a)", "-int64(a)"},
		{i32, "", "int64(a*1000) * K1000", "int64(a) * 1000 * K1000"},
		{u32, "", "int64(a-b)", "int64(a) - int64(b)"},
		{u32, "", "uint64(a-b)", "impossible"},
		{u32, "", "uint64(a+b) > uint64(c)", "uint64(a) + uint64(b) > uint64(c)"},
		{i32, "", "a+b > c", "int64(a) + int64(b) > int64(c)"},
		{i32, "", "a*75/100", "int32(int64(a) * 75 / 100)"},
		{i32, "", "a*b/c", "impossible"},
		{i32, "b 0 max; c-b 0 max", "a*b/c", "int32(int64(a) * int64(b) / int64(c))"},
		{i32, "a min -1", "uint64(-a)", "uint64(-int64(a))"},

		{i64, natural, "a*24 > c", "a > c / 24"},
		{i64, natural, "c < a*24", "c / 24 < a"},
		{i64, "c 1 max", "a*24 >= c", "a > (c - 1) / 24"},
		{i64, "", "a*K8 < K1024", "a < K1024 / K8"},
		{i64, natural, "a*b > c", "b != 0 && a > c / b"},
		{i64, natural, "a*b <= c", "b == 0 || a <= c / b"},
		{i64, "a 1 max; c 16 max", "K16 + a*b > c", "b > (c - K16) / a"},
		{i64, "", "a*b > c", "impossible"},
		{u64, "", "a*24 < c", "c > 0 && a <= (c - 1) / 24"},
		{i64, natural, "a*24 >= c", "c <= 0 || a > (c - 1) / 24"},
		{i64, "a 1 max; b 1 max", "a*b*4 > K1000", "a > K1000 / 4 / b"},
		{u64, "", "a<<b > c", "a > c >> b"},

		{i64, natural + "; b-a 0 max", "(a+b)/2", "a + (b - a) / 2"},
		{i64, natural + "; b-a 0 max", "(b+a)/2", "a + (b - a) / 2"},
		{i64, natural + "; b-a 0 max", "(a+b)>>1", "a + (b - a) >> 1"},
		{i64, natural, "(a+b)/2", "int64((uint64(a) + uint64(b)) / 2)"},
		{u64, "", "(a+b)/2", "a / 2 + b / 2 + (a % 2 + b % 2) / 2"},
		{u64, "", "(a+7)>>3", "a >> 3 + min(a % 8, 1)"},
		{i64, "a 1 max", "(a+4095)/4096", "(a - 1) / 4096 + 1"},
		{u64, "", "(a+K8-1)/K8", "a / K8 + min(a % K8, 1)"},
		{i64, natural, "(a+7)>>3", "(a - 1) >> 3 + 1"},
		{i64, natural, "(a+b-1)/b", "(max(a, 1) - 1) / b + min(a, 1)"},
		{u64, "", "(a+500)/1000", "a / 1000 + (a % 1000 + 500) / 1000"},
		{i64, "", "(a+4095)/4096", "impossible"},
		{i64, "", "a*75/100", "a / 100 * 75 + a % 100 * 75 / 100"},
		{i64, "", "a*K10/K1000", "a / (K1000 / K10)"},

		{i64, "a-b 0 9; c 0 99", "a*c - b*c", "(a - b) * c (transient)"},
		{i64, "a-b 0 9", "a*1000000000 - b*1000000000", "(a - b) * 1000000000 (transient)"},
		{i64, natural, "min(a+b, c)", "a + min(b, c - a)"},
		{i64, natural, "min(a*2, c)", "a + min(a, c - a)"},
		{u64, "", "max(a-b, 0)", "max(a, b) - b"},

		{i32, "a 2 3; b 1000000000 1100000000", "1000000000*a - b", "375000000 * a - b + 625000000 * a (transient)"},
	} {
		if got := best(newWorld(c.typ, c.facts).problem(c.expr)); got != c.want {
			t.Errorf("%s with %s:\ngot  %s\nwant %s", c.expr, c.facts, got, c.want)
		}
	}
}

func TestAcceptLeadsToAnotherRepair(t *testing.T) {
	p := newWorld(u64, "").problem("(a+7)/8")
	p.Accept = func(_, repaired *Expr) bool { return !strings.Contains(repaired.String(), "min") }
	if got, want := best(p), "a / 8 + (a % 8 + 7) / 8"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSmallBudgetIsExhausted(t *testing.T) {
	p := newWorld(i4, stuckFacts).problem("a+b+c+d")
	p.Budget = 5
	if got := best(p); got != "exhausted" {
		t.Errorf("got %s", got)
	}
}

// longSum returns n/2 large terms followed by n/2 that make up for them.
func longSum(n int, spread int64) Problem {
	ranges := map[*Expr]interval.Interval{}
	var e *Expr
	for i := range n {
		v := Variable(fmt.Sprint("x", i), i32)
		if ranges[v] = interval.New(1<<30, 1<<30+spread); i >= n/2 {
			ranges[v] = ranges[v].Neg()
		}
		if e == nil {
			e = v
		} else {
			e = Binary(Add, e, v)
		}
	}
	return Problem{Expr: e, Bounds: func(terms []Term) (sum interval.Interval) {
		for _, t := range terms {
			sum = sum.Add(ranges[t.Var].Mul(interval.Point(t.Coefficient)))
		}
		return sum
	}}
}

func TestLongSums(t *testing.T) {
	relation := longSum(500, 1<<23+1<<20)
	relation.Expr = Binary(Lt, relation.Expr, number(0, relation.Expr))
	for name, c := range map[string]struct {
		Problem
		want Outcome
	}{
		"an order exists":     {longSum(500, 1), Repaired},
		"the total overflows": {longSum(500, 1<<29), Impossible},
		"too long to look at": {longSum(5000, 1), Exhausted},
		"widened":             {relation, Repaired},
	} {
		if _, got := Solve(c.Problem); got != c.want {
			t.Errorf("%s: got outcome %d, want %d", name, got, c.want)
		}
	}
}

func BenchmarkNoRepair(b *testing.B) {
	w := newWorld(i64, "")
	problems := []Problem{w.problem("a+b"), w.problem("a*b + c"), w.problem("a+b > c"), w.problem("(a+b-1)/b")}
	for i := 0; b.Loop(); i++ {
		Solve(problems[i%len(problems)])
	}
}

func BenchmarkLongSum(b *testing.B) {
	p := longSum(500, 1)
	for b.Loop() {
		Solve(p)
	}
}
