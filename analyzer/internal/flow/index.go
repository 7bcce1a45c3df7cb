package flow

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// A functionIndex follows integers through memory within one function.
type functionIndex struct {
	reloads map[*ssa.Store][]ssa.Value
	stored  map[ssa.Value]ssa.Value
	twins   map[Number][]ssa.Value
}

func (g *Graph) function(fn *ssa.Function) *functionIndex {
	if index := g.functions[fn]; index != nil {
		return index
	}
	index := &functionIndex{
		reloads: map[*ssa.Store][]ssa.Value{},
		stored:  map[ssa.Value]ssa.Value{},
		twins:   map[Number][]ssa.Value{},
	}
	g.functions[fn] = index
	latest := map[Number]*ssa.Store{}
	for _, b := range fn.DomPreorder() {
		for _, instr := range b.Instrs {
			if store, ok := instr.(*ssa.Store); ok && isScalar(store.Val.Type()) {
				latest[g.Number(store.Addr)] = store
			}
			v, ok := instr.(ssa.Value)
			if !ok || !isScalar(v.Type()) {
				continue
			}
			n := g.Number(v)
			index.twins[n] = append(index.twins[n], v)
			if addr := Unary(v, token.MUL); addr != nil {
				if store := latest[g.Number(addr)]; store != nil && store.Block().Dominates(b) {
					index.reloads[store] = append(index.reloads[store], v)
					index.stored[v] = store.Val
				}
			}
		}
	}
	return index
}

// isScalar reports whether t is an integer, a type parameter or an error.
func isScalar(t types.Type) bool {
	if basic, ok := t.Underlying().(*types.Basic); ok {
		return basic.Info()&types.IsInteger != 0
	}
	_, generic := types.Unalias(t).(*types.TypeParam)
	return generic || isError(t)
}

// Stored returns the value that the load v reads back, or nil.
func (g *Graph) Stored(v ssa.Value) ssa.Value {
	if Unary(v, token.MUL) == nil {
		return nil
	}
	return g.function(v.Parent()).stored[v]
}

// Twins returns the values of v's function that have v's [Number], v among them.
func (g *Graph) Twins(v ssa.Value) []ssa.Value {
	if _, computed := v.(ssa.Instruction); computed {
		if twins := g.function(v.Parent()).twins[g.Number(v)]; len(twins) > 0 && len(twins) <= Reach {
			return twins
		}
	}
	return []ssa.Value{v}
}

// Copies returns v and the values that repeat it: in another type with the same
// range, or read back from where it was stored.
func (g *Graph) Copies(v ssa.Value) []ssa.Value {
	copies := []ssa.Value{v}
	for i := 0; i < len(copies) && len(copies) < Reach; i++ {
		for user := range Users(copies[i]) {
			switch user := user.(type) {
			case *ssa.ChangeType:
				copies = append(copies, user)
			case *ssa.Convert:
				if g.Bits(user) > 0 && g.Limits(user) == g.Limits(user.X) {
					copies = append(copies, user)
				}
			case *ssa.Store:
				reloads := g.function(user.Parent()).reloads[user]
				copies = append(copies, reloads[:min(len(reloads), Reach)]...)
			}
		}
	}
	return copies
}

// Inputs is [Operands], seeing through memory too.
func (g *Graph) Inputs(v ssa.Value) []ssa.Value {
	if stored := g.Stored(v); stored != nil {
		return []ssa.Value{stored}
	}
	return Operands(v)
}

// Results returns the values that have v among their [Operands], comparisons aside.
func Results(v ssa.Value) []ssa.Value {
	var results []ssa.Value
	for user := range Users(v) {
		if result, ok := user.(ssa.Value); ok && Operands(result) != nil && !IsComparison(result) {
			results = append(results, result)
		}
	}
	return results
}

// Conversions returns the conversions of v.
func Conversions(v ssa.Value) []ssa.Value {
	return slices.DeleteFunc(Results(v), func(result ssa.Value) bool { return Converted(result) == nil })
}

// A packageIndex follows integers between functions.
type packageIndex struct {
	writes  map[*types.Var][]*ssa.Store
	reads   map[*types.Var][]ssa.Value
	lengths map[*types.Var][]ssa.Value
	calls   map[*ssa.Function][]*ssa.Call

	// These cover the tests too, and only functions that could be comparators.
	mentions  map[*ssa.Function][]Use
	callbacks map[*ssa.Global][]ssa.Value // the loads of each variable
	invoked   map[string]bool             // the methods that are called through an interface

	operands []*ssa.Value // a buffer
}

