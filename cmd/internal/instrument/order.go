package instrument

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// An order knows when the gc compiler evaluates the parts of a statement.
//
// In (x+1) * f(), gc calls f and then reads x. A stand-in is a call, so one in
// place of x+1 would read x first, and hide just the runs that an analyzer is
// likely to get wrong. Such an operation is left alone, and a copy of it is
// observed when f returns.
//
// Calls, receives, slicing, type assertions, && and || are eager: they happen
// from left to right. The rest waits until something eager, or the statement,
// needs its value.
type order struct {
	info        *types.Info
	shared      map[types.Object]bool // local variables that a call may change
	lastEffects map[ast.Node]ast.Expr
}

func newOrder(info *types.Info, file inspector.Cursor) *order {
	o := &order{info, map[types.Object]bool{}, map[ast.Node]ast.Expr{}}
	for c := range file.Preorder((*ast.Ident)(nil)) {
		if v, ok := info.Uses[c.Node().(*ast.Ident)].(*types.Var); ok && isShared(v, c) {
			o.shared[v] = true
		}
	}
	return o
}

// isShared reports whether the use of v at c may let other code change it.
func isShared(v *types.Var, c inspector.Cursor) bool {
	if v.Kind() == types.PackageVar {
		return true
	}
	for c.ParentEdgeKind() == edge.ParenExpr_X {
		c = c.Parent()
	}
	switch parent := c.Parent().Node().(type) {
	case *ast.SelectorExpr:
		return true
	case *ast.UnaryExpr:
		if parent.Op == token.AND {
			return true
		}
	}
	for closure := range c.Enclosing((*ast.FuncLit)(nil)) {
		return v.Pos() < closure.Node().Pos()
	}
	return false
}

// overtaker returns the last expression with an effect that is written after
// the operation at c but runs before it, or nil if the order cannot matter.
func (o *order) overtaker(c inspector.Cursor) ast.Expr {
	n := c.Node()
	if !isExpr(n) {
		return nil
	}
	effect := o.lastEffect(o.consumer(c))
	if effect == nil || effect.Pos() < n.End() || !o.isSensitive(n) {
		return nil
	}
	return effect
}

// consumer returns the node whose evaluation forces that of the expression at c.
func (o *order) consumer(c inspector.Cursor) ast.Node {
	for ; ; c = c.Parent() {
		parent := c.Parent()
		switch n := parent.Node().(type) {
		case ast.Expr:
			if isLogical(n) {
				return c.Node()
			}
			if o.isEager(n) {
				return n
			}
			continue
		case *ast.AssignStmt, *ast.ReturnStmt, *ast.SendStmt:
			if parent.ParentEdgeKind() != edge.CommClause_Comm {
				return n
			}
		case *ast.ValueSpec:
			if parent.Parent().ParentEdgeKind() == edge.DeclStmt_Decl {
				return n
			}
		}
		return c.Node()
	}
}

// lastEffect returns the last eager operand of consumer that has an effect.
func (o *order) lastEffect(consumer ast.Node) ast.Expr {
	last, known := o.lastEffects[consumer]
	if known {
		return last
	}
	ast.Inspect(consumer, func(n ast.Node) bool {
		if n == consumer || !o.isEager(n) {
			return true
		}
		if contains(n, o.isEffect) {
			last = n.(ast.Expr)
		}
		return false
	})
	o.lastEffects[consumer] = last
	return last
}

// isSensitive reports whether the part of n that is not eager reads what a
// call may change, or may panic.
func (o *order) isSensitive(n ast.Node) (sensitive bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		if e, ok := n.(ast.Expr); ok && o.info.Types[e].Value != nil || o.isEager(n) {
			return false
		}
		switch n := n.(type) {
		case *ast.Ident:
			sensitive = sensitive || o.shared[o.info.Uses[n]]
		case *ast.SelectorExpr, *ast.IndexExpr, *ast.StarExpr:
			sensitive = true
		case *ast.BinaryExpr:
			sensitive = sensitive || o.isCheck(n)
		}
		return !sensitive
	})
	return sensitive
}

// maxPending bounds the checks that are copied for one operation, and the search for them.
const maxPending = 8

