// Package origin says who can choose a value.
//
// It is a taint analysis: a sparse fixpoint over one package, which is
// field-based for memory and has a summary for each function. Summaries travel
// to importers as facts. Its answers are evidence, never proof.
package origin

import (
	"go/token"
	"iter"

	"github.com/overfix/overfix/absint/interval"
)

// A Kind is a party that chooses values.
type Kind uint8

const (
	Input    Kind = iota // whoever writes the bytes or the text that the program reads
	Setting              // whoever sets its flags and environment
	Argument             // the packages that use this one
	Growth               // repeated multiplication
	kinds
)

// Kinds are all the origins, gravest first.
var Kinds = [kinds]Kind{Input, Setting, Argument, Growth}

// String returns the word for k in flags and in JSON.
func (k Kind) String() string { return [...]string{"input", "setting", "argument", "growth"}[k] }

// Phrase completes "this value is ...".
func (k Kind) Phrase() string {
	return [...]string{"input", "a setting", "set by the package's users", "multiplied without a bound"}[k]
}

// An Extent says how much of a number an origin chooses. For a container or a
// pointer it describes the contents, and for a time.Time its Unix seconds.
// The zero Extent chooses nothing.
type Extent struct {
	Bits  uint8 // of the greatest magnitude
	Least int8  // the least value; negative for any negative one, and at most floored

	// Distance counts what lies between the origin and the number. Each field
	// ignores the order of events, so that the evidence thins out on the way.
	Distance uint8
}

// The distances that the policy tells apart.
const (
	Direct = 0 // the number itself, however often it is passed and returned
	Stored = 2 // up to this, it has been through fields, or is a length
	remote = Stored + 1
)

// upTo returns the extent of any value of so many bits.
func upTo(bits uint8) Extent { return Extent{Bits: bits, Least: -1} }

// from returns the extent of any value that is not below least.
func from(least int8) Extent { return Extent{Bits: unbounded, Least: least} }

const (
	unbounded = 100 // bits; more than any integer has
	floored   = 127 // a Least that is taken to be large enough for any subtraction

	// lengthBits is the extent of a length. Longer data exists, but code that
	// keeps a length in 32 bits has seldom overlooked that.
	lengthBits = 20
)

var (
	anything    = upTo(unbounded)
	nonNegative = from(0)
)

func (e Extent) join(f Extent) Extent {
	switch {
	case e.Bits == 0:
		return f
	case f.Bits == 0:
		return e
	}
	least := min(e.Least, f.Least)
	if f.outranks(e) {
		e = f
	}
	e.Least = least
	return e
}

// outranks reports whether e is the wider, or else the nearer.
func (e Extent) outranks(f Extent) bool {
	return e.Bits > f.Bits || e.Bits == f.Bits && e.Distance < f.Distance
}

// meet returns the part of e that lies within f.
func (e Extent) meet(f Extent) Extent {
	if e.Bits == 0 || f.Bits == 0 {
		return Extent{}
	}
	return Extent{min(e.Bits, f.Bits), max(e.Least, f.Least), e.Distance}
}

// shifted returns the extent of a value that is multiplied by 2 to the power n.
func (e Extent) shifted(n int) Extent {
	switch {
	case e.Bits == 0 || e.Bits == unbounded:
		return e
	case int(e.Bits)+n <= 0:
		return Extent{}
	case n < 0:
		e.Least = min(e.Least, 0)
	}
	e.Bits = uint8(min(int(e.Bits)+n, unbounded))
	return e
}

// extentOf returns the least extent that covers r.
func extentOf(r interval.Interval) Extent {
	if r.IsEmpty() {
		return Extent{}
	}
	e := anything
	if !r.Lo.IsInf() && !r.Hi.IsInf() {
		below := r.Lo.Neg().Sub(interval.Of(1)).Max(interval.Int{})
		e.Bits = uint8(min(r.Hi.Max(below).BitLen(), unbounded))
	}
	if r.Lo.Sign() >= 0 {
		e.Least = leastOf(r.Lo)
	}
	return e
}

// leastOf returns n, which is not negative, as the Least of an extent.
func leastOf(n interval.Int) int8 {
	least, _ := n.Int64()
	if interval.Of(floored).Less(n) {
		return floored
	}
	return int8(least)
}

// Range returns the values that e covers.
func (e Extent) Range() interval.Interval {
	limit := interval.Pow2(uint(e.Bits))
	r := interval.Interval{Lo: interval.Of(int64(e.Least)), Hi: limit.Sub(interval.Of(1))}
	if e.Least < 0 {
		r.Lo = limit.Neg()
	} else if e.Least == floored {
		r.Lo = interval.Int{} // how far above is not known
	}
	r.Lo = r.Lo.Min(r.Hi)
	return r
}

