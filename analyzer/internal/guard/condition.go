package guard

import (
	"go/token"
	"slices"
	"strings"
)

// A condition is a comparison, or comparisons joined by && || and !.
// The zero condition never holds.
type condition struct {
	op    token.Token
	x, y  code        // of a comparison
	parts []condition // of the others
}

// verbatim is the op of a condition that is the text x.
const verbatim = token.STRING

// code is Go text, and how tightly its outermost operator binds.
type code struct {
	text       string
	precedence int
}

func atom(text string) code { return code{text, token.HighestPrec} }

// operand returns c in parentheses if it binds less tightly than precedence.
func (c code) operand(precedence int) string {
	if c.precedence < precedence {
		return "(" + c.text + ")"
	}
	return c.text
}

func binary(x code, op token.Token, y code) code {
	p := op.Precedence()
	left, right := x.operand(p), y.operand(p+1)
	if strings.ContainsAny(right[:1], "-+") && p >= token.ADD.Precedence() {
		right = "(" + right + ")"
	}
	return code{left + " " + op.String() + " " + right, p}
}

func call(name string, args ...code) code {
	var texts []string
	for _, arg := range args {
		texts = append(texts, arg.text)
	}
	return atom(name + "(" + strings.Join(texts, ", ") + ")")
}

func compare(x code, op token.Token, y code) condition { return condition{op: op, x: x, y: y} }

func (c condition) isFalse() bool { return c.op == token.ILLEGAL }

// when returns c if it is needed, and otherwise the condition that never holds.
func when(needed bool, c condition) condition {
	if !needed {
		return condition{}
	}
	return c
}

func or(parts ...condition) condition {
	return joined(token.LOR, slices.DeleteFunc(parts, condition.isFalse))
}

// provided returns test && c, or only c if the test is not needed.
func provided(needed bool, test, c condition) condition {
	if !needed || c.isFalse() {
		return c
	}
	return joined(token.LAND, []condition{test, c})
}

func joined(op token.Token, parts []condition) condition {
	var flat []condition
	for _, part := range parts {
		members := []condition{part}
		if part.op == op {
			members = part.parts
		}
		for _, m := range members {
			// An expression may hold one step twice, and its operands have no effects.
			if !slices.ContainsFunc(flat, func(c condition) bool { return c.code() == m.code() }) {
				flat = append(flat, m)
			}
		}
	}
	switch len(flat) {
	case 0:
		return condition{}
	case 1:
		return flat[0]
	}
	return condition{op: op, parts: flat}
}

var opposites = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL, token.LSS: token.GEQ, token.GEQ: token.LSS, token.GTR: token.LEQ, token.LEQ: token.GTR,
	token.LAND: token.LOR, token.LOR: token.LAND,
}

// negated returns the opposite of c. Comparisons that a NaN may reach stand under a !, which stays whole.
func (c condition) negated() condition {
	switch c.op {
	case token.NOT:
		return c.parts[0]
	case token.LAND, token.LOR:
		var parts []condition
		for _, part := range c.parts {
			parts = append(parts, part.negated())
		}
		return joined(opposites[c.op], parts)
	}
	return compare(c.x, opposites[c.op], c.y)
}

func (c condition) code() code { return c.spaced(" ") }

// spaced writes c with a separator after each of its outermost && or ||.
func (c condition) spaced(separator string) code {
	switch c.op {
	case verbatim:
		return c.x
	case token.NOT:
		return code{"!(" + c.parts[0].code().text + ")", token.UnaryPrec}
	case token.LAND, token.LOR:
		var texts []string
		for _, part := range c.parts {
			// Few readers like to work out that && binds more tightly than ||.
			texts = append(texts, part.code().operand(token.EQL.Precedence()))
		}
		return code{strings.Join(texts, " "+c.op.String()+separator), c.op.Precedence()}
	}
	return code{c.x.text + " " + c.op.String() + " " + c.y.text, c.op.Precedence()}
}
