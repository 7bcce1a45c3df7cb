package origin

import (
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// fromOutside returns the origin of a value of type t that unknown code supplies.
// Text is input, wherever it comes from. Callers choose large numbers, but not hugely negative ones.
func (s *solver) fromOutside(t types.Type, pos token.Pos) Set {
	switch {
	case isText(t):
		return only(Input, anything, pos)
	case isNumeric(t) && s.Ops.Pass.Pkg.Name() != "main":
		return only(Argument, nonNegative, pos)
	}
	return Set{}
}

func (s *solver) seedParameters(fn *ssa.Function) {
	open := !s.inTest[fn] && s.hasUnknownCallers(fn)
	for i, p := range fn.Params {
		var t taint
		if i < maxParams {
			t.params = 1 << i
		}
		hidden := i == 0 && fn.Signature.Recv() != nil && !token.IsExported(flow.TypeName(p.Type()))
		if open && i == 1 && setsFlag(fn) {
			t.all = only(Setting, anything, p.Pos())
		} else if open && !hidden {
			t.all = s.fromOutside(p.Type(), p.Pos())
		}
		s.define(p, t)
	}
}

// setsFlag reports whether fn is the method Set of a [flag.Value].
func setsFlag(fn *ssa.Function) bool {
	recv, params, results := fn.Signature.Recv(), fn.Signature.Params(), fn.Signature.Results()
	if recv == nil || fn.Name() != "Set" || params.Len() != 1 || params.At(0).Type() != types.Typ[types.String] || results.Len() != 1 {
		return false
	}
	method, _, _ := types.LookupFieldOrMethod(recv.Type(), true, nil, "String")
	return method != nil
}

// hasUnknownCallers reports whether other packages can name fn, or whether its own never calls it.
func (s *solver) hasUnknownCallers(fn *ssa.Function) bool {
	if !s.callers[fn] {
		return true
	}
	obj, recv := fn.Object(), fn.Signature.Recv()
	return obj != nil && obj.Exported() && s.Ops.Pass.Pkg.Name() != "main" && (recv == nil || token.IsExported(flow.TypeName(recv.Type())))
}

// codecs are the struct tags by which the standard library and protocol buffers decode a field.
var codecs = []string{"json", "xml", "asn1", "protobuf"}

// usualOrigin returns what the declaration of the field v says of its origin.
func (s *solver) usualOrigin(owner types.Type, v *types.Var, tag string) Set {
	switch {
	case !v.Exported() || s.InTest(v.Pos()):
		return Set{}
	case v.Pkg() != s.Ops.Pass.Pkg && inLibrary(v.Pkg()):
		if isText(v.Type()) || slices.Contains(decodedFields[v.Pkg().Path()], v.Name()) {
			return only(Input, nonNegative, v.Pos())
		}
		return Set{}
	case slices.ContainsFunc(codecs, func(codec string) bool {
		key, ok := reflect.StructTag(tag).Lookup(codec)
		return ok && key != "-"
	}) && (isText(v.Type()) || isNumeric(v.Type()) || flow.IsTime(v.Type(), "Time")):
		return only(Input, anything, v.Pos())
	case token.IsExported(flow.TypeName(owner)):
		return s.fromOutside(v.Type(), v.Pos())
	}
	return Set{}
}

// seedOfField returns what v holds before the package stores anything there.
// A number that the package works out itself is not one for others to set.
func (s *solver) seedOfField(v *types.Var, usual Set) Set {
	if f := s.imported(v); f != nil {
		return f.Holds.at(v.Pos())
	}
	if v.Pkg() == s.Ops.Pass.Pkg && slices.ContainsFunc(s.Writes(v), s.isWorkedOut) {
		return Set{}
	}
	return usual
}

// isWorkedOut reports whether store writes something other than a default or an update.
func (s *solver) isWorkedOut(store *ssa.Store) bool {
	return !flow.IsConst(store.Val) && !s.Recurs(store.Val)
}

func (s *solver) seedOfGlobal(global *ssa.Global) Set {
	obj := global.Object()
	switch {
	case obj == nil || obj.Pkg() == s.Ops.Pass.Pkg:
	case obj.Pkg().Path() == "os" && obj.Name() == "Args":
		return only(Setting, anything, token.NoPos)
	case s.imported(obj) != nil:
		return s.imported(obj).Holds.at(token.NoPos)
	}
	return Set{}
}

// assumeParsedInput takes text of no known origin for input, where a number is parsed from it.
func (s *solver) assumeParsedInput() {
	for _, call := range s.parsers {
		text := lastText(call.Call.Args)
		if _, constant := text.(*ssa.Const); !constant && s.taintOf(text).all.IsEmpty() && !s.inTest[call.Parent()] && !flow.IsTable(text) && !isOwnAddress(text) {
			s.define(text, taintOf(only(Input, anything, call.Pos())))
		}
	}
}

// isOwnAddress reports whether text is part of an address that package net has printed.
func isOwnAddress(text ssa.Value) bool {
	part, ok := text.(*ssa.Extract)
	if pkg, name := flow.Callee(text); !ok || pkg != "net" || name != "SplitHostPort" {
		return false
	}
	pkg, name := flow.Callee(part.Tuple.(*ssa.Call).Call.Args[0])
	return pkg == "net" && name == "String"
}

func lastText(args []ssa.Value) ssa.Value {
	for _, arg := range slices.Backward(args) {
		if isText(arg.Type()) {
			return arg
		}
	}
	return nil
}

// growth returns the taint of b if it multiplies over and over: it is fed its
// own result and nothing checks it, or it shifts a delay by a count without a bound.
func (s *solver) growth(b *ssa.BinOp) taint {
	switch {
	case b.Op == token.SHL && !flow.IsConst(b.Y):
		if !s.ScalesDuration(b) || s.isBounded(b.Y, b) {
			return taint{}
		}
	case !s.MultipliesItself(b) || len(s.Checks(b))+len(s.Checks(b.X)) > 0 || s.InShortLoop(b.X, b):
		return taint{}
	}
	return taintOf(only(Growth, nonNegative, b.Pos()))
}

// isBounded reports whether the exponent n is known to be below 64, or is capped.
func (s *solver) isBounded(n ssa.Value, at ssa.Instruction) bool {
	return flow.Reaches(n, exponentTerms, func(v ssa.Value) bool {
		if _, constant := v.(*ssa.Const); constant {
			return v == n
		}
		return s.Bits(v) > 0 && extentOf(s.Range(v, at)).Bits <= 6 || flow.IsBuiltin(v, "min")
	})
}

func exponentTerms(v ssa.Value) []ssa.Value {
	if x := flow.Converted(v); x != nil {
		return []ssa.Value{x}
	}
	return flow.Summands(v)
}
