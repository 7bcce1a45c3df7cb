package numeric

import (
	"cmp"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Go orders the calls and receives of a statement, but not its reads and its
// bounds checks. SSA does those left to right, while the compiler does them
// after the calls: in
//
//	p.n + bump(p)
//
// the sum sees the bumped field. A sequencer makes the result hold either way.
type sequencer struct {
	calls   []placedCall // and receives, in source order; nil until needed
	delayed []delayed
}

type placedCall struct {
	ssa.Instruction
	block, index int
}

// A delayed check teaches nothing until the calls that may overtake it are over.
type delayed struct {
	check Instr
	after ssa.Instruction
}

// maxOvertaking bounds the work for one read. Beyond it the worst is presumed.
const maxOvertaking = 32

// overtaking returns the calls that may run before the read or check at pos,
// though they follow it in SSA, and whether that is all of them.
func (l *lowerer) overtaking(pos token.Pos) (later []placedCall, all bool) {
	end := l.Unsequenced(pos)
	if !end.IsValid() {
		return nil, true
	}
	if end == pos { // it may be evaluated at any time, or never
		return nil, false
	}
	if l.calls == nil {
		l.findCalls()
	}
	first, _ := slices.BinarySearchFunc(l.calls, pos, func(call placedCall, pos token.Pos) int { return cmp.Compare(call.Pos(), pos) })
	for i, call := range l.calls[first:] {
		if call.Pos() >= end || i == maxOvertaking {
			return later, call.Pos() >= end
		}
		if call.block > l.block || call.block == l.block && call.index > l.offset {
			later = append(later, call)
		}
	}
	return later, true
}

// isInOrder reports whether call is sure to be made, and where SSA has it.
func (c *Context) isInOrder(call *ssa.Call) bool {
	return !call.Pos().IsValid() || c.Unsequenced(call.Pos()) != call.Pos()
}

// loadPos returns where in the source a load belongs. An implicit one has no
// position: it goes with the call that it is the receiver of, or else with the
// last instruction that has one.
func (l *lowerer) loadPos(load *ssa.UnOp) token.Pos {
	if load.Pos().IsValid() {
		return load.Pos()
	}
	for _, user := range *load.Referrers() {
		if call, ok := user.(ssa.CallInstruction); ok && call.Common().Pos().IsValid() {
			return call.Common().Pos()
		}
	}
	return l.pos
}

func (l *lowerer) findCalls() {
	l.calls = []placedCall{}
	for position := range l.Blocks {
		for i, instr := range l.graph.Instrs(position) {
			if isSequenced(instr) {
				l.calls = append(l.calls, placedCall{instr, position, i})
			}
		}
	}
	slices.SortStableFunc(l.calls, func(a, b placedCall) int { return cmp.Compare(a.Pos(), b.Pos()) })
}

// isSequenced reports whether instr is a receive, or a call that can have effects.
func isSequenced(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Call:
		name := builtinName(&instr.Call)
		return name == "" || name == "append" || name == "copy"
	case *ssa.UnOp:
		return instr.Op == token.ARROW
	}
	return false
}

func (l *lowerer) mayBeOvertaken(pos token.Pos) bool {
	calls, all := l.overtaking(pos)
	return len(calls) > 0 || !all
}

// mayChangeFirst reports whether a later call may change addr before the read
// at pos takes place.
func (l *lowerer) mayChangeFirst(pos token.Pos, addr Var) bool {
	calls, all := l.overtaking(pos)
	return !all || slices.ContainsFunc(calls, func(call placedCall) bool {
		return l.isExposed(addr, l.graph.Writes(l.Context, call.Instruction))
	})
}

// emitInSequence emits the check made at pos, once it is sure to have been made.
// If that is not in this block, it is dropped.
func (l *lowerer) emitInSequence(pos token.Pos, check Instr) {
	calls, all := l.overtaking(pos)
	switch {
	case !all || slices.ContainsFunc(calls, func(call placedCall) bool { return call.block != l.block }):
	case len(calls) == 0:
		l.emit(check)
	default:
		last := slices.MaxFunc(calls, func(a, b placedCall) int { return cmp.Compare(a.index, b.index) })
		l.delayed = append(l.delayed, delayed{check, last.Instruction})
	}
}

func (l *lowerer) releaseDelayed(after ssa.Instruction) {
	if len(l.delayed) == 0 {
		return
	}
	l.delayed = slices.DeleteFunc(l.delayed, func(d delayed) bool {
		if d.after == after {
			l.emit(d.check)
		}
		return d.after == after
	})
}
