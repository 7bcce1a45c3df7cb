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
	Byte
	Exported
	Growth
	Input
	Parsed
)

// String completes "an operand is ...".
func (s Source) String() string {
	return [...]string{
		NoSource: "of unknown origin",
		Length:   "the length of the users' data",
		Narrow:   "of a narrow type",
		Byte:     "a byte of a buffer",
		Exported: "set by the package's users",
		Growth:   "multiplied without a bound",
		Input:    "decoded input",
		Parsed:   "parsed from text",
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
	if flow.IsBuiltin(v, "len", "cap") {
		return a.length(v.(*ssa.Call))
	}
	if pkg, _ := flow.Callee(v); pkg == "strconv" && isDecoded(v) {
		return a.parsed(v)
	}
	if isDecoded(v) {
		return a.extreme(v, Input, positionOf(v))
	}
	if isInputByte(v) {
		return a.extreme(v, Byte, positionOf(v))
	}
	if f := flow.Field(v); f != nil {
		return a.field(f, v)
	}
	if element, ok := flow.Unary(v, token.MUL).(*ssa.IndexAddr); ok && a.Bits(v) <= 32 && a.isUsersData(element.X) {
		return a.extreme(v, Exported, element.X.Pos())
	}
	if pointer := flow.Unary(v, token.MUL); pointer != nil {
		if f := flow.Field(pointer); f != nil && a.isUsers(f) {
			return a.extreme(v, Exported, f.Pos())
		}
	}
	return a.result(v)
}

// parsed estimates a result of strconv, which has no more digits than its text.
func (a *assessor) parsed(v ssa.Value) estimate {
	e := a.extreme(v, Parsed, positionOf(v))
	result, ok := v.(*ssa.Extract)
	if !ok {
		return e
	}
	call, base := result.Tuple.(*ssa.Call), interval.Of(10)
	if len(call.Call.Args) > 1 {
		if base, ok = flow.Const(call.Call.Args[1]); !ok || base.Sign() == 0 {
			return e
		}
	}
	digits, _ := a.Ops.Before(call).Range(call.Call.Args[0]).Hi.Min(interval.Of(64)).Int64()
	limit := interval.Of(1)
	for range digits {
		limit = limit.Mul(base)
	}
	return e.within(interval.Interval{Lo: limit.Neg(), Hi: limit.Sub(interval.Of(1))})
}

// length estimates a len or cap. Text or bytes from the package's users can be
// of any length, unless the function has looked at it.
func (a *assessor) length(call *ssa.Call) estimate {
	e, data := estimate{Interval: interval.New(0, 1<<20)}, call.Call.Args[0]
	if x := flow.Converted(data); x != nil {
		data = x
	}
	if slice, ok := data.Type().Underlying().(*types.Slice); ok {
		if element, ok := slice.Elem().Underlying().(*types.Basic); !ok || element.Info()&types.IsInteger == 0 || a.Ops.Pass.TypesSizes.Sizeof(element) > 2 {
			return e
		}
	} else if _, text := data.Type().Underlying().(*types.Basic); !text {
		return e
	}
	if !a.isLimited(call) && a.isUsersData(data) {
		e.origin = Origin{Length, call.Pos()}
	}
	return e
}

// isUsersData reports whether v comes straight from the package's users.
func (a *assessor) isUsersData(v ssa.Value) bool {
	if param, ok := v.(*ssa.Parameter); ok {
		return a.isExported(param.Parent())
	}
	f := flow.Field(v)
	return f != nil && a.isUsers(f)
}

// extreme estimates a value that takes all of its type. A package's users are
// taken to choose large values, but not hugely negative ones.
func (a *assessor) extreme(v ssa.Value, source Source, pos token.Pos) estimate {
	e := estimate{Interval: a.Ops.Values(v.Type()), origin: Origin{source, pos}}
	if source < Input {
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
	switch from := from.(type) {
	case *ssa.Global, *ssa.Const, *ssa.IndexAddr:
		return false
	case *ssa.Alloc:
		if _, array := from.Type().Underlying().(*types.Pointer).Elem().Underlying().(*types.Array); array && !isFilled(from) {
			return false
		}
	}
	return v.Type() == types.Typ[types.Uint8] || v.Type() == types.Universe.Lookup("byte").Type()
}
