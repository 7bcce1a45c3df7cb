package witness

import (
	"go/token"
	"maps"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"golang.org/x/tools/go/ssa"
)

const (
	maxVisits   = 3  // of one block in one call
	maxInlined  = 16 // blocks of a function that the route does not need
	maxLaterIfs = 8  // tests after the check that a path must pass too
)

// A path is one run from the start of a route, as far as it has got.
type path struct {
	*search
	frames     []frame
	memory     map[*term]*term
	conditions []*term
	values     assignment // they meet the conditions

	wrapped  *term // the latest result of the operation; nil before it
	verdict  *term // the condition of the check; nil before it
	laterIfs int
}

type frame struct {
	call   *ssa.Call // nil in the first
	block  *ssa.BasicBlock
	index  int
	env    map[ssa.Value]*term
	visits map[*ssa.BasicBlock]int
}

func (p *path) top() *frame { return &p.frames[len(p.frames)-1] }

func (p *path) fork() *path {
	q := *p
	q.frames, q.memory, q.conditions = slices.Clone(p.frames), maps.Clone(p.memory), slices.Clip(p.conditions)
	for i, f := range q.frames {
		q.frames[i].env, q.frames[i].visits = maps.Clone(f.env), maps.Clone(f.visits)
		p.budget.spend(len(f.env))
	}
	return &q
}

// require adds conditions, and reports whether some values meet them with all the others.
func (p *path) require(conditions ...*term) bool {
	held := len(p.conditions)
	for _, c := range conditions {
		if c.span == (interval.Interval{}) {
			return false
		} else if c.op != literal {
			p.conditions = append(p.conditions, c)
		}
	}
	values, ok := satisfy(p.conditions, held, p.values, &p.budget)
	p.values = values
	return ok
}

// goal returns the instruction that the current call must get to next, or nil if it must return.
func (p *path) goal() ssa.Instruction {
	next := p.route[0]
	if p.wrapped != nil {
		next = p.route[1]
	}
	depth := len(p.frames) - 1
	for i, f := range p.frames[1:] {
		if i+1 >= len(next) || next[i] != ssa.Instruction(f.call) {
			return nil
		}
	}
	return next[depth]
}

// run follows p to the end of its route, and returns the path that gets there, or nil.
func (p *path) run() *path {
	for p.budget.spend(1) {
		f := p.top()
		instr := f.block.Instrs[f.index]
		f.index++
		switch instr := instr.(type) {
		case *ssa.If:
			return p.branch(instr)
		case *ssa.Jump:
			if !p.enter(f.block.Succs[0]) {
				return p.ifPastCheck()
			}
		case *ssa.Return:
			if p.verdict != nil || len(p.frames) == 1 {
				return p.ifPastCheck()
			}
			p.leave(instr)
		case *ssa.Panic:
			return nil
		default:
			if p.verdict != nil && flow.IsSizing(instr) && p.usesSuspect(instr) {
				return p // this is what the check protects
			}
			if !p.execute(instr) || !p.arrive(instr) {
				return nil
			}
		}
	}
	return nil
}

func (p *path) runFrom(next *ssa.BasicBlock) *path {
	if !p.enter(next) {
		return p.ifPastCheck()
	}
	return p.run()
}

func (p *path) ifPastCheck() *path {
	if p.verdict == nil {
		return nil
	}
	return p
}

func (p *path) usesSuspect(instr ssa.Instruction) bool {
	return slices.ContainsFunc(instr.Operands(nil), func(v *ssa.Value) bool { return *v != nil && p.term(*v).suspect })
}

// arrive handles the operation, and a check that is a call of min or max.
func (p *path) arrive(instr ssa.Instruction) bool {
	switch {
	case p.verdict != nil:
	case instr == p.op.Instruction():
		t := *p.term(p.op.Value)
		if t.op == literal || t.op == variable {
			return true // a later round of its loop may do
		}
		t.suspect = true
		p.wrapped, p.top().env[p.op.Value] = &t, &t
		return p.require(p.withinInvariants()...)
	case p.wrapped != nil && instr == p.check && instr == p.goal():
		result := p.term(instr.(ssa.Value))
		beyond := token.LSS
		if result.op == greatest {
			beyond = token.GTR
		}
		p.verdict = result
		return result.suspect && p.require(append(p.wraps(), compare(beyond, result, result.exact(map[*term]*term{})))...)
	}
	return true
}

