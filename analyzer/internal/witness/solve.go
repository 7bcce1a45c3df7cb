package witness

import (
	"go/token"
	"maps"
	"math/big"
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

const (
	maxMoves    = 4      // unknowns changed to meet one new condition
	solveBudget = 30_000 // steps for one new condition
)

// A move gives one unknown another value.
type move struct {
	unknown *unknown
	to      interval.Int
}

// A solver repairs an assignment by local search. For a condition that fails,
// it works back from a value that would do to the unknowns, one at a time.
type solver struct {
	conditions []*term
	values     assignment
	budget     budget
}

// satisfy returns values that meet all the conditions, given some that meet the first held of them.
func satisfy(conditions []*term, held int, values assignment, b *budget) (assignment, bool) {
	allowed := min(*b, solveBudget)
	s := &solver{conditions, values, allowed}
	defer func() { b.spend(int(allowed - s.budget)) }()
	if s.failing(held, 0) == nil {
		return values, s.budget > 0
	}
	s.values = maps.Clone(values)
	for depth := 1; depth <= maxMoves && s.budget > 0; depth++ {
		if s.repair(held, 0, depth) {
			return s.values, s.budget > 0
		}
	}
	return nil, false
}

// failing returns a condition that does not hold. Of the first held, it tries
// only those that mention an unknown that has changed.
func (s *solver) failing(held int, changed uint64) *term {
	for i, c := range s.conditions[held:] {
		if s.eval(c).Sign() == 0 {
			return s.conditions[held+i]
		}
	}
	for _, c := range s.conditions[:held] {
		if c.mentions&changed != 0 && s.eval(c).Sign() == 0 {
			return c
		}
	}
	return nil
}

func (s *solver) repair(held int, changed uint64, depth int) bool {
	c := s.failing(held, changed)
	if c == nil || depth == 0 {
		return c == nil
	}
	var moves []move
	s.invert(c, interval.Of(1), &moves)
	for _, m := range moves {
		old, had := s.values[m.unknown.id]
		s.values[m.unknown.id] = m.to
		if s.budget.spend(1) && s.repair(held, changed|bitOf(m.unknown), depth-1) {
			return true
		}
		if delete(s.values, m.unknown.id); had {
			s.values[m.unknown.id] = old
		}
	}
	return false
}

func bitOf(u *unknown) uint64 { return 1 << (u.id & 63) }

func (s *solver) eval(t *term) interval.Int { return s.values.eval(t, &s.budget) }

// invert adds the moves that would bring t to want, or near it.
func (s *solver) invert(t *term, want interval.Int, moves *[]move) {
	if t.op == literal || want.IsInf() || !s.budget.spend(1) {
		return
	}
	if t.op == variable {
		if m := (move{t.unknown, nearest(t.unknown.domain, want)}); m.to != s.eval(t) && !slices.Contains(*moves, m) {
			*moves = append(*moves, m)
		}
		return
	}
	x, y := s.eval(t.x), s.eval(t.y)
	wanted := []interval.Int{want}
	if t.machine.Bits > 0 && (t.suspect || t.op == convert) {
		turn := interval.Pow2(uint(t.machine.Bits))
		wanted = append(wanted, want.Add(turn), want.Sub(turn))
	}
	for _, want := range wanted {
		for _, n := range operandsFor(t, want, x, y, true) {
			s.invert(t.x, n, moves)
		}
		for _, n := range operandsFor(t, want, y, x, false) {
			s.invert(t.y, n, moves)
		}
	}
}

// operandsFor returns values for one operand of t that give want while the other stays as it is.
func operandsFor(t *term, want, own, other interval.Int, left bool) []interval.Int {
	one, op := interval.Of(1), t.op
	switch op {
	case token.ADD:
		return []interval.Int{want.Sub(other)}
	case token.SUB:
		if left {
			return []interval.Int{want.Add(other)}
		}
		return []interval.Int{other.Sub(want)}
	case token.MUL:
		factors := factorsFor(want, other, t.machine)
		if t.x.chosen && t.y.chosen { // then neither need be extreme
			factors = slices.Insert(factors, 1, interval.Pow2(uint(want.BitLen()/2)))
		}
		return factors
	case token.SHL:
		if left {
			return factorsFor(want, interval.Pow2(shiftCount(other)), t.machine)
		}
		return []interval.Int{interval.Of(int64(want.BitLen() - other.BitLen())), interval.Of(int64(want.BitLen()))}
	case token.QUO, token.SHR:
		if !left {
			return []interval.Int{one}
		} else if op == token.SHR {
			other = interval.Pow2(shiftCount(other))
		}
		return []interval.Int{want.Mul(other)}
	case token.REM:
		if !left {
			return []interval.Int{want.Add(one)}
		}
		return []interval.Int{own.Sub(compute(op, own, other)).Add(want), want}
	case token.AND:
		return []interval.Int{bitwise(token.OR, bitwise(token.AND_NOT, own, other), want), bitwise(token.OR, own, other)}
	case token.XOR:
		return []interval.Int{bitwise(op, want, other)}
	case token.EQL, token.NEQ:
		if (op == token.EQL) == (want.Sign() != 0) {
			return []interval.Int{other}
		}
		return []interval.Int{other.Add(one), other.Sub(one)}
	case token.LSS, token.LEQ, token.GTR, token.GEQ:
		holds := want.Sign() != 0
		if strict := (op == token.LSS || op == token.GTR) == holds; !strict {
			one = interval.Int{}
		}
		if below := (op == token.LSS || op == token.LEQ) == holds == left; below {
			return []interval.Int{other.Sub(one), other.Sub(one).Min(interval.Int{})}
		}
		return []interval.Int{other.Add(one)}
	}
	return []interval.Int{want}
}

// factorsFor returns the numbers whose product with factor is nearest to want,
// and one whose product is want after any number of wraps.
func factorsFor(want, factor interval.Int, machine interval.Type) []interval.Int {
	if factor.Sign() == 0 || factor.IsInf() {
		return []interval.Int{interval.Of(1)}
	}
	below := want.FloorDiv(factor)
	if below.Mul(factor) == want {
		return []interval.Int{below}
	}
	factors := []interval.Int{below.Add(interval.Of(1)), below}
	if twos := factor.Big().TrailingZeroBits(); twos < uint(machine.Bits) && want.Rsh(twos).Lsh(twos) == want {
		modulus := interval.Pow2(uint(machine.Bits) - twos).Big()
		if n := new(big.Int).ModInverse(factor.Rsh(twos).Big(), modulus); n != nil {
			factors = append(factors, interval.FromBig(n.Mod(n.Mul(n, want.Rsh(twos).Big()), modulus)))
		}
	}
	return factors
}
