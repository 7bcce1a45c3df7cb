package numeric

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/absint/internal/order"
	"golang.org/x/tools/go/ssa"
)

// A Twin is an earlier computation that may have the same result over the
// integers as an instruction that it cannot share a variable with: it was made
// in another type, by math/bits, or on only some of the paths.
//
//	if uint64(a)*uint64(b) > math.MaxUint32 { return }
//	a * b
//
// Twins are found by their looks. The interpreter checks each one.
type Twin struct {
	Result, X, Y Var
	Overflow     Var // for a call, the result that is zero if Result is exact
}

// maxTwins limits the twins of one instruction to the latest few.
const maxTwins = 8

// A pattern is what a computation looks like without its conversions.
// Each operand is the first variable that had its pattern.
type pattern struct {
	kind Kind
	x, y Var
}

// twinFinder holds the computations so far, by pattern.
type twinFinder struct {
	computed map[pattern][]Twin
	first    map[Var]Var
}

func (t *twinFinder) original(v Var) Var {
	if first, ok := t.first[v]; ok {
		return first
	}
	return v
}

// add records a computation, and returns the earlier ones like it.
func (t *twinFinder) add(kind Kind, computation Twin) []Twin {
	if t.computed == nil {
		t.computed, t.first = map[pattern][]Twin{}, map[Var]Var{}
	}
	key := pattern{kind, t.original(computation.X), t.original(computation.Y)}
	if kind == Convert {
		t.first[computation.Result] = key.x
		return nil
	}
	if (kind == Add || kind == Mul) && key.y < key.x {
		key.x, key.y, computation.X, computation.Y = key.y, key.x, computation.Y, computation.X
	}
	earlier := t.computed[key]
	if len(earlier) > 0 {
		t.first[computation.Result] = t.original(earlier[0].Result)
	}
	if !slices.Contains(earlier, computation) {
		t.computed[key] = append(earlier, computation)
	}
	return slices.Clip(earlier[max(0, len(earlier)-maxTwins):])
}

// noteTwins gives instr, which is about to be emitted, its twins.
func (l *lowerer) noteTwins(instr *Instr) {
	switch instr.Kind {
	case Add, Sub, Mul, Quo, Shl, Convert:
		instr.Twins = l.twins.add(instr.Kind, Twin{Result: instr.Result, X: instr.X, Y: instr.Y})
	}
}

// noteDoubleWord records a call such as bits.Mul64(x, y) or bits.Add64(x, y, 0)
// as a twin for the plain operation.
func (l *lowerer) noteDoubleWord(call *ssa.Call, site *CallSite) {
	args := call.Call.Args
	if site.Model == nil || site.Model.DoubleWord == token.ILLEGAL || len(args) == 3 && l.value(args[2]) != l.small(0) {
		return
	}
	twin := Twin{Result: site.result(0), Overflow: site.result(1), X: l.value(args[0]), Y: l.value(args[1])}
	if site.Model.DoubleWord == token.MUL {
		twin.Result, twin.Overflow = twin.Overflow, twin.Result
	}
	if twin.X > 0 && twin.Y > 0 {
		l.twins.add(arithmetic[site.Model.DoubleWord], twin)
	}
}

// useTwins keeps the relations of each twin that instr is sure to follow.
func (l *lowerer) useTwins(block int, instr *Instr, last int) {
	for _, twin := range instr.Twins {
		if v := &l.Vars[twin.Result]; v.Def != order.None && l.Dominates(v.Block, block) {
			l.use(twin.Result, block, last)
		}
	}
}
