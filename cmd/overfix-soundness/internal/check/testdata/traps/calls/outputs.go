package calls

import "traps/dep"

func Outputs(b *dep.Box, v *dep.Value, wanted bool) {
	b.Clear()
	_ = b.N + 1
	b.ClearBoth(b.Next)
	_ = b.N + 1 // wraps
	b.ClearThen(func() { b.N = 127 })
	_ = b.N + 1 // wraps
	b.ClearBriefly()
	_ = b.N + 1 // wraps
	b.ClearTo(nil)
	_ = b.N + 1 // wraps
	if b.ClearIf(wanted) {
		_ = b.N + 1
	}
	_ = b.N + 1 // wraps
	before := b.N
	b.Lower()
	_ = b.N + 1
	_ = before + 1 // wraps
	v.ClearCopy(0)
	_ = v.N + 1 // wraps
}

func StaleOutputs(b, other *dep.Box) {
	b.ClearNext()
	_ = b.N + 1 // wraps
	ok := b.ClearIf(true)
	if other.N = 127; ok {
		_ = b.N + 1 // wraps
	}
	func() {
		defer b.Clear()
		_ = b.N + 1 // wraps
	}()
}

func runOutputs() {
	loop := &dep.Box{}
	loop.Next = loop
	Outputs(loop, &dep.Value{N: 127}, false)
	b := &dep.Box{N: 127, Next: &dep.Box{}}
	StaleOutputs(b, b)
}