// withinInvariants keeps the operands to what absint and the origins allow.
// They know of checks that are not on the path.
func (p *path) withinInvariants() (conditions []*term) {
	for _, v := range flow.Operands(p.op.Value) {
		r, t := p.Range(v, p.op.Instruction()), p.term(v)
		if set := p.At(v, p.op.Instruction()); set.Has(origin.Input) {
			r.Hi = nearest(r, set[origin.Input].Range().Hi.Lsh(1)) // a sum may have one more bit
		}
		if summed := flow.Binary(flow.Unconverted(v), token.ADD, token.SUB, token.MUL); summed != nil && !t.suspect {
			conditions = append(conditions, p.term(summed).staysInRange()...) // or the fault is that operation's
		}
		if !t.chosen && t.op != literal && !flow.IsTime(v.Type(), "Duration") { // the wrap must be input's doing
			r.Hi = nearest(r, interval.Pow2(uint(p.Bits(v)/4)))
		}
		conditions = append(conditions, t.within(r)...)
	}
	return conditions
}

// wraps returns the condition that the operation overflows.
func (p *path) wraps() []*term {
	limits, exact := p.wrapped.machine.Range(), p.wrapped.unwrapped()
	if p.downward {
		return []*term{compare(token.LSS, exact, number(limits.Lo))}
	}
	if p.wholeTurn {
		return []*term{compare(token.GEQ, exact, number(interval.Pow2(uint(p.wrapped.machine.Bits))))}
	}
	return []*term{compare(token.GTR, exact, number(limits.Hi))}
}

// branch tries each way out of an If that may lead on.
func (p *path) branch(branch *ssa.If) *path {
	condition, block := p.term(branch.Cond), branch.Block()
	if p.verdict != nil {
		return p.passLaterTest(branch, condition)
	}
	if branch == p.check && p.goal() == p.check && condition.suspect {
		if q := p.fork(); q.defeat(condition) {
			if end := q.runFrom(successor(block, !p.refusal.When)); end != nil {
				return end
			}
		}
	}
	var goal *ssa.BasicBlock
	if instr := p.goal(); instr != nil {
		goal = instr.Block()
	}
	distance := p.distances(block.Parent(), goal)
	outcomes := slices.DeleteFunc([]bool{true, false}, func(outcome bool) bool {
		next := successor(block, outcome)
		return distance[next.Index] == unreachable || goal == nil && len(p.frames) <= len(p.route[0]) && p.wrapped != nil && !condition.suspect && p.Fails(next)
	})
	if len(outcomes) == 2 && distance[block.Succs[1].Index] < distance[block.Succs[0].Index] {
		slices.Reverse(outcomes)
	}
	for i, outcome := range outcomes {
		q := p
		if i < len(outcomes)-1 {
			q = p.fork()
		}
		if q.require(is(condition, outcome)) {
			if end := q.runFrom(successor(block, outcome)); end != nil {
				return end
			}
		}
	}
	return nil
}

func successor(b *ssa.BasicBlock, outcome bool) *ssa.BasicBlock {
	if outcome {
		return b.Succs[0]
	}
	return b.Succs[1]
}

// defeat goes through the check on the side that is not refused,
// with values whose true result would have been.
func (p *path) defeat(condition *term) bool {
	exact, block := map[*term]*term{}, p.check.Block()
	conditions := append(p.wraps(), is(condition, !p.refusal.When), is(condition.exact(exact), p.refusal.When))
	// In a && b, the true result is refused only if b holds too.
	passed := successor(block, !p.refusal.When)
	for b := successor(block, p.refusal.When); b != p.refusal.Block; b = successor(b, b.Succs[0] != passed) {
		last := len(b.Instrs) - 1
		for _, instr := range b.Instrs[:last] {
			if !p.evaluate(instr) {
				return false
			}
		}
		conditions = append(conditions, is(p.term(b.Instrs[last].(*ssa.If).Cond).exact(exact), b.Succs[0] != passed))
	}
	p.verdict = condition
	return p.require(conditions...)
}

