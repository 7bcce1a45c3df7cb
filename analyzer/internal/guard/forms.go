package guard

import (
	"go/token"

	"github.com/overfix/overfix/absint/interval"
)

// names spells what a condition needs besides its operands.
type names interface {
	limit(name string) code // a constant of package math
	predeclared(name string) string
	bits(member string) string
}

// forms writes the conditions under which steps overflow. Each holds exactly
// for the values that do, given the ranges of the operands, and cannot overflow
// itself when it is evaluated from left to right.
type forms struct {
	names names

	// If the first test has a place for a statement before it, as the header of an
	// if statement has, variable names what that may declare. It is nil otherwise.
	variable func(preferred string) string
	init     string
}

// cover returns the condition that some step of s overflows.
func (f *forms) cover(s *step) condition {
	if !s.mayOverflow() {
		return condition{}
	}
	if c, ok := f.digit(s); ok {
		return c
	}
	if _, _, ok := s.withConstant(); ok && s.unproven {
		return f.chain(s)
	}
	operands := or(f.cover(s.x), f.cover(s.y))
	if !s.unproven {
		return operands
	}
	if !operands.isFalse() {
		f.variable = nil // the statement would run before the tests of the operands
	}
	own := f.own(s)
	f.variable = nil
	return or(operands, own)
}

// own returns the condition that s overflows, given that its operands do not.
func (f *forms) own(s *step) condition {
	switch s.op {
	case token.ADD:
		return f.sum(s)
	case token.SUB:
		return f.difference(s)
	case token.MUL:
		return f.product(s)
	case token.SHL:
		return f.shift(s)
	case token.QUO:
		return provided(!s.y.constant, compare(s.y.code, token.EQL, number(-1)), f.isLeast(s.x))
	case negation:
		if !s.typ.Signed {
			return compare(s.x.code, token.NEQ, number(0))
		}
		return f.isLeast(s.x)
	}
	return f.truncation(s)
}

func (f *forms) isLeast(s *step) condition { return compare(s.code, token.EQL, f.min(s.typ)) }

func (s *step) hasKnownSign() bool { return s.atLeast(0) || s.atMost(0) }

func (s *step) is(op token.Token, n int64) condition { return compare(s.code, op, number(n)) }

// a + b: b > 0 && a > Max-b || b < 0 && a < Min-b
func (f *forms) sum(s *step) condition {
	a, b := s.x, s.y
	if !b.hasKnownSign() {
		if a, b = b, a; !b.hasKnownSign() {
			if a, b = b, a; s.hasWiderType() {
				return f.inWiderType(s)
			}
		}
	}
	return or(
		when(s.above(), provided(!b.atLeast(0), b.is(token.GTR, 0), compare(a.code, token.GTR, binary(f.max(s.typ), token.SUB, b.code)))),
		when(s.below(), provided(!b.atMost(0), b.is(token.LSS, 0), compare(a.code, token.LSS, binary(f.min(s.typ), token.SUB, b.code)))))
}

// a - b: b < 0 && a > Max+b || b > 0 && a < Min+b
func (f *forms) difference(s *step) condition {
	a, b := s.x, s.y
	switch {
	case !s.typ.Signed && a.constant:
		return compare(b.code, token.GTR, a.code)
	case !s.typ.Signed:
		return compare(a.code, token.LSS, b.code)
	case a.constant && a.values.Lo.Sign() == 0:
		return f.isLeast(b)
	case a.atLeast(0) && (a.constant || !b.hasKnownSign()):
		return compare(b.code, token.LSS, binary(a.code, token.SUB, f.max(s.typ)))
	case a.atMost(-1) && (a.constant || !b.hasKnownSign()):
		return compare(b.code, token.GTR, binary(a.code, token.SUB, f.min(s.typ)))
	case !b.hasKnownSign() && s.hasWiderType():
		return f.inWiderType(s)
	}
	return or(
		when(s.above(), provided(!b.atMost(0), b.is(token.LSS, 0), compare(a.code, token.GTR, binary(f.max(s.typ), token.ADD, b.code)))),
		when(s.below(), provided(!b.atLeast(0), b.is(token.GTR, 0), compare(a.code, token.LSS, binary(f.min(s.typ), token.ADD, b.code)))))
}

// a * b: b > 0 && (a > Max/b || a < Min/b) || b < -1 && (a < Max/b || a > Min/b) || b == -1 && a == Min
func (f *forms) product(s *step) condition {
	a, b := s.x, s.y
	if a.constant || !b.constant && divisorRank(a) > divisorRank(b) {
		a, b = b, a
	}
	switch {
	case b.constant:
	case s.hasWiderType():
		return f.inWiderType(s)
	case !b.atLeast(1) && !s.typ.Signed && s.typ.Bits == 64 && !s.typ.word && s.typ.plain && f.variable != nil:
		hi := f.variable("hi")
		f.init = hi + ", _ := " + call(f.names.bits("Mul64"), s.x.code, s.y.code).text
		return compare(atom(hi), token.NEQ, number(0))
	}
	var cases []condition
	limits := s.typ.Range()
	quotient := func(upper bool) code { return binary(f.limit(s.typ, upper).code, token.QUO, b.code) }
	if positive := b.values.Meet(interval.Interval{Lo: interval.Of(1), Hi: limits.Hi}); !positive.IsEmpty() {
		products, test := a.values.Mul(positive), b.is(token.GTR, 0)
		if !s.typ.Signed {
			test = b.is(token.NEQ, 0)
		}
		cases = append(cases, provided(!b.atLeast(1), test, or(
			when(s.above() && limits.Hi.Less(products.Hi), compare(a.code, token.GTR, quotient(true))),
			when(s.below() && products.Lo.Less(limits.Lo), compare(a.code, token.LSS, quotient(false))))))
	}
	if negative := b.values.Meet(interval.Interval{Lo: limits.Lo, Hi: interval.Of(-2)}); !negative.IsEmpty() {
		products := a.values.Mul(negative)
		cases = append(cases, provided(!b.atMost(-2), b.is(token.LSS, -1), or(
			when(s.above() && limits.Hi.Less(products.Hi), compare(a.code, token.LSS, quotient(true))),
			when(s.below() && products.Lo.Less(limits.Lo), compare(a.code, token.GTR, quotient(false))))))
	}
	if b.mayBe(-1) && a.values.Lo == limits.Lo && s.above() {
		cases = append(cases, provided(!b.values.IsPoint(), b.is(token.EQL, -1), f.isLeast(a)))
	}
	return or(cases...)
}

