package repair

import (
	"testing"

	"github.com/overfix/overfix/absint/interval"
)

func sumOf(w *world, list []summand) *sum {
	s := &solver{knowledge: newKnowledge(w.bounds), steps: defaultBudget}
	return s.newSum(list, w.typ, whole)
}

func parseSum(w *world, text string) *sum {
	return sumOf(w, (&solver{}).summands(one, w.parse(text)))
}

func TestAlgorithm1Example(t *testing.T) {
	w := newWorld(i4, "x1 -2 3; x2 -1 0; x3 1 2; x4 -3 -1; x5 -3 -2; x6 -1 1; x7 2 4")
	m := parseSum(w, "x1+x2+x3+x4+x5+x6+x7")
	if m.safe(w.parse("x1+x2+x3+x4+x5+x6+x7")) {
		t.Error("the original is safe")
	}
	if !m.safe(w.parse("x3+x7+x4+x5+x2+x6+x1")) {
		t.Error("the paper's repair is unsafe")
	}
	got := m.write(m.greedy(m.all))
	if want := "x3 + x4 + x5 + x7 + x1 + x2 + x6"; got.String() != want || !m.safe(got) {
		t.Errorf("got %s, want %s", got, want)
	}
}

const stuckFacts = "a -5 -2; b 3 4; c 5 6; d -8 -7"

func TestAlgorithm1IsIncomplete(t *testing.T) {
	m := parseSum(newWorld(i4, stuckFacts), "a+b+c+d")
	if steps := m.greedy(m.all); steps != nil {
		t.Errorf("the greedy pass found %s", m.write(steps))
	}
	if got := m.algorithm1(m.all); got == nil || !m.safe(got) {
		t.Errorf("backtracking found %v", got)
	}
}

func TestAlgorithm2Example(t *testing.T) {
	w := newWorld(i4, "x1 -1 1; x2 -2 0; x3 1 2; x4 2 3; x5 5 6")
	m := sumOf(w, difference(w.parse("x1+x2 <= x3+x4+x5"), (&solver{}).summands))
	got := relation{m, Le, share{1, 1, 0, 0, 0}}.algorithm2()
	if want := "x1 - x5 <= x3 + x4 - x2"; got.String() != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAlgorithm3Example(t *testing.T) {
	w := newWorld(i4, "x -2 2; y -1 3; z -1 4")
	if got := best(w.problem("x+y+z")); got != "impossible" {
		t.Errorf("with intervals alone: got %s", got)
	}
	m := parseSum(newWorld(i4, "x -2 2; y -1 3; z -1 4; x+y -2 3; y+z -2 4; x+z -1 5"), "x+y+z")
	if got := m.algorithm3(m.all); got == nil || !m.safe(got) {
		t.Errorf("with octagons: got %v", got)
	}
}

func TestAlgorithm3Templates(t *testing.T) {
	// Only the two groups of three are bounded well enough to be added up.
	m := parseSum(newWorld(u4, "a 0 7; b 0 7; d 0 7; e 0 7; a+b-c 0 7; d+e-f 0 7"), "a+b+d+e-c-f")
	templates := m.bounds
	m.bounds = func(terms []Term) interval.Interval {
		if len(terms) == 6 {
			return interval.New(0, 14)
		}
		return templates(terms)
	}
	if got := m.algorithm1(m.all); got != nil {
		t.Errorf("no order exists, but got %s", got)
	}
	if got, want := m.algorithm3(m.all), "a + b - c + (d + e - f)"; got == nil || got.String() != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
