// Package dep holds what the other packages know only by its summaries.
package dep

import "errors"

var (
	Global int8
	Hook   func()
	ErrBig = errors.New("big") // anyone can set it to nil
)

type Box struct {
	N    int8
	Next *Box
	S    []int8
}

func Apply(f func())       { f() }
func RunHook()             { Hook() }
func Set[T any](p *T, x T) { *p = x }
func SetAny(p any)         { *p.(*int8) = 127 }
func Assign(to, from *Box) { *to = *from }
func (b *Box) Small() bool { return b.N < 100 }
func (b *Box) Get() int8   { return b.N }
func (b *Box) Take() int8  { n := b.N; b.N = 127; return n }
func (b *Box) Check() bool { ok := b.N < 100; b.Next.N = 127; return ok }
func (b *Box) Hop() bool   { b = b.Next; return b.N < 100 }
func (b *Box) Later() bool { defer func() { b.N = 127 }(); return b.N < 100 }

type Value struct{ N int8 }

func (v Value) Get(int8) int8 { return v.N }
func (v *Value) Raise() int8  { v.N = 127; return 0 }

func ApplyAll(fs ...func()) bool {
	for _, f := range fs {
		f()
	}
	return true
}

func Limit(x int8) error {
	if x > 100 {
		return ErrBig
	}
	return nil
}

func Must(x int8) {
	defer swallow()
	if x > 100 {
		panic(x)
	}
}

func swallow() { _ = recover() }

func Fatal() {
	defer swallow()
	panic(0)
}

func Recovered(x int8) (r int8, err error) {
	defer swallow()
	r = x
	if x > 100 {
		panic(x)
	}
	return r, nil
}

func Unnamed(x int8) int8 {
	defer swallow()
	if x > 100 {
		panic(x)
	}
	return 5
}

type Stepper interface{ step(int8) int8 }

type Base struct{}

func (Base) step(x int8) int8 { return x + 1 } // wraps

func Step(s Stepper, x int8) int8 { return Base{}.step(1) | s.step(x) }

type Counter struct{ n int8 }

func NewCounter() *Counter     { return &Counter{n: 5} }
func (c *Counter) Down() uint8 { return uint8(c.n) - 1 } // wraps
