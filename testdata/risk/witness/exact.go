//go:build exact

package main

import "strconv"

type (
	u8       = float64
	u16      = float64
	u32      = float64
	u64      = float64
	i32      = float64
	i64      = float64
	duration = float64
)

func input[T float64](name string) T {
	x, _ := strconv.ParseFloat(next(name), 64)
	return T(x)
}

func assumed[T float64](name string) T { return input[T](name) }
