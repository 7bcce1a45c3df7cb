package edit

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// gc evaluates calls, builtins, receives, slicings, type assertions, && and ||
// from left to right: they are eager. Any other operand waits until the eager
// expression or the statement around it needs it. So in len(q.s) + q.n + q.pop()
// the length is read before the call, and q.n after it. A fix keeps that order.

// Reads says when an expression depends on what a call may change.
type Reads struct {
	Early bool // in its place among the calls of its statement; a panic counts too
	Late  bool // after the calls that follow it
}

// ReadsOf describes the expression at c.
func (s *Source) ReadsOf(c inspector.Cursor) (reads Reads) {
	if e, ok := c.Node().(ast.Expr); ok && s.info.Types[e].Value != nil || Is[*ast.FuncLit](c.Node()) {
		return Reads{}
	}
	reads.Late = s.readsMemory(c.Node())
	for child := range c.Children() {
		inner := s.ReadsOf(child)
		reads.Early, reads.Late = reads.Early || inner.Early, reads.Late || inner.Late
	}
	if s.isEager(c.Node()) {
		return Reads{Early: reads.Early || reads.Late || IsEffect(s.info, c.Node()) || MayPanic(c.Node())}
	}
	return reads
}

// IsOvertaken reports whether a call or a receive that is written after c runs before its late reads.
func (s *Source) IsOvertaken(c inspector.Cursor) bool {
	for ; Is[ast.Expr](c.Node()); c = c.Parent() {
		switch parent := c.Parent().Node().(type) {
		case *ast.AssignStmt, *ast.ReturnStmt, *ast.SendStmt, *ast.ValueSpec:
		case ast.Expr:
			if isLogical(parent) {
				return false
			}
		default:
			return false
		}
		for later, ok := c.NextSibling(); ok; later, ok = later.NextSibling() {
			if !Is[*ast.FuncLit](later.Node()) && HasEffect(s.info, later.Node()) {
				return true
			}
		}
		if s.isEager(c.Parent().Node()) {
			return false
		}
	}
	return false
}

func isLogical(n ast.Node) bool {
	e, ok := n.(*ast.BinaryExpr)
	return ok && (e.Op == token.LAND || e.Op == token.LOR)
}

func (s *Source) isEager(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.CallExpr:
		_, toSlice := s.underlying(n).(*types.Slice)
		return !IsConversion(s.info, n) || toSlice
	case *ast.SliceExpr, *ast.TypeAssertExpr:
		return true
	}
	return isLogical(n) || IsEffect(s.info, n)
}

func (s *Source) underlying(e ast.Expr) types.Type {
	if t := s.info.TypeOf(e); t != nil {
		return t.Underlying()
	}
	return nil
}

// readsMemory reports whether n itself, apart from its operands, may read what a call can change.
func (s *Source) readsMemory(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Ident:
		v, ok := s.info.Uses[n].(*types.Var)
		return ok && (v.IsField() || v.Kind() == types.PackageVar || s.isShared(v))
	case *ast.IndexExpr:
		return s.info.Types[n.Index].IsValue()
	case *ast.StarExpr:
		return s.info.Types[n].IsValue()
	case *ast.CallExpr: // the length of a map, or a conversion of a slice
		if len(n.Args) == 1 {
			switch s.underlying(n.Args[0]).(type) {
			case *types.Basic:
			case *types.Slice:
				return IsConversion(s.info, n)
			default:
				return true
			}
		}
	}
	return false
}

// isShared reports whether a closure or a pointer may change the local variable v.
func (s *Source) isShared(v *types.Var) bool {
	if s.shared == nil {
		s.shared = map[*types.Var]bool{}
		for c := range s.cursor.Preorder((*ast.Ident)(nil)) {
			if used, ok := s.info.Uses[c.Node().(*ast.Ident)].(*types.Var); ok && s.shares(WithParens(c), used) {
				s.shared[used] = true
			}
		}
	}
	return s.shared[v]
}

// shares reports whether the use of v at c takes its address, or assigns to it in a closure.
func (s *Source) shares(c inspector.Cursor, v *types.Var) bool {
	switch EdgeOf(c) {
	case edge.UnaryExpr_X:
		return c.Parent().Node().(*ast.UnaryExpr).Op == token.AND
	case edge.SelectorExpr_X:
		method, ok := ObjectOf(s.info, c.Parent().Node()).(*types.Func)
		return ok && isPointer(method.Signature().Recv().Type()) && !isPointer(v.Type())
	}
	if IsRead(c) {
		return false
	}
	closure, ok := Enclosing(c, (*ast.FuncLit)(nil))
	return ok && v.Pos() < closure.Node().Pos()
}

func isPointer(t types.Type) bool {
	_, ok := t.Underlying().(*types.Pointer)
	return ok
}
