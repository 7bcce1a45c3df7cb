package main

import "errors"

// Each fixture reports whether it got past its check.
// "severe: F" marks the operation of fixture F. "mild" marks one that must have no witness.
var fixtures = map[string]func() bool{
	"product": product, "bothSides": bothSides, "inCaller": inCaller, "inCallee": inCallee, "fromCaller": fromCaller,
	"total": total, "difference": difference, "narrowed": narrowed, "sign": sign, "equal": equal, "capped": capped,
	"minimum": minimum, "conjunction": conjunction, "onTheWay": onTheWay, "throughField": throughField, "predicate": predicate,
}

var errRange = errors.New("out of range")

func product() bool {
	count, width := input[u32]("count"), input[u32]("width")
	size := count * width // severe: product
	result = size
	if size > 1<<20 {
		return false
	}
	return true
}

func bothSides() bool {
	ms := input[i64]("ms")
	d := duration(ms) * 1e6 // severe: bothSides
	result = d
	if d < 1e9 || d > 60e9 {
		return false
	}
	return true
}

func bytes() u32 {
	words := input[u32]("words")
	return words * 4 // severe: inCaller
}

func inCaller() bool {
	n := bytes()
	result = n
	if n == 0 || n > 4096 {
		return false
	}
	return true
}

func validate(size u32) error {
	if size > 512 {
		return errRange
	}
	return nil
}

func inCallee() bool {
	n := input[u32]("n")
	size := n + 16 // severe: inCallee
	result = size
	return validate(size) == nil
}

func fits(offset, length u16) bool {
	end := offset + length // severe: fromCaller
	result = end
	if end > 1000 {
		return false
	}
	return true
}

func fromCaller() bool {
	first, second := input[u16]("first"), input[u16]("second")
	if first < 300 {
		return false
	}
	return fits(first, second)
}

func total() bool {
	var sum u8
	for more("share") {
		share := input[u8]("share")
		sum += share // severe: total
	}
	result = sum
	if sum > 100 {
		return false
	}
	return true
}

func difference() bool {
	length, need := input[u32]("length"), assumed[u32]("need")
	body := length - 8 // severe: difference
	result = body
	if body < need {
		return false
	}
	return true
}

func narrowed() bool {
	parsed := input[i64]("parsed")
	port := u16(parsed) // severe: narrowed
	result = port
	if port > 1023 {
		return false
	}
	return true
}

func sign() bool {
	raw, limit := input[u64]("raw"), assumed[i64]("limit")
	n := i64(raw) // severe: sign
	result = n
	if n > limit {
		return false
	}
	return true
}

func equal() bool {
	entries, size := input[u32]("entries"), assumed[u32]("size")
	if size < 1000 {
		return false
	}
	want := entries * 12 // severe: equal
	result = want
	if want != size {
		return false
	}
	return true
}

func capped() bool {
	pages := input[i32]("pages")
	size := pages * 4096 // severe: capped
	result = size
	if size > 1<<20 {
		size = 1 << 20
	}
	return size != 1<<20
}

func minimum() bool {
	items := input[u32]("items")
	size := items * 24 // severe: minimum
	result = size
	return min(size, 1<<16) != 1<<16
}

func conjunction() bool {
	n, quota := input[u32]("n"), assumed[u32]("quota")
	cost := n * 10 // severe: conjunction
	result = cost
	if cost > quota && quota > 0 {
		return false
	}
	return true
}

func onTheWay() bool {
	kind, n := input[u8]("kind"), input[u32]("n")
	if kind != 7 || n > 1<<31 {
		return false
	}
	size := n * 6 // severe: onTheWay
	result = size
	if size > 600 {
		return false
	}
	if size < 500 {
		return false
	}
	return true
}

type frame struct{ size u32 }

func (f *frame) read() {
	blocks := input[u32]("blocks")
	f.size = blocks * 512 // severe: throughField
}

func throughField() bool {
	f := new(frame)
	f.read()
	result = f.size
	if f.size > 1<<24 {
		return false
	}
	return true
}

func tooLong(words u16) bool {
	length := words * 4 // severe: predicate
	result = length
	return length > 1500
}

func predicate() bool {
	n := input[u16]("n")
	if tooLong(n) {
		return false
	}
	return true
}

func everyWrapFails() bool {
	size := input[u32]("size") + 7 // mild
	if size < 8 {
		return false
	}
	return true
}

func caughtLater() bool {
	n := input[u32]("n")
	if n*8 > 4096 { // mild
		return false
	}
	if n > 512 {
		return false
	}
	return true
}

func negativeRefused() bool {
	a, b := input[i32]("a"), input[i32]("b")
	if a < 0 || b < 0 {
		return false
	}
	sum := a + b // mild
	if sum > 100 || sum < 10 {
		return false
	}
	return true
}

func notInput() bool {
	a, b := assumed[u32]("a"), assumed[u32]("b")
	if a*b > 100 { // mild
		return false
	}
	return true
}

func contradiction() bool {
	n := input[u32]("n")
	if n*2 > 100 && n < 1000 { // mild
		return false
	}
	return true
}

var _ = []func() bool{everyWrapFails, caughtLater, negativeRefused, notInput, contradiction}
