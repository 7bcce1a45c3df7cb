package repair

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

// algorithm1 orders the parts of v so that no partial sum overflows,
// or returns nil.
//
// The greedy pass can get stuck although an order exists, and it does not care
// how its result reads. Backtracking makes up for both.
func (m *sum) algorithm1(v share) *Expr {
	if v.isEmpty() {
		return Literal(interval.Int{}, m.typ)
	}
	greedy := m.write(m.greedy(v))
	return smallest(m.backtrack(v), greedy)
}

// A step adds n parts of summand i.
type step struct {
	i int
	n int8
}

// greedy is Algorithm 1 as the paper has it. It returns nil where that fails.
func (m *sum) greedy(v share) []step {
	// Lines 1 to 3: R holds the parts of known sign, top the others.
	var r, top []step
	for i, n := range v {
		for range n * sign(n) {
			if y := (step{i, sign(n)}); m.span(y.i, y.n).Contains(interval.Int{}) {
				top = append(top, y)
			} else {
				r = append(r, y)
			}
		}
	}
	// Line 4.
	var (
		s           interval.Interval
		permutation []step
	)
	fits := func(y step) bool { return m.spend(1) && s.Add(m.span(y.i, y.n)).Within(m.typ.Range()) }
	take := func(y step) { s, permutation = s.Add(m.span(y.i, y.n)), append(permutation, y) }

	// Lines 5 to 12.
	for len(r) > 0 {
		j := slices.IndexFunc(r, fits)
		if j < 0 {
			return nil
		}
		take(r[j])
		r = slices.Delete(r, j, j+1)
	}
	// Lines 13 to 18.
	for _, y := range top {
		if !fits(y) {
			return nil
		}
		take(y)
	}
	return permutation
}

// write spells out steps, joining neighbours such as x + x where that is safe.
func (m *sum) write(steps []step) *Expr {
	var e *Expr
	for len(steps) > 0 {
		run := 1
		for run < len(steps) && steps[run] == steps[0] {
			run++
		}
		var longer *Expr
		for ; run > 0; run-- {
			if longer = m.extend(e, steps[0].i, steps[0].n*int8(run)); longer != nil {
				break
			}
		}
		if longer == nil {
			return nil
		}
		e, steps = longer, steps[run:]
	}
	return e
}

// backtrack finds a safe order of v, which is not empty, if there is one.
// Whether there is depends only on which parts are in v, so each multiset is
// searched once.
func (m *sum) backtrack(v share) *Expr {
	key := v.key()
	e, searched := m.orders[key]
	if !searched {
		if m.totalFits(v) {
			e = m.chooseLast(v)
		}
		m.orders[key] = e
	}
	return e
}

func (m *sum) chooseLast(v share) *Expr {
	for _, i := range m.lastFirst(v) {
		for n := v[i]; n != 0 && m.spend(len(v)); n -= sign(n) {
			var partial *Expr
			if rest := v.plus(i, -n); !rest.isEmpty() {
				if partial = m.backtrack(rest); partial == nil {
					continue
				}
			}
			if e := m.extend(partial, i, n); e != nil {
				return e
			}
		}
	}
	return nil
}

// lastFirst lists the summands of v by how well each reads at the end: the
// written order is kept, what crossed a comparison follows what stayed, an
// added constant comes last, and the sum does not begin with a minus sign.
func (m *sum) lastFirst(v share) []int {
	var constants, moved, stayed, added []int
	for i, n := range slices.Backward(v) {
		if n == 0 {
			continue
		}
		switch t := m.summands[i]; {
		case t.base.Op == Const && m.coefficient(i, n).Sign() > 0:
			constants = append(constants, i)
		case t.right == (n > 0):
			moved = append(moved, i)
		default:
			stayed = append(stayed, i)
		}
		if m.coefficient(i, n).Sign() > 0 {
			added = append(added, i)
		}
	}
	list := slices.Concat(constants, moved, stayed)
	if len(added) == 1 {
		list = append(slices.DeleteFunc(list, func(i int) bool { return i == added[0] }), added[0])
	}
	return list
}