// A Step is a place on the way from an origin to a value.
type Step struct {
	Pos  token.Pos
	Text string // what happens there; empty at the origin itself
	prev *Step
}

// A Choice is what one origin can do to a value, and one way by which it gets there.
type Choice struct {
	Extent
	last *Step
}

// Trail returns the steps from the origin to the value.
func (c Choice) Trail() []Step {
	n := 0
	for s := c.last; s != nil; s = s.prev {
		n++
	}
	trail := make([]Step, n)
	for s := c.last; s != nil; s = s.prev {
		n--
		trail[n] = *s
	}
	return trail
}

// A Set holds the choices of all origins for one value.
type Set [kinds]Choice

func only(k Kind, e Extent, pos token.Pos) (s Set) {
	s[k] = Choice{e, &Step{Pos: pos}}
	return s
}

// Has reports whether k chooses any of the value.
func (s Set) Has(k Kind) bool { return s[k].Bits > 0 }

// IsEmpty reports whether the value has no known origin.
func (s Set) IsEmpty() bool {
	return s[Input].Bits|s[Setting].Bits|s[Argument].Bits|s[Growth].Bits == 0
}

// All yields the origins that s has.
func (s Set) All() iter.Seq2[Kind, Choice] {
	return func(yield func(Kind, Choice) bool) {
		for k, c := range s {
			if c.Bits > 0 && !yield(Kind(k), c) {
				return
			}
		}
	}
}

// join keeps the trail of the wider choice.
func (s Set) join(t Set) Set {
	for k := range s {
		if t[k].outranks(s[k].Extent) {
			s[k].last = t[k].last
		}
		s[k].Extent = s[k].join(t[k].Extent)
	}
	return s
}

// mapped applies f to the extent of each origin that s has.
func (s Set) mapped(f func(Kind, Extent) Extent) Set {
	for k := range s {
		if s[k].Bits > 0 {
			if s[k].Extent = f(Kind(k), s[k].Extent); s[k].Bits == 0 {
				s[k] = Choice{}
			}
		}
	}
	return s
}

func (s Set) extents() (all extents) {
	for k, c := range s {
		all[k] = c.Extent
	}
	return all
}

func (s Set) widest() (e Extent) {
	for _, c := range s {
		e = e.join(c.Extent)
	}
	return e
}

// A taint is the state of one value in the fixpoint. It tells what the function
// brings itself from what its callers pass, so that one caller's input does not
// come back to another.
type taint struct {
	all, own Set
	params   uint32 // bit i is set if the value depends on parameter i
	gain     int8   // how many more bits it has than those parameters
	distance uint8  // and how much further from their origins it is
}

// maxParams is the number of bits in taint.params.
const maxParams = 32

func taintOf(s Set) taint { return taint{all: s, own: s} }

func (t taint) isEmpty() bool { return t.params == 0 && t.all.IsEmpty() }

func (t taint) join(u taint) taint {
	if u.params != 0 && (t.params == 0 || u.gain > t.gain) {
		t.gain = u.gain
	}
	if u.params != 0 && (t.params == 0 || u.distance < t.distance) {
		t.distance = u.distance
	}
	return taint{t.all.join(u.all), t.own.join(u.own), t.params | u.params, t.gain, t.distance}
}

func (t taint) equal(u taint) bool {
	return t.params == u.params && t.gain == u.gain && t.distance == u.distance && t.all.extents() == u.all.extents() && t.own.extents() == u.own.extents()
}

func (t taint) mapped(f func(Kind, Extent) Extent) taint {
	t.all, t.own = t.all.mapped(f), t.own.mapped(f)
	return t
}

func (t taint) within(limit Extent) taint {
	return t.mapped(func(_ Kind, e Extent) Extent { return e.meet(limit) })
}

func (t taint) shifted(n int) taint {
	if t.params != 0 {
		t.gain = int8(max(-64, min(int(t.gain)+n, 64)))
	}
	return t.mapped(func(_ Kind, e Extent) Extent { return e.shifted(n) })
}

// further returns t at a greater distance.
func (t taint) further(by uint8) taint {
	if t.params != 0 {
		t.distance = min(t.distance+by, remote)
	}
	return t.mapped(func(_ Kind, e Extent) Extent {
		e.Distance = min(e.Distance+by, remote)
		return e
	})
}

// via adds a step to the trail of each origin.
func (s Set) via(pos token.Pos, text string) Set {
	for k := range s {
		if s[k].Bits > 0 {
			s[k].last = &Step{pos, text, s[k].last}
		}
	}
	return s
}
