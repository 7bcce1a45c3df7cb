package finding

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/contract"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

const breach category = "contract"

// applyContracts marks what follows from a contract as assumed,
// and returns the places where one may be broken.
func (j *Judged) applyContracts(root inspector.Cursor) (places []analysis.Range) {
	j.Contracts.Assume(j.Ops)
	for _, b := range j.Contracts.Breaches(root) {
		if places = append(places, b); !j.Directives.Ignores(b) {
			j.breaches = append(j.breaches, b)
		}
	}
	return places
}

// aboutContracts returns the findings of a level about the places where a contract may be broken.
func (j *Judged) aboutContracts(level Level, shown map[*ast.File]bool) (findings []Finding) {
	for _, b := range j.breaches {
		from := All
		if b.Kind == contract.MayBreak || b.Kind == contract.Breaks {
			from = Risky
		}
		for file := range b.Cursor.Enclosing((*ast.File)(nil)) {
			if shown[file.Node().(*ast.File)] && level.includes(from) {
				findings = append(findings, j.aboutBreach(b))
			}
		}
	}
	return findings
}

func (j *Judged) aboutBreach(b contract.Breach) Finding {
	format := map[contract.Kind]string{
		contract.MayBreak:    "%s may break the contract of %s, which requires %s",
		contract.Breaks:      "%s breaks the contract of %s, which requires %s",
		contract.AsValue:     "%s is used as a value, so its calls are not checked; %s requires %s",
		contract.InInterface: "%s is used through an interface, whose calls are not checked; %s requires %s",
	}[b.Kind]
	at := b.Cursor.Node().(ast.Expr)
	message := fmt.Sprintf(format, phrase.Expr(at), j.functionName(b.Func), phrase.Code(b.Clauses.String(), maxMessage))
	var known []string
	for _, arg := range b.Known {
		if namer := phrase.NamerFor(j.Ops, arg.Type); arg.Range.IsPoint() {
			known = append(known, arg.Param.Name()+" = "+namer.Int(arg.Range.Lo))
		} else {
			known = append(known, arg.Param.Name()+" in "+namer.Interval(arg.Range))
		}
	}
	if known != nil {
		message = firstThatFits(message+" ("+strings.Join(known, ", ")+")", message)
	}
	if b.Kind == contract.MayBreak {
		message = firstThatFits(message+"; check that before the call", message)
	}
	d := diagnostic(at, breach, message)
	if j.InPackage(b.Func.Pos()) {
		d.Related = []analysis.RelatedInformation{{Pos: b.Func.Pos(), End: b.Func.Pos(), Message: "this function has the contract"}}
	}
	return Finding{Diagnostic: d, Breach: &b}
}

// functionName writes "F", "pkg.F" or "T.M".
func (j *Judged) functionName(fn *types.Func) string {
	if recv := fn.Signature().Recv(); recv != nil {
		return flow.TypeName(recv.Type()) + "." + fn.Name()
	}
	if fn.Pkg() != j.Ops.Pass.Pkg {
		return fn.Pkg().Name() + "." + fn.Name()
	}
	return fn.Name()
}
