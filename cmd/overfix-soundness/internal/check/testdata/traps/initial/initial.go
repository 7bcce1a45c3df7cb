// Package initial gets at its variables before their turn to be initialised.
package initial

import "traps/dep"

type early struct{}

func (early) run() {
	_ = uint(len(table)) - 1 // wraps
	static, record.n = 127, 127
}

// Nothing here puts a value in an interface but the closure.
var (
	_     = dep.ApplyAll(func() { interface{ run() }(early{}).run() })
	table = make([]int, 3)
)

// The linker has initialised these, so what run stored in them stays.
var (
	static = int8(1)
	_      = static + 1 // wraps
	record = struct{ n int8 }{1}
	_      = record.n + 1 // wraps
)
