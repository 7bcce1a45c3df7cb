package origin

import (
	"go/constant"
	"go/token"
	"math"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// transfer passes taint through one instruction.
func (s *solver) transfer(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Store:
		s.store(instr.Addr, instr.Val)
	case *ssa.Send:
		s.store(instr.Chan, instr.X)
	case *ssa.MapUpdate:
		s.store(instr.Map, instr.Value)
	case *ssa.Return:
		for i, v := range instr.Results {
			if t := s.leaving(v); !t.isEmpty() && s.MaySucceed(instr.Block()) {
				if s.Bits(v) > 0 && s.SizedByParameter(v) {
					t = t.further(remote) // each caller gets only as many bits as it asks for
				}
				s.raise(s.output(instr.Parent(), i), t)
			}
		}
	case *ssa.MakeClosure:
		for i, v := range instr.Bindings {
			s.define(instr.Fn.(*ssa.Function).FreeVars[i], taintOf(s.operand(v).all))
		}
	case *ssa.MakeInterface:
		s.define(instr, s.operand(instr.X))
		s.passReceiver(instr.X)
	case ssa.CallInstruction:
		s.call(instr)
	case ssa.Value:
		if carries(instr.Type()) {
			s.define(instr, s.computed(instr))
		}
	}
}

// leaving returns the taint of v as it leaves its function or goes into memory.
// A sum of variables is then mostly a position or a total, which has invariants of its own.
func (s *solver) leaving(v ssa.Value) taint {
	t := s.operand(v)
	if !t.all.IsEmpty() && s.Combines(v, token.ADD, token.SUB) {
		return t.further(remote)
	}
	return t
}

// computed returns the taint of a value that is not a call.
func (s *solver) computed(v ssa.Value) (t taint) {
	switch v := v.(type) {
	case *ssa.BinOp:
		return s.binary(v).join(s.growth(v))
	case *ssa.UnOp:
		if t = s.operand(v.X); v.Op == token.SUB || v.Op == token.XOR {
			return t.mapped(func(_ Kind, e Extent) Extent { return Extent{e.Bits, -1, e.Distance} })
		}
	case *ssa.Phi:
		for i, edge := range v.Edges {
			from := v.Block().Preds[i]
			t = t.join(s.taintAt(edge, from.Instrs[len(from.Instrs)-1], v.Block()))
		}
	case *ssa.Convert, *ssa.MultiConvert:
		return s.converted(v)
	case *ssa.FieldAddr:
		return s.selected(v.X, v.Field, v.Pos())
	case *ssa.Field:
		return s.selected(v.X, v.Field, v.Pos())
	case *ssa.Extract:
		return s.extracted(v)
	default:
		if x := flow.Container(v); x != nil {
			return s.operand(x)
		}
	}
	return t
}

// extracted returns the taint of a part of a tuple. The results of calls are defined by the call.
func (s *solver) extracted(v *ssa.Extract) (t taint) {
	switch tuple := v.Tuple.(type) {
	case *ssa.Call:
	case *ssa.Next:
		if v.Index == 2 {
			t = s.operand(tuple)
		}
	case *ssa.Select:
		received := 2 // after the index and the "ok"
		for _, state := range tuple.States {
			if state.Send == nil {
				if received == v.Index {
					t = s.read(s.cellOf(state.Chan))
				}
				received++
			}
		}
	default:
		t = s.operand(tuple)
	}
	return t
}

// converted lets the top bit of a chosen value become a sign. The reverse is
// the conversion's own fault, and is not passed on.
func (s *solver) converted(v ssa.Value) taint {
	x := flow.Converted(v)
	t := s.operand(x)
	if s.Bits(v) > 0 && s.Bits(x) == 0 && !absint.MayBeFloat(x.Type()) {
		return taint{} // an address
	}
	if t.isEmpty() || s.Bits(v) == 0 || s.Unsigned(v) || !s.Unsigned(x) {
		return t
	}
	return t.mapped(func(k Kind, e Extent) Extent {
		if k == Input && int(e.Bits) == s.Bits(v) {
			e.Least = -1
		}
		return e
	})
}

