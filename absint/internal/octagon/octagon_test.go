package octagon

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/overfix/overfix/absint/internal/linear"
	"github.com/overfix/overfix/absint/interval"
)

const (
	variables = 4
	radius    = 3
)

// box is the simplest client.
type box struct {
	greatest map[Literal]interval.Int
	forgot   bool
}

func (b *box) Greatest(a Literal) interval.Int {
	if c, ok := b.greatest[a]; ok {
		return c
	}
	return interval.Of(radius)
}
func (b *box) Lower(a Literal, c interval.Int) { b.greatest[a] = c }
func (b *box) Live() *Liveness                 { return &Liveness{LastUse: make([]int, 101)} }
func (b *box) Forgot()                         { b.forgot = true }

type point [1 + variables]int64

//overfix:ignore the numbers are tiny
func (p point) at(a Literal) int64 {
	if a < 0 {
		return -p[-a]
	}
	return p[a]
}

// A system is an octagon beside the integer points that it stands for.
type system struct {
	Octagon
	*box
	points []point
}

func newSystem() *system {
	points := []point{{}}
	for v := 1; v <= variables; v++ {
		var next []point
		for _, p := range points {
			for p[v] = -radius; p[v] <= radius; p[v]++ {
				next = append(next, p)
			}
		}
		points = next
	}
	return &system{box: &box{greatest: map[Literal]interval.Int{}}, points: points}
}

var literals = []Literal{1, -1, 2, -2, 3, -3, 4, -4}

// constrain adds a random constraint, and reports whether it seems satisfiable.
//
//overfix:ignore the numbers are tiny
func (s *system) constrain(random *rand.Rand) (ok bool) {
	a, b, c := literals[random.IntN(len(literals))], literals[random.IntN(len(literals))], random.Int64N(7)-2
	if a.Var() == b.Var() {
		b, ok = 0, s.Tighten(a, interval.Of(c), s.box)
	} else {
		s.Octagon, ok = s.Add(Relation{a, b, interval.Of(c)}, s.box)
	}
	s.points = slices.DeleteFunc(s.points, func(p point) bool { return p.at(a)+p.at(b) > c })
	return ok
}

//overfix:ignore the numbers are tiny
func greatest(points []point, a, b Literal) interval.Int {
	best := points[0].at(a) + points[0].at(b)
	for _, p := range points {
		best = max(best, p.at(a)+p.at(b))
	}
	return interval.Of(best)
}

func TestClosureIsTight(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 500 {
		s := newSystem()
		for range 10 {
			if ok := s.constrain(random); ok != (len(s.points) > 0) {
				t.Fatalf("trial %d: satisfiable = %v with %d points", trial, ok, len(s.points))
			} else if !ok {
				break
			}
			for _, a := range literals {
				if got, want := s.Greatest(a), greatest(s.points, a, 0); got != want {
					t.Fatalf("trial %d: %d is at most %v, want %v", trial, a, got, want)
				}
				for _, b := range literals {
					if a.Var() < b.Var() && s.Max(a, b, s.box) != greatest(s.points, a, b) {
						t.Fatalf("trial %d: %d + %d is at most %v, want %v", trial, a, b, s.Max(a, b, s.box), greatest(s.points, a, b))
					}
				}
			}
		}
	}
}

func TestJoinKeepsStoredPairsTight(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 500 {
		s, u := newSystem(), newSystem()
		if slices.ContainsFunc([]*system{s, s, s, u, u}, func(s *system) bool { return !s.constrain(random) }) {
			continue
		}
		joined := Join(s.Octagon, u.Octagon, s.box, u.box, func(linear.Var) bool { return true })
		hull := &box{greatest: map[Literal]interval.Int{}}
		for _, a := range literals {
			hull.Lower(a, s.Greatest(a).Max(u.Greatest(a)))
		}
		for _, a := range literals {
			for _, b := range literals {
				if a.Var() >= b.Var() {
					continue
				}
				got, want := joined.Max(a, b, hull), greatest(slices.Concat(s.points, u.points), a, b)
				if stored := !s.Stored(a, b).IsInf() || !u.Stored(a, b).IsInf(); got.Less(want) || stored && got != want {
					t.Fatalf("trial %d: %d + %d is at most %v, want %v", trial, a, b, got, want)
				}
			}
		}
	}
}

func TestPacksStayApartAndBounded(t *testing.T) {
	var o Octagon
	client := &box{greatest: map[Literal]interval.Int{}}
	for v := Literal(1); v < 10; v += 2 {
		o, _ = o.Add(Relation{v, -(v + 1), interval.Of(0)}, client)
	}
	if len(o.packs) != 5 || client.forgot {
		t.Errorf("five unrelated pairs make %d packs; forgot = %v", len(o.packs), client.forgot)
	}
	for v := Literal(1); v < 100; v++ {
		o, _ = o.Add(Relation{v, -(v + 1), interval.Of(0)}, client)
	}
	if n := len(slices.Collect(o.Beyond(Octagon{}))); n > MaxPackRelations || !client.forgot {
		t.Errorf("a chain of 100 keeps %d relations; forgot = %v", n, client.forgot)
	}
}
