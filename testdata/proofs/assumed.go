package proofs

import (
	"io"
	"time"

	"fixtures/proofs/limits"
)

type Totals struct {
	Calls, Bytes, Sum int64
	Open              uint64
	Narrow            int32
	line              int
}

func (t *Totals) Add(p []byte, x int64, seen map[string]int) {
	t.Calls++                // assumed: counter
	t.Bytes += int64(len(p)) // assumed: counter
	seen[string(p)]++        // assumed: counter
	t.line++                 // assumed: counter
	t.Sum += x               // unproven
	t.Sum += 1 << 40         // unproven
	t.Open--                 // unproven
	t.Narrow++               // unproven
	t.Sum = t.Calls + 1      // unproven
}

func (t *Totals) Offset() int {
	println(t.line * 8)     // assumed: counter
	return t.line * 1 << 30 // unproven
}

func Steps(more func() bool, first, last int64) (n int64) {
	for more() {
		n++ // assumed: counter
	}
	for i := first; i <= last; i++ { // unproven
		n = i
	}
	return n
}

func descend(depth int, more func() bool) {
	if more() {
		descend(depth+1, more) // assumed: counter
	}
}

func double(size int, more func() bool) {
	if more() {
		double(size*2, more) // unproven
	}
}

func Descend(more func() bool) { descend(0, more); double(1, more) }

func Promised(r io.Reader, other interface{ Get([]byte) (int, error) }, p []byte) {
	n, _ := r.Read(p)
	println(n + 1) // assumed: promise
	n, _ = other.Get(p)
	println(n + 1) // unproven
}

func Sentinel(x int32) int32 {
	if limits.Check(x) != nil {
		return 0
	}
	return x * x // assumed: never set to nil
}

func Clock(t time.Time) {
	println(time.Now().UTC().Unix() * 1000) // assumed: clock
	println(time.Now().UnixNano() * 1000)   // unproven
	println(t.Unix() * 1000)                // unproven
}
