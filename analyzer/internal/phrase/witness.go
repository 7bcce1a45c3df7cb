package phrase

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/witness"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// Bindings lists values as "ms = 7, share = 1 then 255", in the names that the code under root gives them.
// "then" is for one place that runs again. Places that share a name and differ in value get their lines.
func Bindings(root inspector.Cursor, pass *analysis.Pass, bindings []witness.Binding) string {
	type place struct {
		name    string
		line    int
		numbers []string
	}
	var places []place
	index := map[ssa.Value]int{}
	for _, b := range bindings {
		if _, known := index[b.Value]; !known {
			p := place{name: "an unnamed value"}
			if e := flow.Naming(root, pass.TypesInfo, b.Value); e != nil {
				p.name, p.line = Expr(e), pass.Fset.Position(e.Pos()).Line
			}
			index[b.Value], places = len(places), append(places, p)
		}
		p := &places[index[b.Value]]
		p.numbers = append(p.numbers, b.Number.String())
	}
	var list []string
	for _, p := range places {
		name := p.name
		if p.line > 0 && slices.ContainsFunc(places, func(q place) bool { return q.name == p.name && !slices.Equal(q.numbers, p.numbers) }) {
			name += fmt.Sprintf(" (line %d)", p.line)
		}
		if text := name + " = " + strings.Join(p.numbers, " then "); !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return strings.Join(list, ", ")
}

// Value writes n in full, as a value of type t prints.
func Value(n interval.Int, t types.Type) string {
	if nanoseconds, fits := n.Int64(); fits && flow.IsTime(t, "Duration") {
		return time.Duration(nanoseconds).String()
	}
	return n.String()
}

// Line names the line of pos for a reader who is at here: "line 3", or "other.go:3".
func Line(fset *token.FileSet, pos, here token.Pos) string {
	at := fset.Position(pos)
	if at.Filename != fset.Position(here).Filename {
		return fmt.Sprintf("%s:%d", filepath.Base(at.Filename), at.Line)
	}
	return fmt.Sprintf("line %d", at.Line)
}

// Callee writes the function that call calls.
func Callee(call ast.Node) string { return Expr(call.(*ast.CallExpr).Fun) }
