package witness

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"golang.org/x/tools/go/ssa"
)

// term returns the value of v in the current call.
func (p *path) term(v ssa.Value) *term {
	if t := p.top().env[v]; t != nil {
		return t
	}
	switch v := v.(type) {
	case *ssa.Const:
		if n, ok := flow.Const(v); ok {
			return number(n)
		}
		if flow.IsBool(v) && v.Value != nil {
			return number(truth(constant.BoolVal(v.Value)))
		}
		if v.IsNil() {
			return small(0)
		}
	case *ssa.Global:
		return p.part(selection{name: v})
	}
	p.top().env[v] = p.fresh(v)
	return p.top().env[v]
}

// fresh returns a new unknown for v. Input may choose all that it reaches,
// other than a position, which takes as much input to get far. Any other integer is modest.
func (p *path) fresh(v ssa.Value) *term {
	u := &unknown{value: v, domain: interval.New(0, 1)}
	if bits := p.Bits(v); bits > 0 {
		at := flow.After(v)
		possible := p.Range(v, at)
		if set := p.At(v, at); set.Has(origin.Input) && set[origin.Input].Distance <= origin.Stored && !p.IsPosition(v) {
			u.domain = possible.Meet(set[origin.Input].Range())
			if !p.negative && u.domain.Hi.Sign() >= 0 {
				u.domain.Lo = u.domain.Lo.Max(interval.Int{})
			}
			u.chosen = !u.domain.IsEmpty()
		}
		if !u.chosen {
			modest := interval.Pow2(uint(bits / 2))
			u.domain = interval.Interval{Lo: nearest(possible, interval.Int{}), Hi: nearest(possible, modest)}
		}
	}
	return p.declare(u)
}

// freshLength returns a new unknown for the length of x.
func (p *path) freshLength(x ssa.Value) *term {
	u := &unknown{domain: interval.New(0, maxLength), chosen: p.At(x, flow.After(x)).Has(origin.Input)}
	if _, computed := x.(ssa.Instruction); computed {
		possible := p.Ops.Before(flow.After(x)).Range(x)
		u.domain = interval.Interval{Lo: nearest(possible, u.domain.Lo), Hi: nearest(possible, u.domain.Hi)}
	}
	return p.declare(u)
}

func (s *search) declare(u *unknown) *term {
	u.id = s.unknowns
	s.unknowns++
	return &term{op: variable, unknown: u, span: u.domain, mentions: bitOf(u), chosen: u.chosen}
}

func (p *path) machine(v ssa.Value) (interval.Type, bool) {
	machines := p.Ops.IntegerTypes(v.Type())
	if len(machines) != 1 {
		return interval.Type{}, false
	}
	return machines[0], true
}

// execute runs an instruction that does not jump. It reports whether the path can go on.
func (p *path) execute(instr ssa.Instruction) bool {
	if call, ok := instr.(*ssa.Call); ok && p.inlines(call) {
		fn := flow.Body(call)
		f := frame{call: call, block: fn.Blocks[0], env: map[ssa.Value]*term{}, visits: map[*ssa.BasicBlock]int{}}
		for i, arg := range call.Call.Args {
			f.env[fn.Params[i]] = p.term(arg)
		}
		if closure, ok := call.Call.Value.(*ssa.MakeClosure); ok {
			for i, v := range closure.Bindings {
				f.env[fn.FreeVars[i]] = p.term(v)
			}
		}
		p.frames = append(p.frames, f)
		return true
	}
	return p.evaluate(instr)
}

// inlines reports whether the path goes into call: it must, or the callee is small and looks at the input.
func (p *path) inlines(call *ssa.Call) bool {
	fn := flow.Body(call)
	if fn == nil || p.verdict != nil {
		return false
	}
	return p.goal() == ssa.Instruction(call) || len(p.frames) <= maxCalls+1 && len(fn.Blocks) <= maxInlined && p.passesInput(call)
}

func (p *path) passesInput(call *ssa.Call) bool {
	return slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool { return p.Bits(arg) > 0 && p.term(arg).chosen })
}

