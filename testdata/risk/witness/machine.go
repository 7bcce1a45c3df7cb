//go:build !exact

package main

import (
	"math/big"
	"strconv"
	"time"
)

type (
	u8       = uint8
	u16      = uint16
	u32      = uint32
	u64      = uint64
	i32      = int32
	i64      = int64
	duration = time.Duration
)

type number interface {
	~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int32 | ~int64
}

// input returns a value that overfix takes for input.
//
//overfix:wraps the witness fits the type
func input[T number](name string) T {
	text := next(name)
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return T(n)
	}
	n, _ := strconv.ParseUint(text, 10, 64)
	return T(n)
}

// assumed returns a value of no origin that overfix knows.
//
//overfix:wraps the witness fits the type
func assumed[T number](name string) T {
	n, _ := new(big.Int).SetString(next(name), 10)
	return T(n.Int64())
}
