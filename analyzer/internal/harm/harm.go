// Package harm says what a wrapped value does.
package harm

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// A Kind is a way in which a wrong value matters.
type Kind uint8

// The kinds, gravest first.
const (
	Check      Kind = iota // it passes a test that the true value fails, or slips under a cap
	Size                   // it sizes or indexes something
	Loop                   // it ends a loop
	Sorting                // it is the result of a comparator
	Duration               // it is a time span
	Comparison             // it decides any other order comparison
	Scaling                // it is divided or widened, so that the true result would have fitted
	Value                  // it is merely stored, sent or returned
	Narrowing              // the same for the low bits of a number that is not text, whose width a format mostly fixes
	Tally                  // the same for a sum, a difference or bits shifted into a byte, which are often meant to be modular
	Kinds                  // how many there are
)

// Words name the harms in flags and in JSON. Some kinds share one.
var Words = []string{"check", "size", "loop", "order", "duration", "value"}

// String returns the word for k.
func (k Kind) String() string {
	return [...]string{"check", "size", "loop", "order", "duration", "order", "value", "value", "value", "value"}[k]
}

// Decides reports whether k is more than passing the value on.
func (k Kind) Decides() bool { return k < Value }

// Phrase completes "the result ...".
func (k Kind) Phrase() string {
	return [...]string{
		Check:      "decides a check",
		Size:       "decides a size or an index",
		Loop:       "decides a loop's end",
		Sorting:    "decides a sort order",
		Duration:   "decides a duration",
		Comparison: "decides a comparison",
		Scaling:    "is then divided or widened",
		Value:      "is used unchecked",
		Narrowing:  "is used unchecked",
		Tally:      "is used unchecked",
	}[k]
}

// A Harm is a place where a wrapped value matters.
type Harm struct {
	Kind Kind
	Pos  token.Pos // NoPos if it is only passed on
}

// A Defeat is a check that a wrapped value may get past.
type Defeat struct {
	Test    ssa.Value    // a comparison, or a call of min or max
	Refusal flow.Refusal // of a comparison
}

// A Report holds what becomes of one wrapped value.
type Report struct {
	Harms   []Harm // the nearest of each kind, gravest first; never empty
	Defeats []Defeat

	// Expected says that the value is tested for having turned negative.
	Expected bool
	Returned bool // by its own function
}

// A Direction says on which sides of its type the true value may lie.
type Direction struct{ Up, Down bool }

const (
	maxSteps   = 5 // computations between the wrap and its harm
	maxDefeats = 4
)

// sized are the library functions whose integer arguments say how much to allocate or to read.
var sized = map[string][]string{
	"bufio":   {"Peek", "Discard"},
	"bytes":   {"Grow", "Repeat", "Next", "Truncate"},
	"io":      {"CopyN", "LimitReader", "NewSectionReader"},
	"reflect": {"MakeSlice"},
	"slices":  {"Grow", "Repeat"},
	"strings": {"Grow", "Repeat"},
}

// A reached is how the search came to a value.
type reached struct {
	Direction
	steps  int
	call   *ssa.Call // by which it entered the value's function; nil unless it went down
	stored bool      // it has been through a field, so that the order of events is unknown
}

type search struct {
	*flow.Graph
	wrapped ssa.Value
	seen    map[ssa.Value]reached
	nearest [Kinds]*Harm
	report  Report
	at      reached // of the value whose uses are being looked at
}

// Of follows the value wrapped through its function, that one's callers and callees, and one field.
func Of(g *flow.Graph, wrapped ssa.Value, d Direction) Report {
	s := &search{Graph: g, wrapped: wrapped, seen: map[ssa.Value]reached{wrapped: {Direction: d}}}
	if g.Orders(wrapped) {
		s.note(Sorting, wrapped.Pos())
	}
	for v := range flow.Search(wrapped, s.onward) {
		s.at = s.seen[v]
		if flow.IsTime(v.Type(), "Duration") && flow.Summands(wrapped) == nil {
			s.note(Duration, v.Pos())
		}
		for user := range flow.Users(v) {
			s.use(v, user)
		}
	}
	least := passedOn(g, wrapped)
	s.nearest[least] = &Harm{Kind: least}
	for _, h := range s.nearest {
		if h != nil {
			s.report.Harms = append(s.report.Harms, *h)
		}
	}
	return s.report
}

// passedOn returns the harm that wrapped does if it decides nothing.
func passedOn(g *flow.Graph, wrapped ssa.Value) Kind {
	switch x := flow.Converted(wrapped); {
	case flow.Summands(wrapped) != nil, g.Bits(wrapped) == 8 && flow.Binary(flow.Unconverted(wrapped), token.SHL, token.SHR) != nil:
		return Tally
	case x != nil && g.Bits(wrapped) < g.Bits(x) && !isParsed(g, x):
		return Narrowing
	}
	return Value
}

