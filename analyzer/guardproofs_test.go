package analyzer_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// A guardedForm is some refused conditions and what they protect, over a, b, c
// and d of type T. Max and Min are T's limits, and W is a type twice as wide.
type guardedForm struct {
	types   string // that it applies to
	refused string // conditions, separated by semicolons
	then    string
}

const (
	narrowSigned   = "int8 int16 int32 "
	narrowUnsigned = "uint8 uint16 uint32 "
	signed         = narrowSigned + "int64 int "
	unsigned       = narrowUnsigned + "uint64 uint "

	signedSum        = "b > 0 && a > Max-b || b < 0 && a < Min-b"
	signedDifference = "b < 0 && a > Max+b || b > 0 && a < Min+b"
	signedProduct    = "b > 0 && (a > Max/b || a < Min/b) || b < -1 && (a < Max/b || a > Min/b) || b == -1 && a == Min"
)

// over returns a condition on a and b as one on x and y.
func over(condition, x, y string) string {
	return strings.NewReplacer("Max", "Max", "a", x, "b", y).Replace(condition)
}

var guardedForms = []guardedForm{
	{unsigned, "a > Max-b", "a + b"},
	{unsigned, "a < b", "a - b"},
	{signed, signedSum, "a + b"},
	{signed, "b < 0; a > Max-b", "a + b"},
	{signed, "a < 0; b > 0 && a > Max-b", "a + b"},
	{signed, signedDifference, "a - b"},
	{signed, "b < 0; a < Min+b", "a - b"},
	{signed, "a < 0; b < 0 && a > Max+b", "a - b"},
	{signed, "b > 0 && a > Max-b; b < 0 && a < Min-b", "b + a"},

	{unsigned, "a > Max/10", "a * 10"},
	{signed, "a > Max/10 || a < Min/10", "a * 10"},
	{signed, "a < Max/-10 || a > Min/-10", "a * -10"},
	{signed, "a > Max/3/7 || a < Min/3/7", "a * 3 * 7"},
	{"int8 int16 int32 int64 int uint8 uint32", "time.Duration(a) > math.MaxInt64/24/time.Hour || time.Duration(a) < math.MinInt64/24/time.Hour", "time.Duration(a) * 24 * time.Hour"},
	{signed, "int64(a) > math.MaxInt64/int64(time.Hour) || int64(a) < math.MinInt64/int64(time.Hour)", "time.Duration(a) * time.Hour"},
	{unsigned, "uint64(a) > uint64(math.MaxInt64/time.Hour)", "time.Duration(a) * time.Hour"},
	{unsigned, "b != 0 && a > Max/b", "a * b"},
	{unsigned, "a != 0 && b > Max/a", "a * b"},
	{unsigned, "a > 0 && b > 0 && Max/a < b", "a * b"},
	{signed, "a < 0 || b < 0; b != 0 && a > Max/b", "a * b"},
	{signed, "b < 0; b > 0 && (a > Max/b || a < Min/b)", "a * b"},
	{signed, "b <= 0; a > Max/b || a < Min/b", "a * b"},
	{signed, signedProduct, "a * b"},
	{signed, "a < 0; b > 0 && a > Max/b || b < -1 && a > Min/b", "a * b"},
	{signed, "a > 0 && b > 0 && a > Max/b || a > 0 && b < 0 && b < Min/a || a < 0 && b > 0 && a < Min/b || a < 0 && b < 0 && a < Max/b", "a * b"},
	{signed, "a > 0 && (b > 0 && a > Max/b || b <= 0 && b < Min/a); a <= 0 && (b > 0 && a < Min/b || b <= 0 && a != 0 && b < Max/a)", "a * b"},
	{signed, "a == 0 || b == 0; a == Min || b == Min; max(a, -a) > Max/max(b, -b)", "max(a, -a) * max(b, -b)"},

	{"uint64", "hi, _ := bits.Mul64(a, b); hi != 0", "a * b"},
	{"uint", "hi, _ := bits.Mul(a, b); hi > 0", "b * a"},
	{"uint32", "hi, _ := bits.Mul32(a, b); hi != 0", "a * b"},
	{"uint64", "_, carry := bits.Add64(a, b, 0); carry != 0", "a + b"},
	{"uint64", "_, borrow := bits.Sub64(a, b, 0); borrow != 0", "a - b"},
	{"uint uint64", "hi, _ := bits.Mul64(uint64(a), uint64(b)); hi != 0", "a * b"},
	{signed, "a < 0 || b < 0; hi, lo := bits.Mul64(uint64(a), uint64(b)); hi != 0 || lo > Max", "a * b"},
	{signed, "a < 0 || b < 0; sum, carry := bits.Add64(uint64(a), uint64(b), 0); carry != 0 || sum > Max", "a + b"},
	{"uint64", "hi, lo := bits.Mul64(a, b); hi != 0 || lo > Max-c", "a*b + c"},
	{"uint64", "hi, _ := bits.Mul64(a, b); hi != 0; hi, _ := bits.Mul64(a*b, c); hi != 0", "a * b * c"},

	{narrowUnsigned, "W(a)*W(b) > Max", "a * b"},
	{narrowUnsigned, "uint64(b)*uint64(a) > Max", "a * b"},
	{narrowUnsigned, "W(a)+W(b) > Max", "a + b"},
	{narrowUnsigned, "W(a)*10+W(b) > Max", "a*10 + b"},
	{narrowUnsigned, "W(a)*W(b)+W(c) > Max", "a*b + c"},
	{"uint8 uint16", "uint64(a)*uint64(b)*4 > Max", "a * b * 4"},
	{"uint8 uint16", "b == 0; 4*uint64(a)*uint64(b) > Max", "4 * a * b"},
	{"uint8 uint16", "c == 0; (uint64(a)+uint64(b))*uint64(c) > Max", "(a + b) * c"},
	{"uint8 uint16", "c == 0; uint64(a)*uint64(b)*uint64(c) > Max", "a * b * c"},
	{"uint8 uint16", "uint64(a)*uint64(b)+uint64(c)*uint64(d) > Max", "a*b + c*d"},
	{narrowUnsigned, "b > 31; uint64(a)<<b > Max", "a << b"},
	{narrowSigned, "p := W(a) * W(b); p < Min || p > Max", "a * b"},
	{narrowSigned, "W(a)*W(b) < Min || W(a)*W(b) > Max", "a * b"},
	{narrowSigned, "p := W(a) + W(b); p < Min || p > Max", "a + b"},
	{narrowSigned, "p := W(a) - W(b); p < Min || p > Max", "a - b"},
	{"int8 int16", "p := int64(a) * int64(b) * 4; p < Min || p > Max", "a * b * 4"},
	{narrowSigned, "a < 0 || b < 0 || c < 0; W(a)*W(b)+W(c) > Max", "a*b + c"},
	{narrowSigned, "a < 0 || b < 0 || c < 0; W(a)+W(b)+W(c) > Max", "a + b + c"},

	{unsigned, "a > (Max-b)/10", "a*10 + b"},
	{unsigned, "c == 0; a > (Max-b)/c", "a*c + b"},
	{unsigned, "c != 0 && a > (Max-b)/c", "a*c + b"},
	{signed, "a < 0 || b < 0; a > (Max-b)/10", "a*10 + b"},
	{signed, "b < 0 || b > 9; a > (Max-b)/10 || a < Min/10", "a*10 + b"},
	{signed, "a > 0 || b < 0; a < (Min+b)/10", "a*10 - b"},
	{signed, "a < 0 || b < 0 || c < 2; a > (Max-b)/c", "a*c + b"},
	{signed, "b < 0 || c < 2; a > (Max-b)/c || a < Min/c", "a*c + b"},

	{unsigned, "a > Max>>b", "a << b"},
	{signed, "a < 0; a > Max>>b", "a << b"},
	{signed, "b >= Bits; a > Max>>b || a < Min>>b", "a << b"},
	{signed, "a != 0 && b >= Bits || a > Max>>b || a < Min>>b", "a << b"},
	{signed, "a > Max>>3 || a < Min>>3", "a << 3"},
	{signed, "b >= Bits-1", "T(1) << b"},
	{unsigned, "b >= Bits", "T(1) << b"},
	{signed, "a == Min", "-a"},
	{signed, "a == Min && b == -1", "a / b"},
	{signed, "b == 0 || b == -1 && a == Min", "a / b"},
	{"int16 int32 int64 int", "a < math.MinInt8 || a > math.MaxInt8", "int8(a)"},
	{signed, "a < 0 || uint64(a) > math.MaxUint8", "uint8(a)"},

	{unsigned, "a > Max-b; a+b > Max-c", "a + b + c"},
	{unsigned, "b != 0 && a > Max/b; a*b > Max-c", "a*b + c"},
	{unsigned, "b != 0 && a > Max/b || c != 0 && a*b > Max/c || a*b*c > Max-d", "a*b*c + d"},
	{unsigned, "a > Max-b || c != 0 && a+b > Max/c", "(a + b) * c"},
	{unsigned, "b != 0 && a > Max/b || d != 0 && c > Max/d || a*b > Max-c*d", "a*b + c*d"},
	{signed, signedSum + " || " + over(signedSum, "(a+b)", "c"), "a + b + c"},
	{signed, signedDifference + " || a-b > Max/10 || a-b < Min/10", "(a - b) * 10"},
	{signed, "a > Max/10 || a < Min/10 || " + over(signedSum, "a*10", "b"), "a*10 + b"},
	{signed, signedProduct + " || " + over(signedSum, "a*b", "c"), "a*b + c"},
	{signed, signedProduct + "; " + over(signedProduct, "a*b", "c") + "; " + over(signedSum, "a*b*c", "d"), "a*b*c + d"},
	{signed, signedProduct + "; " + over(signedProduct, "c", "d") + "; " + over(signedDifference, "a*b", "c*d"), "a*b - c*d"},
	{signed, signedProduct + "; " + over(signedSum, "c", "d"), "(a * b) ^ (c + d)"},
}

