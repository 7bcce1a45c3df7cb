package repair

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

// moveTerms repairs a comparison by moving terms to the other side.
//
//	start+count <= n  →  start <= n-count
//	a-b < 0           →  a < b
func moveTerms(g grain) func(*solver, *Expr) []candidate {
	return func(s *solver, e *Expr) []candidate {
		if !e.Op.isComparison() {
			return nil
		}
		moved := s.deal(e.Op, difference(e, s.summands), e.Type, g)
		if g == whole {
			moved = smallest(s.deal(e.Op, difference(e, s.groups), e.Type, g), moved)
		}
		if moved == nil || e.Op == Compare {
			return s.rearranged(e, moved)
		}
		// The caller may need the operands in their old order, which 0 < a-b keeps as a > b.
		return append(s.rearranged(e, moved), s.rearranged(e, mirrored(moved))...)
	}
}

// deal returns a safe comparison whose sides differ by the sum of list, or nil.
func (s *solver) deal(op Op, list []summand, t interval.Type, g grain) *Expr {
	m := s.newSum(list, t, g)
	if m == nil {
		return nil
	}
	if limits := t.Range(); !m.total(m.all).Within(limits.Sub(limits)) {
		return nil
	}
	r := relation{m, op, m.none()}
	for i, t := range list {
		if !t.right {
			r.written[i] = m.all[i]
		}
	}
	paper := r.algorithm2()
	e := smallest(paper, r.search())
	if e == nil {
		m.noteCoarseParts()
	}
	return e
}

// A relation is a comparison whose summands may stand on either side.
// The share on the left determines the right: it is left minus all.
type relation struct {
	*sum
	op      Op
	written share // what the original has on the left
}

// algorithm2 is Algorithm 2 as the paper has it. It returns nil where that fails.
func (r relation) algorithm2() *Expr {
	// Line 1. Each part moves at most once, so unmoved stands for the complement of M.
	left, unmoved := slices.Clone(r.written), slices.Clone(r.all)
	for r.spend(len(left)) {
		// Lines 2 and 22.
		if e := r.write(left); e != nil {
			return e
		}
		// Lines 3 to 18: take from the side that lies further from zero.
		fromRight := r.roughTotal(left).Magnitude().Less(r.roughTotal(left.minus(r.all)).Magnitude())
		y := r.selectPart(unmoved, fromRight)
		if y < 0 {
			return nil
		}
		// Lines 19 to 21.
		unmoved[y]--
		if fromRight {
			left[y]++
		} else {
			left[y]--
		}
	}
	return nil
}

// selectPart returns the summand of one side whose part lies furthest from
// zero and can be negated, or -1. Of equals it takes the last, as people do.
func (r relation) selectPart(unmoved share, right bool) int {
	best, direction := -1, int8(1)
	if right {
		direction = -1
	}
	for i, t := range r.summands {
		y := r.span(i, direction)
		if t.right != right || unmoved[i] == 0 || r.typ.Signed && y.Contains(r.typ.Range().Lo) {
			continue
		}
		if best < 0 || !y.Magnitude().Less(r.span(best, 1).Magnitude()) {
			best = i
		}
	}
	return best
}

// search tries every way to deal the parts to the two sides, and returns the
// smallest result among those that move the fewest summands.
func (r relation) search() *Expr {
	var best *Expr
	var move func(left share, from, moves int)
	move = func(left share, from, moves int) {
		if moves == 0 {
			best = smallest(best, r.write(left))
			return
		}
		for i := len(left) - moves; i >= from && r.spend(1); i-- {
			for n := range min(r.all[i], maxParts) + 1 {
				if n != r.written[i] && r.spend(len(left)) {
					move(left.plus(i, n-left[i]), i+1, moves-1)
				}
			}
		}
	}
	for moves := 0; best == nil && moves <= len(r.all) && r.spend(1); moves++ {
		move(r.written, 0, moves)
	}
	return best
}

// write returns the comparison with left on its left, or nil if a side is unsafe.
func (r relation) write(left share) *Expr {
	right := left.minus(r.all)
	if !r.totalFits(left) || !r.totalFits(right) {
		return nil
	}
	x, y := r.side(left), r.side(right)
	switch {
	case x == nil || y == nil:
		return nil
	case x.isConstant() && !y.isConstant() && r.op != Compare:
		return Binary(r.op.mirror(), y, x)
	}
	return Binary(r.op, x, y)
}

func (r relation) side(v share) *Expr {
	// Grouping split parts for every deal would multiply two exponential searches.
	if e := r.algorithm1(v); e != nil || slices.Max(r.all) > 1 {
		return e
	}
	return r.algorithm3(v)
}
