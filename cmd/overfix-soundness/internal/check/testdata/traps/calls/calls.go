// Package calls trusts what a callee seems to promise, or a caller to pass.
package calls

import (
	"errors"
	"fmt"

	"traps/dep"
)

func NilSentinel(x int8) {
	if dep.Limit(x) == nil {
		_ = x + 1 // wraps
	}
}

var errLate error // until an initialiser sets it

func limit(x int8) error {
	if x > 100 {
		return errLate
	}
	return nil
}

var _ = func() int8 {
	if x := int8(len(fmt.Sprint())) | 127; limit(x) == nil {
		return x + 1 // wraps
	}
	return 0
}()

func init() { errLate = errors.New("late") }

func Swallowed(x int8) {
	dep.Must(x)
	_ = x + 1 // wraps
}

func NotFatal(x int8) {
	if x > 100 {
		dep.Fatal()
	}
	_ = x + 1 // wraps
}

func Recovered(x int8) {
	if r, err := dep.Recovered(x); err == nil {
		_ = r + 1 // wraps
	}
	_ = uint8(dep.Unnamed(x)) - 1 // wraps
}

func Stale(b *dep.Box) {
	ok := b.Small()
	b.N = 127
	if ok {
		_ = b.N + 1 // wraps
	}
}

func Taken(b *dep.Box) {
	if b.Take() < 100 {
		_ = b.N + 1 // wraps
	}
}

func Checked(b *dep.Box) {
	if b.Check() {
		_ = b.N + 1 // wraps
	}
}

func Hopped(b *dep.Box) {
	if b.Hop() {
		_ = b.N + 1 // wraps
	}
}

func Later(b *dep.Box) {
	if b.Later() {
		_ = b.N + 1 // wraps
	}
}

func deferred(x int8) int8           { return x + 1 }           // wraps
func spawned(x int8, done chan bool) { _ = x + 1; close(done) } // wraps
func stored(x int8) int8             { return x + 1 }           // wraps
func early(x int8) int8              { return x + 1 }           // wraps
func spread(x, y int8) int8          { return x + y }           // wraps
func inGeneric(x int8) int8          { return x + 1 }           // wraps
func inBlank(x int8) int8            { return x + 1 }           // wraps
func pair() (int8, int8)             { return 127, 1 }

var (
	table = map[string]func(int8) int8{"": stored}
	_     = early(127)
)

func viaGeneric[T ~int8](x T) { inGeneric(int8(x)) }

func ping(x int8) int8 {
	if x == 127 {
		return x + 1 // wraps
	}
	return pong(x + 1)
}

func pong(x int8) int8 { return ping(x) }

type (
	value    struct{}
	embedder struct{ value }
	adder    interface{ add(int8) int8 }
)

func (value) add(x int8) int8         { return x + 1 } // wraps
func (value) bound(x int8) int8       { return x + 1 } // wraps
func (value) expression(x int8) int8  { return x + 1 } // wraps
func (value) constrained(x int8) int8 { return x + 1 } // wraps
func (value) Exported(x int8) int8    { return x + 1 } // wraps

func viaConstraint[T interface{ constrained(int8) int8 }](v T) { v.constrained(127) }

func sequence(yield func(int8) bool) { _ = yield(1) && yield(127) }

func Run() {
	dep.ErrBig = nil
	NilSentinel(127)
	Swallowed(127)
	NotFatal(127)
	Recovered(127)
	Stale(&dep.Box{})
	Taken(&dep.Box{})
	loop := &dep.Box{}
	loop.Next = loop
	Checked(loop)
	Hopped(&dep.Box{N: 127, Next: &dep.Box{}})
	Later(&dep.Box{})
	runOutputs()
	dep.Step(struct{ dep.Base }{}, 127)
	dep.NewCounter().Down()
	new(dep.Counter).Down()

	var v value
	_ = deferred(1) | stored(1) | early(1) | spread(1, 1) | inGeneric(1) | inBlank(1) | ping(120)
	_ = v.add(1) | v.bound(1) | v.expression(1) | v.constrained(1) | v.Exported(1)
	defer deferred(127)
	done := make(chan bool)
	spawned(1, make(chan bool))
	go spawned(127, done)
	<-done
	table[""](127)
	spread(pair())
	viaGeneric(int8(127))
	for x := range sequence {
		inBlank(x)
	}
	adder(&embedder{}).add(127)
	bound := v.bound
	bound(127)
	(*embedder).expression(&embedder{}, 127)
	viaConstraint(v)
	any(v).(interface{ Exported(int8) int8 }).Exported(127)

	closure := func(x int8) { _ = x + 1 } // wraps
	closure(1)
	func(f func(int8)) { f(127) }(closure)
}
