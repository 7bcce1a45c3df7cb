package model

import (
	"math"
	"slices"
	"time"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

// The vocabulary of the table. A slice or string stands for its length,
// a float for its ordinal, and a receiver is the first argument.

type constraints = []summary.Constraint

var (
	result, result2, result3 = summary.Result(0), summary.Result(1), summary.Result(2)
	arg, arg2, arg3          = summary.Param(0), summary.Param(1), summary.Param(2)
)

// CountBits is the size of any physical count of steps or bytes:
// 2^56 nanoseconds are over two years, and 2^56 bytes are 64 PiB.
const CountBits = 56

func within(s summary.Slot, r interval.Interval) constraints {
	return constraints{{A: s, C: r.Hi}, {A: -s, C: r.Lo.Neg()}}
}

func between(s summary.Slot, lo, hi int64) constraints { return within(s, interval.New(lo, hi)) }

func atLeast(s summary.Slot, lo int64) constraints {
	return constraints{{A: -s, C: interval.Of(lo).Neg()}}
}

// atMost says that s ≤ limit + offset.
func atMost(s, limit summary.Slot, offset int64) constraints {
	return constraints{{A: s, B: -limit, C: interval.Of(offset)}}
}

// upTo says that lo ≤ s ≤ limit + offset.
func upTo(s summary.Slot, lo int64, limit summary.Slot, offset int64) constraints {
	return both(atLeast(s, lo), atMost(s, limit, offset))
}

// fraction says that the result is a float from 0 up to, but not, 1.
var fraction = within(result, float.New(0, math.Nextafter(1, 0)).Ordinals())

// computes models a function that is an operation on floats.
func computes(op *float.Op) Model { return Model{Effect: Pure, Float: op} }

func atomically(access Access) Model { return Model{Effect: Synchronises, Atomic: &access} }

func isCount(s summary.Slot) constraints { return between(s, 0, 1<<CountBits) }

// clock models the present time in some unit: 2^62 nanoseconds reach 2116.
func clock(unit time.Duration) *Model {
	return &Model{Physical: true, Promised: between(result, 0, int64(1<<62/unit))}
}

// countable returns the whole seconds whose every instant is an int64 in some unit.
func countable(unit time.Duration) *interval.Interval {
	limit := math.MaxInt64 / int64(time.Second/unit)
	seconds := interval.New(-limit, limit-1)
	return &seconds
}

func both(lists ...constraints) constraints { return slices.Concat(lists...) }

// parsed bounds the result of ParseInt or ParseUint by its bit size and its
// digits. That holds on failure too, when the result is zero or clamped.
func parsed(signed bool) func([]interval.Interval) constraints {
	return func(args []interval.Interval) constraints {
		base, sizes := args[1], args[2]
		if base.Contains(interval.Int{}) { // then a prefix says which
			base = base.Join(interval.New(16, 16))
		}
		all := spelt(args[0].Hi, base.Hi)
		if bits, _ := sizes.Hi.Int64(); sizes.Within(interval.New(2, 64)) {
			return both(all, within(result, interval.Type{Bits: uint8(bits & 127), Signed: signed}.Range()))
		}
		return all
	}
}

func decimal(args []interval.Interval) constraints { return spelt(args[0].Hi, interval.Of(10)) }

// spelt bounds a result that has at most so many digits in some base.
func spelt(digits, base interval.Int) constraints {
	n, _ := digits.Min(interval.Of(64)).Int64()
	if n == 64 {
		return nil
	}
	power := interval.Of(1)
	for range n {
		power = power.Mul(base.Max(interval.Of(2)))
	}
	greatest := power.Min(interval.Pow2(65)).Sub(interval.Of(1))
	return within(result, interval.Interval{Lo: greatest.Neg(), Hi: greatest})
}

// elapsed bounds the result of Time.Sub by the order of the times. Its sign can
// be wrong, since UnmarshalBinary admits up to 2^30 nanoseconds in a second.
func elapsed(args []interval.Interval) constraints {
	const slack = 1<<30 - int64(time.Second)
	switch order := args[2]; {
	case order.Lo.Sign() >= 0:
		return atLeast(result, -slack)
	case order.Hi.Sign() < 0:
		return atLeast(-result, -slack)
	}
	return nil
}

// never cannot hold.
var never = constraints{{C: interval.Of(-1)}}

// bitLength bounds the result of bits.Len, which grows with its argument.
func bitLength(args []interval.Interval) constraints {
	return between(result, int64(args[0].Lo.BitLen()), int64(args[0].Hi.BitLen()))
}

// highWord bounds the upper half of a product.
func highWord(args []interval.Interval) constraints {
	return constraints{{A: result, C: args[0].Mul(args[1]).Hi.Rsh(64)}}
}

// uncarried bounds the results of bits.Add64 when the sum is too small to carry.
func uncarried(args []interval.Interval) constraints {
	sum := args[0].Add(args[1]).Add(args[2])
	if !args[2].Within(interval.New(0, 1)) || !sum.Within(interval.Type{Bits: 64}.Range()) {
		return nil
	}
	return both(within(result, sum), between(result2, 0, 0))
}

// searched bounds the result of sort.Search, which is 0 for a negative count.
func searched(args []interval.Interval) constraints {
	if args[0].Lo.Sign() >= 0 {
		return upTo(result, 0, arg, 0)
	}
	return within(result, interval.Interval{Hi: args[0].Hi.Max(interval.Int{})})
}
