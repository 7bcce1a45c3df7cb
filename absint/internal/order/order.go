// Package order arranges a control-flow graph for iteration: Bourdoncle's weak
// topological order, which copes with the irreducible loops that goto can
// make, and the dominator tree.
package order

import (
	"math"
	"slices"
)

// None stands for no position.
const None = -1

// An Order lists the nodes reachable from node 0. Each loop is a run of
// positions that starts with its head, and every edge that does not go
// forward goes to the head of a loop that holds its source.
type Order struct {
	Places   []Place
	Position []int // of each node; None if it is unreachable
}

// A Place describes the node at one position.
type Place struct {
	Node      int
	LoopEnd   int // the last position of the loop that it heads, or None
	Loop      int // the head of the innermost loop around it, its own aside, or None
	Dominator int // the immediate one; None for the entry

	first, size int // the span of its subtree in a preorder of the dominator tree
}

// Dominates reports whether every path to position b passes position a.
func (o *Order) Dominates(a, b int) bool {
	p, q := &o.Places[a], &o.Places[b]
	return p.first <= q.first && q.first < p.first+p.size
}

// New orders the graph in which succs[n] lists the successors of node n.
func New(succs [][]int) *Order {
	b := builder{succs: succs, number: make([]int, len(succs)), reversed: make([]Place, 0, len(succs))}
	b.visit(0)
	slices.Reverse(b.reversed)

	o := &Order{Places: b.reversed, Position: b.number}
	for n := range o.Position {
		o.Position[n] = None
	}
	loop := None
	for i := range o.Places {
		p := &o.Places[i]
		for loop != None && o.Places[loop].LoopEnd < i {
			loop = o.Places[loop].Loop
		}
		o.Position[p.Node], p.Loop, p.Dominator = i, loop, None
		if p.LoopEnd != None {
			p.LoopEnd += i
			loop = i
		}
	}
	o.findDominators(succs)
	o.numberTree()
	return o
}

type builder struct {
	succs    [][]int
	number   []int // in depth-first order; 0 if unvisited, MaxInt once placed
	count    int
	stack    []int
	reversed []Place // LoopEnd is relative until the order is complete
}

// visit places every component that is complete below n, and returns the least
// number that n reaches.
func (b *builder) visit(n int) int {
	b.stack = append(b.stack, n)
	b.count++
	b.number[n] = b.count
	least, loops := b.count, false
	for _, next := range slices.Backward(b.succs[n]) {
		reached := b.number[next]
		if reached == 0 {
			reached = b.visit(next)
		}
		if reached <= least {
			least, loops = reached, true
		}
	}
	if least != b.number[n] {
		return least
	}
	for member := None; member != n; {
		member, b.stack = b.stack[len(b.stack)-1], b.stack[:len(b.stack)-1]
		b.number[member] = 0
	}
	b.number[n] = math.MaxInt
	place := Place{Node: n, LoopEnd: None}
	if loops {
		place.LoopEnd = b.visitBody(n)
	}
	b.reversed = append(b.reversed, place)
	return least
}

// visitBody places the loop below head, and returns how many nodes that was.
func (b *builder) visitBody(head int) int {
	before := len(b.reversed)
	for _, next := range slices.Backward(b.succs[head]) {
		if b.number[next] == 0 {
			b.visit(next)
		}
	}
	return len(b.reversed) - before
}

// findDominators is the iteration of Cooper, Harvey and Kennedy.
func (o *Order) findDominators(succs [][]int) {
	for changed := true; changed; {
		changed = false
		for from, place := range o.Places {
			for _, next := range succs[place.Node] {
				to := o.Position[next]
				if to == 0 {
					continue
				}
				old := o.Places[to].Dominator
				if d := o.commonDominator(old, from); d != old {
					o.Places[to].Dominator = d
					// Only a change behind the sweep calls for another.
					changed = changed || to <= from
				}
			}
		}
	}
}

func (o *Order) commonDominator(a, b int) int {
	for a != b && a != None {
		if a > b {
			a = o.Places[a].Dominator
		} else {
			b = o.Places[b].Dominator
		}
	}
	return b
}

func (o *Order) numberTree() {
	for i := len(o.Places) - 1; i >= 0; i-- {
		p := &o.Places[i]
		p.size++
		if p.Dominator != None {
			parent := &o.Places[p.Dominator]
			p.first = 1 + parent.size // relative to the parent, for now
			parent.size += p.size
		}
	}
	for i := 1; i < len(o.Places); i++ {
		p := &o.Places[i]
		p.first += o.Places[p.Dominator].first
	}
}
