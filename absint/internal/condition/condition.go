// Package condition describes what a function requires of its arguments.
package condition

import (
	"fmt"
	"go/types"
	"math/big"
	"reflect"
	"slices"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/interval"
)

// An Expr is a condition, or a part of one. It is plain data.
//
//	Op                  Args
//	&& || !             conditions; && and || take any number
//	< <= == !=          two sums, or two floats that are each a param or a const
//	+ - *               two sums, over the integers; one factor is a const
//	/ >> min max conv   terms, as Go computes them in Type
//	len cap             a param
//	param, const        none
//
// A term is an Expr of the last three rows, and a sum is one of the last four.
// A param of type bool is a condition.
type Expr struct {
	Op   string
	Args []Expr

	// Value is a const, as [constant.Value.ExactString] writes it.
	Value string

	// Path leads to a param: the index of a parameter, a receiver being the
	// first, and then those of fields. Every pointer on the way is followed.
	Path []int

	// Type is invalid if it is a type parameter, and so that of the operands.
	Type types.BasicKind
}

// MaxCases limits the alternatives of a condition, each of which is analysed apart.
const MaxCases = 16

// Validate reports whether e is too large to be followed.
func (e Expr) Validate() error {
	cases := Cases(e)
	if len(cases) > MaxCases {
		return fmt.Errorf("it has more than %d alternatives", MaxCases)
	}
	var terms []Expr
	//overfix:ignore a condition has few terms
	number := func(term Expr) (v linear.Var) {
		for _, known := range terms {
			if v++; reflect.DeepEqual(known, term) {
				return v
			}
		}
		terms = append(terms, term)
		return v + 1
	}
	for _, literal := range slices.Concat(cases...) {
		if !slices.ContainsFunc(literal.Args, isSum) {
			continue
		}
		if f := Difference(literal.Expr, number); !f.Valid() {
			return fmt.Errorf("a comparison has more than %d operands, or too large a factor", linear.MaxTerms)
		}
	}
	return nil
}

func isSum(e Expr) bool { return e.Op == "+" || e.Op == "-" || e.Op == "*" }

// A Literal says that a comparison or a bool has a given truth.
type Literal struct {
	Expr
	Truth bool
}

// Cases returns e in disjunctive normal form, cut off past MaxCases.
func Cases(e Expr) [][]Literal { return cases(e, true) }

func cases(e Expr, truth bool) (all [][]Literal) {
	switch {
	case e.Op == "!":
		return cases(e.Args[0], !truth)
	case e.Op != "&&" && e.Op != "||":
		return [][]Literal{{{e, truth}}}
	case (e.Op == "||") == truth:
		for _, part := range e.Args {
			all = append(all, cases(part, truth)...)
		}
		return all
	}
	all = [][]Literal{nil}
	for _, part := range e.Args {
		var longer [][]Literal
		for _, more := range cases(part, truth) {
			for _, start := range all {
				longer = append(longer, slices.Concat(start, more))
			}
		}
		all = longer[:min(len(longer), MaxCases+1)]
	}
	return all
}

// Difference returns the left side of a comparison of integers less the right.
// number gives the variable of a term, or 0 if it has none.
func Difference(comparison Expr, number func(Expr) linear.Var) linear.Form {
	return form(Expr{Op: "-", Args: comparison.Args}, number)
}

func form(e Expr, number func(Expr) linear.Var) linear.Form {
	if isSum(e) {
		switch x, y := form(e.Args[0], number), form(e.Args[1], number); {
		case e.Op == "+":
			return x.Plus(y)
		case e.Op == "-":
			return x.Minus(y)
		case x.Valid() && x.Len() == 0:
			return y.Times(x.Const)
		case y.Valid() && y.Len() == 0:
			return x.Times(y.Const)
		}
	} else if e.Op == "const" {
		if c, ok := new(big.Int).SetString(e.Value, 10); ok {
			return linear.Constant(interval.FromBig(c))
		}
	} else if v := number(e); v != 0 {
		return linear.Of(v)
	}
	return linear.Invalid()
}
