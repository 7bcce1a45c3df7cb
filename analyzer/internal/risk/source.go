package risk

import (
	"go/token"
	"go/types"
	"strings"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// A Source is a reason why a value can be extreme. Greater is stronger.
type Source int

const (
	NoSource Source = iota
	Length
	Narrow
	Exported
	Growth
	Input
)

// String completes "an operand is ...".
func (s Source) String() string {
	return [...]string{
		NoSource: "of unknown origin",
		Length:   "a length",
		Narrow:   "of a narrow type",
		Exported: "set by the package's users",
		Growth:   "multiplied without a bound",
		Input:    "decoded or parsed input",
	}[s]
}

// An Origin is where an extreme value enters the program.
type Origin struct {
	Source Source
	Pos    token.Pos
}

// decoders are the functions whose integer result is chosen by whoever wrote
// the input. A key is a package path, or "" for any; a value holds prefixes of names.
var decoders = map[string][]string{
	"encoding/binary": {"Uint", "Uvarint", "Varint", "ReadUvarint", "ReadVarint"},
	"encoding/json":   {"Int64"},
	"strconv":         {"Atoi", "ParseInt", "ParseUint"},
	"":                {"ReadUint", "ReadInt", "ReadUvarint", "ReadVarint", "ReadByte", "DecodeUint", "DecodeInt", "DecodeVarint", "ConsumeVarint", "ConsumeFixed", "BEUint", "LEUint"},
}

// fillers are the prefixes of the functions that decode into a variable whose address they get.
var fillers = []string{"Read", "Decode", "Unmarshal", "Scan", "Sscan", "Fscan"}

func hasPrefix(name string, prefixes []string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return false
}

// source estimates a value that is not computed from other integers.
func (a *assessor) source(v ssa.Value) estimate {
	if stored := a.Stored(v); stored != nil {
		return a.at(stored, v.(ssa.Instruction))
	}
	if param, ok := v.(*ssa.Parameter); ok {
		return a.parameter(param)
	}
	if flow.IsLength(v) {
		return estimate{Interval: interval.New(0, 1<<20), origin: Origin{Length, v.Pos()}}
	}
	if isDecoded(v) || a.Bits(v) == 8 && isInputByte(v) {
		return a.extreme(v, Input, positionOf(v))
	}
	if f := flow.Field(v); f != nil {
		return a.field(f, v)
	}
	if pointer := flow.Unary(v, token.MUL); pointer != nil {
		if f := flow.Field(pointer); f != nil && f.Exported() {
			return a.extreme(v, Exported, f.Pos())
		}
	}
	return a.result(v)
}

// extreme estimates a value that takes all of its type. A package's users are
// taken to choose large values, but not hugely negative ones.
func (a *assessor) extreme(v ssa.Value, source Source, pos token.Pos) estimate {
	e := estimate{Interval: a.Ops.Values(v.Type()), origin: Origin{source, pos}}
	if source != Input {
		e.Lo = interval.Int{}
	}
	return e
}

func positionOf(v ssa.Value) token.Pos {
	if result, ok := v.(*ssa.Extract); ok {
		return result.Tuple.Pos()
	}
	if addr := flow.Unary(v, token.MUL); addr != nil && !v.Pos().IsValid() {
		return addr.Pos()
	}
	return v.Pos()
}

func isDecoded(v ssa.Value) bool {
	if result, ok := v.(*ssa.Extract); ok && result.Index > 0 {
		return false // a count of bytes, not the value
	}
	if pkg, name := flow.Callee(v); pkg != "" {
		return hasPrefix(name, decoders[pkg]) || hasPrefix(name, decoders[""])
	}
	addr := flow.Unary(v, token.MUL)
	for {
		f, ok := addr.(*ssa.FieldAddr)
		if !ok {
			break
		}
		addr = f.X
	}
	variable, ok := addr.(*ssa.Alloc)
	return ok && isFilled(variable)
}

// isFilled reports whether the address of a variable is handed to a decoder.
func isFilled(addr ssa.Value) bool {
	for user := range flow.Users(addr) {
		switch user := user.(type) {
		case *ssa.MakeInterface:
			if isFilled(user) {
				return true
			}
		case *ssa.Store: // into the arguments of a variadic call, as for fmt.Sscan
			if element, ok := user.Addr.(*ssa.IndexAddr); ok && user.Val == addr && types.IsInterface(addr.Type()) && isFilled(element.X) {
				return true
			}
		case *ssa.Slice:
			if isFilled(user) {
				return true
			}
		case *ssa.Call:
			receiver := user.Call.Signature().Recv() != nil && !user.Call.IsInvoke() && user.Call.Args[0] == addr
			if _, name := flow.Callee(user); !receiver && hasPrefix(name, fillers) {
				return true
			}
		}
	}
	return false
}

// isInputByte reports whether v is an element of a buffer, rather than of a table.
func isInputByte(v ssa.Value) bool {
	var from ssa.Value
	if index, ok := v.(*ssa.Index); ok {
		from = index.X
	} else if addr, ok := flow.Unary(v, token.MUL).(*ssa.IndexAddr); ok {
		from = addr.X
	} else {
		return false
	}
	if addr := flow.Unary(from, token.MUL); addr != nil {
		from = addr
	}
	switch from.(type) {
	case *ssa.Global, *ssa.Const, *ssa.IndexAddr:
		return false
	}
	return v.Type() == types.Typ[types.Uint8] || v.Type() == types.Universe.Lookup("byte").Type()
}

// parameter estimates p from the package's calls, and from its users' if it is exported.
func (a *assessor) parameter(p *ssa.Parameter) estimate {
	fn, e := p.Parent(), a.modest(p)
	if isExported(fn) && !a.InTest(fn.Pos()) {
		e = a.extreme(p, Exported, p.Pos())
	}
	calls := a.Calls(fn)
	for i, q := range fn.Params {
		if q != p {
			continue
		}
		for _, call := range calls[:min(len(calls), flow.Reach)] {
			if arg := a.at(call.Call.Args[i], call); arg.origin.Source >= Exported {
				e = e.join(arg)
			}
		}
	}
	e.passed = true
	return e
}

func isExported(fn *ssa.Function) bool { return fn.Object() != nil && fn.Object().Exported() }

// field estimates the read v of f from all that the package stores there.
func (a *assessor) field(f *types.Var, v ssa.Value) estimate {
	if e, ok := a.fields[f]; ok {
		return e
	}
	e := a.modest(v)
	if f.Exported() {
		e = a.extreme(v, Exported, f.Pos())
	} else if a.Bits(v) <= 16 && len(a.Writes(f)) == 0 {
		e = a.extreme(v, Narrow, f.Pos())
	}
	a.fields[f] = e
	writes := a.Writes(f)
	for _, store := range writes[:min(len(writes), flow.Reach)] {
		if written := a.validated(store); written.origin.Source == Input {
			e = e.join(written)
		}
	}
	e.passed = false
	a.fields[f] = e
	return e
}

// validated estimates what store leaves behind if its function goes on to succeed.
func (a *assessor) validated(store *ssa.Store) estimate {
	e := a.at(store.Val, store)
	if e.origin.Source != Input {
		return e
	}
	for _, stored := range a.Copies(store.Val) {
		for c := range a.guards(stored) {
			switch low, high := a.Rejects(c); {
			case high:
				e = a.below(e, c)
			case low:
				e = e.within(interval.Interval{Lo: a.estimate(c.Other).Lo.Min(e.Hi), Hi: e.Hi})
			}
		}
	}
	return e
}

// result estimates what a function of the package returns, if v is that.
// What the function gets from its callers is left out: it may be another caller's.
func (a *assessor) result(v ssa.Value) estimate {
	e, index, called := a.modest(v), 0, v
	if result, ok := v.(*ssa.Extract); ok {
		index, called = result.Index, result.Tuple
	}
	call, ok := called.(*ssa.Call)
	if !ok || flow.Body(call) == nil {
		return e
	}
	blocks := flow.Body(call).Blocks
	for _, b := range blocks[:min(len(blocks), flow.Reach)] {
		if ret, ok := b.Instrs[len(b.Instrs)-1].(*ssa.Return); ok {
			if returned := a.at(ret.Results[index], ret); returned.origin.Source == Input && !returned.passed {
				e = e.join(returned)
			}
		}
	}
	return e
}
