// Package orders has pairs of fields that seem to keep their order.
// Structs with like-named fields share their guesses, so each has its own names.
package orders

import (
	"sync"
	"sync/atomic"
	"time"
	"traps/dep"
)

func survive(f func()) {
	defer func() { _ = recover() }()
	f()
}

type called struct{ calledLow, high uint8 }

func (p *called) gap() { _ = p.high - p.calledLow } // wraps

func Callback(p *called, f func()) {
	p.calledLow = 5
	f()
	p.high = 5
}

type indexed struct{ indexedLow, high uint8 }

func (p *indexed) gap() { _ = p.high - p.indexedLow } // wraps

func PanicBetween(p *indexed, s []uint8) {
	p.indexedLow = 5
	p.high = s[0] | 8
}

type divided struct{ dividedLow, high uint8 }

func (p *divided) gap() { _ = p.high - p.dividedLow } // wraps

func PanicInTuple(p *divided, n uint8) { p.dividedLow, p.high = 5, 1%n|8 }

type through struct{ throughLow, high uint8 }

func (p *through) gap() { _ = p.high - p.throughLow } // wraps

func OtherPointer(p, q *through) {
	p.throughLow = 5
	q.high = 5
}

type shared struct{ sharedLow, high uint8 }

func (p *shared) gap() { _ = p.high - p.sharedLow } // wraps

func Aliased(p, q *shared) {
	p.high = 9
	q.sharedLow, q.high = 0, 0
	p.sharedLow = 9
}

type leaked struct{ leakedLow, high uint8 }

func (p *leaked) gap() { _ = p.high - p.leakedLow } // wraps

func Escape(p *leaked) *uint8 {
	p.leakedLow, p.high = 1, 2
	return &p.leakedLow
}

type copied struct{ copiedLow, high uint8 }

func (p *copied) gap() { _ = p.high - p.copiedLow } // wraps

func CopyBetween(p *copied) copied {
	p.copiedLow = 5
	half := *p
	p.high = 5
	return half
}

type partial struct{ partialLow, high int8 }

func (p *partial) gap() { _ = uint8(p.high - p.partialLow) } // wraps

func ZeroField(p *partial) *partial {
	p.partialLow, p.high = 0, 1
	return &partial{high: -1}
}

type (
	converted struct{ convertedLow, high uint8 }
	twin      struct{ convertedLow, high uint8 }
)

func (p *converted) gap() { _ = p.high - p.convertedLow } // wraps

func Convert(p *converted) {
	p.convertedLow, p.high = 1, 2
	*p = converted(twin{2, 1})
}

type narrowed struct {
	narrowedLow int8
	high        int
}

func (p *narrowed) gap() { _ = uint(p.high - int(p.narrowedLow)) } // wraps

func Narrow(p *narrowed, n int) { p.narrowedLow, p.high = int8(n), n } // wraps

type swapped struct{ swappedLow, high uint32 }

func (p *swapped) gap() { _ = p.high - p.swappedLow } // wraps

func Atomic(p *swapped) {
	p.swappedLow, p.high = 1, 2
	atomic.StoreUint32(&p.swappedLow, 3)
}

type locked struct {
	sync.Mutex
	lockedLow, high uint8
}

func (p *locked) gap() {
	p.Lock()
	defer p.Unlock()
	_ = p.high - p.lockedLow // wraps
}

func Unlocked(p *locked, done chan bool) {
	p.Lock()
	p.lockedLow = 5
	p.Unlock()
	go func() { p.gap(); close(done) }()
	<-done
	p.high = 5
}

type moving struct{ movingLow, high uint8 }

func Stale(p *moving, f func()) {
	low := p.movingLow
	f()
	_ = p.high - p.movingLow
	_ = p.high - low // wraps
}

func (p *moving) set(n uint8) { p.movingLow, p.high = n, n }

func TwoStructs(p, q *moving) { _ = p.high - q.movingLow } // wraps

type cursor struct {
	data []byte
	pos  int
}

func (c *cursor) rest() { _ = uint(len(c.data) - c.pos) } // wraps

func Shrink(c *cursor) {
	c.pos = len(c.data)
	c.data = c.data[:0]
}

type result struct {
	resultLow, high uint8
	_               [20]int
}

func (p *result) gap() { _ = p.high - p.resultLow } // wraps

func HalfReturned(s []uint8) (r result) {
	defer func() { _ = recover() }()
	return result{resultLow: 5, high: s[0] | 8}
}

type (
	linked struct{ linkedLow, high uint8 }
	folded struct{ foldedLow, high uint8 }
	early  struct{}
)

func (early) look() bool {
	_ = static.high - static.linkedLow   // wraps
	_ = inlined.high - inlined.foldedLow // wraps
	imported.Gap()
	flagged.Gap()
	debugged.Gap()
	return true
}

func fold(n uint8) folded { return folded{5, n | 8} }

var (
	_        = interface{ look() bool }(early{}).look()
	dynamic  = uint8(time.Now().Month())
	static   = linked{5, dynamic | 8}
	inlined  = fold(dynamic)
	imported = dep.NewHalves(dynamic)
	flagged  = dep.NewFlagged(dynamic)
	debugged = dep.NewDebugged(dynamic)
)

func Run() {
	a := new(called)
	Callback(a, a.gap)
	b, c := new(indexed), new(divided)
	survive(func() { PanicBetween(b, nil) })
	survive(func() { PanicInTuple(c, 0) })
	b.gap()
	c.gap()
	d, e, f := new(through), new(shared), new(leaked)
	OtherPointer(d, new(through))
	Aliased(e, e)
	*Escape(f) = 3
	d.gap()
	e.gap()
	f.gap()
	g := CopyBetween(new(copied))
	g.gap()
	ZeroField(new(partial)).gap()
	h, i, j := new(converted), new(narrowed), new(swapped)
	Convert(h)
	Narrow(i, -129)
	Atomic(j)
	h.gap()
	i.gap()
	j.gap()
	Unlocked(new(locked), make(chan bool))
	k := new(moving)
	k.set(5)
	TwoStructs(new(moving), k)
	Stale(k, func() { k.set(0) })
	l := &cursor{data: []byte("text")}
	Shrink(l)
	l.rest()
	m := HalfReturned(nil)
	m.gap()
	runTimes()
}
