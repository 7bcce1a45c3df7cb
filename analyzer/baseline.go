package analyzer

import (
	"cmp"
	"fmt"
	"os"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/baseline"
	"github.com/overfix/overfix/analyzer/internal/finding"
	"github.com/overfix/overfix/analyzer/internal/operation"
)

// FormatBaseline returns the contents of a file that accepts the findings,
// for the analyzer's -baseline flag.
//
// The flag reads its file when it is set. A host that caches results must
// therefore make the file's contents part of its cache key.
func FormatBaseline(findings []Finding) []byte {
	b := baseline.Baseline{}
	for _, f := range findings {
		b[f.key]++
	}
	return b.Format()
}

// MergeBaselines returns the contents of a file that accepts what all the
// given ones accept together. Counts add up, so each should cover other packages.
func MergeBaselines(files ...[]byte) ([]byte, error) {
	merged := baseline.Baseline{}
	for _, data := range files {
		b, err := baseline.Parse(data)
		if err != nil {
			return nil, err
		}
		for key, count := range b {
			merged[key] += count
		}
	}
	return merged.Format(), nil
}

// baselineFlag is the flag.Value behind -baseline.
type baselineFlag struct {
	path     string
	accepted baseline.Baseline
}

func (b *baselineFlag) String() string { return b.path }

// Get implements flag.Getter. It returns what was read, for a host's cache key.
func (b *baselineFlag) Get() any { return string(b.accepted.Format()) }

func (b *baselineFlag) Set(path string) error {
	if path == "" {
		*b = baselineFlag{}
		return nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	accepted, err := baseline.Parse(data)
	if err != nil {
		return err
	}
	*b = baselineFlag{path, accepted}
	return nil
}

// unaccepted returns the findings of a package that the baseline does not cover.
// Findings that share a key cannot be told apart, so the last ones count as new.
func (b *baselineFlag) unaccepted(j *finding.Judged, findings []finding.Finding) []Finding {
	pkgPath := j.Ops.Pass.Pkg.Path()
	all := make([]Finding, len(findings))
	total := baseline.Baseline{}
	for i, f := range findings {
		all[i] = Finding{Diagnostic: f.Diagnostic, Fixes: publicFixes(f.Fixes), key: baseline.Key{Package: pkgPath, Expression: cmp.Or(f.Formerly, f.Message)}}
		if f.Breach != nil {
			all[i].key = baseline.KeyOf(pkgPath, f.Breach.Cursor)
		}
		if f.Op != nil {
			all[i].OpPos, all[i].Risky, all[i].key = f.Op.Pos, f.Op.Risky, baseline.KeyOf(pkgPath, f.Op.Cursor)
			all[i].Severe, all[i].Origins, all[i].Harm = rankOf(j, f.Op)
			all[i].Path = j.Path(f.Op)
		}
		total[all[i].key]++
	}
	// Whoever wrote the baseline may have blamed another operation of the expression.
	claimsSpareEntry := func(op *operation.Operation) bool {
		key := baseline.KeyOf(pkgPath, op.Cursor)
		spare := total[key] < b.accepted[key]
		if spare {
			total[key]++
		}
		return spare
	}
	var fresh []Finding
	seen := baseline.Baseline{}
	for i, found := range all {
		seen[found.key]++
		nth, accepted, op := seen[found.key], b.accepted[found.key], findings[i].Op
		if nth <= accepted || op != nil && len(b.accepted) > 0 && slices.ContainsFunc(j.Siblings(op), claimsSpareEntry) {
			continue
		}
		if accepted > 0 {
			found.Message += fmt.Sprintf(" (the baseline accepts only %d like this)", accepted)
		}
		found.Fingerprint = found.key.Fingerprint(nth)
		fresh = append(fresh, found)
	}
	return fresh
}