func (g *Graph) pkg() *packageIndex {
	if g.whole != nil {
		return g.whole
	}
	g.whole = &packageIndex{
		writes:  map[*types.Var][]*ssa.Store{},
		reads:   map[*types.Var][]ssa.Value{},
		lengths: map[*types.Var][]ssa.Value{},
		calls:   map[*ssa.Function][]*ssa.Call{},

		mentions:  map[*ssa.Function][]Use{},
		callbacks: map[*ssa.Global][]ssa.Value{},
		invoked:   map[string]bool{},
	}
	for _, fn := range g.Ops.Package.Functions() {
		inTest := g.InTest(fn.Pos())
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				g.whole.noteFunctions(instr)
				if !inTest { // tests must not change the findings in the code that they test
					g.whole.add(instr)
				}
			}
		}
	}
	return g.whole
}

func (index *packageIndex) add(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Store:
		if f := FieldAt(instr.Addr); f != nil && isScalar(f.Type()) {
			index.writes[f] = append(index.writes[f], instr)
		}
	case *ssa.Call:
		if callee := Body(instr); callee != nil {
			index.calls[callee] = append(index.calls[callee], instr)
		} else if f := Measured(instr); f != nil && len(index.lengths[f]) < Reach {
			index.lengths[f] = append(index.lengths[f], instr)
		}
	case *ssa.UnOp, *ssa.Field:
		if f := Field(instr.(ssa.Value)); f != nil && isScalar(f.Type()) {
			index.reads[f] = append(index.reads[f], instr.(ssa.Value))
		}
	}
}

// InTest reports whether pos lies in a test file.
func (g *Graph) InTest(pos token.Pos) bool {
	file := g.Ops.Pass.Fset.File(pos)
	return file != nil && strings.HasSuffix(file.Name(), "_test.go")
}

// Writes returns the package's stores to an integer field.
func (g *Graph) Writes(f *types.Var) []*ssa.Store { return g.pkg().writes[f] }

// Reads returns the package's reads of an integer field.
func (g *Graph) Reads(f *types.Var) []ssa.Value { return g.pkg().reads[f] }

// Lengths returns the package's calls of len on a field, up to [Reach] of them.
func (g *Graph) Lengths(f *types.Var) []ssa.Value { return g.pkg().lengths[f] }

// Calls returns the package's direct calls of fn.
func (g *Graph) Calls(fn *ssa.Function) []*ssa.Call { return g.pkg().calls[fn] }

// Body returns the function that call calls if its code is at hand, and otherwise nil.
func Body(call *ssa.Call) *ssa.Function {
	fn := call.Call.StaticCallee()
	if fn != nil && fn.Origin() != nil {
		fn = fn.Origin()
	}
	if fn == nil || fn.Pkg != call.Parent().Pkg || len(fn.Blocks) == 0 || len(fn.Params) != len(call.Call.Args) {
		return nil
	}
	return fn
}

// Receivers returns the parameters of the package's functions that v is passed for.
func Receivers(v ssa.Value) (params []ssa.Value) {
	for user := range Users(v) {
		if call, ok := user.(*ssa.Call); ok && Body(call) != nil && slices.Contains(call.Call.Args, v) {
			params = append(params, Body(call).Params[slices.Index(call.Call.Args, v)])
		}
	}
	return params
}

// Field returns the field that v reads, or nil.
func Field(v ssa.Value) *types.Var {
	if f, ok := v.(*ssa.Field); ok {
		return fieldOf(f.X.Type(), f.Field)
	}
	return FieldAt(Unary(v, token.MUL))
}

// Measured returns the field that v is the length of, or nil.
func Measured(v ssa.Value) *types.Var {
	if !IsBuiltin(v, "len") {
		return nil
	}
	return Field(v.(*ssa.Call).Call.Args[0])
}

// FieldAt returns the field that addr is the address of, or nil.
func FieldAt(addr ssa.Value) *types.Var {
	if f, ok := addr.(*ssa.FieldAddr); ok {
		if pointer, ok := f.X.Type().Underlying().(*types.Pointer); ok {
			return fieldOf(pointer.Elem(), f.Field)
		}
	}
	return nil
}

func fieldOf(t types.Type, i int) *types.Var {
	if s, ok := t.Underlying().(*types.Struct); ok {
		return s.Field(i).Origin()
	}
	return nil
}
