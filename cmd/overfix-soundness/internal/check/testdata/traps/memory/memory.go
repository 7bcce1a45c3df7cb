// Package memory changes a guarded place by a route that is easy to miss.
package memory

import (
	"fmt"
	"iter"
	"sort"
	"sync"
	"sync/atomic"

	"traps/dep"
)

type (
	small  int8
	twin   struct{ n int8 }
	cell   struct{ n int8 }
	tagged struct {
		n int8 `json:"n"`
	}
	pointer *int8
	raiser  struct{ p *int8 }
	table   map[int]int8
)

func (r raiser) String() string { *r.p = 127; return "" }
func (r raiser) Error() string  { *r.p = 127; return "" }

func Named(p *int8, q *small) {
	if *p < 100 {
		*q = 127
		_ = *p + 1 // wraps
	}
}

func Twin(p *cell, q *twin) {
	if p.n < 100 {
		q.n = 127
		_ = p.n + 1 // wraps
	}
}

func Tagged(p *cell, q *tagged) {
	if p.n < 100 {
		*q = tagged{127}
		_ = p.n + 1 // wraps
	}
}

func ArrayOfStructs(p *cell, q *[1]cell) {
	if p.n < 100 {
		*q = [1]cell{{127}}
		_ = p.n + 1 // wraps
	}
}

func Append(p *cell, s []cell) {
	if p.n < 100 {
		_ = append(s, cell{127})
		_ = p.n + 1 // wraps
	}
}

func CopyString(p *byte, s []byte) {
	if *p < 100 {
		copy(s, "\xff")
		_ = *p + 1 // wraps
	}
}

func Clear(p *uint8, s []uint8) {
	if *p > 0 {
		clear(s)
		_ = *p - 1 // wraps
	}
}

func NamedMap(m map[int]int8, t table) {
	if m[0] < 100 {
		t[0] = 127
		_ = m[0] + 1 // wraps
	}
}

func MapLength(m, n map[int]int8) {
	if len(m) > 0 {
		delete(n, 0)
		_ = uint(len(m)) - 1 // wraps
	}
}

func ChannelLength(c chan int) {
	if len(c) > 0 {
		<-c
		_ = uint(len(c)) - 1 // wraps
	}
}

func NaNKey(m map[float64]uint8, k float64) {
	m[k] = 1
	_ = m[k] - 1 // wraps
}

func GrowingMap(m map[int]int8) {
	n := len(m)
	for k := range m {
		if k < 1000 {
			m[k+1], m[k+2], m[k+3] = 0, 0, 0
		}
		_ = n - len(m)
		_ = uint(n) - uint(len(m)) // wraps
	}
}

func Atomic(p *int32) {
	if *p < 100 {
		atomic.StoreInt32(p, 1<<31-1)
		_ = *p + 1 // wraps
	}
}

func Stringer(p *int8, s fmt.Stringer) {
	if *p < 100 {
		_ = fmt.Sprint(s)
		_ = *p + 1 // wraps
	}
}

func Errorf(p *int8, err error) {
	if *p < 100 {
		_ = fmt.Errorf("%w", err)
		_ = *p + 1 // wraps
	}
}

func Scan(p *int8) {
	if *p < 100 {
		fmt.Sscan("127", p)
		_ = *p + 1 // wraps
	}
}

func Sorted(s []int8) {
	if s[0] < 100 {
		sort.Slice(s, func(i, j int) bool { return s[i] > s[j] })
		_ = s[0] + 1 // wraps
	}
}

func Search(p *int8) {
	if *p < 100 {
		sort.Search(1, func(int) bool { *p = 127; return true })
		_ = *p + 1 // wraps
	}
}

func Locked() {
	var mu sync.Mutex
	x := int8(0)
	mu.Lock()
	if x < 100 {
		go func() { x = 127; mu.Unlock() }()
		mu.Lock()
		_ = x + 1 // wraps
	}
}

func wait(c chan bool) { <-c }

func Handshake() {
	x, start, done := new(int8), make(chan bool), make(chan bool)
	go func() { <-start; *x = 127; close(done) }()
	if *x < 100 {
		close(start)
		wait(done)
		_ = *x + 1 // wraps
	}
}

func Spin() {
	var start, done atomic.Bool
	var x int8
	go func() {
		for !start.Load() {
		}
		x = 127
		done.Store(true)
	}()
	if x < 100 {
		start.Store(true)
		for !done.Load() {
		}
		_ = x + 1 // wraps
	}
}

func Pulled() {
	var x int8
	next, stop := iter.Pull(func(yield func(int) bool) { x = 127; yield(0) })
	defer stop()
	if x < 100 {
		next()
		_ = x + 1 // wraps
	}
}

func Hooked() {
	var x int8
	dep.Hook = func() { x = 127 }
	if x < 100 {
		dep.RunHook()
		_ = x + 1 // wraps
	}
}

func Generic(b *dep.Box) {
	if b.N < 100 {
		dep.Set(b, dep.Box{N: 127})
		_ = b.N + 1 // wraps
	}
}

