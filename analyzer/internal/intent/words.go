package intent

import (
	"cmp"
	"go/ast"
	"go/token"
	"regexp"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// modularWords name values that go round or are scrambled, and the functions and types that hold them.
var modularWords = []string{
	"seq", "seqno", "seqnum", "sequence", "serial", "isn", "ring", "wrap", "wrapping", "modular", "phase", "angle",
	"now", "tick", "ticks", "jiffies", "nanotime", "cputicks", "clock", "uptime",
	"hash", "hasher", "hashcode", "checksum", "cksum", "csum", "chksum", "crc", "adler", "fletcher", "lrc", "digest", "fingerprint",
	"fnv", "murmur", "djb", "mix", "scramble", "lcg", "prng", "rng", "rand", "seed", "cipher", "encrypt", "decrypt",
}

// isNamedModular reports whether an operand of op, its type or its function has one of the modularWords in its name.
func (r *recognizer) isNamedModular(op *operation.Operation) bool {
	x, y := flow.Syntax(op)
	names := []string{flow.Name(r.info, x), flow.Name(r.info, y), flow.TypeName(op.Type), op.Value.Parent().Name()}
	return slices.ContainsFunc(names, func(name string) bool { return flow.Mentions(name, modularWords...) })
}

// isHarmful reports whether op's result orders values, sizes something or meets a check. That outranks a name.
func (r *recognizer) isHarmful(op *operation.Operation) bool {
	return r.Orders(op.Value) || flow.Reaches(op.Value, r.unreduced, func(v ssa.Value) bool {
		return flow.UsedBy(v, flow.IsSizing) || slices.ContainsFunc(r.Comparisons(v), func(c flow.Comparison) bool {
			_, high := r.Rejects(c)
			return c.Ordered() && (high || flow.IsLength(c.Other))
		})
	})
}

var aboutWrapping = regexp.MustCompile(`(?i)\b(wrap(s|ped|ping|around)?|roll(s|ed)?[ -]?over|modulo|modular|mod 2|two'?s[ -]complement|` +
	`(over|under)flow\w*[ -](safe|conscious|on purpose|by design|is|are)|(deliberate|intentional|rel(y|ies) on)\w*( \w+)? (over|under)flow\w*)\b`)

// commentReach is how many lines above an expression a comment may be about it.
const commentReach = 3

// isCommented reports whether a comment at op, or that of its function, speaks of wrapping.
func (r *recognizer) isCommented(op *operation.Operation) bool {
	file, node := r.Ops.Pass.Fset.File(op.Pos), op.Cursor.Node()
	line := func(pos token.Pos) int { return file.PositionFor(pos, false).Line }
	first := line(node.Pos()) - commentReach
	for outer := range op.Cursor.Enclosing((*ast.FuncDecl)(nil)) {
		decl := outer.Node().(*ast.FuncDecl)
		if first = max(first, line(decl.Pos())); aboutWrapping.MatchString(decl.Doc.Text()) {
			return true
		}
	}
	groups := op.File.Comments
	i, _ := slices.BinarySearchFunc(groups, first, func(g *ast.CommentGroup, first int) int { return cmp.Compare(line(g.End()), first) })
	for ; i < len(groups) && line(groups[i].Pos()) <= line(node.End()); i++ {
		if aboutWrapping.MatchString(groups[i].Text()) {
			return true
		}
	}
	return false
}
