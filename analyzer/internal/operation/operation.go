// Package operation finds the integer operations in a package's source, ties
// each to its SSA value, and judges whether it can overflow.
package operation

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// An Op is a kind of operation. Assignment forms share their operator's.
type Op string

const (
	Add  Op = "+"
	Sub  Op = "-"
	Mul  Op = "*"
	Quo  Op = "/"
	Shl  Op = "<<"
	Neg  Op = "neg"
	Conv Op = "conv"
)

// Apply bounds op over the integers. A negation and a conversion ignore y.
func (op Op) Apply(x, y interval.Interval) interval.Interval {
	switch op {
	case Add:
		return x.Add(y)
	case Sub:
		return x.Sub(y)
	case Mul:
		return x.Mul(y)
	case Quo:
		return x.Quo(y)
	case Shl:
		return x.Lsh(y)
	case Neg:
		return x.Neg()
	}
	return x
}

// A Verdict says what is known about an operation's overflow.
type Verdict string

const (
	Proved   Verdict = "proved"
	Intended Verdict = "intended"
	Assumed  Verdict = "assumed"
	Unproven Verdict = "unproven"
)

// An Operation is a piece of source that could overflow.
type Operation struct {
	Op  Op
	Pos token.Pos // of the operator, or of a conversion's opening parenthesis

	// Cursor is at a BinaryExpr, UnaryExpr, CallExpr, AssignStmt or IncDecStmt.
	Cursor inspector.Cursor
	File   *ast.File
	Type   types.Type

	// FromFloat marks a conversion whose operand is, or may be, a float.
	// Out of range, its result depends on the machine.
	FromFloat bool

	// Value is a BinOp, UnOp, Convert or MultiConvert.
	// It is nil if SSA has none. Then only dead code is proved.
	Value ssa.Value

	Range   interval.Interval // of the result over the integers; empty if unreachable
	Verdict Verdict
	Reason  string
	Risky   bool

	ByContract bool // it is assumed only because of the contract of its function
}

// Instruction returns the instruction that computes op.Value.
func (op *Operation) Instruction() ssa.Instruction { return op.Value.(ssa.Instruction) }

// A Set holds the operations of one package.
type Set struct {
	Pass    *analysis.Pass
	Package *absint.Package
	All     []*Operation // in source order, an expression before its operands

	byNode     map[ast.Node]*Operation
	byValue    map[ssa.Value]*Operation
	values     valueIndex
	failures   map[*ssa.Function]error
	invariants map[*ssa.Function]*absint.Invariants
	assuming   map[*ssa.Function]*absint.Invariants

	unreachable map[ast.Node]map[ast.Node]bool // by function; filled on demand
}

// Collect finds the operations under root and judges each as proved, assumed
// or unproven.
func Collect(pass *analysis.Pass, root inspector.Cursor, pkg *absint.Package) *Set {
	s := &Set{
		Pass:       pass,
		Package:    pkg,
		byNode:     map[ast.Node]*Operation{},
		byValue:    map[ssa.Value]*Operation{},
		failures:   map[*ssa.Function]error{},
		values:     indexValues(pkg.Functions()),
		invariants: map[*ssa.Function]*absint.Invariants{},
		assuming:   map[*ssa.Function]*absint.Invariants{},

		unreachable: map[ast.Node]map[ast.Node]bool{},
	}
	for file := range root.Children() {
		for c := range file.Preorder(operationNodes...) {
			if op := s.recognize(c); op != nil {
				op.File = file.Node().(*ast.File)
				s.add(op)
			}
		}
	}
	return s
}

func (s *Set) add(op *Operation) {
	s.All = append(s.All, op)
	s.byNode[op.Cursor.Node()] = op
	if op.Value = s.instructionOf(op.Cursor.Node()); op.Value != nil {
		s.byValue[op.Value] = op
	}
	s.judge(op)
}

// At returns the operation that is node n, parentheses aside, or nil.
func (s *Set) At(n ast.Node) *Operation {
	if e, ok := n.(ast.Expr); ok {
		n = ast.Unparen(e)
	}
	return s.byNode[n]
}

// Of returns the operation that computes v, or nil.
func (s *Set) Of(v ssa.Value) *Operation { return s.byValue[v] }

// Invariants returns what holds in every run of fn.
func (s *Set) Invariants(fn *ssa.Function) *absint.Invariants {
	if s.invariants[fn] == nil {
		s.invariants[fn] = s.Package.Invariants(fn)
	}
	return s.invariants[fn]
}

// Assuming returns what holds in fn under the assumptions behind [Assumed].
func (s *Set) Assuming(fn *ssa.Function) *absint.Invariants {
	if s.assuming[fn] == nil {
		s.assuming[fn] = s.Package.Assuming(fn)
	}
	return s.assuming[fn]
}

// Before returns the point just before instr runs.
func (s *Set) Before(instr ssa.Instruction) absint.Point {
	return s.Invariants(instr.Parent()).Before(instr)
}
