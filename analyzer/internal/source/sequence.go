package source

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// Go orders calls, receives and logical operators, and leaves open when the
// other operands of a statement are read. So the source falls into nested
// units: a simple statement, a call, a receive, an operand of && or ||.
// A read may be put off until the end of its innermost unit, past the calls
// that follow it there.

// A span is a stretch of source that a later call of its unit may overtake.
type span struct{ pos, end, unitEnd token.Pos }

// sequences holds spans in order. They do not overlap.
type sequences []span

// unsequenced returns the end of the unit around pos, if a call follows there.
func (s sequences) unsequenced(pos token.Pos) token.Pos {
	i, _ := slices.BinarySearchFunc(s, pos, func(s span, pos token.Pos) int { return cmp.Compare(s.end-1, pos) })
	if i < len(s) && s[i].pos <= pos {
		return s[i].unitEnd
	}
	return token.NoPos
}

// A unit is one that the walk is inside.
type unit struct {
	node    ast.Node
	depth   int
	resumed token.Pos // where its own source went on after the last inner unit
	pending []span    // its own source that no call has followed yet
}

// A sequencer finds the spans during a walk in the manner of [ast.Inspect].
type sequencer struct {
	info  *types.Info
	path  []ast.Node
	units []unit
	spans sequences
}

func (s *sequencer) visit(n ast.Node) {
	if n == nil {
		s.leave()
		return
	}
	isCall := isCall(s.info, n)
	if isCall || s.startsUnit(n) {
		if len(s.units) > 0 {
			outer := &s.units[len(s.units)-1]
			if outer.resumed < n.Pos() && (!isStatement(outer.node) || isSimple(outer.node)) {
				outer.pending = append(outer.pending, span{outer.resumed, n.Pos(), outer.node.End()})
			}
			outer.resumed = n.End()
		}
		s.units = append(s.units, unit{node: n, depth: len(s.path), resumed: n.Pos()})
	}
	if isCall {
		s.overtake()
	}
	s.path = append(s.path, n)
}

func (s *sequencer) leave() {
	s.path = s.path[:len(s.path)-1]
	if last := len(s.units) - 1; last >= 0 && s.units[last].depth == len(s.path) {
		s.units = s.units[:last]
	}
}

// overtake records that a call follows what is pending in its statement.
func (s *sequencer) overtake() {
	for i := len(s.units) - 1; i >= 0; i-- {
		u := &s.units[i]
		s.spans, u.pending = append(s.spans, u.pending...), nil
		if isStatement(u.node) {
			return
		}
	}
}

func (s *sequencer) finish() sequences {
	slices.SortFunc(s.spans, func(a, b span) int { return cmp.Compare(a.pos, b.pos) })
	return s.spans
}

// isCall reports whether n is a receive, or a call that could change memory.
func isCall(info *types.Info, n ast.Node) bool {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		return n.Op == token.ARROW
	case *ast.CallExpr:
		fun := info.Types[n.Fun]
		if id, ok := ast.Unparen(n.Fun).(*ast.Ident); ok && fun.IsBuiltin() {
			return id.Name == "append" || id.Name == "copy"
		}
		return !fun.IsType() && !fun.IsBuiltin()
	}
	return false
}

// startsUnit reports whether n, which is no call, is a unit.
func (s *sequencer) startsUnit(n ast.Node) bool {
	if isStatement(n) {
		return true
	}
	if _, ok := n.(ast.Expr); !ok || len(s.path) == 0 {
		return false
	}
	switch parent := s.path[len(s.path)-1].(type) {
	case *ast.BinaryExpr:
		return parent.Op == token.LAND || parent.Op == token.LOR
	case ast.Stmt:
		return !isSimple(parent) // a condition, a tag or a case
	}
	return false
}

func isStatement(n ast.Node) bool {
	switch n.(type) {
	case ast.Stmt, *ast.ValueSpec:
		return true
	}
	return false
}

// isSimple reports whether n is a statement that holds only expressions.
func isSimple(n ast.Node) bool {
	switch n.(type) {
	case *ast.AssignStmt, *ast.ExprStmt, *ast.IncDecStmt, *ast.ReturnStmt, *ast.SendStmt,
		*ast.GoStmt, *ast.DeferStmt, *ast.ValueSpec:
		return true
	}
	return false
}
