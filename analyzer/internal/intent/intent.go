// Package intent recognises code that wraps on purpose.
//
// An idiom is a shape of data flow. Names only ever support such a shape.
package intent

import (
	"go/token"
	"go/types"
	"iter"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// An idiom is one way of relying on wrapping.
type idiom struct {
	reason  string
	matches func(*recognizer, *operation.Operation) bool
	reach   reach
}

// A reach says how much of an expression an idiom accounts for.
type reach bool

const (
	alone   reach = false // the operation that matches
	modular reach = true  // its operands too, since only their low bits matter
)

// The first idiom that matches names the reason.
var idioms = []idiom{
	{"the wrap is tested for", (*recognizer).isTested, alone},
	{"the same expression is tested for a wrap", (*recognizer).repeatsTested, alone},
	{"an unsigned range check", (*recognizer).isRangeCheck, alone},
	{"sequence-number arithmetic", (*recognizer).isSequence, modular},
	{"a free-running ring index", (*recognizer).isRingIndex, modular},
	{"the conversion that follows undoes the wrap", (*recognizer).isUndone, alone},
	{"a two's complement negation", (*recognizer).isComplement, alone},
	{"a bit trick", (*recognizer).isBitTrick, alone},
	{"a bit mask", (*recognizer).isMask, alone},
	{"hash, cipher or random-number mixing", (*recognizer).isMixing, alone},
	{"a checksum", (*recognizer).isChecksum, modular},
	{"bits are shifted into place", (*recognizer).isPacking, alone},
	{"a value is split into its parts", (*recognizer).isUnpacking, alone},
	{"the bits are reinterpreted with another sign", (*recognizer).isReinterpretation, alone},
	{"only the low bits are used", (*recognizer).isMasked, alone},
	{"a byte goes round a table of 256", (*recognizer).indexesFullTable, modular},
	{"bytes are combined modulo 256", (*recognizer).isByteDelta, modular},
}

// A Hint says why an unproven operation may yet rely on wrapping,
// so that rewriting it could break correct code.
type Hint string

const (
	WeakTest      Hint = "the test that follows misses some wraps"
	PossibleTest  Hint = "the comparison may be meant to catch the wrap"
	PossibleRange Hint = "the comparison may be meant as an unsigned range check"
)

type recognizer struct {
	*flow.Graph
	info   *types.Info
	tested map[ssa.Value]testKind
	mixed  map[*ssa.Function]map[ssa.Value]bool
	rings  map[*types.Var]bool
}

// Judge marks the unproven operations that match an idiom as intended,
// and returns the cautions for those that remain.
func Judge(g *flow.Graph) *Hints {
	r := &recognizer{
		Graph:  g,
		info:   g.Ops.Pass.TypesInfo,
		tested: map[ssa.Value]testKind{},
		mixed:  map[*ssa.Function]map[ssa.Value]bool{},
		rings:  map[*types.Var]bool{},
	}
	// Verdicts change only at the end, so that no match depends on the order.
	matched := map[*operation.Operation]*idiom{}
	cautions := map[*operation.Operation]Hint{}
	for _, op := range g.Ops.All {
		if op.Verdict != operation.Unproven || op.Value == nil {
			continue
		}
		g.Ops.Contain(op, func() {
			if outer := r.Ops.At(flow.Outer(op.Cursor).Node()); matched[outer] != nil && matched[outer].reach == modular && isModularOperand(op, outer) {
				matched[op] = matched[outer]
			} else if idiom := r.match(op); idiom != nil {
				matched[op] = idiom
			} else if caution := r.caution(op); caution != "" {
				cautions[op] = caution
			}
		})
	}
	for op, idiom := range matched {
		if g.Ops.Failure(op.Value.Parent()) == nil {
			op.Verdict, op.Reason = operation.Intended, idiom.reason
		}
	}
	return &Hints{cautions}
}

// Hints holds the signs that unproven operations possibly wrap on purpose.
type Hints struct{ known map[*operation.Operation]Hint }

// Of returns why op's wrap is possibly meant, or "" if nothing says so.
func (h *Hints) Of(op *operation.Operation) Hint { return h.known[op] }

func (r *recognizer) match(op *operation.Operation) *idiom {
	for i := range idioms {
		if idioms[i].matches(r, op) {
			return &idioms[i]
		}
	}
	return nil
}

// isModularOperand reports whether outer comes out the same whether or not its operand op wraps.
func isModularOperand(op, outer *operation.Operation) bool {
	return op.Op != operation.Quo && flow.Binary(outer.Value, token.ADD, token.SUB, token.MUL) != nil
}

func (r *recognizer) caution(op *operation.Operation) Hint {
	switch r.testOf(op.Value) {
	case weak:
		return WeakTest
	case possible:
		return PossibleTest
	}
	if r.rangeCheckOf(op) == possible {
		return PossibleRange
	}
	return ""
}

// operandNames returns the names of op's operands; either may be empty.
func (r *recognizer) operandNames(op *operation.Operation) (string, string) {
	x, y := flow.Syntax(op)
	return flow.Name(r.info, x), flow.Name(r.info, y)
}

// some reports whether test holds for any member of seq.
func some[T any](seq iter.Seq[T], test func(T) bool) bool {
	for x := range seq {
		if test(x) {
			return true
		}
	}
	return false
}

// onlyUsed reports whether v is used, and only in ways that test accepts.
func onlyUsed(v ssa.Value, test func(ssa.Instruction) bool) bool {
	used := false
	for user := range flow.Users(v) {
		if !test(user) {
			return false
		}
		used = true
	}
	return used && len(*v.Referrers()) <= flow.Reach
}

// reinterprets reports whether v converts an integer to the other sign at the same width.
func (r *recognizer) reinterprets(v ssa.Value) bool {
	x := flow.Converted(v)
	return x != nil && r.Bits(x) == r.Bits(v) && r.Unsigned(x) != r.Unsigned(v)
}

// isReinterpreting is reinterprets for a user.
func (r *recognizer) isReinterpreting(user ssa.Instruction) bool {
	v, ok := user.(ssa.Value)
	return ok && r.reinterprets(v)
}

// sizes reports whether user takes its integers as an index, a bound of a slice or a size.
func sizes(user ssa.Instruction) bool {
	switch user.(type) {
	case *ssa.IndexAddr, *ssa.Index, *ssa.Slice, *ssa.MakeSlice:
		return true
	}
	return false
}

func isReturn(user ssa.Instruction) bool {
	_, ok := user.(*ssa.Return)
	return ok
}
