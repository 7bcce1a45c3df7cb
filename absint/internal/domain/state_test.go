package domain

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/interval"
)

// The universe of these tests has four free variables, then a sum of two of
// them and a quotient of that.
const (
	sumVar, quotientVar = 5, 6
	variables           = 7
)

type point [variables]int64

//overfix:ignore the numbers are tiny
func (p point) at(f linear.Form) int64 {
	total, _ := f.Const.Int64()
	for i := range f.Len() {
		v, k := f.Term(i)
		total += k * p[v]
	}
	return total
}

//overfix:ignore the numbers are tiny
func smallUniverse() (*Universe, []point) {
	u, points := NewUniverse(make([]int, variables)), []point{{}}
	for v := linear.Var(1); v < sumVar; v++ {
		u.Define(v, Definition{Range: interval.New(-3, 3)})
		var next []point
		for _, p := range points {
			for p[v] = -3; p[v] <= 3; p[v]++ {
				p[sumVar], p[quotientVar] = p[1]-p[2], (p[1]-p[2])>>1
				next = append(next, p)
			}
		}
		points = next
	}
	difference := linear.Of(1).Minus(linear.Of(2))
	u.DefineAs(sumVar, &difference, interval.New(-6, 6))
	remainder := linear.Of(sumVar).Minus(linear.Of(quotientVar).Times(interval.Of(2)))
	u.Define(quotientVar, Definition{Range: interval.New(-3, 3), Rows: []linear.Form{remainder.Neg(), remainder.Shift(interval.Of(-1))}})
	return u, points
}

func randomForm(random *rand.Rand) linear.Form {
	f := linear.Constant(interval.Of(random.Int64N(5) - 2))
	for range 1 + random.IntN(3) {
		k := []int64{1, 1, -1, -1, 2, -2, 3}[random.IntN(7)]
		f = f.Plus(linear.Of(1 + linear.Var(random.Int32N(variables-1))).Times(interval.Of(k)))
	}
	return f
}

// narrow applies a few random guards to a state and to its points.
func narrow(random *rand.Rand, s State, points []point) (State, []point) {
	points = slices.Clone(points)
	for range random.IntN(4) {
		f := randomForm(random)
		var fails func(int64) bool
		switch random.IntN(6) {
		case 0:
			s.AssumeZero(f)
			fails = func(x int64) bool { return x != 0 }
		case 1, 2:
			s.AssumeNonZero(f)
			fails = func(x int64) bool { return x == 0 }
		default:
			s.Assume(f)
			fails = func(x int64) bool { return x > 0 }
		}
		points = slices.DeleteFunc(points, func(p point) bool { return fails(p.at(f)) })
	}
	return s, points
}

func checkSound(t *testing.T, random *rand.Rand, s State, points []point) {
	t.Helper()
	for range 8 {
		f := randomForm(random)
		bound := s.Bound(f)
		for _, p := range points {
			if !bound.Contains(interval.Of(p.at(f))) {
				t.Fatalf("%v is %d at %v, outside %v", f, p.at(f), p, bound)
			}
		}
	}
	for _, p := range points {
		for v := linear.Var(1); v < variables; v++ {
			if s.Excludes(v, interval.Of(p[v])) {
				t.Fatalf("v%d is %d at %v, which is excluded", v, p[v], p)
			}
		}
	}
}

func TestStatesHoldTheirPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	u, all := smallUniverse()
	for range 1500 {
		fork, points := narrow(random, u.Entry(), all)
		left, leftPoints := narrow(random, fork, points)
		right, rightPoints := narrow(random, fork, points)
		checkSound(t, random, left, leftPoints)

		joined := left
		joined.Join(&right, func(linear.Var) bool { return true })
		checkSound(t, random, joined, slices.Concat(leftPoints, rightPoints))

		seed := random.Uint64()
		later, _ := narrow(rand.New(rand.NewPCG(seed, 0)), joined, nil)
		_, both := narrow(rand.New(rand.NewPCG(seed, 0)), State{}, leftPoints)
		left.Learn(&later, &joined)
		checkSound(t, random, left, both)
	}
}

// The paper's example for Algorithm 3, in which intervals alone give [-4, 9].
func TestBoundUsesEitherPair(t *testing.T) {
	u := NewUniverse(make([]int, 4))
	u.Define(1, Definition{Range: interval.New(-2, 2)})
	u.Define(2, Definition{Range: interval.New(-1, 3)})
	u.Define(3, Definition{Range: interval.New(-1, 4)})
	x, y, z := linear.Of(1), linear.Of(2), linear.Of(3)
	s := u.Entry()
	s.AssumeWithin(x.Plus(y), interval.New(-2, 3))
	if got, want := s.Bound(x.Plus(y).Plus(z)), interval.New(-3, 7); got != want {
		t.Errorf("through x+y, the sum is in %v, want %v", got, want)
	}
	s.AssumeWithin(y.Plus(z), interval.New(-2, 4))
	if got, want := s.Bound(x.Plus(y).Plus(z)), interval.New(-3, 6); got != want {
		t.Errorf("through x+y and y+z, the sum is in %v, want %v", got, want)
	}
}
