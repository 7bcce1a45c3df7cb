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
	"golang.org/x/tools/go/ast/inspector"
)

// Bindings lists values as "ms = 7, share = 1 then 255", in the names that the code under root gives them.
func Bindings(root inspector.Cursor, info *types.Info, bindings []witness.Binding) string {
	var names []string
	numbers := map[string][]string{}
	for _, b := range bindings {
		name := "an unnamed value"
		if e := flow.Naming(root, info, b.Value); e != nil {
			name = Expr(e)
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		numbers[name] = append(numbers[name], b.Number.String())
	}
	for i, name := range names {
		names[i] += " = " + strings.Join(numbers[name], " then ")
	}
	return strings.Join(names, ", ")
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
