package proofs

import "sync"

type Pair struct {
	A, B  int32
	Inner struct{ N int32 }
	Mu    sync.Mutex
}

func OtherField(p, q *Pair, x int32) int32 {
	if p.A > 10 {
		return 0
	}
	q.B = x
	println(p.A + 1) // proved
	q.A = x
	return p.A + 1 // unproven
}

func ThroughPointers(p *Pair, wide *int64, narrow *int32, x int32) int32 {
	if p.Inner.N > 10 {
		return 0
	}
	*wide = 0
	println(p.Inner.N + 1) // proved
	*narrow = x
	return p.Inner.N + 1 // unproven
}

func Locked(p *Pair) int32 {
	if p.A > 10 {
		return 0
	}
	p.Mu.Lock()
	return p.A + 1 // unproven
}

func Merged(p *Pair) int32 {
	if p.A > 10 {
		p.A = 10
	}
	return p.A + 1 // proved
}

func Copied(x int32) int32 {
	p := Pair{A: 5, B: x}
	q := &p.Inner
	r := *q
	println(p.A*100, r.N+1) // proved
	return p.B + 1          // unproven
}

func setB(p *Pair) int32 { p.B = 1<<31 - 1; return 1 }

func AcrossACall(p *Pair) int32 {
	if p.A > 10 || p.B > 10 {
		return 0
	}
	setB(p)
	println(p.A + 1) // proved
	return p.B + 1   // unproven
}

// The compiler reads a field after the calls of its statement.
func ReadLate(p, q *Pair) int32 {
	if p.A > 10 || p.B > 10 {
		return 0
	}
	println(p.A + setB(p)) // proved
	if q.B > 10 {
		return 0
	}
	return q.B + setB(q) // unproven
}

func Elements(s, t []int32, i, j int, x int32) int32 {
	if s[i] > 10 {
		return 0
	}
	println(s[i] + 1) // proved
	println(s[j] + 1) // unproven
	t[0] = x
	return s[i] + 1 // unproven
}

func Digits(s string, i int) byte {
	if s[i] >= '0' {
		return s[i] - '0' // proved
	}
	return s[0] - '0' // unproven
}

func StringTable(i int) byte {
	println("abc"[i] - 'a') // proved
	return "Abc"[i] - 'a'   // unproven
}

func Entries(m, other map[string]uint32, k string) uint32 {
	if m[k] == 0 || m["a"] == 0 {
		return 0
	}
	println(m[k] - 1)   // proved
	println(m["b"] - 1) // unproven
	delete(other, k)
	return m[k] - 1 // unproven
}

func MapLength(m map[int]bool) uint8 {
	if len(m) > 255 {
		return 0
	}
	println(uint8(len(m))) // proved
	m[-1] = true
	return uint8(len(m)) // unproven
}

func ChangedAfterCapture(n int32) func() int32 {
	big := n
	n = 1
	f := func() int32 {
		return n + 1 // unproven
	}
	n = big
	return f
}