// isParsed reports whether v comes from a number that the package reads from text, which can have any length.
func isParsed(g *flow.Graph, v ssa.Value) bool {
	sources := func(v ssa.Value) []ssa.Value { return append(g.Inputs(v), flow.ReturnedAs(v)...) }
	return flow.Reaches(v, sources, func(v ssa.Value) bool {
		pkg, _ := flow.Callee(v)
		return pkg == "strconv"
	})
}

// Has reports whether the value does harm of kind k.
func (r Report) Has(k Kind) bool {
	return slices.ContainsFunc(r.Harms, func(h Harm) bool { return h.Kind == k })
}

// note records a harm, if it is near enough to be believed without a witness.
// Past a field the value may be another, and a callee's tests serve all its callers.
func (s *search) note(k Kind, pos token.Pos) {
	near := !s.at.stored && (k == Size || s.at.call == nil && (k == Check || s.at.steps <= 2))
	if s.nearest[k] == nil && near {
		s.nearest[k] = &Harm{k, pos}
	}
}

// onward returns the values that go wrong when v does.
func (s *search) onward(v ssa.Value) (next []ssa.Value) {
	here := s.seen[v]
	add := func(r reached, values ...ssa.Value) {
		for _, n := range values {
			if _, known := s.seen[n]; !known && n != nil && r.steps <= maxSteps && (s.Bits(n) > 0 || flow.IsFloat(n)) {
				s.seen[n], next = r, append(next, n)
			}
		}
	}
	further := here
	further.steps++
	add(here, s.Copies(v)[1:]...)
	for _, result := range flow.Results(v) {
		switch difference := flow.Binary(result, token.SUB); {
		case flow.Binary(result, token.AND, token.XOR, token.OR) != nil:
		case flow.Converted(result) != nil || flow.IsPhi(result):
			add(here, result)
		case difference != nil && difference.Y == v || flow.Unary(result, token.SUB) != nil:
			opposite := further
			opposite.Up, opposite.Down = here.Down, here.Up
			add(opposite, result)
		default:
			add(further, result)
		}
	}
	if here.stored {
		return next
	}
	for user := range flow.Users(v) {
		switch user := user.(type) {
		case *ssa.Return:
			if here.call == nil {
				add(further, s.Returned(v)...)
				break
			}
			back := further
			back.call = nil
			add(back, flow.Result(here.call, slices.Index(user.Results, v)))
		case *ssa.Call:
			if i := slices.Index(user.Call.Args, v); i >= 0 && here.call == nil && s.enters(user, i) {
				down := further
				down.call = user
				add(down, flow.Body(user).Params[i])
			}
		case *ssa.Store:
			if f := flow.FieldAt(user.Addr); f != nil && here.call == nil {
				reads := s.Reads(f)
				for _, read := range reads[:min(len(reads), flow.Reach)] {
					if s.readsBack(read, user) {
						add(here, read)
					} else {
						add(reached{here.Direction, max(here.steps, maxSteps-1), nil, true}, read)
					}
				}
			}
		}
	}
	return next
}

// enters reports whether the search follows argument i into the function that call calls.
// One that checks the argument before it uses it takes a wrapped value for what it is, to no harm.
func (s *search) enters(call *ssa.Call, i int) bool {
	fn := flow.Body(call)
	return fn != nil && (isValidator(fn) || len(s.Checks(fn.Params[i])) == 0)
}

// isValidator reports whether fn only says if some numbers will do, so that its checks are its caller's.
func isValidator(fn *ssa.Function) bool {
	params, results := fn.Signature.Params(), fn.Signature.Results()
	for p := range params.Variables() {
		if _, basic := p.Type().Underlying().(*types.Basic); !basic {
			return false
		}
	}
	return results.Len() == 1 && (results.At(0).Type() == types.Typ[types.Bool] || results.At(0).Type() == types.Universe.Lookup("error").Type())
}

// readsBack reports whether read loads the place of a conditional store once the branches have met again.
func (s *search) readsBack(read ssa.Value, store *ssa.Store) bool {
	addr := flow.Unary(read, token.MUL)
	if addr == nil || read.Parent() != store.Parent() || !s.Alike(addr, store.Addr) {
		return false
	}
	return slices.ContainsFunc(store.Block().Succs, func(join *ssa.BasicBlock) bool {
		return !join.Dominates(store.Block()) && join.Dominates(read.(ssa.Instruction).Block())
	})
}

