package fix

import (
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// A short local name says nothing about a value. Where it came from may.

// sourceNames returns the names of the calls, fields and package variables that
// v is a copy of: "Load" and "head" for q.head.Load().
func sourceNames(v ssa.Value) (names []string) {
	for range maxCopies {
		switch x := unconvertedValue(v).(type) {
		case *ssa.Extract:
			v = x.Tuple
		case *ssa.UnOp:
			v = x.X
		case *ssa.Global:
			return append(names, x.Name())
		case *ssa.FieldAddr:
			return append(names, fieldName(x))
		case *ssa.Call:
			if x.Call.IsInvoke() {
				return append(names, x.Call.Method.Name())
			}
			callee := x.Call.StaticCallee()
			if callee == nil {
				return names
			}
			if names = append(names, callee.Name()); !isAtomic(callee) {
				return names
			}
			v = x.Call.Args[0]
		default:
			return names
		}
	}
	return names
}

func fieldName(addr *ssa.FieldAddr) string {
	if pointer, ok := addr.X.Type().Underlying().(*types.Pointer); ok {
		if fields, ok := pointer.Elem().Underlying().(*types.Struct); ok {
			return fields.Field(addr.Field).Name()
		}
	}
	return ""
}

func isAtomic(fn *ssa.Function) bool {
	return fn.Object() != nil && fn.Object().Pkg() != nil && fn.Object().Pkg().Path() == "sync/atomic"
}

// comesFrom reports whether e, which may be nil, is a variable with a source whose name matches.
func (t *tree) comesFrom(e *repair.Expr, matches func(name string) bool) bool {
	return e != nil && unconverted(e).Op == repair.Var && slices.ContainsFunc(sourceNames(t.parts[unconverted(e)].value), matches)
}

var truncatorPattern = regexp.MustCompile(`(?i)^(to|as|trunc|wrap)_?(u?int|[ius])(8|16|32)$`)

// emulates reports whether the step e does what another machine or language
// does, wraps included: its operand was cut to size by a function like toInt32,
// or it shifts by a count that is masked to the width of its type.
func (t *tree) emulates(e *repair.Expr) bool {
	if e.Op == repair.Conv || !t.isUnproven(e) {
		return false
	}
	if t.comesFrom(e.X, truncatorPattern.MatchString) || t.comesFrom(e.Y, truncatorPattern.MatchString) {
		return true
	}
	if e.Op != repair.Shl || isConstant(e.X) || t.parts[e.Y] == nil {
		return false
	}
	count, ok := unconvertedValue(t.parts[e.Y].value).(*ssa.BinOp)
	return ok && (count.Op == token.AND || count.Op == token.REM) && t.rangeOf(e.Y).Hi == interval.Of(int64(e.Type.Bits)-1)
}