// divisorRank is higher for the factor that needs fewer tests before a limit is divided by it.
func divisorRank(s *step) int {
	switch {
	case s.atLeast(1):
		return 2
	case s.atLeast(0):
		return 1
	}
	return 0
}

// a << n: a > Max>>n || a < Min>>n || a < 0 && n >= bits
func (f *forms) shift(s *step) condition {
	a, n := s.x, s.y
	if a.constant {
		room := int64(s.typ.Range().Hi.BitLen()) - int64(a.values.Lo.BitLen())
		if a.atMost(-1) {
			room = int64(s.typ.Range().Hi.BitLen()) - int64(a.values.Lo.Neg().Sub(interval.Of(1)).BitLen())
		}
		return compare(n.code, token.GEQ, f.width(s.typ, int64(s.typ.Bits)-room-1))
	}
	return or(
		when(s.above(), compare(a.code, token.GTR, binary(f.max(s.typ), token.SHR, n.code))),
		when(s.below(), compare(a.code, token.LSS, binary(f.min(s.typ), token.SHR, n.code))),
		// Shifted right that far, Min stays -1.
		when(s.below() && a.mayBe(-1) && !n.atMost(int64(s.typ.Bits)-1), provided(!n.constant, compare(n.code, token.GEQ, f.width(s.typ, 0)), a.is(token.LSS, 0))))
}

// width returns the number of bits of t, less some.
func (f *forms) width(t numberType, less int64) code {
	switch {
	case !t.word:
		return number(int64(t.Bits) - less)
	case less == 0:
		return atom(f.names.bits("UintSize"))
	}
	return binary(atom(f.names.bits("UintSize")), token.SUB, number(less))
}

// digit covers n*base + d by n > (Max-d)/base, if base is positive and d is not negative.
func (f *forms) digit(s *step) (condition, bool) {
	if s.op != token.ADD || !s.unproven {
		return condition{}, false
	}
	product, d := s.x, s.y
	if product.op != token.MUL {
		product, d = d, product
	}
	if product.op != token.MUL || !product.unproven || d.constant || !d.atLeast(0) {
		return condition{}, false
	}
	n, base := product.x, product.y
	if n.constant || !base.atLeast(1) {
		n, base = base, n
	}
	if n.constant || !base.atLeast(1) {
		return condition{}, false
	}
	operands := or(f.cover(n), f.cover(base), f.cover(d))
	f.variable = nil
	return or(operands,
		when(product.below(), compare(n.code, token.LSS, binary(f.min(s.typ), token.QUO, base.code))),
		compare(n.code, token.GTR, binary(binary(f.max(s.typ), token.SUB, d.code), token.QUO, base.code))), true
}

// hasWiderType reports whether 64 bits hold every result of s, on every target.
func (s *step) hasWiderType() bool { return !s.typ.word && s.typ.Bits <= 32 }

// inWiderType computes s in 64 bits, and holds the result against the limits of its type.
func (f *forms) inWiderType(s *step) condition {
	result := binary(f.widened(s.x, s.typ.Signed), s.op, f.widened(s.y, s.typ.Signed))
	if s.above() && s.below() && f.variable != nil {
		name := f.variable(map[token.Token]string{token.ADD: "sum", token.SUB: "diff", token.MUL: "product"}[s.op])
		f.init, result = name+" := "+result.text, atom(name)
	}
	return or(when(s.below(), compare(result, token.LSS, f.min(s.typ))), when(s.above(), compare(result, token.GTR, f.max(s.typ))))
}

func (f *forms) widened(s *step, signed bool) code {
	return call(f.names.predeclared(map[bool]string{true: "int64", false: "uint64"}[signed]), s.code)
}

// truncation covers the conversion of a floating-point number: !(x > Min-1 && x < Max+1).
// A NaN fails every comparison, and is possible only where both ends are open.
func (f *forms) truncation(s *step) condition {
	tooLow := compare(s.x.code, token.LEQ, number(-1))
	if mantissa := map[uint8]uint8{32: 24, 64: 53}[s.x.typ.Bits]; s.typ.Signed && s.typ.Bits < mantissa {
		tooLow.y = binary(f.min(s.typ), token.SUB, number(1))
	} else if s.typ.Signed {
		tooLow = compare(s.x.code, token.LSS, f.min(s.typ)) // no number lies between Min-1 and Min
	}
	tooHigh := compare(s.x.code, token.GEQ, binary(f.max(s.typ), token.ADD, number(1)))
	if s.above() && s.below() {
		return condition{op: token.NOT, parts: []condition{or(tooLow, tooHigh).negated()}}
	}
	return or(when(s.below(), tooLow), when(s.above(), tooHigh))
}
