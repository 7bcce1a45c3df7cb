// Package places has a guard in each kind of place, and places that admit none.
package places

import (
	"errors"
	"math"
	"sync"
	"time"
)

var errRange = errors.New("out of range")

type Header struct{ Rows, Width uint32 }

func Commented(n int64) (int64, error) {
	// Pages are 4 KiB.
	size := n * 4096 // in bytes
	return size, nil
}

func OneLine(n uint16) (uint16, error) { return n + 1, nil }

func InOrder(first, second func() uint32) (uint32, error) {
	return first() * second(), nil
}

func AfterAnotherCall(log func() int, next func() int64) (int, int64, error) {
	return log(), next() * 1000, nil // unguarded
}

func CallMayChangeIt(h *Header, grow func() int) (uint32, int, error) {
	return h.Rows * h.Width, grow(), nil // unguarded
}

func Deadline(h *struct{ Seconds int64 }) (time.Time, error) {
	return time.Now().Add(time.Duration(h.Seconds) * time.Second), nil
}

func Skipped(strict bool, a, b uint32, use func(uint32) bool) (bool, error) {
	return strict && use(a*b), nil // unguarded
}

func InInit(h Header, use func(uint32) error) error {
	if err := use(h.Rows * h.Width); err != nil {
		return err
	}
	return nil
}

func AfterInit(read func() (Header, error), use func(uint32) bool) error {
	if h, _ := read(); use(h.Rows * h.Width) { // unguarded
		return errRange
	}
	return nil
}

func ElseIf(a, b uint64, use func(uint64) bool) (int, error) {
	if a == 0 {
		return 1, nil
	} else if use(a + b) {
		return 2, nil
	}
	return 3, nil
}

func Case(a, b uint64, use func(uint64) bool) (int, error) {
	switch {
	case a == 0:
		return 1, nil
	case use(a + b):
		return 2, nil
	}
	return 3, nil
}

func CaseAfterFallthrough(a, b uint64, use func(uint64) bool) (int, error) {
	switch {
	case a == 0:
		fallthrough
	case use(a + b): // unguarded
		return 2, nil
	}
	return 3, nil
}

func Tag(a, b uint8) (string, error) {
	switch a * b {
	case 4:
		return "four", nil
	}
	return "other", nil
}

func LoopCondition(a, b uint64, more func(uint64) bool) error {
	for more(a + b) {
	}
	return nil
}

func ChangingCondition(a, b uint64, more func(uint64) bool) error {
	for more(a + b) { // unguarded
		a /= 2
	}
	return nil
}

func Inclusive(first, last uint8, visit func(uint8)) {
	for v := first; v <= last; v++ {
		visit(v)
	}
}

func InclusiveWithContinue(first, last uint8, visit func(uint8) bool) {
	for v := first; v <= last; v++ { // unguarded
		if visit(v) {
			continue
		}
		visit(0)
	}
}

func Total(sizes []uint64) (total uint64, err error) {
	for _, size := range sizes {
		total += size
	}
	return
}

func Counted(counts map[string]uint8, key func() string) error {
	counts[key()]++ // unguarded
	return nil
}

func Closure(n int32) func(int32) (int32, bool) {
	return func(m int32) (int32, bool) {
		return n * m, true
	}
}

func ClosureCannotFail(n int32, run func(func())) (square int32, err error) {
	run(func() {
		square = n * n // unguarded
	})
	return square, nil
}

func Gain[N ~uint32 | ~uint64](now, before N) (N, bool) {
	return now - before, true
}

func Scaled[N ~int64](n N) (N, error) {
	return n * 1000, nil
}

func AnySize[N int32 | int64](n N) (N, error) {
	return n * 1000, nil // unguarded
}

func Several(read func() uint64) (uint64, uint64, error) {
	head := read() + 8
	body := read() * 16
	return head + body, body, nil
}

func Nested(a, b int16, scale func(int16) int16) (int16, error) {
	return -scale(a * b), nil
}

func Jumps(next func() int64) (n int64, err error) {
	if next == nil {
		goto done
	}
	n = next() * 2 // unguarded
done:
	return n, nil
}

func Locked(mu *sync.Mutex, total *uint64, n uint64) error {
	mu.Lock()
	*total += n // unguarded
	mu.Unlock()
	return nil
}

func Rounded(x float64) (int32, error) {
	return int32(math.Round(x)), nil
}

func Narrowed(n int) (uint32, error) {
	return uint32(n), nil
}

func Product(a, b uint64) (uint64, error) {
	return a * b, nil
}

func Signed(a, b int64) (int64, error) {
	return a * b, nil
}
