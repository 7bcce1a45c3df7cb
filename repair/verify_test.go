package repair

import (
	"math"
	"slices"
	"testing"
)

func identities() map[string]identity {
	all := map[string]identity{
		"halfDistance": halfDistance, "halfDistanceByShift": halfDistanceByShift,
		"ceilingOfPositive": ceilingOfPositive, "ceilingByRemainder": ceilingByRemainder,
		"ceilingByClamp": ceilingByClamp, "ceilingByShift": ceilingByShift,
		"ceilingByShiftAndRemainder": ceilingByShiftAndRemainder, "sumOfHalves": sumOfHalves,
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
		"reachedLimit":           {reachedLimit, []Op{Ge, Lt}},
		"twoSteps":               {twoSteps, []Op{Gt, Le, Ge, Lt}},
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

// A cell computes the row of an expression, and keeps it while a and b do not matter or change.
type cell struct {
	row
	expr          *Expr
	x, y          *cell
	usesA, usesB  bool
	varies, valid bool // along the row; at all
	a, b          int32
}

func newCell(e *Expr) *cell {
	if e == nil {
		return nil
	}
	uses := func(name string) bool { return e.contains(func(part *Expr) bool { return part.Name == name }) }
	return &cell{expr: e, x: newCell(e.X), y: newCell(e.Y), usesA: uses("a"), usesB: uses("b"), varies: uses("c")}
}

func (c *cell) at(a, b int32) *row {
	if c.valid && (!c.usesA || a == c.a) && (!c.usesB || b == c.b) {
		return &c.row
	}
	c.valid, c.a, c.b = true, a, b
	switch {
	case c.x != nil && c.varies:
		c.row.combine(c.expr.Op, c.x.at(a, b), c.y.at(a, b))
	case c.x != nil:
		c.fill(combine(c.expr.Op, c.x.at(a, b)[0], c.y.at(a, b)[0]))
	case c.usesA:
		c.fill(a)
	case c.usesB:
		c.fill(b)
	case c.varies:
		for i := range c.row {
			c.row[i] = int32(i - 128)
		}
	default:
		v, _ := c.expr.Value.Int64()
		c.fill(int32(v))
	}
	return &c.row
}

func (r *row) fill(v int32) {
	for i := range r {
		r[i] = v
	}
}

func (r *row) combine(op Op, x, y *row) {
	for i := range r {
		switch a, b := x[i], y[i]; {
		case i > 0 && a == x[i-1] && b == y[i-1]:
			r[i] = r[i-1]
		case op == Add && a != panicked && b != panicked:
			r[i] = a + b //overfix:ignore the values come from 8 bits
		default:
			r[i] = combine(op, a, b)
		}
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
	stride := int32(1)
	if testing.Short() {
		stride = 9
	}
	for name, id := range identities() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			l := id(Variable("a", i8), Variable("b", i8), Variable("c", i8))
			from, to, applied := newCell(l.from), newCell(l.to), false
			var when []*cell
			for _, condition := range l.when {
				when = append(when, newCell(condition))
			}
			for a := int32(-128); a < 128; a += stride {
				for b := int32(-128); b < 128; b++ {
					excluded, all := exclusions(when, a, b)
					if all {
						continue
					}
					applied = true
					x, y := from.at(a, b), to.at(a, b)
					for i := range x {
						if x[i] != y[i] && !excluded[i] {
							t.Fatalf("at %d, %d, %d: %s is %d, but %s is %d", a, b, i-128, l.from, x[i], l.to, y[i])
						}
					}
				}
			}
			if !applied {
				t.Error("its conditions never hold")
			}
		})
	}
}

// exclusions marks the places of a row where some condition fails.
func exclusions(when []*cell, a, b int32) (excluded [256]bool, all bool) {
	for _, condition := range when {
		for i, v := range condition.at(a, b) {
			excluded[i] = excluded[i] || v != 1
		}
		if !slices.Contains(excluded[:], false) {
			return excluded, true
		}
	}
	return excluded, false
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
