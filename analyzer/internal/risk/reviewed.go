package risk

import (
	"go/ast"
	"regexp"

	"github.com/overfix/overfix/analyzer/internal/operation"
)

// gosecWaiver matches the comments that silence gosec's check of conversions, G115.
var gosecWaiver = regexp.MustCompile(`(#nosec|gosec:disable)\b.*\bG115\b|^// ?nolint: ?([\w-]+, ?)*gosec\b`)

// isReviewed reports whether op is a conversion that someone has already
// looked at for gosec, and accepted on its line or on a line of its own above.
func (a *assessor) isReviewed(op *operation.Operation) bool {
	if op.Op != operation.Conv {
		return false
	}
	lines, known := a.waived[op.File]
	if !known {
		lines = a.waivedLines(op.File)
		a.waived[op.File] = lines
	}
	return lines[a.Ops.Pass.Fset.PositionFor(op.Pos, false).Line]
}

func (a *assessor) waivedLines(file *ast.File) map[int]bool {
	fset, lines := a.Ops.Pass.Fset, map[int]bool{}
	var code map[int]bool
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if !gosecWaiver.MatchString(comment.Text) {
				continue
			}
			if code == nil {
				code = a.linesOfCode(file)
			}
			line := fset.PositionFor(comment.Pos(), false).Line
			if !code[line] {
				line = fset.PositionFor(group.End(), false).Line + 1
			}
			lines[line] = true
		}
	}
	return lines
}

// linesOfCode returns the lines on which an expression ends.
func (a *assessor) linesOfCode(file *ast.File) map[int]bool {
	lines := map[int]bool{}
	for n := range ast.Preorder(file) {
		if _, ok := n.(ast.Expr); ok {
			lines[a.Ops.Pass.Fset.PositionFor(n.End(), false).Line] = true
		}
	}
	return lines
}
