// Package linear provides short linear forms over numbered variables.
package linear

import (
	"fmt"
	"slices"
	"strings"

	"github.com/overfix/overfix/absint/interval"
)

// A Var is a variable. Real ones are positive.
type Var int32

// These limits keep every sum over 64-bit values far from saturation,
// so the arithmetic on forms is exact.
const (
	MaxTerms        = 6
	coefficientBits = 56
	constantBits    = 120
)

// A Form is Const plus a sum of multiples of variables. It is a plain value:
// forms are built without allocation, and == compares them.
//
// A form that outgrows the limits becomes invalid, as does all that is
// computed from it. Like a NaN, it need only be checked at the end.
type Form struct {
	Const        interval.Int
	coefficients [MaxTerms]int64
	vars         [MaxTerms]Var // ascending
	n            int8
	invalid      bool
}

// Invalid returns the form that stands for anything not linear.
func Invalid() Form { return Form{invalid: true} }

// Constant returns the form c.
func Constant(c interval.Int) Form { return Form{}.Shift(c) }

// Of returns the form v.
func Of(v Var) Form { return Form{coefficients: [MaxTerms]int64{1}, vars: [MaxTerms]Var{v}, n: 1} }

// Valid reports whether f is within the limits.
func (f *Form) Valid() bool { return !f.invalid }

// Len returns the number of variables in f.
func (f *Form) Len() int { return int(f.n) }

// Vars returns the variables of f in ascending order.
func (f *Form) Vars() []Var { return f.vars[:f.n] }

// Term returns the i'th variable and its coefficient, which is not zero.
func (f *Form) Term(i int) (Var, int64) { return f.vars[i], f.coefficients[i] }

// Coefficient returns the coefficient of v.
func (f *Form) Coefficient(v Var) int64 {
	for i, w := range f.Vars() {
		if v == w {
			return f.coefficients[i]
		}
	}
	return 0
}

// SameTerms reports whether f and g differ at most in their constants.
func (f *Form) SameTerms(g *Form) bool { return f.vars == g.vars && f.coefficients == g.coefficients }

// Shift returns f + c.
func (f Form) Shift(c interval.Int) Form {
	if f.Const = f.Const.Add(c); isOversize(f.Const) {
		return Invalid()
	}
	return f
}

// Plus returns f + g.
func (f Form) Plus(g Form) Form { return Combine(1, &f, 1, &g) }

// Minus returns f - g.
func (f Form) Minus(g Form) Form { return Combine(1, &f, -1, &g) }

// Neg returns -f.
func (f Form) Neg() Form {
	f.Const = f.Const.Neg()
	for i := range f.n {
		f.coefficients[i] = negate(f.coefficients[i])
	}
	return f
}

// Times returns k * f.
func (f Form) Times(k interval.Int) Form {
	if f.n == 0 && !f.invalid {
		return Constant(f.Const.Mul(k))
	}
	small, ok := k.Int64()
	if !ok {
		return Invalid()
	}
	return Combine(small, &f, 0, &Form{})
}

// Substitute returns f with g in place of v.
func (f Form) Substitute(v Var, g *Form) Form {
	i := slices.Index(f.Vars(), v)
	if i < 0 {
		return f
	}
	k := f.coefficients[i]
	f.coefficients[i] = 0 // Combine drops it
	return Combine(1, &f, k, g)
}

// Combine returns a*f + b*g.
func Combine(a int64, f *Form, b int64, g *Form) (sum Form) {
	if f.invalid || g.invalid {
		return Invalid()
	}
	left, right := f.Vars(), g.Vars()
	for i, j := 0, 0; i < len(left) || j < len(right); {
		var (
			v    Var
			x, y int64
		)
		if i < len(left) && (j == len(right) || left[i] <= right[j]) {
			v, x = left[i], f.coefficients[i]
			i++
		}
		if j < len(right) && (v == 0 || v == right[j]) {
			v, y = right[j], g.coefficients[j]
			j++
		}
		k, ok := coefficient(a, x, b, y)
		if !ok || k != 0 && sum.n == MaxTerms {
			return Invalid()
		}
		if k != 0 {
			sum.vars[sum.n], sum.coefficients[sum.n] = v, k
			sum.n++
		}
	}
	p, q := scale(f.Const, a), scale(g.Const, b)
	if sum.Const = p.Add(q); p.IsInf() || q.IsInf() || isOversize(sum.Const) {
		return Invalid()
	}
	return sum
}

func isOversize(c interval.Int) bool {
	_, small := c.Int64()
	return !small && c.BitLen() > constantBits
}

// coefficient returns a*x + b*y, and whether that is within the limit.
func coefficient(a, x, b, y int64) (int64, bool) {
	const limit, small = 1 << coefficientBits, 1 << 27
	if -small < min(a, x, b, y) && max(a, x, b, y) < small {
		return a*x + b*y, true
	}
	k, ok := scale(interval.Of(x), a).Add(scale(interval.Of(y), b)).Int64()
	return k, ok && -limit <= k && k <= limit
}

func scale(x interval.Int, k int64) interval.Int {
	switch k {
	case 1:
		return x
	case -1:
		return x.Neg()
	}
	return x.Mul(interval.Of(k))
}

// Reduced returns a form that is at most zero at the same integer points as
// f, and whose coefficients have no common factor.
func (f Form) Reduced() Form {
	var common int64
	for _, k := range f.coefficients[:f.n] {
		common = gcd(common, k)
	}
	if common > 1 {
		for i := range f.n {
			f.coefficients[i] /= common
		}
		f.Const = f.Const.Neg().FloorDiv(interval.Of(common)).Neg()
	}
	return f
}

// LowestTerms returns the magnitudes of two coefficients, less any common factor.
func LowestTerms(a, b int64) (int64, int64) {
	common := gcd(a, b)
	return abs(a) / common, abs(b) / common
}

// gcd returns the greatest common divisor of two coefficients, not both zero.
func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(abs(a), 1)
}

func abs(k int64) int64 { return max(k, negate(k)) }

func negate(k int64) int64 { return -k } //overfix:ignore a coefficient has at most 57 bits

func (f Form) String() string {
	if f.invalid {
		return "invalid"
	}
	var text strings.Builder
	for i, v := range f.Vars() {
		fmt.Fprintf(&text, "%d*v%d + ", f.coefficients[i], v)
	}
	return text.String() + f.Const.String()
}
