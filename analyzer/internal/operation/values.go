package operation

import (
	"go/ast"
	"go/token"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A valueIndex finds instructions by position. Debug information would do
// that directly, but it makes SSA a third dearer to build.
type valueIndex map[token.Pos]ssa.Value

func indexValues(functions []*ssa.Function) valueIndex {
	index := valueIndex{}
	for _, fn := range functions {
		for _, b := range fn.Blocks {
			for _, instr := range b.Instrs {
				index.add(instr)
			}
		}
	}
	delete(index, token.NoPos)
	return index
}

func (index valueIndex) add(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.BinOp:
		// The comparison of a switch case borrows the position where the case
		// expression starts, which a negation may own.
		if _, taken := index[instr.Pos()].(*ssa.UnOp); !taken {
			index[instr.Pos()] = instr
		}
	case *ssa.UnOp:
		if instr.Op != token.MUL && instr.Op != token.ARROW {
			index[instr.Pos()] = instr
		}
	case *ssa.Convert, *ssa.ChangeType, *ssa.Call:
		if index[instr.Pos()] == nil {
			index[instr.Pos()] = instr.(ssa.Value)
		}
	case *ssa.DebugRef:
		// Only debug information leads to a MultiConvert, which has no position.
		if call, ok := instr.Expr.(*ast.CallExpr); ok && index[call.Lparen] == nil {
			if _, ok := instr.X.(*ssa.MultiConvert); ok {
				index[call.Lparen] = instr.X
			}
		}
	}
}

// instructionOf returns the instruction that n itself gives rise to, or nil.
func (s *Set) instructionOf(n ast.Node) ssa.Value {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		return s.values[n.OpPos]
	case *ast.UnaryExpr:
		if v, ok := s.values[n.OpPos].(*ssa.UnOp); ok {
			return v
		}
	case *ast.CallExpr:
		return s.values[n.Lparen]
	case *ast.AssignStmt, *ast.IncDecStmt:
		if v, ok := s.values[n.Pos()].(*ssa.BinOp); ok {
			return v
		}
	}
	return nil
}

// ValueOf returns the SSA value of the node at c, or nil if none is known.
//
// It knows arithmetic, comparisons, calls, conversions and assignment forms,
// and the operands of all these; for x in x += y it gives the old value.
// An argument is known if the callee is a builtin.
func (s *Set) ValueOf(c inspector.Cursor) ssa.Value {
	if e, ok := c.Node().(ast.Expr); ok {
		if tv := s.Pass.TypesInfo.Types[e]; tv.Value != nil {
			return ssa.NewConst(tv.Value, tv.Type)
		}
	}
	if v := s.ownValue(c.Node()); v != nil {
		return v
	}
	return s.operandValue(c)
}

// ownValue is instructionOf, seeing through what has no instruction.
func (s *Set) ownValue(n ast.Node) ssa.Value {
	if e, ok := n.(ast.Expr); ok {
		n = ast.Unparen(e)
	}
	if v := s.instructionOf(n); v != nil {
		return v
	}
	if call, ok := n.(*ast.CallExpr); ok && s.isIdentityConversion(call) {
		return s.ownValue(call.Args[0])
	}
	return nil
}

// operandValue finds the value of c among the operands of its parent's.
func (s *Set) operandValue(c inspector.Cursor) ssa.Value {
	kind, i := c.ParentEdge()
	parent := c.Parent()
	if kind == edge.ParenExpr_X {
		return s.operandValue(parent)
	}
	switch v := s.instructionOf(parent.Node()).(type) {
	case *ssa.BinOp:
		if kind == edge.BinaryExpr_Y || kind == edge.AssignStmt_Rhs {
			return v.Y
		}
		return v.X
	case *ssa.UnOp:
		return v.X
	case *ssa.Call:
		if _, builtin := v.Call.Value.(*ssa.Builtin); builtin && kind == edge.CallExpr_Args && i < len(v.Call.Args) {
			return v.Call.Args[i]
		}
	case *ssa.Convert, *ssa.MultiConvert, *ssa.ChangeType:
		if kind == edge.CallExpr_Args {
			return *v.(ssa.Instruction).Operands(nil)[0]
		}
	case nil:
		if call, ok := parent.Node().(*ast.CallExpr); ok && kind == edge.CallExpr_Args && s.isIdentityConversion(call) {
			return s.operandValue(parent)
		}
	}
	return nil
}
