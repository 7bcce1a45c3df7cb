// Package phrase words bounds and expressions for people.
package phrase

import (
	"fmt"
	"go/ast"
	"go/printer"
	"go/token"
	"go/types"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

// A Namer names the integers around one machine type.
type Namer struct {
	Type interval.Type
	Word bool // the type is int, uint or uintptr, whose limits are MaxInt and so on
}

// NamerFor returns the namer for an integer type, or for the narrowest that a type parameter may be.
func NamerFor(ops *operation.Set, t types.Type) Namer {
	machines := ops.IntegerTypes(t)
	if len(machines) == 0 {
		return Namer{Type: interval.Type{Bits: 64, Signed: true}}
	}
	basic, _ := t.Underlying().(*types.Basic)
	return Namer{
		Type: slices.MinFunc(machines, func(a, b interval.Type) int { return a.Range().Hi.Cmp(b.Range().Hi) }),
		Word: basic != nil && (basic.Kind() == types.Int || basic.Kind() == types.Uint || basic.Kind() == types.Uintptr),
	}
}

// Max names the greatest value of the type.
func (n Namer) Max() string { return "Max" + n.suffix(n.Type) }

// Min names the least value of the type.
func (n Namer) Min() string {
	if !n.Type.Signed {
		return "0"
	}
	return "Min" + n.suffix(n.Type)
}

func (n Namer) suffix(t interval.Type) string {
	name := "Uint"
	if t.Signed {
		name = "Int"
	}
	if n.Word && t.Bits == n.Type.Bits {
		return name
	}
	return fmt.Sprint(name, t.Bits)
}

// Int writes x briefly: 4096, MaxInt64-1, 1<<48, or at worst ~9.2e+15.
func (n Namer) Int(x interval.Int) string {
	if x.IsInf() || x.Abs().Less(interval.Of(1<<15-1)) {
		return x.String()
	}
	for _, bits := range []uint8{16, 32, 64} {
		signed, unsigned := interval.Type{Bits: bits, Signed: true}, interval.Type{Bits: bits}
		for _, limit := range []struct {
			name  string
			value interval.Int
		}{{"Max" + n.suffix(signed), signed.Range().Hi}, {"Min" + n.suffix(signed), signed.Range().Lo}, {"Max" + n.suffix(unsigned), unsigned.Range().Hi}} {
			if off := x.Sub(limit.value); off.Sign() == 0 || bits > 16 && off.Abs().Less(interval.Of(1<<15)) {
				return limit.name + offset(off)
			}
		}
	}
	if x.Abs().Less(interval.Pow2(32)) {
		return x.String()
	}
	for _, k := range []int{x.Abs().BitLen() - 1, x.Abs().BitLen()} {
		power, sign := interval.Pow2(uint(k)), ""
		if x.Sign() < 0 {
			power, sign = power.Neg(), "-"
		}
		if off := x.Sub(power); off.Abs().Less(interval.Of(1 << 15)) {
			return fmt.Sprintf("%s1<<%d%s", sign, k, offset(off))
		}
	}
	return "~" + new(big.Float).SetInt(x.Big()).Text('e', 1)
}

func offset(x interval.Int) string {
	switch x.Sign() {
	case 0:
		return ""
	case 1:
		return "+" + x.String()
	}
	return x.String()
}

// Interval writes r as "[lo, hi]".
func (n Namer) Interval(r interval.Interval) string {
	if r.IsEmpty() {
		return "[]"
	}
	return "[" + n.Int(r.Lo) + ", " + n.Int(r.Hi) + "]"
}

// An Operand is one side of an operation.
type Operand struct {
	Text     string // as written, shortened if it is long
	Binds    int    // the precedence of its outermost operator
	Constant bool
	Range    interval.Interval
	Value    ssa.Value
	Namer    Namer
}

// Operands returns the one or two operands of op, which must not be dead code.
func Operands(ops *operation.Set, op *operation.Operation) []Operand {
	x, y := flow.Syntax(op)
	var operands []Operand
	for i, v := range flow.Operands(op.Value) {
		o := Operand{Text: "1", Binds: token.HighestPrec, Constant: true, Value: v, Namer: NamerFor(ops, v.Type())}
		if e := ast.Unparen([]ast.Expr{x, y}[i]); e != nil {
			o.Text, o.Constant = Expr(e), ops.Pass.TypesInfo.Types[e].Value != nil
			if b, ok := e.(*ast.BinaryExpr); ok {
				o.Binds = b.Op.Precedence()
			}
		}
		if c, ok := flow.Const(v); ok {
			o.Range = interval.Point(c)
		} else if o.Range = ops.Before(op.Instruction()).Range(v); !op.FromFloat {
			o.Range = o.Range.Meet(ops.Values(v.Type()))
		}
		operands = append(operands, o)
	}
	return operands
}

// Ranges lists the ranges of the operands that are not constant, nor floats that may be anything: "start, count in [0, MaxInt]".
func Ranges(operands []Operand) string {
	var names, parts []string
	operands = slices.DeleteFunc(slices.Clone(operands), func(o Operand) bool { return o.Constant || o.Range == interval.All() })
	for i, o := range operands {
		if !slices.Contains(names, o.Text) {
			names = append(names, o.Text)
		}
		if i+1 == len(operands) || operands[i+1].Range != o.Range {
			parts, names = append(parts, strings.Join(names, ", ")+" in "+o.Namer.Interval(o.Range)), nil
		}
	}
	return strings.Join(parts, ", ")
}

// Type names op's type as its package would.
func Type(ops *operation.Set, op *operation.Operation) string {
	return Code(types.TypeString(op.Type, func(p *types.Package) string {
		if p == ops.Pass.Pkg {
			return ""
		}
		return p.Name()
	}), maxExpr)
}

// Operation writes op's expression or statement.
func Operation(op *operation.Operation) string {
	switch n := op.Cursor.Node().(type) {
	case *ast.AssignStmt:
		return Expr(n.Lhs[0]) + " " + n.Tok.String() + " " + Expr(n.Rhs[0])
	case *ast.IncDecStmt:
		return Expr(n.X) + n.Tok.String()
	}
	return Expr(op.Cursor.Node().(ast.Expr))
}

const (
	maxExpr  = 72
	ellipsis = " … "
)

// Expr writes e on one line, shortened if it is long.
func Expr(e ast.Expr) string { return Code(format(e), maxExpr) }

// format writes e as gofmt would.
func format(e ast.Expr) string {
	var text strings.Builder
	if err := printer.Fprint(&text, token.NewFileSet(), e); err != nil {
		return types.ExprString(e)
	}
	return text.String()
}

var lineBreak = regexp.MustCompile(`\s*\n\s*`)

// Code fits Go text into a message: on one line of at most limit characters,
// and in the names that its author wrote.
func Code(text string, limit int) string {
	if strings.Contains(text, "\n") {
		text = lineBreak.ReplaceAllString(text, " ")
	}
	return Shorten(uncgo(text), limit)
}

// Shorten drops the middle of s if it has more than limit characters.
func Shorten(s string, limit int) string {
	if utf8.RuneCountInString(s) <= limit {
		return s
	}
	letters, half := []rune(s), (limit-utf8.RuneCountInString(ellipsis))/2
	return string(letters[:half]) + ellipsis + string(letters[len(letters)-half:])
}

var (
	cgoName     = regexp.MustCompile(`\(\*?_C(?:func|var|iconst|macro)_(\w+)\)|_Ctype_(\w+)`)
	cgoPosition = regexp.MustCompile(` ?/\*line :\d+:\d+\*/`)
)

// uncgo undoes what cgo has rewritten.
func uncgo(s string) string {
	if !strings.Contains(s, "_C") && !strings.Contains(s, "/*line") {
		return s
	}
	return cgoName.ReplaceAllString(cgoPosition.ReplaceAllString(s, ""), "C.$1$2")
}
