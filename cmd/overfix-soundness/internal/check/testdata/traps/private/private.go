// Package private breaks what looks like the invariant of something unexported.
package private

import (
	"encoding/binary"
	"slices"
	"sync/atomic"

	"traps/dep"
)

type (
	converted    struct{ n int8 }
	pointed      struct{ n int8 }
	anonymous    struct{ n int8 }
	twin         struct{ n int8 }
	addressed    struct{ n int8 }
	promoted     struct{ level }
	level        int8
	atomically   struct{ n int32 }
	boxed[T any] struct{ n T }
	inArray      struct{ a [2]int8 }
	inSlice      struct{ s []int8 }
	made         struct{ n uint8 }
	Exposed      struct{ a [2]int8 }
	viaTypeSet   struct{ m int8 }
	mutual       struct{ a, b int8 }
)

func (l *level) Raise()        { *l = 127 }
func (e *Exposed) All() []int8 { return e.a[:] }

func (x *converted) next()  { _ = x.n + 1 }           // wraps
func (x *pointed) next()    { _ = x.n + 1 }           // wraps
func (x *anonymous) next()  { _ = x.n + 1 }           // wraps
func (x *addressed) next()  { _ = x.n + 1 }           // wraps
func (x *promoted) next()   { _ = x.level + 1 }       // wraps
func (x *atomically) next() { _ = x.n + 1 }           // wraps
func (x *inArray) next()    { _ = x.a[1] + 1 }        // wraps
func (x *inSlice) next()    { _ = x.s[0] + 1 }        // wraps
func (x *made) next()       { _ = x.n - 1 }           // wraps
func (x *Exposed) next()    { _ = x.a[0] + 1 }        // wraps
func (x *viaTypeSet) next() { _ = x.m + 1 }           // wraps
func (x *mutual) next()     { x.a, x.b = x.b, x.a+1 } // wraps
func next(x *boxed[int8])   { _ = x.n + 1 }           // wraps

func (b *boxed[T]) set(x T) { b.n = x }

func build[T ~struct{ m int8 }]() T { return T{m: 127} }

type (
	intersected struct{ k int8 }
	left        struct{}
	right       struct{}
)

func intersect[T interface {
	intersected | left
	intersected | right
}]() T {
	return T{k: 127}
}

func (x intersected) next() { _ = x.k + 1 } // wraps

var (
	sliced   = [...]int8{1, 2}
	ranged   = [...]int8{1, 2}
	replaced = [...]int8{1, 2}
	sparse   = [...]uint8{0: 1, 2: 1}
	shared   = []int8{1, 2}
	alias    = shared
	regrown  = []uint8{1, 2}[:1]
	lookup   = map[int]uint8{0: 1}
	escaped  = map[int]int8{0: 1}
	nested   = [][]int8{{1}}
	rows     = []struct{ n int8 }{{1}}
	pointers = []*twin{{1}}
	decoded  = [1]byte{1}
	shrunk   = []int8{1}
	inserted = append(make([]int8, 0, 4), 1)
	taken    = int8(1)
	address  = &taken
	receiver = level(1)
	raise    = receiver.Raise
)

// Initialisation order does not follow calls through an interface.
type reader struct{}

func (reader) read() uint8 { return late - 1 }                 // wraps
func (reader) size() uint  { return uint(len(lateTable)) - 1 } // wraps

var (
	_         = interface{ read() uint8 }(reader{}).read()
	_         = interface{ size() uint }(reader{}).size()
	late      = one()
	lateTable = make([]int, 3)
)

func one() uint8 { dep.Apply(func() {}); return 1 }

func captured() {
	x := int8(1)
	read := func() { _ = x + 1 } // wraps
	x = 127
	read()

	var y uint8
	early := func() { _ = y - 1 } // wraps
	early()
	y = 1

	z := int8(1)
	nestedRead := func() { _ = z + 1 } // wraps
	func() { func() { p := &z; *p = 127 }() }()
	nestedRead()
}

func guardedCapture(x int8) func() {
	if x > 100 {
		return nil
	}
	defer func() { x = 127 }()
	return func() { _ = x + 1 } // wraps
}

func namedResult() (x int8) {
	defer func() { _ = x + 1 }() // wraps
	x = 1
	return 127
}

func Run(i int) {
	a := converted(twin{127})
	a.next()
	(*pointed)(&twin{127}).next()
	var b anonymous = struct{ n int8 }{127}
	b.next()
	var c addressed
	dep.SetAny(&c.n)
	c.next()
	var d promoted
	interface{ Raise() }(&d).Raise()
	d.next()
	var e atomically
	atomic.StoreInt32(&e.n, 1<<31-1)
	e.next()
	var f boxed[int8]
	f.set(127)
	next(&f)
	(&inArray{[2]int8{1: 127}}).next()
	s := []int8{1}
	g := inSlice{s}
	s[0] = 127
	g.next()
	(&made{1}).next()
	make([]made, 1)[0].next()
	var h Exposed
	h.All()[0] = 127
	h.next()
	k := build[viaTypeSet]()
	k.next()
	intersected{1}.next()
	intersect[intersected]().next()
	var m mutual
	for range 300 {
		m.next()
	}
	tables(i)
	captured()
	guardedCapture(1)()
	namedResult()
}

// tables needs i to be 1.
func tables(i int) {
	copy(sliced[:], []int8{127, 127})
	_ = sliced[i] + 1 // wraps
	for _, ranged[i] = range []int8{127} {
	}
	_ = ranged[i] + 1 // wraps
	replaced = [2]int8{127, 127}
	_ = replaced[i] + 1 // wraps
	_ = sparse[i] - 1   // wraps
	alias[i] = 127
	_ = shared[i] + 1 // wraps
	_ = append(regrown, 255)
	_ = regrown[:2][i] + 1 // wraps
	_ = lookup[i] - 1      // wraps
	func(m map[int]int8) { m[i] = 127 }(escaped)
	_ = escaped[i] + 1 // wraps
	for _, row := range nested {
		row[0] = 127
	}
	_ = nested[0][0] + 1 // wraps
	row := &rows[0]
	row.n = 127
	_ = rows[0].n + 1 // wraps
	pointers[0].n = 127
	_ = pointers[0].n + 1 // wraps
	binary.PutUvarint(decoded[:], 127)
	_ = decoded[0] + 129 // wraps
	shrunk = shrunk[i:]
	_ = uint(len(shrunk)) - 1 // wraps
	_ = slices.Insert(inserted, 0, 127)
	_ = inserted[0] + 1 // wraps
	*address = 127
	_ = taken + 1 // wraps
	raise()
	_ = receiver + 1 // wraps
}