// evaluate is execute without going into calls.
func (p *path) evaluate(instr ssa.Instruction) bool {
	var t *term
	var safe []*term // the conditions under which it does not panic
	switch v := instr.(type) {
	case *ssa.Store:
		p.store(p.term(v.Addr), p.term(v.Val))
	case *ssa.Alloc:
		t = small(1)
		p.memory[t] = zero
	case *ssa.BinOp:
		if t = p.binary(v); t != nil && (v.Op == token.QUO || v.Op == token.REM) {
			if divisor := p.term(v.Y); divisor.op != literal && !divisor.chosen {
				safe = append(safe, compare(token.GTR, divisor, small(1))) // nobody divides by a setting of 1
			} else {
				safe = append(safe, compare(token.NEQ, divisor, small(0)))
			}
		}
	case *ssa.UnOp:
		t = p.unary(v)
	case *ssa.Convert, *ssa.ChangeType:
		result := v.(ssa.Value)
		x := flow.Converted(result)
		if machine, ok := p.machine(result); ok && p.Bits(x) > 0 {
			t = apply(convert, machine, p.term(x), nil)
		} else if p.Bits(result) == 0 && p.Bits(x) == 0 {
			t = p.term(x)
		}
	case *ssa.MakeInterface:
		t = small(1)
	case *ssa.FieldAddr:
		t = p.part(selection{whole: p.term(v.X), field: v.Field})
	case *ssa.Field:
		t = p.load(p.part(selection{whole: p.term(v.X), field: v.Field}), v)
	case *ssa.IndexAddr:
		t, safe = p.element(v.X, v.Index)
	case *ssa.Index:
		t, safe = p.element(v.X, v.Index)
		t = p.load(t, v)
	case *ssa.Slice:
		t, safe = p.slice(v)
	case *ssa.MakeSlice:
		t = small(1)
		p.lengths[t] = p.term(v.Len)
		safe = append(safe, compare(token.GEQ, p.term(v.Len), small(0)), compare(token.LEQ, p.term(v.Len), small(maxAllocation)))
	case *ssa.Extract:
		if call, ok := v.Tuple.(*ssa.Call); ok && flow.Body(call) != nil {
			return true // the call has set it, or cleared it
		}
	case *ssa.Call:
		if p.verdict == nil && p.mayRefuse(v) {
			return false
		}
		t = p.call(v)
	}
	if v, ok := instr.(ssa.Value); ok {
		if delete(p.top().env, v); t != nil {
			p.top().env[v] = t
		}
	}
	return p.verdict != nil || len(safe) == 0 || p.require(safe...)
}

const (
	maxLength     = 1 << 20 // of data that a path is given
	maxAllocation = 1 << 31 // of a slice that it makes before its check
)

func (p *path) binary(b *ssa.BinOp) *term {
	machine, integer := p.machine(b)
	switch _, basic := b.X.Type().Underlying().(*types.Basic); {
	case flow.IsComparison(b):
		if p.Bits(b.X) > 0 || flow.IsBool(b.X) || !basic && (isNil(b.X) || isNil(b.Y)) {
			return compare(b.Op, p.term(b.X), p.term(b.Y))
		}
	case integer:
		// Bytes that are shifted together are one number to whoever writes them.
		t := apply(b.Op, machine, p.term(b.X), p.term(b.Y))
		if t.suspect || !t.chosen || b == p.op.Value || !p.Assembles(b) {
			return t
		}
	}
	return nil
}

func isNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.IsNil()
}

func (p *path) unary(u *ssa.UnOp) *term {
	switch machine, integer := p.machine(u); {
	case u.Op == token.MUL:
		return p.load(p.term(u.X), u)
	case u.Op == token.NOT:
		return is(p.term(u.X), false)
	case u.Op == token.SUB && integer:
		return apply(token.SUB, machine, small(0), p.term(u.X))
	case u.Op == token.XOR && integer:
		return apply(token.SUB, machine, small(-1), p.term(u.X))
	}
	return nil
}

// mayRefuse reports whether call looks like a validator of input whose code is not at hand.
func (p *path) mayRefuse(call *ssa.Call) bool {
	_, builtin := call.Call.Value.(*ssa.Builtin)
	pkg, _ := flow.Callee(call)
	results := call.Call.Signature().Results().Len()
	// One with further results is a validator only if it takes nothing but numbers, as a checked product does.
	if results == 0 || results > 1 && (call.Call.IsInvoke() || slices.ContainsFunc(call.Call.Args, func(arg ssa.Value) bool { return p.Bits(arg) == 0 })) {
		return false
	}
	answer := flow.Result(call, results-1)
	return !builtin && (pkg == "" || !origin.IsLibrary(pkg)) && answer != nil && (flow.IsBool(answer) || flow.IsError(answer)) &&
		flow.UsedBy(answer, func(user ssa.Instruction) bool { _, branch := user.(*ssa.If); return branch || flow.IsComparison(user) }) && p.passesInput(call)
}

// call returns the result of a call that the path does not go into, or nil if it is unknown.
func (p *path) call(call *ssa.Call) *term {
	args := call.Call.Args
	switch pkg, name := flow.Callee(call); {
	case flow.IsBuiltin(call, "len"):
		return p.length(args[0], call)
	case flow.IsBuiltin(call, "min", "max") && p.Bits(call) > 0:
		t, op := p.term(args[0]), least
		if flow.IsBuiltin(call, "max") {
			op = greatest
		}
		for _, arg := range args[1:] {
			t = apply(op, interval.Type{}, t, p.term(arg))
		}
		return t
	case pkg == "errors" && name == "New" || pkg == "fmt" && name == "Errorf":
		return small(1)
	}
	for i := range call.Call.Signature().Results().Len() {
		delete(p.top().env, flow.Result(call, i))
	}
	for _, arg := range args {
		for _, passed := range flow.Spread(arg) {
			p.forget(passed)
		}
	}
	return nil
}
