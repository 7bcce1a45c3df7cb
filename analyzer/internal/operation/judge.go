package operation

import (
	"strings"

	"github.com/overfix/overfix/absint/interval"
)

// judge gives op the verdict that the invariants support.
func (s *Set) judge(op *Operation) {
	if op.Value == nil {
		op.Range, op.Verdict, op.Reason = interval.Empty(), Proved, "it never runs"
		return
	}
	fn := op.Value.Parent()
	invariants := s.Invariants(fn)
	result := invariants.Result(op.Value)
	op.Range, op.Verdict = result.Range, Unproven
	switch {
	case result.Range.IsEmpty():
		op.Verdict, op.Reason = Proved, "it never runs"
	case result.Fits:
		op.Verdict, op.Reason = Proved, "the result fits its type"
	case invariants.Err() != nil:
		op.Reason = "the analysis of this function failed"
	default:
		if assumed := s.Assuming(fn).Result(op.Value); assumed.Fits {
			op.Verdict, op.Reason = Assumed, strings.Join(assumed.Assumptions, "; ")
			return
		}
		op.Reason = "the result may not fit its type"
		if limit := invariants.Limit(); limit != "" {
			op.Reason += "; " + limit
		}
	}
}
