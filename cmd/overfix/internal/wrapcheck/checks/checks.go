// Package checks is copied into each package under test. Its functions stand in
// for Go's operators, as [instrument.Runtime] describes.
//
// Each must stay within the compiler's budget for inlining, and should leave room
// for its caller to be inlined too. That is why they call wrapped through a
// parameter, which counts for less than a third of a direct call.
//
// In generic code they may raise the alarm for a result that is a float. The reporter ignores that.
//
//overfix:wraps it performs the wraps that it detects
package checks

import _ "unsafe" // for go:linkname

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

type number interface{ integer | ~float32 | ~float64 }

// Count is the type given to a shift count that is constant or untyped.
type Count = uint

// An alarm takes the operands; or, if there is only one, that and the result.
type alarm = func(site string, x, y interface{})

// The linker joins this variable to the reporter's, which has its value before any code runs.
// A package that they both imported would need a place in the user's module.
//
//go:linkname overfixReport overfix.report
var overfixReport alarm

// A relay keeps the order in which the package's variables are initialised. One that
// depended on overfixReport would wait for it, but Go follows no call through an interface.
type relay struct{}

func (relay) target() alarm { return overfixReport }

// Wrapped is the alarm. Its frame tells the reporter the package's folder.
//
//go:noinline
func Wrapped(site string, x, y interface{}) {
	interface{ target() alarm }(relay{}).target()(site, x, y)
}

// Add returns x + y.
func Add[T number](site string, wrapped alarm, x, y T) T {
	if (x+y < x) != (y < 0) {
		wrapped(site, x, y)
	}
	return x + y
}

// Sub returns x - y.
func Sub[T number](site string, wrapped alarm, x, y T) T {
	if (x-y > x) != (y < 0) {
		wrapped(site, x, y)
	}
	return x - y
}

// Mul returns x * y. The product of floats agrees with one that fits unless
// an operand exceeds 2^53, so the divisions seldom run.
func Mul[T number](site string, wrapped alarm, x, y T) T {
	if float64(x)*float64(y) != float64(x*y) && (x*y/x != y || x*y/y != x) && T(1)/2 == 0 {
		wrapped(site, x, y)
	}
	return x * y
}

// Quo returns x / y.
func Quo[T number](site string, wrapped alarm, x, y T) T {
	if y < 0 && x < 0 && x/y < 0 {
		wrapped(site, x, y)
	}
	return x / y
}

// Shl returns x << n.
func Shl[T, N integer](site string, wrapped alarm, x T, n N) T {
	if x<<n>>n != x {
		wrapped(site, x, n)
	}
	return x << n
}

// Neg returns -x.
func Neg[T number](site string, wrapped alarm, x T) T {
	if (-x < 0) == (x < 0) && x != 0 {
		wrapped(site, x, -x)
	}
	return -x
}

// Convert returns To(x), for an integer x.
func Convert[To, From number](site string, wrapped alarm, x From) To {
	if From(To(x)) != x || (To(x) < 0) != (x < 0) {
		wrapped(site, x, To(x))
	}
	return To(x)
}

// Truncate returns To(x), for an x that may be a float. Some machines turn 2^63
// into 2^63-1, which is the same float; the halves tell them apart.
func Truncate[To, From number](site string, wrapped alarm, x From) To {
	r := To(x)
	if lost := float64(x) - float64(r); !(lost*lost < 1) || r/2 != To(x/2) {
		wrapped(site, x, r)
	}
	return r
}

// Update does *p op= y.
func Update[T, U number](site string, wrapped alarm, op func(string, alarm, T, U) T, p *T, y U) {
	*p = op(site, wrapped, *p, y)
}

// UpdateEntry does m[key] op= y.
func UpdateEntry[M ~map[K]T, K comparable, T, U number](site string, wrapped alarm, op func(string, alarm, T, U) T, m M, key K, y U) {
	m[key] = op(site, wrapped, m[key], y)
}

// After runs replay and returns result.
func After[T interface{}](result T, replay func()) T {
	replay()
	return result
}
