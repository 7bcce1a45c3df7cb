package phrase

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"
	"strings"
	"testing"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/operation"
)

// A machine evaluates Go expressions over x and y in one 8-bit type.
type machine struct {
	min, max, x, y int64
	wrapped        bool
}

func (m *machine) holds(e ast.Expr) bool {
	b := e.(*ast.BinaryExpr)
	switch b.Op {
	case token.LAND:
		return m.holds(b.X) && m.holds(b.Y)
	case token.LOR:
		return m.holds(b.X) || m.holds(b.Y)
	case token.NEQ:
		return m.value(b.X) != m.value(b.Y)
	case token.GTR:
		return m.value(b.X) > m.value(b.Y)
	case token.GEQ:
		return m.value(b.X) >= m.value(b.Y)
	case token.LEQ:
		return m.value(b.X) <= m.value(b.Y)
	}
	panic(b.Op)
}

func (m *machine) value(e ast.Expr) int64 {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		n, _ := strconv.ParseInt(e.Value, 10, 64)
		return n
	case *ast.UnaryExpr:
		return m.apply(token.SUB, 0, m.value(e.X))
	case *ast.BinaryExpr:
		return m.apply(e.Op, m.value(e.X), m.value(e.Y))
	}
	switch name := e.(*ast.Ident).Name; {
	case name == "x":
		return m.x
	case name == "y":
		return m.y
	case strings.HasPrefix(name, "Min"):
		return m.min
	}
	return m.max
}

//overfix:ignore the operands have 8 bits
func (m *machine) apply(op token.Token, x, y int64) (z int64) {
	switch op {
	case token.ADD:
		z = x + y
	case token.SUB:
		z = x - y
	case token.MUL:
		z = x * y
	case token.QUO:
		z = x / y
	case token.SHL:
		z = x << min(y, 16)
	case token.SHR:
		z = x >> y
	}
	m.wrapped = m.wrapped || z < m.min || z > m.max
	return z
}

func operand(name string, r [2]int64) Operand {
	o := Operand{Text: name, Binds: token.HighestPrec, Range: interval.New(r[0], r[1])}
	if r[0] == r[1] {
		o.Text, o.Constant = strconv.FormatInt(r[0], 10), true
	}
	return o
}

// A guard must admit no overflow and cause none. Against a constant it must
// also turn nothing else away.
func TestGuardAgainstBruteForce(t *testing.T) {
	expressions := map[operation.Op]string{
		operation.Add: "x + y", operation.Sub: "x - y", operation.Mul: "x * y",
		operation.Quo: "x / y", operation.Shl: "x << y", operation.Neg: "-x",
	}
	ranges := map[bool][][2]int64{
		true:  {{-128, 127}, {0, 127}, {1, 127}, {-128, 0}, {-128, -2}, {-5, 100}, {0, 7}, {1, 1}, {3, 3}, {-1, -1}, {-7, -7}, {-128, -128}},
		false: {{0, 255}, {1, 255}, {0, 7}, {100, 200}, {1, 1}, {3, 3}, {200, 200}},
	}
	checked := 0
	for signed, all := range ranges {
		for op, text := range expressions {
			for _, x := range all {
				for _, y := range all {
					checked += checkGuard(t, op, text, Namer{Type: interval.Type{Bits: 8, Signed: signed}}, x, y)
				}
			}
		}
	}
	if checked < 400 {
		t.Errorf("only %d guards were derived", checked)
	}
}

// checkGuard returns 1 if the operation can overflow and has a guard, and otherwise 0.
func checkGuard(t *testing.T, op operation.Op, text string, n Namer, x, y [2]int64) int {
	operands := []Operand{operand("x", x), operand("y", y)}
	if op == operation.Neg {
		operands = operands[:1]
	}
	guard := Guard(op, operands, n)
	if guard == "" || operands[0].Constant && operands[len(operands)-1].Constant || op == operation.Shl && y[0] < 0 {
		return 0
	}
	condition, err := parser.ParseExpr(guard)
	if err != nil {
		t.Fatalf("%s: %v", guard, err)
	}
	expr, _ := parser.ParseExpr(text)
	lo, _ := n.Type.Range().Lo.Int64()
	hi, _ := n.Type.Range().Hi.Int64()
	overflows, fault := false, ""
	//overfix:ignore the bounds have 8 bits
	for p := x[0]; p <= x[1]; p++ {
		for q := y[0]; q <= y[1]; q++ {
			if op == operation.Quo && q == 0 {
				continue
			}
			run, check := &machine{min: lo, max: hi, x: p, y: q}, &machine{min: lo, max: hi, x: p, y: q}
			run.value(expr)
			overflows = overflows || run.wrapped
			switch admitted := check.holds(condition); {
			case check.wrapped:
				fault = "overflows itself"
			case admitted && run.wrapped:
				fault = "admits an overflow"
			case !admitted && !run.wrapped && operands[len(operands)-1].Constant:
				fault = "turns away a safe value"
			}
		}
	}
	if !overflows {
		return 0
	}
	if fault != "" {
		t.Errorf("for %s with x in %v and y in %v, the guard %s %s", text, x, y, guard, fault)
	}
	return 1
}

func TestGuardOfConversion(t *testing.T) {
	for want, from := range map[string][2]int64{
		"x >= 0":                  {-1, 255},
		"x <= MaxUint8":           {0, 256},
		"x >= 0 && x <= MaxUint8": {-1, 256},
	} {
		if got := Guard(operation.Conv, []Operand{operand("x", from)}, Namer{Type: interval.Type{Bits: 8}}); got != want {
			t.Errorf("for uint8(x) with x in %v got %q, want %q", from, got, want)
		}
	}
}
