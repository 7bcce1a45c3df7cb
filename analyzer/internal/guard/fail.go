package guard

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/types/typeutil"
)

// fail returns an error or a false "ok" with zero values, or panics if the function already does on bad arguments.
func (d *draft) fail() bool {
	results := d.results()
	last := len(results) - 1
	switch {
	case last >= 0 && isError(d.info.TypeOf(results[last].Type)):
		d.title = "Return an error on overflow"
		return d.returnWith(results[:last], d.newError())
	case last >= 1 && d.isOK(results[last]):
		d.title = "Return false on overflow"
		return d.returnWith(results[:last], d.predeclared("false"))
	case d.panicsOnArguments():
		d.title = "Panic on overflow, as the function does on other bad arguments"
		return d.insert(d.predeclared("panic") + "(" + strconv.Quote(d.message()) + ")")
	}
	return false
}

// results returns the field of each result of the function around the expression.
func (e *expression) results() (results []*ast.Field) {
	var list *ast.FieldList
	switch function := e.function().Node().(type) {
	case *ast.FuncDecl:
		list = function.Type.Results
	case *ast.FuncLit:
		list = function.Type.Results
	}
	if list != nil {
		for _, field := range list.List {
			results = append(results, slices.Repeat([]*ast.Field{field}, max(len(field.Names), 1))...)
		}
	}
	return results
}

func (d *draft) returnWith(others []*ast.Field, failure string) bool {
	var values []string
	for _, result := range others {
		zero, ok := d.zeroOf(result.Type)
		if values = append(values, zero); !ok {
			return false
		}
	}
	d.misplaced = true
	return !d.holdsLock() && d.insert("return "+strings.Join(append(values, failure), ", "))
}

// zeroOf spells the zero value of the type that is written as syntax.
func (d *draft) zeroOf(syntax ast.Expr) (string, bool) {
	t := d.info.TypeOf(syntax)
	literal := func(prefix, suffix string) (string, bool) {
		return prefix + d.source.TextOf(syntax) + suffix, d.source.IsOneLine(syntax) && d.meansTheSame(syntax, d.top.Node().Pos())
	}
	if _, generic := types.Unalias(t).(*types.TypeParam); generic {
		if len(d.ops.IntegerTypes(t)) > 0 && !edit.MayNotBeInteger(t) {
			return "0", true
		}
		return literal("*"+d.predeclared("new")+"(", ")")
	}
	switch t := t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return literal("", "{}")
	case *types.Basic:
		switch {
		case t.Info()&types.IsBoolean != 0:
			return d.predeclared("false"), true
		case t.Info()&types.IsString != 0:
			return `""`, true
		case t.Info()&types.IsNumeric != 0:
			return "0", true
		}
	}
	return d.predeclared("nil"), true
}

// isOK reports whether a last result says that the others are valid: a bool that
// has no name or is called ok, unless the function returns false beside a computed value.
func (d *draft) isOK(result *ast.Field) bool {
	if !types.Identical(d.info.TypeOf(result.Type), types.Typ[types.Bool]) || len(result.Names) > 0 && result.Names[len(result.Names)-1].Name != "ok" {
		return false
	}
	return !slices.ContainsFunc(d.returns(), func(ret *ast.ReturnStmt) bool {
		n := len(ret.Results)
		return n > 1 && d.info.Types[ret.Results[n-1]].Value != nil && d.info.Types[ret.Results[n-1]].Value.String() == "false" &&
			edit.Is[*ast.BinaryExpr](ret.Results[0]) && d.info.Types[ret.Results[0]].Value == nil
	})
}

// returns lists the return statements of the function, apart from those of its closures.
func (e *expression) returns() (all []*ast.ReturnStmt) {
	function := e.function().Node()
	ast.Inspect(function, func(n ast.Node) bool {
		if ret, ok := n.(*ast.ReturnStmt); ok {
			all = append(all, ret)
		}
		return n == function || !edit.Is[*ast.FuncLit](n)
	})
	return all
}

// panicsOnArguments reports whether the function's body has: if <a test of a parameter> { panic(...) }.
func (d *draft) panicsOnArguments() bool {
	function := d.function()
	for c := range function.Preorder((*ast.IfStmt)(nil)) {
		stmt := c.Node().(*ast.IfStmt)
		if c.Parent().Parent() != function || len(stmt.Body.List) != 1 || !edit.Is[*ast.ExprStmt](stmt.Body.List[0]) || !edit.LeavesBlock(d.info, stmt.Body) {
			continue
		}
		for use := range c.ChildAt(edge.IfStmt_Cond, -1).Preorder((*ast.Ident)(nil)) {
			if v, ok := d.info.Uses[use.Node().(*ast.Ident)].(*types.Var); ok && v.Kind() == types.ParamVar {
				return true
			}
		}
	}
	return false
}

// holdsLock reports whether the function unlocks a mutex, without defer, before it next locks one. A new return would skip that.
func (e *expression) holdsLock() bool {
	for c := range e.function().Preorder((*ast.CallExpr)(nil)) {
		call := c.Node().(*ast.CallExpr)
		callee := typeutil.StaticCallee(e.info, call)
		if call.Pos() < e.top.Node().Pos() || callee == nil || callee.Pkg() == nil || callee.Pkg().Path() != "sync" || edit.EdgeOf(c) == edge.DeferStmt_Call {
			continue
		}
		if unlocks := strings.HasSuffix(callee.Name(), "Unlock"); unlocks || strings.HasSuffix(callee.Name(), "Lock") {
			return unlocks
		}
	}
	return false
}

// maxSubject is the length of the longest expression that a message quotes, in bytes.
const maxSubject = 40

// message says what overflowed, after the prefix that the file's messages have.
func (d *draft) message() string {
	subject := ""
	if expr, ok := d.top.Node().(ast.Expr); ok && expr.End()-expr.Pos() <= maxSubject {
		subject = edit.Formatted(types.ExprString(expr))
	}
	switch host, _ := hostOf(d.top); stmt := host.Node().(type) {
	case *ast.AssignStmt:
		if name := flow.Name(d.info, stmt.Lhs[0]); len(stmt.Lhs) == 1 && len(name) > 2 && (host == d.top || stmt.Rhs[0] == d.top.Node()) {
			subject = name
		}
	case *ast.IncDecStmt:
		subject = flow.Name(d.info, stmt.X)
	}
	if subject != "" {
		subject = " in " + subject
	}
	return d.habit().prefix + "integer overflow" + subject
}
