package analyzer_test

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// A formula is Go text over a and b, and its value over the integers. For a
// condition that is 1 or 0. It has none if it divides by zero.
type formula struct {
	text  string
	value func(a, b int) (int, bool)
}

func (f formula) holds(a, b int) bool {
	value, defined := f.value(a, b)
	return defined && value == 1
}

func literal(n int) formula {
	return formula{fmt.Sprintf("(%d)", n), func(int, int) (int, bool) { return n, true }}
}

var variables = []formula{
	{"a", func(a, _ int) (int, bool) { return a, true }},
	{"b", func(_, b int) (int, bool) { return b, true }},
}

func truth(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

//overfix:wraps the operands are small
func combine(x formula, op string, y formula) formula {
	apply := map[string]func(p, q int) int{
		"+": func(p, q int) int { return p + q }, "-": func(p, q int) int { return p - q },
		"*": func(p, q int) int { return p * q }, "/": func(p, q int) int { return p / q },
		"<": func(p, q int) int { return truth(p < q) }, ">=": func(p, q int) int { return truth(p >= q) },
		">": func(p, q int) int { return truth(p > q) }, "<=": func(p, q int) int { return truth(p <= q) },
		"==": func(p, q int) int { return truth(p == q) }, "!=": func(p, q int) int { return truth(p != q) },
	}[op]
	return formula{"(" + x.text + " " + op + " " + y.text + ")", func(a, b int) (int, bool) {
		p, left := x.value(a, b)
		q, right := y.value(a, b)
		if !left || !right || op == "/" && q == 0 {
			return 0, false
		}
		return apply(p, q), true
	}}
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomCondition has arithmetic only if it is for a contract, where nothing wraps.
func randomCondition(r *rand.Rand, depth int, arithmetic, negated bool) formula {
	if depth > 0 && r.IntN(6) == 0 {
		f := randomCondition(r, depth-1, arithmetic, !negated)
		return formula{"!" + f.text, f.value}
	}
	if depth > 0 {
		x, y := randomCondition(r, depth-1, arithmetic, negated), randomCondition(r, r.IntN(depth), arithmetic, negated)
		op := pick(r, "&&", "&&", "||")
		return formula{"(" + x.text + op + y.text + ")", func(a, b int) (int, bool) {
			if (op == "&&") != negated {
				return truth(x.holds(a, b) && y.holds(a, b)), true
			}
			return truth(x.holds(a, b) || y.holds(a, b)), true
		}}
	}
	limit := func() formula { return literal(pick(r, -128, -60, -11, -1, 0, 0, 1, 11, 60, 127)) }
	left, right := pick(r, variables...), pick(r, limit(), limit(), variables[1])
	if arithmetic {
		left = pick(r, left, left, combine(left, pick(r, "+", "-"), variables[1]), combine(combine(left, "*", literal(3)), "-", variables[1]))
		right = pick(r, right, right, right, combine(literal(pick(r, 127, 60, -127)), "/", variables[1]), combine(variables[1], "/", literal(4)))
	}
	f := combine(left, pick(r, "<", "<=", ">", ">=", "<=", ">=", "==", "!="), right)
	return formula{f.text, func(a, b int) (int, bool) {
		value, defined := f.value(a, b)
		return value ^ truth(negated), defined
	}}
}

// pairs yields the int8 arguments that satisfy a condition.
func pairs(condition formula) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for a := math.MinInt8; a <= math.MaxInt8; a++ {
			for b := math.MinInt8; b <= math.MaxInt8; b++ {
				if condition.holds(a, b) && !yield(a, b) {
					return
				}
			}
		}
	}
}

// What is assumed of a random contract, and said of a call, is held against all int8 arguments.
func TestContractsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	type sample struct{ contract, operation, caller formula }
	r := rand.New(rand.NewPCG(12, 2))
	samples := make([]sample, 300)
	source := "package p\n"
	for i := range samples {
		s := sample{
			contract:  randomCondition(r, r.IntN(4), true, false),
			operation: combine(variables[0], pick(r, "+", "-", "*"), pick(r, variables[1], literal(2))),
			caller:    randomCondition(r, 2, i%2 == 0, false),
		}
		own, check := "// no contract", s.caller.text
		if i%2 == 0 {
			own, check = "//overfix:requires "+s.caller.text, "true"
		}
		samples[i] = s
		source += fmt.Sprintf("//overfix:requires %s // CONTRACT %d\nfunc F%[2]d(a, b int8) int8 { return %[3]s } // BODY %[2]d\n", s.contract.text, i, s.operation.text)
		source += fmt.Sprintf("%s // OWN %d\nfunc G%[2]d(a, b int8) { if %[3]s { F%[2]d(a, b) } } // CALL %[2]d\n", own, i, check)
	}
	lines := analyse(t, writeModule(t, map[string]string{"p.go": source}), "level", "risky").marked(t, `// (CONTRACT|BODY|OWN|CALL) (\d+)$`)
	seen := map[string]int{}
	for _, s := range samples {
		contract, body, own, call := lines[0], lines[1], lines[2], lines[3]
		lines = lines[4:]
		refute := func(claim string, given formula, contradicts func(a, b int) bool) {
			seen[claim]++
			for a, b := range pairs(given) {
				if contradicts(a, b) {
					t.Errorf("%s is false for %d, %d: contract %s, body %s, caller %s", claim, a, b, s.contract.text, s.operation.text, s.caller.text)
					return
				}
			}
		}
		switch {
		case len(contract.findings) > 0 && strings.Contains(contract.findings[0].Message, "no call can keep it"):
			refute("never kept", s.contract, func(int, int) bool { return true })
		case len(contract.findings) > 0:
			t.Error(contract)
		case len(own.findings) > 0:
		case len(call.findings) == 0:
			refute("kept", s.caller, func(a, b int) bool { return !s.contract.holds(a, b) })
		case strings.Contains(call.findings[0].Message, " breaks "):
			refute("broken", s.caller, s.contract.holds)
		}
		if body.operations[0].Verdict == "assumed" {
			refute("assumed", s.contract, func(a, b int) bool {
				value, _ := s.operation.value(a, b)
				return value < math.MinInt8 || value > math.MaxInt8
			})
		}
	}
	for _, claim := range []string{"never kept", "kept", "broken", "assumed"} {
		if seen[claim] < 10 {
			t.Errorf("only %d samples are %s", seen[claim], claim)
		}
	}
}
