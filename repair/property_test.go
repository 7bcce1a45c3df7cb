//overfix:wraps trials have 4 bits, so no int64 here comes near its limits
package repair

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

// A trial has three small variables and lists every state that they may be in,
// so its bounds are exact.
type trial struct {
	choose    func(n int) int
	typ       interval.Type
	variables []*Expr
	states    [][3]int64
}

func newTrial(choose func(n int) int) *trial {
	t := &trial{choose: choose, typ: []interval.Type{i4, u4}[choose(2)]}
	least, _ := t.typ.Range().Lo.Int64()
	var lo, hi [3]int64
	for i, name := range []string{"a", "b", "c"} {
		t.variables = append(t.variables, Variable(name, t.typ))
		x, y := least+int64(choose(16)), least+int64(choose(16))
		if choose(2) == 0 {
			x, y = int64(choose(2)), least+15
		}
		lo[i], hi[i] = min(x, y), max(x, y)
	}
	ordered := choose(3) == 0 && lo[0] <= hi[1]
	for a := lo[0]; a <= hi[0]; a++ {
		for b := lo[1]; b <= hi[1]; b++ {
			for c := lo[2]; c <= hi[2] && (!ordered || a <= b); c++ {
				t.states = append(t.states, [3]int64{a, b, c})
			}
		}
	}
	return t
}

func (t *trial) bounds(terms []Term) interval.Interval {
	var k [3]int64
	for _, term := range terms {
		n, ok := term.Coefficient.Int64()
		if !ok || term.Coefficient.BitLen() > 32 {
			return interval.All()
		}
		k[slices.Index(t.variables, term.Var)] += n
	}
	return t.span(k)
}

func (t *trial) span(k [3]int64) interval.Interval {
	lo, hi := int64(1<<62), int64(-1<<62)
	for _, s := range t.states {
		v := k[0]*s[0] + k[1]*s[1] + k[2]*s[2]
		lo, hi = min(lo, v), max(hi, v)
	}
	return interval.New(lo, hi)
}

func (t *trial) value(depth int) *Expr {
	if depth == 0 || t.choose(5) == 0 {
		if t.choose(4) == 0 {
			return Literal(interval.Of(int64(t.choose(8))), t.typ)
		}
		return t.variables[t.choose(3)]
	}
	switch op := []Op{Add, Add, Add, Sub, Sub, Mul, Mul, Quo, Quo, Rem, Shl, Shr, Min, Max, Neg}[t.choose(15)]; op {
	case Neg:
		return &Expr{Op: Neg, Type: t.typ, X: t.value(depth - 1)}
	case Shl, Shr:
		return Binary(op, t.value(depth-1), Literal(interval.Of(int64(t.choose(3))), t.typ))
	default:
		return Binary(op, t.value(depth-1), t.value(t.choose(depth)))
	}
}

func (t *trial) expr() *Expr {
	x := t.value(1 + t.choose(3))
	switch t.choose(4) {
	case 0:
		return &Expr{Op: Conv, Type: []interval.Type{i8, u8}[t.choose(2)], X: x}
	case 1:
		return x
	}
	return Binary(Eq+Op(t.choose(7)), x, t.value(t.choose(2)))
}

// check runs every repair of e in every state, and reports whether there was one.
func (t *trial) check(tb testing.TB, e *Expr, accept func(_, _ *Expr) bool) bool {
	repairs, _ := Solve(Problem{Expr: e, Bounds: t.bounds, Accept: accept})
	for _, r := range repairs {
		for _, s := range t.states {
			for i, v := range t.variables {
				v.Value = interval.Of(s[i])
			}
			exact, wrapping, repaired := machine{}, machine{wrap: true}, machine{}
			want, wrapped, got := exact.eval(e), wrapping.eval(e), repaired.eval(r.Expr)
			switch {
			case exact.panics != repaired.panics:
				tb.Fatalf("%s and %s do not both panic at %v", e, r.Expr, s)
			case exact.panics:
			case got != want || repaired.overflowed:
				tb.Fatalf("%s is %d at %v; %s is %d, overflowing: %v", e, want, s, r.Expr, got, repaired.overflowed)
			case r.Transient && got != wrapped:
				tb.Fatalf("%s to %s is no transient repair at %v", e, r.Expr, s)
			}
		}
	}
	return len(repairs) > 0 && repairs[0].Expr != e
}

