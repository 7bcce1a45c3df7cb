package proofs

import (
	"strconv"
	"sync/atomic"
	"testing"
)

type Keypad struct {
	keys, shared []byte
	weights      map[string]int8
	percent      atomic.Int64
	hits         atomic.Int32
}

func (d *Keypad) Press(name string, key uint) []byte {
	d.keys = append(d.keys, byte(key%10))
	d.shared = append(d.shared, byte(key%10))
	d.weights[name] = int8(key & 7)
	d.percent.Store(int64(key % 101))
	d.hits.Add(1)
	return d.shared
}

func (d *Keypad) Read(name string, i int) {
	_ = d.keys[i] + '0'       // proved
	_ = d.shared[i] + '0'     // unproven
	_ = d.weights[name] * 10  // proved
	_ = d.percent.Load() * 10 // proved
	_ = d.hits.Load() * 10    // unproven
}

func FirstRune(text string) rune {
	return []rune(text)[0] * 2 // proved
}

type (
	kept  struct{ Level int8 }
	shown struct{ Level int8 }
)

func (k *kept) Raise(by int8) int8 {
	return k.Level + by // proved
}

func (s *shown) Raise(by int8) int8 {
	return s.Level + by // unproven
}

func Levels(show func(any)) {
	k, s := &kept{1}, &shown{1}
	show(s)
	show(k.Raise(2) ^ s.Raise(2))
}

type (
	Figure   interface{ corners() int32 }
	triangle struct{}
	square   struct{}
)

func (triangle) corners() int32 { return 3 }
func (square) corners() int32   { return 4 }

func Degrees(f Figure, open interface{ Corners() int32 }) {
	_ = (f.corners() - 2) * 180 // proved
	_ = open.Corners() * 180    // unproven
}

func ChosenFunction(twice bool, given func(int8) int8) {
	f := func(x int8) int8 {
		return x + 1 // proved
	}
	if twice {
		f = func(x int8) int8 {
			return x * 2 // proved
		}
	}
	_ = f(10) * 3     // proved
	_ = given(10) * 3 // unproven
}

func bitsIn(v uint64) int32 {
	if v == 0 {
		return 0
	}
	return min(bitsIn(v>>1)+1, 64) // proved
}

func BitWidth(v uint64) int32 {
	return bitsIn(v) * 8 // proved
}

func Confine[T int | int64 | string](v, floor, ceiling T) T {
	if v < floor {
		return floor
	}
	return min(v, ceiling)
}

func Confined(level, floor int) {
	_ = uint8(Confine(level, 0, 255))     // proved
	_ = uint8(Confine(level, floor, 255)) // unproven
}

func Sums(data []byte, text string, x uint64) (total int, small int32, size int8) {
	for _, b := range data {
		total += int(b)   // proved
		small += int32(b) // unproven
	}
	for range text {
		total += 4 // proved
	}
	for ; x != 0; x >>= 7 {
		size++ // proved
	}
	return total, small, size
}

func SetBits(x, limit uint32) (ones, doublings int8) {
	for ; x != 0; x &= x - 1 {
		ones += 3 // proved
	}
	for n := uint64(1); n < uint64(limit); n *= 2 {
		doublings++ // proved
	}
	return ones, doublings
}

type Streak struct{ capped, free int8 }

func (s *Streak) Extend() {
	s.capped = min(s.capped+1, 10) // proved
	s.free++                       // unproven
}

func ShortText(text string) {
	n, _ := strconv.Atoi(text)
	_ = n * 1000 // unproven
	if len(text) <= 4 {
		level, _ := strconv.ParseUint(text, 16, 32)
		_ = uint16(level) // proved
	}
}

func SlicedBySum(stock []byte, at int, size uint) uint {
	_ = stock[at : at+int(size)]
	return size + 8 // proved
}

func FatalBehindInterface(tb testing.TB, shade int) uint8 {
	if shade < 0 || shade > 255 {
		tb.Fatalf("no such shade: %d", shade)
	}
	return uint8(shade) // assumed: promise
}
