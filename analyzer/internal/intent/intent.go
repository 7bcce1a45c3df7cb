// Package intent judges whether a wrap is meant: certainly, possibly, or
// nothing says so.
//
// Only an idiom, which is a shape of data flow, makes a wrap certain and its
// operation intended. Weaker data flow, a name or a comment is a [Hint].
package intent

import (
	"go/token"
	"go/types"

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
	{"the result is used only where it fits", (*recognizer).isDiscarded, alone},
	{"an unsigned range check", (*recognizer).isRangeCheck, alone},
	{"sequence-number arithmetic", (*recognizer).isSequence, modular},
	{"a free-running ring index or sequence number", (*recognizer).isFreeRunning, modular},
	{"the conversion that follows undoes the wrap", (*recognizer).isUndone, alone},
	{"a two's complement negation", (*recognizer).isComplement, alone},
	{"a carry goes into the next word", (*recognizer).isCarry, alone},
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

// wholeness is the only idiom of floats.
var wholeness = idiom{reason: "it tests whether a float is an integer"}

type recognizer struct {
	*flow.Graph
	info   *types.Info
	tested map[ssa.Value]testKind
	mixed  map[*ssa.Function]map[ssa.Value]bool
	rings  map[*types.Var]bool
}

// Judge marks the unproven operations that match an idiom as intended,
// and returns the hints for those that remain.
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
	for _, op := range g.Ops.All {
		if op.Verdict != operation.Unproven || op.Value == nil {
			continue
		}
		g.Ops.Contain(op, func() {
			if outer := r.Ops.At(flow.Outer(op.Cursor).Node()); matched[outer] != nil && matched[outer].reach == modular && isModularOperand(op, outer) {
				matched[op] = matched[outer]
			} else if idiom := r.match(op); idiom != nil {
				matched[op] = idiom
			}
		})
	}
	for op, idiom := range matched {
		if g.Ops.Failure(op.Value.Parent()) == nil {
			op.Verdict, op.Reason = operation.Intended, idiom.reason
		}
	}
	return &Hints{r, map[*operation.Operation]Hint{}}
}

func (r *recognizer) match(op *operation.Operation) *idiom {
	if r.convertsFloat(op) {
		if r.testsWholeness(op.Value) {
			return &wholeness
		}
		return nil
	}
	for i := range idioms {
		if idioms[i].matches(r, op) {
			return &idioms[i]
		}
	}
	return nil
}

// convertsFloat reports whether op cannot be meant to wrap: out of range, its result depends on the machine.
func (r *recognizer) convertsFloat(op *operation.Operation) bool {
	return op.Op == operation.Conv && r.Bits(flow.Converted(op.Value)) == 0
}

// isModularOperand reports whether outer comes out the same whether or not its operand op wraps.
func isModularOperand(op, outer *operation.Operation) bool {
	return op.Op != operation.Quo && flow.Binary(outer.Value, token.ADD, token.SUB, token.MUL) != nil
}

// reinterprets reports whether v converts an integer to the other sign at the same width.
func (r *recognizer) reinterprets(v ssa.Value) bool {
	x := flow.Converted(v)
	return x != nil && r.Bits(x) == r.Bits(v) && r.Unsigned(x) != r.Unsigned(v)
}

// narrows reports whether v converts an integer to a type of fewer bits.
func (r *recognizer) narrows(v ssa.Value) bool {
	x := flow.Converted(v)
	return x != nil && r.Bits(v) < r.Bits(x)
}

// isReinterpreting is reinterprets for a user.
func (r *recognizer) isReinterpreting(user ssa.Instruction) bool {
	return r.reinterprets(asValue(user))
}

// asValue returns the value that instr computes, or nil.
func asValue(instr ssa.Instruction) ssa.Value {
	v, _ := instr.(ssa.Value)
	return v
}
