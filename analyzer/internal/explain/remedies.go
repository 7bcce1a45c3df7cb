package explain

import (
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/guard"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"golang.org/x/tools/go/ssa"
)

// maxContract bounds, in characters, an exact condition that is worth stating as a contract.
const maxContract = 120

// bareLimit matches a constant of package math that is written without it.
var bareLimit = regexp.MustCompile(`(^|[^.\w])((?:Max|Min)(?:Int|Uint)\d*)\b`)

// remedies gives the check that would prove the operation, and a contract under which
// it is assumed. A contract is tried before it is offered.
func (a *account) remedies() {
	if e := a.Evidence[a.op]; e.Always || e.Transient {
		return
	}
	condition := guard.New(a.Graph, edit.New(a.Ops.Pass)).Advice(a.op)
	if condition != "" {
		a.line("advice", "it is safe when %s", phrase.Code(condition, maxLine))
	}
	condition = bareLimit.ReplaceAllString(condition, "${1}math.$2")
	if len(condition) > maxContract || !a.suffices(condition) {
		if condition = a.widestBounds(false); !a.suffices(condition) {
			condition = a.widestBounds(true)
		}
	}
	if a.suffices(condition) {
		a.line("contract", "it is assumed if the function's doc comment has %s", directive.Requiring(condition))
	}
}

// suffices reports whether the operation fits under a condition, and can still run.
func (a *account) suffices(condition string) bool {
	result, ok := a.Contracts.Try(a.op, condition)
	return ok && result.Fits && !result.Range.IsEmpty()
}

// widestBounds returns the weakest of bounds under which the operation fits, or "".
func (a *account) widestBounds(negative bool) string {
	const maxBits = 63
	fits := func(bits int) bool {
		result, ok := a.Contracts.Try(a.op, a.bounds(bits, negative))
		return ok && result.Fits
	}
	if !fits(1) {
		return ""
	}
	tooMany := sort.Search(maxBits, func(bits int) bool { return bits > 1 && !fits(bits) })
	return a.bounds(max(tooMany, 1)-1, negative)
}

// bounds returns the condition that each gap that callers can close lies below 1<<bits,
// and is not negative, or else not below -1<<bits.
func (a *account) bounds(bits int, negative bool) string {
	var clauses []string
	for _, g := range a.gaps {
		name := spell(g.value)
		if name == "" {
			continue
		}
		if g.lacks&lower != 0 && !negative {
			clauses = append(clauses, "0 <= "+name)
		}
		if a.Limits(g.value).Hi.Less(interval.Pow2(uint(max(bits, 0)))) {
			continue
		}
		if g.lacks&lower != 0 && negative {
			clauses = append(clauses, fmt.Sprintf("-1<<%d <= %s", bits, name))
		}
		if g.lacks&upper != 0 {
			clauses = append(clauses, fmt.Sprintf("%s < 1<<%d", name, bits))
		}
	}
	return strings.Join(slices.Compact(clauses), " && ")
}

// spell writes v if it is a parameter, a field of one or a length of either. Otherwise it returns "".
func spell(v ssa.Value) string {
	selecting := func(whole ssa.Value, field string) string {
		if name := strings.TrimPrefix(spell(whole), "*"); name != "" {
			return name + "." + field
		}
		return ""
	}
	switch v := v.(type) {
	case *ssa.Parameter, *ssa.FreeVar:
		return v.Name()
	case *ssa.Alloc: // a parameter may live in memory
		for _, param := range v.Parent().Params {
			if param.Pos() == v.Pos() {
				return param.Name()
			}
		}
	case *ssa.Field:
		if field := flow.Field(v); field != nil {
			return selecting(v.X, field.Name())
		}
	case *ssa.FieldAddr:
		if field := flow.FieldAt(v); field != nil {
			return selecting(v.X, field.Name())
		}
	case *ssa.UnOp:
		if _, isPointer := v.X.(*ssa.Parameter); isPointer && v.Op == token.MUL {
			return "*" + v.X.Name()
		} else if v.Op == token.MUL {
			return spell(v.X)
		}
	case *ssa.Call:
		if flow.IsBuiltin(v, "len", "cap") && spell(v.Call.Args[0]) != "" {
			return v.Call.Value.Name() + "(" + spell(v.Call.Args[0]) + ")"
		}
	}
	return ""
}
