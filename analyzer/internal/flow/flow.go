// Package flow answers questions about where integers come from and go to.
//
// Its answers are evidence, never proof: it ignores aliasing, and it stops
// looking after a fixed number of steps.
package flow

import (
	"go/constant"
	"go/token"
	"go/types"
	"iter"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// Reach is the most values or users that one question visits.
const Reach = 64

// A Graph is the data flow of one package. It is indexed on demand.
type Graph struct {
	Ops *operation.Set

	numbers    map[ssa.Value]Number
	shapes     map[shape]Number
	checks     map[numbered][]Comparison
	functions  map[*ssa.Function]*functionIndex
	assemblies map[*ssa.BinOp]bool
	whole      *packageIndex
}

// New returns the data flow around ops.
func New(ops *operation.Set) *Graph {
	return &Graph{
		Ops:        ops,
		numbers:    map[ssa.Value]Number{},
		shapes:     map[shape]Number{},
		checks:     map[numbered][]Comparison{},
		functions:  map[*ssa.Function]*functionIndex{},
		assemblies: map[*ssa.BinOp]bool{},
	}
}

// Users yields the instructions that use v, up to [Reach] of them.
func Users(v ssa.Value) iter.Seq[ssa.Instruction] {
	return func(yield func(ssa.Instruction) bool) {
		users := v.Referrers()
		if users == nil {
			return
		}
		for _, user := range (*users)[:min(len(*users), Reach)] {
			if _, debug := user.(*ssa.DebugRef); !debug && !yield(user) {
				return
			}
		}
	}
}

// Const returns the value of v if it is an integer constant.
func Const(v ssa.Value) (interval.Int, bool) {
	c, ok := v.(*ssa.Const)
	if !ok || c.Value == nil || c.Value.Kind() != constant.Int {
		return interval.Int{}, false
	}
	if n, exact := constant.Int64Val(c.Value); exact {
		return interval.Of(n), true
	}
	n, exact := constant.Uint64Val(c.Value)
	return interval.Of(int64(n >> 1)).Lsh(1).Add(interval.Of(int64(n & 1))), exact
}

// IsConst reports whether v is an integer constant, and one of values if any are given.
func IsConst(v ssa.Value, values ...int64) bool {
	c, ok := Const(v)
	n, small := c.Int64()
	return ok && (len(values) == 0 || small && slices.Contains(values, n))
}

// A Node is an SSA value or instruction.
type Node interface{ Parent() *ssa.Function }

// Binary returns v if it applies one of the operators, and otherwise nil.
func Binary(v Node, operators ...token.Token) *ssa.BinOp {
	if b, ok := v.(*ssa.BinOp); ok && slices.Contains(operators, b.Op) {
		return b
	}
	return nil
}

// Unary returns the operand of v if it applies the operator, and otherwise nil.
func Unary(v ssa.Value, operator token.Token) ssa.Value {
	if u, ok := v.(*ssa.UnOp); ok && u.Op == operator {
		return u.X
	}
	return nil
}

// Other returns the operand of b that is not v.
func Other(b *ssa.BinOp, v ssa.Value) ssa.Value {
	if b.X == v {
		return b.Y
	}
	return b.X
}

// Converted returns the operand of v if v is a conversion, and otherwise nil.
func Converted(v ssa.Value) ssa.Value {
	switch v := v.(type) {
	case *ssa.Convert:
		return v.X
	case *ssa.MultiConvert:
		return v.X
	case *ssa.ChangeType:
		return v.X
	}
	return nil
}

// Unconverted returns v without the conversions around it.
func Unconverted(v ssa.Value) ssa.Value {
	for range Reach {
		x := Converted(v)
		if x == nil {
			break
		}
		v = x
	}
	return v
}

// Operands returns the values that v computes with, if it is arithmetic,
// a conversion, a phi, min or max.
func Operands(v ssa.Value) []ssa.Value {
	switch v := v.(type) {
	case *ssa.BinOp:
		return []ssa.Value{v.X, v.Y}
	case *ssa.UnOp:
		if v.Op == token.SUB || v.Op == token.XOR {
			return []ssa.Value{v.X}
		}
	case *ssa.Phi:
		return v.Edges[:min(len(v.Edges), Reach)]
	case *ssa.Call:
		if IsBuiltin(v, "min", "max") {
			return v.Call.Args
		}
	}
	if x := Converted(v); x != nil {
		return []ssa.Value{x}
	}
	return nil
}

// IsBuiltin reports whether v calls one of the named builtins.
func IsBuiltin(v ssa.Value, names ...string) bool {
	call, ok := v.(*ssa.Call)
	if !ok {
		return false
	}
	builtin, ok := call.Call.Value.(*ssa.Builtin)
	return ok && slices.Contains(names, builtin.Name())
}

// IsLength reports whether v is a len or cap, perhaps converted.
func IsLength(v ssa.Value) bool { return IsBuiltin(Unconverted(v), "len", "cap") }

// IsElement reports whether v is read from a slice, an array or a string.
func IsElement(v ssa.Value) bool {
	_, direct := v.(*ssa.Index)
	_, loaded := Unary(v, token.MUL).(*ssa.IndexAddr)
	return direct || loaded
}

// Callee returns the package path and the name of the function or method that
// v calls, or that v is a result of. They are empty if there is none.
func Callee(v ssa.Value) (pkg, name string) {
	if result, ok := v.(*ssa.Extract); ok {
		v = result.Tuple
	}
	call, ok := v.(*ssa.Call)
	if !ok {
		return "", ""
	}
	var callee types.Object
	if call.Call.IsInvoke() {
		callee = call.Call.Method
	} else if fn := call.Call.StaticCallee(); fn != nil {
		callee = fn.Object()
	}
	if callee == nil || callee.Pkg() == nil {
		return "", ""
	}
	return callee.Pkg().Path(), callee.Name()
}

// Precedes reports whether a has run whenever b runs.
func Precedes(a, b ssa.Instruction) bool {
	if a.Block() == b.Block() {
		return a.Pos() < b.Pos()
	}
	return a.Parent() == b.Parent() && a.Block().Dominates(b.Block())
}

// Search yields start and what next leads to from it, nearest first,
// each once, up to [Reach] values.
func Search(start ssa.Value, next func(ssa.Value) []ssa.Value) iter.Seq[ssa.Value] {
	return func(yield func(ssa.Value) bool) {
		found := append(make([]ssa.Value, 0, 8), start)
		for i := 0; i < len(found) && yield(found[i]); i++ {
			if len(found) == Reach {
				continue
			}
			for _, v := range next(found[i]) {
				if len(found) < Reach && !slices.Contains(found, v) {
					found = append(found, v)
				}
			}
		}
	}
}

// Limits returns the integers that v's type holds.
func (g *Graph) Limits(v ssa.Value) interval.Interval { return g.Ops.Limits(v.Type()) }

// Bits returns the width of v's type, or 0 if it is not an integer.
// A type parameter counts as the widest type that it may be.
func (g *Graph) Bits(v ssa.Value) int {
	bits := 0
	for _, t := range g.Ops.IntegerTypes(v.Type()) {
		bits = max(bits, int(t.Bits))
	}
	return bits
}

// Unsigned reports whether v is an integer whose type has no negative values.
func (g *Graph) Unsigned(v ssa.Value) bool {
	values := g.Ops.Values(v.Type())
	return !values.IsEmpty() && values.Lo.Sign() == 0
}

// Range bounds v just before at runs.
func (g *Graph) Range(v ssa.Value, at ssa.Instruction) interval.Interval {
	if c, ok := Const(v); ok {
		return interval.Point(c)
	}
	return g.Ops.Before(at).Range(v).Meet(g.Ops.Values(v.Type()))
}
