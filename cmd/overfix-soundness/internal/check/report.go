// Package check runs instrumented code and holds what it computes against the
// analyzer's verdicts and ranges.
package check

import (
	"fmt"

	"github.com/overfix/overfix/cmd/overfix-soundness/internal/observe"
	"github.com/overfix/overfix/cmd/overfix-soundness/internal/probe"
)

// A Report counts operations, and lists those on which the analyzer is wrong.
type Report struct {
	Operations int
	Unwatched  int // could not be instrumented
	Ran        int
	RanProved  int
	Wrapped    int
	Violations []Violation
}

// A Violation is an operation whose exact result contradicts the analyzer.
type Violation struct {
	observe.Site
	Result     probe.Exact
	FalseProof bool // it is proved, yet wrapped; otherwise it only left its range
}

func (v Violation) String() string {
	if v.FalseProof {
		return fmt.Sprintf("%s: false proof: %s is %v, which wraps in %s (claimed %v)",
			v.Position, v.Text, v.Result.Big(), v.Type, v.Range)
	}
	return fmt.Sprintf("%s: false range: %s is %v, outside %v", v.Position, v.Text, v.Result.Big(), v.Range)
}

func (r Report) String() string {
	return fmt.Sprintf("%d operations (%d not instrumented), %d ran, of which %d are proved and %d wrapped; %d violations",
		r.Operations, r.Unwatched, r.Ran, r.RanProved, r.Wrapped, len(r.Violations))
}

// Add adds other to r.
func (r *Report) Add(other Report) {
	r.Operations += other.Operations
	r.Unwatched += other.Unwatched
	r.Ran += other.Ran
	r.RanProved += other.RanProved
	r.Wrapped += other.Wrapped
	r.Violations = append(r.Violations, other.Violations...)
}

// compare reports on the runs of program so far.
func compare(program *observe.Program, overlay *observe.Overlay) (Report, error) {
	observations, err := overlay.Observations()
	if err != nil {
		return Report{}, err
	}
	r := Report{Operations: len(program.Sites) + program.Unwatched, Unwatched: program.Unwatched}
	for i, seen := range observations {
		if seen.Ran != 0 {
			r.count(program.Sites[i], seen)
		}
	}
	return r, nil
}

func (r *Report) count(site observe.Site, seen probe.Observation) {
	proved, wrapped := site.Verdict == "proved", seen.Wrapped.Seen != 0
	r.Ran++
	if proved {
		r.RanProved++
	}
	if wrapped {
		r.Wrapped++
	}
	switch {
	case proved && wrapped:
		r.Violations = append(r.Violations, Violation{site, seen.Wrapped.Value, true})
	case seen.Escaped.Seen != 0:
		r.Violations = append(r.Violations, Violation{site, seen.Escaped.Value, false})
	}
}
