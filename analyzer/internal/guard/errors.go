package guard

import (
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/types/typeutil"
)

// A habit is how a file makes its errors.
type habit struct {
	sentinels []sentinel // that it declares or returns, in source order
	makers    []maker    // its calls of errors.New, fmt.Errorf and their like
	prefix    string     // of most of its messages, as in "zip: "
}

// A sentinel is a package-level error variable.
type sentinel struct {
	syntax ast.Expr
	object *types.Var
}

type maker struct {
	call     *ast.CallExpr
	function *types.Func
	declares types.Object // the sentinel that it is the value of, or nil
}

// These words, in the name or the message of a sentinel, say what it is for.
var (
	rangeWords   = []string{"overflow", "overflows", "range", "large", "big", "long", "huge", "exceeds", "exceeded"}
	invalidWords = []string{"invalid", "malformed", "bad", "corrupt", "corrupted", "unusable", "illegal", "format"}
)

// newError spells an error for the overflow: a sentinel that fits, or a new one, made as the file makes them.
func (d *draft) newError() string {
	h, pos, function := d.habit(), d.top.Node().Pos(), d.function().Node()
	for _, wanted := range []struct {
		words []string
		scope ast.Node
	}{{rangeWords, function}, {rangeWords[:3], d.declaration().Parent().Node()}, {invalidWords, function}, {rangeWords, d.declaration().Parent().Node()}} {
		fitting := slices.DeleteFunc(slices.Clone(h.sentinels), func(s sentinel) bool {
			return !edit.Encloses(wanted.scope, s.syntax) || !flow.Mentions(d.describe(s), wanted.words...) || d.source.Lookup(rootName(s.syntax), pos) != d.rootObject(s.syntax)
		})
		if s, ok := d.choose(fitting); ok {
			return d.source.TextOf(s.syntax)
		}
	}
	message := d.message()
	m := h.nearest(function)
	if m == nil || !d.meansTheSame(m.call.Fun, pos) {
		return d.namer.Standard("errors", "New") + "(" + strconv.Quote(message) + ")"
	}
	if m.function.Signature().Variadic() {
		message = strings.ReplaceAll(message, "%", "%%")
	}
	return d.source.TextOf(m.call.Fun) + "(" + strconv.Quote(message) + ")"
}

// choose returns the only sentinel of a list. Several, such as errLongName and errLongExtra,
// are each about one thing, so it takes one that names a field or variable of the expression.
func (d *draft) choose(fitting []sentinel) (_ sentinel, ok bool) {
	if len(fitting) > 0 && !slices.ContainsFunc(fitting, func(s sentinel) bool { return s.object != fitting[0].object }) {
		return fitting[0], true
	}
	for c := range d.top.Preorder((*ast.Ident)(nil)) {
		if v, ok := d.info.Uses[c.Node().(*ast.Ident)].(*types.Var); ok {
			if i := slices.IndexFunc(fitting, func(s sentinel) bool { return flow.Mentions(s.object.Name(), strings.ToLower(v.Name())) }); i >= 0 {
				return fitting[i], true
			}
		}
	}
	return sentinel{}, false
}

// nearest returns the maker to follow in a function: one of its own, or else of the file. A plain message prefers New to Errorf.
func (h *habit) nearest(function ast.Node) *maker {
	for _, fits := range []func(maker) bool{
		func(m maker) bool { return edit.Encloses(function, m.call) && len(m.call.Args) == 1 },
		func(m maker) bool { return edit.Encloses(function, m.call) },
		func(m maker) bool { return m.declares == nil && len(m.call.Args) == 1 },
		func(m maker) bool { return m.declares == nil },
		func(maker) bool { return true },
	} {
		if i := slices.IndexFunc(h.makers, fits); i >= 0 {
			return &h.makers[i]
		}
	}
	return nil
}

func rootName(e ast.Expr) string { return rootOf(e).Name }

func (d *draft) rootObject(e ast.Expr) types.Object { return d.info.ObjectOf(rootOf(e)) }

// rootOf returns the first identifier of a name that may be qualified.
func rootOf(e ast.Expr) *ast.Ident {
	if qualified, ok := e.(*ast.SelectorExpr); ok {
		e = qualified.X
	}
	return e.(*ast.Ident)
}

// describe returns the name of s, and its message if the file has it.
func (d *draft) describe(s sentinel) string {
	for _, m := range d.habit().makers {
		if m.declares == s.object {
			return s.object.Name() + " " + d.messageOf(m)
		}
	}
	return s.object.Name()
}

func (w *Writer) messageOf(m maker) string {
	if v := w.info.Types[m.call.Args[0]].Value; v != nil && v.Kind() == constant.String {
		return constant.StringVal(v)
	}
	return ""
}

var messagePrefix = regexp.MustCompile(`^[a-z][\w/.-]*: `)

func (e *expression) habit() *habit {
	file := e.declaration().Parent()
	if h := e.habits[file.Node().(*ast.File)]; h != nil {
		return h
	}
	h, prefixes := new(habit), map[string]int{}
	for c := range file.Preorder((*ast.CallExpr)(nil), (*ast.Ident)(nil)) {
		switch n := c.Node().(type) {
		case *ast.Ident:
			if v, ok := e.info.ObjectOf(n).(*types.Var); ok && isError(v.Type()) && v.Pkg() != nil && v.Parent() == v.Pkg().Scope() {
				if edit.EdgeOf(c) == edge.SelectorExpr_Sel {
					c = c.Parent()
				}
				if kind := edit.EdgeOf(c); kind == edge.ReturnStmt_Results || kind == edge.ValueSpec_Names {
					h.sentinels = append(h.sentinels, sentinel{c.Node().(ast.Expr), v})
				}
			}
		case *ast.CallExpr:
			if fn := typeutil.StaticCallee(e.info, n); fn != nil && makesErrors(fn) && len(n.Args) > 0 {
				m := maker{call: n, function: fn}
				if kind, i := c.ParentEdge(); kind == edge.ValueSpec_Values {
					m.declares = e.info.Defs[c.Parent().Node().(*ast.ValueSpec).Names[i]]
				}
				h.makers = append(h.makers, m)
				prefixes[messagePrefix.FindString(e.messageOf(m))]++
			}
		}
	}
	for prefix, n := range prefixes {
		if n > len(h.makers)/2 && n > 1 {
			h.prefix = prefix
		}
	}
	e.habits[file.Node().(*ast.File)] = h
	return h
}

// makesErrors matches errors.New, fmt.Errorf, and the functions of other packages that have their names and types.
func makesErrors(fn *types.Func) bool {
	signature := fn.Signature()
	return signature.Recv() == nil && signature.Results().Len() == 1 && isError(signature.Results().At(0).Type()) &&
		signature.Params().Len() > 0 && types.Identical(signature.Params().At(0).Type(), types.Typ[types.String]) &&
		(fn.Name() == "New" && signature.Params().Len() == 1 || fn.Name() == "Errorf" && signature.Params().Len() == 2 && signature.Variadic())
}
