package finding

import (
	"go/token"
	"go/types"
	"slices"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/harm"
	"github.com/overfix/overfix/analyzer/internal/intent"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"github.com/overfix/overfix/analyzer/internal/origin"
	"github.com/overfix/overfix/analyzer/internal/sink"
	"github.com/overfix/overfix/analyzer/internal/witness"
	"golang.org/x/tools/go/ssa"
)

// Evidence is what is known for and against an unproven operation.
type Evidence struct {
	Level      Level // the narrowest that reports it
	Regardless Level // and the narrowest that would if it had no origin

	Always    bool // every run of it overflows
	Transient bool // it is a step of a sum whose total fits
	Loose     bool // the author has bounded its operands, but not tightly enough

	Causes  []Cause // the origins that can make it overflow, narrowest level first
	Harm    harm.Harm
	Witness *witness.Witness // nil unless it is severe

	Sink *sink.Sink // of a call, in which the operation lies
}

// A Cause is an origin that can make an operation overflow, and the level that it alone gives.
type Cause struct {
	origin.Drive
	Level Level
}

// Origins returns the words for e's origins.
func (e Evidence) Origins() (words []string) {
	for _, k := range origin.Kinds {
		if slices.ContainsFunc(e.Causes, func(c Cause) bool { return c.Kind == k }) {
			words = append(words, k.String())
		}
	}
	return words
}

// Assess ranks each unproven operation and each of the calls, and marks the risky ones.
func (j *Judged) Assess(o *origin.Origins) {
	j.Evidence = map[*operation.Operation]Evidence{}
	transient := transients{j.Graph, map[*operation.Operation]bool{}}
	for _, op := range slices.Concat(j.Ops.All, j.calls) {
		if op.Verdict != operation.Unproven || op.Value == nil {
			continue
		}
		e := rank(nil, []harm.Harm{{Kind: harm.Value}})
		j.Ops.Contain(op, func() {
			switch {
			case op.Op == call:
				e = j.assessCall(op)
			case transient.has(op):
				e.Transient = true
			default:
				e = j.assess(o, op)
			}
		})
		if isSizedArithmetic(op) {
			e.reportAt(Default)
		}
		j.Evidence[op], op.Risky = e, Risky.includes(e.Level)
		if why := e.summary(); why != "" {
			op.Reason += "; " + why
		}
	}
}

func (e Evidence) summary() string {
	switch {
	case e.Transient:
		return "the total that it is part of fits"
	case e.Always:
		return "it always overflows"
	case Risky.includes(e.Level) && len(e.Causes) > 0:
		return "an operand is " + e.Causes[0].Kind.Phrase() + " and the result " + e.Harm.Kind.Phrase()
	case Risky.includes(e.Level):
		return "the result " + e.Harm.Kind.Phrase()
	case e.Loose:
		return "the bound on its operands is too wide"
	}
	return ""
}

func (j *Judged) assess(o *origin.Origins, op *operation.Operation) Evidence {
	drives, limits := o.Drives(op), j.Ops.Limits(op.Type)
	direction := harm.Direction{Up: limits.Hi.Less(op.Range.Hi), Down: op.Range.Lo.Less(limits.Lo)}
	if len(drives) > 0 {
		direction.Up = slices.ContainsFunc(drives, func(d origin.Drive) bool { return d.Up })
		direction.Down = slices.ContainsFunc(drives, func(d origin.Drive) bool { return d.Down })
	}
	report := harm.Of(j.Graph, op.Value, direction)
	e := rank(drives, report.Harms)
	e.Always, e.Loose = op.Range.Meet(j.Ops.Values(op.Type)).IsEmpty(), j.isLooselyBounded(op)
	if w, ok := o.Unchosen(op); ok {
		if level, h := unknown.rank(w.Width, report.Harms); !level.includes(e.Level) {
			e.reportAt(level)
			e.Harm = h
		}
	}
	// Text is checked by tables and predicates, and a wrong character is no overflow.
	if op.Op == operation.Conv && j.Directives.Waives(op.Pos) || j.isAboutText(op) && !e.Always {
		e.limit(All)
		return e
	}
	unlikely := j.Intent.Of(op).IsStrong() || isSpan(op, drives) && !report.Has(harm.Sorting)
	if len(drives) > 0 && !unlikely && maybeSevere(op, drives[0], report) {
		if j.onlyMisreads(op, report) {
			report.Defeats = slices.DeleteFunc(report.Defeats, func(d harm.Defeat) bool { return isAmongInput(o, d.Test) })
		}
		e.Witness = witness.Find(o, op, drives[0].Wrap, report.Defeats)
	}
	switch {
	case e.Witness != nil:
		e.Level, e.Harm = Severe, harm.Harm{Kind: harm.Check, Pos: e.Witness.Check.Pos()}
		e.Causes[slices.IndexFunc(e.Causes, func(c Cause) bool { return c.Kind == origin.Input })].Level = Severe
		e.sortCauses()
	case e.Always && !(j.keepsBits(op) && !e.Harm.Kind.Decides()):
		e.reportAt(Risky)
	case report.Expected || j.isPossiblyMeant(op) && e.Harm.Kind > harm.Duration:
		e.limit(All)
	case unlikely || j.Intent.Of(op) == intent.PossibleTest:
		e.limit(Default)
	}
	if e.Loose {
		e.reportAt(Default)
	}
	return e
}