// use notes the harm that user does with v.
func (s *search) use(v ssa.Value, user ssa.Instruction) {
	switch user := user.(type) {
	case *ssa.BinOp:
		if flow.IsComparison(user) {
			s.compared(v, user)
		} else if (user.Op == token.QUO || user.Op == token.REM || user.Op == token.SHR && flow.IsConst(user.Y, 1)) && user.X == v {
			s.scaled(v, user)
		}
	case *ssa.Convert:
		// To widen a value that was narrowed on the spot is a way to take its low bits.
		if (flow.IsFloat(user) || s.Bits(user) > s.Bits(v)) && flow.Converted(s.wrapped) == nil {
			s.scaled(v, user)
		}
	case *ssa.MakeChan:
		s.note(Size, user.Pos())
	case *ssa.Return:
		s.report.Returned = s.report.Returned || v.Parent() == s.wrapped.Parent() && !s.seen[v].stored
	case *ssa.Call:
		pkg, name := flow.Callee(user)
		if d := s.seen[v]; d.Up && flow.IsBuiltin(user, "min") || d.Down && s.Unsigned(v) && flow.IsBuiltin(user, "max") {
			s.defeats(Defeat{Test: user})
		} else if slices.Contains(sized[pkg], name) {
			s.note(Size, user.Pos())
		}
	default:
		if flow.IsSizing(user) {
			s.note(Size, user.Pos())
		}
	}
}

func (s *search) scaled(v ssa.Value, by ssa.Instruction) {
	if r := s.seen[v]; r.steps <= 1 && r.call == nil && v.Parent() == s.wrapped.Parent() {
		s.note(Scaling, by.Pos())
	}
}

func (s *search) compared(v ssa.Value, test *ssa.BinOp) {
	c, r := flow.ComparisonOf(test, v), s.seen[v]
	if n, constant := flow.Const(c.Other); r.steps == 0 && !s.Unsigned(v) && test.Pos().IsValid() && constant && n.Sign() <= 0 && c.Ordered() {
		s.report.Expected = true
	}
	if !test.Pos().IsValid() || c.Ordered() && flow.EndsLoop(test) && !s.refuses(c) {
		if c.Ordered() {
			s.note(Loop, test.Pos())
		}
		return
	}
	if isCount(c.Other) {
		return // a short read or write is about the data, and holds the value to nothing
	}
	// Only a product is likely to wrap onto the very value that it must equal.
	if !c.Ordered() && flow.Binary(s.wrapped, token.MUL, token.SHL) == nil {
		return
	}
	decisions := s.Decisions(test)
	for _, d := range decisions {
		if refusal, ok := s.Refusal(d.If, c.Other); ok && mayPass(c, refusal.When != d.Negated, r.Direction) {
			s.defeats(Defeat{test, refusal})
		}
	}
	switch {
	case !c.Ordered():
	case r.Up && (flow.IsLength(c.Other) || len(decisions) == 0 && flow.Reaches(test, flow.Phis, isReturned)):
		s.note(Check, test.Pos()) // a bounds check whatever follows, or a predicate for others to act on
	default:
		s.note(Comparison, test.Pos())
	}
}

// isCount reports whether v is the number of bytes that a call has read or written.
func isCount(v ssa.Value) bool {
	_, name := flow.Callee(flow.Unconverted(v))
	return slices.Contains([]string{"Read", "ReadAt", "ReadFull", "Write", "WriteAt"}, name)
}

func isReturned(v ssa.Value) bool { return flow.UsedBy(v, flow.IsReturn) }

// refuses reports whether one side of c fails, and c is not the condition of its loop.
func (s *search) refuses(c flow.Comparison) bool {
	low, high := s.Rejects(c)
	_, heads := c.Instr.Block().Instrs[0].(*ssa.Phi)
	return (low || high) && !(heads && flow.IsPhi(c.Subject()))
}

// mayPass reports whether a wrap in direction d can turn the outcome of c from refused to the other one.
func mayPass(c flow.Comparison, refused bool, d Direction) bool {
	if !c.Ordered() {
		return refused == (c.Op == token.NEQ) && !flow.IsConst(c.Other)
	}
	if high := c.Op == token.GTR || c.Op == token.GEQ; high == refused {
		return d.Up
	}
	return d.Down
}

func (s *search) defeats(d Defeat) {
	s.note(Check, d.Test.Pos())
	// A conversion or a 64-bit sum seldom wraps, and a check far from it was written for something else.
	seldom := flow.Converted(s.wrapped) != nil || flow.Summands(s.wrapped) != nil && s.Bits(s.wrapped) == 64
	own := s.at.call == nil || isValidator(flow.Body(s.at.call))
	if len(s.report.Defeats) < maxDefeats && own && (!seldom || s.at.steps <= 2) {
		s.report.Defeats = append(s.report.Defeats, d)
	}
}