// pendingChecks returns the operands that are written before the operation
// at c and may panic, but that a call in its place would overtake.
func (o *order) pendingChecks(c inspector.Cursor) (checks []ast.Expr) {
	collect := func(n ast.Node) bool {
		if e, ok := n.(ast.Expr); ok && o.info.Types[e].Value != nil || o.isEager(n) || len(checks) == maxPending {
			return false
		}
		if o.isCheck(n) && !contains(n, o.isEffect) {
			checks = append(checks, n.(ast.Expr))
			return false
		}
		return true
	}
	for ; isExpr(c.Node()); c = c.Parent() {
		switch parent := c.Parent().Node().(type) {
		case *ast.AssignStmt, *ast.ReturnStmt, *ast.SendStmt, *ast.ValueSpec:
		case ast.Expr:
			if isLogical(parent) {
				continue
			}
		default:
			return checks
		}
		earlier, ok := c.PrevSibling()
		for i := 0; ok && i < maxPending; i++ {
			ast.Inspect(earlier.Node(), collect)
			earlier, ok = earlier.PrevSibling()
		}
	}
	return checks
}

func isExpr(n ast.Node) bool {
	_, ok := n.(ast.Expr)
	return ok
}

// isCheck reports whether n panics on some integers.
func (o *order) isCheck(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.IndexExpr:
		_, isMap := o.info.TypeOf(n.X).Underlying().(*types.Map)
		return !isMap && o.info.Types[n.Index].IsValue()
	case *ast.BinaryExpr:
		switch n.Op {
		case token.QUO, token.REM, token.SHL, token.SHR:
			return o.info.Types[n.Y].Value == nil
		}
	}
	return false
}

// canReplay reports whether a copy of operation n can be run after effect.
func (o *order) canReplay(n ast.Node, effect ast.Expr) bool {
	_, isTuple := o.info.TypeOf(effect).(*types.Tuple)
	return !isTuple && !isLogical(effect) && o.isRepeatable(n)
}

// isRepeatable reports whether a copy of n is evaluated when n is, to no effect.
func (o *order) isRepeatable(n ast.Node) bool {
	return !contains(n, func(n ast.Node) bool { return o.isEager(n) && !o.isFixedLength(n) })
}

// isFixedLength reports whether n is the length of a local string or slice that no call can change.
func (o *order) isFixedLength(n ast.Node) bool {
	call, ok := n.(*ast.CallExpr)
	if !ok {
		return false
	}
	if name, ok := call.Fun.(*ast.Ident); !ok || o.info.Uses[name] != types.Universe.Lookup("len") {
		return false
	}
	operand, ok := call.Args[0].(*ast.Ident)
	if !ok || o.shared[o.info.Uses[operand]] {
		return false
	}
	switch o.info.TypeOf(operand).Underlying().(type) {
	case *types.Slice, *types.Basic:
		return true
	}
	return false
}

func (o *order) isEager(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.CallExpr:
		return !o.info.Types[n.Fun].IsType() && o.info.Types[n].Value == nil
	case *ast.UnaryExpr:
		return n.Op == token.ARROW
	case *ast.SliceExpr, *ast.TypeAssertExpr, *ast.FuncLit:
		return true
	}
	return isLogical(n)
}

func (o *order) isEffect(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		return n.Op == token.ARROW
	case *ast.CallExpr:
		if name, ok := ast.Unparen(n.Fun).(*ast.Ident); ok && o.info.Types[name].IsBuiltin() {
			return name.Name == "append" || name.Name == "copy"
		}
		return o.isEager(n)
	}
	return false
}

func isLogical(n ast.Node) bool {
	e, ok := n.(*ast.BinaryExpr)
	return ok && (e.Op == token.LAND || e.Op == token.LOR)
}

// contains reports whether evaluating root evaluates a node that matches.
func contains(root ast.Node, match func(ast.Node) bool) (found bool) {
	ast.Inspect(root, func(n ast.Node) bool {
		found = found || match(n)
		_, isClosure := n.(*ast.FuncLit)
		return !found && !isClosure
	})
	return found
}
