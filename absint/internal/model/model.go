// Package model holds what is documented of the standard library and cannot be
// inferred from its source.
package model

import (
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A Model adds to the inferred summary of a function.
type Model struct {
	Effect Effect

	// Always holds after every call.
	Always []summary.Constraint

	// Given returns more constraints, from the ranges of the arguments.
	Given func(args []interval.Interval) []summary.Constraint

	// Float is the operation that the function computes from its arguments.
	// An integer among them is converted first.
	Float *float.Op

	// DoubleWord is the operator that the function computes in two words, as
	// bits.Mul64 and bits.Add64 do, with their order of results.
	DoubleWord token.Token

	// Atomic says what the function does with the number that its first argument
	// points to, if it only loads it, or stores an argument there.
	Atomic *Access

	// Ordering says that the function depends on how its first two arguments,
	// both times, compare. Its result is whether that order, -1, 0 or 1, is <, >
	// or == 0; or, for token.SUB, the order itself, unless there is a Given.
	// Given gets the order as a third argument.
	Ordering token.Token

	// TestsNaN says that the function tells whether its argument is NaN.
	TestsNaN bool

	// Promised holds if the code behind an interface keeps its contract.
	Promised []summary.Constraint

	// OfNow is the model of a method when its receiver is time.Now().
	OfNow *Model

	// Unwrapped, for a method that scales a time, holds the Unix times in
	// seconds for which the result is sure not to wrap.
	Unwrapped *interval.Interval

	// Physical says that Promised is a fact of nature, not a contract.
	Physical bool

	// CallsWithIndexes says that the function is done with its callback when
	// it returns, and passes it only indexes.
	CallsWithIndexes bool
}

// An Access is an atomic use of a number.
type Access struct {
	Stored int  // the index of the argument that it may store, or 0
	Loads  bool // its result is what the number was
}

// WithoutAtomic returns the integer type inside a type such as atomic.Int64,
// and otherwise t.
func WithoutAtomic(t types.Type) types.Type {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "sync/atomic" {
		if integer, ok := types.Universe.Lookup(strings.ToLower(named.Obj().Name())).(*types.TypeName); ok {
			return integer.Type()
		}
	}
	return t
}

// An Effect overrides what the source of a function suggests that it does.
type Effect uint8

const (
	Inferred     Effect = iota
	Pure                // it changes nothing that the caller can see
	Formats             // it is pure unless an operand has methods
	Synchronises        // the writes of other goroutines may show afterwards
	NoReturn
)

var byName = sync.OnceValue(func() map[string]*Model {
	index := map[string]*Model{}
	for _, e := range table {
		for _, name := range e.fullNames() {
			index[name] = &e.Model
		}
	}
	return index
})

// An entry gives one model to several functions: each name after each prefix.
type entry struct {
	prefixes, names string
	Model
}

func (e *entry) fullNames() []string {
	var all []string
	for prefix := range strings.FieldsSeq(e.prefixes) {
		for name := range strings.FieldsSeq(e.names) {
			all = append(all, prefix+"."+name)
		}
	}
	return all
}

// Assumption returns what m.Promised rests on.
func (m *Model) Assumption() summary.Assumptions {
	if m.Physical {
		return summary.SaneClock
	}
	return summary.KeptPromises
}

// Of returns the model of a function or method, or nil.
func Of(fn *types.Func) *Model {
	if fn.Pkg() == nil {
		return nil
	}
	if fn.Exported() {
		if m := byName()[fn.FullName()]; m != nil {
			return m
		}
	}
	if m := wholePackages[fn.Pkg().Path()]; m != nil {
		return m
	}
	return promise(fn)
}

// IsNow reports whether v is time.Now(), in whichever zone.
func IsNow(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	if !ok || call.Call.StaticCallee() == nil {
		return false
	}
	switch call.Call.StaticCallee().String() {
	case "(time.Time).UTC", "(time.Time).Local", "(time.Time).In":
		return IsNow(call.Call.Args[0])
	case "time.Now":
		return true
	}
	return false
}

// promise returns the contract of the standard interface that fn would satisfy.
func promise(fn *types.Func) *Model {
	sig := fn.Signature()
	if sig.Recv() == nil {
		return nil
	}
	for i := range promises {
		p := &promises[i]
		if slices.Contains(p.methods, fn.Name()) && (p.concreteToo || types.IsInterface(sig.Recv().Type())) &&
			(p.packages == nil || slices.Contains(p.packages, fn.Pkg().Path())) &&
			spell(sig.Params())+" -> "+spell(sig.Results()) == p.signature {
			return &p.Model
		}
	}
	return nil
}

func spell(tuple *types.Tuple) string {
	var names []string
	for v := range tuple.Variables() {
		names = append(names, strings.NewReplacer("uint8", "byte", "interface{}", "any").Replace(v.Type().String()))
	}
	return strings.Join(names, ", ")
}

// IsCalledByCompiler reports whether compiled code may call obj unseen in any
// source, as it does the functions of the runtime.
func IsCalledByCompiler(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && fn.Pkg().Path() == "runtime" && fn.Signature().Recv() == nil
}
