package guard

import (
	"fmt"
	"go/token"

	"github.com/overfix/overfix/absint/interval"
)

// A bound is a constant expression that a value must not pass.
type bound struct {
	code  code
	value interval.Int                 // on the target that is analysed
	sized [len(wordSizes)]interval.Int // on each kind of target
	typed bool                         // it holds a constant that has a type of its own
}

func literal(n interval.Int) *bound {
	b := &bound{code: atom(n.String()), value: n, sized: [...]interval.Int{n, n}}
	if n.Sign() < 0 {
		b.code.precedence = token.UnaryPrec
	}
	return b
}

func number(n int64) code { return literal(interval.Of(n)).code }

// limit returns the greatest or the least value of t.
func (f *forms) limit(t numberType, upper bool) *bound {
	if !upper && !t.Signed {
		return literal(interval.Int{})
	}
	end := func(t interval.Type) interval.Int {
		if upper {
			return t.Range().Hi
		}
		return t.Range().Lo
	}
	name := map[bool]string{true: "Max", false: "Min"}[upper] + map[bool]string{true: "Int", false: "Uint"}[t.Signed]
	if !t.word {
		name += fmt.Sprint(t.Bits)
	}
	return &bound{code: f.names.limit(name), value: end(t.Type), sized: [...]interval.Int{end(t.on(wordSizes[0])), end(t.on(wordSizes[1]))}}
}

func (f *forms) max(t numberType) code { return f.limit(t, true).code }
func (f *forms) min(t numberType) code { return f.limit(t, false).code }

// compilesAs reports whether b, which may be nil, is a value of t on every target.
func (b *bound) compilesAs(t numberType) bool {
	for i, bits := range wordSizes {
		if b != nil && !t.on(bits).Range().Contains(b.sized[i]) {
			return false
		}
	}
	return true
}

// withConstant returns the variable operand of s and the constant one, if the
// result grows with the former. A conversion has no constant.
func (s *step) withConstant() (x, c *step, ok bool) {
	switch {
	case s.op == conversion:
		return s.x, nil, !s.x.typ.float
	case s.y == nil:
		return nil, nil, false
	case s.x.constant && (s.op == token.ADD || s.op == token.MUL):
		x, c = s.y, s.x
	default:
		x, c = s.x, s.y
	}
	return x, c, c.constant && (s.op == token.ADD || s.op == token.SUB || s.op == token.MUL && c.atLeast(1) || s.op == token.SHL && c.atMost(int64(s.typ.Bits)-1))
}

// chain covers s and the steps with a constant operand under it by one pair of
// bounds, as n <= MaxInt64/24/time.Hour does for n * 24 * time.Hour.
func (f *forms) chain(s *step) condition {
	var lo, hi *bound
	for {
		x, c, ok := s.withConstant()
		changesType := s.op == conversion && (lo != nil && lo.typed || hi != nil && hi.typed)
		if !ok || !s.unproven || changesType || c != nil && c.typed && !(lo.compilesAs(s.typ) && hi.compilesAs(s.typ)) {
			break
		}
		if limits := s.typ.Range(); s.below() && (lo == nil || lo.value.Less(limits.Lo)) {
			lo = f.limit(s.typ, false)
		}
		if limits := s.typ.Range(); s.above() && (hi == nil || limits.Hi.Less(hi.value)) {
			hi = f.limit(s.typ, true)
		}
		lo, hi = lo.undo(s.op, c, false), hi.undo(s.op, c, true)
		// A bound that the operand's type keeps anyway might not compile.
		if s = x; lo != nil && lo.value.Less(s.typ.Range().Lo) {
			lo = nil
		}
		if hi != nil && s.typ.Range().Hi.Less(hi.value) {
			hi = nil
		}
	}
	return or(f.cover(s), f.beyond(s, lo, false), f.beyond(s, hi, true))
}

// undo returns the bound on x for which x op c keeps to b. Either may be nil.
func (b *bound) undo(op token.Token, c *step, upper bool) *bound {
	if b == nil || c == nil {
		return b
	}
	k := c.values.Lo
	inverse, exact := token.SUB, func(n interval.Int) interval.Int { return n.Sub(k) }
	switch op {
	case token.SUB:
		inverse, exact = token.ADD, func(n interval.Int) interval.Int { return n.Add(k) }
	case token.SHL:
		count, _ := k.Int64()
		k, inverse = interval.Pow2(uint(max(count, 0))), token.SHR
		exact = func(n interval.Int) interval.Int { return divide(n, k, upper) }
	case token.MUL:
		inverse, exact = token.QUO, func(n interval.Int) interval.Int { return divide(n, k, upper) }
	}
	undone := &bound{binary(b.code, inverse, c.code), exact(b.value), [...]interval.Int{exact(b.sized[0]), exact(b.sized[1])}, b.typed || c.typed && op != token.SHL}
	switch {
	case b.code.text == "0" && op == token.SUB:
		undone.code = c.code
	case b.code.text == "0" && op == token.ADD:
		undone.code = code{"-" + c.code.operand(token.HighestPrec), token.UnaryPrec}
	case b.code.text == "0",
		inverse == token.QUO && b.value.Quo(k) != undone.value,
		inverse == token.SHR && divide(b.value, k, true) != undone.value:
		return literal(undone.value) // Go would round the wrong way
	}
	return undone
}

// divide returns n/k for a positive k, rounded down or up.
func divide(n, k interval.Int, down bool) interval.Int {
	q := n.Quo(k)
	switch rest := n.Sub(q.Mul(k)).Sign(); {
	case down && rest < 0:
		return q.Sub(interval.Of(1))
	case !down && rest > 0:
		return q.Add(interval.Of(1))
	}
	return q
}

// beyond returns the condition that s has passed b, which may be nil.
func (f *forms) beyond(s *step, b *bound, upper bool) condition {
	if b == nil || upper && !b.value.Less(s.values.Hi) || !upper && !s.values.Lo.Less(b.value) {
		return condition{}
	}
	op, last := token.LSS, s.typ.Range().Lo.Add(interval.Of(1))
	if upper {
		op, last = token.GTR, s.typ.Range().Hi.Sub(interval.Of(1))
	}
	switch {
	case b.value == last && b.compilesAs(s.typ):
		return compare(s.code, token.EQL, f.limit(s.typ, upper).code)
	case b.compilesAs(s.typ):
		return compare(s.code, op, b.code)
	}
	// An upper bound that needs uint64 follows the test that rules out negative values.
	signed := s.typ.Signed && b.compilesAs(numberType{Type: interval.Type{Bits: 64, Signed: true}})
	return compare(f.widened(s, signed), op, b.code)
}
