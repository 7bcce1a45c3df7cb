package absint

import (
	"github.com/overfix/overfix/absint/internal/summary"
	"golang.org/x/tools/go/ssa"
)

// A Summary is what callers in other packages may know of a function: what it
// writes, whether it returns, and what then holds of its results.
// It refers to no syntax, types or SSA.
type Summary struct{ summary summary.Summary }

// Summary returns the summary of an exported function, or nil if there is
// nothing to tell.
func (p *Package) Summary(fn *ssa.Function) *Summary {
	if s := p.solution.Summary(fn); s != nil {
		return &Summary{*s}
	}
	return nil
}

// MarshalBinary encodes s. Equal source gives equal bytes, which only the same
// version of this package can read.
func (s *Summary) MarshalBinary() ([]byte, error) { return s.summary.Encode(), nil }

// UnmarshalBinary decodes what MarshalBinary encoded.
func (s *Summary) UnmarshalBinary(data []byte) (err error) {
	s.summary, err = summary.Decode(data)
	return err
}
