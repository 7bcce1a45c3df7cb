// Package caps saturates where the limit cannot simply take the place of the result.
package caps

import (
	"fmt"
	"time"
)

type Limits struct{ Max uint64 }

func Method(n time.Duration) string {
	return min(n*time.Second, 5*time.Minute).String()
}

func Halved(a, b, c, d uint64) uint64 {
	return min(a*b, c|d) / 2
}

func Untyped(n time.Duration) string {
	return min(n*time.Second, 100).String()
}

func Boxed(a, b uint64) any {
	return min(a*b, 100)
}

func Narrowed(a, b uint64) uint8 {
	return uint8(min(a*b, 255))
}

func Folded(a, b uint64) uint64 {
	return min(a*b, 100) &^ 3 // unguarded
}

func Indexes(a, b uint64, table *[8]string) string {
	return table[min(a*b, 8)] // unguarded
}

func Printed(a, b uint64) {
	fmt.Println(min(a*b, 100), `one
two`)
}

func Compared(a, b uint64, limits *Limits) uint64 {
	size := a * b
	if size > limits.Max {
		size = limits.Max
	}
	return size
}

func Fallback(a, b uint64, defaults []uint64) uint64 {
	size := a * b // unguarded
	if size > 100 {
		size = defaults[0]
	}
	return size
}

func Optional(a, b uint64, limits *Limits) bool {
	size := a * b // unguarded
	return limits != nil && min(size, limits.Max) > 3
}