// isAboutText reports whether op works on a character literal, or on a byte that goes straight on to meet one.
func (j *Judged) isAboutText(op *operation.Operation) bool {
	return j.Bits(op.Value) <= 32 && flow.HasCharacter(op) || j.Bits(op.Value) == 8 && flow.OnlyUsed(op.Value, func(user ssa.Instruction) bool {
		difference := flow.Binary(user, token.SUB)
		return difference != nil && j.Ops.Of(difference) != nil && flow.HasCharacter(j.Ops.Of(difference))
	})
}

// isSpan reports whether op takes one uint64 variable from another, and input chooses neither directly.
// Those are mostly addresses or offsets, whose order was settled where they were stored.
func isSpan(op *operation.Operation, drives []origin.Drive) bool {
	return op.Op == operation.Sub && op.Type.Underlying() == types.Typ[types.Uint64] &&
		!slices.ContainsFunc(flow.Operands(op.Value), func(v ssa.Value) bool { return flow.IsConst(flow.Unconverted(v)) || flow.IsLength(v) }) &&
		!slices.ContainsFunc(drives, func(d origin.Drive) bool { return d.Choice.Distance == origin.Direct })
}

// onlyMisreads reports whether op is a step in reading a number of which nothing else is kept.
// Such a wrap can get a number past a limit. Past a bounds check it gains nothing,
// since the input could have held the wrapped number.
func (j *Judged) onlyMisreads(op *operation.Operation, report harm.Report) bool {
	if op.Op == operation.Conv {
		return report.Has(harm.Narrowing) && !slices.ContainsFunc(j.Twins(flow.Converted(op.Value)), func(wide ssa.Value) bool {
			return !flow.OnlyUsed(wide, func(user ssa.Instruction) bool { return user == op.Instruction() || flow.IsComparison(user) })
		})
	}
	return flow.Cycles(op.Value) && flow.Reaches(op.Value, flow.Operands, j.GathersDigits)
}

// isAmongInput reports whether test compares nothing but input and lengths.
func isAmongInput(o *origin.Origins, test ssa.Value) bool {
	return !slices.ContainsFunc(flow.Operands(test), func(v ssa.Value) bool {
		return !flow.IsLength(v) && !o.At(v, test.(ssa.Instruction)).Has(origin.Input)
	})
}

// isPossiblyMeant reports whether data flow, and no mere name, suggests that op's wrap is meant.
func (j *Judged) isPossiblyMeant(op *operation.Operation) bool {
	return slices.Contains([]intent.Hint{intent.PossibleTest, intent.PossibleRange, intent.Refused}, j.Intent.Of(op))
}

// maybeSevere reports whether a witness that d defeats a check would show a fault.
// A conversion is often harmless far from where the number was read, and is
// meant where the author allows for the negative values that it gives.
// The widest values seldom get far unchecked.
func maybeSevere(op *operation.Operation, d origin.Drive, report harm.Report) bool {
	if op.Op == operation.Conv && (op.FromFloat || d.Choice.Distance > origin.Direct || report.Expected && d.Width == origin.HalfOfAll) {
		return false
	}
	if d.Width >= origin.HalfOfAll && d.Choice.Distance >= origin.Stored {
		return false
	}
	return d.Kind == origin.Input && d.Choice.Distance <= origin.Stored
}

// rank looks the origins and the harms up in the policy.
func rank(drives []origin.Drive, harms []harm.Harm) Evidence {
	e := Evidence{Level: All, Regardless: All, Harm: harms[0]}
	for _, d := range drives {
		level, h := rowFor(d).rank(d.Width, harms)
		if e.Causes = append(e.Causes, Cause{d, level}); !level.includes(e.Level) {
			e.Level, e.Harm = level, h
		}
	}
	e.sortCauses()
	return e
}

func (e *Evidence) sortCauses() {
	slices.SortStableFunc(e.Causes, func(a, b Cause) int { return a.Level.index() - b.Level.index() })
}

// reportAt has e reported at level, whatever its origins.
func (e *Evidence) reportAt(level Level) {
	e.Level, e.Regardless = narrower(e.Level, level), narrower(e.Regardless, level)
}

// limit keeps e out of the levels that are narrower than level.
func (e *Evidence) limit(level Level) {
	e.Level, e.Regardless = wider(e.Level, level), wider(e.Regardless, level)
	for i, c := range e.Causes {
		e.Causes[i].Level = wider(c.Level, level)
	}
}

// keepsBits matches uint8(i) for an i in [-128, -1]: an encoder writes its two's complement.
func (j *Judged) keepsBits(op *operation.Operation) bool {
	return op.Op == operation.Conv && j.Unsigned(op.Value) && op.Range.Hi.Sign() < 0 &&
		!op.Range.Lo.Less(interval.Pow2(uint(j.Bits(op.Value)-1)).Neg())
}
