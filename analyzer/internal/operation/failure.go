package operation

import (
	"cmp"
	"fmt"

	"golang.org/x/tools/go/ssa"
)

const failedReason = "the analysis of this function failed"

// Failure returns why the analysis of fn failed, or nil.
func (s *Set) Failure(fn *ssa.Function) error { return cmp.Or(s.failures[fn], s.Invariants(fn).Err()) }

// Contain runs work on op, unless the analysis of its function has failed.
// A panic becomes that failure, and leaves the function's operations unproven,
// so that one odd function costs its host nothing else.
func (s *Set) Contain(op *Operation, work func()) {
	fn := op.Value.Parent()
	defer func() {
		if problem := recover(); problem != nil {
			s.fail(fn, fmt.Errorf("%v", problem))
		}
	}()
	if s.Failure(fn) == nil {
		work()
	}
}

func (s *Set) fail(fn *ssa.Function, err error) {
	s.failures[fn] = err
	for _, op := range s.All {
		if op.Value != nil && op.Value.Parent() == fn {
			op.Verdict, op.Reason, op.Risky = Unproven, failedReason, false
		}
	}
}
