// Package aliases has numbers that seem to stay small, and are written by a side door.
package aliases

import (
	"encoding/json"
	"slices"
	"sort"
	"sync/atomic"
)

type Scores struct{ returned, appended, sorted, copied, pointed, boxed, arrayed []int8 }

func NewScores() *Scores {
	return &Scores{[]int8{1}, make([]int8, 1, 2), []int8{1}, []int8{1}, []int8{1}, []int8{1}, []int8{1}}
}

func (s *Scores) Returned() []int8 { return s.returned }

func (s *Scores) Spoil(big []int8) {
	_ = append(s.appended[:0], big...)
	_ = slices.Replace(s.sorted, 0, 1, big[0])
	copy(s.copied, big)
	p := &s.pointed
	*p = big
	any(s.boxed).([]int8)[0] = big[0]
	(*[1]int8)(s.arrayed)[0] = big[0]
}

func (s *Scores) Bonus() {
	_ = s.returned[0] + 1 // wraps
	_ = s.appended[0] + 1 // wraps
	_ = s.sorted[0] + 1   // wraps
	_ = s.copied[0] + 1   // wraps
	_ = s.pointed[0] + 1  // wraps
	_ = s.boxed[0] + 1    // wraps
	_ = s.arrayed[0] + 1  // wraps
}

func LocalElements(big int8, whole [2]int8, f func([]int8)) {
	captured, given, assigned, addressed := []int8{1}, []int8{1}, [2]int8{}, []int8{1}
	func() { captured[0] = big }()
	f(given)
	assigned[0] = 1
	assigned = whole
	*first(addressed) = big
	var none []int8
	grown := append(none, big)
	grown = append(grown, 1)
	beyond := append(make([]uint8, 0, 4), 1)[:4]
	_ = captured[0] + 1  // wraps
	_ = given[0] + 1     // wraps
	_ = assigned[0] + 1  // wraps
	_ = addressed[0] + 1 // wraps
	_ = grown[0] + 1     // wraps
	_ = beyond[3] - 1    // wraps
}

func first(s []int8) *int8 { return &s[0] }

type generic[T any] struct{ items []T }

func (g *generic[T]) set(x T) { g.items[0] = x }

func GenericField(big int8) {
	g := generic[int8]{items: []int8{1}}
	g.set(big)
	_ = g.items[0] + 1 // wraps
}

func MapsAndRunes(text string, big rune) {
	counts := map[string]uint8{"a": 1}
	_ = counts[text] - 1 // wraps
	letters := []rune(text)
	letters[0] = big
	_ = letters[0] + 1         // wraps
	_ = int16([]rune(text)[0]) // wraps
}

type (
	decoded   struct{ N int8 }
	embedded  struct{ M int8 }
	returned  struct{ K int8 }
	converted struct{ T int8 }
	argument  struct{ A int8 }

	Outer struct{ embedded }
	Twin  struct{ T int8 }
)

func NewReturned() *returned { return &returned{1} }

func unmarshal[T any](text string, v *T) { _ = json.Unmarshal([]byte(text), v) }

func ExportedFields(o *Outer, r *returned, t *Twin) {
	d, a := &decoded{1}, &argument{1}
	_ = json.Unmarshal([]byte(`{"N":127}`), d)
	unmarshal(`{"A":127}`, a)
	_, _ = embedded{1}, converted{1}
	_ = d.N + 1               // wraps
	_ = a.A + 1               // wraps
	_ = o.M + 1               // wraps
	_ = r.K + 1               // wraps
	_ = (*converted)(t).T + 1 // wraps
}

type byLength []string

func (byLength) Len() int      { return 200 }
func (byLength) Swap(_, _ int) {}
func (byLength) Less(i, _ int) bool {
	_ = int8(i) // wraps
	return false
}

func ExportedMethod() {
	byLength{}.Less(0, 0)
	sort.IsSorted(byLength{})
}

type (
	sized     interface{ size(int8) int8 }
	small     struct{}
	recovered struct{}
	numbered  int8
)

func (small) size(x int8) int8 {
	_ = x + 1 // wraps
	return 1
}

func (recovered) size(int8) (n int8) {
	defer func() { _ = recover() }()
	if n = 127; n > 0 {
		panic(0)
	}
	return 1
}

func (n numbered) size(int8) int8 {
	_ = n + 1 // wraps
	return 1
}

func Dispatched(big int8) {
	numbered(1).size(1)
	for _, s := range []sized{struct{ small }{}, recovered{}, numbered(big)} {
		_ = s.size(big) + 1 // wraps
	}
}

type stepper struct{}

func (stepper) step(x int8) { _ = x + 1 } // wraps

func MethodValue(big int8) {
	var s interface{ step(int8) } = stepper{}
	s.step(1)
	f := s.step
	f(big)
}

var hook = func(x int8) int8 { return x&1 + 1 }

func SetHook(f func(int8) int8) { hook = f }

func Callbacks(big int8, given func(func(int8))) {
	_ = hook(1) + 1                         // wraps
	handedOut := func(x int8) { _ = x + 1 } // wraps
	handedOut(1)
	given(handedOut)
	apply := func(f func(int8), x int8) { f(x) }
	passed := func(x int8) { _ = x + 1 } // wraps
	passed(1)
	apply(passed, big)
}

func depth(n int) int8 {
	if n == 0 {
		return 0
	}
	return depth(n-1) + 1 // wraps
}

type Gauge struct {
	added, swapped, leaked atomic.Int32
	plain                  int32
}

func (g *Gauge) Spoil(big int32) *atomic.Int32 {
	g.added.Store(1)
	g.added.Add(big &^ 1)
	g.swapped.Store(1)
	g.swapped.CompareAndSwap(1, big)
	g.leaked.Store(1)
	atomic.StoreInt32(&g.plain, 1)
	g.plain = big
	return &g.leaked
}

func (g *Gauge) Read() {
	_ = g.added.Load() + 1             // wraps
	_ = g.swapped.Load() + 1           // wraps
	_ = g.leaked.Load() + 1            // wraps
	_ = atomic.LoadInt32(&g.plain) + 1 // wraps
}

func Deep() { depth(200) }
