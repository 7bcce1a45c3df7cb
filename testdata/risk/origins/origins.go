// Package origins marks an operation on each line with the origins that can make it overflow.
package origins

import (
	"encoding/binary"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"fixtures/risk/origins/wire"
)

// Unknown returns values that the analysis knows nothing about.
var Unknown func() uint32

func word(b []byte) uint32 { return binary.BigEndian.Uint32(b) }

func Seeds(b []byte, text string, n uint32, r io.Reader) {
	_ = b[0] * 3                                         // from input
	_ = (uint16(b[0])<<8 | uint16(b[1])) * 3             // from input
	_ = word(b) * 3                                      // from input
	_ = uint16(len(text))                                // from input
	_ = n * 3                                            // from argument
	_ = Unknown() * 3                                    // from nowhere
	_ = uint32(b[0]) + Unknown()                         // from nowhere
	_ = word([]byte("\xff\xff\xff\xff")[:4]) * Unknown() // from nowhere

	var head [2]byte
	io.ReadFull(r, head[:])
	_ = head[0] * 3 // from input

	var scanned uint32
	fmt.Sscan(text, &scanned)
	_ = scanned * 3 // from input

	d, _ := time.ParseDuration(text)
	_ = d * 2 // from input
	t, _ := time.Parse(time.RFC3339, text)
	_ = t.Unix() * 1e9  // from input
	_ = int32(t.Unix()) // from input
}

var table = [...]uint8{1, 200}

func FromTable(i int) uint8 {
	return table[i] * 3 // from nowhere
}

var retries = flag.Int("retries", 3, "")

func Settings(text string) {
	_ = *retries * 1000 // from setting
	n, _ := strconv.Atoi(strings.TrimSpace(os.Getenv("N")))
	_ = n * 1000 // from setting
	m, _ := strconv.Atoi(os.Args[1])
	_ = m * 1000 // from setting
	if text != "" {
		m, _ = strconv.Atoi(text)
	}
	_ = m * 1001                        // from input setting
	_ = wire.Number(os.Getenv("N")) * 3 // from setting
	_ = wire.Number(text) * 3           // from input
	_ = wire.Workers * 3                // from setting
}

func Growth(again func() bool, attempt func() uint) {
	for d := time.Second; again(); d *= 2 { // from growth
		time.Sleep(d)
	}
	_ = time.Second << attempt()                                                          // from growth
	_ = time.Second << min(attempt(), 40)                                                 // from nowhere
	_ = time.Duration(math.Pow(2, float64(attempt())))                                    // from growth
	_ = time.Duration(math.Min(math.Pow(2, float64(attempt())), float64(Unknown())*1e12)) // from nowhere
}

func same(n uint32) uint32 { return n }

func tripled(n uint32) uint32 {
	return n * 3 // from input
}

func Calls(b []byte) {
	_ = tripled(word(b))
	_ = same(word(b)) * 3        // from input
	_ = same(Unknown()) * 3      // from nowhere
	_ = wire.Same(word(b)) * 3   // from input
	_ = wire.Low(word(b), 2) * 3 // from nowhere
	_ = wire.Same(Unknown()) * 3 // from nowhere
}

func wordOrEnd(b []byte, err error) (uint32, error) {
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return word(b), err
}

func smallWord(b []byte) (uint32, error) {
	if n := word(b); n > 1000 {
		return n, io.ErrShortBuffer
	}
	return Unknown(), nil
}

func Errors(b []byte, err error) {
	n, _ := wordOrEnd(b, err)
	_ = n * 3 // from input
	n, _ = smallWord(b)
	_ = n * 3 // from nowhere
}

type decoder struct{ left, checked, idle uint32 }

func (d *decoder) Read(b []byte) error {
	d.left, d.checked = word(b), word(b[4:])
	if d.checked > 1000 {
		return io.ErrUnexpectedEOF
	}
	return nil
}

func (d *decoder) Step() {
	d.left /= 2
	d.idle = Unknown()
	_ = d.left * 3    // from input
	_ = d.checked * 3 // from nowhere
	_ = d.idle * 3    // from nowhere
}

func Containers(b []byte, key string) {
	list := make([]uint32, 4)
	list[1] = word(b)
	_ = list[0] * 3 // from input
	for _, n := range slices.Clone(append([]uint32{}, list...)) {
		_ = n * 3 // from input
	}
	sizes := map[string]uint32{key: word(b)}
	_ = sizes["a"] * 3 // from input
	queue := make(chan uint32, 1)
	queue <- word(b)
	_ = <-queue * 3 // from input
	var boxed any = word(b)
	_ = boxed.(uint32) * 3             // from input
	_ = uint32(float64(word(b))/2) * 3 // from input
}

func Closures(b []byte) {
	var captured uint32
	read := func() { captured = word(b) }
	read()
	_ = captured * 3 // from input
	each(b, func(n uint16) {
		_ = n * 3 // from input
	})
}

func each(b []byte, visit func(uint16)) { visit(binary.BigEndian.Uint16(b)) }

type sized interface{ size() uint32 }

type chunk []byte

func (c chunk) size() uint32 { return word(c) }

func Chunk(b []byte) sized { return chunk(b[4:]) }

func Interfaces(s sized, source wire.Source) {
	_ = s.size() * 3      // from input
	_ = source.Next() * 3 // from input
}

func OtherPackages(b []byte, c *wire.Counter) {
	_ = wire.Open(b).Next() * 3 // from input
	_ = wire.Parse(b).Count * 3 // from input
	_ = c.ReadUint32() * 3      // from nowhere
}

type (
	order   struct{ Lines []struct{ Count uint32 } }
	wrapped struct{ Count uint32 }
	custom  struct{ Count uint32 }
	tagged  struct {
		Count uint32 `json:"count"`
		Spare uint32 `json:"-"`
	}
)

func Decoders(b []byte, t tagged) {
	var o order
	json.Unmarshal(b, &o)
	_ = o.Lines[0].Count * 3 // from input
	var w wrapped
	wire.Into(b, &w)
	_ = w.Count * 3 // from input
	var c custom
	wire.Fill(b, &c)
	_ = c.Count * 3 // from input
	_ = t.Count * 3 // from input
	_ = t.Spare * 3 // from nowhere
}

func Checks(b []byte, limit func() uint64) {
	if n := binary.BigEndian.Uint64(b); n <= limit() {
		_ = n * 8 // from nowhere
	}
	if n := binary.BigEndian.Uint64(b); n <= binary.BigEndian.Uint64(b[8:]) {
		_ = n * 8 // from input
	}
	_ = min(binary.BigEndian.Uint64(b), limit()) * 8 // from nowhere
}
