// Package record restates the analyzer's results in terms of the user's files,
// so that they outlive the syntax and types that they came from.
package record

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer"
	"golang.org/x/tools/go/analysis"
)

// A Package holds the results for one package.
type Package struct {
	ID, Path   string
	Module     string // its path; empty outside a module
	Proved     int    // how many operations are
	Total      int    // and how many there are
	OffLimits  string // why none of its files is ever edited, if so
	Findings   []Finding
	Operations []Operation // only after [WithOperations]
}

// A Finding is one report.
type Finding struct {
	Span
	Message, Category, URL, Fingerprint string

	Risky, Severe bool
	Origins       []string
	Harm          string

	Related []Related
	Path    []Related // from the origin, through the operation, to the harm
	Fixes   []Fix     // alternatives, the best first
}

// Ranks names the ranks of findings, the gravest first.
var Ranks = []string{"severe", "risky", "other"}

// Rank returns one of [Ranks].
func (f Finding) Rank() string { return Ranks[f.rank()] }

func (f Finding) rank() int { return slices.Index([]bool{f.Severe, f.Risky, true}, true) }

// GravestFirst orders findings by rank.
func GravestFirst(f, g Finding) int { return cmp.Compare(f.rank(), g.rank()) }

// SelectedFix returns the fix that -fix applies.
func (f Finding) SelectedFix() (Fix, bool) {
	if i := slices.IndexFunc(f.Fixes, func(fix Fix) bool { return fix.Selected }); i >= 0 {
		return f.Fixes[i], true
	}
	return Fix{}, false
}

// FixClass returns the class of the best fix, or "" if there is none.
func (f Finding) FixClass() string {
	if len(f.Fixes) == 0 {
		return ""
	}
	return f.Fixes[0].Class
}

// Related is a place that helps to understand a finding.
type Related struct {
	Span
	Message string
}

// A Fix is applied whole or not at all. Its edits are in the file of its finding.
type Fix struct {
	Message  string
	Class    string // Safe or Review
	Selected bool   // by -fixes, to be applied in bulk
	Edits    []Edit
}

// The classes of fix.
const (
	Safe   = "safe"
	Review = "review"
)

// An Edit replaces the bytes from Start to End.
type Edit struct {
	File       *File
	Start, End int
	New        string
}

// An Operation is a piece of source that could overflow, and its verdict.
type Operation struct {
	Span
	Operator int // the offset of the operator, or of a conversion's opening parenthesis
	Index    int // in analyzer.Result.Operations

	Op, Type, Verdict, Reason string

	Risky, Severe bool
	Origins       []string
	Harm          string

	Lo, Hi string // the range of the result
	Detail string // left for the caller: prose that is too costly to make for every use
}

// New records the findings of a package.
func New(id string, pass *analysis.Pass, result *analyzer.Result) Package {
	return newLocator(pass).findings(id, result)
}

// WithOperations records the findings and the operations of a package.
func WithOperations(id string, pass *analysis.Pass, result *analyzer.Result) Package {
	l := newLocator(pass)
	p := l.findings(id, result)
	for i, op := range result.Operations {
		if !l.isUsers(op.OpPos) {
			continue
		}
		whole, operator := l.operation(op)
		p.Operations = append(p.Operations, Operation{
			Span: whole, Operator: operator, Index: i,
			Op: op.Op, Type: l.typeName(op.Type), Verdict: op.Verdict, Reason: op.Reason,
			Risky: op.Risky, Severe: op.Severe, Origins: strings.Fields(op.Origins), Harm: op.Harm, Lo: op.Range.Lo.String(), Hi: op.Range.Hi.String(),
		})
	}
	return p
}

// operation returns the place of op, and the offset of its operator.
func (l *locator) operation(op analyzer.Operation) (whole Span, operator int) {
	whole, exact := l.span(op.Pos, op.End)
	if exact {
		return whole, whole.offsetOf(op.Pos, op.OpPos)
	}
	if at, _ := l.span(op.OpPos, token.NoPos); at.File == whole.File {
		return whole, at.Start
	}
	return whole, whole.Start
}

func (l *locator) typeName(t types.Type) string {
	name := types.TypeString(t, func(pkg *types.Package) string {
		if pkg == l.pass.Pkg {
			return ""
		}
		return pkg.Name()
	})
	return strings.Replace(name, "_Ctype_", "C.", 1)
}

func (l *locator) findings(id string, result *analyzer.Result) Package {
	p := Package{ID: id, Path: l.pass.Pkg.Path(), OffLimits: l.whyAllOffLimits()}
	if l.pass.Module != nil {
		p.Module = l.pass.Module.Path
	}
	for _, op := range result.Operations {
		if l.isUsers(op.OpPos) {
			p.Total++
			if op.Verdict == "proved" {
				p.Proved++
			}
		}
	}
	for _, f := range result.Findings {
		p.Findings = append(p.Findings, l.finding(f))
	}
	return p
}

func (l *locator) finding(f analyzer.Finding) Finding {
	span, _ := l.span(f.Pos, f.End)
	found := Finding{
		Span: span, Message: f.Message, Category: f.Category,
		URL: cmp.Or(f.URL, analyzer.Analyzer.URL+"#"+f.Category), Fingerprint: f.Fingerprint,
		Risky: f.Risky, Severe: f.Severe, Origins: strings.Fields(f.Origins), Harm: f.Harm,
		Related: l.related(f.Related), Path: l.related(f.Path),
	}
	for _, offered := range f.Fixes {
		if fix, ok := l.fix(f.Diagnostic, offered.SuggestedFix); ok && fix.Edits[0].File == found.File {
			fix.Class = offered.Class
			fix.Selected = slices.ContainsFunc(f.SuggestedFixes, func(s analysis.SuggestedFix) bool { return s.Message == offered.Message })
			found.Fixes = append(found.Fixes, fix)
		}
	}
	return found
}

func (l *locator) related(places []analysis.RelatedInformation) (related []Related) {
	for _, r := range places {
		span, _ := l.span(r.Pos, r.End)
		related = append(related, Related{span, r.Message})
	}
	return related
}
