package explain

import (
	"slices"
	"strings"

	"github.com/overfix/overfix/absint/interval"
)

// overflow shows operand values that overflow and that the invariants allow.
func (a *account) overflow() {
	x, y := a.operands[0], a.operands[len(a.operands)-1]
	for _, p := range candidates(x.Range) {
		for _, q := range append(candidates(y.Range), p) {
			result := a.op.Op.Apply(interval.Point(p), interval.Point(q))
			if result.Within(a.Ops.Limits(a.op.Type)) || !a.allows(p, q) {
				continue
			}
			var values []string
			for i, o := range a.operands {
				if value := o.Text + " = " + o.Namer.Int([]interval.Int{p, q}[i]); !o.Constant && !slices.Contains(values, value) {
					values = append(values, value)
				}
			}
			wrapped := ""
			if w := a.namer.Type.Wrap(result); w.IsPoint() {
				wrapped = " to " + a.namer.Int(w.Lo)
			}
			a.line("example", "%s would wrap%s; this is not excluded, and may not be reachable", strings.Join(values, ", "), wrapped)
			return
		}
	}
}

// candidates returns the members of r that are most likely to overflow, simplest first.
func candidates(r interval.Interval) []interval.Int {
	all := []interval.Int{r.Hi, r.Lo, interval.Of(1), interval.Of(-1), interval.Of(2)}
	return slices.DeleteFunc(all, func(x interval.Int) bool { return !r.Contains(x) })
}

// allows reports whether the operands' ranges and relations leave room for p and q.
func (a *account) allows(p, q interval.Int) bool {
	if len(a.operands) == 1 {
		return true
	}
	x, y := a.operands[0], a.operands[1]
	if x.Value == y.Value && p != q || !y.Range.Contains(q) {
		return false
	}
	return a.combined(1).Contains(p.Add(q)) && a.combined(-1).Contains(p.Sub(q))
}
