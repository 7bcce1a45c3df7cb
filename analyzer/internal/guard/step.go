package guard

import (
	"go/token"

	"github.com/overfix/overfix/absint/interval"
)

// A step is a node of the expression that a guard covers.
type step struct {
	op   token.Token // an operator, or one of negation, conversion and leaf
	x, y *step
	code code
	typ  numberType

	// values bounds the result if no step overflows, and exact if only this one may.
	values, exact interval.Interval

	unproven bool
	constant bool
	typed    bool // a constant that has a type of its own
}

// These kinds of step have no operator of their own.
const (
	leaf       = token.IDENT
	negation   = token.TILDE
	conversion = token.TYPE
)

// A numberType is an integer type, or a floating-point type that is converted to one.
type numberType struct {
	interval.Type
	word  bool // its size depends on the target
	float bool
	plain bool // it is predeclared
}

// on returns t on a target whose words have so many bits.
func (t numberType) on(bits uint8) interval.Type {
	if t.word {
		t.Bits = bits
	}
	return t.Type
}

// wordSizes are those that a guard must compile for.
var wordSizes = [...]uint8{32, 64}

// settle works out s's bounds from those of its operands, within what is known of it already.
func (s *step) settle(known interval.Interval) {
	s.exact = known
	switch x := s.x; {
	case x == nil || x.typ.float:
	case s.op == conversion:
		s.exact = known.Meet(x.values)
	case s.op == negation:
		s.exact = known.Meet(x.values.Neg())
	case transfers[s.op] != nil:
		s.exact = known.Meet(transfers[s.op](x.values, s.y.values))
	}
	if s.values = s.exact; !s.typ.float {
		s.values = s.exact.Meet(s.typ.Range())
	}
	s.unproven = s.unproven && (s.above() || s.below())
}

var transfers = map[token.Token]func(x, y interval.Interval) interval.Interval{
	token.ADD: interval.Interval.Add, token.SUB: interval.Interval.Sub, token.MUL: interval.Interval.Mul,
	token.QUO: interval.Interval.Quo, token.SHL: interval.Interval.Lsh,
}

func (s *step) above() bool { return s.typ.Range().Hi.Less(s.exact.Hi) }
func (s *step) below() bool { return s.exact.Lo.Less(s.typ.Range().Lo) }

func (s *step) atLeast(n int64) bool { return !s.values.Lo.Less(interval.Of(n)) }
func (s *step) atMost(n int64) bool  { return !interval.Of(n).Less(s.values.Hi) }
func (s *step) mayBe(n int64) bool   { return s.values.Contains(interval.Of(n)) }

// holds reports whether s, which may be nil, or a step under it satisfies match.
func (s *step) holds(match func(*step) bool) bool {
	return s != nil && (match(s) || s.x.holds(match) || s.y.holds(match))
}

func (s *step) mayOverflow() bool { return s.holds(func(s *step) bool { return s.unproven }) }

// A drift says where the true result lies when an expression overflows.
type drift struct {
	up, down bool // it may be beyond that end of the type
	unknown  bool // a later step may bring it back, as a division does
}

func (s *step) drift() drift {
	if s == nil {
		return drift{}
	}
	d := drift{up: s.unproven && s.above(), down: s.unproven && s.below()}
	for _, pair := range [][2]*step{{s.x, s.y}, {s.y, s.x}} {
		operand, other := pair[0], pair[1]
		if !operand.mayOverflow() {
			continue
		}
		inner := operand.drift()
		d.up, d.down = d.up || inner.up, d.down || inner.down
		switch {
		case inner.unknown:
			d.unknown = true
		case s.op == conversion:
			d.unknown = d.unknown || s.typ.Bits > operand.typ.Bits
		case s.op == token.MUL && !other.atLeast(0):
			d.up, d.down = true, true
		case s.op == token.ADD:
			d.unknown = d.unknown || inner.up && !other.atLeast(0) || inner.down && !inner.up && !other.atMost(0)
		case s.op != token.MUL && (s.op != token.SHL || operand != s.x):
			d.unknown = true
		}
	}
	return d
}
