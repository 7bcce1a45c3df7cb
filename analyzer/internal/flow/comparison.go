package flow

import (
	"go/constant"
	"go/token"
	"go/types"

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

// Comparisons returns the tests of v and of its copies.
func (g *Graph) Comparisons(v ssa.Value) []Comparison {
	var all []Comparison
	for _, subject := range g.Copies(v) {
		for user := range Users(subject) {
			if !IsComparison(user) {
				continue
			}
			b := user.(*ssa.BinOp)
			if b.X == subject {
				all = append(all, Comparison{b, b.Op, b.Y})
			} else {
				all = append(all, Comparison{b, mirror(b.Op), b.X})
			}
		}
	}
	return all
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
	low, high = g.fails(l), g.fails(h)
	return low && !high, high && !low
}

// fails reports whether b panics, or returns an error or a false "ok".
func (g *Graph) fails(b *ssa.BasicBlock) bool {
	switch exit := b.Instrs[len(b.Instrs)-1].(type) {
	case *ssa.Panic:
		return true
	case *ssa.Return:
		if len(exit.Results) == 0 {
			return false
		}
		last := exit.Results[len(exit.Results)-1]
		if stored := g.Stored(last); stored != nil {
			last = stored // a function that defers keeps its results in memory
		}
		if c, ok := last.(*ssa.Const); ok {
			return len(exit.Results) > 1 && c.Value != nil && c.Value.Kind() == constant.Bool && !constant.BoolVal(c.Value)
		}
		_, forwarded := last.(*ssa.Extract)
		return isError(last.Type()) && !forwarded
	}
	return false
}

func isError(t types.Type) bool { return t == types.Universe.Lookup("error").Type() }
