package witness

import (
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

const (
	maxCalls   = 3 // between the start of a path and its operation or its check
	maxCallers = 4 // that are tried for one function
	maxRoutes  = 6
)

// A route is what a path must pass, in order. Each stop is a list of nested
// calls from the first function, and then an instruction in the last callee.
type route [2]stop

type stop []ssa.Instruction

func (s stop) start() *ssa.Function { return s[0].Parent() }

// routes returns the shortest ways in which one function leads both to op and to check.
func routes(g *flow.Graph, op, check ssa.Instruction) (all []route) {
	if op.Parent() == check.Parent() {
		return []route{{{op}, {check}}}
	}
	toCheck := approaches(g, check)
	for _, first := range approaches(g, op) {
		for _, second := range toCheck {
			if first.start() == second.start() && first[0] != second[0] && len(all) < maxRoutes {
				all = append(all, route{first, second})
			}
		}
	}
	return all
}

// approaches returns the stops that end in instr, shortest first.
func approaches(g *flow.Graph, instr ssa.Instruction) []stop {
	all := []stop{{instr}}
	for i := 0; i < len(all) && len(all[i]) <= maxCalls; i++ {
		for _, call := range g.Calls(all[i].start()) {
			if len(all) < flow.Reach {
				all = append(all, slices.Concat(stop{call}, all[i]))
			}
		}
	}
	return all
}

// from returns r as it is entered by call.
func (r route) from(call *ssa.Call) route {
	return route{slices.Concat(stop{call}, r[0]), slices.Concat(stop{call}, r[1])}
}

// distances returns how many jumps lie between each block and goal.
// A nil goal stands for any return from fn.
func (s *search) distances(fn *ssa.Function, goal *ssa.BasicBlock) []int {
	key := destination{fn, goal}
	if known := s.distance[key]; known != nil {
		return known
	}
	distance := make([]int, len(fn.Blocks))
	var found []*ssa.BasicBlock
	for i, b := range fn.Blocks {
		if distance[i] = unreachable; b == goal || goal == nil && flow.IsReturn(b.Instrs[len(b.Instrs)-1]) {
			distance[i], found = 0, append(found, b)
		}
	}
	for i := 0; i < len(found); i++ {
		for _, pred := range found[i].Preds {
			if distance[pred.Index] == unreachable {
				distance[pred.Index], found = distance[found[i].Index]+1, append(found, pred)
			}
		}
	}
	s.budget.spend(len(fn.Blocks))
	s.distance[key] = distance
	return distance
}

const unreachable = -1

type destination struct {
	fn   *ssa.Function
	goal *ssa.BasicBlock
}
