package operation

import (
	"strings"

	"github.com/overfix/overfix/absint/interval"
)

const neverRuns = "it never runs"

// judge gives op the verdict that the invariants support.
func (s *Set) judge(op *Operation) {
	switch {
	case op.Value != nil:
		op.Range, op.Verdict, op.Reason = interval.All(), Unproven, failedReason
		s.Contain(op, func() { op.Range, op.Verdict, op.Reason = s.verdict(op) })
	case s.isDead(op.Cursor):
		op.Range, op.Verdict, op.Reason = interval.Empty(), Proved, neverRuns
	default:
		op.Range, op.Verdict, op.Reason = interval.All(), Unproven, "no SSA value was found for it"
	}
}

func (s *Set) verdict(op *Operation) (interval.Interval, Verdict, string) {
	fn := op.Value.Parent()
	result := s.Invariants(fn).Result(op.Value)
	switch {
	case result.Range.IsEmpty():
		return result.Range, Proved, neverRuns
	case result.Fits:
		return result.Range, Proved, "the result fits its type"
	}
	if assumed := s.Assuming(fn).Result(op.Value); assumed.Fits && len(assumed.Assumptions) > 0 {
		return result.Range, Assumed, strings.Join(assumed.Assumptions, "; ")
	}
	reason := "the result may not fit its type"
	if limit := s.Invariants(fn).Limit(); limit != "" {
		reason += "; " + limit
	}
	return result.Range, Unproven, reason
}
