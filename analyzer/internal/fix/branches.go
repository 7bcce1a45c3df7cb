package fix

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/repair"
	"golang.org/x/tools/go/ast/inspector"
)

// A repair sends the inputs that wrapped down the other branch of a test.
// If they are turned away today, that may be all that protects the code beyond.

// conditionOf climbs from c through ! && and ||. It reports whether the whole negates c.
func conditionOf(c inspector.Cursor) (_ inspector.Cursor, negated bool) {
	for {
		c = withParens(c)
		switch n := c.Parent().Node().(type) {
		case *ast.UnaryExpr:
			negated = !negated
		case *ast.BinaryExpr:
			if n.Op != token.LAND && n.Op != token.LOR {
				return c, negated
			}
		default:
			return c, negated
		}
		c = c.Parent()
	}
}

// branch returns the statements that an outcome of the tree leads towards, if it is
// part of the condition of an if statement or a case. After an if statement
// whose body leaves the block, the rest of the block stands for the else branch.
func (t *tree) branch(outcome bool) []ast.Stmt {
	condition, negated := conditionOf(t.root)
	taken := outcome != negated
	switch stmt := condition.Parent().Node().(type) {
	case *ast.CaseClause:
		if taken {
			return stmt.Body
		}
	case *ast.IfStmt:
		if taken {
			return stmt.Body.List
		}
		if block, ok := stmt.Else.(*ast.BlockStmt); ok {
			return block.List
		}
		var rest []ast.Stmt
		for next, ok := condition.Parent().NextSibling(); ok && stmt.Else == nil && t.leavesBlock(stmt.Body); next, ok = next.NextSibling() {
			rest = append(rest, next.Node().(ast.Stmt))
		}
		return rest
	}
	return nil
}

// rejectsWhen reports whether an outcome of the tree leads to a failure.
// Against a constant, as in a+b < minSize, any return from the body counts.
func (t *tree) rejectsWhen(outcome bool) bool {
	branch := t.branch(outcome)
	if _, negated := conditionOf(t.root); outcome == negated {
		// The rest of a function may end in an error of its own.
		return len(branch) <= maxToFailure && t.fails(branch) && !t.fails(t.branch(!outcome))
	}
	return t.fails(branch) || is[*ast.ReturnStmt](lastOf(branch)) && (isConstant(t.expr.X) || isConstant(t.expr.Y))
}

// maxToFailure allows for a line of logging before a failure.
const maxToFailure = 2

// skipsWhen reports whether an outcome of the tree gives up without a word,
// or keeps the difference e from code that computes it again.
func (t *tree) skipsWhen(outcome bool, e *repair.Expr) bool {
	other := t.branch(!outcome)
	if t.fails(other) {
		return false
	}
	if t.givesUp(t.branch(outcome)) {
		return true
	}
	return len(other) > 0 && slices.ContainsFunc(t.twinsOf(t.parts[e].cursor), func(twin *operation.Operation) bool {
		return other[0].Pos() <= twin.Pos && twin.Pos < lastOf(other).End()
	})
}

// fails reports whether a branch ends the program or returns an error or a false "ok".
func (t *tree) fails(branch []ast.Stmt) bool {
	ret, ok := lastOf(branch).(*ast.ReturnStmt)
	if !ok {
		return t.isPanic(lastOf(branch)) || t.isFatal(lastOf(branch))
	}
	results := ret.Results
	if assign, ok := lastOf(branch[:len(branch)-1]).(*ast.AssignStmt); ok && len(results) == 0 {
		results = assign.Rhs // of a named result
	}
	if len(results) == 0 {
		return false
	}
	failure := types.Universe.Lookup("error").Type().Underlying().(*types.Interface)
	last := t.info.Types[results[len(results)-1]]
	if last.Value != nil && len(results) > 1 && last.Value.String() == "false" {
		return true
	}
	return !last.IsNil() && last.Type != nil && types.Implements(last.Type, failure)
}

// givesUp reports whether a branch goes on to the next item, or returns only zero values.
func (t *tree) givesUp(branch []ast.Stmt) bool {
	ret, ok := lastOf(branch).(*ast.ReturnStmt)
	if !ok || len(branch) > maxToFailure {
		return is[*ast.BranchStmt](lastOf(branch))
	}
	return !slices.ContainsFunc(ret.Results, func(result ast.Expr) bool {
		v := t.info.Types[result]
		return !v.IsNil() && (v.Value == nil || v.Value.Kind() == constant.Bool && constant.BoolVal(v.Value))
	})
}

func lastOf(list []ast.Stmt) ast.Stmt {
	if len(list) == 0 {
		return nil
	}
	return list[len(list)-1]
}

func callIn(stmt ast.Stmt) (*ast.CallExpr, bool) {
	s, ok := stmt.(*ast.ExprStmt)
	if !ok {
		return nil, false
	}
	call, ok := s.X.(*ast.CallExpr)
	return call, ok
}

func (t *tree) isPanic(stmt ast.Stmt) bool {
	call, ok := callIn(stmt)
	return ok && builtinName(t.info, call) == "panic"
}

// isFatal recognises by name the calls that do not return, such as log.Fatalf.
func (t *tree) isFatal(stmt ast.Stmt) bool {
	call, ok := callIn(stmt)
	if !ok {
		return false
	}
	callee := objectOf(t.info, call.Fun)
	return callee != nil && hasWord(callee.Name(), fatalWords)
}

var fatalWords = strings.Fields(`fatal fatalf fatalln panic panicf panicln exit throw abort`)

// leavesBlock reports whether body never runs on to the next statement.
// A goto does not count: it may not jump over a declaration.
func (t *tree) leavesBlock(body *ast.BlockStmt) bool {
	for n := range ast.Preorder(body) {
		if branch, ok := n.(*ast.BranchStmt); ok && branch.Tok == token.GOTO {
			return false
		}
	}
	last := lastOf(body.List)
	return is[*ast.ReturnStmt](last) || is[*ast.BranchStmt](last) || t.isPanic(last)
}
