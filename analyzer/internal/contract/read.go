package contract

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/analyzer/internal/phrase"
	"golang.org/x/tools/go/analysis"
)

var errNeverHolds = errors.New("no call can keep it")

// A beyondError says that a condition is valid Go, but not of a form that can be followed.
type beyondError struct {
	part ast.Expr // nil for the whole
	why  string
}

func (e beyondError) Error() string {
	if e.part == nil {
		return "the contract is beyond the analysis: " + e.why
	}
	return fmt.Sprintf("%s is beyond the analysis: %s", phrase.Expr(e.part), e.why)
}

// maxCause bounds what is quoted from the parser and the type checker, in characters.
const maxCause = 160

// read returns the clauses of a condition on the parameters of fn, which is declared in file.
func read(pass *analysis.Pass, fn *types.Func, file *ast.File, text string) (Contract, error) {
	fset := token.NewFileSet()
	e, err := parser.ParseExprFrom(fset, "", text, parser.SkipObjectResolution)
	if list := (scanner.ErrorList{}); errors.As(err, &list) {
		return nil, errors.New("the condition does not parse: " + phrase.Code(list[0].Msg, maxCause))
	} else if err != nil {
		return nil, err
	}
	r := &reader{
		params: parameters(fn), sizes: pass.TypesSizes,
		info: &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}, Selections: map[*ast.SelectorExpr]*types.Selection{}},
	}
	if err := types.CheckExpr(fset, scopeFor(pass, fn, file, e), token.NoPos, e, r.info); err != nil {
		cause := err.Error()
		if typeErr := (types.Error{}); errors.As(err, &typeErr) {
			cause = typeErr.Msg
		}
		return nil, errors.New("the condition does not type-check: " + phrase.Code(cause, maxCause))
	}
	if !r.info.Types[e].IsValue() || !r.is(e, types.IsBoolean) {
		return nil, fmt.Errorf("%s is not a boolean expression", phrase.Expr(e))
	}
	var c Contract
	for _, clause := range conjuncts(e) {
		c = append(c, Clause{text[fset.Position(clause.Pos()).Offset:fset.Position(clause.End()).Offset], r.condition(clause)})
		if value := r.info.Types[clause].Value; value != nil && !constant.BoolVal(value) {
			return nil, errNeverHolds
		}
	}
	return c, r.err
}

func conjuncts(e ast.Expr) []ast.Expr {
	if and, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && and.Op == token.LAND {
		return append(conjuncts(and.X), conjuncts(and.Y)...)
	}
	return []ast.Expr{ast.Unparen(e)}
}

// A reader turns a type-checked expression into a condition.
type reader struct {
	params []*types.Var
	sizes  types.Sizes
	info   *types.Info
	err    error // the first; what is returned after it means nothing
}

func (r *reader) beyond(part ast.Expr, why string) absint.Condition {
	if r.err == nil {
		r.err = beyondError{part, why}
	}
	return absint.Condition{}
}

func (r *reader) is(e ast.Expr, class types.BasicInfo) bool {
	basic, ok := r.info.TypeOf(e).Underlying().(*types.Basic)
	return ok && basic.Info()&class != 0
}

func apply(op string, args ...absint.Condition) absint.Condition {
	return absint.Condition{Op: op, Args: args}
}

func number(value constant.Value) absint.Condition {
	if whole := constant.ToInt(value); whole.Kind() == constant.Int {
		value = whole
	}
	return absint.Condition{Op: "const", Value: value.ExactString()}
}

var zero = number(constant.MakeInt64(0))

func (r *reader) condition(e ast.Expr) absint.Condition {
	if value := r.info.Types[e].Value; value != nil && constant.BoolVal(value) {
		return apply("&&")
	} else if value != nil {
		return apply("||")
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return apply("!", r.condition(e.X))
		}
	case *ast.BinaryExpr:
		if e.Op == token.LAND || e.Op == token.LOR {
			return apply(e.Op.String(), r.condition(e.X), r.condition(e.Y))
		}
		return r.comparison(e)
	}
	return r.param(e)
}

func (r *reader) comparison(e *ast.BinaryExpr) absint.Condition {
	op, side := e.Op, r.sum
	isEmpty := func(e ast.Expr) bool {
		value := r.info.Types[e].Value
		return value != nil && value.Kind() == constant.String && constant.StringVal(value) == ""
	}
	switch {
	case r.isInteger(e.X) && r.isInteger(e.Y):
	case absint.MayBeFloat(r.info.TypeOf(e.X)) && absint.MayBeFloat(r.info.TypeOf(e.Y)):
		side = func(e ast.Expr) absint.Condition {
			if value := r.info.Types[e].Value; value != nil {
				return number(value)
			}
			return r.param(e)
		}
	case r.is(e.X, types.IsString) && r.is(e.Y, types.IsString) && (isEmpty(e.X) || isEmpty(e.Y)):
		side = func(e ast.Expr) absint.Condition {
			if isEmpty(e) {
				return zero
			}
			return apply("len", r.param(e))
		}
	default:
		return r.beyond(e, `only numbers can be compared, or a string with ""`)
	}
	x, y := side(e.X), side(e.Y)
	switch op {
	case token.GTR:
		return apply("<", y, x)
	case token.GEQ:
		return apply("<=", y, x)
	}
	return apply(op.String(), x, y)
}

