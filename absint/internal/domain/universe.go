// Package domain combines intervals, octagons and a few longer linear facts
// into the abstract state of a program in SSA form.
//
// SSA splits what is known in two. What holds wherever a variable is in scope
// is kept once, in its [Definition]. A [State] adds only what the path to one
// point has taught. The client must never let a state that mentions a variable
// reach that variable's definition again.
package domain

import (
	"go/token"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/internal/octagon"
	"github.com/overfix/overfix/absint/interval"
)

// A Definition is what holds of a variable wherever it is in scope.
type Definition struct {
	Range interval.Interval

	// Rows are forms that are at most zero, such as 8*q - x for q = x/8.
	Rows []linear.Form

	// An alias is base + offset, or just offset. States never mention it, which
	// spares the octagon a copy of base's relations for every i+1 and int64(i).
	isAlias bool
	base    linear.Var
	offset  interval.Int

	sum *sum
}

// A sum is a linear form that a variable equals.
type sum struct {
	shallow linear.Form // over its operands
	deep    linear.Form // over variables that are not sums, as far as that fits
}

// A Universe is what all the states of one analysis share.
type Universe struct {
	definitions []Definition

	octagon.Liveness
	Cause         token.Pos // of what is being learnt
	IntervalsOnly bool      // record no relations
	Crowded       bool      // a relation was dropped for want of room
	Steps         int       // work done so far

	queue []candidate // scratch space for searches
	room  int         // for candidates, in the search under way
}

// NewUniverse returns a universe with a variable for each element of lastUse.
func NewUniverse(lastUse []int) *Universe {
	return &Universe{definitions: make([]Definition, len(lastUse)), Liveness: octagon.Liveness{LastUse: lastUse}}
}

// Define replaces the definition of v.
func (u *Universe) Define(v linear.Var, d Definition) { u.definitions[v] = d }

// DefineAs defines v as equal to f, whose value lies in r.
func (u *Universe) DefineAs(v linear.Var, f *linear.Form, r interval.Interval) {
	d := Definition{Range: r}
	if base, ok := aliasBase(f); ok {
		d.isAlias, d.base, d.offset = true, base, f.Const
	} else {
		d.sum = &sum{*f, u.expanded(f)}
	}
	u.definitions[v] = d
}

func aliasBase(f *linear.Form) (linear.Var, bool) {
	if f.Len() == 0 {
		return 0, true
	}
	v, k := f.Term(0)
	return v, f.Len() == 1 && k == 1
}

// Form returns v as a form that mentions no alias. Forms given to a State
// must be built from these.
func (u *Universe) Form(v linear.Var) linear.Form {
	d := &u.definitions[v]
	switch {
	case !d.isAlias:
		return linear.Of(v)
	case d.base == 0:
		return linear.Constant(d.offset)
	}
	f := linear.Of(d.base)
	f.Const = d.offset
	return f
}

// Base returns the variable that v is an alias of: v if it is none,
// and 0 if v is a constant.
func (u *Universe) Base(v linear.Var) linear.Var {
	if d := &u.definitions[v]; d.isAlias {
		return d.base
	}
	return v
}

// IsSum reports whether v is defined as a linear form of other variables.
func (u *Universe) IsSum(v linear.Var) bool { return u.definitions[v].sum != nil }

// expanded returns f with its sums written out, as far as that fits in a form.
func (u *Universe) expanded(f *linear.Form) linear.Form {
	result := *f
	for _, v := range f.Vars() {
		if s := u.definitions[v].sum; s != nil {
			if g := result.Substitute(v, &s.deep); g.Valid() {
				result = g
			}
		}
	}
	return result
}
