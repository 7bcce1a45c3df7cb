package probe

// This file is copied into instrumented programs. It imports nothing, so that
// any package can import it.

// Integer is what a shift accepts.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Number admits floats, which are converted to integers, and which generic code
// may mix with them. Operations that give a float are computed but not observed.
type Number interface{ Integer | ~float32 | ~float64 }

// Count is the type given to a shift count that is constant or untyped.
type Count = uint

// An Observation is what runs have shown of one operation. It is made of
// 64-bit words so that programs for every target lay it out alike.
type Observation struct {
	Lo, Hi  Exact  // the claimed range of the exact result
	Ran     uint64 // nonzero if it ran
	Wrapped Witness
	Escaped Witness // from the range
}

// A Witness is an exact result that shows something.
type Witness struct {
	Seen  uint64
	Value Exact
}

// attached is false during early initialisation. The claims are not known
// then, so Lo and Hi grow to hold each result. Compiling the claims in would
// be simpler, but would defeat the build cache whenever a verdict changed.
var attached bool

// Attach moves the observations to shared, which holds the claims and
// outlives the process.
func Attach(shared []Observation) {
	for i, early := range Observations {
		if early.Ran != 0 {
			shared[i].hold(early.Lo)
			shared[i].hold(early.Hi)
			shared[i].Wrapped.note(early.Wrapped.Seen != 0, early.Wrapped.Value)
		}
	}
	Observations, attached = shared, true
}

func observe(id int, exact, stored Exact) {
	if id == unobserved {
		return
	}
	o := &Observations[id]
	if !attached {
		if o.Ran == 0 || exact.less(o.Lo) {
			o.Lo = exact
		}
		if o.Ran == 0 || o.Hi.less(exact) {
			o.Hi = exact
		}
	}
	o.hold(exact)
	o.Wrapped.note(exact != stored, exact)
}

// hold holds a result against the claim.
func (o *Observation) hold(exact Exact) {
	if o.Ran == 0 {
		o.Ran = 1
	}
	o.Escaped.note(exact.less(o.Lo) || o.Hi.less(exact), exact)
}

// note keeps the first value that shows something. Threads that race here
// can mix their values, but cannot invent or lose the fact.
func (w *Witness) note(shows bool, value Exact) {
	if shows && w.Seen == 0 {
		w.Seen, w.Value = 1, value
	}
}

func isInteger[T Number]() bool {
	var one T = 1
	return one/2 == 0
}

func widen[T Number](x T) Exact {
	if x < 0 {
		return Exact{-1, uint64(int64(x))}
	}
	return Exact{0, uint64(x)}
}

// Add returns x + y.
func Add[T Number](id int, x, y T) T { return binary(id, '+', x, y) }

// Sub returns x - y.
func Sub[T Number](id int, x, y T) T { return binary(id, '-', x, y) }

// Mul returns x * y.
func Mul[T Number](id int, x, y T) T { return binary(id, '*', x, y) }

// Quo returns x / y.
func Quo[T Number](id int, x, y T) T { return binary(id, '/', x, y) }

//go:noinline
func binary[T Number](id int, op byte, x, y T) T {
	var result T
	switch op {
	case '+':
		result = x + y
	case '-':
		result = x - y
	case '*':
		result = x * y
	case '/':
		result = x / y
	}
	if isInteger[T]() {
		observe(id, widen(x).apply(op, widen(y)), widen(result))
	}
	return result
}

// Shl returns x << n.
//
//go:noinline
func Shl[T, N Integer](id int, x T, n N) T {
	result := x << n
	observe(id, widen(x).shift(uint64(n)), widen(result))
	return result
}

// Neg returns -x.
//
//go:noinline
func Neg[T Number](id int, x T) T {
	if isInteger[T]() {
		observe(id, widen(x).negate(), widen(-x))
	}
	return -x
}

// Convert returns To(x).
//
//go:noinline
func Convert[To, From Number](id int, x From) To {
	switch {
	case !isInteger[To]():
	case isInteger[From]():
		observe(id, widen(x), widen(To(x)))
	case x >= 0 || x < 0:
		observe(id, truncate(float64(x)), widen(To(x)))
	default: // NaN is no nearer to one integer than to another
		observe(id, withSign(maxLo, maxLo, false), widen(To(x)))
		observe(id, withSign(maxLo, maxLo, true), widen(To(x)))
	}
	return To(x)
}

// Truncate returns To(x).
func Truncate[To, From Number](id int, x From) To { return Convert[To](id, x) }

// Update does *p op= y.
func Update[T, U Number](id int, op func(int, T, U) T, p *T, y U) { *p = op(id, *p, y) }

// UpdateEntry does m[key] op= y.
func UpdateEntry[M ~map[K]T, K comparable, T, U Number](id int, op func(int, T, U) T, m M, key K, y U) {
	m[key] = op(id, m[key], y)
}

// After runs replay and returns result. If replay panics, so will the
// expression that it copies, in its own time.
func After[T any](result T, replay func()) T {
	completes(replay)
	return result
}

const unobserved = -1

// Unless returns id, or one that observes nothing if checks panics.
func Unless(id int, checks func()) int {
	if completes(checks) {
		return id
	}
	return unobserved
}

func completes(f func()) (ok bool) {
	defer func() {
		if !ok {
			_ = recover()
		}
	}()
	f()
	return true
}
