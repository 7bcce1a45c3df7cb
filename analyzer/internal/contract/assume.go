package contract

import (
	"go/types"
	"strings"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/directive"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// Assume marks as assumed the unproven operations that fit if their function's contract is kept.
func (s *Set) Assume(ops *operation.Set) {
	if len(s.contracts) == 0 {
		return
	}
	assumers := map[*ssa.Function]*assumer{}
	for _, op := range ops.All {
		if op.Verdict != operation.Unproven || op.Value == nil {
			continue
		}
		fn := op.Value.Parent()
		c := s.Around(fn)
		if c == nil {
			continue
		}
		if assumers[fn] == nil {
			assumers[fn] = &assumer{pkg: s.pkg, fn: fn, contract: c}
		}
		ops.Contain(op, func() {
			if result := assumers[fn].result(op.Value); result.Fits {
				op.Verdict, op.ByContract = operation.Assumed, true
				op.Reason = strings.Join(append([]string{directive.Requiring(c.String())}, result.Assumptions...), "; ")
			}
		})
	}
}

// An assumer judges the operations of one function under a contract.
type assumer struct {
	pkg             *absint.Package
	fn              *ssa.Function
	contract        Contract
	alone, assuming *absint.Invariants
}

// result describes v, with other assumptions than the contract only if it needs them.
func (a *assumer) result(v ssa.Value) absint.Result {
	if a.alone == nil {
		a.alone = a.pkg.Under(a.fn, absint.Premise{Given: a.contract.conditions()})
	}
	if result := a.alone.Result(v); result.Fits {
		return result
	}
	if a.assuming == nil {
		a.assuming = a.pkg.Under(a.fn, absint.Premise{Given: a.contract.conditions(), Assuming: true})
	}
	return a.assuming.Result(v)
}

// Invariants returns what holds in fn if its contract is kept.
func (s *Set) Invariants(fn *ssa.Function) *absint.Invariants {
	return s.pkg.Under(fn, absint.Premise{Given: s.Around(fn).conditions()})
}

// Try returns what op would compute if the declared function around it also
// required condition. It fails if that would not be accepted.
func (s *Set) Try(op *operation.Operation, condition string) (_ absint.Result, ok bool) {
	declared := outermost(op.Value.Parent())
	obj, ok := declared.Object().(*types.Func)
	if !ok {
		return absint.Result{}, false
	}
	c, err := s.extend(obj, declared, op.File, condition)
	if err != nil {
		return absint.Result{}, false
	}
	return (&assumer{pkg: s.pkg, fn: op.Value.Parent(), contract: c}).result(op.Value), true
}