func withoutWidening(original, repaired *Expr) bool {
	return !repaired.contains(func(e *Expr) bool { return e.Type.Bits > original.Type.Bits })
}

func TestRepairsAreRight(t *testing.T) {
	random, repaired := rand.New(rand.NewPCG(1, 2)), 0
	for i := range 6000 {
		trial := newTrial(random.IntN)
		if trial.check(t, trial.expr(), []func(_, _ *Expr) bool{nil, withoutWidening}[i%2]) {
			repaired++
		}
	}
	if repaired < 1000 {
		t.Errorf("only %d expressions were repaired", repaired)
	}
}

// orderable is brute force: can k be built one copy of a variable at a time?
func (t *trial) orderable(k [3]int64) bool {
	if k == [3]int64{} {
		return true
	}
	if !t.span(k).Within(t.typ.Range()) {
		return false
	}
	for i, n := range k {
		rest := k
		if rest[i] -= min(max(n, -1), 1); n != 0 && t.orderable(rest) {
			return true
		}
	}
	return false
}

func (t *trial) splittable(k [3]int64) bool {
	for a := min(k[0], 0); a <= max(k[0], 0); a++ {
		for b := min(k[1], 0); b <= max(k[1], 0); b++ {
			for c := min(k[2], 0); c <= max(k[2], 0); c++ {
				if t.orderable([3]int64{a, b, c}) && t.orderable([3]int64{a - k[0], b - k[1], c - k[2]}) {
					return true
				}
			}
		}
	}
	return false
}

func TestLinearSearchesAreComplete(t *testing.T) {
	random, repairable := rand.New(rand.NewPCG(3, 4)), 0
	for range 3000 {
		trial := newTrial(random.IntN)
		var k [3]int64
		e := Literal(interval.Int{}, trial.typ)
		for i, v := range trial.variables {
			if k[i] = int64(random.IntN(7) - 3); k[i] != 0 {
				op := map[bool]Op{true: Add, false: Sub}[k[i] > 0]
				e = Binary(op, e, Binary(Mul, Literal(interval.Of(k[i]).Abs(), trial.typ), v))
			}
		}
		for _, c := range []struct {
			expr   *Expr
			exists bool
		}{{e, trial.orderable(k)}, {Binary(Eq+Op(random.IntN(6)), e, number(0, e)), trial.splittable(k)}} {
			if !c.exists || newKnowledge(trial.bounds).safe(c.expr) {
				continue
			}
			if repairable++; !trial.check(t, c.expr, withoutWidening) {
				t.Fatalf("%s has a repair in %v, from %v to %v", c.expr, trial.typ, trial.states[0], trial.states[len(trial.states)-1])
			}
		}
	}
	if repairable < 200 {
		t.Errorf("only %d expressions were repairable", repairable)
	}
}

func FuzzSolve(f *testing.F) {
	f.Add([]byte("a+b < c, in four bits, with some more choices to follow"))
	f.Add([]byte{0, 3, 9, 0, 1, 4, 4, 0, 0, 2, 7, 0, 1, 0, 1, 1, 7, 1, 0, 1, 0, 1, 1, 0, 0, 2, 1})
	f.Fuzz(func(t *testing.T, choices []byte) {
		trial := newTrial(func(n int) int {
			if len(choices) == 0 {
				return 0
			}
			choice := int(choices[0]) % n
			choices = choices[1:]
			return choice
		})
		e := trial.expr()
		trial.check(t, e, nil)
		trial.check(t, e, withoutWidening)
	})
}
