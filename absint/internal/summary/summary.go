// Package summary describes a function to its callers.
package summary

import (
	"slices"

	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/interval"
)

// A Summary is all that a caller knows of a function.
type Summary struct {
	Shape
	Behaviors [2]*Behavior // by Mode; nil if nothing is known
}

// A Shape is what can be told of a function without its numbers.
type Shape struct {
	Writes   memory.Footprint // what its caller may see changed after it returns
	NoReturn bool
	Recovers bool // deferred, it may stop a panic
	CallsOut bool // it may run unknown code, if only on the way to a panic

	// Fields are those fields of its arguments whose values on entry it reads.
	// Outputs are those, behind pointers, that it may leave changed.
	Fields, Outputs []FieldPath
}

// UnknownShape returns the shape of code that may do anything.
func UnknownShape() Shape { return Shape{Writes: memory.Everything(), Recovers: true, CallsOut: true} }

// A FieldPath leads from a struct argument, or a pointer to one, to a field.
type FieldPath struct {
	Param int
	Steps []int // field indexes
}

// A Mode says how much the interpreter may take on trust.
type Mode uint8

const (
	Proving  Mode = iota
	Assuming      // counters stay small, and promises are kept
)

// Assumptions is a set of the things that Assuming takes on trust.
type Assumptions uint8

const (
	SmallCounters Assumptions = 1 << iota
	KeptPromises
	NonNilSentinels
	SaneClock
)

// A Slot names a number at the boundary of a call, or, if negative, its
// negation. The number of a slice or string is its length, that of a bool is
// 1 for true, that of an error is 1 for non-nil, and that of a float is its ordinal.
type Slot int16

// These limits keep slots apart and summaries small.
const (
	MaxResults = 8
	MaxParams  = 16
	MaxFields  = 4
)

// Result returns the slot of the i'th result.
func Result(i int) Slot { return Slot(1 + i%MaxResults) }

// Param returns the slot of the i'th parameter. A receiver is the first.
func Param(i int) Slot { return Slot(1 + MaxResults + i%MaxParams) }

// Field returns the slot of the i'th of the shape's Fields.
func Field(i int) Slot { return Slot(1 + MaxResults + MaxParams + i%MaxFields) }

// Output returns the slot of the i'th of the shape's Outputs, after the call.
func Output(i int) Slot { return Slot(1 + MaxResults + MaxParams + MaxFields + i%MaxFields) }

// Slots is one more than the greatest slot.
const Slots = 1 + MaxResults + MaxParams + 2*MaxFields

// Abs returns the slot without its sign.
func (s Slot) Abs() Slot { return max(s, -s) } //overfix:ignore no slot is near the limit of its type

// IsResult reports whether s names a result.
func (s Slot) IsResult() bool { return s != 0 && s.Abs() <= MaxResults }

// A Constraint says that A + B ≤ C. B may be 0, for no slot.
type Constraint struct {
	A, B Slot
	C    interval.Int
}

// An Outcome describes some of the ways in which a function returns.
type Outcome struct {
	Never       bool
	Constraints []Constraint
}

func (o Outcome) equal(p Outcome) bool {
	return o.Never == p.Never && slices.Equal(o.Constraints, p.Constraints)
}

// A Behavior says what holds when a function returns.
type Behavior struct {
	Always Outcome

	// Flag is a bool or error result, or 0.
	// When says what else holds for each of its two values.
	Flag Slot
	When [2]Outcome

	Assumptions Assumptions
}

// MentionsFields reports whether b, which may be nil, has the slot of a field or an output.
func (b *Behavior) MentionsFields() bool {
	if b == nil {
		return false
	}
	isField := func(c Constraint) bool { return max(c.A.Abs(), c.B.Abs()) >= Field(0) }
	return slices.ContainsFunc(slices.Concat(b.Always.Constraints, b.When[0].Constraints, b.When[1].Constraints), isField)
}

// Equal reports whether b and c say the same, whatever they assume.
// Either may be nil.
func (b *Behavior) Equal(c *Behavior) bool {
	if b == nil || c == nil {
		return b == c
	}
	return b.Flag == c.Flag && b.Always.equal(c.Always) && b.When[0].equal(c.When[0]) && b.When[1].equal(c.When[1])
}
