package proofs

import (
	"errors"
	"sort"
	"unsafe"
)

type Dial struct {
	step, free, leaked, unwritten int32
	history                       [4]int32
}

func (d *Dial) Turn(x int32) *int32 {
	if d.step < 9 {
		d.step++
	}
	d.free, d.leaked = x, 1
	d.history[x] = x & 0xff
	return &d.leaked
}

func (d *Dial) Read(i int) {
	println(d.step * 1000)       // proved
	println(d.history[i] * 1000) // proved
	println(d.free * 1000)       // unproven
	println(d.leaked * 1000)     // unproven
	println(d.unwritten * 1000)  // unproven
}

type Twin struct{ shared int32 }

type otherTwin struct{ shared int32 }

func (t *Twin) Set(x int32) {
	t.shared = 1
	(*otherTwin)(t).shared = x
}

func (t *Twin) Next() int32 {
	return t.shared + 1 // unproven
}

type Overlay struct{ punned int32 }

func Lay(b *[4]byte) *Overlay {
	(&Overlay{}).punned = 1
	return (*Overlay)(unsafe.Pointer(b))
}

func (o *Overlay) Next() int32 {
	return o.punned + 1 // unproven
}

var (
	days    = [...]int32{31, 28, 31}
	sliced  = [...]int32{31, 28, 31}
	errHuge = errors.New("too large")
	errLost = errors.New("too large")
)

func Tables(i int) []int32 {
	println(days[i] * 86400)   // proved
	println(sliced[i] * 86400) // unproven
	errLost = nil
	return sliced[:]
}

func check(n int32) error {
	if n > 100 {
		return errHuge
	}
	return nil
}

func checkLoosely(n int32) error {
	if n > 100 {
		return errLost
	}
	return nil
}

func Checked(a, b int32) {
	if check(a) == nil && checkLoosely(b) == nil {
		println(a + 1) // proved
		println(b + 1) // unproven
	}
}

func countDown(n uint8) uint8 {
	if n == 0 {
		return 0
	}
	println(n + 100) // proved
	return countDown(n / 2)
}

func countUp(n uint8) uint8 {
	return countUp(n + 1) // unproven
}

func Recursive() { println(countDown(1), countUp(1)) }

type scaler struct{}

func (scaler) direct(n int32) int32 {
	return n * 2 // proved
}

func (scaler) indirect(n int32) int32 {
	return n * 2 // unproven
}

func Methods(s scaler, any interface{ indirect(int32) int32 }, x int32) {
	println(s.direct(1), s.indirect(1), any.indirect(x))
}

//go:linkname linked
func linked(n int32) int32 {
	return n * 2 // unproven
}

func Linked() int32 { return linked(1) }

func Callbacks(n int, each func(func(int) bool)) {
	sort.Search(n, func(i int) bool {
		return i+1 == n // proved
	})
	each(func(i int) bool {
		return i+1 == n // unproven
	})
}
