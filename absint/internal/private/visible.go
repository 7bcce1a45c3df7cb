package private

import (
	"go/types"

	"github.com/overfix/overfix/absint/internal/machine"
	"github.com/overfix/overfix/absint/internal/memory"
	"golang.org/x/tools/go/ssa"
)

// An exported field or method is private all the same if no value of its type
// leaves the package: not through the API, an interface or a type argument.

// visibility holds the types that code outside the package can get hold of.
type visibility struct {
	pkg    *types.Package
	seen   map[types.Type]bool
	fields map[*types.Var]bool
}

// findConfined returns the exported fields and methods that only the package can use.
func findConfined(pkg *ssa.Package, functions []*ssa.Function, isForeign func(types.Object) bool) map[types.Object]bool {
	v := visibility{pkg.Pkg, map[types.Type]bool{}, map[*types.Var]bool{}}
	scope := pkg.Pkg.Scope()
	var candidates []*types.Named
	for _, name := range scope.Names() {
		obj := scope.Lookup(name)
		if obj.Exported() || isForeign(obj) {
			v.add(obj.Type())
		} else if alias, ok := obj.Type().(*types.Alias); ok && alias.Obj() == obj {
			if s, ok := types.Unalias(alias).(*types.Struct); ok {
				v.add(s) // other packages can spell this type too
			}
		} else if named, ok := obj.Type().(*types.Named); ok && named.Obj() == obj && named.TypeParams() == nil {
			candidates = append(candidates, named)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	for _, fn := range functions {
		v.function(fn, isForeign)
	}
	confined := map[types.Object]bool{}
	for _, named := range candidates {
		if v.seen[named] {
			continue
		}
		for method := range named.Methods() {
			confined[method] = true
		}
		if s, ok := named.Underlying().(*types.Struct); ok {
			for field := range s.Fields() {
				confined[field] = !v.fields[field] && field.Origin() == field // types may share a field
			}
		}
	}
	return confined
}

func (v visibility) function(fn *ssa.Function, isForeign func(types.Object) bool) {
	if fn.Blocks == nil || isForeign(fn.Object()) {
		v.addFunction(fn.Signature)
	}
	var space [8]*ssa.Value
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			v.instruction(instr)
			for _, operand := range instr.Operands(space[:0]) {
				if used, ok := (*operand).(*ssa.Function); ok {
					v.use(used)
				}
			}
		}
	}
}

func (v visibility) instruction(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.MakeInterface:
		v.add(instr.X.Type())
	case *ssa.TypeAssert:
		v.add(instr.AssertedType)
	case *ssa.ChangeType, *ssa.Convert, *ssa.MultiConvert:
		to, from := instr.(ssa.Value).Type(), (*instr.Operands(nil)[0]).Type()
		if changesFields(to) || changesFields(from) {
			v.add(to)
			v.add(from)
		}
	}
}

// changesFields reports whether a conversion from or to t may give the fields
// of one type the values of another's.
func changesFields(t types.Type) bool {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return memory.StructOf(t) != nil || machine.IsParameter(t) || memory.IsUnsafePointer(t)
}

// use notes that the package mentions fn.
func (v visibility) use(fn *ssa.Function) {
	for _, t := range fn.TypeArgs() {
		v.add(t)
	}
	if obj, ok := fn.Object().(*types.Func); ok && Declared(fn) == nil {
		v.addFunction(obj.Signature())
	}
}

func (v visibility) addFunction(sig *types.Signature) {
	if v.add(sig); sig.Recv() != nil {
		v.add(sig.Recv().Type())
	}
}

// add makes t visible, and all that can be reached from a value of it.
func (v visibility) add(t types.Type) {
	if t = types.Unalias(t); v.seen[t] {
		return
	}
	v.seen[t] = true
	switch t := t.(type) {
	case *types.Named:
		for argument := range t.TypeArgs().Types() {
			v.add(argument)
		}
		if origin := t.Origin(); origin.Obj().Pkg() == v.pkg {
			v.add(origin.Underlying())
			for param := range origin.TypeParams().TypeParams() {
				v.add(param)
			}
			for method := range origin.Methods() {
				if method.Exported() {
					v.add(method.Type())
				}
			}
		}
	case *types.Struct:
		for field := range t.Fields() {
			if v.fields[field] = true; field.Exported() || field.Embedded() {
				v.add(field.Type())
			}
		}
	case *types.Interface:
		for method := range t.Methods() {
			v.add(method.Type())
		}
		for embedded := range t.EmbeddedTypes() {
			v.add(embedded)
		}
	case *types.Union:
		for term := range t.Terms() {
			v.add(term.Type())
		}
	case *types.TypeParam:
		v.add(t.Constraint())
	case *types.Signature:
		v.add(t.Params())
		v.add(t.Results())
		for param := range t.TypeParams().TypeParams() {
			v.add(param)
		}
	case *types.Tuple:
		for variable := range t.Variables() {
			v.add(variable.Type())
		}
	case *types.Map:
		v.add(t.Key())
		v.add(t.Elem())
	case interface{ Elem() types.Type }:
		v.add(t.Elem())
	}
}