// binary passes extents through arithmetic. A sum has the bits of its wider
// term, since it takes a long time to get far by adding.
func (s *solver) binary(b *ssa.BinOp) taint {
	x, y := s.operand(b.X), s.operand(b.Y)
	if x.isEmpty() && y.isEmpty() {
		return x
	}
	switch b.Op {
	case token.ADD:
		return offset(x, b.Y).join(offset(y, b.X))
	case token.SUB:
		// Tables and predicates have checked a digit or a letter.
		if flow.IsConst(b.Y, '0') && s.Bits(b) <= 32 {
			return x.within(Extent{Bits: 4})
		} else if flow.IsConst(b.Y, 'A', 'a') && s.Bits(b) <= 32 {
			return x.within(Extent{Bits: 5})
		}
		return x.join(y)
	case token.OR, token.XOR:
		return x.join(y)
	case token.AND_NOT:
		return x
	case token.MUL:
		return product(x, y, b.Y).join(product(y, x, b.X))
	case token.QUO:
		return x.shifted(-log2(b.Y, math.Floor))
	case token.SHR:
		return x.shifted(-count(b.Y, 0))
	case token.SHL:
		// A count that an origin chooses reaches any bit.
		return x.shifted(count(b.Y, 8)).join(y.mapped(func(k Kind, e Extent) Extent {
			if k == Argument || e.Bits < 5 {
				return Extent{}
			}
			return Extent{uint8(min(1<<min(e.Bits, 7), unbounded)), 1, e.Distance}
		}))
	case token.AND:
		return s.reduced(x, y, b.Y).join(s.reduced(y, x, b.X))
	case token.REM:
		return s.reduced(x, y, b.Y)
	}
	return taint{}
}

// offset returns t as a term of a sum. Unless the other term is zero, the sum is not small.
func offset(t taint, other ssa.Value) taint {
	c, constant := flow.Const(other)
	return t.mapped(func(_ Kind, e Extent) Extent {
		if n, small := c.Int64(); e.Least >= 0 && constant && small && n >= 0 {
			e.Least = int8(min(int64(e.Least)+min(n, floored), floored))
		} else if e.Least >= 0 && !constant {
			e.Least = floored
		}
		return e
	})
}

// product returns t as a factor. The other factor adds its bits if it is a
// constant or has the same origin.
func product(t, u taint, other ssa.Value) taint {
	if _, constant := other.(*ssa.Const); constant {
		return t.shifted(log2(other, math.Round))
	}
	return t.mapped(func(k Kind, e Extent) Extent { return e.shifted(int(u.all[k].Bits)) })
}

// reduced returns t after it is masked by limit, or taken modulo limit, whose taint is u.
func (s *solver) reduced(t, u taint, limit ssa.Value) taint {
	if c, ok := flow.Const(limit); ok {
		if c.Sign() < 0 {
			return t
		}
		return t.within(Extent{Bits: uint8(c.BitLen())})
	}
	// What a caller passes for t says nothing of how much the limit leaves.
	t = taint{all: t.all, own: t.own}
	return t.mapped(func(k Kind, e Extent) Extent { return e.meet(Extent{Bits: u.all[k].Bits}) })
}

// log2 returns the rounded logarithm of a constant's magnitude, and 0 for a variable.
func log2(v ssa.Value, round func(float64) float64) int {
	c, ok := v.(*ssa.Const)
	if !ok || c.Value == nil {
		return 0
	}
	f, _ := constant.Float64Val(constant.Real(c.Value))
	if f == 0 {
		return 0
	}
	return int(round(math.Log2(math.Abs(f))))
}

// count returns a constant shift count, or else the guess.
func count(v ssa.Value, guess int) int {
	c, constant := flow.Const(v)
	if n, small := c.Int64(); constant && small {
		return int(min(n, unbounded))
	}
	return guess
}