func (r *reader) isInteger(e ast.Expr) bool {
	return len(absint.IntegerTypes(r.info.TypeOf(e), r.sizes)) > 0
}

// maxShift is the greatest count that leaves anything of an integer.
const maxShift = 63

// sum reads an integer, whose +, - and * never wrap.
func (r *reader) sum(e ast.Expr) absint.Condition {
	if value := r.info.Types[e].Value; value != nil {
		return number(value)
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.ADD || e.Op == token.SUB {
			return apply(e.Op.String(), zero, r.sum(e.X))
		}
	case *ast.BinaryExpr:
		return r.binary(e)
	case *ast.CallExpr:
		return r.call(e)
	}
	return r.param(e)
}

func (r *reader) binary(e *ast.BinaryExpr) absint.Condition {
	x, y := r.info.Types[e.X].Value, r.info.Types[e.Y].Value
	switch e.Op {
	case token.MUL:
		if x == nil && y == nil {
			return r.beyond(e, "it multiplies two variables; bound each, or one by a quotient as in a <= limit/b")
		}
		fallthrough
	case token.ADD, token.SUB:
		return apply(e.Op.String(), r.sum(e.X), r.sum(e.Y))
	case token.SHL:
		if y != nil {
			if count, ok := constant.Uint64Val(constant.ToInt(y)); ok && count <= maxShift {
				return apply("*", r.sum(e.X), number(constant.MakeUint64(1<<count)))
			}
		}
		return r.beyond(e, "its count is not a small constant; bound a value by a right shift, as in a <= limit>>n")
	case token.QUO, token.SHR:
		return r.term(e.Op.String(), e, e.X, e.Y)
	}
	return r.beyond(e, fmt.Sprintf("the operator %s is not followed", e.Op))
}

func (r *reader) call(e *ast.CallExpr) absint.Condition {
	if r.info.Types[e.Fun].IsType() {
		return r.conversion(e)
	}
	id, _ := ast.Unparen(e.Fun).(*ast.Ident)
	builtin, ok := r.info.Uses[id].(*types.Builtin)
	if !ok {
		return r.param(e)
	}
	switch name := builtin.Name(); name {
	case "len", "cap":
		if _, isChannel := r.info.TypeOf(e.Args[0]).Underlying().(*types.Chan); isChannel {
			return r.beyond(e, "channels are not followed")
		}
		return apply(name, r.param(e.Args[0]))
	case "min", "max":
		return r.term(name, e, e.Args...)
	}
	return r.param(e)
}

func (r *reader) conversion(e *ast.CallExpr) absint.Condition {
	from := absint.IntegerTypes(r.info.TypeOf(e.Args[0]), r.sizes)
	if len(from) == 0 || !r.is(e, types.IsInteger) {
		return r.beyond(e, "only a conversion from an integer to a given integer type is followed")
	}
	to, lossless := absint.IntegerTypes(r.info.TypeOf(e), r.sizes)[0], true
	for _, t := range from {
		lossless = lossless && t.Range().Within(to.Range())
	}
	if inner := r.sum(e.Args[0]); lossless && isSum(inner) {
		return inner
	}
	return r.term("conv", e, e.Args[0])
}

func isSum(c absint.Condition) bool { return c.Op == "+" || c.Op == "-" || c.Op == "*" }

// term reads e, which applies op to its operands from left to right, as Go does.
func (r *reader) term(op string, e ast.Expr, operands ...ast.Expr) absint.Condition {
	term := apply(op)
	if basic, ok := r.info.TypeOf(e).Underlying().(*types.Basic); ok {
		term.Type = basic.Kind()
	}
	for _, operand := range operands {
		if len(term.Args) == 2 {
			term.Args = []absint.Condition{term}
		}
		term.Args = append(term.Args, r.sum(operand))
		if slices.ContainsFunc(term.Args, isSum) {
			return r.beyond(e, phrase.Expr(operand)+" may wrap inside it")
		}
	}
	if len(operands) == 1 && op != "conv" {
		return term.Args[0]
	}
	return term
}

// param reads a parameter, or a field of one.
func (r *reader) param(e ast.Expr) absint.Condition {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if v, ok := r.info.Uses[e].(*types.Var); ok && slices.Contains(r.params, v) {
			return absint.Condition{Op: "param", Path: []int{slices.Index(r.params, v)}}
		}
	case *ast.StarExpr:
		return r.param(e.X)
	case *ast.SelectorExpr:
		if field := r.info.Selections[e]; field != nil && field.Kind() == types.FieldVal {
			whole := r.param(e.X)
			whole.Path = append(whole.Path, field.Index()...)
			return whole
		}
	case *ast.CallExpr:
		return r.beyond(e, "calls are not followed, other than len, cap, min and max of integers")
	case *ast.IndexExpr:
		return r.beyond(e, "elements are not followed")
	case *ast.BinaryExpr, *ast.UnaryExpr:
		if r.is(e, types.IsFloat) {
			return r.beyond(e, "arithmetic on floats is not followed")
		}
	}
	return r.beyond(e, "it is not a parameter, a field of one or a constant")
}
