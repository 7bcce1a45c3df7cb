package guard

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/edit"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"
)

// A hoistedName is a variable that a guard declares in a function.
type hoistedName struct {
	function ast.Node
	name     string
}

// mustHoist reports whether evaluating o again might do something, or give another value, or not be known to give the same.
func (e *expression) mustHoist(o operand) bool {
	n := o.cursor.Node()
	if op := e.ops.At(n); op != nil && op.Verdict == operation.Intended || edit.HasEffect(e.info, n) || !e.source.IsOneLine(n) {
		return true
	}
	if e.typeOf(e.info.TypeOf(n.(ast.Expr))).float {
		return !edit.Is[*ast.Ident](n) // a compiler may fuse its steps in one place and not in another
	}
	for inner := range ast.Preorder(n) {
		if edit.Is[*ast.TypeAssertExpr](inner) || edit.Is[*ast.CompositeLit](inner) || edit.Is[*ast.SliceExpr](inner) {
			return true
		}
	}
	return e.source.CommentsIn(n.Pos(), n.End()) != nil
}

// maxRepeated is the length of the longest operand that is written several times, in bytes.
const maxRepeated = 32

// hoist gives a variable to each operand that needs one, to be defined before
// host, which evaluates the expression. It reports whether the guard would then
// see the same operands as the expression does.
func (d *draft) hoist(host ast.Node) bool {
	before, others := d.callsBeside(host)
	var effects, reads []operand
	for i, o := range d.operands {
		n, when := o.cursor.Node(), d.source.ReadsOf(o.cursor)
		isTarget := edit.EdgeOf(edit.WithParens(o.cursor)) == edge.AssignStmt_Lhs || edit.EdgeOf(edit.WithParens(o.cursor)) == edge.IncDecStmt_X
		exposed, changed := others != nil && !d.isLocal(o, host), slices.ContainsFunc(others, d.mayWrite)
		overtaken := slices.ContainsFunc(d.operands[i+1:], d.writes)
		switch ordered := edit.HasEffect(d.info, n) || when.Early && overtaken; {
		case ordered && (before || isTarget || when.Late && (overtaken || changed)), !ordered && exposed && changed:
			return false
		case d.writes(o) && d.followsEarlyRead(host):
			return false
		case ordered:
			effects = append(effects, o)
		case isTarget:
		case d.mustHoist(o) || exposed || n.End()-n.Pos() > maxRepeated:
			reads = append(reads, o)
		}
	}
	if effects == nil && reads == nil {
		return true
	}
	if hasBranch(d.function().Node(), token.GOTO) {
		return false // it may not jump over a declaration
	}
	// The compiler, too, makes the calls of a statement before it reads variables.
	for _, o := range append(effects, reads...) {
		n := o.cursor.Node().(ast.Expr)
		if edit.UntypedKind(d.info, n) != types.Invalid {
			return false
		}
		name := d.freeName(d.nameFor(o), d.declares)
		d.spelling[n], d.hoists = atom(name), append(d.hoists, name+" := "+d.source.TextOf(n))
		d.declared = append(d.declared, hoistedName{d.declaration().Node(), name})
	}
	return true
}

// writes reports whether evaluating o may change a variable of the program.
func (d *draft) writes(o operand) bool {
	for n := range ast.Preorder(o.cursor.Node()) {
		if edit.IsEffect(d.info, n) && d.mayWrite(n) {
			return true
		}
	}
	return false
}

// followsEarlyRead reports whether host reads memory before it comes to the expression, as in f(len(q.s), q.pop()*2).
func (d *draft) followsEarlyRead(host ast.Node) bool {
	for c := d.top; c.Node() != host; c = c.Parent() {
		for earlier, ok := c.PrevSibling(); ok; earlier, ok = earlier.PrevSibling() {
			if d.source.ReadsOf(earlier).Early {
				return true
			}
		}
	}
	return false
}

// needsNoHoisting reports whether the guard can repeat every operand.
func (d *draft) needsNoHoisting(host ast.Node) bool {
	_, others := d.callsBeside(host)
	return !slices.ContainsFunc(d.operands, func(o operand) bool {
		return d.mustHoist(o) || slices.ContainsFunc(others, d.mayWrite) && !d.isLocal(o, host)
	})
}

// callsBeside returns the calls and receives of host that are neither in the
// expression nor around it, and whether one of them comes first.
func (d *draft) callsBeside(host ast.Node) (before bool, calls []ast.Node) {
	top := d.top.Node()
	ast.Inspect(host, func(n ast.Node) bool {
		if n == nil || n == top || edit.Is[*ast.FuncLit](n) {
			return false
		}
		if edit.IsEffect(d.info, n) && !edit.Encloses(n, top) {
			before, calls = before || n.Pos() < top.Pos(), append(calls, n)
		}
		return true
	})
	return before, calls
}

