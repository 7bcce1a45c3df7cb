package repair

import (
	"slices"

	"github.com/overfix/overfix/absint/interval"
)

// A Term is a multiple of a variable.
type Term struct {
	Coefficient interval.Int
	Var         *Expr
}

// A form is a linear form. Besides variables, its terms may hold parts that
// are not linear, such as a quotient.
type form struct {
	terms    []Term
	constant interval.Int
}

var one, minusOne = interval.Of(1), interval.Of(-1)

// add adds k times e to f.
func (f *form) add(k interval.Int, e *Expr) {
	switch e.Op {
	case Const:
		f.constant = f.constant.Add(k.Mul(e.Value))
	case Conv:
		f.add(k, e.X)
	case Neg:
		f.add(k.Neg(), e.X)
	case Add:
		f.add(k, e.X)
		f.add(k, e.Y)
	case Sub:
		f.add(k, e.X)
		f.add(k.Neg(), e.Y)
	default:
		if factor, x := scaling(e); x != nil {
			f.add(k.Mul(factor), x)
		} else {
			f.addAtom(k, e)
		}
	}
}

func (f *form) addAtom(k interval.Int, e *Expr) {
	if i := slices.IndexFunc(f.terms, func(t Term) bool { return equal(t.Var, e) }); i >= 0 {
		f.terms[i].Coefficient = f.terms[i].Coefficient.Add(k)
	} else {
		f.terms = append(f.terms, Term{k, e})
	}
}

// replace returns f with e in place of its term i. A nil e stands for zero.
func (f form) replace(i int, e *Expr) form {
	g := form{slices.Delete(slices.Clone(f.terms), i, i+1), f.constant}
	if e != nil {
		g.add(f.terms[i].Coefficient, e)
	}
	return g
}

// scaling returns k and x if e is k times x for a constant k, else a nil x.
func scaling(e *Expr) (k interval.Int, x *Expr) {
	if e.Op != Mul && e.Op != Shl {
		return k, nil
	}
	k, known := constant(e.Y)
	if e.Op == Shl {
		if n, _ := k.Int64(); known && k.BitLen() < 8 && n >= 0 {
			return interval.Pow2(uint(n)), e.X
		}
		return k, nil
	}
	if known {
		return k, e.X
	}
	if k, known = constant(e.X); known {
		return k, e.Y
	}
	return k, nil
}

// constant returns the value of e if it is a constant, named or not.
func constant(e *Expr) (interval.Int, bool) {
	if e.Op == Conv {
		return constant(e.X)
	}
	return e.Value, e.Op == Const
}
