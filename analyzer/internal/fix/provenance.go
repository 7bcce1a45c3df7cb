package fix

import (
	"go/token"
	"regexp"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ssa"
)

// A short local name says nothing about a value. Where it came from may.

// sourceNames returns the names of the calls, fields and package variables that
// v is a copy of: "Load" and "head" for q.head.Load().
func sourceNames(v ssa.Value) []string {
	v = unconvertedValue(v)
	if f := flow.Field(v); f != nil {
		return []string{f.Name()}
	}
	pkg, name := flow.Callee(v)
	// A method value, as in load := q.head.Load, is called without its receiver.
	if call, ok := v.(*ssa.Call); ok && pkg == "sync/atomic" && len(call.Call.Args) > 0 {
		return append(addressNames(call.Call.Args[0]), name)
	}
	if name != "" {
		return []string{name}
	}
	if u, ok := v.(*ssa.UnOp); ok {
		return addressNames(u.X)
	}
	return nil
}

// addressNames is sourceNames for a value that may be the address of a variable.
func addressNames(addr ssa.Value) []string {
	if global, ok := addr.(*ssa.Global); ok {
		return []string{global.Name()}
	}
	if f := flow.FieldAt(addr); f != nil {
		return []string{f.Name()}
	}
	return sourceNames(addr)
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
