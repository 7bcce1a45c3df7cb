package repair

import (
	"fmt"
	"maps"
	"math"
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

func identities() map[string]identity {
	all := map[string]identity{
		"halfDistance": halfDistance, "halfDistanceByShift": halfDistanceByShift,
		"ceilingOfPositive": ceilingOfPositive, "ceilingByRemainder": ceilingByRemainder,
		"ceilingByClamp": ceilingByClamp, "ceilingByShift": ceilingByShift,
		"quotientOfSum": quotientOfSum, "quotientOfProduct": quotientOfProduct, "exactDivisor": exactDivisor,
	}
	for name, family := range map[string]struct {
		of  func(Op) identity
		ops []Op
	}{
		"dividedLimit":           {dividedLimit, []Op{Gt, Le}},
		"dividedLimitOfPositive": {dividedLimitOfPositive, []Op{Gt, Le}},
		"guardedLimit":           {guardedLimit, []Op{Gt, Le}},
		"shiftedLimit":           {shiftedLimit, []Op{Gt, Le}},
		"exactLimit":             {exactLimit, []Op{Gt, Le, Ge, Lt}},
		"clampedSum":             {clampedSum, []Op{Min, Max}},
		"clampedMinuend":         {clampedMinuend, []Op{Min, Max}},
		"clampedSubtrahend":      {clampedSubtrahend, []Op{Min, Max}},
	} {
		for _, op := range family.ops {
			all[name+symbols[op]] = family.of(op)
		}
	}
	return all
}

// A row holds the values of an expression for all 256 values of its last unknown.
// Working in rows makes 2^24 cases affordable.
type row [256]int32

const panicked = math.MinInt32

type rows struct {
	last  *Expr
	cache map[*Expr]*row // emptied of what depends on an unknown when that changes
}

func (rs rows) set(v *Expr, value int64) {
	v.Value = interval.Of(value)
	maps.DeleteFunc(rs.cache, func(e *Expr, _ *row) bool { return e.contains(func(part *Expr) bool { return part == v }) })
}

func (rs rows) eval(e *Expr) *row {
	if r := rs.cache[e]; r != nil {
		return r
	}
	r := new(row)
	rs.cache[e] = r
	switch {
	case e == rs.last:
		for i := range r {
			r[i] = int32(i - 128)
		}
	case e.X == nil:
		v, _ := e.Value.Int64()
		r.fill(int32(v))
	case !e.contains(func(part *Expr) bool { return part == rs.last }):
		r.fill(combine(e.Op, rs.eval(e.X)[0], rs.eval(e.Y)[0]))
	default:
		x, y := rs.eval(e.X), rs.eval(e.Y)
		for i := range r {
			r[i] = combine(e.Op, x[i], y[i])
		}
	}
	return r
}

func (r *row) fill(v int32) {
	for i := range r {
		r[i] = v
	}
}

func combine(op Op, a, b int32) int32 {
	switch {
	case a == panicked, op == And && a == 0, op == Or && a != 0:
		return a
	case b == panicked, (op == Quo || op == Rem) && b == 0, op.isShift() && b < 0:
		return panicked
	case op == Shl:
		// Beyond this count the result is out of reach of any 8-bit value.
		b = min(b, 20)
	}
	return int32(compute(op, int64(a), int64(b)))
}

func TestIdentities(t *testing.T) {
	stride := int64(1)
	if testing.Short() {
		stride = 9
	}
	for name, id := range identities() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a, b, c := Variable("a", i8), Variable("b", i8), Variable("c", i8)
			l, rs, tried := id(a, b, c), rows{c, map[*Expr]*row{}}, 0
			for x := int64(-128); x < 128; x += stride {
				rs.set(a, x)
				for y := int64(-128); y < 128; y++ {
					rs.set(b, y)
					n, err := rs.check(l)
					if tried += n; err != nil {
						t.Fatalf("a = %d, b = %d, %v", x, y, err)
					}
				}
			}
			if tried == 0 {
				t.Error("its conditions never hold")
			}
		})
	}
}

func (rs rows) check(l lemma) (tried int, err error) {
	var excluded [256]bool
	for _, condition := range l.when {
		tried = 0
		for i, v := range rs.eval(condition) {
			if excluded[i] = excluded[i] || v != 1; !excluded[i] {
				tried++
			}
		}
		if tried == 0 {
			return 0, nil
		}
	}
	from, to := rs.eval(l.from), rs.eval(l.to)
	for i := range from {
		if from[i] != to[i] && !excluded[i] {
			return 0, fmt.Errorf("c = %d: %s is %d, but %s is %d", i-128, l.from, from[i], l.to, to[i])
		}
	}
	return max(tried, 1), nil
}

func TestVerifier(t *testing.T) {
	w := newWorld(i8, "a 0 100; b 0 100; c 0 100; b-a 0 100; n -50 50")
	a, b, n, zero := w.parse("a"), w.parse("b"), w.parse("n"), w.parse("0")
	for _, c := range []struct {
		why, original, repaired string
		lemmas                  []lemma
		want                    bool
	}{
		{"terms moved", "a+b < c", "a < c-b", nil, true},
		{"sides exchanged", "a+b < c", "c-b > a", nil, true},
		{"lemma", "(a+b)/2", "a+(b-a)/2", []lemma{halfDistance(a, b, zero)}, true},
		{"wrong sign", "a+b < c", "a < b-c", nil, false},
		{"wrong strictness", "a+b < c", "a <= c-b", nil, false},
		{"wrong direction", "compare(a-b, 0)", "compare(b, a)", nil, false},
		{"still overflows", "a+b < c", "b+a < c", nil, false},
		{"another type", "a+b", "int64(a)+int64(b)", nil, false},
		{"mixed types", "a+b < c", "int64(a)+int64(b) < c", nil, false},
		{"no lemma", "(a+b)/2", "a+(b-a)/2", nil, false},
		{"condition fails", "(n+b)/2", "n+(b-n)/2", []lemma{halfDistance(n, b, zero)}, false},
		{"condition fails, though safe", "(b+a)/2", "b+(a-b)/2", []lemma{halfDistance(b, a, zero)}, false},
		{"lemma about something else", "(a+c)/2", "a+(b-a)/2", []lemma{halfDistance(a, b, zero)}, false},
		{"adds a panic", "a", "a + 0*(b/c)", nil, false},
		{"drops a panic", "a + b/c - b/c", "a", nil, false},
	} {
		if got := verify(newKnowledge(w.bounds), w.parse(c.original), w.parse(c.repaired), c.lemmas); got != c.want {
			t.Errorf("%s: %s to %s: got %v", c.why, c.original, c.repaired, got)
		}
	}
}
