package control

import _ "embed"

func Unevaluated(a *[2][2]int, i int8) {
	for range a[i] {
	}
	_ = i + 1 // wraps
}

func UnevaluatedWithKey(a [][2]int, i, d int8) {
	for k := range a[i/d] {
		_ = k
		if d == 0 {
			_ = i + 1 // wraps
		}
	}
}

func UntypedCount(s uint, x int8) {
	if s == 0 {
		_ = x >> (1<<s - 2)
		_ = x + 1 // wraps
	}
}

func overtakes(x int8) int8      { return x + 1 } // wraps
func overtakesShift(x int8) int8 { return x + 1 } // wraps

func DivisionLast(d, x int8) {
	defer func() { _ = recover() }()
	overtakes(0)
	if d == 0 {
		_ = 1/d | overtakes(x)
	}
}

func ShiftLast(d, x int8) {
	defer func() { _ = recover() }()
	overtakesShift(0)
	if d < 0 {
		_ = 1>>d | overtakesShift(x)
	}
}

//go:embed order.go
var embedded []byte

func Embedded() {
	_ = uint8(len(embedded)) // wraps
	embedded = nil
}

func deferInBody(p *int8) {
	for range twice {
		defer func() { *p = 127 }()
	}
}

func DeferredWrite(p *int8) {
	if *p < 100 {
		deferInBody(p)
		_ = *p + 1 // wraps
	}
}

type ahead struct{ n int8 }
type outer struct{ *ahead }

func (a ahead) plus(int8)       { _ = a.n + 1 } // wraps
func (a *ahead) raise() int8    { a.n = 127; return 0 }
func (a ahead) small(int8) bool { return a.n < 100 }

func Implicit(o outer, c chan int8) {
	if o.n = 0; o.n < 100 {
		v, _ := o.n, o.raise()
		_ = v + 1 // wraps
	}
	o.n = 0
	o.plus(o.raise())
	o.n = 0
	var a, _ = o.n, o.raise()
	_ = a + 1 // wraps
	o.n = 0
	o.n += o.raise()
	_ = o.n + 1 // wraps
	o.n = 0
	if o.n > o.raise() {
		_ = o.n + 1 // wraps
	}
	o.n = 0
	switch o.n | o.raise() {
	case 127:
		_ = o.n + 1 // wraps
	}
	o.n = 0
	for i := range o.n | o.raise() {
		_ = i + 2 // wraps
	}
	o.n = 0
	for _, v := range [...]int8{o.n, o.raise()} {
		_ = v + 1 // wraps
	}
	o.n = 0
	defer func(v, _ int8) { _ = v + 1 }(o.n, o.raise()) // wraps
	o.n = 0
	func(v int8, _ func(), _ int8) { _ = v + 1 }(o.n, func() { _ = c }, o.raise()) // wraps
	o.n = 0
	if !o.small(o.raise()) {
		_ = o.n + 1 // wraps
	}
}

func Captured() {
	var x int8
	raise := func() int8 { x = 127; return 0 }
	v, _ := x, raise()
	_ = v + 1 // wraps
	x = 0
	x += raise()
	_ = x + 1 // wraps
	x = 0
	w := struct{ a, b int8 }{x, raise()}
	_ = w.a + 1 // wraps
	var s []int8
	grow := func() int { s = make([]int8, 200); return 199 }
	s = nil
	_ = s[grow()]
	_ = int8(len(s)) // wraps
	s = nil
	t := s[:grow()]
	_ = int8(len(t)) // wraps
	s = nil
	t = append(s, int8(grow()&1))
	_ = int8(len(t)) // wraps
}

func runOrder() {
	Unevaluated(nil, 127)
	UnevaluatedWithKey(nil, 127, 0)
	UntypedCount(0, 127)
	DivisionLast(0, 127)
	ShiftLast(-1, 127)
	Embedded()
	DeferredWrite(new(int8))
	Implicit(outer{&ahead{}}, nil)
	Captured()
}