// readOnly are the packages whose functions, unlike their methods, store nothing where an operand could be.
var readOnly = []string{"errors", "math", "math/bits", "strconv", "time"}

// mayWrite reports whether a call or a receive may change a variable of the program.
func (d *draft) mayWrite(n ast.Node) bool {
	call, ok := n.(*ast.CallExpr)
	if !ok {
		return true
	}
	switch callee := typeutil.Callee(d.info, call).(type) {
	case *types.Builtin:
		return callee.Name() != "make" && callee.Name() != "new"
	case *types.Func:
		for _, arg := range call.Args {
			if _, plain := d.info.TypeOf(arg).Underlying().(*types.Basic); !plain {
				return true
			}
		}
		return callee.Pkg() == nil || !slices.Contains(readOnly, callee.Pkg().Path()) || callee.Signature().Recv() != nil
	}
	return true
}

// isLocal reports whether o reads no memory and cannot panic, so that no call in host can change it or come first.
func (e *expression) isLocal(o operand, host ast.Node) bool {
	isHosted := func(v ssa.Value) bool {
		_, computed := v.(ssa.Instruction)
		return computed && !flow.IsPhi(v) && (!v.Pos().IsValid() || host.Pos() <= v.Pos() && v.Pos() < host.End())
	}
	inputs := func(v ssa.Value) []ssa.Value {
		if !isHosted(v) {
			return nil
		}
		if flow.IsBuiltin(v, "len", "cap") {
			return v.(*ssa.Call).Call.Args
		}
		return flow.Operands(v)
	}
	return o.value != nil && !edit.MayPanic(o.cursor.Node()) && !flow.Reaches(o.value, inputs, func(v ssa.Value) bool {
		_, isMap := v.Type().Underlying().(*types.Map)
		return isMap || isHosted(v) && inputs(v) == nil
	})
}

// function returns the innermost function around the expression, or the file.
func (e *expression) function() inspector.Cursor {
	c, _ := edit.Enclosing(e.top, (*ast.FuncDecl)(nil), (*ast.FuncLit)(nil), (*ast.File)(nil))
	return c
}

// declaration returns the declaration of the file that holds the expression.
func (e *expression) declaration() inspector.Cursor {
	c := e.top
	for edit.EdgeOf(c) != edge.File_Decls {
		c = c.Parent()
	}
	return c
}

// nameFor proposes a name for an operand: that of the field or function that it ends in, or a letter.
func (e *expression) nameFor(o operand) string {
	n := o.cursor.Node().(ast.Expr)
	if e.typeOf(e.info.TypeOf(n)).float {
		return "f"
	}
	words := flow.Words(flow.Name(e.info, n))
	if len(words) > 0 && !edit.Is[*ast.BinaryExpr](n) {
		last := words[len(words)-1]
		if token.IsIdentifier(last) && !strings.Contains(last, "int") && len(last) > 2 && e.freeName(last, func(string) bool { return false }) == last {
			return last
		}
	}
	return "n"
}

func (d *draft) declares(name string) bool {
	return slices.Contains(d.declared, hoistedName{d.declaration().Node(), name})
}

// freeName returns preferred or a name like it that hides nothing, and that no other guard of the function declares.
func (e *expression) freeName(preferred string, taken func(string) bool) string {
	candidates := []string{preferred, "v", "x"}
	for i := 2; ; i++ {
		for _, name := range candidates {
			if !taken(name) && !e.hoisted[hoistedName{e.declaration().Node(), name}] && !e.mentions(name) && e.source.Lookup(name, e.top.Node().Pos()) == nil {
				return name
			}
		}
		candidates = []string{fmt.Sprint(preferred, i)}
	}
}

// mentions reports whether the declaration around the expression has a name, other than as a field or a method.
func (e *expression) mentions(name string) bool {
	declaration := e.declaration()
	if e.identifiers[declaration.Node()] == nil {
		names := map[string]bool{"math": true, "bits": true, "errors": true, "fmt": true} // which a guard may import
		for c := range declaration.Preorder((*ast.Ident)(nil)) {
			if edit.EdgeOf(c) != edge.SelectorExpr_Sel {
				names[c.Node().(*ast.Ident).Name] = true
			}
		}
		e.identifiers[declaration.Node()] = names
	}
	return e.identifiers[declaration.Node()][name]
}
