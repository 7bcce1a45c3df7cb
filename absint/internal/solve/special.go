package solve

import (
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/internal/interp"
	"github.com/overfix/overfix/absint/internal/numeric"
	"github.com/overfix/overfix/absint/internal/order"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

// One summary must serve all callers, so it cannot say that clamp(x, 0, 255)
// lies between its last two arguments: another call may have them the wrong way
// round. A small function is therefore run again on the ranges at a call.
// That run uses no cell, so it holds however the cells change.

// These limit the functions that are run again.
const (
	maxSpecialInstructions = 48
	maxSpecialDepth        = 2
)

// specials holds the runs of one function on particular arguments.
type specials struct {
	specialisable bool
	depth         int // of the chain of such functions below it
	lowered       map[[2]types.Type]*numeric.Function
	special       map[specialisation]*summary.Behavior
}

type specialisation struct {
	types     [2]types.Type // the first type arguments
	arguments interp.Arguments
}

// specialise returns the behavior of callee for some arguments, or nil.
func (p *Package) specialise(callee *numeric.Callee, instance numeric.Instance, arguments *interp.Arguments) *summary.Behavior {
	n := p.nodes[callee.Func]
	if n == nil || n.err != nil || !n.specialisable {
		return nil
	}
	key := specialisation{arguments: *arguments}
	for i := range n.Func.TypeParams().Len() {
		if i == len(key.types) {
			return nil
		}
		key.types[i] = instance[n.Func.TypeParams().At(i)]
	}
	b, ok := n.special[key]
	if ok {
		return b
	}
	if n.special == nil {
		n.special, n.lowered = map[specialisation]*summary.Behavior{}, map[[2]types.Type]*numeric.Function{}
	}
	contain(n, func() {
		if n.lowered[key.types] == nil {
			n.lowered[key.types] = numeric.Lower(&p.context, n.graph, instance)
		}
		fn := n.lowered[key.types]
		if len(fn.Instrs) > maxSpecialInstructions {
			return
		}
		inputs := p.inputsAlone(fn)
		inputs.Arguments, inputs.Specialise = arguments, p.specialise
		flag, limits := p.slots(n, []*numeric.Function{fn})
		for i := range summary.MaxFields { // this instance may follow other fields than callers pass
			limits[summary.Field(i)], limits[summary.Output(i)] = interval.Empty(), interval.Empty()
		}
		b = interp.Behavior([]*interp.Run{interp.Analyze(fn, inputs)}, flag, &limits)
	})
	n.special[key] = b
	return b
}

// canSpecialise reports whether n, whose shape is known, has few blocks and no
// loop, and leads neither back to itself nor down a long chain of such functions.
func (p *Package) canSpecialise(n *node) bool {
	if !n.Informative || len(n.graph.Places) > smallFunction ||
		slices.ContainsFunc(n.graph.Places, func(place order.Place) bool { return place.LoopEnd != order.None }) {
		return false
	}
	for callee := range private.Callees(n.Func) {
		if callee.Blocks == nil {
			continue
		}
		inner := p.nodes[callee]
		if inner == nil || inner == n {
			return false
		}
		if inner.specialisable {
			n.depth = max(n.depth, inner.depth+1)
		}
	}
	return n.depth <= maxSpecialDepth
}
