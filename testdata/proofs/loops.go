package proofs

func TestedAfterTheStep(n int32) (i int32) {
	for {
		i++ // proved
		if i >= n {
			return i
		}
	}
}

func UntilEqual() (sum int8) {
	for i := int8(0); i != 100; i++ { // proved
		sum = i
	}
	for i := int8(0); i != 100; i += 3 { // unproven
		sum = i
	}
	return sum
}

func AfterTheLoop(s []byte) int {
	i := 0
	for i < len(s) && s[i] != 0 {
		i++
	}
	return i * 4096 // proved
}

func KeepsPace(n int32) (depth, twice int32) {
	for i := range n {
		if i&1 == 0 {
			depth++ // proved
		} else {
			depth-- // proved
		}
		twice += 2 // unproven
	}
	return depth, twice
}

func Consumed(p []byte) (n int) {
	for len(p) > 0 {
		k := min(len(p), 512)
		n += k // proved
		p = p[k:]
	}
	return n
}

func Bisect(s []int32, x int32) int {
	lo, hi := 0, len(s)
	for lo < hi {
		mid := (lo + hi) / 2 // proved
		if s[mid] < x {
			lo = mid + 1 // proved
		} else {
			hi = mid
		}
	}
	return lo
}

func Swapped(more func() bool) int8 {
	a, b := int8(0), int8(127)
	for more() {
		a, b = b, a
	}
	return a + 1 // unproven
}

func Irreducible(skip bool, n int8) (i, j int8) {
	if skip {
		j = 127
		goto middle
	}
top:
	if i >= n {
		return i, j + 1 // unproven
	}
	i++ // proved
middle:
	println()
	goto top
}

func OverFunction(seq func(func(int32) bool), n int32) (total int32) {
	if n < 0 || n > 100 {
		return 0
	}
	for x := range seq {
		println(n * n) // proved
		total += x     // unproven
	}
	return total
}

func CapturedEachTime(n int32, run func(func())) {
	for i := int32(0); i < n; i++ { // proved
		run(func() { println(i) })
	}
	for i := int32(0); i < n; i++ { // unproven
		run(func() { i = n })
	}
}

func Short(s string) (r uint32) {
	for i := range 8 {
		r = r*16 + uint32(s[i]&15) // proved
	}
	return r
}

func OneTripTooLong(s string) (r uint32) {
	for i := range 9 {
		r = r*16 + uint32(s[i]&15) // unproven
	}
	return r
}

func NotAlwaysCounting(s string, skip func() bool) (r int32) {
	for i := 0; i < 2; {
		r = r*2 + 1 // unproven
		if !skip() {
			i++
		}
	}
	return r
}
