// Package generic is right for some instantiations only.
package generic

import "unsafe"

func Narrow[T int8 | int64](x T) {
	if x >= 0 && x <= 127 {
		_ = x + 1 // wraps
	}
}

func Unsigned[T int8 | uint8](x T) {
	if x >= 0 && x < 100 {
		_ = x - 1 // wraps
	}
}

func Two[From, To int8 | int64](x From) To { return To(x) } // wraps

func Complement[T int8 | uint8](x T) {
	_ = int8(^(x & 1)) // wraps
}

func Size[T any](x T) { _ = uint8(unsafe.Sizeof(x)) } // wraps

func Length[S ~[]E, E any](s S) { _ = len(s) + 1<<30 } // wraps

func ArrayLength[A [1]int | [300]int](a A) { _ = uint8(len(a)) } // wraps

func Store[T any](p *int8, q *T, x T) {
	if *p < 100 {
		*q = x
		_ = *p + 1 // wraps
	}
}

func Load[T ~int8](p *T, q *int8) {
	if *p < 100 {
		*q = 127
		_ = *p + 1 // wraps
	}
}

func Mixed[T int8 | float64](x T) int8 {
	if x > 0 && x < 1 {
		return int8(x*2) + 127 // wraps
	}
	return 0
}

func Half[T int8 | float64](x T) T { return x / 2 * 2 }

func Indexed[S string | []byte](s S, b []byte) {
	if s[0] < 100 {
		b[0] = 255
		_ = s[0] + 1 // wraps
	}
}

func Converted[S string | []rune](s S) { _ = uint(len(s)) - uint(len(string(s))) } // wraps

func Channel[C chan int | []int](c C, take func()) {
	if len(c) > 0 {
		take()
		_ = uint(len(c)) - 1 // wraps
	}
}

func decrement[T int8 | uint8](x T) T { return x - 1 } // wraps

func viaInner[T int8 | uint8]() T { return decrement(T(0)) }

func convert[T int8 | int16](x int16) T { return T(x) } // wraps

func ArrayOrSlice[A [1]int8 | []int8](a A, p *int8) {
	if *p < 100 {
		a[0] = 127
		_ = *p + 1 // wraps
	}
	if a[0] = 0; a[0] < 100 {
		*p = 127
		_ = a[0] + 1 // wraps
	}
}

func setFirst[A [1]int8 | []int8](a A) { a[0] = 127 }

func PointerOrSlice[A *[1]int8 | []int8](a A, p *int8) {
	if *p < 100 {
		a[0] = 127
		_ = *p + 1 // wraps
	}
}

func Run() {
	s := []int8{0}
	ArrayOrSlice(s, &s[0])
	s[0] = 0
	PointerOrSlice(s, &s[0])
	s[0] = 0
	setFirst(s)
	_ = s[0] + 1 // wraps
	Narrow[int8](127)
	Unsigned[uint8](0)
	Two[int64, int8](128)
	Complement[uint8](0)
	Size([256]byte{})
	Length(make([]struct{}, ^uint(0)>>1))
	ArrayLength([300]int{})
	p := new(int8)
	Store(p, p, 127)
	p = new(int8)
	Load(p, p)
	Mixed(0.5)
	_ = int8(Half(1.0)) + 127 // wraps
	b := []byte{0}
	Indexed(b, b)
	Converted([]rune("é"))
	c := make(chan int, 1)
	c <- 0
	Channel(c, func() { <-c })
	decrement[int8](0)
	_ = viaInner[uint8]() + 1  // wraps
	_ = convert[int8](128) - 1 // wraps
}