func Assigned(b *dep.Box) {
	if b.N < 100 {
		dep.Assign(b, &dep.Box{N: 127})
		_ = b.N + 1 // wraps
	}
}

func Global(p pointer) {
	if dep.Global < 100 {
		*p = 127
		_ = dep.Global + 1 // wraps
	}
}

func FreshEachTime() {
	var previous *int8
	for range 2 {
		p := new(int8)
		if previous != nil {
			_ = *previous + 1 // wraps
		}
		*p = 127
		previous = p
	}
}

func ZeroedEachTime() {
	for range 2 {
		var a [2]uint8
		_ = a[0] - 1 // wraps
		a[0] = 1
	}
}

func Walk(b *dep.Box) {
	if b.N < 100 {
		for ; b != nil; b = b.Next {
			_ = b.N + 1 // wraps
		}
	}
}

func Shifted(s []int8) {
	if t := s[1:]; s[1] < 100 {
		t[0] = 127
		_ = s[1] + 1 // wraps
	}
}

func RangeCopies(a [2]int8) {
	for i, v := range a {
		a[1] = 0
		if i == 1 && a[i] < 100 {
			_ = v + 1 // wraps
		}
	}
}

func StaleCopy(p *cell) {
	old := *p
	p.n = 0
	_ = old.n + 1 // wraps
}

func raise(p *int8) int8 { *p = 127; return 0 }

func LateRead(p *int8) {
	if *p < 100 {
		_ = (*p + 1) | raise(p) // wraps
	}
}

func LateCopy(p *int8) {
	if *p < 100 {
		v, _ := *p, raise(p)
		_ = v + 1 // wraps
	}
}

func LateStruct(p *cell) {
	if p.n < 100 {
		v, _ := *p, raise(&p.n)
		_ = v.n + 1 // wraps
	}
}

func LateLiteral(p *int8) {
	if *p < 100 {
		b := dep.Box{N: *p, S: []int8{raise(p)}}
		_ = b.N + 1 // wraps
	}
}

func LateBase(p, q *cell) {
	p.n, q.n = 0, 0
	p.n = func() int8 { p = q; return 127 }()
	_ = q.n + 1 // wraps
}

func LateAcrossBranch(p *int8, ok bool) {
	if *p < 100 {
		v, _ := *p, ok && raise(p) == 0
		_ = v + 1 // wraps
	}
}

func LateResult(p *int8) {
	v, _ := func() (int8, int8) { *p = 0; return *p, raise(p) }()
	_ = v + 1 // wraps
}

func LateAppend(s []int8) {
	if s[0] < 100 {
		v, _ := s[0], append(s[:0], 127)
		_ = v + 1 // wraps
	}
}

func LateMap(m map[int]int8) {
	if m[0] < 100 {
		v, _ := m[0], func() int { m[0] = 127; return 0 }()
		_ = v + 1 // wraps
	}
}

func LateIndex(s []int8) {
	i := 0
	if s[0] < 100 {
		v, _ := s[i], func() int { i = 1; return 0 }()
		_ = v + 1 // wraps
	}
}

func OnlyIndex(s []int8, i int) {
	s[1] = 0
	s["\x01\x01"[i]] = 127
	_ = s[1] + 1 // wraps
}

func Run() {
	x := new(int8)
	Named(x, (*small)(x))
	c := make([]cell, 4)
	Twin(&c[1], (*twin)(&c[1]))
	Tagged(&c[2], (*tagged)(&c[2]))
	ArrayOfStructs(&c[3], (*[1]cell)(c[3:]))
	Append(&c[0], c[:0])
	b := []byte{1}
	CopyString(&b[0], b)
	Clear(&b[0], b)
	m := map[int]int8{}
	NamedMap(m, m)
	MapLength(m, m)
	ch := make(chan int, 1)
	ch <- 0
	ChannelLength(ch)
	var zero float64
	NaNKey(map[float64]uint8{}, zero/zero)
	GrowingMap(map[int]int8{0: 0})
	Atomic(new(int32))
	x = new(int8)
	Stringer(x, raiser{x})
	x = new(int8)
	Errorf(x, raiser{x})
	Scan(new(int8))
	Sorted([]int8{0, 127})
	Search(new(int8))
	Locked()
	Handshake()
	Spin()
	Pulled()
	Hooked()
	Generic(&dep.Box{})
	Assigned(&dep.Box{})
	Global(&dep.Global)
	FreshEachTime()
	ZeroedEachTime()
	Walk(&dep.Box{Next: &dep.Box{N: 127}})
	Shifted([]int8{0, 0})
	RangeCopies([2]int8{0, 127})
	StaleCopy(&cell{127})
	LateRead(new(int8))
	LateCopy(new(int8))
	LateStruct(&cell{})
	LateLiteral(new(int8))
	LateBase(&cell{}, &cell{})
	LateAcrossBranch(new(int8), true)
	LateResult(new(int8))
	LateAppend([]int8{0})
	LateMap(map[int]int8{})
	LateIndex([]int8{0, 127})
	OnlyIndex(make([]int8, 2), 0)
}