// body returns the statements of f. With joined, the protected expression is
// also tested in the last condition.
func (f guardedForm) body(joined bool) string {
	var conditions []string
	for part := range strings.SplitSeq(f.refused, "; ") {
		if last := len(conditions) - 1; last >= 0 && strings.Contains(conditions[last], ":=") && !strings.Contains(conditions[last], ";") {
			conditions[last] += "; " + part
		} else {
			conditions = append(conditions, part)
		}
	}
	if joined {
		conditions[len(conditions)-1] += " || (" + f.then + ")&3 == 1"
	}
	return "if " + strings.Join(conditions, " { return }; if ") + " { return }; println(" + f.then + ")"
}

// Each guard that overfix writes, or that people write by hand, must prove its
// operation and not overflow itself. The soundness checks run them on 8 bits.
func TestGuardsProveTheirOperations(t *testing.T) {
	t.Parallel()
	var source strings.Builder
	source.WriteString("package p\nimport (\"math\"; \"math/bits\"; \"time\")\n")
	count := 0
	for _, form := range guardedForms {
		for typ := range strings.FieldsSeq(form.types) {
			kind, size := strings.TrimRight(typ, "123468"), 64
			fmt.Sscanf(typ, kind+"%d", &size)
			name := strings.ToUpper(typ[:1]) + typ[1:]
			spell := strings.NewReplacer(
				"math.Max", "math.Max", "math.Min", "math.Min", "time.", "time.", "Max", "math.Max"+name, "Min", "math.Min"+name,
				"Bits", fmt.Sprint(size), "T(", typ+"(", "W(", fmt.Sprint(kind, 2*size, "("),
			).Replace
			for _, joined := range []bool{false, true} {
				body := spell(form.body(joined))
				fmt.Fprintf(&source, "func F%d(a, b, c, d %s) { %s } // proved\n", count, typ, body)
				fmt.Fprintf(&source, "func G%d(r *struct{ A, B, C, D %s }) { %s } // proved\n", count, typ, operand.ReplaceAllStringFunc(body, asField))
				count++
			}
		}
	}
	checkVerdicts(t, writeModule(t, map[string]string{"p.go": source.String()}))
}

var operand = regexp.MustCompile(`\b[a-d]\b`)

func asField(name string) string { return "r." + strings.ToUpper(name) }