// passLaterTest keeps a path that has passed its check out of the refusals that follow it.
func (p *path) passLaterTest(branch *ssa.If, condition *term) *path {
	var limit ssa.Value
	if test, ok := branch.Cond.(*ssa.BinOp); ok && condition.suspect {
		if limit = test.Y; p.term(limit).suspect {
			limit = test.X
		}
	}
	refusal, ok := p.Refusal(branch, limit)
	if !ok && condition.suspect {
		refusal = earlyReturn(branch)
	}
	if p.laterIfs++; !ok && !condition.suspect || p.laterIfs > maxLaterIfs {
		return p
	}
	for _, outcome := range []bool{!refusal.When, refusal.When} {
		next, q := successor(branch.Block(), outcome), p.fork()
		if next == refusal.Block || !q.require(is(condition, outcome)) {
			continue
		}
		if end := q.runFrom(next); end != nil {
			return end
		}
	}
	return nil
}

// earlyReturn takes a side of branch that returns nothing at once for a refusal.
// That is too little to call a test a check, and enough to doubt a witness.
func earlyReturn(branch *ssa.If) flow.Refusal {
	for _, when := range []bool{true, false} {
		b := successor(branch.Block(), when)
		if ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return); ok && len(ret.Results) == 0 && len(b.Preds) == 1 {
			return flow.Refusal{If: branch, When: when, Block: b}
		}
	}
	return flow.Refusal{}
}

// enter moves to the start of next, unless the path has been there too often.
func (p *path) enter(next *ssa.BasicBlock) bool {
	f := p.top()
	if f.visits[next]++; f.visits[next] > maxVisits || p.verdict != nil && next.Dominates(f.block) {
		return false
	}
	edge, skipped := slices.Index(next.Preds, f.block), p.skipsLoop(next)
	if skipped && next.Dominates(f.block) {
		return false
	}
	var merged []*term
	for _, instr := range next.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		t := p.term(phi.Edges[edge])
		if !t.suspect && (skipped || p.gathers(phi)) {
			t = p.fresh(phi)
		}
		merged = append(merged, t)
	}
	for i, t := range merged {
		f.env[next.Instrs[i].(ssa.Value)] = t
	}
	f.block, f.index = next, len(merged)
	return true
}

// skipsLoop reports whether head starts a loop that the route does not lead into.
// Its variables become unknowns, and it is left at once.
func (p *path) skipsLoop(head *ssa.BasicBlock) bool {
	if !slices.ContainsFunc(head.Preds, head.Dominates) {
		return false
	}
	inside := func(instr ssa.Instruction) bool {
		return instr.Parent() == head.Parent() && head.Dominates(instr.Block()) && p.distances(head.Parent(), head)[instr.Block().Index] != unreachable
	}
	return !slices.ContainsFunc(p.route[0], inside) && !slices.ContainsFunc(p.route[1], inside)
}

// gathers reports whether phi is the number so far in a loop that reads digits.
// Input can make it anything, in more rounds than a path can take.
func (p *path) gathers(phi *ssa.Phi) bool {
	return p.wrapped == nil && p.At(phi, phi).Has(origin.Input) && p.GathersDigits(phi)
}

func (p *path) leave(ret *ssa.Return) {
	call, results := p.top().call, make([]*term, len(ret.Results))
	for i, v := range ret.Results {
		results[i] = p.term(v)
	}
	p.frames = p.frames[:len(p.frames)-1]
	for i, t := range results {
		if v := flow.Result(call, i); v != nil {
			p.top().env[v] = t
		}
	}
}
