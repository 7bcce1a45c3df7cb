package repair

import "slices"

// algorithm3 adds up v in groups, such as x + (y+z), or returns nil.
//
// It searches depth first in the paper's graph, whose nodes are partial sums.
// The paper's edges add one term or two, which is what an octagon can bound.
// Where those do not suffice, an edge may add any group that the caller's
// bounds show to fit: the paper's extension to templates.
func (m *sum) algorithm3(v share) *Expr {
	parts := 0
	for _, n := range v {
		parts += int(n * sign(n))
	}
	for widest := 2; widest < parts && m.spend(1); widest++ {
		g := graph{m, v, widest, map[string]bool{}}
		if e := g.repair(m.none(), nil); e != nil {
			return e
		}
	}
	return nil
}

type graph struct {
	*sum
	exit    share
	widest  int             // the most parts that an edge adds
	visited map[string]bool // nodes from which the exit was not reached
}

// repair is the paper's function Repair. The path so far ends at the node
// dest and is spelt partial.
func (g graph) repair(dest share, partial *Expr) *Expr {
	// Lines 10 and 11.
	if slices.Equal(dest, g.exit) {
		return partial
	}
	// Lines 2 to 9.
	for _, edge := range g.edges(g.exit.minus(dest)) {
		next := dest.minus(g.none().minus(edge))
		if g.visited[next.key()] || !g.totalFits(next) {
			continue
		}
		if longer := g.follow(partial, edge); longer != nil {
			g.visited[next.key()] = true
			if e := g.repair(next, longer); e != nil {
				return e
			}
		}
	}
	// Line 13.
	return nil
}

// edges lists the groups within remaining that fit, in the order of the
// paper's pickOne: those of least weight first.
func (g graph) edges(remaining share) []share {
	var list []share
	var grow func(group share, from, room int)
	grow = func(group share, from, room int) {
		for i := from; i < len(group) && room > 0 && g.spend(len(group)); i++ {
			if group[i] != remaining[i] {
				larger := group.plus(i, sign(remaining[i]))
				list = append(list, larger)
				grow(larger, i, room-1)
			}
		}
	}
	grow(g.none(), 0, g.widest)
	list = slices.DeleteFunc(list, func(edge share) bool {
		return slices.Equal(edge, g.exit) || !g.totalFits(edge) && !g.totalFits(g.none().minus(edge))
	})
	slices.SortStableFunc(list, func(a, b share) int {
		return g.roughTotal(a).Magnitude().Cmp(g.roughTotal(b).Magnitude())
	})
	return list
}

// follow returns partial plus the group edge, or nil if the group overflows.
func (g graph) follow(partial *Expr, edge share) *Expr {
	group := g.backtrack(edge)
	if partial == nil {
		return group
	}
	var plus, minus *Expr
	if group != nil {
		plus = Binary(Add, partial, group)
	}
	if group = g.backtrack(g.none().minus(edge)); group != nil {
		minus = Binary(Sub, partial, group)
	}
	return smallest(plus, minus)
}
