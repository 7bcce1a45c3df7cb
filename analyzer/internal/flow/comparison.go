package flow

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A Comparison is a test of a value, read with that value on the left.
type Comparison struct {
	Instr *ssa.BinOp
	Op    token.Token
	Other ssa.Value
}

// IsComparison reports whether v compares two values.
func IsComparison(v Node) bool {
	return Binary(v, token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ) != nil
}

// ComparisonOf reads test with its operand v on the left.
func ComparisonOf(test *ssa.BinOp, v ssa.Value) Comparison {
	if test.X == v {
		return Comparison{test, test.Op, test.Y}
	}
	return Comparison{test, mirror(test.Op), test.X}
}

// Comparisons returns the author's tests of v and of its copies.
// Those that SSA makes up, as for a range loop, have no position.
func (g *Graph) Comparisons(v ssa.Value) []Comparison {
	var all []Comparison
	for _, subject := range g.Copies(v) {
		for user := range Users(subject) {
			if !IsComparison(user) || !user.Pos().IsValid() {
				continue
			}
			all = append(all, ComparisonOf(user.(*ssa.BinOp), subject))
		}
	}
	return all
}

// Checks returns the author's order comparisons of v, however it is converted or read again.
func (g *Graph) Checks(v ssa.Value) []Comparison {
	v = Unconverted(v)
	key := numbered{v.Parent(), g.Number(v)}
	checks, known := g.checks[key]
	if known || IsConst(v) {
		return checks
	}
	for _, twin := range g.Twins(v) {
		for alias := range Search(twin, Conversions) {
			checks = append(checks, g.Comparisons(alias)...)
		}
	}
	checks = slices.Clip(capped(slices.DeleteFunc(checks, func(c Comparison) bool { return !c.Ordered() })))
	g.checks[key] = checks
	return checks
}

// A numbered stands for the values of one function that have one number.
type numbered struct {
	fn     *ssa.Function
	number Number
}

// IsChecked reports whether one of v's [Graph.Checks] has run whenever at runs.
func (g *Graph) IsChecked(v ssa.Value, at ssa.Instruction) bool {
	return slices.ContainsFunc(g.Checks(v), func(c Comparison) bool { return c.Instr != at && Precedes(c.Instr, at) })
}

func mirror(op token.Token) token.Token {
	switch op {
	case token.LSS:
		return token.GTR
	case token.LEQ:
		return token.GEQ
	case token.GTR:
		return token.LSS
	case token.GEQ:
		return token.LEQ
	}
	return op
}

// Ordered reports whether c asks which value is the greater.
func (c Comparison) Ordered() bool { return c.Op != token.EQL && c.Op != token.NEQ }

// Branches returns where an ordered comparison leads when the value is low and
// when it is high. Both are nil unless it is the condition of a branch.
func (c Comparison) Branches() (low, high *ssa.BasicBlock) {
	for user := range Users(c.Instr) {
		if _, ok := user.(*ssa.If); ok {
			low, high = user.Block().Succs[0], user.Block().Succs[1]
		}
	}
	if c.Op == token.GTR || c.Op == token.GEQ {
		return high, low
	}
	return low, high
}

// Rejects reports which outcome of an ordered comparison is treated as a
// failure while the other is not.
func (g *Graph) Rejects(c Comparison) (low, high bool) {
	l, h := c.Branches()
	if l == nil {
		return false, false
	}
	low, high = g.Fails(l) && !leadsInto(h, l), g.Fails(h) && !leadsInto(l, h)
	return low && !high, high && !low
}

// EndsLoop reports whether one outcome of the comparison test leaves a loop that the other goes round.
func EndsLoop(test *ssa.BinOp) bool {
	low, high := Comparison{Instr: test}.Branches()
	for head := test.Block(); head != nil && low != nil; head = head.Idom() {
		if latch := slices.IndexFunc(head.Preds, head.Dominates); latch >= 0 {
			stays := func(b *ssa.BasicBlock) bool { return b == head || head.Dominates(b) && b.Dominates(head.Preds[latch]) }
			if stays(low) != stays(high) && test.Block().Dominates(head.Preds[latch]) {
				return true
			}
		}
	}
	return false
}
