package order

import (
	"math/rand/v2"
	"testing"
)

// reachable returns the nodes that node 0 reaches without passing avoid.
func reachable(succs [][]int, avoid int) []bool {
	seen := make([]bool, len(succs))
	var visit func(int)
	visit = func(n int) {
		if n != avoid && !seen[n] {
			seen[n] = true
			for _, next := range succs[n] {
				visit(next)
			}
		}
	}
	visit(0)
	return seen
}

func TestRandomGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		succs := make([][]int, 2+random.IntN(12))
		for n := range succs {
			for range random.IntN(4) {
				succs[n] = append(succs[n], 1+random.IntN(len(succs)-1))
			}
		}
		o := New(succs)
		for n, reached := range reachable(succs, None) {
			if reached != (o.Position[n] != None) {
				t.Fatalf("%v: node %d has position %d", succs, n, o.Position[n])
			}
		}
		for a, place := range o.Places {
			for _, next := range succs[place.Node] {
				if to := o.Position[next]; to <= a && o.Places[to].LoopEnd < a {
					t.Fatalf("%v: the edge %d to %d goes back, but not to the head of its loop", succs, place.Node, next)
				}
			}
			if place.Loop != None && max(a, place.LoopEnd) > o.Places[place.Loop].LoopEnd {
				t.Fatalf("%v: node %d sticks out of its loop", succs, place.Node)
			}
			without := reachable(succs, place.Node)
			for b, other := range o.Places {
				if o.Dominates(a, b) == without[other.Node] {
					t.Fatalf("%v: Dominates(%d, %d) = %v", succs, place.Node, other.Node, o.Dominates(a, b))
				}
			}
		}
	}
}
