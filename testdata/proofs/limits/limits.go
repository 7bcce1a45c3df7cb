// Package limits is known to its importer only through facts.
package limits

import (
	"errors"
	"fmt"
	"os"
)

var ErrRange = errors.New("out of range")

func Prefix(s string, n int) string { return s[:n] }

func AtMost[T int32 | int64](x, limit T) T { return min(x, limit) }

func Small(x int64) (int32, bool) {
	if x < -100 || x > 100 {
		return 1<<31 - 1, false
	}
	return int32(x), true
}

func Check(x int32) error {
	if x < 0 || x > 100 {
		return ErrRange
	}
	return nil
}

func Require(x int32) {
	if x > 100 {
		panic("too large")
	}
}

func Tolerate(x int32) {
	defer func() { _ = recover() }()
	Require(x)
}

func Die() { os.Exit(1) }

var Exit = os.Exit

func MayDie() { Exit(1) }

type Header struct {
	Size, Other int32
	level       int32
}

func (h *Header) Validate() error {
	if h.Size < 0 || h.Size > 100 {
		return fmt.Errorf("size %d", h.Size)
	}
	return nil
}

func (h *Header) ValidateThenSpoil() bool {
	ok := h.Size < 100
	h.Size = h.Other
	return ok
}

func (h *Header) SetLevel(b byte) { h.level = int32(b) }

func (h *Header) Level() int32 { return h.level }

type Bits struct{ Count, Spare uint8 }

func (b *Bits) Fill(n uint8) bool {
	if b.Count < n {
		b.Count, b.Spare = b.Spare, 0
	}
	return b.Count >= n
}

func (b *Bits) Align() { b.Count &= 0xf8 }
